// Checks the top level of each file: declares its names, then checks globals and routines.
#include "lang/c3p/checker.h"

#include "base/file.h"

Checker c3p_checker_new(Program *program, Unit *unit)
{
    Compilation *compilation = program->compilation;
    return (Checker){program, compilation,         &compilation->diagnostics, compilation->arena,
                     unit,    .scope = unit->scope};
}

static void declare_builtins(Program *program)
{
    static const char *const names[BUILTIN_COUNT] = {
        [BUILTIN_SHOW] = "show",         [BUILTIN_SHOWLN] = "showln",
        [BUILTIN_STR] = "str",           [BUILTIN_LENGTH] = "length",
        [BUILTIN_ARRLEN] = "arrlen",     [BUILTIN_INPUT] = "input",
        [BUILTIN_SQRT] = "machine_sqrt", [BUILTIN_FLOOR] = "machine_floor",
        [BUILTIN_CEIL] = "machine_ceil",
    };
    Compilation *compilation = program->compilation;
    program->builtins = scope_new(compilation, NULL, "built-in", NULL, (Span){0});
    for (Builtin builtin = BUILTIN_SHOW; builtin < BUILTIN_COUNT; builtin++) {
        SymbolKind kind = builtin <= BUILTIN_SHOWLN ? SYMBOL_PROCEDURE : SYMBOL_FUNCTION;
        Routine *routine = NEW(compilation->arena, Routine);
        routine->builtin = builtin;
        routine->symbol =
            scope_declare(compilation, program->builtins, kind, names[builtin], (Span){0});
        routine->symbol->data = routine;
    }
}

static void declare_top_level(Program *program, Unit *unit, Node *node, SymbolKind kind)
{
    Compilation *compilation = program->compilation;
    Symbol *earlier = scope_find_here(unit->scope, node->text);
    if (!unit->file->is_library) {
        c3p_report_redeclaration(compilation, unit->scope, node);
    }
    Symbol *symbol = scope_declare(compilation, unit->scope, kind, node->text, node->token->span);
    symbol->declaration = node;
    node->symbol = symbol;
    if (earlier) {
        map_put(compilation->arena, &unit->scope->by_name, node->text, earlier);
    }
    if (!is_routine(symbol)) {
        Entity *entity = NEW(compilation->arena, Entity);
        entity->unit = unit;
        if (declared_type(node)->kind == AST_ARRAY_TYPE) {
            entity->bit = UINT64_C(1) << (program->global_array_count++ % 64);
        }
        symbol->data = entity;
        return;
    }
    Routine *routine = NEW(compilation->arena, Routine);
    *routine = (Routine){.symbol = symbol, .unit = unit};
    symbol->data = routine;
    vec_push(compilation->arena, &program->routines, routine);
    if (earlier && unit->file->is_library) {
        Routine *last = earlier->data;
        while (last->overload) {
            last = last->overload;
        }
        last->overload = routine;
    }
}

void c3p_declare_unit(Program *program, Unit *unit)
{
    unit->scope = scope_new(program->compilation, program->builtins, "file",
                            path_name(unit->file->path), unit->ast->span);
    for (size_t i = 0; i < unit->ast->children.count; i++) {
        Node *node = node_child(unit->ast, i);
        if (node->kind == AST_FUNCTION || node->kind == AST_PROCEDURE) {
            declare_top_level(program, unit, node,
                              node->kind == AST_FUNCTION ? SYMBOL_FUNCTION : SYMBOL_PROCEDURE);
        } else if (node->kind == AST_DECLARATION) {
            bool is_readonly = find_modifier(node, TOKEN_READONLY);
            declare_top_level(program, unit, node, is_readonly ? SYMBOL_CONSTANT : SYMBOL_VARIABLE);
        }
    }
}

static void count_global_bytes(Checker *checker, const Node *node)
{
    enum {
        WORD = 8,
        RESERVED = 64 << 20, // for the string constants, which are globals too
    };
    const Node *value = initial_value(node);
    const Type *type = node->type;
    if (is_array_type(type) && type->length == ANY_LENGTH && value) {
        type = value->type;
    }
    bool is_fixed = is_array_type(type) && type->length != ANY_LENGTH;
    int64_t before = checker->program->global_bytes;
    checker->program->global_bytes += 2 * WORD + (is_fixed ? type->length * element_size(type) : 0);
    int64_t limit = MAX_GLOBAL_BYTES - RESERVED;
    if (before <= limit && checker->program->global_bytes > limit) {
        report_error(checker->diagnostics, "globals-too-large", node->token->span,
                     "with `%s`, the global variables pass the limit of %d MiB", node->text,
                     (int)(limit >> 20));
    }
}

// Whether it may need the result type of a function. A length does not, and may be a constant.
static bool holds_call(const Node *node)
{
    bool holds = node->kind == AST_CALL && !text_equal(node->text, "length") &&
                 !text_equal(node->text, "arrlen");
    for (size_t i = 0; !holds && i < node->children.count; i++) {
        holds = holds_call(node_child(node, i));
    }
    return holds;
}

