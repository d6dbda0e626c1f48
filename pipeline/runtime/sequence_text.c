// Texts (sequence.h): comparing, printing and reading them, and converting to and from numbers.
#include "runtime/sequence.h"

#include "base/utf8.h"
#include "runtime/shortest.h"

#include <string.h>

int32_t c3p_text_compare(void *left, void *right, PackedSite site)
{
    Cursor lefts = {.rest = left};
    Cursor rights = {.rest = right};
    for (;;) {
        int64_t first = -1; // so that the end comes before any character
        int64_t second = -1;
        rt_cursor_next(&lefts, &first, site);
        rt_cursor_next(&rights, &second, site);
        if (first != second || first < 0) {
            return (first > second) - (first < second);
        }
    }
}

int32_t c3p_text_print(void *text, PackedSite site)
{
    int32_t length = c3p_sequence_length(text, 0);
    Cursor cursor = {.rest = text};
    for (int64_t character; rt_cursor_next(&cursor, &character, site);) {
        char bytes[UTF8_MAX_BYTES];
        rt_write(bytes, utf8_encode((uint32_t)character, bytes));
        if (cursor.size > 0) {
            rt_write(cursor.bytes, (size_t)cursor.size);
            cursor.size = 0;
        }
    }
    return length;
}

int32_t c3p_text_check_character(int32_t code, PackedSite site)
{
    if (!is_code_point(code)) {
        char digits[INTEGER_TEXT_SIZE];
        rt_fail(site, "no character has the code ", rt_format_integer(code, digits), NULL);
    }
    return code;
}

// To text.

void *c3p_text_from_string(const String *string, PackedSite site)
{
    return string && string->size > 0
               ? rt_text_new(string->bytes, string->size, string->length, site)
               : NULL;
}

// The text of `word`, which unless it is nil is written as `ascii`.
static Sequence *text_of_word(int64_t word, const char *ascii, PackedSite site)
{
    const char *text = word == NIL_WORD ? "nil" : ascii;
    return c3p_text_from_string(rt_string_from(text, strlen(text), site), site);
}

void *c3p_text_from_int(int64_t word, PackedSite site)
{
    char digits[INTEGER_TEXT_SIZE];
    return text_of_word(word, rt_format_integer(word, digits), site);
}

void *c3p_text_from_float(int64_t word, PackedSite site)
{
    // Up to here, a double holds every digit before the point.
    enum {
        LOWEST_PLAIN_EXPONENT = -4,
        HIGHEST_PLAIN_EXPONENT = 15
    };
    char room[REAL_TEXT_SIZE];
    const char *text =
        rt_format_shortest(word_to_real(word), LOWEST_PLAIN_EXPONENT, HIGHEST_PLAIN_EXPONENT, room);
    return text_of_word(word, text, site);
}

void *c3p_text_from_char(int64_t word, PackedSite site)
{
    return word == NIL_WORD ? text_of_word(word, "", site) : c3p_sequence_of_word(word, NULL, site);
}

void *c3p_text_from_bool(int64_t word, PackedSite site)
{
    return text_of_word(word, word ? "true" : "false", site);
}

// From text.

// Gives the size of the text in UTF-8, and writes it unless `out` is NULL.
static int64_t encode(Sequence *text, char *out, PackedSite site)
{
    int64_t size = 0;
    Cursor cursor = {.rest = text};
    for (int64_t character; rt_cursor_next(&cursor, &character, site);) {
        char unused[UTF8_MAX_BYTES];
        size += (int64_t)utf8_encode((uint32_t)character, out ? out + size : unused);
    }
    return size;
}

static const String *flatten(Sequence *text, PackedSite site)
{
    String *string = rt_new_string(encode(text, NULL, site), c3p_sequence_length(text, 0), site);
    encode(text, string->bytes, site);
    return string;
}

static _Noreturn void fail_number(const String *string, const char *problem, PackedSite site)
{
    enum {
        LONGEST_QUOTE = 40
    };
    char quote[LONGEST_QUOTE + 1] = {0};
    int64_t size = string->size < LONGEST_QUOTE ? string->size : LONGEST_QUOTE;
    while (utf8_is_continuation(string->bytes[size])) {
        size--;
    }
    for (int64_t i = 0; i < size; i++) {
        quote[i] = (unsigned char)string->bytes[i] < ' ' ? ' ' : string->bytes[i];
    }
    rt_fail(site, "\"", quote, size < string->size ? "...\" " : "\" ", problem, NULL);
}

int64_t c3p_text_to_int(void *text, PackedSite site)
{
    const String *string = flatten(text, site);
    int64_t integer = NIL_WORD;
    if (string->size > 0 && (!rt_parse_integer(string, &integer) || integer != (int32_t)integer)) {
        fail_number(string, "is not a decimal integer that fits in 32 bits", site);
    }
    return integer;
}

int64_t c3p_text_to_float(void *text, PackedSite site)
{
    const String *string = flatten(text, site);
    double real = 0;
    if (string->size > 0 && !rt_parse_real(string, &real)) {
        fail_number(string, "is not a number", site);
    }
    return string->size > 0 ? word_from_real(real) : NIL_WORD;
}

// Input.

// A byte that starts no UTF-8 is read as Latin-1, and CRLF as a newline.
int64_t c3p_text_read_char(NO_SITE)
{
    int lead = rt_read_byte();
    if (lead == '\r' && rt_peek_byte() == '\n') {
        return rt_read_byte();
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return lead < 0 ? NIL_WORD : lead;
    }
    char bytes[UTF8_MAX_BYTES] = {(char)lead};
    size_t wanted = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    size_t size = 1;
    while (size < wanted && utf8_is_continuation((char)rt_peek_byte())) {
        bytes[size++] = (char)rt_read_byte();
    }
    uint32_t character;
    return utf8_decode(bytes, size, &character) > 0 ? (int64_t)character : lead;
}

static bool is_blank(int byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r';
}

// Reads up to the next blank, and then the end of the line if nothing else is on it, so that a
// line read next is not the empty remains of this one.
static Sequence *read_word(PackedSite site)
{
    enum {
        BYTE_ORDER_MARK = 0xFEFF
    };
    while (is_blank(rt_peek_byte()) || rt_peek_byte() == '\n') {
        rt_read_byte();
    }
    Sequence *word = NULL;
    while (rt_peek_byte() >= 0 && !is_blank(rt_peek_byte()) && rt_peek_byte() != '\n') {
        int64_t character = c3p_text_read_char(0);
        if (character != BYTE_ORDER_MARK) {
            word = c3p_sequence_join(word, c3p_text_from_char(character, site), site);
        }
    }
    while (is_blank(rt_peek_byte())) {
        rt_read_byte();
    }
    if (rt_peek_byte() == '\n') {
        rt_read_byte();
    }
    return word;
}

int64_t c3p_text_read_int(PackedSite site)
{
    return c3p_text_to_int(read_word(site), site);
}

int64_t c3p_text_read_float(PackedSite site)
{
    return c3p_text_to_float(read_word(site), site);
}

// A blank line is the one empty text that is not null, so that it differs from the end.
void *c3p_text_read_line(PackedSite site)
{
    const String *line = rt_read_line(site);
    return line ? rt_text_new(line->bytes, line->size, line->length, site) : NULL;
}
