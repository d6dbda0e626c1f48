#include "base/text.h"

#include "base/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool text_equal(const char *left, const char *right)
{
    return left && right ? strcmp(left, right) == 0 : left == right;
}

bool text_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

char *text_trim(Arena *arena, const char *text, size_t length)
{
    while (length > 0 && isspace((unsigned char)text[0])) {
        text++;
        length--;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    return arena_strndup(arena, text, length);
}

bool text_to_integer(const char *text, int64_t low, int64_t high, int64_t *value)
{
    char *end;
    errno = 0;
    long long number = strtoll(text, &end, 10);
    if (errno || end == text || *end || number < low || number > high) {
        return false;
    }
    *value = number;
    return true;
}

// The size of the character at `bytes` if it is fit to show, or else 0.
static size_t printable_size(const char *bytes, size_t length)
{
    uint32_t character;
    size_t size = utf8_decode(bytes, length, &character);
    bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
    bool barred_from_xml = character == 0xFFFE || character == 0xFFFF;
    return control || barred_from_xml ? 0 : size;
}

// Appends one character, or one byte in hexadecimal, and returns how many bytes that used.
static size_t put_printable(Buffer *out, const char *bytes, size_t length)
{
    size_t size = printable_size(bytes, length);
    if (size == 0) {
        buffer_printf(out, "\\x%02X", (unsigned char)bytes[0]);
        return 1;
    }
    buffer_append(out, bytes, size);
    return size;
}

char *text_sanitise(Arena *arena, const char *bytes, size_t length)
{
    Buffer out = buffer_new(arena);
    for (size_t i = 0; i < length;) {
        size_t plain = i;
        while (plain < length && ((bytes[plain] >= ' ' && bytes[plain] <= '~') ||
                                  bytes[plain] == '\n' || bytes[plain] == '\t')) {
            plain++;
        }
        buffer_append(&out, bytes + i, plain - i);
        i = plain;
        if (i < length) {
            i += put_printable(&out, bytes + i, length - i);
        }
    }
    return out.data;
}

static const char escaped_bytes[] = "\"\\\n\t\r";
static const char escape_letters[] = "\"\\ntr";

void text_quote(Buffer *out, const char *bytes, size_t length)
{
    buffer_putc(out, '"');
    for (size_t i = 0; i < length;) {
        const char *escaped = bytes[i] ? strchr(escaped_bytes, bytes[i]) : NULL;
        if (escaped) {
            buffer_putc(out, '\\');
            buffer_putc(out, escape_letters[escaped - escaped_bytes]);
            i++;
        } else {
            i += put_printable(out, bytes + i, length - i);
        }
    }
    buffer_putc(out, '"');
}

const char *text_unquote(Buffer *out, const char *text)
{
    for (text++; *text != '"'; text++) {
        if (*text == '\0' || *text == '\n') {
            return NULL;
        }
        if (*text != '\\') {
            buffer_putc(out, *text);
            continue;
        }
        const char *letter = *++text ? strchr(escape_letters, *text) : NULL;
        if (letter) {
            buffer_putc(out, escaped_bytes[letter - escape_letters]);
        } else if (*text == 'x' && isxdigit((unsigned char)text[1]) &&
                   isxdigit((unsigned char)text[2])) {
            buffer_putc(out, (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16));
            text += 2;
        } else {
            return NULL;
        }
    }
    return text + 1;
}

const char *text_shorten(Arena *arena, const char *text, size_t limit)
{
    size_t characters = 0;
    size_t last_start = 0;
    for (size_t i = 0; text[i]; i++) {
        if (utf8_is_continuation(text[i])) {
            continue;
        }
        if (characters++ == limit) {
            return arena_printf(arena, "%.*s…", (int)last_start, text);
        }
        last_start = i;
    }
    return text;
}

char *text_from_real(Arena *arena, double value, bool single_precision)
{
    if (!isfinite(value)) {
        return arena_strdup(arena, isnan(value) ? "nan" : value < 0 ? "-inf" : "inf");
    }
    char text[40];
    int digits = 0;
    do {
        snprintf(text, sizeof text, "%.*e", digits++, value);
    } while (single_precision ? strtof(text, NULL) != (float)value : strtod(text, NULL) != value);
    int exponent = (int)strtol(strchr(text, 'e') + 1, NULL, 10);
    if (exponent < -5 || exponent > 15) {
        return arena_strdup(arena, text);
    }
    return arena_printf(arena, "%.*f", MAX(1, digits - 1 - exponent), strtod(text, NULL));
}

enum {
    LONGEST_WORD = 64
};

// Optimal string alignment distance, ignoring case: a swap of neighbours counts as one edit.
static size_t edit_distance(const char *left, size_t rows, const char *right, size_t columns)
{
    unsigned char cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (unsigned char)(i + j);
                continue;
            }
            bool same = tolower((unsigned char)left[i - 1]) == tolower((unsigned char)right[j - 1]);
            int best = MIN(cost[i - 1][j - 1] + !same, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
                best = MIN(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = (unsigned char)best;
        }
    }
    return cost[rows][columns];
}

void near_miss_offer(NearMiss *search, const char *candidate)
{
    size_t length = strnlen(search->word, LONGEST_WORD + 1);
    size_t other = strnlen(candidate, LONGEST_WORD + 1);
    size_t allowed = MAX(length, other) / 3;
    if (MAX(length, other) > LONGEST_WORD || MAX(length, other) - MIN(length, other) > allowed) {
        return;
    }
    size_t distance = edit_distance(search->word, length, candidate, other);
    if (distance <= allowed && (!search->best || distance < search->distance)) {
        search->best = candidate;
        search->distance = distance;
    }
}
