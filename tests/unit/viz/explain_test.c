// Assembly in plain words.
#include "riscv/backend.h"
#include "tests/support/unit.h"

static const struct {
    const char *line, *meaning;
} cases[] = {
    {"    sub     a0, a1, zero # why, though", "Subtract 0 from a1, and put the difference in a0."},
    {"loop:\tBLT t0,t1,loop", "If t0 is less than t1, continue at loop."},
    {"addi sp, sp, -48", "Make room for 48 bytes on the stack, by moving sp down."},
    {"sd ra, -8(s0)", "Store the 8 bytes of ra at the address s0 − 8."},
    {"ld a0, 0(t0)", "Load the 8 bytes at the address t0 into a0."},
    {"fld fa0, half, t6", "Load the 64-bit float at half into fa0."},
    {"addi a0, a0, %lo(table)",
     "Add a0 and the lower part of the address of table, and put the sum in a0."},
    {"fmul.s ft0, ft1, ft2", "Multiply ft1 by ft2, and put the product, a 32-bit float, in ft0."},
    {"fcvt.w.d a0, fa0, rtz",
     "Convert fa0 from a 64-bit float to a 32-bit integer, and put it in a0. Round towards zero."},
    {"fmv.x.d a0, fa0", "Copy the bits of the float fa0, unchanged, into the integer register a0."},
    {"", NULL},
    {"main:", NULL},
    {".globl main", NULL},
    {"# add a0, a1, a2", NULL},
    {"add a0, a1", NULL},
    {"add a, b, c, d, e, f, g", NULL},
    {"fadd.* a, b, c", NULL},
    {"fadd.q ft0, ft1, ft2", NULL},
};

TEST_EACH(lines_are_explained_or_passed_over, COUNT_OF(cases))
{
    ck_assert_pstr_eq(riscv_explain(test_arena, cases[_i].line), cases[_i].meaning);
}
