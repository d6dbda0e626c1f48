// Selects instructions for arithmetic, comparisons and conversions.
#include "riscv/selector.h"

// By opcode, and then [0] for 64 bits and [1] for 32.
static const struct {
    const char *integer[2], *immediate[2], *real[2];
} mnemonics[OPCODE_COUNT] = {
    [OP_NEG] = {{"neg", "negw"}, {0}, {"fneg.d", "fneg.s"}},
    [OP_SQRT] = {{0}, {0}, {"fsqrt.d", "fsqrt.s"}},
    [OP_ADD] = {{"add", "addw"}, {"addi", "addiw"}, {"fadd.d", "fadd.s"}},
    [OP_SUB] = {{"sub", "subw"}, {0}, {"fsub.d", "fsub.s"}},
    [OP_MUL] = {{"mul", "mulw"}, {0}, {"fmul.d", "fmul.s"}},
    [OP_DIV] = {{"div", "divw"}, {0}, {"fdiv.d", "fdiv.s"}},
    [OP_REM] = {{"rem", "remw"}, {0}, {0}},
    [OP_AND] = {{"and", "and"}, {"andi", "andi"}, {0}},
    [OP_OR] = {{"or", "or"}, {"ori", "ori"}, {0}},
    [OP_XOR] = {{"xor", "xor"}, {"xori", "xori"}, {0}},
    [OP_SHL] = {{"sll", "sllw"}, {"slli", "slliw"}, {0}},
    [OP_SHR] = {{"sra", "sraw"}, {"srai", "sraiw"}, {0}},
    [OP_USHR] = {{"srl", "srlw"}, {"srli", "srliw"}, {0}},
    [OP_EQ] = {{0}, {0}, {"feq.d", "feq.s"}},
    [OP_NE] = {{0}, {0}, {"feq.d", "feq.s"}},
    [OP_LT] = {{"slt", "slt"}, {"slti", "slti"}, {"flt.d", "flt.s"}},
    [OP_LE] = {{0}, {0}, {"fle.d", "fle.s"}},
    [OP_GT] = {{0}, {0}, {"fgt.d", "fgt.s"}},
    [OP_GE] = {{0}, {0}, {"fge.d", "fge.s"}},
    [OP_ULT] = {{"sltu", "sltu"}, {"sltiu", "sltiu"}, {0}},
};

static bool is_narrow(IrType type)
{
    return ir_type_size(type) <= 4;
}

static void put_sign_extension(Selector *selector, IrType type, Register rd, Register rs1)
{
    int64_t spare_bits = 64 - 8 * (int64_t)ir_type_size(type);
    if (type == IR_I32) {
        put_unary(selector, "sext.w", rd, rs1);
    } else {
        put_immediate(selector, "srai", rd, put_immediate(selector, "slli", ZERO, rs1, spare_bits),
                      spare_bits);
    }
}

// One integer instruction, with a constant as an immediate where there is a form for that.
static Register put_operation(Selector *selector, Opcode op, Register rd, Value left, Value right)
{
    bool narrow = is_narrow(left.type);
    if (is_commutative(op) && left.kind == VALUE_INTEGER) {
        Value constant = left;
        left = right;
        right = constant;
    }
    Register rs1 = register_of(selector, left);
    if (right.kind == VALUE_INTEGER) {
        int64_t constant = right.integer;
        if (op >= OP_SHL && op <= OP_USHR) {
            constant &= narrow ? 31 : 63;
        }
        if (op == OP_SUB && constant > -2048 && constant <= 2048) {
            return put_immediate(selector, mnemonics[OP_ADD].immediate[narrow], rd, rs1, -constant);
        }
        if (mnemonics[op].immediate[narrow] && fits_immediate(constant)) {
            return put_immediate(selector, mnemonics[op].immediate[narrow], rd, rs1, constant);
        }
        if (op == OP_MUL && selector->optimise && constant > 0 &&
            (constant & (constant - 1)) == 0) {
            return put_immediate(selector, mnemonics[OP_SHL].immediate[narrow], rd, rs1,
                                 __builtin_ctzll((uint64_t)constant));
        }
    }
    return put_binary(selector, mnemonics[op].integer[narrow], rd, rs1,
                      register_of(selector, right));
}

// RISC-V has only "less than": the others swap its operands, or invert its result, or both.
static void select_integer_comparison(Selector *selector, Opcode op, Register rd, Value left,
                                      Value right)
{
    if (op == OP_EQ || op == OP_NE) {
        Register difference = is_integer_equal(right, 0)
                                  ? register_of(selector, left)
                                  : put_operation(selector, OP_XOR, ZERO, left, right);
        put_unary(selector, op == OP_EQ ? "seqz" : "snez", rd, difference);
        return;
    }
    bool swapped = op == OP_GT || op == OP_LE;
    bool inverted = op == OP_GE || op == OP_LE || op == OP_UGE;
    Register less = put_operation(selector, op >= OP_ULT ? OP_ULT : OP_LT, inverted ? ZERO : rd,
                                  swapped ? right : left, swapped ? left : right);
    if (inverted) {
        put_immediate(selector, "xori", rd, less, 1);
    }
}

