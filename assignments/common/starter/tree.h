// Trees and their text form: a node to a line, `KIND TEXT : TYPE @LINE:COLUMN`, with its children
// indented below it.
#pragma once

#include "support.h"

typedef struct Node {
    const char *kind;
    const char *text, *type; // "" where there is none
    int line;                // or 0
    LIST(struct Node *) children;
} Node;

Node *node_new(const char *kind, const char *text, int line);

// Gives `parent`. Adding NULL does nothing, which suits an optional part.
Node *node_add(Node *parent, Node *child);

bool node_is(const Node *node, const char *kind);

// Counts from 0, or from the end if `index` is negative: -1 is the last.
Node *child(const Node *node, int index);

Node *tree_read(const char *text);
void tree_write(const Node *root);
