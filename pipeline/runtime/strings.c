// Immutable strings of Unicode characters, held as UTF-8.
#include "base/utf8.h"
#include "runtime/platform.h"

#include <string.h>

const String *rt_string_or_empty(const String *string)
{
    static const union {
        String string;
        char with_its_nul[sizeof(String) + 1];
    } empty;
    return string ? string : &empty.string;
}

String *rt_new_string(int64_t size, int64_t length, PackedSite site)
{
    String *string = rt_allocate((int64_t)sizeof(String) + size + 1, HOLDS_DATA, site);
    string->size = size;
    string->length = length;
    return string;
}

// Returns the size as UTF-8, and writes it unless `out` is NULL.
static size_t transcode(const char *bytes, size_t size, char *out, int64_t *length)
{
    size_t written = 0;
    *length = 0;
    for (size_t i = 0; i < size; ++*length) {
        uint32_t character;
        size_t used = utf8_decode(bytes + i, size - i, &character);
        char discarded[UTF8_MAX_BYTES];
        written += utf8_encode(used ? character : (unsigned char)bytes[i],
                               out ? out + written : discarded);
        i += used ? used : 1;
    }
    return written;
}

const String *rt_string_from(const char *bytes, size_t size, PackedSite site)
{
    size_t plain = 0;
    while (plain < size && !(bytes[plain] & 0x80)) {
        plain++;
    }
    int64_t length;
    size_t rest = transcode(bytes + plain, size - plain, NULL, &length);
    String *string = rt_new_string((int64_t)(plain + rest), (int64_t)plain + length, site);
    memcpy(string->bytes, bytes, plain);
    transcode(bytes + plain, size - plain, string->bytes + plain, &length);
    return string;
}

const String *c3p_concat(const String *left, const String *right, PackedSite site)
{
    if (!left || !right) {
        return left ? left : right;
    }
    String *joined = rt_new_string(left->size + right->size, left->length + right->length, site);
    memcpy(joined->bytes, left->bytes, (size_t)left->size);
    memcpy(joined->bytes + left->size, right->bytes, (size_t)right->size);
    return joined;
}

// The bytes of UTF-8 sort as its code points do.
int32_t c3p_compare_strings(const String *left, const String *right, NO_SITE)
{
    left = rt_string_or_empty(left);
    right = rt_string_or_empty(right);
    int64_t shorter = left->size < right->size ? left->size : right->size;
    int64_t order = memcmp(left->bytes, right->bytes, (size_t)shorter);
    order = order ? order : left->size - right->size;
    return (order > 0) - (order < 0);
}

int64_t c3p_string_length(const String *string, NO_SITE)
{
    return string ? string->length : 0;
}

// Walks from the character found last time, so that a loop over a string takes linear time.
static int64_t offset_of_character(const String *string, int64_t index)
{
    RuntimeState *state = platform_state();
    bool nearer = state->cursor.string == string && state->cursor.index < index * 2;
    int64_t at = nearer ? state->cursor.index : 0;
    int64_t offset = nearer ? state->cursor.offset : 0;
    int step = index > at ? 1 : -1;
    while (at != index && offset + step >= 0 && offset + step < string->size) {
        offset += step;
        at += utf8_is_continuation(string->bytes[offset]) ? 0 : step;
    }
    state->cursor.string = string;
    state->cursor.index = at;
    state->cursor.offset = offset;
    return offset;
}

int32_t c3p_string_at(const String *string, int64_t index, PackedSite site)
{
    string = rt_string_or_empty(string);
    if (index < 0 || index >= string->length) {
        c3p_fail_index(index, string->length, site);
    }
    int64_t offset = string->size == string->length ? index : offset_of_character(string, index);
    uint32_t character;
    utf8_decode(string->bytes + offset, (size_t)(string->size - offset), &character);
    return (int32_t)character;
}
