// Reads lines from standard input, and numbers from text.
#include "runtime/platform.h"

#include <stdlib.h>
#include <string.h>

int rt_read_byte(void)
{
    return platform_read(true);
}

int rt_peek_byte(void)
{
    return platform_read(false);
}

const String *rt_read_line(PackedSite site)
{
    if (rt_peek_byte() < 0) {
        return NULL;
    }
    char short_line[256];
    char *line = short_line;
    size_t size = 0;
    size_t capacity = sizeof short_line;
    for (int byte; (byte = rt_read_byte()) >= 0 && byte != '\n';) {
        if (byte == '\r') {
            if (rt_peek_byte() == '\n') {
                rt_read_byte();
            }
            break;
        }
        if (size == capacity) {
            capacity *= 2;
            line = memcpy(rt_allocate((int64_t)capacity, HOLDS_DATA, site), line, size);
        }
        line[size++] = (char)byte;
    }
    size_t mark = size >= 3 && memcmp(line, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    return rt_string_from(line + mark, size - mark, site);
}

static const char *skip_blanks(const char *text)
{
    for (;;) {
        if (*text == ' ' || (*text >= '\t' && *text <= '\r')) {
            text++;
        } else if (text[0] == '\xC2' && text[1] == '\xA0') { // a no-break space
            text += 2;
        } else {
            return text;
        }
    }
}

static bool is_decimal_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

bool rt_parse_integer(const String *string, int64_t *value)
{
    string = rt_string_or_empty(string);
    const char *at = skip_blanks(string->bytes);
    int sign = *at == '-' ? -1 : 1;
    at += *at == '-' || *at == '+';
    if (!is_decimal_digit(*at)) {
        return false;
    }
    for (*value = 0; is_decimal_digit(*at); at++) {
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, sign * (*at - '0'), value)) {
            return false;
        }
    }
    return skip_blanks(at) == string->bytes + string->size;
}

bool rt_parse_real(const String *string, double *value)
{
    string = rt_string_or_empty(string);
    const char *start = skip_blanks(string->bytes);
    char *end;
    *value = strtod(start, &end);
    // strtod also takes "inf", "nan" and hexadecimal.
    bool is_decimal = end > start && start + strspn(start, "+-.0123456789eE") >= end;
    return is_decimal && skip_blanks(end) == string->bytes + string->size;
}

static const String *require_line(const char *wanted, PackedSite site)
{
    const String *line = rt_read_line(site);
    if (!line) {
        rt_fail(site, "expected ", wanted, ", but the input has ended", NULL);
    }
    return line;
}

static _Noreturn void reject(const String *line, const char *wanted, PackedSite site)
{
    rt_fail(site, "expected ", wanted, ", but the input was \"", line->bytes, "\"", NULL);
}

int64_t c3p_input_int(PackedSite site)
{
    const String *line = require_line("an integer", site);
    int64_t value;
    if (!rt_parse_integer(line, &value)) {
        reject(line, "an integer", site);
    }
    return value;
}

double c3p_input_float(PackedSite site)
{
    const String *line = require_line("a number", site);
    double value;
    if (!rt_parse_real(line, &value)) {
        reject(line, "a number such as 2.5", site);
    }
    return value;
}

int32_t c3p_input_char(PackedSite site)
{
    const String *line = require_line("a character", site);
    if (line->length != 1) {
        reject(line, "one character", site);
    }
    return c3p_string_at(line, 0, site);
}

const String *c3p_input_string(PackedSite site)
{
    return require_line("a line of text", site);
}
