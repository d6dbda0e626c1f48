// Reads the IR's text form, a line at a time. A first pass declares the globals and functions, so
// that the second can meet them in any order.
#include "base/utf8.h"
#include "ir/names.h"
#include "ir/scanner.h"
#include "ir/text.h"
#include "ir/verify.h"

typedef struct {
    Scanner scanner;
    VEC(Function *) headers; // one for each `function` line, in order
    size_t next_header;
    Map parameter_maps; // by function: its parameters by name
} Reader;

static void declare(Scanner *scanner, Map *names, const char *name, Value value)
{
    if (map_get(names, name)) {
        scan_error(scanner, "ir-duplicate", "`%s` is declared twice", name);
    }
    Arena *arena = scanner->module->arena;
    map_put(arena, names, name, arena_copy(arena, &value, sizeof value));
}

// storage = ":" type [ "[" count "]" ]
static IrType read_storage(Scanner *scanner, size_t *count)
{
    scan_require_sign(scanner, ":");
    IrType element = scan_type(scanner);
    *count = 1;
    if (scan_sign(scanner, "[")) {
        *count = (size_t)scan_count(scanner, MAX_GLOBAL_BYTES);
        scan_require_sign(scanner, "]");
    }
    return element;
}

static Global *declare_global(Scanner *scanner)
{
    const char *name = scan_name(scanner, "a name");
    Global *global = module_add_global(scanner->module, name, IR_I8, 0);
    declare(scanner, &scanner->globals, name, ir_address(global));
    return global;
}

// "string" NAME "=" STRING
static void declare_string(Scanner *scanner)
{
    Global *global = declare_global(scanner);
    scan_require_sign(scanner, "=");
    Buffer text = scan_string(scanner);
    global->string = text.data;
    global->string_length = text.length;
    uint32_t character;
    for (size_t i = 0, size; i < text.length && !scanner->failed; i += size) {
        size = utf8_decode(text.data + i, text.length - i, &character);
        if (size == 0) {
            scan_error(scanner, "ir-constant", "a string must be valid UTF-8");
        }
    }
}

static const char *read_variable_name(Scanner *scanner)
{
    const char *name = scan_name(scanner, "a name");
    if (is_reserved_word(name)) {
        scan_error(scanner, "ir-syntax",
                   "`%s` is a word of the IR, so no variable can have it as "
                   "its name",
                   name);
    }
    return name;
}

// [ "ssa" ] "function" NAME "(" [ NAME ":" type { "," NAME ":" type } ] ")" [ ":" type ] "{"
static void declare_function(Reader *reader, bool is_ssa)
{
    Scanner *scanner = &reader->scanner;
    Module *module = scanner->module;
    const char *name = scan_name(scanner, "a name");
    if (map_get(&scanner->functions, name)) {
        scan_error(scanner, "ir-duplicate", "`%s` is declared twice", name);
    }
    Function *function = module_add_function(module, name, IR_VOID);
    function->is_ssa = is_ssa;
    function->span = scan_span(scanner, scanner->word);
    map_put(module->arena, &scanner->functions, name, function);
    Map *parameters = NEW(module->arena, Map);
    scan_require_sign(scanner, "(");
    if (!scan_sign(scanner, ")")) {
        do {
            const char *parameter = read_variable_name(scanner);
            scan_require_sign(scanner, ":");
            declare(scanner, parameters, parameter,
                    function_add_parameter(function, parameter, scan_type(scanner), 0));
        } while (!scanner->failed && scan_sign(scanner, ","));
        scan_require_sign(scanner, ")");
    }
    if (scan_sign(scanner, ":") && !scan_keyword(scanner, "void")) {
        function->result = scan_type(scanner);
    }
    scan_require_sign(scanner, "{");
    vec_push(module->arena, &reader->headers, function);
    map_put(module->arena, &reader->parameter_maps, function->name, parameters);
}

static void require_line_end(Scanner *scanner)
{
    if (!scan_at_line_end(scanner)) {
        scan_expected(scanner, "the end of the line");
    }
}

