// Translates the top level of a Lisp program to Forth. Every variable becomes a Forth variable, as
// in the course: the parameter `a` of `f` is `arg_f_a`. Forth needs a word defined before its first
// use, so each top-level form is preceded by the words that it is the first to mention.
#include "lang/lisp/forth.h"

#include <inttypes.h>

// The words that translated code uses, in the course's style and besides those by default. Hiding
// any other word does no harm, since Forth binds a name when it compiles it.
static const char course_words[] = "! * + - . / : :noname ; < <= = > >= @ 0= allot and begin bye "
                                   "cells cr dup else emit execute exit if mod or recurse repeat "
                                   "roll then variable while";
static const char further_words[] = ".r -rot 0<> 2swap ?divisor ?index ?room allocate constant "
                                    "create defer drop erase is negate rem restore save throw "
                                    "truncate";

enum {
    MAX_DICTIONARY_CELLS = 1 << 15, // further vectors go on the heap: the dictionary is small
    SAFE_FUNCTION_COUNT = 100,      // for gforth's own stacks
};

static const char *claim_name(Forth *forth, const Symbol *symbol)
{
    const char *wish = symbol->kind == SYMBOL_PARAMETER
                           ? arena_printf(forth->arena, "arg_%s_%s",
                                          lisp_variable(symbol)->owner->name, symbol->name)
                           : symbol->name;
    if (forth->course && names_is_taken(forth->arena, &forth->taken, wish)) {
        report_warning(&forth->compilation->diagnostics, "course-name-clash", symbol->span,
                       "in the course's Forth `%s` hides another word that the program may need",
                       wish);
    }
    const char *name = names_claim(forth->arena, &forth->taken, wish);
    return forth->names[symbol->id] = forth->course ? wish : name;
}

static void declare_variable(Forth *forth, const Symbol *symbol)
{
    const char *name = claim_name(forth, symbol);
    int64_t length = lisp_variable(symbol)->length;
    forth_line(forth, symbol->span);
    if (length == 0) {
        forth_words(forth, "variable %s", name);
    } else if (forth->course) {
        forth_words(forth, "variable %s %" PRId64 " cells allot", name, length);
    } else if (forth->dictionary_cells + length <= MAX_DICTIONARY_CELLS) {
        forth->dictionary_cells += length;
        forth_words(forth, "create %s %" PRId64 " cells allot", name, length);
    } else {
        forth_words(forth, "%" PRId64 " cells allocate throw constant %s", length, name);
    }
}

// A function that is called before its definition gets a deferred word, which is set later.
static void declare_function(Forth *forth, const Node *call)
{
    const char *name = claim_name(forth, call->symbol);
    if (forth->course) {
        Diagnostic *warning =
            report_warning(&forth->compilation->diagnostics, "course-call-before-definition",
                           call->token->span, "Forth does not know `%s` yet", name);
        diagnostic_note(warning, call->symbol->span, "it is defined here; move it up if you can");
    } else {
        forth_line(forth, call->token->span);
        forth_words(forth, "defer %s", name);
    }
}

static void declare_mentioned(Forth *forth, const Node *node)
{
    const Symbol *symbol = node->symbol;
    if (symbol && !forth->names[symbol->id] && symbol != forth->function) {
        if (symbol->kind == SYMBOL_FUNCTION) {
            declare_function(forth, node);
        } else {
            declare_variable(forth, symbol);
        }
    }
    for (size_t i = 0; i < node->children.count; i++) {
        declare_mentioned(forth, node_child(node, i));
    }
}

// Defines `f.enter` or `f.leave`, and gives its name.
static const char *define_frame_word(Forth *forth, const Node *defun, bool enters)
{
    const LispSymbols *variables = &lisp_function(defun->symbol)->variables;
    const char *name =
        names_claim(forth->arena, &forth->taken,
                    arena_printf(forth->arena, "%s.%s", defun->text, enters ? "enter" : "leave"));
    forth_line(forth, defun->token->span);
    forth_words(forth, ": %s%s", name, enters ? " ?room" : "");
    for (size_t i = 0; i < variables->count; i++) {
        const Symbol *symbol = variables->items[enters ? i : variables->count - 1 - i];
        if (lisp_variable(symbol)->owner) {
            forth_words(forth, "%s %" PRId64 " %s", forth->names[symbol->id],
                        MAX(lisp_variable(symbol)->length, 1), enters ? "save" : "restore");
        }
    }
    forth_words(forth, ";");
    return name;
}

