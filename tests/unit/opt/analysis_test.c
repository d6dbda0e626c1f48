// The analyses against their definitions, on random input.
#include "analysis/cfg.h"
#include "analysis/interval.h"
#include "analysis/liveness.h"
#include "analysis/loops.h"
#include "base/random.h"
#include "ir/builder.h"
#include "ir/evaluate.h"
#include "tests/support/unit.h"

enum {
    BLOCKS = 14,
    VARIABLES = 4,
};

// Any graph at all, loops with several entries included.
static Function *random_function(Random *random)
{
    Function *function =
        module_add_function(module_new(test_arena, NEW(test_arena, Sources)), "f", IR_VOID);
    Builder builder = builder_new(function);
    Block *blocks[BLOCKS];
    Value variables[VARIABLES];
    for (size_t i = 0; i < BLOCKS; i++) {
        blocks[i] = build_new_block(&builder, "block");
        variables[i % VARIABLES] = i < VARIABLES ? function_add_variable(function, "x", IR_I32, 0)
                                                 : variables[i % VARIABLES];
    }
    for (size_t i = 0; i < BLOCKS; i++) {
        build_start_block(&builder, blocks[i]);
        build_copy(&builder, variables[random_below(random, VARIABLES)],
                   variables[random_below(random, VARIABLES)]);
        if (random_chance(random, 60)) {
            build_branch_if(&builder, ir_integer(IR_I8, 1), blocks[(i + 1) % BLOCKS],
                            blocks[random_below(random, BLOCKS)]);
        }
    }
    builder_finish(&builder);
    return function;
}

static bool reaches(const Block *from, const Block *to, const Block *avoided, uint32_t *seen)
{
    if (from == avoided || (*seen >> from->index & 1)) {
        return false;
    }
    *seen |= 1U << from->index;
    bool found = from == to;
    for (size_t i = 0; i < successor_count(from) && !found; i++) {
        found = reaches(successor(from, i), to, avoided, seen);
    }
    return found;
}

TEST_EACH(dominators_and_loops_match_their_definitions, 40)
{
    Function *function = random_function(&(Random){(uint64_t)_i});
    Dominators dominators = dominators_find(test_arena, function);
    Loops loops = loops_find(test_arena, function, &dominators);
    for (size_t i = 0; i < function->blocks.count; i++) {
        const Block *block = function->blocks.items[i];
        for (size_t j = 0; j < function->blocks.count; j++) {
            const Block *above = function->blocks.items[j];
            ck_assert(dominates(&dominators, above, block) ==
                      !reaches(function->blocks.items[0], block, above, &(uint32_t){0}));
        }
        for (size_t j = 0; j < loops.list.count; j++) {
            const Loop *loop = loops.list.items[j];
            bool is_inside = block == loop->header;
            for (size_t k = 0; k < loop->latches.count; k++) {
                is_inside |= reaches(block, loop->latches.items[k], loop->header, &(uint32_t){0});
            }
            ck_assert(loop_contains(&loops, loop, block) == is_inside);
        }
    }
}

static bool is_read_from(const Block *block, size_t variable, uint32_t *seen)
{
    if (*seen >> block->index & 1) {
        return false;
    }
    *seen |= 1U << block->index;
    const Instr *copy = block->first;
    if (copy->op == OP_COPY &&
        (copy->args[0].index == variable || copy->result.index == variable)) {
        return copy->args[0].index == variable;
    }
    bool found = false;
    for (size_t i = 0; i < successor_count(block); i++) {
        found |= is_read_from(successor(block, i), variable, seen);
    }
    return found;
}

TEST_EACH(liveness_matches_its_definition, 40)
{
    Function *function = random_function(&(Random){(uint64_t)_i});
    Liveness liveness = liveness_find(test_arena, function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        size_t count = 0;
        for (size_t variable = 0; variable < VARIABLES; variable++) {
            if (is_read_from(function->blocks.items[i], variable, &(uint32_t){0})) {
                ck_assert(count < liveness.live_in[i].count &&
                          liveness.live_in[i].items[count++] == variable);
            }
        }
        ck_assert_uint_eq(liveness.live_in[i].count, count);
    }
}

// Small, or near an end of the type.
static int64_t edgy_number(Random *random, IrType type)
{
    uint64_t near = (uint64_t)(random_chance(random, 70) ? 0 : interval_of_type(type).high);
    return ir_wrap(type, near + (uint64_t)random_between(random, -40, 40));
}

static Interval interval_around(Random *random, IrType type, int64_t value)
{
    int64_t other = random_chance(random, 30) ? value : edgy_number(random, type);
    return (Interval){MIN(value, other), MAX(value, other)};
}

TEST_EACH(an_interval_holds_every_value_that_can_occur, OP_UGE - OP_ADD + 1)
{
    Random random = {(uint64_t)_i};
    Opcode op = (Opcode)(OP_ADD + _i);
    size_t misses = 0;
    for (int trial = 0; trial < 20000; trial++) {
        IrType type =
            (IrType)random_between(&random, op >= OP_SHL && op <= OP_USHR ? IR_I32 : IR_I8, IR_I64);
        int64_t left = edgy_number(&random, type);
        int64_t right = edgy_number(&random, type);
        Interval lefts = interval_around(&random, type, left);
        Interval rights = interval_around(&random, type, right);
        if ((op == OP_DIV || op == OP_REM) && right == 0) {
            continue;
        }
        int64_t result = ir_evaluate(op, type, type, left, right);
        bool is_exact;
        if (!is_comparison(op)) {
            misses += !interval_within((Interval){result, result},
                                       interval_evaluate(op, type, lefts, rights, &is_exact));
        } else if (result) {
            misses += !interval_within((Interval){left, left}, interval_assume(op, lefts, rights));
        }
    }
    ck_assert_uint_eq(misses, 0);
}
