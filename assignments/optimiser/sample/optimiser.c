// The sample student's optimiser. It finds what each instruction has already computed on every path
// (available expressions), which gives constant and copy propagation and common subexpressions at
// once. It then folds, removes dead code and joins blocks, a few times over.
#include "ir.h"

enum {
    ROUNDS = 6
};

// Instructions that have run, and would do the same if they ran again.
typedef struct {
    LIST(Instruction) known;
    bool is_reached;
} Facts;

static bool same_operand(Operand left, Operand right)
{
    return left.kind == right.kind && left.type == right.type && left.index == right.index &&
           left.integer == right.integer && left.real == right.real &&
           (left.kind != GLOBAL || equal(left.name, right.name));
}

static bool same_value(const Instruction *left, const Instruction *right)
{
    bool same = left->operation == right->operation && left->offset == right->offset &&
                left->result.type == right->result.type;
    for (int i = 0; same && i < left->operands.count; i++) {
        same = same_operand(left->operands.items[i], right->operands.items[i]);
    }
    return same;
}

static bool reads(const Instruction *instruction, Operand variable)
{
    for (int i = 0; i < instruction->operands.count; i++) {
        if (same_operand(instruction->operands.items[i], variable)) {
            return true;
        }
    }
    return false;
}

static void learn(Facts *facts, const Instruction *done)
{
    bool writes_memory = done->operation == STORE || done->operation == CALL;
    Facts kept = {.is_reached = true};
    for (int i = 0; i < facts->known.count; i++) {
        const Instruction *fact = &facts->known.items[i];
        bool is_stale = done->result.kind == VARIABLE &&
                        (same_operand(fact->result, done->result) || reads(fact, done->result));
        if (!is_stale && !(writes_memory && fact->operation == LOAD)) {
            APPEND(&kept.known, *fact);
        }
    }
    if (!writes_memory && done->operation < GOTO && !reads(done, done->result)) {
        APPEND(&kept.known, *done);
    }
    *facts = kept;
}

// Keeps in `facts` only what `other` knows too. Says whether that changed anything.
static bool meet(Facts *facts, const Facts *other)
{
    if (!facts->is_reached) {
        *facts = *other;
        return true;
    }
    Facts common = {.is_reached = true};
    for (int i = 0; i < facts->known.count; i++) {
        const Instruction *fact = &facts->known.items[i];
        for (int j = 0; j < other->known.count; j++) {
            if (same_value(fact, &other->known.items[j]) &&
                same_operand(fact->result, other->known.items[j].result)) {
                APPEND(&common.known, *fact);
                break;
            }
        }
    }
    bool changed = common.known.count != facts->known.count;
    *facts = common;
    return changed;
}

static Instruction *last_of(const Block *block)
{
    return &block->code.items[block->code.count - 1];
}

// What is known at the start of each block.
static Facts *find_facts(const Function *function)
{
    Facts *entries = allocate(function->blocks.count * sizeof *entries);
    entries[0].is_reached = true;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < function->blocks.count; i++) {
            const Block *block = &function->blocks.items[i];
            Facts facts = entries[i];
            for (int j = 0; facts.is_reached && j < block->code.count; j++) {
                learn(&facts, &block->code.items[j]);
            }
            for (int j = 0; facts.is_reached && j < target_count(last_of(block)); j++) {
                changed |= meet(&entries[last_of(block)->targets[j]], &facts);
            }
        }
    }
    return entries;
}

static void become_copy(Instruction *instruction, Operand value)
{
    *instruction = (Instruction){.operation = COPY, .result = instruction->result};
    APPEND(&instruction->operands, value);
}

static Operand integer(Type type, uint64_t bits)
{
    int unused_bits = 64 - 8 * size_of(type);
    return (Operand){
        .kind = CONSTANT, .type = type, .integer = (int64_t)(bits << unused_bits) >> unused_bits};
}

static bool is_integer(Operand operand)
{
    return operand.kind == CONSTANT && operand.type <= I64;
}

static uint64_t evaluate(Operation operation, int64_t left, int64_t right)
{
    uint64_t bits = left;
    const uint64_t results[] = {bits + right,
                                bits - right,
                                bits * right,
                                right == -1 ? -bits : (uint64_t)(right ? left / right : 0),
                                right && right != -1 ? left % right : 0,
                                left == right,
                                left != right,
                                left<right, left <= right, left>
                                    right,
                                left >= right,
                                [NEGATE] = -bits,
                                [CONVERT] = bits};
    return results[operation];
}

static bool may_fail(const Instruction *instruction)
{
    const Operand *operands = instruction->operands.items;
    if (instruction->operands.count != 2) {
        return false;
    }
    if (instruction->operation == CHECK) {
        return !is_integer(operands[0]) || !is_integer(operands[1]) || operands[0].integer < 0 ||
               operands[0].integer >= operands[1].integer;
    }
    bool divides = instruction->operation == DIVIDE || instruction->operation == REMAINDER;
    return divides && !is_real(operands[1].type) && operands[1].integer == 0;
}