static void write_function_body(Forth *forth, const Node *defun, const char *enter)
{
    const LispFunction *function = lisp_function(defun->symbol);
    const Node *body = vec_last(&defun->children);
    Span name = defun->token->span;
    if (enter) {
        forth_line(forth, name);
        forth_words(forth, "%s", enter);
    }
    // The last argument is on top of the stack.
    for (size_t i = function->parameter_count; i-- > 0;) {
        forth_line(forth, node_child(defun, i)->span);
        forth_words(forth, "%s !", forth->names[node_child(defun, i)->symbol->id]);
    }
    bool completes = !forth->course && !(body->flags & LISP_NEVER_COMPLETES);
    forth_statement(forth, body, completes && function->value_is_used ? WANT_NUMBER : WANT_NOTHING);
    forth_line(forth, name);
    if (completes && function->returns_value && !function->value_is_used) {
        forth_words(forth, "0");
    }
    if (completes && forth->leave) {
        forth_words(forth, "%s", forth->leave);
    }
}

static void write_defun(Forth *forth, const Node *defun)
{
    bool is_deferred = forth->names[defun->symbol->id] && !forth->course;
    forth_blank_line(forth);
    forth->function = defun->symbol;
    declare_mentioned(forth, defun);
    const char *name = forth->names[defun->symbol->id];
    name = name ? name : claim_name(forth, defun->symbol);
    const char *enter = NULL;
    if (lisp_function(defun->symbol)->is_recursive && !forth->course) {
        forth_need(forth, PRELUDE_RECURSION, defun->token->span);
        enter = define_frame_word(forth, defun, true);
        forth->leave = define_frame_word(forth, defun, false);
    }
    forth_line(forth, defun->token->span);
    forth_words(forth, is_deferred ? ":noname \\ %s" : ": %s", name);
    forth->depth++;
    write_function_body(forth, defun, enter);
    forth->depth--;
    forth_line(forth, defun->token->span);
    forth_words(forth, is_deferred ? "; is %s" : ";", name);
    forth_blank_line(forth);
    forth->function = NULL;
    forth->leave = NULL;
}

// Forth can branch only inside a definition.
static void write_top_level_form(Forth *forth, const Node *node)
{
    declare_mentioned(forth, node);
    if (!(node->flags & LISP_HAS_CONTROL)) {
        forth_statement(forth, node, WANT_NOTHING);
        return;
    }
    forth_line(forth, node->span);
    forth_words(forth, ":noname");
    forth->depth++;
    forth_statement(forth, node, WANT_NOTHING);
    forth->depth--;
    forth_line(forth, node->span);
    forth_words(forth, "; execute");
}

void lisp_to_forth(Compilation *compilation, Listing *out)
{
    Arena *arena = compilation->arena;
    Forth forth = {compilation, arena, compilation->options.course_style,
                   .names = NEW_ARRAY(arena, const char *, compilation->last_id.symbol + 1),
                   .text = buffer_new(arena)};
    names_reserve(arena, &forth.taken, course_words);
    if (forth.course) {
        forth_warn_of_course_hazards(compilation);
    } else {
        names_reserve(arena, &forth.taken, further_words);
    }
    // Without recursion, calls nest no deeper than there are functions.
    size_t function_count = 0;
    for (size_t i = 0; i < compilation->ast->children.count; i++) {
        const Node *item = node_child(compilation->ast, i);
        if (item->kind != LISP_DEFUN) {
            write_top_level_form(&forth, item);
            continue;
        }
        write_defun(&forth, item);
        if (++function_count > SAFE_FUNCTION_COUNT) {
            forth_need(&forth, PRELUDE_STACKS, item->token->span);
        }
    }
    *out = forth_finish(&forth);
}
