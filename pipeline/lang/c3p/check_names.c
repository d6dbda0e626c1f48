// Scopes and the lookup of names. A name is sought among the locals, then in its own file, the
// files imported, the standard library and the built-in routines. A call sees only routines, so a
// variable named `length` does not hide the function.
#include "lang/c3p/checker.h"

#include "syntax/foreign.h"

void c3p_enter_scope(Checker *checker, const char *kind, Span span)
{
    Scope *outer = checker->scope;
    // A trial's scopes must not show among the file's.
    checker->scope =
        scope_new(checker->compilation, checker->is_trial ? NULL : outer, kind, NULL, span);
    checker->scope->parent = outer;
}

static void warn_if_unused(Checker *checker, const Symbol *symbol)
{
    const Entity *entity = symbol->data;
    // After an error, the use may well be in the part that could not be understood.
    if (entity->is_read || symbol->kind == SYMBOL_PARAMETER || symbol->name[0] == '_' ||
        checker->diagnostics->error_count > 0) {
        return;
    }
    Diagnostic *warning = report_warning(
        checker->diagnostics, "unused-variable", symbol->span, "`%s` is %s", symbol->name,
        symbol->uses.count > 0 ? "assigned, but its value is never used" : "never used");
    diagnostic_help(warning, "remove it, or name it `_%s` if that is on purpose", symbol->name);
}

void c3p_leave_scope(Checker *checker)
{
    const Scope *scope = checker->scope;
    for (size_t i = scope->symbols.count; i-- > 0;) {
        const Symbol *symbol = scope->symbols.items[i];
        const Entity *entity = symbol->data;
        map_put(checker->arena, &checker->locals, symbol->name, entity->shadowed);
        warn_if_unused(checker, symbol);
    }
    checker->scope = scope->parent;
}

void c3p_note_declaration(Diagnostic *diagnostic, const Symbol *symbol)
{
    if (span_exists(symbol->span)) {
        diagnostic_note(diagnostic, symbol->span, "`%s` is declared here", symbol->name);
    }
}

void c3p_report_redeclaration(Compilation *compilation, const Scope *scope, const Node *node)
{
    const Symbol *earlier = scope_find_here(scope, node->text);
    if (!earlier) {
        return;
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "duplicate-name", node->token->span,
                                     "`%s` is declared twice in the same scope", node->text);
    if (node->kind == AST_DECLARATION && initial_value(node) && scope->parent->parent) {
        diagnostic_help(error, "to give it a new value, leave out the type: `%s = ...`",
                        node->text);
    }
    diagnostic_note(error, earlier->span, "the first `%s` is here", node->text);
}

void c3p_declare_local(Checker *checker, Node *node, SymbolKind kind)
{
    c3p_report_redeclaration(checker->compilation, checker->scope, node);
    Symbol *symbol =
        scope_declare(checker->compilation, checker->scope, kind, node->text, node->token->span);
    Entity *entity = NEW(checker->arena, Entity);
    entity->shadowed = map_get(&checker->locals, node->text);
    map_put(checker->arena, &checker->locals, node->text, symbol);
    symbol->type = node->type;
    symbol->declaration = node;
    symbol->data = entity;
    node->symbol = symbol;
}

// Breadth-first search over the imports. The unit itself comes first.
static void find_reachable(Arena *arena, Unit *unit)
{
    if (unit->reachable.count > 0) {
        return;
    }
    unit->reached_from = unit;
    vec_push(arena, &unit->reachable, unit);
    for (size_t i = 0; i < unit->reachable.count; i++) {
        const Unit *importer = unit->reachable.items[i];
        for (size_t j = 0; j < importer->imports.count; j++) {
            Unit *imported = importer->imports.items[j];
            if (imported->reached_from != unit) {
                imported->reached_from = unit;
                vec_push(arena, &unit->reachable, imported);
            }
        }
    }
}

static Symbol *find_in(const Scope *scope, const Node *use)
{
    Symbol *symbol = scope_find_here(scope, use->text);
    return symbol && is_routine(symbol) == (use->kind == AST_CALL) ? symbol : NULL;
}

static bool is_hidden(const Symbol *symbol)
{
    return find_modifier(symbol->declaration, TOKEN_HIDE) != NULL;
}

