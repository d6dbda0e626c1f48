// The wording that passes' remarks share.
#include "base/text.h"
#include "ir/text.h"
#include "opt/pass.h"

#include <string.h>

void pass_remark(PassContext *context, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = arena_vprintf(context->module->arena, format, arguments);
    va_end(arguments);
    context->observer->remark(context->observer->context, context->pass, context->function,
                              span_exists(span) ? span : context->function->span, sentence);
}

const char *show_ir(PassContext *context, const Instr *instr)
{
    enum {
        LONGEST = 60
    };
    Buffer text = buffer_new(context->scratch);
    ir_write_instr(&text, context->function, instr);
    return text_shorten(context->scratch, text.data, LONGEST);
}

// The steps of computing an address all have the span of `v[i]`, which is none of them.
static bool source_says_the_same(const Instr *instr, const char *source)
{
    Opcode op = instr->op == OP_BRANCH ? instr->condition : instr->op;
    if (opcode_info[op].symbol) {
        return instr->result.type != IR_PTR && strstr(source, opcode_info[op].symbol) &&
               !(instr->result.type == IR_I64 && text_ends_with(source, "]"));
    }
    return op == OP_LOAD || op == OP_CHECK || is_call(instr);
}

const char *show_instr(PassContext *context, const Instr *instr)
{
    enum {
        LONGEST = 48
    };
    if (span_exists(instr->span) && instr->span.end - instr->span.start <= LONGEST) {
        const char *source = span_text(context->scratch, context->module->sources, instr->span);
        if (*source && !strchr(source, '\n') && source_says_the_same(instr, source)) {
            return text_sanitise(context->scratch, source, strlen(source));
        }
    }
    return show_ir(context, instr);
}

const char *show_value(PassContext *context, Value value)
{
    Buffer text = buffer_new(context->scratch);
    ir_write_value(&text, context->function, value);
    return text.data;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

const Instr *loop_landmark(const Block *header)
{
    const Instr *landmark = header->last;
    for (size_t i = 0; i < header->predecessors.count; i++) {
        const Instr *last = header->predecessors.items[i]->last;
        if (last->op == OP_BRANCH && last->site.line > 0 && last->site.line < landmark->site.line) {
            landmark = last;
        }
    }
    return landmark;
}
