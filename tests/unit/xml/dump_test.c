// The readers and writers of tokens, trees and symbols.
#include "tests/support/unit.h"

#include "base/random.h"
#include "base/text.h"
#include "xml/dump.h"

#include <pthread.h>
#include <string.h>

static DumpNode *read_good(Arena *arena, DumpStage stage, const char *text)
{
    DumpError error;
    DumpNode *root = dump_read(arena, stage, text, strlen(text), &error);
    if (!root) {
        ck_abort_msg("line %u: %s\n%.1000s", error.line, error.message, text);
    }
    return root;
}

static const char *written(Arena *arena, const DumpNode *root, DumpForm form)
{
    Buffer out = buffer_new(arena);
    dump_write(&out, NULL, root, form);
    return out.data;
}

static const struct {
    DumpStage stage;
    const char *given, *tidy;
} accepted[] = {
    {DUMP_TOKENS, "", ""},
    {DUMP_TOKENS, "<tokens/>", ""},
    {DUMP_TOKENS, "# mine\n\n 1:2:\tname   x  \r\n3 string \"a  b\"\nnewline\nend\n",
     "1:2 name x\n3 string \"a  b\"\nnewline\n"},
    {DUMP_TOKENS,
     "\n<?xml version='1.0' encoding='UTF-16'?><!-- it's mine --><tokens>"
     "<token kind='and' id='t1' text='&amp;&amp;#38;é'/><token kind='name'> x </token>"
     "<token kind='less'><![CDATA[<]]></token><token kind='newline' text='&#10;'/></tokens>",
     "and &&#38;é\nname x\nless <\nnewline\n"},
    {DUMP_AST, "a\n\tb + :i32\n\t\tc \"x : y @1\" : t u @3\n\td : f(a): b @4:5\n",
     "a\n  b + : i32\n    c \"x : y @1\" : t u @3\n  d : f(a): b @4:5\n"},
    {DUMP_AST, "0> a\n1> b ' '\n2> c\n1> d", "a\n  b ' '\n    c\n  d\n"},
    {DUMP_PARSE, "  a\n   colon : @1:2\n   colon :\n   quote '\n",
     "a\n  colon : @1:2\n  colon :\n  quote $\"'\"\n"},
    {DUMP_PARSE, "<parse><node kind='a'><token kind='b' text='c' line='2'/></node></parse>",
     "a\n  b c @2\n"},
    {DUMP_SYMBOLS, "scope file\n scope function f\n  parameter x : i32\n function f\n",
     "scope file\n  function f\n  scope function f\n    parameter x : i32\n"},
    {DUMP_SYMBOLS,
     "<symbols><scope kind='file'><symbol kind='variable' name='x'><use line='2'/></symbol>"
     "</scope></symbols>",
     "scope file\n  variable x\n"},
};

TEST_EACH(layout_does_not_matter, COUNT_OF(accepted))
{
    DumpNode *root = read_good(test_arena, accepted[_i].stage, accepted[_i].given);
    ck_assert_str_eq(written(test_arena, root, DUMP_TEXT), accepted[_i].tidy);
}

static const struct {
    DumpStage stage;
    uint32_t line;
    const char *given, *message;
} refused[] = {
    {DUMP_TOKENS, 2, "a\n1:2\n", "no kind"},
    {DUMP_TOKENS, 1, "a $\"b", "not closed"},
    {DUMP_TOKENS, 2, "\n<!DOCTYPE tokens [<!ENTITY e 'x'>]><tokens/>", "DOCTYPE"},
    {DUMP_TOKENS, 2, "<tokens>\n<token kind='less' text='<'/></tokens>", "&lt;"},
    {DUMP_TOKENS, 2, "<tokens>\n<token kind='and' text='&&'/></tokens>", "&amp;"},
    {DUMP_TOKENS, 2, "<tokens>\n<token kind='a'/>", "before the <tokens> of line 1"},
    {DUMP_TOKENS, 2, "<tokens>\n<token text='a'/></tokens>", "no `kind`"},
    {DUMP_TOKENS, 1, "<tokens><token kind='a' line='x'/></tokens>", "whole number"},
    {DUMP_TOKENS, 1, "<tokens>debug<token kind='a'/></tokens>", "stray text `debug`"},
    {DUMP_TOKENS, 1, "<tokens>a b c</tokens>", "bare text"},
    {DUMP_TOKENS, 1, "<tokens/>done", "well-formed"},
    {DUMP_TOKENS, 1, "<tokens version='2'/>", "version"},
    {DUMP_TOKENS, 1, "<ast/>", "must be <tokens>"},
    {DUMP_TOKENS, 1, "<", "XML"},
    {DUMP_AST, 1, "", "empty"},
    {DUMP_AST, 1, "<ast/>", "empty"},
    {DUMP_AST, 2, "a\nb\n", "one top line"},
    {DUMP_AST, 3, "a\n    b\n  c\n", "indentation"},
    {DUMP_AST, 2, "a\n3> b\n", "depth 3"},
    {DUMP_AST, 1, "a b c\n", "did not expect `c`"},
    {DUMP_AST, 2, "<ast><node kind='a'/>\n<node kind='a'/></ast>", "a second"},
    {DUMP_AST, 1, "<ast><node kind='a'><token kind='b'/></node></ast>", "only <node>"},
    {DUMP_SYMBOLS, 1, "variable x\n", "must be a scope"},
    {DUMP_SYMBOLS, 2, "scope file\n variable : i32\n", "no name"},
    {DUMP_SYMBOLS, 3, "scope file\n function f\n  parameter x\n", "only a scope"},
};

