// Tells a crash by its messages, where the exit status cannot: an uncaught exception in Python or
// Java, a sanitiser's report and a failed link all end with status 1, as a clean refusal does.
#include "grader/checks/check.h"

#include <string.h>

static const struct {
    const char *sign, *meaning;
} crash_signs[] = {
    {"Segmentation fault", "a segmentation fault"},
    {"core dumped", "a crash"},
    {"Floating point exception", "a crash"},
    {"Bus error", "a crash"},
    {"Illegal instruction", "a crash"},
    {"Aborted\n", "an abort"},
    {"Sanitizer:", "a sanitiser's report"},
    {"Traceback (most recent call last)", "an uncaught exception"},
    {".py\", line ", "an error in its own Python"},
    {": No module named ", "a missing Python module"},
    {"Error: Main method not found", "a missing Java method"},
    {"Error: LinkageError occurred", "a Java class that cannot be loaded"},
    {"Error: Unable to initialize main class", "a Java class that cannot be loaded"},
    {"Error occurred during initialization of ", "a Java machine that did not start"},
    {"no main manifest attribute", "a Java archive with no main class"},
    {"Invalid or corrupt jarfile", "a damaged Java archive"},
    {"Exception in thread \"", "an uncaught exception"},
    {"Could not find or load main class", "a missing Java class"},
    {"Unable to access jarfile", "a missing Java archive"},
    {"terminate called ", "an uncaught exception"},
    {"Fatal error: exception ", "an uncaught exception"},
    {"CallStack (from HasCallStack)", "an uncaught exception"},
    {"(node:internal/", "an uncaught exception"},
    {"' panicked at ", "a panic"},
    {"goroutine 1 [running]", "a panic"},
    {"undefined reference to `", "a linker error"},
    {"multiple definition of `", "a linker error"},
    {"ld returned 1 exit status", "a linker error"},
    {"Assembler messages:", "an assembler error"},
};

static bool holds(const char *text, size_t size, const char *sign)
{
    return size > 0 && memmem(text, size, sign, strlen(sign));
}

const char *find_crash_sign(const Buffer *messages, const char *input, size_t input_size)
{
    for (size_t i = 0; i < COUNT_OF(crash_signs); i++) {
        const char *sign = crash_signs[i].sign;
        if (holds(messages->data, messages->length, sign) && !holds(input, input_size, sign)) {
            return crash_signs[i].meaning;
        }
    }
    return NULL;
}
