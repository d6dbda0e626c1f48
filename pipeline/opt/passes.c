// The passes, and the order in which each optimisation level runs them.
#include "opt/pass.h"

#include "base/text.h"

const Pass *const all_passes[] = {
    &ssa_pass,      &sccp_pass,    &copyprop_pass, &simplify_pass, &gvn_pass,       &dce_pass,
    &cfg_pass,      &thread_pass,  &tailrec_pass,  &inline_pass,   &arguments_pass, &globals_pass,
    &slots_pass,    &range_pass,   &rotate_pass,   &licm_pass,     &promote_pass,   &idiom_pass,
    &strength_pass, &returns_pass, &unssa_pass,    NULL,
};

// Each pass with the lowest level that runs it.
static const struct {
    const Pass *pass;
    int level;
} schedule[] = {
    // Tidy each function, so that the decisions that follow see its true size.
    {&ssa_pass, 1},
    {&globals_pass, 2},
    {&sccp_pass, 1},
    {&copyprop_pass, 1},
    {&simplify_pass, 1},
    {&dce_pass, 1},
    {&cfg_pass, 1},
    {&slots_pass, 2},

    // Across functions, and what that uncovers.
    {&tailrec_pass, 2},
    {&inline_pass, 2},
    {&arguments_pass, 2},
    {&sccp_pass, 2},
    {&copyprop_pass, 2},
    {&simplify_pass, 2},
    {&cfg_pass, 2},
    {&thread_pass, 2},
    {&gvn_pass, 1},

    // Loops. Ranges are found first, while each loop's test still stands above its body.
    {&range_pass, 2},
    {&rotate_pass, 2},
    {&sccp_pass, 2},
    {&copyprop_pass, 2},
    {&simplify_pass, 2},
    {&cfg_pass, 2},
    {&licm_pass, 2},
    {&gvn_pass, 2},
    {&promote_pass, 2},
    {&copyprop_pass, 2},
    {&dce_pass, 2},
    {&idiom_pass, 2},
    {&strength_pass, 2},

    // Sweep up.
    {&simplify_pass, 2},
    {&gvn_pass, 2},
    {&dce_pass, 1},
    {&cfg_pass, 1},
    {&returns_pass, 1},
    {&unssa_pass, 1},
};

const Pass *pass_named(const char *name)
{
    for (const Pass *const *pass = all_passes; *pass; pass++) {
        if (text_equal((*pass)->name, name)) {
            return *pass;
        }
    }
    return NULL;
}

StringVec passes_of_level(Arena *arena, int level)
{
    StringVec names = {0};
    for (size_t i = 0; i < COUNT_OF(schedule); i++) {
        if (schedule[i].level <= level) {
            vec_push(arena, &names, schedule[i].pass->name);
        }
    }
    return names;
}