TEST_EACH(errors_name_the_line_and_the_cause, COUNT_OF(refused))
{
    DumpError error;
    const char *text = refused[_i].given;
    ck_assert_ptr_null(dump_read(test_arena, refused[_i].stage, text, strlen(text), &error));
    ck_assert_contains(error.message, refused[_i].message);
    ck_assert_uint_eq(error.line, refused[_i].line);
}

static const char *awkward_text(Random *random)
{
    static const char *const pieces[] = {"\"", "'", " ", ":",  "@1", "$", "\\",   "\n",  "\t",
                                         "<",  "&", "a", "\1", "é",  "#", "\xFF", "]]>", "\r"};
    Buffer text = buffer_new(test_arena);
    for (size_t i = 1 + random_below(random, 4); i > 0; i--) {
        buffer_puts(&text, pieces[random_below(random, COUNT_OF(pieces))]);
    }
    return text.data[strspn(text.data, " \r\n")] ? text.data : NULL;
}

TEST_EACH(any_text_reads_back, 4)
{
    DumpStage stage = _i % 2 ? DUMP_AST : DUMP_TOKENS;
    DumpNode *root = read_good(test_arena, stage, stage == DUMP_AST ? "top" : "");
    DumpNode *parent = stage == DUMP_AST ? root->children.items[0] : root;
    Random random = {(uint64_t)_i};
    for (size_t i = 0; i < 5000; i++) {
        DumpNode *node = NEW(test_arena, DumpNode);
        *node = (DumpNode){stage == DUMP_AST ? ROLE_NODE : ROLE_TOKEN, "k", awkward_text(&random),
                           stage == DUMP_AST && i % 3 == 0 ? "'a: 'b" : NULL, .line = i % 2};
        vec_push(test_arena, &parent->children, node);
    }
    const DumpNode *copy = read_good(test_arena, stage, written(test_arena, root, _i / 2));
    copy = stage == DUMP_AST ? copy->children.items[0] : copy;
    ck_assert_uint_eq(copy->children.count, parent->children.count);
    for (size_t i = 0; i < copy->children.count; i++) {
        const DumpNode *before = parent->children.items[i];
        const DumpNode *after = copy->children.items[i];
        if (!text_equal(before->text, after->text) || !text_equal(before->type, after->type) ||
            before->line != after->line) {
            ck_abort_msg("%s became %s", dump_describe(test_arena, before),
                         dump_describe(test_arena, after));
        }
    }
}

static Buffer chain(size_t depth)
{
    Buffer xml = buffer_new(test_arena);
    buffer_puts(&xml, "<ast>");
    for (size_t i = 0; i < 2 * depth; i++) {
        buffer_puts(&xml, i < depth ? "<node kind='n'>" : "</node>");
    }
    buffer_puts(&xml, "</ast>");
    return xml;
}

TEST(tall_trees_read_back_and_stay_small)
{
    const DumpNode *root = read_good(test_arena, DUMP_AST, chain(5000).data);
    const char *text = written(test_arena, root, DUMP_TEXT);
    ck_assert_uint_lt(strlen(text), 100000);
    const char *xml = written(test_arena, read_good(test_arena, DUMP_AST, text), DUMP_XML);
    ck_assert(text_equal(xml, written(test_arena, root, DUMP_XML)));
    ck_assert_uint_lt(strlen(xml), 1000000);
}

TEST(depth_and_attributes_are_capped)
{
    DumpError error;
    Buffer xml = chain(MAX_DUMP_DEPTH + 1);
    ck_assert_ptr_null(dump_read(test_arena, DUMP_AST, xml.data, xml.length, &error));
    ck_assert_contains(error.message, "deep");
    buffer_truncate(&xml, strlen("<ast"));
    for (int i = 0; i < 1000; i++) {
        buffer_printf(&xml, " a%d=''", i);
    }
    ck_assert_ptr_null(dump_read(test_arena, DUMP_AST, xml.data, xml.length, &error));
    ck_assert_contains(error.message, "attributes");
}

static void *count_wrong_readings(void *count)
{
    Arena *arena = arena_new();
    for (size_t i = 0; i < 50 * COUNT_OF(accepted); i++) {
        size_t which = i % COUNT_OF(accepted);
        const DumpNode *root = read_good(arena, accepted[which].stage, accepted[which].given);
        root = read_good(arena, accepted[which].stage, written(arena, root, DUMP_XML));
        *(size_t *)count += !text_equal(written(arena, root, DUMP_TEXT), accepted[which].tidy);
    }
    arena_free(arena);
    return NULL;
}

TEST(threads_can_read_and_write_at_once)
{
    pthread_t threads[4];
    size_t wrong[COUNT_OF(threads)] = {0};
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, count_wrong_readings, &wrong[i]), 0);
    }
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(wrong[i], 0);
    }
}
