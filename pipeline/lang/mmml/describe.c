// Shows the bits of a variable (values.h) as the value that they stand for.
#include "lang/mmml/mmml.h"

#include "base/text.h"
#include "lang/mmml/types.h"
#include "runtime/sequence.h"

enum {
    MOST_BYTES = 80 // after which the rest of a sequence is left out
};

static void write_text(Buffer *out, const Sequence *text)
{
    Buffer start = buffer_new(out->arena);
    int64_t length = c3p_sequence_length((void *)text, 0);
    for (int64_t i = 0; i < MIN(length, MOST_BYTES); i++) {
        buffer_put_utf8(&start, (uint32_t)rt_sequence_at(text, i));
    }
    buffer_puts(&start, length > MOST_BYTES ? "…" : "");
    text_quote(out, start.data, start.length);
}

static void write_value(Buffer *out, const Type *type, int64_t bits);

static void write_elements(Buffer *out, const Type *element, const Sequence *sequence)
{
    buffer_putc(out, '[');
    for (int64_t i = 0; i < c3p_sequence_length((void *)sequence, 0); i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        if (out->length > MOST_BYTES) {
            buffer_puts(out, "…");
            break;
        }
        write_value(out, element, rt_sequence_at(sequence, i));
    }
    buffer_putc(out, ']');
}

static void write_value(Buffer *out, const Type *type, int64_t bits)
{
    if (type->kind == ML_TYPE_STR) {
        write_text(out, word_to_sequence(bits));
    } else if (type->kind == ML_TYPE_SEQUENCE) {
        write_elements(out, type->element, word_to_sequence(bits));
    } else if (bits == NIL_WORD) {
        buffer_puts(out, "nil");
    } else if (type->kind == ML_TYPE_FLOAT) {
        buffer_puts(out, text_from_real(out->arena, word_to_real(bits), false));
    } else if (type->kind == ML_TYPE_BOOL) {
        buffer_puts(out, bits ? "true" : "false");
    } else if (type->kind == ML_TYPE_CHAR) {
        Buffer character = buffer_new(out->arena);
        buffer_put_utf8(&character, (uint32_t)bits);
        size_t opening = out->length;
        text_quote(out, character.data, character.length);
        out->data[opening] = out->data[out->length - 1] = '\'';
    } else {
        buffer_put_integer(out, bits);
    }
}

const char *ml_describe_value(Arena *arena, const Symbol *variable, int64_t bits)
{
    Buffer out = buffer_new(arena);
    write_value(&out, variable->type, bits);
    return out.data;
}
