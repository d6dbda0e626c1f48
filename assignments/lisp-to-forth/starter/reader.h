// Reads Lisp into a tree.
#pragma once

#include "tree.h"

// Gives a `list` of the program's forms. A form is a `list`, a `string` with its quotes, a `number`
// or a `symbol` in lower case.
Node *lisp_read(const char *text);
