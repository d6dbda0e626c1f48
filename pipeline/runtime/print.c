// Values as text: printed, or as strings.
#include "base/utf8.h"
#include "runtime/platform.h"

#include <string.h>

void rt_write(const char *bytes, size_t size)
{
    platform_write(bytes, size);
}

char *rt_format_integer(int64_t value, char text[INTEGER_TEXT_SIZE])
{
    char *start = text + INTEGER_TEXT_SIZE - 1;
    *start = '\0';
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        *--start = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0) {
        *--start = '-';
    }
    return start;
}

void c3p_print_int(int64_t value, NO_SITE)
{
    char text[INTEGER_TEXT_SIZE];
    const char *start = rt_format_integer(value, text);
    platform_write(start, (size_t)(text + INTEGER_TEXT_SIZE - 1 - start));
}

void c3p_print_float(double value, NO_SITE)
{
    char text[FIXED_TEXT_SIZE];
    const char *start = rt_format_fixed(value, text);
    platform_write(start, strlen(start));
}

void c3p_print_char(int32_t character, NO_SITE)
{
    char bytes[UTF8_MAX_BYTES];
    platform_write(bytes, utf8_encode((uint32_t)character, bytes));
}

void c3p_print_bool(int8_t truth, NO_SITE)
{
    platform_write(truth ? "T" : "F", 1);
}

void c3p_print_string(const String *string, NO_SITE)
{
    if (string) {
        platform_write(string->bytes, (size_t)string->size);
    }
}

void c3p_print_newline(NO_SITE)
{
    platform_write("\n", 1);
}

const String *c3p_int_to_string(int64_t value, PackedSite site)
{
    char text[INTEGER_TEXT_SIZE];
    const char *start = rt_format_integer(value, text);
    return rt_string_from(start, strlen(start), site);
}

const String *c3p_float_to_string(double value, PackedSite site)
{
    char text[FIXED_TEXT_SIZE];
    const char *start = rt_format_fixed(value, text);
    return rt_string_from(start, strlen(start), site);
}

const String *c3p_char_to_string(int32_t character, PackedSite site)
{
    char bytes[UTF8_MAX_BYTES];
    return rt_string_from(bytes, utf8_encode((uint32_t)character, bytes), site);
}
