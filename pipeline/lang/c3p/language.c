// c3P's entry in the table of languages. The language is by David Parreño Barbuzano and Hector
// Miguel Martín Álvarez, of the Universidad de Las Palmas de Gran Canaria.
#include "lang/language.h"

#include "lang/c3p/generator.h"
#include "lang/c3p/grammar.h"
#include "lang/c3p/program.h"

static const char *const standards[] = {
    [STANDARD_C3P] = "c3p", [STANDARD_STRICT] = "strict", [STANDARD_C3PC] = "c3pc", NULL};

Standard c3p_standard(const Compilation *compilation)
{
    for (Standard standard = STANDARD_C3P; standards[standard]; standard++) {
        if (text_equal(compilation->options.standard, standards[standard])) {
            return standard;
        }
    }
    return STANDARD_C3P;
}

static void lex(Compilation *compilation)
{
    compilation->tokens = c3p_lex(compilation, compilation->file);
}

static void parse(Compilation *compilation)
{
    Program *program = NEW(compilation->arena, Program);
    program->compilation = compilation;
    program->standard = c3p_standard(compilation);
    compilation->front_end = program;

    bool is_checkable;
    compilation->parse_tree = c3p_parse(compilation, &compilation->tokens, &is_checkable);
    if (is_checkable) {
        compilation->ast =
            c3p_build_ast(compilation, compilation->parse_tree, &program->doubtful_names);
    }
}

static void check(Compilation *compilation)
{
    c3p_check_program(compilation->front_end);
}

static void lower(Compilation *compilation)
{
    c3p_lower_program(compilation->front_end);
}

const Language c3p_language = {
    .name = "c3p",
    .title = "c3P",
    .extensions = (const char *const[]){".c3p", NULL},
    .standards = standards,
    .lex = lex,
    .parse = parse,
    .check = check,
    .lower = lower,
    .unparse = c3p_unparse,
    .generate = c3p_generate,
};
