// Writes a program as IR text, on standard output.
#include "ir.h"

#include <inttypes.h>

static const char *constant_text(Operand constant)
{
    if (!is_real(constant.type)) {
        return format("%" PRId64, constant.integer);
    }
    const char *digits = format("%.17g", constant.real);
    return strpbrk(digits, ".en") ? digits : format("%s.0", digits);
}

static const char *operand_text(const Function *function, Operand operand)
{
    switch (operand.kind) {
    case VARIABLE:
        return function->variables.items[operand.index].name;
    case SLOT:
        return format("&%s", function->slots.items[operand.index].name);
    case GLOBAL:
        return format("@%s", operand.name);
    default:
        return format("%s:%s", constant_text(operand), type_names[operand.type]);
    }
}

static void write_instruction(const Function *function, const Instruction *instruction)
{
    static const char *const words[] = {[COPY] = "",          [NEGATE] = "neg ",
                                        [SQRT] = "sqrt ",     [CONVERT] = "convert ",
                                        [RETURN] = "return ", [UNREACHABLE] = "unreachable"};
    const Operands *operands = &instruction->operands;
    const char *first = operands->count > 0 ? operand_text(function, operands->items[0]) : "";
    const char *second = operands->count > 1 ? operand_text(function, operands->items[1]) : "";
    const char *memory =
        format("*(%s %c %d)", first, instruction->offset < 0 ? '-' : '+', abs(instruction->offset));
    const Block *blocks = function->blocks.items;
    printf("    ");
    if (instruction->result.kind != NONE) {
        printf("%s = ", operand_text(function, instruction->result));
    }
    switch (instruction->operation) {
    case LOAD:
        puts(memory);
        break;
    case STORE:
        printf("%s = %s\n", memory, second);
        break;
    case CHECK:
        printf("check %s < %s\n", first, second);
        break;
    case CALL:
        printf("call %s(", instruction->callee);
        for (int i = 0; i < operands->count; i++) {
            printf("%s%s", i > 0 ? ", " : "", operand_text(function, operands->items[i]));
        }
        puts(")");
        break;
    case GOTO:
        printf("goto %s\n", blocks[instruction->targets[0]].name);
        break;
    case IF:
        printf("if %s %s %s goto %s else %s\n", first, operator_symbols[instruction->condition],
               second, blocks[instruction->targets[0]].name, blocks[instruction->targets[1]].name);
        break;
    default:
        if (instruction->operation < COPY) {
            printf("%s %s %s\n", first, operator_symbols[instruction->operation], second);
        } else {
            printf("%s%s\n", words[instruction->operation], first);
        }
    }
}

static void write_function(const Function *function)
{
    const Storage *variables = function->variables.items;
    printf("\nfunction %s(", function->name);
    for (int i = 0; i < function->parameter_count; i++) {
        printf("%s%s: %s", i > 0 ? ", " : "", variables[i].name, type_names[variables[i].type]);
    }
    printf(")%s {\n", function->result == VOID ? "" : format(": %s", type_names[function->result]));
    for (int i = function->parameter_count; i < function->variables.count; i++) {
        printf("    var %s: %s\n", variables[i].name, type_names[variables[i].type]);
    }
    for (int i = 0; i < function->slots.count; i++) {
        const Storage *slot = &function->slots.items[i];
        printf("    slot %s: %s[%d]\n", slot->name, type_names[slot->type], slot->count);
    }
    for (int i = 0; i < function->blocks.count; i++) {
        const Block *block = &function->blocks.items[i];
        if (block->code.count > 0) { // so a pass removes a block by emptying it
            printf("%s:\n", block->name);
        }
        for (int j = 0; j < block->code.count; j++) {
            write_instruction(function, &block->code.items[j]);
        }
    }
    puts("}");
}

static void write_string(const String *string)
{
    printf("string %s = \"", string->name);
    for (int i = 0; i < string->size; i++) {
        unsigned char byte = string->bytes[i];
        printf(byte < ' ' || byte == 127 || byte == '"' || byte == '\\' ? "\\x%02x" : "%c", byte);
    }
    puts("\"");
}

static void write_global(const Storage *global)
{
    printf("global %s: %s[%d]", global->name, type_names[global->type], global->count);
    for (int i = 0; i < global->initial.count; i++) {
        Operand value = global->initial.items[i];
        printf("%s%s", i > 0 ? ", " : " = ",
               value.kind == GLOBAL ? format("@%s", value.name) : constant_text(value));
    }
    putchar('\n');
}

void ir_write(const Program *program)
{
    for (int i = 0; i < program->strings.count; i++) {
        write_string(&program->strings.items[i]);
    }
    for (int i = 0; i < program->globals.count; i++) {
        write_global(&program->globals.items[i]);
    }
    for (int i = 0; i < program->functions.count; i++) {
        write_function(&program->functions.items[i]);
    }
}