static bool imports_directly(const Unit *importer, const Unit *unit)
{
    for (size_t i = 0; i < importer->imports.count; i++) {
        if (importer->imports.items[i] == unit) {
            return true;
        }
    }
    return false;
}

static Symbol *find_imported(Checker *checker, const Node *use)
{
    Unit *unit = checker->unit;
    find_reachable(checker->arena, unit);
    Symbol *own = NULL;
    Symbol *standard = NULL;
    for (size_t i = 1; i < unit->reachable.count; i++) {
        const Unit *imported = unit->reachable.items[i];
        Symbol *symbol = find_in(imported->scope, use);
        if (!symbol || is_hidden(symbol)) {
            continue;
        }
        if (imported->file->is_library) {
            standard = symbol;
        } else if (!own) {
            own = symbol;
        } else if (imports_directly(unit, imported)) {
            Diagnostic *error =
                report_error(checker->diagnostics, "ambiguous-name", use->token->span,
                             "two imported files declare `%s`", use->text);
            diagnostic_help(error, "rename one of them, or `hide` it");
            c3p_note_declaration(error, own);
            c3p_note_declaration(error, symbol);
            break;
        }
    }
    return own ? own : standard;
}

static bool is_for_library_only(const Symbol *builtin)
{
    return ((const Routine *)builtin->data)->builtin >= BUILTIN_SQRT;
}

static Symbol *find(Checker *checker, const Node *use)
{
    Symbol *symbol = use->kind == AST_CALL ? NULL : map_get(&checker->locals, use->text);
    symbol = symbol ? symbol : find_in(checker->unit->scope, use);
    symbol = symbol ? symbol : find_imported(checker, use);
    if (symbol) {
        return symbol;
    }
    symbol = find_in(checker->program->builtins, use);
    if (symbol) {
        return is_for_library_only(symbol) && !checker->unit->file->is_library ? NULL : symbol;
    }
    const Unit *base = c3p_load_base(checker->program);
    return base ? find_in(base->scope, use) : NULL;
}

static const char *foreign_name_help(const Node *use)
{
    static const ForeignWord values[] = {
        {"true", "write `T`"},
        {"True", "write `T`"},
        {"TRUE", "write `T`"},
        {"false", "write `F`"},
        {"False", "write `F`"},
        {"FALSE", "write `F`"},
        {"default", "the label for every other value is `def:`"},
        {"pass", "a block may simply be empty"},
        {0},
    };
    static const ForeignWord routines[] = {
        {"print", "write `call showln VALUE`"},
        {"println", "write `call showln VALUE`"},
        {"puts", "write `call showln VALUE`"},
        {"printf", "write `call show VALUE`; join the parts with `+` and `str(x)`"},
        {"scanf", "write `x = call input \"prompt\", \"%i\"`"},
        {"len", "the length of `x` is `x.L`, or `call length x`"},
        {"strlen", "the length of `x` is `x.L`, or `call length x`"},
        {"sizeof", "the length of `x` is `x.L`, or `call length x`"},
        {"pow", "write `x ^ y`"},
        {"int", "c3P has no casts: assign the value to a variable of the type that you want"},
        {"float", "c3P has no casts: assign the value to a variable of the type that you want"},
        {0},
    };
    return foreign_word_advice(use->kind == AST_CALL ? routines : values, use->text);
}

static void offer_scope(NearMiss *search, const Symbol **best, const Scope *scope, const Node *use,
                        bool is_foreign)
{
    for (size_t i = 0; i < scope->symbols.count; i++) {
        const Symbol *symbol = scope->symbols.items[i];
        bool is_private = symbol->declaration ? is_hidden(symbol) : is_for_library_only(symbol);
        if (is_routine(symbol) == (use->kind == AST_CALL) && !(is_foreign && is_private)) {
            near_miss_offer(search, symbol->name);
            *best = search->best == symbol->name ? symbol : *best;
        }
    }
}

static const Symbol *find_near_miss(Checker *checker, const Node *use)
{
    NearMiss search = {.word = use->text};
    const Symbol *best = NULL;
    for (const Scope *scope = checker->scope; scope; scope = scope->parent) {
        offer_scope(&search, &best, scope, use, !scope->parent);
    }
    for (size_t i = 1; i < checker->unit->reachable.count; i++) {
        offer_scope(&search, &best, checker->unit->reachable.items[i]->scope, use, true);
    }
    if (checker->program->base) {
        offer_scope(&search, &best, checker->program->base->scope, use, true);
    }
    return best;
}

