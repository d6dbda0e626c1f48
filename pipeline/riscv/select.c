// Instruction selection: each IR instruction becomes a few machine instructions on virtual
// registers. This file does the blocks, memory and branches.
#include "analysis/cfg.h"
#include "riscv/selector.h"

void put(Selector *selector, MachineInstr instr)
{
    instr.origin = selector->origin;
    vec_push(selector->function->arena, &selector->block->code, instr);
}

void put_move(Selector *selector, Register to, Register from)
{
    put(selector, move_instr(selector->function, to, from));
}

static Register put_result(Selector *selector, MachineInstr instr)
{
    instr.rd = instr.rd ? instr.rd : new_virtual(selector->function, false);
    put(selector, instr);
    return instr.rd;
}

Register put_unary(Selector *selector, const char *mnemonic, Register rd, Register rs1)
{
    return put_result(selector, (MachineInstr){FORM_UNARY, rd, rs1, .mnemonic = mnemonic});
}

Register put_binary(Selector *selector, const char *mnemonic, Register rd, Register rs1,
                    Register rs2)
{
    return put_result(selector, (MachineInstr){FORM_BINARY, rd, rs1, rs2, .mnemonic = mnemonic});
}

Register put_immediate(Selector *selector, const char *mnemonic, Register rd, Register rs1,
                       int64_t immediate)
{
    return put_result(selector, (MachineInstr){FORM_IMMEDIATE, rd, rs1, .mnemonic = mnemonic,
                                               .immediate = immediate});
}

// A branch cannot hold a constant, but zero is a register: x < 1 is x <= 0, and so on.
static void prefer_zero(Opcode *condition, Value *right)
{
    static const struct {
        Opcode from;
        int constant;
        Opcode to;
    } rules[] = {{OP_LT, 1, OP_LE}, {OP_GE, 1, OP_GT}, {OP_GT, -1, OP_GE}, {OP_LE, -1, OP_LT}};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (*condition == rules[i].from && is_integer_equal(*right, rules[i].constant)) {
            *condition = rules[i].to;
            right->integer = 0;
        }
    }
}

static void select_branch(Selector *selector, const Instr *instr)
{
    static const char *const mnemonics[] = {
        [OP_EQ] = "beq", [OP_NE] = "bne", [OP_LT] = "blt",   [OP_GE] = "bge",
        [OP_GT] = "bgt", [OP_LE] = "ble", [OP_ULT] = "bltu", [OP_UGE] = "bgeu"};
    Opcode condition = instr->condition;
    MachineInstr branch = {.form = FORM_BRANCH};
    if (ir_type_is_real(instr->args[0].type)) {
        branch.rs1 = put_real_comparison(selector, condition, ZERO, instr->args);
        condition = condition == OP_NE ? OP_EQ : OP_NE;
    } else {
        Value right = instr->args[1];
        if (selector->optimise) {
            prefer_zero(&condition, &right);
        }
        branch.rs1 = register_of(selector, instr->args[0]);
        branch.rs2 = register_of(selector, right);
    }
    branch.mnemonic = mnemonics[condition];
    put(selector, branch);
}

static void select_store(Selector *selector, const Instr *instr)
{
    Value value = instr->args[1];
    if (value.kind == VALUE_REAL && value.integer == 0) { // +0.0 is all zero bits
        value = ir_integer(value.type == IR_F32 ? IR_I32 : IR_I64, 0);
    }
    MachineInstr store = {FORM_STORE, .rs2 = register_of(selector, value),
                          .mnemonic = store_mnemonic(value.type)};
    put_memory(selector, store, instr->args[0], instr->offset);
}

static void select_check(Selector *selector, const Instr *instr)
{
    Register index = register_of(selector, instr->args[0]);
    Register length = register_of(selector, instr->args[1]);
    // Unsigned, a negative index is a huge one, so one comparison does for both ends.
    put(selector, (MachineInstr){FORM_GUARD, ZERO, index, length, .mnemonic = "bgeu"});
}

