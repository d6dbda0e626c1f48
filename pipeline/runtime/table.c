// For the compiler only: this file is not part of what programs link with.
#include "runtime/table.h"

#include "base/text.h"

#define IR_STR IR_PTR
#define ENTRY(name, effects, result, a, b, c, d, ...)                                              \
    {"c3p_" #name, effects, IR_##result, {IR_##a, IR_##b, IR_##c, IR_##d, IR_VOID}},

const RuntimeFunction runtime_functions[RUNTIME_FUNCTION_COUNT] = {
#define RUNTIME(name, effects, result, ...)                                                        \
    ENTRY(name, effects, result, __VA_ARGS__, VOID, VOID, VOID, 0)
#include "runtime/functions.def"
#undef RUNTIME
};

const RuntimeFunction *runtime_function_named(const char *name)
{
    for (size_t i = 0; i < RUNTIME_FUNCTION_COUNT && text_starts_with(name, "c3p_"); i++) {
        if (text_equal(runtime_functions[i].name, name)) {
            return &runtime_functions[i];
        }
    }
    return NULL;
}

size_t runtime_parameter_count(const RuntimeFunction *function)
{
    size_t count = 0;
    while (function->parameters[count] != IR_VOID) {
        count++;
    }
    return count;
}
