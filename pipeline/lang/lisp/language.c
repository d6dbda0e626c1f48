// Lisp's entry in the table of languages. It is only translated, so it has no `lower`.
#include "lang/lisp/lisp.h"

const Language lisp_language = {
    .name = "lisp",
    .title = "Lisp",
    .extensions = (const char *const[]){".lisp", ".l", NULL},
    .lex = lisp_lex,
    .parse = lisp_parse,
    .check = lisp_check,
    .translations = (const Translation[]){{"forth", "Forth", lisp_to_forth}, {0}},
};
