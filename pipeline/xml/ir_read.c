// Builds a module from the IR's XML. Names are declared first and resolved second, so their order
// is free. This checks only that the module can be built; ir/verify.h checks that it makes sense.
#include "xml/ir_xml.h"

#include "base/text.h"
#include "ir/text.h"
#include "ir/verify.h"
#include "runtime/table.h"

#include <stdlib.h>
#include <string.h>

Span span_of_line(const SourceFile *file, uint32_t line)
{
    size_t length;
    const char *text =
        source_line(file, (uint32_t)MIN(MAX(line, 1), file->line_starts.count), &length);
    uint32_t start = file->base + (uint32_t)(text - file->text);
    return (Span){start + (uint32_t)strspn(text, " \t"), start + (uint32_t)length};
}

bool dump_error_report(Diagnostics *diagnostics, const SourceFile *file, DumpError error)
{
    report_error(diagnostics, "bad-dump", span_of_line(file, error.line), "%s", error.message);
    return false;
}

typedef struct {
    Arena *arena;
    const SourceFile *file;
    DumpError error;
    Module *module;
    Map globals, functions; // by the names in the dump, which the module may have had to change
    size_t global_bytes;
    uint32_t last_line; // spans are costly to find when the whole dump is on one line
    Span last_span;

    Function *function;
    Map variables, slots, blocks;
} Reader;

#define FAIL(reader, element, ...)                                                                 \
    dump_fail((reader)->arena, &(reader)->error, (element)->line, __VA_ARGS__)

// After an error these helpers give harmless values, so a caller may check once at its end.

static bool failed(const Reader *reader)
{
    return reader->error.message != NULL;
}

