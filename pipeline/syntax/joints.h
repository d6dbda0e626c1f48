// Writes an AST back as source, for a language whose every form is its children with some fixed
// text before, between and after them. Each node goes on the line that its dump gave it.
#pragma once

#include "base/buffer.h"
#include "syntax/tree.h"

// In these texts, `@` stands for the node's text and `$` for its type.
typedef struct {
    const char *kind; // NULL ends a table
    const char *before, *between, *after;
    // If set, gives what goes before the child at `index`, in place of `between`.
    const char *(*joint)(const Node *node, size_t index);
    const char *if_childless; // if set, stands for the children and `after` where there are none
} Joints;

// `ast` is as Language.unparse gets it. A kind that is not in the table is written so that no
// lexer accepts it.
void joints_write(const Joints *table, const Node *ast, Buffer *out);
