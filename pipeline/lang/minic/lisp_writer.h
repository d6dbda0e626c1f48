// What the parts of the translation from mini-C to Lisp share: to_lisp*.c build the forms,
// lisp_names.c names things, and course_hazards.c warns where the course's forms go wrong.
#pragma once

#include "lang/minic/minic.h"
#include "translate/forms.h"

// What will run the translation. The course's Lisp and its Forth go wrong in different places.
typedef enum {
    HOST_LISP,
    HOST_FORTH,
} Host;

PrintedForms minic_write_lisp(Compilation *compilation, Host host);

// The Lisp name of each symbol, by its id. In the course's style, it warns of those that clash.
const char **minic_lisp_names(Compilation *compilation, Host host);

// The function `main`, if there is one and no `//@` line outside a function starts it.
const Node *minic_unstarted_main(const Compilation *compilation);

// Whether printing the arguments of a `printf` one by one differs from computing them all first.
bool minic_printf_order_matters(const Node *node);

void minic_warn_of_course_hazards(Compilation *compilation, Host host);

typedef struct {
    Arena *arena;
    bool course;
    const char **names;     // by symbol id
    const Symbol *function; // being translated, or NULL
    bool leaves_line_open;  // whether some output may not end in a newline
} Translator;

#define LIST(node, ...) form_list(translator->arena, (node)->span, __VA_ARGS__, NULL)

static inline Form *atom(Translator *translator, const Node *node, const char *text)
{
    return form_atom(translator->arena, node->span, text);
}

static inline Form *number(Translator *translator, const Node *node, int64_t value)
{
    return atom(translator, node, arena_printf(translator->arena, "%lld", (long long)value));
}

static inline Form *name_of(Translator *translator, const Node *node)
{
    return form_atom(translator->arena, node->token->span, translator->names[node->symbol->id]);
}

static inline void add(Translator *translator, Form *list, Form *item)
{
    form_add(translator->arena, list, item);
}

// An expression where a number is wanted, and where a condition is.
Form *lisp_value_of(Translator *translator, const Node *node);
Form *lisp_truth_of(Translator *translator, const Node *node);

void lisp_add_puts(Translator *translator, Form *body, const Node *node);
void lisp_add_printf(Translator *translator, Form *body, const Node *node);
