// Division by a constant, with shifts or a multiplication (Granlund and Montgomery).
// A divide instruction is slow but it is only one, and programs here are judged by instructions
// run as well as by time. So it stays wherever its replacement would take more than three.
#include "riscv/selector.h"

// Shifting rounds down, and division must round towards zero, so a negative dividend first gets
// divisor - 1 added. For a divisor of 2 that is just its sign bit.
static void halve(Selector *selector, Register rd, Register dividend)
{
    Register sign = put_immediate(selector, "srli", ZERO, dividend, 63);
    put_immediate(selector, "srai", rd, put_binary(selector, "add", ZERO, dividend, sign), 1);
}

// For 0 <= n < 2^31 and 2^(k-1) < d <= 2^k, n / d is n * ceil(2^(31+k) / d) >> (31+k), and the
// product fits in 63 bits.
static void multiply_by_reciprocal(Selector *selector, Register rd, Register dividend,
                                   int64_t divisor)
{
    int shift = 31 + 64 - __builtin_clzll((uint64_t)divisor - 1);
    int64_t reciprocal = (((int64_t)1 << shift) + divisor - 1) / divisor;
    Register factor = register_of(selector, ir_integer(IR_I64, reciprocal));
    put_immediate(selector, "srli", rd, put_binary(selector, "mul", ZERO, dividend, factor), shift);
}

bool select_division_by_constant(Selector *selector, const Instr *instr, Register rd)
{
    int64_t divisor = instr->args[1].integer;
    if (instr->args[1].kind != VALUE_INTEGER || divisor < 2) {
        return false;
    }
    bool is_nonnegative = instr->facts & FACT_NONNEGATIVE;
    bool is_power_of_two = (divisor & (divisor - 1)) == 0;
    Register dividend = register_of(selector, instr->args[0]);
    if (is_power_of_two && is_nonnegative && instr->op == OP_DIV) {
        put_immediate(selector, "srli", rd, dividend, __builtin_ctzll((uint64_t)divisor));
    } else if (is_power_of_two && is_nonnegative && fits_immediate(divisor - 1)) {
        put_immediate(selector, "andi", rd, dividend, divisor - 1);
    } else if (is_power_of_two && is_nonnegative) {
        put_binary(selector, "and", rd, dividend,
                   register_of(selector, ir_integer(IR_I64, divisor - 1)));
    } else if (instr->op == OP_DIV && divisor == 2) {
        halve(selector, rd, dividend);
    } else if (instr->op == OP_DIV && is_nonnegative && instr->result.type <= IR_I32 &&
               selector->hoist_to) {
        multiply_by_reciprocal(selector, rd, dividend, divisor);
    } else {
        return false;
    }
    return true;
}