Register put_real_comparison(Selector *selector, Opcode op, Register rd, const Value *args)
{
    Register left = register_of(selector, args[0]);
    return put_binary(selector, mnemonics[op].real[is_narrow(args[0].type)], rd, left,
                      register_of(selector, args[1]));
}

static void select_real(Selector *selector, const Instr *instr, Register rd)
{
    if (instr->op == OP_NE) {
        put_immediate(selector, "xori", rd, put_real_comparison(selector, OP_NE, ZERO, instr->args),
                      1);
        return;
    }
    const char *mnemonic = mnemonics[instr->op].real[is_narrow(instr->args[0].type)];
    Register left = register_of(selector, instr->args[0]);
    if (instr->arg_count == 1) {
        put_unary(selector, mnemonic, rd, left);
    } else {
        put_binary(selector, mnemonic, rd, left, register_of(selector, instr->args[1]));
    }
}

static void select_conversion(Selector *selector, const Instr *instr, Register rd)
{
    static const char *const to_integer[2][2] = {{"fcvt.l.d", "fcvt.l.s"},
                                                 {"fcvt.w.d", "fcvt.w.s"}};
    IrType from = instr->args[0].type;
    IrType to = instr->result.type;
    Register source = register_of(selector, instr->args[0]);
    if (instr->op == OP_BITCAST) {
        put_unary(selector,
                  to == IR_F64   ? "fmv.d.x"
                  : to == IR_F32 ? "fmv.w.x"
                  : to == IR_I64 ? "fmv.x.d"
                                 : "fmv.x.w",
                  rd, source);
    } else if (ir_type_is_real(to) && from != to) {
        put_unary(selector,
                  ir_type_is_real(from) ? (to == IR_F64 ? "fcvt.d.s" : "fcvt.s.d")
                                        : (to == IR_F64 ? "fcvt.d.l" : "fcvt.s.l"),
                  rd, source);
    } else if (ir_type_is_real(from) && from != to) {
        Register whole = put_unary(selector, to_integer[is_narrow(to)][is_narrow(from)],
                                   to < IR_I32 ? ZERO : rd, source);
        vec_last(&selector->block->code).symbol = "rtz";
        if (to < IR_I32) {
            put_sign_extension(selector, to, rd, whole);
        }
    } else if (ir_type_size(to) < ir_type_size(from) && !(instr->facts & FACT_NO_WRAP)) {
        put_sign_extension(selector, to, rd, source);
    } else if (source == ZERO) {
        put_value(selector, rd, instr->args[0]);
    } else {
        put_move(selector, rd, source);
    }
}

static void select_integer(Selector *selector, const Instr *instr, Register rd)
{
    Opcode op = instr->op;
    IrType type = instr->result.type;
    // There is no 8-bit or 16-bit arithmetic, so a result that may have outgrown its type is cut.
    bool may_outgrow = type < IR_I32 && op <= OP_DIV && !(instr->facts & FACT_NO_WRAP);
    Register exact = may_outgrow ? new_virtual(selector->function, false) : rd;
    bool divides = op == OP_DIV || op == OP_REM;
    if (instr_may_fail(instr) && !(instr->facts & FACT_NONZERO_DIVISOR)) {
        put(selector, (MachineInstr){FORM_GUARD, ZERO, register_of(selector, instr->args[1]), ZERO,
                                     .mnemonic = "beq"});
    }
    if (op == OP_NEG) {
        put_unary(selector, mnemonics[op].integer[is_narrow(type)], exact,
                  register_of(selector, instr->args[0]));
    } else if (!(divides && selector->optimise &&
                 select_division_by_constant(selector, instr, exact))) {
        put_operation(selector, op, exact, instr->args[0], instr->args[1]);
    }
    if (may_outgrow) {
        put_sign_extension(selector, type, rd, exact);
    }
}

void select_arithmetic(Selector *selector, const Instr *instr)
{
    Register rd = register_of(selector, instr->result);
    if (instr->op == OP_CONVERT || instr->op == OP_BITCAST) {
        select_conversion(selector, instr, rd);
    } else if (ir_type_is_real(instr->args[0].type)) {
        select_real(selector, instr, rd);
    } else if (is_comparison(instr->op)) {
        select_integer_comparison(selector, instr->op, rd, instr->args[0], instr->args[1]);
    } else {
        select_integer(selector, instr, rd);
    }
}
