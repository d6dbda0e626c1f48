// Algebraic simplification: rewrites one instruction at a time by identities such as x * 1 = x,
// looking back at the instructions that define its operands. Integers wrap, so their algebra is
// exact; reals are only touched where no bit can change. Needs SSA form. May remove edges.
#include "ir/evaluate.h"
#include "opt/edit.h"
#include "opt/pass.h"
#include "runtime/table.h"

#include <math.h>

typedef struct {
    PassContext *context;
    Function *function;
    Definitions definitions;
} Simplifier;

static bool is_constant(Value value)
{
    return value.kind == VALUE_INTEGER;
}

// The definition of `value`, if it is `x op constant`.
static const Instr *with_constant(const Simplifier *state, Value value, Opcode op)
{
    const Instr *definition = defined_by(&state->definitions, value, op);
    return definition && is_constant(definition->args[1]) ? definition : NULL;
}

static bool rewrite(Instr *instr, Opcode op, Value left, Value right)
{
    become(instr, op, left, right);
    return true;
}

static bool rewrite_as_copy(Instr *instr, Value value)
{
    return rewrite(instr, OP_COPY, value, NO_VALUE);
}

// x op constant, where the constant changes nothing or decides everything.
static bool apply_identity(Instr *instr, int64_t constant)
{
    enum Outcome {
        SAME,
        ZERO,
        NEGATED
    };
    static const struct {
        Opcode op;
        int constant;
        enum Outcome outcome;
    } identities[] = {
        {OP_ADD, 0, SAME},     {OP_SUB, 0, SAME}, {OP_MUL, 1, SAME},     {OP_MUL, 0, ZERO},
        {OP_MUL, -1, NEGATED}, {OP_DIV, 1, SAME}, {OP_DIV, -1, NEGATED}, {OP_REM, 1, ZERO},
        {OP_REM, -1, ZERO},    {OP_AND, 0, ZERO}, {OP_AND, -1, SAME},    {OP_OR, 0, SAME},
        {OP_XOR, 0, SAME},     {OP_SHL, 0, SAME}, {OP_SHR, 0, SAME},     {OP_USHR, 0, SAME},
    };
    for (size_t i = 0; i < COUNT_OF(identities); i++) {
        if (identities[i].op == instr->op && identities[i].constant == constant) {
            enum Outcome outcome = identities[i].outcome;
            return rewrite(instr, outcome == NEGATED ? OP_NEG : OP_COPY,
                           outcome == ZERO ? ir_zero(instr->result.type) : instr->args[0],
                           NO_VALUE);
        }
    }
    return false;
}

// (x op a) op b = x op (a op b). Taking the sum of x - a as x + -a lets subtraction join in.
static bool combine_constants(const Simplifier *state, Instr *instr)
{
    bool adds = instr->op == OP_ADD || instr->op == OP_SUB;
    const Instr *inner = with_constant(state, instr->args[0], adds ? OP_ADD : instr->op);
    inner = !inner && adds ? with_constant(state, instr->args[0], OP_SUB) : inner;
    if (!inner || !(adds || instr->op == OP_MUL || (instr->op >= OP_AND && instr->op <= OP_XOR))) {
        return false;
    }
    IrType type = instr->args[1].type;
    Value constants[2] = {inner->args[1], instr->args[1]};
    constants[0] = inner->op == OP_SUB ? ir_fold(OP_NEG, type, constants) : constants[0];
    Value combined = ir_fold(instr->op, type, constants);
    // If neither step wrapped, and the constants are too small to, the one step does not either.
    bool exact = adds && (inner->facts & instr->facts & FACT_NO_WRAP) && type >= IR_I32 &&
                 constants[0].integer == (int16_t)constants[0].integer &&
                 inner->args[1].integer != INT32_MIN &&
                 constants[1].integer == (int16_t)constants[1].integer;
    become(instr, adds ? OP_ADD : instr->op, inner->args[0], combined);
    instr->facts = exact ? FACT_NO_WRAP : 0;
    return true;
}

static bool simplify_integer(const Simplifier *state, Instr *instr)
{
    Value left = instr->args[0];
    Value right = instr->args[1];
    Opcode op = instr->op;
    if (is_constant(right)) {
        return apply_identity(instr, right.integer) || combine_constants(state, instr);
    }
    if (same_value(left, right) && (op == OP_SUB || op == OP_XOR)) {
        return rewrite_as_copy(instr, ir_zero(left.type));
    }
    if (same_value(left, right) && (op == OP_AND || op == OP_OR)) {
        return rewrite_as_copy(instr, left);
    }
    const Instr *negation = defined_by(&state->definitions, right, OP_NEG);
    if (negation && (op == OP_ADD || op == OP_SUB)) {
        return rewrite(instr, op == OP_ADD ? OP_SUB : OP_ADD, left, negation->args[0]);
    }
    const Instr *sum = op == OP_SUB ? defined_by(&state->definitions, left, OP_ADD) : NULL;
    if (sum && left.type != IR_PTR &&
        (same_value(sum->args[0], right) || same_value(sum->args[1], right))) {
        return rewrite_as_copy(instr, sum->args[same_value(sum->args[0], right)]);
    }
    return false;
}

