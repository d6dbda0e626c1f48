// Translations link each line to the source that it came from, and an AST can be written back.
#include "tests/support/unit.h"

#include "base/text.h"
#include "driver/compile.h"

#include <string.h>

static const char program[] = "int total;\n"
                              "half (int n) {\n"
                              "    while (n > 9) { n = n / 2; }\n"
                              "    return n;\n"
                              "}\n"
                              "main () { total = half (40); }\n"
                              "//@ (main) (prin1 total)\n";

static Compilation *checked(const char *path, const char *text)
{
    Compilation *compilation = compilation_new(test_arena, &(Options){0});
    ck_assert_int_eq(compilation_load_text(compilation, path, text, strlen(text)), EXIT_DONE);
    ck_assert(compilation_run(compilation, PHASE_CHECK));
    return compilation;
}

static Listing translated(Compilation *compilation, const char *name)
{
    Listing listing = {0};
    language_translation(compilation->language, name)->translate(compilation, &listing);
    return listing;
}

static const struct {
    const char *translation, *line, *source, *function;
} links[] = {
    {"lisp", "(setq total 0)", "total", NULL},
    {"lisp", "(defun half (n)", "half", "half"},
    {"lisp", "  (loop while (> n 9) do", "while (n > 9", "half"},
    {"lisp", "    (setf n (truncate n 2)))", "n = n / 2", "half"},
    {"forth", "variable arg_half_n", "n", "half"},
    {"forth", "    arg_half_n @ 2 truncate arg_half_n !", "n = n / 2", "half"},
    {"forth", "  40 half total !", "total = half (40)", "main"},
    {"forth", "total @ 0 .r", "(prin1 total)", NULL},
};

TEST_EACH(line_links_to_its_source, COUNT_OF(links))
{
    Compilation *compilation = checked("sample.c", program);
    Listing listing = translated(compilation, links[_i].translation);
    size_t i = 0;
    while (i < listing.count && !text_equal(listing.items[i].text, links[_i].line)) {
        i++;
    }
    ck_assert_uint_lt(i, listing.count);
    ck_assert_str_eq(span_text(test_arena, &compilation->sources, listing.items[i].span),
                     links[_i].source);
    ck_assert_pstr_eq(listing.items[i].function, links[_i].function);
}

TEST_EACH(every_line_has_a_place_in_the_source, 20)
{
    Buffer source = buffer_new(test_arena);
    language_named("minic")->generate(&source, (uint64_t)_i, 120);
    Compilation *compilation = checked("random.c", source.data);
    Listing listing = translated(compilation, _i % 2 ? "lisp" : "forth");
    ck_assert_uint_gt(listing.count, 100);
    for (size_t i = 0; i < listing.count; i++) {
        const ListingLine *line = &listing.items[i];
        ck_assert_msg(line->kind == LINE_BLANK || span_contains(compilation->ast->span, line->span),
                      "no place for: %s", line->text);
    }
}

static void forget_values(Node *node)
{
    node->integer = 0; // which to `unparse` is the line
    for (size_t i = 0; i < node->children.count; i++) {
        forget_values(node_child(node, i));
    }
}

static const char *lisp_text(Compilation *compilation)
{
    Listing listing = translated(compilation, "lisp");
    Buffer text = buffer_new(test_arena);
    listing_write(&listing, &text);
    return text.data;
}

TEST_EACH(an_ast_written_back_is_the_same_program, 20)
{
    Buffer source = buffer_new(test_arena);
    language_named("minic")->generate(&source, (uint64_t)_i, 120);
    Compilation *original = checked("random.c", source.data);
    const char *expected = lisp_text(original);
    Buffer written = buffer_new(test_arena);
    forget_values(original->ast);
    original->language->unparse(original->ast, &written);
    ck_assert_msg(text_equal(lisp_text(checked("written.c", written.data)), expected), "%.2000s",
                  written.data);
}
