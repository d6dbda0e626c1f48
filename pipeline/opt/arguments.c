// Interprocedural constant propagation: a parameter that gets the same constant from every call
// becomes that constant, and is no longer passed. That is often an array's address and length.
// Needs SSA form and the whole program. Keeps each control-flow graph as it is.
#include "analysis/callgraph.h"
#include "opt/edit.h"
#include "opt/pass.h"

// A recursive call that hands a parameter on unchanged adds no new value for it.
static bool passes_on(const Instr *call, const Function *caller, size_t position)
{
    return caller == call->callee &&
           same_value(call->args[position], caller->parameters.items[position]);
}

typedef struct {
    Function *caller;
    Instr *call;
} CallSite;

typedef VEC(CallSite) CallSiteVec;

static Value common_constant(const CallSiteVec *sites, size_t position)
{
    Value common = NO_VALUE;
    for (size_t i = 0; i < sites->count; i++) {
        Value argument = sites->items[i].call->args[position];
        if (passes_on(sites->items[i].call, sites->items[i].caller, position)) {
            continue;
        }
        if (!(is_number(argument) || argument.kind == VALUE_GLOBAL) ||
            (common.kind != VALUE_NONE && !same_value(common, argument))) {
            return NO_VALUE;
        }
        common = argument;
    }
    return common;
}

static void remove_value(Value *values, size_t count, size_t position)
{
    for (size_t i = position; i + 1 < count; i++) {
        values[i] = values[i + 1];
    }
}

static bool specialise(PassContext *context, Function *function, const CallSiteVec *sites)
{
    Substitution substitution = substitution_new(context->scratch, function);
    bool changed = false;
    for (size_t position = function->parameters.count; position-- > 0;) {
        Value constant = common_constant(sites, position);
        if (constant.kind == VALUE_NONE) {
            continue;
        }
        Value parameter = function->parameters.items[position];
        REMARK(context, function->span,
               "every call of `%s` passes %s for `%s`, so it is no longer a parameter",
               function->name, show_value(context, constant), show_value(context, parameter));
        substitution.by_variable[parameter.index] = constant;
        remove_value(function->parameters.items, function->parameters.count--, position);
        for (size_t i = 0; i < sites->count; i++) {
            remove_value(sites->items[i].call->args, sites->items[i].call->arg_count--, position);
        }
        changed = true;
    }
    if (changed) {
        substitution_apply(&substitution, function);
    }
    return changed;
}

// Callers go first, so that a constant travels down a chain of calls.
static bool run(PassContext *context, Module *module)
{
    if (!module_find_function(module, "main")) {
        return false;
    }
    CallGraph graph = callgraph_find(context->scratch, module);
    CallSiteVec *sites = NEW_ARRAY(context->scratch, CallSiteVec, module->functions.count);
    for (size_t i = 0; i < module->functions.count; i++) {
        for (size_t j = 0; j < graph.nodes[i].calls.count; j++) {
            Instr *call = graph.nodes[i].calls.items[j];
            vec_push(context->scratch, &sites[call->callee->index],
                     (CallSite){module->functions.items[i], call});
        }
    }
    bool changed = false;
    for (size_t i = graph.bottom_up.count; i-- > 0;) {
        context->function = graph.bottom_up.items[i];
        changed |= specialise(context, context->function, &sites[context->function->index]);
    }
    return changed;
}

const Pass arguments_pass = {
    "arguments", "Interprocedural constant propagation",
    "Replaces a parameter with the constant that every call passes for it.", NEEDS_SSA,
    .run_on_module = run};