// The type comes first, since a function that the value calls may use the global.
void c3p_check_global(Program *program, Symbol *symbol)
{
    Entity *entity = symbol->data;
    Node *node = symbol->declaration;
    Checker checker = c3p_checker_new(program, entity->unit);
    checker.global = node;
    if (entity->type_progress == NOT_STARTED) {
        symbol->type = SCALAR(UNKNOWN);
        if (program->depth > MAX_CHECKER_DEPTH) {
            report_error(
                checker.diagnostics, "nesting-too-deep", symbol->span,
                "`%s` is at the end of too long a chain of declarations that need each other",
                symbol->name);
            return;
        }
        entity->type_progress = IN_PROGRESS;
        c3p_check_declared_type(&checker, node);
        symbol->type = node->type;
        entity->type_progress = FINISHED;
        entity->has_call = holds_call(node);
    }
    // A call may lead back to a function whose result is being inferred, so it waits for that.
    bool must_wait = program->inference_depth > 0 && entity->has_call;
    if (entity->type_progress == FINISHED && !entity->is_value_checked && !must_wait) {
        entity->is_value_checked = true;
        c3p_check_initial_value(&checker, node);
        c3p_note_constant(node);
        count_global_bytes(&checker, node);
    }
}

// The type of a parameter or result, where an array's size cannot wait for the program to run.
static const Type *check_signature_type(Checker *checker, Node *node)
{
    const Type *type = c3p_check_type(checker, node);
    if (is_array_type(type) && type->length == ANY_LENGTH && node->children.count > 0) {
        Diagnostic *error =
            report_error(checker->diagnostics, "size-not-constant", node_child(node, 0)->span,
                         "the size of an array in a routine's heading must be a constant");
        diagnostic_help(error, "`%s[]` stands for an array of any length", node->text);
    }
    return type;
}

static void name_signature(Arena *arena, Routine *routine)
{
    Buffer name = buffer_new(arena);
    buffer_putc(&name, '(');
    for (size_t i = 0; i < routine->parameters.count; i++) {
        buffer_printf(&name, "%s%s", i > 0 ? ", " : "", routine->parameters.items[i]->type->name);
    }
    buffer_putc(&name, ')');
    if (routine->symbol->kind == SYMBOL_FUNCTION) {
        buffer_printf(&name, " -> %s", routine->result->name);
    }
    Type *type = NEW(arena, Type);
    *type = (Type){name.data, TYPE_ROUTINE, routine->result, 0};
    routine->symbol->type = routine->symbol->declaration->type = type;
}

void c3p_check_signature(Program *program, Routine *routine)
{
    if (routine->signature != NOT_STARTED) {
        return;
    }
    routine->signature = IN_PROGRESS;
    Checker checker = c3p_checker_new(program, routine->unit);
    Node *node = routine->symbol->declaration;
    for (size_t i = 0; i < node->children.count; i++) {
        Node *child = node_child(node, i);
        if (is_type_node(child)) {
            routine->result = check_signature_type(&checker, child);
        } else if (child->kind == AST_PARAMETER) {
            c3p_check_name_order(&checker, child);
            child->type = check_signature_type(&checker, declared_type(child));
            vec_push(checker.arena, &routine->parameters, child);
        }
    }
    if (node->kind == AST_PROCEDURE) {
        routine->result = SCALAR(NOTHING);
    }
    routine->signature = FINISHED;
}

// Parameters and the body's own variables share one scope. False if its end cannot be reached.
bool c3p_check_body(Checker *checker, Node *node)
{
    c3p_enter_scope(checker, node->name, node->span);
    checker->scope->name = node->text;
    for (size_t i = 0; i < node->children.count; i++) {
        if (node_child(node, i)->kind == AST_PARAMETER) {
            c3p_declare_local(checker, node_child(node, i), SYMBOL_PARAMETER);
        }
    }
    bool reaches_end = c3p_check_statements(checker, last_child(node));
    c3p_leave_scope(checker);
    return reaches_end;
}

static void report_missing_return(Checker *checker, const Node *node)
{
    Diagnostic *error = report_error(checker->diagnostics, "missing-return", closer_span(node),
                                     "`%s` can reach its end without giving a result", node->text);
    diagnostic_help(error, checker->returned.count > 0
                               ? "every way through a function must end in `ret`"
                               : "add a `ret` with the result, or make it a `proc`");
}

static void check_routine(Program *program, Routine *routine)
{
    Checker checker = c3p_checker_new(program, routine->unit);
    checker.routine = routine;
    Node *node = routine->symbol->declaration;
    c3p_check_signature(program, routine);
    c3p_result_type(&checker, routine);
    name_signature(checker.arena, routine);
    if (c3p_check_body(&checker, node) && node->kind == AST_FUNCTION && !checker.has_broken_line) {
        report_missing_return(&checker, node);
    }
}

static void check_main(Program *program)
{
    const Symbol *symbol = scope_find_here(program->root->scope, "main");
    if (!symbol || !is_routine(symbol)) {
        return;
    }
    program->main = symbol->data;
    if (symbol->kind != SYMBOL_PROCEDURE || program->main->parameters.count > 0) {
        Diagnostic *error =
            report_error(&program->compilation->diagnostics, "wrong-main", symbol->span,
                         "`main` must be a procedure without parameters");
        diagnostic_help(error, "write `proc main()`");
    }
}

static void check_globals(Program *program)
{
    for (size_t i = 0; i < program->units.count; i++) {
        const Scope *scope = program->units.items[i]->scope;
        for (size_t j = 0; j < scope->symbols.count; j++) {
            if (!is_routine(scope->symbols.items[j])) {
                c3p_check_global(program, scope->symbols.items[j]);
            }
        }
    }
}

void c3p_check_program(Program *program)
{
    Compilation *compilation = program->compilation;
    declare_builtins(program);
    c3p_load_root(program);
    compilation->scope = program->root->scope;
    check_globals(program);
    for (size_t i = 0; i < program->routines.count; i++) {
        check_routine(program, program->routines.items[i]);
    }
    check_globals(program); // those of c3p.base, if a routine has brought it in
    check_main(program);
    c3p_report_uninferred(program);
    if (program->standard == STANDARD_STRICT) {
        c3p_check_strict(compilation, compilation->ast);
    }
}
