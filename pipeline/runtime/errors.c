// Run-time errors.
#include "base/utf8.h"
#include "runtime/platform.h"

#include <stdarg.h>

void rt_fail(PackedSite site, const char *first, ...)
{
    char message[512];
    size_t length = 0;
    va_list parts;
    va_start(parts, first);
    for (const char *part = first; part; part = va_arg(parts, const char *)) {
        // Stops between characters, so that a message that is cut short stays valid.
        while (*part &&
               length + (utf8_is_continuation(*part) ? 1 : UTF8_MAX_BYTES) < sizeof message) {
            message[length++] = *part++;
        }
    }
    va_end(parts);
    message[length] = '\0';
    platform_fail(site, message);
}

void c3p_fail(const String *message, PackedSite site)
{
    rt_fail(site, rt_string_or_empty(message)->bytes, NULL);
}

void c3p_fail_index(int64_t index, int64_t length, PackedSite site)
{
    char index_text[INTEGER_TEXT_SIZE];
    char length_text[INTEGER_TEXT_SIZE];
    rt_fail(site, "index ", rt_format_integer(index, index_text),
            " is out of range: the length is ", rt_format_integer(length, length_text), NULL);
}

void c3p_fail_division(PackedSite site)
{
    rt_fail(site, "division by zero", NULL);
}

void c3p_fail_stack(PackedSite site)
{
    rt_fail(site, "stack overflow: the recursion is too deep; does it ever reach its base case?",
            NULL);
}

static size_t occurrences(const PackedSite *sites, size_t count, PackedSite site)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        found += sites[i] == site;
    }
    return found;
}

PackedSite rt_blame_overflow(const PackedSite *sites, size_t count)
{
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        size_t found = occurrences(sites, count, sites[i]);
        most = found > most ? found : most;
    }
    PackedSite blamed = 0;
    for (size_t i = 0; i < count; i++) {
        if (occurrences(sites, count, sites[i]) * 2 > most && (!blamed || sites[i] < blamed)) {
            blamed = sites[i];
        }
    }
    return blamed;
}