// Whether the line opens with `keyword` as a keyword, and not as a label or an assigned variable.
static bool opens_with(Scanner *scanner, const char *keyword)
{
    Scanner ahead = *scanner;
    return scan_keyword(&ahead, keyword) && !scan_sign(&ahead, "=") && !scan_sign(&ahead, ":") &&
           scan_keyword(scanner, keyword);
}

static void declare_line(Reader *reader)
{
    Scanner *scanner = &reader->scanner;
    bool is_ssa = opens_with(scanner, "ssa");
    if (opens_with(scanner, "function")) {
        declare_function(reader, is_ssa);
    } else if (opens_with(scanner, "source")) {
        scanner->module->files.items[0] = scan_string(scanner).data;
    } else if (opens_with(scanner, "string")) {
        declare_string(scanner);
    } else if (opens_with(scanner, "global")) {
        Global *global = declare_global(scanner);
        global->element = read_storage(scanner, &global->count);
        return; // its values wait for the second pass
    } else {
        return;
    }
    require_line_end(scanner);
}

// "global" NAME storage [ "=" value { "," value } ]
static void read_initial_values(Scanner *scanner)
{
    const Value *address = map_get(&scanner->globals, scan_name(scanner, "a name"));
    Global *global = address->global;
    read_storage(scanner, &global->count);
    for (const char *sign = "="; !scanner->failed && scan_sign(scanner, sign); sign = ",") {
        Value value = scan_settle(scanner, scan_value(scanner), global->element);
        if (value.type != global->element || global->initial.count == global->count) {
            scan_error(scanner, "ir-type", "`%s` holds %zu of %s, and this is not one of them",
                       global->name, global->count, ir_type_name(global->element));
        }
        vec_push(scanner->module->arena, &global->initial, value);
    }
}

// "var" NAME { "," NAME } ":" type
static void read_variables(Scanner *scanner)
{
    StringVec names = {0};
    do {
        vec_push(scanner->module->arena, &names, read_variable_name(scanner));
    } while (!scanner->failed && scan_sign(scanner, ","));
    scan_require_sign(scanner, ":");
    IrType type = scan_type(scanner);
    for (size_t i = 0; i < names.count; i++) {
        declare(scanner, &scanner->variables, names.items[i],
                function_add_variable(scanner->function, names.items[i], type, 0));
    }
}

// "slot" NAME storage
static void read_slot(Scanner *scanner)
{
    const char *name = scan_name(scanner, "a name");
    size_t count;
    IrType element = read_storage(scanner, &count);
    declare(scanner, &scanner->slots, name,
            function_add_slot(scanner->function, name, element, count, 0));
}

static Block *open_block(const Function *function)
{
    Block *block = function->blocks.count > 0 ? vec_last(&function->blocks) : NULL;
    return block && (!block->last || !is_terminator(block->last->op)) ? block : NULL;
}

// A block that is still open falls through into the next.
static void place_block(Scanner *scanner, Block *block)
{
    Function *function = scanner->function;
    Block *before = open_block(function);
    if (before) {
        Instr *jump = instr_new(scanner->module, OP_JUMP, NO_VALUE, 0, NULL);
        jump->targets[0] = block;
        jump->span = scan_span(scanner, scanner->word);
        instr_append(before, jump);
    }
    vec_push(scanner->module->arena, &function->blocks, block);
}

static void read_label(Scanner *scanner)
{
    Label *label = scan_label(scanner);
    if (label->is_defined) {
        scan_error(scanner, "ir-duplicate", "the label `%s` is defined twice", label->block->name);
    } else {
        label->is_defined = true;
        place_block(scanner, label->block);
    }
    scan_require_sign(scanner, ":");
}

