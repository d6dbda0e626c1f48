// A RISC-V back end. So far it knows `return`, and calls whose arguments are integer constants.
#include "ir.h"

#include <inttypes.h>

static void emit_call(const Instruction *call)
{
    for (int i = 0; i < call->operands.count; i++) {
        Operand argument = call->operands.items[i];
        if (argument.kind != CONSTANT || is_real(argument.type)) {
            give_up("to do: an argument that is not an integer constant");
        }
        printf("    li a%d, %" PRId64 "\n", i, argument.integer);
    }
    printf("    call %s\n", call->callee);
}

static void emit_instruction(const Instruction *instruction)
{
    switch (instruction->operation) {
    case CALL:
        emit_call(instruction);
        break;
    case RETURN:
        puts("    li a0, 0\n    ld ra, 8(sp)\n    addi sp, sp, 16\n    ret");
        break;
    default:
        give_up("to do: operation %d of ir.h", instruction->operation);
    }
}

static void emit_function(const Function *function)
{
    printf("%s:\n    addi sp, sp, -16\n    sd ra, 8(sp)\n", function->name);
    for (int i = 0; i < function->blocks.count; i++) {
        const Block *block = &function->blocks.items[i];
        for (int j = 0; j < block->code.count; j++) {
            emit_instruction(&block->code.items[j]);
        }
    }
}

int main(int argc, char **argv)
{
    Program program = ir_read(read_input(argc, argv));
    puts("    .text\n    .globl main");
    for (int i = 0; i < program.functions.count; i++) {
        emit_function(&program.functions.items[i]);
    }
    return 0;
}