static void select_instr(Selector *selector, const Instr *instr)
{
    selector->origin = instr;
    switch (instr->op) {
    case OP_COPY:
        put_value(selector, register_of(selector, instr->result), instr->args[0]);
        break;
    case OP_LOAD: {
        MachineInstr load = {FORM_LOAD, register_of(selector, instr->result),
                             .mnemonic = load_mnemonic(instr->result.type)};
        put_memory(selector, load, instr->args[0], instr->offset);
        break;
    }
    case OP_STORE:
        select_store(selector, instr);
        break;
    case OP_CHECK:
        select_check(selector, instr);
        break;
    case OP_CALL:
    case OP_TAILCALL:
        select_call(selector, instr);
        break;
    case OP_JUMP:
        put(selector, (MachineInstr){FORM_JUMP, .mnemonic = "j"});
        break;
    case OP_BRANCH:
        select_branch(selector, instr);
        break;
    case OP_RETURN:
        select_return(selector, instr);
        break;
    case OP_UNREACHABLE:
        put(selector, (MachineInstr){FORM_TRAP, .mnemonic = "unimp"});
        break;
    default:
        select_arithmetic(selector, instr);
        break;
    }
}

// A loop's constants are made once, before it. Going out through the loops around it saves a little
// more, but ties up registers, so that stops at a large one.
static const Block *hoisting_place(const Selector *selector, const Block *block)
{
    enum {
        LARGE_LOOP_BLOCKS = 48
    };
    const Loop *loop = selector->loops.innermost[block->index];
    if (!selector->optimise || !loop || loop_is_huge(loop) ||
        selector->blocks[block->index]->is_cold) {
        return NULL;
    }
    while (loop->parent && loop->parent->blocks.count <= LARGE_LOOP_BLOCKS) {
        loop = loop->parent;
    }
    return selector->dominators.immediate[loop->header->index];
}

static void make_blocks(Selector *selector, const BlockVec *order, const bool *is_cold)
{
    MachineFunction *function = selector->function;
    for (size_t i = 0; i < order->count; i++) {
        const Block *block = order->items[i];
        MachineBlock *made = new_machine_block(function, block->name);
        made->is_cold = is_cold[block->index];
        // The usual guess: each loop runs about ten times.
        for (uint32_t depth = MIN(loop_depth(&selector->loops, block), 12); depth > 0; depth--) {
            made->frequency *= 10;
        }
        made->frequency /= made->is_cold ? 1000 : 1;
        selector->blocks[block->index] = made;
        vec_push(function->arena, &function->blocks, made);
    }
}

static void select_block(Selector *selector, const Block *block, const Block *previous)
{
    selector->block = selector->blocks[block->index];
    selector->hoist_to = hoisting_place(selector, block);
    if (block->predecessors.count != 1 || block->predecessors.items[0] != previous) {
        selector->recent.count = 0;
    }
    if (!previous) {
        select_parameters(selector);
    }
    FOR_EACH_INSTR (instr, block) {
        select_instr(selector, instr);
    }
    selector->block->successor_count = successor_count(block);
    for (size_t i = 0; i < successor_count(block); i++) {
        selector->block->successors[i] = selector->blocks[successor(block, i)->index];
    }
}

void select_instructions(MachineFunction *function)
{
    Arena *arena = function->arena;
    Function *ir = function->function;
    cfg_remove_unreachable(ir);
    Selector selector = {.function = function,
                         .optimise = function->assembly->level > 0,
                         .dominators = dominators_find(arena, ir),
                         .blocks = NEW_ARRAY(arena, MachineBlock *, ir->blocks.count),
                         .registers = NEW_ARRAY(arena, Register, ir->variables.count),
                         .hoisted = NEW_ARRAY(arena, MachineCode, ir->blocks.count)};
    selector.loops = loops_find(arena, ir, &selector.dominators);
    bool *is_cold = NEW_ARRAY(arena, bool, ir->blocks.count);
    BlockVec order =
        selector.optimise ? order_blocks(arena, ir, &selector.loops, is_cold) : ir->blocks;
    make_blocks(&selector, &order, is_cold);
    for (size_t i = 0; i < order.count; i++) {
        select_block(&selector, order.items[i], i > 0 ? order.items[i - 1] : NULL);
    }
    for (size_t i = 0; i < ir->blocks.count; i++) {
        MachineCode *code = &selector.blocks[i]->code;
        MachineInstr last = vec_pop(code);
        for (size_t j = 0; j < selector.hoisted[i].count; j++) {
            vec_push(arena, code, selector.hoisted[i].items[j]);
        }
        vec_push(arena, code, last);
    }
}
