// Writes the IR's text form. read.c is the inverse.
#include "base/text.h"
#include "ir/text.h"
#include "runtime/table.h"

#include <string.h>

enum {
    SITE_COLUMN = 44,
    LINE_WIDTH = 80,
};

static void write_constant(Buffer *out, Value value)
{
    if (value.kind == VALUE_GLOBAL) {
        buffer_printf(out, "@%s", value.global->name);
    } else if (value.kind == VALUE_REAL) {
        buffer_puts(out, text_from_real(out->arena, value.real, value.type == IR_F32));
    } else {
        buffer_put_integer(out, value.integer);
    }
}

void ir_write_value(Buffer *out, const Function *function, Value value)
{
    if (is_variable(value)) {
        buffer_puts(out, function->variables.items[value.index].name);
    } else if (value.kind == VALUE_SLOT) {
        buffer_printf(out, "&%s", function->slots.items[value.index].name);
    } else {
        write_constant(out, value);
    }
}

// For a place where nothing else tells a constant's type.
static void write_typed(Buffer *out, const Function *function, Value value)
{
    ir_write_value(out, function, value);
    if (is_number(value)) {
        buffer_printf(out, ":%s", ir_type_name(value.type));
    }
}

static void write_binary(Buffer *out, const Function *function, Opcode op, const Value *args)
{
    bool needs_type = is_comparison(op) && is_number(args[1]);
    (needs_type ? write_typed : ir_write_value)(out, function, args[0]);
    buffer_printf(out, " %s ", opcode_info[op].symbol);
    ir_write_value(out, function, args[1]);
}

static void write_memory(Buffer *out, const Function *function, const Instr *instr)
{
    buffer_puts(out, instr->offset ? "*(" : "*");
    ir_write_value(out, function, instr->args[0]);
    if (instr->offset) {
        int64_t offset = instr->offset;
        buffer_puts(out, offset < 0 ? " - " : " + ");
        buffer_put_integer(out, offset < 0 ? -offset : offset);
        buffer_putc(out, ')');
    }
}

static void write_arguments(Buffer *out, const Function *function, const Instr *instr)
{
    buffer_putc(out, '(');
    for (size_t i = 0; i < instr->arg_count; i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        if (instr->op == OP_PHI) {
            buffer_printf(out, "%s: ", instr->sources[i]->name);
        }
        ir_write_value(out, function, instr->args[i]);
    }
    buffer_putc(out, ')');
}

// The instructions that start with their opcode's name.
static void write_named(Buffer *out, const Function *function, const Instr *instr)
{
    buffer_puts(out, opcode_info[instr->op].name);
    if (is_call(instr)) {
        buffer_printf(out, " %s", instr->callee ? instr->callee->name : instr->runtime->name);
    }
    if (is_call(instr) || instr->op == OP_PHI) {
        write_arguments(out, function, instr);
    } else if (instr->op == OP_JUMP) {
        buffer_printf(out, " %s", instr->targets[0]->name);
    } else if (instr->op == OP_BRANCH) {
        buffer_putc(out, ' ');
        write_binary(out, function, instr->condition, instr->args);
        buffer_printf(out, " goto %s else %s", instr->targets[0]->name, instr->targets[1]->name);
    } else if (instr->op == OP_CHECK) {
        buffer_putc(out, ' ');
        ir_write_value(out, function, instr->args[0]);
        buffer_puts(out, " < ");
        ir_write_value(out, function, instr->args[1]);
    } else if (instr->arg_count > 0) {
        bool changes_type = instr->op == OP_CONVERT || instr->op == OP_BITCAST;
        buffer_putc(out, ' ');
        (changes_type ? write_typed : ir_write_value)(out, function, instr->args[0]);
    }
}

void ir_write_instr(Buffer *out, const Function *function, const Instr *instr)
{
    if (is_variable(instr->result)) {
        ir_write_value(out, function, instr->result);
        buffer_puts(out, " = ");
    }
    if (opcode_info[instr->op].symbol) {
        write_binary(out, function, instr->op, instr->args);
    } else if (instr->op == OP_COPY || (instr->op == OP_NEG && is_variable(instr->args[0]))) {
        buffer_puts(out, instr->op == OP_NEG ? "-" : "");
        ir_write_value(out, function, instr->args[0]);
    } else if (instr->op == OP_LOAD) {
        write_memory(out, function, instr);
    } else if (instr->op == OP_STORE) {
        write_memory(out, function, instr);
        buffer_puts(out, " = ");
        write_typed(out, function, instr->args[1]);
    } else {
        write_named(out, function, instr);
    }
}

