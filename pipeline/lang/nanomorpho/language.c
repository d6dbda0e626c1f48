// NanoMorpho's entry in the table of languages.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"

bool nm_is_strict(const Compilation *compilation)
{
    return text_equal(compilation->options.standard, "strict");
}

const Language nanomorpho_language = {
    .name = "nanomorpho",
    .title = "NanoMorpho",
    .extensions = (const char *const[]){".nm", NULL},
    .standards = (const char *const[]){"c3p", "strict", NULL},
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
