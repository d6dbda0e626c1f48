// Writes the IR as XML. Each instruction carries its text form too, for people; readers ignore it.
#include "xml/ir_xml.h"

#include "base/text.h"
#include "ir/text.h"
#include "runtime/table.h"

const char *value_kind_name(ValueKind kind)
{
    static const char *const names[] = {
        [VALUE_NONE] = "none", [VALUE_VARIABLE] = "variable", [VALUE_INTEGER] = "integer",
        [VALUE_REAL] = "real", [VALUE_GLOBAL] = "global",     [VALUE_SLOT] = "slot",
    };
    return names[kind];
}

static void write_operand(XmlWriter *writer, Arena *arena, const Function *function, Value value,
                          const Block *from)
{
    xml_open(writer, "operand");
    xml_text(writer, "kind", value_kind_name(value.kind));
    xml_text(writer, "type", ir_type_name(value.type));
    if (value.kind == VALUE_INTEGER) {
        xml_number(writer, "value", value.integer);
    } else if (value.kind == VALUE_REAL) {
        xml_text(writer, "value", text_from_real(arena, value.real, value.type == IR_F32));
    } else if (value.kind == VALUE_GLOBAL) {
        xml_text(writer, "value", value.global->name);
    } else if (function) {
        xml_text(writer, "value",
                 value.kind == VALUE_SLOT ? function->slots.items[value.index].name
                                          : function->variables.items[value.index].name);
    }
    xml_text(writer, "from", from ? from->name : NULL);
    xml_close(writer);
}

static void write_place(XmlWriter *writer, Site site, Span span)
{
    xml_id(writer, "site", site.line);
    xml_id(writer, "site-source", site.file);
    xml_span(writer, span);
}

void ir_xml_write_instr(XmlWriter *writer, Arena *arena, const Function *function,
                        const Instr *instr)
{
    Buffer text = buffer_new(arena);
    ir_write_instr(&text, function, instr);
    xml_open(writer, "instruction");
    xml_id(writer, "id", instr->id);
    xml_text(writer, "op", opcode_info[instr->op].name);
    if (is_variable(instr->result)) {
        xml_text(writer, "result", function->variables.items[instr->result.index].name);
    }
    if (instr->op == OP_BRANCH) {
        xml_text(writer, "condition", opcode_info[instr->condition].name);
    } else if (is_call(instr)) {
        xml_text(writer, "callee", instr->callee ? instr->callee->name : instr->runtime->name);
    } else if ((instr->op == OP_LOAD || instr->op == OP_STORE) && instr->offset != 0) {
        xml_number(writer, "offset", instr->offset);
    }
    xml_text(writer, "text", text.data);
    write_place(writer, instr->site, instr->span);
    for (size_t i = 0; i < instr->arg_count; i++) {
        write_operand(writer, arena, function, instr->args[i],
                      instr->op == OP_PHI ? instr->sources[i] : NULL);
    }
    for (size_t i = 0; instr == instr->block->last && i < successor_count(instr->block); i++) {
        xml_leaf(writer, "target", "block", instr->targets[i]->name);
    }
    xml_close(writer);
}

static void write_variable(XmlWriter *writer, const char *element, const Variable *variable)
{
    xml_open(writer, element);
    xml_text(writer, "name", variable->name);
    xml_text(writer, "type", ir_type_name(variable->type));
    xml_id(writer, "symbol", variable->symbol);
    xml_close(writer);
}

static void open_memory(XmlWriter *writer, const char *element, Slot memory)
{
    xml_open(writer, element);
    xml_text(writer, "name", memory.name);
    xml_text(writer, "type", ir_type_name(memory.element));
    xml_number(writer, "count", (int64_t)memory.count);
    xml_id(writer, "symbol", memory.symbol);
}

// Passes leave behind variables that nothing mentions any more.
static bool *find_mentioned_variables(Arena *arena, const Function *function)
{
    bool *mentioned = NEW_ARRAY(arena, bool, function->variables.count);
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            for (size_t j = 0; j <= instr->arg_count; j++) {
                Value value = j < instr->arg_count ? instr->args[j] : instr->result;
                if (is_variable(value)) {
                    mentioned[value.index] = true;
                }
            }
        }
    }
    return mentioned;
}

static void write_declarations(XmlWriter *writer, Arena *arena, const Function *function)
{
    bool *is_wanted = find_mentioned_variables(arena, function);
    for (size_t i = 0; i < function->parameters.count; i++) {
        size_t index = function->parameters.items[i].index;
        write_variable(writer, "parameter", &function->variables.items[index]);
        is_wanted[index] = false;
    }
    for (size_t i = 0; i < function->variables.count; i++) {
        if (is_wanted[i]) {
            write_variable(writer, "variable", &function->variables.items[i]);
        }
    }
    for (size_t i = 0; i < function->slots.count; i++) {
        open_memory(writer, "slot", function->slots.items[i]);
        xml_close(writer);
    }
}

static void write_function(XmlWriter *writer, Arena *arena, const Function *function)
{
    xml_open(writer, "function");
    xml_text(writer, "name", function->name);
    xml_text(writer, "type", ir_type_name(function->result));
    xml_flag(writer, "ssa", function->is_ssa);
    xml_id(writer, "symbol", function->symbol);
    write_place(writer, function->site, function->span);
    write_declarations(writer, arena, function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        xml_open(writer, "block");
        xml_text(writer, "name", function->blocks.items[i]->name);
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            ir_xml_write_instr(writer, arena, function, instr);
        }
        xml_close(writer);
    }
    xml_close(writer);
}

static void write_global(XmlWriter *writer, Arena *arena, const Global *global)
{
    if (global->string) {
        xml_open(writer, "string");
        xml_text(writer, "name", global->name);
        xml_exact(writer, "text", global->string, global->string_length);
    } else {
        open_memory(writer, "global",
                    (Slot){global->name, global->element, global->count, global->symbol});
        for (size_t i = 0; i < global->initial.count; i++) {
            write_operand(writer, arena, NULL, global->initial.items[i], NULL);
        }
    }
    xml_close(writer);
}

void ir_xml_write(Buffer *out, const char *stage, const Compilation *compilation,
                  const Module *module)
{
    Arena *scratch = arena_new();
    XmlWriter *writer = xml_begin(out, stage, compilation);
    for (size_t i = 0; i < module->files.count; i++) {
        xml_leaf(writer, "source", "path", module->files.items[i]);
    }
    for (size_t i = 0; i < module->globals.count; i++) {
        write_global(writer, scratch, module->globals.items[i]);
    }
    for (size_t i = 0; i < module->functions.count; i++) {
        write_function(writer, scratch, module->functions.items[i]);
    }
    xml_finish(writer);
    arena_free(scratch);
}
