// Mini-C's entry in the table of languages.
#include "lang/minic/minic.h"

const Language minic_language = {
    .name = "minic",
    .title = "mini-C",
    .extensions = (const char *const[]){".c", NULL},
    .lex = minic_lex,
    .parse = minic_parse,
    .check = minic_check,
    .lower = minic_lower,
    .translations = (const Translation[]){{"lisp", "Common Lisp", minic_to_lisp},
                                          {"forth", "Forth", minic_to_forth},
                                          {0}},
    .unparse = minic_unparse,
    .generate = minic_generate,
};
