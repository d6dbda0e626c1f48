// What a pass is written with. A pass finds `cfg_update` done, and must leave it so.
#pragma once

#include "analysis/cfg.h"
#include "analysis/definitions.h"
#include "analysis/memory.h"
#include "opt/optimise.h"

struct PassContext {
    const Pass *pass;
    const Observer *observer; // NULL unless someone wants remarks
    Module *module;
    Function *function; // that remarks are about; a pass over the module sets it itself
    Arena *scratch;     // freed after each function

    // For a pass over one function that needs SSA form. Such passes do not change what a function
    // can do, so this is found once for a whole run of them.
    const ModuleMemory *memory;
};

// Tells the observer, in a sentence, what was done. Without one the arguments are not evaluated.
#define REMARK(context, span, ...)                                                                 \
    ((context)->observer ? pass_remark(context, span, __VA_ARGS__) : (void)0)
void pass_remark(PassContext *context, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// For remarks. An instruction is shown as its source text where that says the same, or else as IR.
const char *show_instr(PassContext *context, const Instr *instr);
const char *show_ir(PassContext *context, const Instr *instr);
const char *show_value(PassContext *context, Value value);
const char *plural(size_t count);

// Where a loop is written: its test, or failing that its first instruction.
const Instr *loop_landmark(const Block *header);

// Every pass; passes.c puts them in order.
extern const Pass ssa_pass, unssa_pass, sccp_pass, copyprop_pass, simplify_pass, gvn_pass, dce_pass,
    cfg_pass, thread_pass, returns_pass, inline_pass, tailrec_pass, arguments_pass, globals_pass,
    slots_pass, rotate_pass, licm_pass, promote_pass, strength_pass, idiom_pass, range_pass;

// ssa.c: restores SSA form after a pass has copied code, and so assigned variables more than once.
void ssa_repair(Arena *scratch, Function *function);

// returns.c: gives each way into a block that only returns its own return. True if any changed.
bool split_returns(PassContext *context, Function *function);
