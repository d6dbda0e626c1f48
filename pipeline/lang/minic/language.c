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
};