static bool is(const Element *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

static void misplaced(Reader *reader, const Element *element, const Element *parent)
{
    FAIL(reader, element, "<%s> cannot be inside <%s>", dump_excerpt(reader->arena, element->name),
         parent->name);
}

static const char *required(Reader *reader, const Element *element, const char *name)
{
    const char *value = element_get(element, name);
    if (!value || !*value) {
        FAIL(reader, element, "this <%s> has no `%s`", element->name, name);
    }
    return value ? value : "";
}

static int64_t integer_of(Reader *reader, const Element *element, const char *name, int64_t low,
                          int64_t high)
{
    const char *text = element_get(element, name);
    int64_t value = 0;
    if (text && !text_to_integer(text, low, high, &value)) {
        FAIL(reader, element, "`%s` must be a whole number from %lld to %lld, not `%s`", name,
             (long long)low, (long long)high, dump_excerpt(reader->arena, text));
    }
    return value;
}

static uint32_t number_of(Reader *reader, const Element *element, const char *name)
{
    return (uint32_t)integer_of(reader, element, name, 0, UINT32_MAX);
}

static IrType type_of(Reader *reader, const Element *element, IrType first_allowed)
{
    const char *name = required(reader, element, "type");
    for (IrType type = first_allowed; type < IR_TYPE_COUNT; type++) {
        if (text_equal(name, ir_type_name(type))) {
            return type;
        }
    }
    FAIL(reader, element, "the type must be i8, i16, i32, i64, f32, f64 or ptr, not `%s`",
         dump_excerpt(reader->arena, name));
    return IR_I64;
}

static Opcode opcode_of(Reader *reader, const Element *element, const char *attribute)
{
    const char *name = required(reader, element, attribute);
    for (Opcode op = 0; op < OPCODE_COUNT; op++) {
        if (text_equal(name, opcode_info[op].name) || text_equal(name, opcode_info[op].symbol)) {
            return op;
        }
    }
    FAIL(reader, element, "there is no operation `%s`", dump_excerpt(reader->arena, name));
    return OP_UNREACHABLE;
}

static void declare(Reader *reader, Map *names, const Element *element, const void *thing)
{
    const char *name = required(reader, element, "name");
    if (map_get(names, name)) {
        FAIL(reader, element, "`%s` is declared twice", dump_excerpt(reader->arena, name));
    }
    map_put(reader->arena, names, name, thing);
}

static void declare_value(Reader *reader, Map *names, const Element *element, Value value)
{
    declare(reader, names, element, arena_copy(reader->arena, &value, sizeof value));
}

static void *find(Reader *reader, const Map *names, const Element *element, const char *attribute,
                  const char *what)
{
    const char *name = required(reader, element, attribute);
    void *thing = map_get(names, name);
    if (!thing) {
        FAIL(reader, element, "there is no %s named `%s`", what, dump_excerpt(reader->arena, name));
    }
    return thing;
}

static Value find_value(Reader *reader, ValueKind kind, const Element *element,
                        const char *attribute)
{
    const Map *names = kind == VALUE_GLOBAL ? &reader->globals
                       : kind == VALUE_SLOT ? &reader->slots
                                            : &reader->variables;
    const Value *value = find(reader, names, element, attribute, value_kind_name(kind));
    return value ? *value : NO_VALUE;
}

static Value read_number(Reader *reader, const Element *element, ValueKind kind)
{
    IrType type = type_of(reader, element, IR_I8);
    const char *text = required(reader, element, "value");
    if (ir_type_is_real(type) != (kind == VALUE_REAL)) {
        FAIL(reader, element, "an operand of kind `%s` cannot have the type %s",
             value_kind_name(kind), ir_type_name(type));
    }
    if (kind == VALUE_INTEGER) {
        int64_t high = (int64_t)(UINT64_MAX >> (65 - 8 * ir_type_size(type)));
        return ir_integer(type, integer_of(reader, element, "value", -high - 1, high));
    }
    char *end;
    double real = type == IR_F32 ? strtof(text, &end) : strtod(text, &end);
    if (*end) {
        FAIL(reader, element, "`%s` is not a number", dump_excerpt(reader->arena, text));
    }
    return ir_real(type, real);
}

static Value read_operand(Reader *reader, const Element *element)
{
    const char *name = required(reader, element, "kind");
    for (ValueKind kind = VALUE_VARIABLE; kind <= VALUE_SLOT; kind++) {
        if (text_equal(name, value_kind_name(kind))) {
            return kind == VALUE_INTEGER || kind == VALUE_REAL
                       ? read_number(reader, element, kind)
                       : find_value(reader, kind, element, "value");
        }
    }
    FAIL(reader, element, "an operand's kind is variable, integer, real, global or slot, not `%s`",
         dump_excerpt(reader->arena, name));
    return NO_VALUE;
}

static void read_place(Reader *reader, const Element *element, Site *site, Span *span)
{
    if (reader->last_line != element->line) {
        reader->last_line = element->line;
        reader->last_span = span_of_line(reader->file, element->line);
    }
    *span = reader->last_span;
    site->line = number_of(reader, element, element_get(element, "site") ? "site" : "line");
    site->file = (uint32_t)integer_of(reader, element, "site-source", 0,
                                      (int64_t)reader->module->files.count - 1);
}

// Instructions.

static void read_callee(Reader *reader, const Element *element, Instr *instr)
{
    const char *name = required(reader, element, "callee");
    instr->runtime = map_get(&reader->functions, name) ? NULL : runtime_function_named(name);
    instr->callee =
        instr->runtime ? NULL : find(reader, &reader->functions, element, "callee", "function");
}

static void read_details(Reader *reader, const Element *element, Instr *instr)
{
    if (element_get(element, "result")) {
        instr->result = find_value(reader, VALUE_VARIABLE, element, "result");
    }
    if (is_call(instr)) {
        read_callee(reader, element, instr);
    } else if (instr->op == OP_LOAD || instr->op == OP_STORE) {
        instr->offset = (int32_t)integer_of(reader, element, "offset", INT32_MIN, INT32_MAX);
    } else if (instr->op == OP_BRANCH) {
        instr->condition = opcode_of(reader, element, "condition");
        if (!is_comparison(instr->condition)) {
            FAIL(reader, element, "the condition must be a comparison, such as `lt`");
        }
    }
    read_place(reader, element, &instr->site, &instr->span);
}

static void expect_count(Reader *reader, const Element *element, const char *child, size_t count,
                         size_t wanted)
{
    if (count != wanted) {
        FAIL(reader, element, "this instruction takes %zu <%s>, and has %zu", wanted, child, count);
    }
}

static void read_instr(Reader *reader, const Element *element, Block *block)
{
    Opcode op = opcode_of(reader, element, "op");
    ValueVec operands = {0};
    BlockVec targets = {0};
    BlockVec sources = {0};
    for (size_t i = 0; i < element->children.count && !failed(reader); i++) {
        const Element *child = element->children.items[i];
        if (is(child, "target")) {
            vec_push(reader->arena, &targets,
                     find(reader, &reader->blocks, child, "block", "block"));
        } else if (!is(child, "operand")) {
            misplaced(reader, child, element);
        } else {
            vec_push(reader->arena, &operands, read_operand(reader, child));
            if (op == OP_PHI) {
                vec_push(reader->arena, &sources,
                         find(reader, &reader->blocks, child, "from", "block"));
            }
        }
    }
    expect_count(reader, element, "target", targets.count, op == OP_BRANCH ? 2 : op == OP_JUMP);
    if (opcode_info[op].operands >= 0) {
        expect_count(reader, element, "operand", operands.count, (size_t)opcode_info[op].operands);
    }
    if (failed(reader)) {
        return;
    }
    Instr *instr = instr_new(reader->module, op, NO_VALUE, operands.count, operands.items);
    if (op == OP_PHI) {
        instr->sources = sources.items;
    }
    for (size_t i = 0; i < targets.count; i++) {
        instr->targets[i] = targets.items[i];
    }
    read_details(reader, element, instr);
    instr_append(block, instr);
}

// Functions.

static size_t count_of(Reader *reader, const Element *element, int64_t most)
{
    return element_get(element, "count") ? (size_t)integer_of(reader, element, "count", 0, most)
                                         : 1;
}

static void declare_local(Reader *reader, const Element *element, const Element *parent)
{
    Function *function = reader->function;
    if (is(element, "block")) {
        Block *block = block_new(function, required(reader, element, "name"));
        vec_push(reader->arena, &function->blocks, block);
        declare(reader, &reader->blocks, element, block);
        return;
    }
    if (!is(element, "parameter") && !is(element, "variable") && !is(element, "slot")) {
        misplaced(reader, element, parent);
        return;
    }
    const char *name = required(reader, element, "name");
    IrType type = type_of(reader, element, IR_I8);
    if (is(element, "slot")) {
        size_t count = count_of(reader, element, MAX_FRAME_BYTES);
        declare_value(reader, &reader->slots, element,
                      function_add_slot(function, name, type, count, 0));
    } else if (is(element, "parameter")) {
        declare_value(reader, &reader->variables, element,
                      function_add_parameter(function, name, type, 0));
    } else {
        declare_value(reader, &reader->variables, element,
                      function_add_variable(function, name, type, 0));
    }
}

static void read_block(Reader *reader, const Element *element)
{
    Block *block = find(reader, &reader->blocks, element, "name", "block");
    for (size_t i = 0; i < element->children.count && !failed(reader); i++) {
        const Element *child = element->children.items[i];
        if (is(child, "instruction")) {
            read_instr(reader, child, block);
        } else {
            misplaced(reader, child, element);
        }
    }
    if (!failed(reader) && (!block->last || !is_terminator(block->last->op))) {
        FAIL(reader, element, "this block must end in goto, if, return, tailcall or unreachable");
    }
}

static void read_function(Reader *reader, const Element *element)
{
    reader->function = find(reader, &reader->functions, element, "name", "function");
    reader->function->is_ssa = text_equal(element_get(element, "ssa"), "true");
    read_place(reader, element, &reader->function->site, &reader->function->span);
    for (size_t i = 0; i < element->children.count && !failed(reader); i++) {
        declare_local(reader, element->children.items[i], element);
    }
    if (reader->function->blocks.count == 0) {
        FAIL(reader, element, "this function has no <block>");
    }
    for (size_t i = 0; i < element->children.count && !failed(reader); i++) {
        if (is(element->children.items[i], "block")) {
            read_block(reader, element->children.items[i]);
        }
    }
    reader->variables = reader->slots = reader->blocks = (Map){0};
}

// The module.

static void read_initial_values(Reader *reader, const Element *element)
{
    Global *global = find_value(reader, VALUE_GLOBAL, element, "name").global;
    for (size_t i = 0; i < element->children.count && !failed(reader); i++) {
        const Element *child = element->children.items[i];
        if (!is(child, "operand")) {
            misplaced(reader, child, element);
            return;
        }
        vec_push(reader->arena, &global->initial, read_operand(reader, child));
        if (vec_last(&global->initial).type != global->element) {
            FAIL(reader, child, "this value must be of type %s", ir_type_name(global->element));
        } else if (i >= global->count) {
            FAIL(reader, child, "the global's `count` has no room for this value");
        }
    }
}

static void declare_global(Reader *reader, const Element *element, const Element *root)
{
    Module *module = reader->module;
    if (is(element, "source")) {
        vec_push(reader->arena, &module->files, required(reader, element, "path"));
    } else if (is(element, "string")) {
        Buffer text = element_get_exact(reader->arena, element, "text");
        declare_value(reader, &reader->globals, element,
                      module_string(module, text.data ? text.data : "", text.length));
    } else if (is(element, "global")) {
        const char *name = required(reader, element, "name");
        IrType type = type_of(reader, element, IR_I8);
        Global *global =
            module_add_global(module, name, type, count_of(reader, element, MAX_GLOBAL_BYTES));
        declare_value(reader, &reader->globals, element, ir_address(global));
        reader->global_bytes += global_size(global);
        if (reader->global_bytes > MAX_GLOBAL_BYTES) {
            FAIL(reader, element, "the globals take more than %d MiB", MAX_GLOBAL_BYTES >> 20);
        }
    } else if (is(element, "function")) {
        const char *name = required(reader, element, "name");
        IrType result = element_get(element, "type") ? type_of(reader, element, IR_VOID) : IR_VOID;
        declare(reader, &reader->functions, element, module_add_function(module, name, result));
    } else {
        misplaced(reader, element, root);
    }
}

Module *ir_from_xml(Arena *arena, const SourceFile *file, const Element *root,
                    Diagnostics *diagnostics)
{
    Reader reader = {
        .arena = arena, .file = file, .module = module_new(arena, diagnostics->sources)};
    reader.module->files = (StringVec){0};
    element_is_root(arena, root, is(root, "ssa") ? "ssa" : "ir", &reader.error);
    for (size_t i = 0; i < root->children.count && !failed(&reader); i++) {
        declare_global(&reader, root->children.items[i], root);
    }
    if (reader.module->files.count == 0) {
        const char *path = element_get(root, "file");
        vec_push(arena, &reader.module->files, path ? path : file->path);
    }
    for (size_t i = 0; i < root->children.count && !failed(&reader); i++) {
        const Element *element = root->children.items[i];
        if (is(element, "global")) {
            read_initial_values(&reader, element);
        } else if (is(element, "function")) {
            read_function(&reader, element);
        }
    }
    if (failed(&reader)) {
        dump_error_report(diagnostics, file, reader.error);
        return NULL;
    }
    return ir_verify(reader.module, diagnostics) ? reader.module : NULL;
}

Module *ir_read_either_form(Arena *arena, const SourceFile *file, Diagnostics *diagnostics)
{
    if (!looks_like_xml(file->text)) {
        return ir_read_module(arena, file, diagnostics);
    }
    DumpError error;
    const Element *root = element_read(arena, file->text, file->length, &error);
    if (!root) {
        dump_error_report(diagnostics, file, error);
        return NULL;
    }
    return ir_from_xml(arena, file, root, diagnostics);
}