// Dividing by a power of two and multiplying by its reciprocal round alike.
static bool simplify_real(Instr *instr)
{
    Value right = instr->args[1];
    int exponent;
    if (instr->op == OP_DIV && right.kind == VALUE_REAL &&
        fabs(frexp(right.real, &exponent)) == 0.5 && exponent > -100 && exponent < 100) {
        return rewrite(instr, OP_MUL, instr->args[0], ir_real(right.type, 1 / right.real));
    }
    if (instr->op == OP_MUL && right.kind == VALUE_REAL && right.real == 2) {
        return rewrite(instr, OP_ADD, instr->args[0], instr->args[0]);
    }
    return false;
}

static bool simplify_unary(const Simplifier *state, Instr *instr)
{
    IrType type = instr->result.type;
    const Instr *inner = defined_by(&state->definitions, instr->args[0], instr->op);
    if (instr->op == OP_CONVERT && instr->args[0].type == type) {
        return rewrite_as_copy(instr, instr->args[0]);
    }
    if (!inner || instr->op == OP_SQRT) {
        return false;
    }
    Value origin = inner->args[0];
    if (instr->op != OP_CONVERT) {
        return rewrite_as_copy(instr, origin);
    }
    bool is_address_and_back =
        origin.type == type && (type == IR_PTR || inner->result.type == IR_PTR);
    bool kept_the_number = is_widening(inner) || (inner->facts & FACT_NO_WRAP);
    if (is_address_and_back || (kept_the_number && type != IR_PTR)) {
        return rewrite(instr, OP_CONVERT, origin, NO_VALUE);
    }
    return false;
}

// The helpers below serve comparisons and branches alike.
static Opcode condition_of(const Instr *instr)
{
    return instr->op == OP_BRANCH ? instr->condition : instr->op;
}

static bool set_comparison(Instr *instr, Opcode condition, Value left, Value right)
{
    instr->condition = (uint16_t)condition;
    return rewrite(instr, instr->op == OP_BRANCH ? OP_BRANCH : condition, left, right);
}

static bool decide(Instr *instr, bool truth)
{
    if (instr->op == OP_BRANCH) {
        become_jump(instr, instr->targets[!truth]);
        return true;
    }
    return rewrite_as_copy(instr, ir_integer(instr->result.type, truth));
}

// Testing the result of a comparison is making that comparison.
static bool fuse_comparison(Instr *instr, const Instr *inner, bool wants_true)
{
    if (wants_true) {
        return set_comparison(instr, inner->op, inner->args[0], inner->args[1]);
    }
    if (instr->op == OP_BRANCH) {
        Block *first = instr->targets[0];
        instr->targets[0] = instr->targets[1];
        instr->targets[1] = first;
        return set_comparison(instr, inner->op, inner->args[0], inner->args[1]);
    }
    return !ir_type_is_real(inner->args[0].type) &&
           set_comparison(instr, negate_comparison(inner->op), inner->args[0], inner->args[1]);
}

static bool simplify_equality(const Simplifier *state, Instr *instr, int64_t constant)
{
    Opcode condition = condition_of(instr);
    const Instr *inner = definition_of(&state->definitions, instr->args[0]);
    if (!inner) {
        return false;
    }
    if (is_comparison(inner->op) && (constant == 0 || constant == 1)) {
        return fuse_comparison(instr, inner, (condition == OP_EQ) == (constant == 1));
    }
    IrType type = inner->result.type;
    int64_t operand =
        inner->arg_count == 2 && is_constant(inner->args[1]) ? inner->args[1].integer : 0;
    if (inner->op == OP_XOR && operand != 0) {
        return set_comparison(instr, condition, inner->args[0],
                              ir_integer(type, constant ^ operand));
    }
    // Whatever the sign, a remainder by a power of two is zero exactly when the low bits are.
    if (inner->op == OP_REM && constant == 0 && operand > 0 && (operand & (operand - 1)) == 0) {
        Value bits = insert_operation(state->function, instr, OP_AND, type, inner->args[0],
                                      ir_integer(type, operand - 1));
        return set_comparison(instr, condition, bits, instr->args[1]);
    }
    return false;
}

static bool simplify_comparison(const Simplifier *state, Instr *instr)
{
    Opcode condition = condition_of(instr);
    Value left = instr->args[0];
    Value right = instr->args[1];
    Value folded = ir_fold(condition, IR_I8, instr->args);
    if (is_number(folded)) {
        return decide(instr, folded.integer);
    }
    if (ir_type_is_real(left.type)) {
        return false;
    }
    if (same_value(left, right)) {
        return decide(instr, ir_evaluate(condition, IR_I8, left.type, 0, 0));
    }
    if (is_constant(left) && condition < OP_ULT) {
        return set_comparison(instr, mirror_comparison(condition), right, left);
    }
    Value narrow = unwidened(&state->definitions, left);
    Value other = is_constant(right) ? ir_integer(narrow.type, right.integer)
                                     : unwidened(&state->definitions, right);
    if (narrow.type != left.type && other.type == narrow.type &&
        (!is_constant(right) || other.integer == right.integer)) {
        return set_comparison(instr, condition, narrow, other);
    }
    return is_constant(right) && condition <= OP_NE &&
           simplify_equality(state, instr, right.integer);
}