// A variable of this name in a block, inside `scope`, that has ended.
static const Symbol *find_in_ended_blocks(const Scope *scope, const char *name)
{
    const Symbol *symbol = scope_find_here(scope, name);
    for (size_t i = scope->children.count; !symbol && i-- > 0;) {
        symbol = find_in_ended_blocks(scope->children.items[i], name);
    }
    return symbol;
}

// Reports a name that exists, but is hidden or of the wrong kind.
static bool report_unusable(Checker *checker, const Node *use)
{
    const Symbol *symbol = scope_find(checker->scope, use->text);
    if (symbol && (symbol->declaration || !is_for_library_only(symbol))) {
        Diagnostic *error =
            report_error(checker->diagnostics, "wrong-kind-of-name", use->token->span,
                         "`%s` is a %s, not a %s", use->text, symbol_kind_name(symbol->kind),
                         is_routine(symbol) ? "variable" : "function or procedure");
        if (is_routine(symbol)) {
            diagnostic_help(error, "to call it, write `call %s`", use->text);
        } else if (symbol->type && is_array_type(symbol->type)) {
            diagnostic_help(error, "an index goes in square brackets: `%s[0]`", use->text);
        }
        c3p_note_declaration(error, symbol);
        return true;
    }
    for (size_t i = 1; i < checker->unit->reachable.count; i++) {
        const Unit *imported = checker->unit->reachable.items[i];
        symbol = find_in(imported->scope, use);
        if (symbol) {
            Diagnostic *error =
                report_error(checker->diagnostics, "hidden-name", use->token->span,
                             "`%s` is private to %s", use->text, imported->file->path);
            diagnostic_note(error, symbol->span, "it is declared with `hide` here");
            return true;
        }
    }
    return false;
}

static void report_undeclared(Checker *checker, const Node *use)
{
    bool is_call = use->kind == AST_CALL;
    Diagnostic *error = report_error(checker->diagnostics, "undeclared-name", use->token->span,
                                     "there is no %s named `%s`",
                                     is_call ? "function or procedure" : "variable", use->text);
    const Scope *outermost = checker->scope;
    while (outermost != checker->unit->scope && outermost->parent != checker->unit->scope) {
        outermost = outermost->parent;
    }
    const Symbol *ended =
        is_call || !checker->routine ? NULL : find_in_ended_blocks(outermost, use->text);
    const char *habit = foreign_name_help(use);
    const char *library = is_call ? c3p_library_offering(checker->arena, use->text) : NULL;
    const Symbol *similar = find_near_miss(checker, use);
    if (ended) {
        diagnostic_help(error, "declare it before the block, so that it outlives the block");
        diagnostic_note(error, ended->span, "this `%s` ends with the block that it is in",
                        use->text);
    } else if (habit) {
        diagnostic_help(error, "%s", habit);
    } else if (library) {
        diagnostic_help(error, "it is in the library: put `#add <%s>` at the top", library);
    } else if (similar) {
        diagnostic_help(error, "did you mean `%s`?", similar->name);
        c3p_note_declaration(error, similar);
    } else if (!is_call) {
        diagnostic_help(error, "declare it first, with its type: `%s : i32`", use->text);
    }
}

bool c3p_resolve(Checker *checker, Node *node)
{
    node->symbol = find(checker, node);
    if (node->symbol) {
        if (!checker->is_trial) {
            symbol_add_use(checker->compilation, node->symbol, node->token->span);
        }
        return true;
    }
    Program *program = checker->program;
    if (program->has_missing_parts || map_get(&program->doubtful_names, node->text) ||
        map_get(&checker->reported_names, node->text) ||
        diagnostics_are_full(checker->diagnostics)) {
        return false;
    }
    // A missing variable is reported once in each routine, and a missing routine once in all.
    map_put(checker->arena,
            node->kind == AST_CALL ? &program->doubtful_names : &checker->reported_names,
            node->text, node);
    if (!report_unusable(checker, node)) {
        report_undeclared(checker, node);
    }
    return false;
}
