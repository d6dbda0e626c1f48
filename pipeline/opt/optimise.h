// The optimiser: a list of passes over a module, and a way to watch them work.
#pragma once

#include "ir/ir.h"

typedef struct PassContext PassContext;

typedef struct {
    const char *name;    // for --passes
    const char *title;   // "Loop-invariant code motion"
    const char *summary; // one sentence
    enum {
        ANY_FORM,
        NEEDS_SSA,
    } form;
    // One of the two. Each is true if it changed anything.
    bool (*run_on_function)(PassContext *context, Function *function);
    bool (*run_on_module)(PassContext *context, Module *module);
} Pass;

// Ends in NULL.
extern const Pass *const all_passes[];

const Pass *pass_named(const char *name); // or NULL

// Either function may be NULL. Remarks come while a pass runs, before its `after_pass`. The module
// is changed in place, so copy out what is needed.
typedef struct {
    void *context;
    void (*remark)(void *context, const Pass *pass, const Function *function, Span span,
                   const char *sentence);
    void (*after_pass)(void *context, const Pass *pass, Module *module, bool changed);
} Observer;

// The names of the passes that an optimisation level runs, in order. Level 0 has none.
StringVec passes_of_level(Arena *arena, int level);

// Runs the named passes, which must exist. A pass that needs SSA form
// gets the conversion run first. `observer` may be NULL. The module may be left in SSA form.
// With C3P_VERIFY set in the environment, the module is verified after each pass.
void optimise(Module *module, const StringVec *names, const Observer *observer);
