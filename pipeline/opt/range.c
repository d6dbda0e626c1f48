// Uses the ranges of integers (analysis/ranges.h): removes the index checks that cannot fail and
// the branches that cannot go both ways, and records the facts that let the back end leave out sign
// extensions, tests for zero and the rounding of negative quotients. Needs SSA form. May remove
// edges.
#include "analysis/ranges.h"
#include "opt/edit.h"
#include "opt/pass.h"

typedef struct {
    Instr *instr;
    Value replacement; // for a branch, whether it is taken; for a check, nothing
} Change;

typedef struct {
    PassContext *context;
    VEC(Change) changes;
    bool learnt;
} Findings;

static void plan(Findings *findings, Instr *instr, Value replacement)
{
    vec_push(findings->context->scratch, &findings->changes, (Change){instr, replacement});
}

static bool is_impossible(const Ranges *ranges, Opcode condition, Value left, Value right)
{
    if (interval_is_empty(
            interval_assume(condition, range_of(ranges, left), range_of(ranges, right)))) {
        return true;
    }
    bool is_strict = condition == OP_LT || condition == OP_GT;
    if (!is_variable(left) || !is_variable(right) || condition < OP_LT || condition > OP_LE) {
        return false;
    }
    return condition == OP_GT || condition == OP_GE
               ? ranges_prove_at_most(ranges, left, right, is_strict - 1)
               : ranges_prove_at_most(ranges, right, left, is_strict - 1);
}

static void visit_comparison(Findings *findings, const Ranges *ranges, Instr *instr)
{
    Opcode condition = instr->op == OP_BRANCH ? instr->condition : instr->op;
    bool never = is_impossible(ranges, condition, instr->args[0], instr->args[1]);
    if (never ||
        is_impossible(ranges, negate_comparison(condition), instr->args[0], instr->args[1])) {
        REMARK(findings->context, instr->span, "the ranges of its operands already decide `%s`",
               show_instr(findings->context, instr));
        plan(findings, instr,
             ir_integer(instr->op == OP_BRANCH ? IR_I8 : instr->result.type, !never));
    }
}

static void visit_check(Findings *findings, const Ranges *ranges, Instr *check)
{
    Interval index = range_of(ranges, check->args[0]);
    if (index.low < 0 || !ranges_prove_below_length(ranges, check->args[0], check->args[1])) {
        return;
    }
    PassContext *context = findings->context;
    if (index.high < range_of(ranges, check->args[1]).low) {
        REMARK(context, check->span, "`%s` needs no check: the index is always from %lld to %lld",
               show_instr(context, check), (long long)index.low, (long long)index.high);
    } else {
        REMARK(context, check->span,
               "`%s` needs no check: the index is never negative, and always below the length",
               show_instr(context, check));
    }
    plan(findings, check, NO_VALUE);
}

static void add_fact(Findings *findings, Instr *instr, Fact fact, const char *consequence)
{
    if (consequence && !(instr->facts & fact)) {
        REMARK(findings->context, instr->span, "`%s` %s", show_instr(findings->context, instr),
               consequence);
        findings->learnt = true;
    }
    instr->facts |= fact;
}

static void visit_arithmetic(Findings *findings, const Ranges *ranges, Instr *instr)
{
    Interval left = range_of(ranges, instr->args[0]);
    bool divides = instr->op == OP_DIV || instr->op == OP_REM;
    bool is_exact;
    range_of_result(ranges, instr, &is_exact);
    if (is_exact && !is_widening(instr)) {
        bool was_extended =
            instr->op == OP_CONVERT || (instr->result.type < IR_I32 && instr->op <= OP_DIV);
        add_fact(findings, instr, FACT_NO_WRAP,
                 was_extended ? "always fits its type, so it needs no sign extension" : NULL);
    }
    if (left.low >= 0 && (divides || instr->op == OP_CONVERT)) {
        bool by_constant = divides && is_number(instr->args[1]);
        add_fact(findings, instr, FACT_NONNEGATIVE,
                 by_constant ? "never has a negative dividend, so it may be done more cheaply"
                             : NULL);
    }
    if (!divides) {
        return;
    }
    Interval divisor = range_of(ranges, instr->args[1]);
    if (instr_may_fail(instr) && (divisor.low > 0 || divisor.high < 0)) {
        add_fact(findings, instr, FACT_NONZERO_DIVISOR,
                 "never divides by zero, so it needs no test for that");
    }
    if (left.low >= 0 && left.high < divisor.low) {
        REMARK(findings->context, instr->span,
               "in `%s` the dividend is always smaller than the divisor",
               show_instr(findings->context, instr));
        plan(findings, instr, instr->op == OP_REM ? instr->args[0] : ir_zero(instr->result.type));
    }
}

static void visit(void *context, const Ranges *ranges, Instr *instr)
{
    if (instr->arg_count == 0 || !ir_type_is_integer(instr->args[0].type)) {
        return;
    }
    if (instr->op == OP_BRANCH || is_comparison(instr->op)) {
        visit_comparison(context, ranges, instr);
    } else if (instr->op == OP_CHECK) {
        visit_check(context, ranges, instr);
    } else if (instr->op > OP_COPY && instr->op <= OP_USHR &&
               ir_type_is_integer(instr->result.type)) {
        visit_arithmetic(context, ranges, instr);
    }
}

static bool run(PassContext *context, Function *function)
{
    Findings findings = {.context = context};
    ranges_visit(context->scratch, function, visit, &findings);
    for (size_t i = 0; i < findings.changes.count; i++) {
        Change change = findings.changes.items[i];
        if (change.instr->op == OP_CHECK) {
            instr_remove(change.instr);
        } else if (change.instr->op == OP_BRANCH) {
            become_jump(change.instr, change.instr->targets[!change.replacement.integer]);
        } else {
            become_copy(change.instr, change.replacement);
        }
    }
    if (findings.changes.count > 0) {
        cfg_remove_unreachable(function);
    }
    return findings.changes.count > 0 || findings.learnt;
}

const Pass range_pass = {"range", "Range analysis",
                         "Finds how large each integer can be, and removes the checks and sign "
                         "extensions that this makes needless.",
                         NEEDS_SSA, .run_on_function = run};