static bool fold_offset(Instr *access, Value address, int64_t more)
{
    enum {
        FAR = 1 << 24
    };
    if (more < -FAR || more > FAR || access->offset < -FAR || access->offset > FAR) {
        return false;
    }
    access->args[0] = address;
    access->offset += (int32_t)more;
    return true;
}

// v[i + 1] is at &v[i] plus a constant, which the access adds for free, and then shares &v[i] with
// its neighbours. That address may lie outside v, where the collector would not see it as holding
// v.
static bool simplify_address(const Simplifier *state, Instr *access)
{
    const Instr *sum = defined_by(&state->definitions, access->args[0], OP_ADD);
    if (!sum) {
        return false;
    }
    Value base = sum->args[0];
    if (is_constant(sum->args[1])) {
        return fold_offset(access, base, sum->args[1].integer);
    }
    const Instr *product = with_constant(state, sum->args[1], OP_MUL);
    int64_t scale = product ? product->args[1].integer : 1;
    const Instr *step =
        definition_of(&state->definitions,
                      unwidened(&state->definitions, product ? product->args[0] : sum->args[1]));
    if (!step || (step->op != OP_ADD && step->op != OP_SUB) || !is_constant(step->args[1]) ||
        (step->result.type != IR_I64 && !(step->facts & FACT_NO_WRAP))) {
        return false;
    }
    int64_t distance = step->args[1].integer;
    if (distance < -255 || distance > 255 || scale < 0 || scale > 8 ||
        (is_variable(base) &&
         (state->context->memory->summaries[state->function->index].effects & COLLECTS))) {
        return false;
    }
    Function *function = state->function;
    Value index = insert_operation(function, access, OP_CONVERT, IR_I64, step->args[0], NO_VALUE);
    Value offset =
        insert_operation(function, access, OP_MUL, IR_I64, index, ir_integer(IR_I64, scale));
    return fold_offset(access, insert_operation(function, access, OP_ADD, IR_PTR, base, offset),
                       (step->op == OP_ADD ? distance : -distance) * scale);
}

static bool simplify_arithmetic(const Simplifier *state, Instr *instr)
{
    Value folded = ir_fold(instr->op, instr->result.type, instr->args);
    if (is_number(folded)) {
        return rewrite_as_copy(instr, folded);
    }
    if (instr->arg_count == 1) {
        return simplify_unary(state, instr);
    }
    // Constants go on the right, so that each rule needs only one form.
    if (is_commutative(instr->op) && instr->result.type != IR_PTR && is_number(instr->args[0]) &&
        !is_number(instr->args[1])) {
        uint16_t facts = instr->facts;
        become(instr, instr->op, instr->args[1], instr->args[0]);
        instr->facts = facts;
        return true;
    }
    return ir_type_is_real(instr->result.type) ? simplify_real(instr)
                                               : simplify_integer(state, instr);
}

static bool simplify_once(const Simplifier *state, Instr *instr)
{
    if (is_comparison(instr->op) || instr->op == OP_BRANCH) {
        return simplify_comparison(state, instr);
    }
    if (instr->op == OP_LOAD || instr->op == OP_STORE) {
        return simplify_address(state, instr);
    }
    return instr->op > OP_COPY && instr->op <= OP_USHR && simplify_arithmetic(state, instr);
}

static bool simplify(const Simplifier *state, Substitution *substitution, Instr *instr)
{
    enum {
        MOST_REWRITES = 8
    };
    PassContext *context = state->context;
    substitution_apply_to(substitution, instr);
    const char *before = context->observer ? show_ir(context, instr) : NULL;
    int rewrites = 0;
    while (rewrites < MOST_REWRITES && simplify_once(state, instr)) {
        rewrites++;
    }
    if (rewrites > 0) {
        REMARK(context, instr->span, "`%s` became `%s`", before, show_ir(context, instr));
    }
    if (rewrites > 0 && instr->op == OP_COPY) {
        replace_instr(substitution, state->function, instr, instr->args[0]);
    }
    return rewrites > 0;
}

static bool run(PassContext *context, Function *function)
{
    Simplifier state = {context, function, definitions_find(context->scratch, function)};
    Substitution substitution = substitution_new(context->scratch, function);
    BlockVec order = cfg_reverse_postorder(context->scratch, function);
    bool changed = false;
    for (size_t i = 0; i < order.count; i++) {
        FOR_EACH_INSTR (instr, order.items[i]) {
            changed |= simplify(&state, &substitution, instr);
        }
    }
    if (changed) {
        substitution_apply(&substitution, function);
        cfg_remove_unreachable(function);
    }
    return changed;
}

const Pass simplify_pass = {
    "simplify", "Algebraic simplification",
    "Rewrites instructions by identities, such as x * 1 = x, into cheaper ones.", NEEDS_SSA,
    .run_on_function = run};