static void fold(Instruction *instruction)
{
    Operation operation = instruction->operation;
    if (instruction->operands.count == 0 || operation == COPY ||
        (operation > CONVERT && operation != IF) || may_fail(instruction)) {
        return;
    }
    Operand left = instruction->operands.items[0];
    Operand right = instruction->operands.items[instruction->operands.count - 1];
    if (is_integer(left) && is_integer(right) && operation == IF) {
        bool holds = evaluate(instruction->condition, left.integer, right.integer);
        *instruction = (Instruction){.operation = GOTO, .targets = {instruction->targets[!holds]}};
    } else if (is_integer(left) && is_integer(right) && instruction->result.type <= I64) {
        become_copy(instruction, integer(instruction->result.type,
                                         evaluate(operation, left.integer, right.integer)));
    } else if (is_integer(right) && operation <= DIVIDE &&
               right.integer == (operation > SUBTRACT)) {
        become_copy(instruction, left);
    } else if (is_integer(right) && operation == MULTIPLY && right.integer == 0) {
        become_copy(instruction, right);
    }
}

// False if the instruction is not needed at all.
static bool simplify(Instruction *instruction, const Facts *facts)
{
    Operands operands = {0};
    for (int i = 0; i < instruction->operands.count; i++) {
        Operand operand = instruction->operands.items[i];
        for (int j = 0; j < facts->known.count; j++) {
            const Instruction *fact = &facts->known.items[j];
            if (fact->operation == COPY && same_operand(fact->result, operand)) {
                operand = fact->operands.items[0];
            }
        }
        APPEND(&operands, operand);
    }
    instruction->operands = operands;
    fold(instruction);
    for (int i = 0; instruction->operation != COPY && i < facts->known.count; i++) {
        if (same_value(instruction, &facts->known.items[i])) {
            if (instruction->operation == CHECK) {
                return false;
            }
            become_copy(instruction, facts->known.items[i].result);
        }
    }
    return instruction->operation != COPY || !reads(instruction, instruction->result);
}

static void propagate(Function *function)
{
    Facts *entries = find_facts(function);
    for (int i = 0; i < function->blocks.count; i++) {
        Block *block = &function->blocks.items[i];
        int kept = 0;
        for (int j = 0; entries[i].is_reached && j < block->code.count; j++) {
            Instruction instruction = block->code.items[j];
            if (simplify(&instruction, &entries[i])) {
                learn(&entries[i], &instruction);
                block->code.items[kept++] = instruction;
            }
        }
        block->code.count = kept;
    }
}

static bool has_effect(const Instruction *instruction)
{
    return instruction->operation == STORE || instruction->operation >= CALL ||
           may_fail(instruction);
}

// Marks what is read by an instruction that matters. Says whether it marked anything new.
static bool mark_needed(const Instruction *instruction, bool *is_needed)
{
    bool marked = false;
    bool matters = has_effect(instruction) ||
                   (instruction->result.kind == VARIABLE && is_needed[instruction->result.index]);
    for (int i = 0; matters && i < instruction->operands.count; i++) {
        Operand operand = instruction->operands.items[i];
        if (operand.kind == VARIABLE && !is_needed[operand.index]) {
            is_needed[operand.index] = marked = true;
        }
    }
    return marked;
}

static void remove_dead_code(Function *function)
{
    bool *is_needed = allocate(function->variables.count);
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < function->blocks.count; i++) {
            for (int j = function->blocks.items[i].code.count - 1; j >= 0; j--) {
                changed |= mark_needed(&function->blocks.items[i].code.items[j], is_needed);
            }
        }
    }
    for (int i = 0; i < function->blocks.count; i++) {
        Block *block = &function->blocks.items[i];
        int kept = 0;
        for (int j = 0; j < block->code.count; j++) {
            const Instruction *instruction = &block->code.items[j];
            if (has_effect(instruction) ||
                (instruction->result.kind == VARIABLE && is_needed[instruction->result.index])) {
                block->code.items[kept++] = *instruction;
            }
        }
        block->code.count = kept;
    }
}

// Replaces a jump to a short block with a copy of that block.
static void join_blocks(Function *function)
{
    for (int i = 0; i < function->blocks.count; i++) {
        Block *block = &function->blocks.items[i];
        if (block->code.count == 0 || last_of(block)->operation != GOTO) {
            continue;
        }
        const Block *next = &function->blocks.items[last_of(block)->targets[0]];
        if (next != block && next->code.count <= 4) {
            block->code.count--;
            for (int j = 0; j < next->code.count; j++) {
                APPEND(&block->code, next->code.items[j]);
            }
        }
    }
}

int main(int argc, char **argv)
{
    Program program = ir_read(read_input(argc, argv));
    for (int i = 0; i < program.functions.count; i++) {
        for (int round = 0; round < ROUNDS; round++) {
            propagate(&program.functions.items[i]);
            remove_dead_code(&program.functions.items[i]);
            join_blocks(&program.functions.items[i]);
        }
    }
    ir_write(&program);
    return 0;
}
