#include "syntax/patterns.h"

static const char *choose(Random *random, const char *const patterns[MAX_PATTERNS])
{
    size_t count = 0;
    while (count < MAX_PATTERNS && patterns[count]) {
        count++;
    }
    return patterns[random_below(random, count)];
}

static const char *choose_for(Random *random, const PatternRule *rules, char name, int depth)
{
    for (const PatternRule *rule = rules; rule->name; rule++) {
        if (rule->name == name) {
            bool grows = depth > 0 && rule->branches[0] && random_chance(random, 75);
            return choose(random, grows ? rule->branches : rule->leaves);
        }
    }
    internal_error("a pattern names the rule %c, which does not exist", name);
}

void pattern_expand(Buffer *out, Random *random, const PatternRule *rules, const char *pattern,
                    int depth)
{
    for (; *pattern; pattern++) {
        if (*pattern != '$') {
            buffer_putc(out, *pattern);
        } else if (*++pattern == '#') {
            buffer_put_integer(out, random_between(random, 0, 99));
        } else {
            pattern_expand(out, random, rules, choose_for(random, rules, *pattern, depth),
                           depth - 1);
        }
    }
}
