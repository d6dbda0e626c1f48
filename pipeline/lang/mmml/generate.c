// Writes random μmML programs that end normally, for comparing the ways to run one.
//
// Each name keeps to one type. Only `m` may be nil, and it is tested before any arithmetic. Each
// function counts down to its end by tail calls, and then calls at most one earlier function.
#include "lang/mmml/mmml.h"

#include "syntax/patterns.h"

// See syntax/patterns.h.
static const PatternRule rules[] = {
    {'I', // an int that is not nil
     {"i", "n", "$#", "$#", "0x7fffffff", "1011b", "(-2147483648)"},
     {"($I + $I)", "($I - $I)", "($I * $I)", "($I / 7)", "($I / -1)", "(-$I)", "(length $Q)",
      "(length $S)", "(if $B then $I else $I)", "(let i = $I in i * $I)", "(int $C)",
      "(int (str $I))", "(let m = $M in if m then m + m else $I)", "(print $I)",
      "(let h::_ = $Q :: [$I] in h)"}},
    {'M', // an int or nil
     {"m", "(if $B then nil else $I)"},
     {"$I", "(if $B then $M else $M)", "(let _::h::_ = [$M, $M] in h)"}},
    {'F', // a float that is not nil
     {"x", "0.1", "2.5", "1.5E10", "0.0"},
     {"($F + $F)", "($F - $I)", "($I * $F)", "($F / $F)", "($I ^ 2)", "(float $I)", "(-$F)",
      "(if $B then $I else $F)", "(let y = float $M in if y then y * 0.5 else $F)"}},
    {'C', {"'a'", "'ç'"}, {"(char $#)", "(let h::_ = $S :: \"z\" in h)"}},
    {'S',
     {"\"\"", "\"ab\"", "\"maçã\""},
     {"($S :: $S)", "(str $M)", "(str $F)", "(str $C)", "(concat $S $S)", "(show $Q)",
      "(let _::t = $S :: \"yz\" in t)"}},
    {'Q', // an int[]
     {"q", "[$#]", "[1, 2, 3]"},
     {"($Q :: $Q)", "([$I] :: $Q)", "($Q :: [$I])", "(if $B then [] else $Q)",
      "(let _::t = $Q :: [$I] in t)", "(let h::_ = [$Q] :: [nil] in h)"}},
    {'B',
     {"true", "false", "(i < n)"},
     {"($I < $I)", "($F >= $I)", "($M == $M)", "($M != nil)", "((float $M) == (float $M))",
      "($S <= $S)", "($S == $S)", "($Q == $Q)", "($C > $C)", "(!$M)", "(!$Q)", "($B && $M)",
      "($S || $B)", "(bool $F)"}},
    {'P', {"$I", "$M", "$F", "$S", "$B"}, {0}}, // what can be printed
    {0},
};

enum {
    PRINTS_PER_FUNCTION = 8,
    EXPRESSION_DEPTH = 5,
};

static void write_function(Buffer *out, Random *random, size_t number)
{
    buffer_printf(out, "def f%zu n : int, i : int, m : int, x : float, q : int[] =\n  let\n",
                  number);
    for (size_t i = 0; i < PRINTS_PER_FUNCTION; i++) {
        pattern_expand(out, random, rules, "    _ = print $P, _ = print ' ',\n", EXPRESSION_DEPTH);
    }
    buffer_printf(out, "    _ = print '\\n'\n  in if n > 0 then f%zu n - 1", number);
    pattern_expand(out, random, rules, " $I $M $F [$I] :: q\n  else ", EXPRESSION_DEPTH);
    if (number > 0) {
        buffer_printf(out, "f%zu 0 i m i q\n\n", random_below(random, MIN(number, 4)));
    } else {
        pattern_expand(out, random, rules, "$M\n\n", EXPRESSION_DEPTH);
    }
}

void ml_generate(Buffer *out, uint64_t seed, size_t size)
{
    Random random = {seed};
    size_t count = MAX(1, size / (PRINTS_PER_FUNCTION + 7));
    buffer_puts(out, "def show q : int[] =\n"
                     "  if q then let h::t = q in (str h) :: \",\" :: (show t) else \"\"\n\n");
    for (size_t number = 0; number < count; number++) {
        write_function(out, &random, number);
    }
    buffer_puts(out, "def main =\n  let\n");
    for (size_t number = 0; number < count; number++) {
        buffer_printf(out, "    _ = print (f%zu", number);
        pattern_expand(out, &random, rules, " 2 $# $# $#.5 []),\n", 0);
    }
    buffer_puts(out, "    _ = print '\\n'\n  in nil\n");
}
