// NanoMorpho's entry in the table of languages.
#include "lang/nanomorpho/nanomorpho.h"

const Language nanomorpho_language = {
    .name = "nanomorpho",
    .title = "NanoMorpho",
    .extensions = (const char *const[]){".nm", NULL},
    .lex = nm_lex,
    .parse = nm_parse,
    .check = nm_check,
    .lower = nm_lower,
    .translations = (const Translation[]){{"masm", "Morpho assembly", nm_write_masm}, {0}},
    .recognise = nm_recognise,
    .unparse = nm_unparse,
    .generate = nm_generate,
    .describe_value = nm_describe_value,
};
