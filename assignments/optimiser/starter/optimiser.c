// An IR optimiser. So far it has one pass, which removes the checks that constants are sure to
// pass.
#include "ir.h"

static bool is_needless_check(const Instruction *instruction)
{
    if (instruction->operation != CHECK) {
        return false;
    }
    Operand index = instruction->operands.items[0];
    Operand length = instruction->operands.items[1];
    return index.kind == CONSTANT && length.kind == CONSTANT && index.integer >= 0 &&
           index.integer < length.integer;
}

static void remove_needless_checks(Block *block)
{
    int kept = 0;
    for (int i = 0; i < block->code.count; i++) {
        if (!is_needless_check(&block->code.items[i])) {
            block->code.items[kept++] = block->code.items[i];
        }
    }
    block->code.count = kept;
}

int main(int argc, char **argv)
{
    Program program = ir_read(read_input(argc, argv));
    for (int i = 0; i < program.functions.count; i++) {
        Function *function = &program.functions.items[i];
        for (int j = 0; j < function->blocks.count; j++) {
            remove_needless_checks(&function->blocks.items[j]);
        }
    }
    ir_write(&program);
    return 0;
}
