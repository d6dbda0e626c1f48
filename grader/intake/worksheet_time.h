// The time of a submission in a Moodle worksheet, which is written in the teacher's language.
#pragma once

#include "grader/support/sheet.h"

// The column that is "Last modified (submission)" in English, or -1.
int worksheet_time_column(const Row *header);

// What read_moment reads, and dates such as "domingo, 1 de marzo de 2026, 23:59".
bool read_worksheet_time(Arena *arena, const char *text, int64_t *seconds);
