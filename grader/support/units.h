// Numbers, sizes, durations and moments, as people write them. Each reader is false for text that
// is not wholly one.
#pragma once

#include "base/arena.h"

bool read_number(const char *text, double *value);        // 2, -0.5, +3
bool read_size(const char *text, int64_t *bytes);         // 4096, 64K, 512M, 1GiB
bool read_duration(const char *text, double *seconds);    // 2, 500ms, 15m, 3 days
bool read_percentage(const char *text, double *fraction); // 10%

// "2026-03-01 23:59", with optional seconds, T and zone; a date alone means the end of that day.
// Also Moodle's "Sunday, 1 March 2026, 11:59 PM". Without a zone it is local time.
bool read_moment(const char *text, int64_t *seconds);
#define MOMENT_EXAMPLE "2026-03-01 23:59 +01:00"

const char *format_moment(Arena *arena, int64_t seconds); // local time, with its zone
const char *format_size(Arena *arena, int64_t bytes);
const char *format_points(Arena *arena, double points);                 // at most two decimals
const char *format_grouped(Arena *arena, double number);                // rounded: "12,345"
const char *format_count(Arena *arena, size_t count, const char *noun); // "1 test", "2 tests"
