// Each pass on a small piece of IR: what it must do, and what it must leave alone.
#include "base/flags.h"
#include "ir/text.h"
#include "ir/verify.h"
#include "opt/optimise.h"
#include "tests/support/unit.h"

#define LOOP(bound, body)                                                                          \
    "global v: i32[100]\nglobal g: i32\nfunction f(n: i32, m: i32): i32 {\n"                       \
    "var i, a, sum: i32\nvar w: i64\nvar p: ptr\n"                                                 \
    "test:\nif i < " bound " goto body else done\n"                                                \
    "body:\n" body "\ni = i + 1\ngoto test\ndone:\nreturn sum\n}\n"
#define ELEMENT "w = convert i\nw = w * 4\np = @v + w\n"
#define FUNCTION(body)                                                                             \
    "global g: i32\nglobal h: i32\nfunction f(n: i32, m: i32, p: ptr, x: f64): i32 {\n"            \
    "var a, b: i32\nvar y: f64\n" body "\n}\n"
#define MAIN(body) "function main() {\nvar r: i32\n" body "\nreturn\n}\n"

// `after` must occur in the result from the text `from` on, and `gone` must not.
static const struct {
    const char *passes, *source, *from, *after, *gone;
} cases[] = {
    {"ssa", LOOP("n", "sum = sum + i"), "", "i.1 = phi(entry: 0, body: i.2)", "a.1"},
    {"sccp",
     FUNCTION(
         "a = 2\nl:\nif a == 2 goto k else z\nz:\na = n\nk:\nif n > m goto l else e\ne:\nreturn a"),
     "", "return 2", "a = "},
    {"sccp,dce", FUNCTION("a = 1 / 0\nreturn 3"), "", "1 / 0", NULL},
    {"copyprop", FUNCTION("a = n\nb = a\nreturn b"), "", "return n", "b ="},
    {"simplify", FUNCTION("a = n * 1\nb = a + 2\nb = b - 5\nreturn b"), "", "n + -3", "*"},
    {"simplify", FUNCTION("y = x + 0.0\ny = y / 3.0\na = convert y\nreturn a"), "",
     "x + 0.0\n    y.2 = y.1 / 3.0", NULL},
    {"gvn", FUNCTION("a = n * m\nb = m * n\nb = a - b\nreturn b"), "", "a - a", "m * n"},
    {"gvn", FUNCTION("*@g = n\n*@h = m\n*p = m\na = *@g\nreturn a"), "", "return n", NULL},
    {"gvn", FUNCTION("*p = @g\n*@g = n\n*p = m\na = *@g\nreturn a"), "", "a = *@g", NULL},
    {"dce", LOOP("n", "a = a + i"), "", "i.1 + 1", "a.1"},
    {"cfg", FUNCTION("goto a\na:\ngoto b\nb:\nreturn n"), "", "entry:\n    return n", "goto"},
    {"sccp,thread",
     FUNCTION("if n < m goto s else j\ns:\na = 1\nj:\nif a != 0 goto t else u\nt:\nreturn "
              "5\nu:\nreturn 6"),
     "", "goto t", "!= 0"},
    {"returns", FUNCTION("if n < m goto s else j\ns:\na = 1\nj:\nreturn a"), "", "return 0", "phi"},
    {"tailrec",
     FUNCTION("if n == 0 goto e else r\ne:\nreturn 1\nr:\na = n - 1\nb = call f(a, m, p, x)\nb = b "
              "* n\nreturn b"),
     "", "c3p_fail_stack", "call f"},
    {"inline", FUNCTION("return n") MAIN("r = call f(1, 2, 0, 0.5)\n*@g = r"), "", "main", "call"},
    {"globals", FUNCTION("*@h = n\na = *@g\nb = *@h\na = a + b\nreturn a") MAIN(""), "", "b = *@h",
     "*@g"},
    {"arguments",
     FUNCTION("a = n + m\nreturn a") MAIN("r = call f(1, 2, 0, 0.5)\nr = call f(1, 3, 0, 0.5)"), "",
     "f(m: i32)", NULL},
    {"slots,copyprop",
     FUNCTION("slot s: i32[2]\ncall c3p_zero(&s, 8)\n*(&s + 4) = n\na = *(&s + 4)\nreturn a"), "",
     "return n", "&s"},
    {"slots", FUNCTION("slot s: i32[2]\n*p = &s\na = *&s\nreturn a"), "", "a = *&s", NULL},
    {"promote", LOOP("n", "*@v = i\n" ELEMENT "a = *p"), "body:", "*@v = i", "exit"},
    {"range", LOOP("100", "check i < 100"), "", "body:", "check"},
    {"range", LOOP("101", "check i < 100"), "", "check", NULL},
    {"range", LOOP("n", "check i < n\na = i + 1\ncheck a < n"), "", "check a", "check i"},
    {"range",
     FUNCTION("if n > 0 goto s else e\ns:\na = n + 1\nif a > n goto e else z\nz:\nreturn "
              "1\ne:\nreturn 0"),
     "", "return 1", NULL},
    {"rotate,copyprop", LOOP("n", "sum = sum + i"), "", "if 0 < n", NULL},
    {"licm", LOOP("n", "a = n * m\nsum = sum + a"), "body:", "+ a", "n * m"},
    {"licm", LOOP("n", "a = n / m\nsum = sum + a"), "body:", "n / m", NULL},
    {"rotate,cfg,licm", LOOP("n", "call c3p_print_newline()\na = n / m\nsum = sum + a"), "newline",
     "n / m", NULL},
    {"promote", LOOP("n", "a = *@g\na = a + i\n*@g = a"), "exit:", "*@g = g", NULL},
    {"range,rotate,copyprop,cfg,copyprop,strength,gvn,dce",
     LOOP("100", ELEMENT "a = *p\nsum = sum + a"), "body", " + 4", "i."},
    {"range,rotate,sccp,copyprop,cfg,copyprop,idiom", LOOP("100", ELEMENT "*p = 0:i32"), "",
     "c3p_zero(@v, 400)", "0:i32"},
};

TEST_EACH(a_pass_does_its_job_and_no_more, COUNT_OF(cases))
{
    Sources sources = {0};
    Diagnostics diagnostics = {.arena = test_arena, .sources = &sources};
    const char *source = cases[_i].source;
    Module *module = ir_read_module(
        test_arena, sources_add(test_arena, &sources, "a.ir", source, strlen(source)),
        &diagnostics);
    Buffer text = buffer_new(test_arena);
    diagnostics_render(&diagnostics, &text, false);
    ck_assert_msg(module, "%s", text.data);

    StringVec passes = {0};
    flags_split_list(test_arena, cases[_i].passes, &passes);
    optimise(module, &passes, NULL);
    ck_assert(ir_verify(module, &diagnostics));
    ir_write_module(&text, module);
    ck_assert_contains(text.data, cases[_i].from);
    const char *part = strstr(text.data, cases[_i].from);
    ck_assert_contains(part, cases[_i].after);
    ck_assert_msg(!cases[_i].gone || !strstr(part, cases[_i].gone), "`%s` is still in: %s",
                  cases[_i].gone, part);
}
