// μmML's entry in the table of languages, and the two ways to check it: a program, or an
// expression.
#include "lang/mmml/mmml.h"

#include "lang/mmml/types.h"

static void require_main(Compilation *compilation)
{
    const Symbol *start = scope_find_here(compilation->scope, "main");
    if (start && ml_function_arity(start->declaration) == 0) {
        return;
    }
    const Symbol *similar = start ? start : scope_find_near_miss(compilation->scope, "main");
    Span place =
        similar && similar->declaration ? similar->span : vec_last(&compilation->tokens).span;
    Diagnostic *error = report_error(&compilation->diagnostics, "no-main", place,
                                     "the program has no function `main` without parameters");
    diagnostic_help(error, "a program starts at `def main = ...`");
}

static void check(Compilation *compilation)
{
    ml_resolve(compilation);
    ml_infer(compilation);
    if (!compilation_has_errors(compilation)) {
        require_main(compilation);
    }
}

static const char *type_of_expression(Compilation *compilation)
{
    // The lexer of a huge text tries the language's parser on it (syntax/preview.h).
    const Language *language = compilation->language;
    compilation->language = &(Language){.parse = ml_parse_expression};
    ml_lex(compilation);
    compilation->language = language;
    ml_parse_expression(compilation);
    if (!compilation->ast) {
        return NULL;
    }
    ml_resolve(compilation);
    ml_infer(compilation);
    if (compilation_has_errors(compilation)) {
        return NULL;
    }
    const Type *type = compilation->ast->type;
    if (!compilation->options.course_style) {
        return type->name;
    }
    return arena_printf(compilation->arena, "Tipo: %s",
                        type->kind == ML_TYPE_BOOL ? "Booleano" : type->name);
}

const Language mmml_language = {
    .name = "mmml",
    .title = "μmML",
    .extensions = (const char *const[]){".mmm", ".mmml", NULL},
    .lex = ml_lex,
    .parse = ml_parse,
    .check = check,
    .lower = ml_lower,
    .unparse = ml_unparse,
    .generate = ml_generate,
    .describe_value = ml_describe_value,
    .type_of_expression = type_of_expression,
};
