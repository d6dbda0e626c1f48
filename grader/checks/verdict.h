// The verdicts. The database and the exports use their names, which never change.
#pragma once

typedef enum {
    VERDICT_PASS,
    VERDICT_WRONG,
    VERDICT_CRASH,
    VERDICT_TIMEOUT,
    VERDICT_MEMORY,
    VERDICT_OUTPUT_LIMIT,
    VERDICT_BUILD_ERROR,
    VERDICT_BAD_OUTPUT,
    VERDICT_GRADER_ERROR, // our fault, so never the student's grade
    VERDICT_COUNT,
} Verdict;

const char *verdict_name(Verdict verdict);
Verdict verdict_named(const char *name); // VERDICT_GRADER_ERROR for a name that is unknown
