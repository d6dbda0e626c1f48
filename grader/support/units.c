// Reading and writing quantities.
#include "grader/support/units.h"

#include "base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
    const char *spellings; // each between spaces
    double factor;
} Unit;

static bool read_quantity(const char *text, const Unit *units, size_t count, double *value)
{
    char *end;
    double number = strtod(text, &end);
    if (end == text || (size_t)(end - text) > strspn(text, "+-.0123456789") ||
        fabs(number) > 1e13) {
        return false;
    }
    end += strspn(end, " ");
    char word[16] = " ";
    if (strlen(end) > sizeof word - 3) {
        return false;
    }
    stpcpy(stpcpy(word + 1, end), " ");
    for (size_t i = 0; i < count; i++) {
        if (strcasestr(units[i].spellings, word)) {
            *value = number * units[i].factor;
            return true;
        }
    }
    return false;
}

bool read_number(const char *text, double *value)
{
    return read_quantity(text, &(Unit){"  ", 1}, 1, value);
}

bool read_size(const char *text, int64_t *bytes)
{
    static const Unit units[] = {
        {"  B ", 1}, {" K KB KiB ", 1 << 10}, {" M MB MiB ", 1 << 20}, {" G GB GiB ", 1 << 30}};
    double value = 0;
    if (!read_quantity(text, units, COUNT_OF(units), &value) || value < 1 || value > 1e13) {
        return false;
    }
    *bytes = (int64_t)value;
    return true;
}

bool read_duration(const char *text, double *seconds)
{
    static const Unit units[] = {{"  s sec second seconds ", 1}, {" ms ", 0.001},
                                 {" m min minute minutes ", 60}, {" h hour hours ", 3600},
                                 {" d day days ", 86400},        {" w week weeks ", 7 * 86400}};
    return read_quantity(text, units, COUNT_OF(units), seconds) && *seconds >= 0 && *seconds < 1e9;
}

bool read_percentage(const char *text, double *fraction)
{
    double percent = 0;
    bool valid = read_quantity(text, &(Unit){" % ", 1}, 1, &percent);
    *fraction = percent / 100;
    return valid && percent >= 0 && percent <= 100;
}

static bool finish_moment(const char *rest, struct tm time, int64_t *seconds)
{
    if (*rest == '.') {
        rest += 1 + strspn(rest + 1, "0123456789");
    }
    rest += strspn(rest, " ");
    struct tm normal = time;
    int64_t as_utc = timegm(&normal);
    if (normal.tm_mday != time.tm_mday || time.tm_year < 70) {
        return false; // 30 February, or a year of two digits
    }
    if (!*rest) {
        time.tm_isdst = -1;
        *seconds = mktime(&time);
        return true;
    }
    struct tm zone = {0};
    rest = strcasecmp(rest, "UTC") == 0 ? "" : strptime(rest, "%z", &zone);
    *seconds = as_utc - zone.tm_gmtoff;
    return rest && !*rest;
}

bool read_moment(const char *text, int64_t *seconds)
{
    static const char *const formats[] = {
        "%Y-%m-%dT%H:%M:%S",
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M",
        "%Y-%m-%d %H:%M",
        "%Y-%m-%d",
        "%Y/%m/%d %H:%M:%S",
        "%Y/%m/%d %H:%M",
        "%d %B %Y %H:%M",
        "%A, %d %B %Y, %I:%M %p",
        "%A, %d %B %Y, %H:%M",
        "%A, %B %d, %Y, %I:%M %p",
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        // What is left out is as late as it can be: a deadline of 23:59 includes that minute.
        struct tm time = {.tm_hour = 23, .tm_min = 59, .tm_sec = 59};
        const char *rest = strptime(text, formats[i], &time);
        if (rest && finish_moment(rest, time, seconds)) {
            return true;
        }
    }
    return false;
}

const char *format_moment(Arena *arena, int64_t seconds)
{
    struct tm time;
    char text[64] = "";
    if (localtime_r(&(time_t){seconds}, &time)) {
        strftime(text, sizeof text, "%Y-%m-%d %H:%M %z", &time);
    }
    return arena_strdup(arena, text);
}

const char *format_size(Arena *arena, int64_t bytes)
{
    static const char *const names[] = {"bytes", "KiB", "MiB", "GiB"};
    size_t unit = 0;
    for (; unit + 1 < COUNT_OF(names) && bytes > 0 && bytes % 1024 == 0; unit++) {
        bytes /= 1024;
    }
    return arena_printf(arena, "%" PRId64 " %s", bytes, names[unit]);
}

const char *format_points(Arena *arena, double points)
{
    return arena_printf(arena, "%.12g", round(points * 100) / 100 + 0.0);
}

const char *format_count(Arena *arena, size_t count, const char *noun)
{
    return arena_printf(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *format_grouped(Arena *arena, double number)
{
    const char *digits = arena_printf(arena, "%.0f", number);
    Buffer text = buffer_new(arena);
    for (size_t left = strlen(digits); left > 0; left--) {
        buffer_putc(&text, *digits++);
        buffer_puts(&text, left > 1 && left % 3 == 1 ? "," : "");
    }
    return text.data;
}