void ir_write_signature(Buffer *out, const Function *function)
{
    buffer_printf(out, "function %s(", function->name);
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Variable *parameter = &function->variables.items[function->parameters.items[i].index];
        buffer_printf(out, "%s%s: %s", i > 0 ? ", " : "", parameter->name,
                      ir_type_name(parameter->type));
    }
    buffer_putc(out, ')');
    if (function->result != IR_VOID) {
        buffer_printf(out, ": %s", ir_type_name(function->result));
    }
}

// Passes leave variables and slots behind that nothing mentions any more; those are not declared.
static void find_mentioned(const Function *function, bool *variables, bool *slots)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            for (size_t j = 0; j <= instr->arg_count; j++) {
                Value value = j < instr->arg_count ? instr->args[j] : instr->result;
                if (is_variable(value) || value.kind == VALUE_SLOT) {
                    (is_variable(value) ? variables : slots)[value.index] = true;
                }
            }
        }
    }
    for (size_t i = 0; i < function->parameters.count; i++) {
        variables[function->parameters.items[i].index] = false;
    }
}

static void write_variables(Buffer *out, const Function *function, const bool *wanted, IrType type)
{
    size_t line_start = out->length;
    for (size_t i = 0; i < function->variables.count; i++) {
        const Variable *variable = &function->variables.items[i];
        if (!wanted[i] || variable->type != type) {
            continue;
        }
        if (out->length - line_start > LINE_WIDTH) {
            buffer_printf(out, ": %s\n", ir_type_name(type));
            line_start = out->length;
        }
        buffer_puts(out, out->length == line_start ? "    var " : ", ");
        buffer_puts(out, variable->name);
    }
    if (out->length > line_start) {
        buffer_printf(out, ": %s\n", ir_type_name(type));
    }
}

static void write_declarations(Buffer *out, const Function *function)
{
    bool *variables = NEW_ARRAY(out->arena, bool, function->variables.count);
    bool *slots = NEW_ARRAY(out->arena, bool, function->slots.count);
    find_mentioned(function, variables, slots);
    for (IrType type = IR_I8; type < IR_TYPE_COUNT; type++) {
        write_variables(out, function, variables, type);
    }
    for (size_t i = 0; i < function->slots.count; i++) {
        const Slot *slot = &function->slots.items[i];
        if (slots[i]) {
            buffer_printf(out, "    slot %s: %s[%zu]\n", slot->name, ir_type_name(slot->element),
                          slot->count);
        }
    }
}

static void write_site(Buffer *out, const Module *module, Site site, size_t column)
{
    buffer_repeat(out, ' ', column + 2 < SITE_COLUMN ? SITE_COLUMN - column : 2);
    buffer_printf(out, "[line %u", site.line);
    if (site.file > 0) {
        buffer_puts(out, " in ");
        text_quote(out, module->files.items[site.file], strlen(module->files.items[site.file]));
    }
    buffer_putc(out, ']');
}

void ir_write_function(Buffer *out, const Function *function)
{
    buffer_puts(out, function->is_ssa ? "ssa " : "");
    ir_write_signature(out, function);
    buffer_puts(out, " {\n");
    write_declarations(out, function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        buffer_printf(out, "%s:\n", function->blocks.items[i]->name);
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            size_t line_start = out->length;
            buffer_puts(out, "    ");
            ir_write_instr(out, function, instr);
            if (instr_may_fail(instr) && instr->site.line > 0) {
                write_site(out, function->module, instr->site, out->length - line_start);
            }
            buffer_putc(out, '\n');
        }
    }
    buffer_puts(out, "}\n");
}

void ir_write_global(Buffer *out, const Global *global)
{
    if (global->string) {
        buffer_printf(out, "string %s = ", global->name);
        text_quote(out, global->string, global->string_length);
    } else {
        buffer_printf(out, "global %s: %s", global->name, ir_type_name(global->element));
        if (global->count != 1) {
            buffer_printf(out, "[%zu]", global->count);
        }
    }
    for (size_t i = 0; i < global->initial.count; i++) {
        buffer_puts(out, i > 0 ? ", " : " = ");
        write_constant(out, global->initial.items[i]);
    }
    buffer_putc(out, '\n');
}

void ir_write_module(Buffer *out, const Module *module)
{
    if (module->files.count > 0) {
        buffer_puts(out, "source ");
        text_quote(out, module->files.items[0], strlen(module->files.items[0]));
        buffer_puts(out, module->globals.count > 0 ? "\n\n" : "\n");
    }
    for (size_t i = 0; i < module->globals.count; i++) {
        ir_write_global(out, module->globals.items[i]);
    }
    for (size_t i = 0; i < module->functions.count; i++) {
        buffer_putc(out, '\n');
        ir_write_function(out, module->functions.items[i]);
    }
}
