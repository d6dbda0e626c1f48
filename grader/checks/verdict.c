// The names of the verdicts.
#include "grader/checks/verdict.h"

#include "base/text.h"

static const char *const names[VERDICT_COUNT] = {
    [VERDICT_PASS] = "pass",
    [VERDICT_WRONG] = "wrong",
    [VERDICT_CRASH] = "crash",
    [VERDICT_TIMEOUT] = "timeout",
    [VERDICT_MEMORY] = "memory",
    [VERDICT_OUTPUT_LIMIT] = "output-limit",
    [VERDICT_BUILD_ERROR] = "build-error",
    [VERDICT_BAD_OUTPUT] = "bad-output",
    [VERDICT_GRADER_ERROR] = "grader-error",
};

const char *verdict_name(Verdict verdict)
{
    return names[verdict];
}

Verdict verdict_named(const char *name)
{
    Verdict verdict = VERDICT_PASS;
    while (verdict < VERDICT_GRADER_ERROR && !text_equal(name, names[verdict])) {
        verdict++;
    }
    return verdict;
}
