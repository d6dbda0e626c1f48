// One student's feedback as plain text.
#pragma once

#include "grader/store/gradebook.h"

typedef enum {
    FOR_STUDENT, // of a hidden suite, only its totals
    FOR_INSTRUCTOR,
} Audience;

// Lateness, adjustments, repairs and a failed build: all that concerns no single test.
void write_preface(Buffer *out, const Feedback *feedback);

// The preface, then each suite with its failed tests.
void write_feedback(Buffer *out, const Feedback *feedback, Audience audience);

// The summary and the detail.
const char *describe_result(Arena *arena, const Result *result);

void write_indented(Buffer *out, const char *indent, const char *text);