// Nothing may jump to the entry, so a function whose first label is a target gets a block before.
static void protect_entry(Function *function)
{
    Block *first = function->blocks.items[0];
    bool is_target = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        const Block *block = function->blocks.items[i];
        for (size_t j = 0; block->last && j < successor_count(block); j++) {
            is_target |= successor(block, j) == first;
        }
    }
    if (!is_target) {
        return;
    }
    Block *entry = block_new(function, "entry");
    instr_append(entry, instr_new(function->module, OP_JUMP, NO_VALUE, 0, NULL));
    entry->last->targets[0] = first;
    BlockVec blocks = {0};
    for (size_t i = 0; i <= function->blocks.count; i++) {
        vec_push(function->module->arena, &blocks, i == 0 ? entry : function->blocks.items[i - 1]);
    }
    function->blocks = blocks;
}

static void close_function(Scanner *scanner)
{
    Function *function = scanner->function;
    for (size_t i = 0; i < scanner->label_list.count; i++) {
        const Label *label = scanner->label_list.items[i];
        if (!label->is_defined) {
            report_error(scanner->diagnostics, "ir-undeclared", label->first_use,
                         "there is no label `%s` in `%s`", label->block->name, function->name);
        }
    }
    if (function->blocks.count > 0) {
        protect_entry(function);
    }
    scanner->function = NULL;
    scanner->variables = scanner->slots = scanner->labels = (Map){0};
    scanner->label_list.count = 0;
}

static void read_body_line(Scanner *scanner)
{
    Scanner ahead = *scanner;
    ahead.failed = true; // only looking
    if (is_name_byte(*scanner->at) && *scan_name(&ahead, "") && scan_sign(&ahead, ":")) {
        read_label(scanner);
        if (scan_at_line_end(scanner)) {
            return;
        }
    }
    if (scan_sign(scanner, "}")) {
        close_function(scanner);
    } else if (opens_with(scanner, "var")) {
        read_variables(scanner);
    } else if (opens_with(scanner, "slot")) {
        read_slot(scanner);
    } else {
        Instr *instr = scan_instruction(scanner);
        if (instr && !open_block(scanner->function)) {
            bool is_first = scanner->function->blocks.count == 0;
            place_block(scanner, block_new(scanner->function, is_first ? "entry" : "unreached"));
        }
        if (instr) {
            instr_append(vec_last(&scanner->function->blocks), instr);
        }
    }
}

static void report_unclosed(Scanner *scanner)
{
    report_error(scanner->diagnostics, "ir-syntax", scanner->function->span,
                 "`%s` has no closing `}`", scanner->function->name);
    close_function(scanner);
}

static void define_line(Reader *reader)
{
    Scanner *scanner = &reader->scanner;
    if (scan_at_line_end(scanner)) {
        return;
    }
    Scanner ahead = *scanner;
    opens_with(&ahead, "ssa");
    if (opens_with(&ahead, "function")) {
        if (scanner->function) {
            report_unclosed(scanner);
        }
        scanner->function = reader->headers.items[reader->next_header++];
        scanner->variables = *(Map *)map_get(&reader->parameter_maps, scanner->function->name);
        return;
    }
    if (scanner->function) {
        read_body_line(scanner);
    } else if (opens_with(scanner, "global")) {
        read_initial_values(scanner);
    } else if (opens_with(scanner, "source") || opens_with(scanner, "string")) {
        return;
    } else {
        scan_expected(scanner, "`function`, `global`, `string` or `source`");
    }
    require_line_end(scanner);
}

Module *ir_read_module(Arena *arena, const SourceFile *file, Diagnostics *diagnostics)
{
    static void (*const passes[])(Reader *) = {declare_line, define_line};
    size_t earlier_errors = diagnostics->error_count;
    Module *module = module_new(arena, diagnostics->sources);
    module->files.count = 0;
    vec_push(arena, &module->files, file->path);
    Reader reader = {.scanner = {module, file, diagnostics}};
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        reader.scanner.at = reader.scanner.word = file->text;
        do {
            passes[i](&reader);
        } while (scan_next_line(&reader.scanner));
        if (reader.scanner.function) {
            report_unclosed(&reader.scanner);
        }
        if (diagnostics->error_count > earlier_errors) {
            return NULL;
        }
    }
    return ir_verify(module, diagnostics) ? module : NULL;
}
