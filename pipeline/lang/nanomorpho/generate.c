// Writes random NanoMorpho programs that end normally, for comparing the ways to run one.
//
// To stay clear of run-time errors, each variable keeps to one sort of value, told by its name. To
// end, and soon, loops count to a small limit, and a function calls only earlier ones, at most
// once and outside any loop.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/random.h"
#include "syntax/patterns.h"

// See syntax/patterns.h.
static const PatternRule rules[] = {
    {'I', // an integer
     {"i", "j", "$#", "$#", "2147483647", "-2147483648", "65536"},
     {"($I + $I)", "($I - $I)", "($I * $I)", "($I / ($I % 5 + 7))", "($I % -7)", "($I / -1)",
      "- $I", "+ $I", "(i = $I)", "(j = $I)", "(if ($A) { $I; } else { $I; })", "($A && $I || $I)",
      "println($I)"}},
    {'N', // a number
     {"x", "$I", "0.1", "2.5", "1.0e-4", "1.5E10", "0.0"},
     {"($N + $N)", "($N - $N)", "($N * $N)", "($N / ($N * 1.0))", "($N % 2.5)", "- $N", "(x = $N)",
      "$I"}},
    {'S', // a string
     {"\"\"", "\"ab\"", "\"þú\"", "\"a\\tb\\101\""},
     {"($A ++ $A)", "($S ++ $N)"}},
    {'B', // a boolean
     {"true", "false", "(i < j)"},
     {"($N < $N)", "($I <= $I)", "($N > $I)", "($N >= $N)", "($A == $A)", "($N != $N)",
      "($I == $I)", "($S < $S)", "('m' >= 'é')", "(! $A)"}},
    {'A', // anything; `a` is never a string, which could double at every step
     {"a", "null", "'c'", "$B", "$I"},
     {"$I", "$N", "$S", "$B", "($A && $A)", "($A || $A)", "(if ($A) { $A; })",
      "(if ($B) { $A; } elsif ($A) { $A; })", "(while (null) { $A; })"}},
    {'L', // a line
     {"println($A);"},
     {"println($A);", "writeln($N);", "i = $I;", "j = $I;", "x = $N;", "a = $B || null;",
      "$A && println($A);", "if ($A) { $L } elsif ($B) { $L } else { $L };", "if ($B) { $L $L };"}},
    {0},
};

enum {
    LINES_PER_FUNCTION = 12,
    EXPRESSION_DEPTH = 4,
};

static void write_body(Buffer *out, Random *random, size_t number)
{
    static const char *const lines[] = {
        "    $L\n",
        "    $L\n",
        "    $L\n",
        "    $L\n",
        "    $L\n",
        "    $L\n",
        "    k = 0; while (k < 3 && $A) { k = k + 1; $L $L };\n",
        "    if ($B && $B && $B) { return $I; };\n",
    };
    size_t call_line = number > 0 ? random_below(random, LINES_PER_FUNCTION) : SIZE_MAX;
    for (size_t i = 0; i < LINES_PER_FUNCTION; i++) {
        const char *line = lines[random_below(random, COUNT_OF(lines))];
        if (i == call_line) {
            buffer_printf(out, "    j = f%zu", random_below(random, MIN(number, 4)));
            line = "($I, $N);\n";
        }
        pattern_expand(out, random, rules, line, EXPRESSION_DEPTH);
    }
    pattern_expand(out, random, rules, "    $I;\n}\n\n", EXPRESSION_DEPTH);
}

void nm_generate(Buffer *out, uint64_t seed, size_t size)
{
    Random random = {seed};
    size_t count = MAX(1, size / (LINES_PER_FUNCTION + 7));
    for (size_t number = 0; number < count; number++) {
        buffer_printf(out, "f%zu(i, x) {\n    var j, k, a;\n    j = k = 1; a = null;\n", number);
        write_body(out, &random, number);
    }
    buffer_puts(out, "main() {\n    var;\n");
    for (size_t number = 0; number < count; number++) {
        buffer_printf(out, "    println(f%zu", number);
        pattern_expand(out, &random, rules, "($#, $#.5));\n", 0);
    }
    buffer_puts(out, "}\n");
}
