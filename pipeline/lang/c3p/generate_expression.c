// Writes random expressions that cannot fail: no divisor is zero, no exponent negative and no index
// out of range, whatever the variables hold.
#include "lang/c3p/generator.h"

#include "base/text.h"

#include <inttypes.h>

enum {
    DEEPEST_EXPRESSION = 3
};

static const char *const integer_patterns[] = {
    "($e + $a)",
    "($e + $a)",
    "($a - $e)",
    "($e - $a)",
    "($e * $a)",
    "($e * $k)",
    "($e + $i)",
    "($i * $e)",
    "($e / $d)",
    "($e % $d)",
    "($e / $d)",
    "($e % $d)",
    "($a / ($e * 2 + 1))",
    "($a % ($e * 2 + 1))", // odd, so not zero, even after it wraps
    "($e / ($i % 7 + 8))",
    "(-$e)",
    "($e ^ $k)",
    "($e ^ ($i % 3 + 2))",
    "($e * 0)",
    "($e + 0)",
    "($v - $v)",
    "($v * $v + $k)",
    "(call abs $e)",
    "(call min $e, $a)",
    "(call max $a, $e)",
    "($e + $s.L)",
};

static const char *const real_patterns[] = {
    "($e + $a)",
    "($a - $e)",
    "($e * $a)",
    "($e * 0.5)",
    "($e / $d)",
    "($e + $i % 1000)",
    "($r - $e)",
    "($a / ((call abs $e) + 1))",
    "($e % $d)",
    "(-$e)",
    "($e ^ 2)",
    "($v * $v + $v)",
    "($e + 0.0)",
    "($e * 1.0)",
    "(call sqrt (call abs $e))",
    "(call floor $e)",
    "(call ceil $e)",
    "(call min $e, $a)",
    "(call max $a, $e)",
    "($i % 100 * 0.25)",
    "(($i % 5 + 0.0) ^ 3)", // exact, so that no C library rounds it its own way
};

static const char *const boolean_patterns[] = {
    "($i < $i)",         "($i <= $i)",    "($i > $k)",      "($i >= 0)",       "($i == $i)",
    "($i != 0)",         "($i % 2 == 0)", "($i % $d == 1)", "($r < $r)",       "($r >= $r)",
    "($r > $i)",         "($r <= 1.5)",   "($r == $r)",     "($r != 0)",       "($c < $c)",
    "($c == $c)",        "($s < $s)",     "($s != $s)",     "($b and $b)",     "($b and $b)",
    "($b or $b)",        "($b or $b)",    "(not $b)",       "(not ($r < $r))", "($e == $a)",
    "($b and $b or $b)",
};

static const char *const character_patterns[] = {
    "\"aeñ€z\"[($i % 5 + 5) % 5]",
    "($s + $l)[0]",
    "str($i)[0]",
    "$v",
};

// `clip` keeps a string short, however often it is joined to itself.
static const char *const string_patterns[] = {
    "(call clip $e + $a)", "(call clip $l + $c + $e)", "str($i)", "str($b)", "str($c)",
    "(call clip str($r))",
};

static void write_integer(Generator *generator, TypeKind type)
{
    int bits = 8 << type;
    int64_t largest = INT64_MAX >> (64 - bits);
    int64_t power = INT64_C(1) << between(generator, 0, bits - 2);
    int64_t any = ir_wrap(c3p_ir_type(&c3p_scalar_types[type]), random_next(&generator->random));
    const int64_t edges[] = {0,     1,         -1,     largest, -largest - 1, -largest,
                             power, power - 1, -power, any,     any};
    int64_t value = chance(generator, 60) ? between(generator, -9, 40) : PICK(generator, edges);
    buffer_printf(generator->out, value < 0 ? "(%" PRId64 ")" : "%" PRId64, value);
}

static void write_literal(Generator *generator, TypeKind type)
{
    static const char *const reals[] = {"0.0",    "1.0",    "0.5",   "2.0",   "0.1", "3.75",
                                        "(-1.0)", "(-2.5)", "100.0", "0.001", "7.3", "(-0.0)"};
    static const char *const extremes[] = {"16777217.0", "2147483648.0", "1.0e19",
                                           "1.0e-30",    "(-9.3e18)",    "3.0e38"};
    static const char *const characters[] = {"'a'", "'Z'", "'0'", "' '", "'ñ'", "'€'", "'\\''"};
    static const char *const strings[] = {"\"\"",          "\"a\"",          "\"año\"",
                                          "\"two words\"", "\"\\\"%d\\\\\"", "\"# \\t;\""};
    if (type <= TYPE_I64) {
        write_integer(generator, type);
    } else if (type <= TYPE_F64) {
        buffer_puts(generator->out,
                    chance(generator, 4) ? PICK(generator, extremes) : PICK(generator, reals));
    } else if (type == TYPE_BOOLEAN) {
        buffer_puts(generator->out, chance(generator, 50) ? "T" : "F");
    } else {
        buffer_puts(generator->out, type == TYPE_CHARACTER ? PICK(generator, characters)
                                                           : PICK(generator, strings));
    }
}

TypeKind random_type(Generator *generator)
{
    static const TypeKind types[] = {TYPE_I8,  TYPE_I16, TYPE_I32,     TYPE_I32,       TYPE_I32,
                                     TYPE_I32, TYPE_I64, TYPE_I64,     TYPE_I64,       TYPE_F32,
                                     TYPE_F64, TYPE_F64, TYPE_BOOLEAN, TYPE_CHARACTER, TYPE_STRING};
    return PICK(generator, types);
}

// Goes from the newest variable to the oldest, so that locals are chosen more often than globals.
static const RandomVariable *choose(Generator *generator, TypeKind type, bool is_array,
                                    bool is_assigned)
{
    const RandomVariable *found = NULL;
    for (size_t i = generator->variables.count; i-- > 0;) {
        const RandomVariable *variable = &generator->variables.items[i];
        if ((type == TYPE_UNKNOWN || variable->type == type) &&
            (variable->length != 0) == is_array && !(is_assigned && variable->is_locked)) {
            found = variable;
            if (chance(generator, type == TYPE_UNKNOWN ? 15 : 35)) {
                break;
            }
        }
    }
    return found;
}

const RandomVariable *random_scalar(Generator *generator, TypeKind type, bool is_assigned)
{
    return choose(generator, type, false, is_assigned);
}

const RandomVariable *random_array(Generator *generator, TypeKind type)
{
    return choose(generator, type, true, false);
}

const RandomRoutine *random_routine(Generator *generator, TypeKind result, bool gives_array)
{
    enum {
        TRIES = 8
    };
    for (int try = 0; try < TRIES && generator->routines.count > 0; try++) {
        const RandomRoutine *routine =
            &generator->routines.items[random_below(&generator->random, generator->routines.count)];
        bool suits = result == TYPE_UNKNOWN ||
                     (routine->result == result && routine->gives_array == gives_array);
        if (suits && generator->cost + generator->repeats * routine->cost <= ROUTINE_BUDGET) {
            return routine;
        }
    }
    return NULL;
}

// An index of the form `i * stride + offset`, which is what range analysis and strength reduction
// look for. It may come within one of either end of the array.
static bool write_counter_index(Generator *generator, const RandomVariable *array)
{
    for (size_t i = generator->variables.count; i-- > 0;) {
        const RandomVariable *counter = &generator->variables.items[i];
        if (!counter->is_counter || chance(generator, 20)) {
            continue;
        }
        if (text_equal(counter->walks, array->name)) {
            if (chance(generator, 25)) {
                buffer_printf(generator->out, "%s.L - 1 - ", array->name);
            }
            buffer_puts(generator->out, counter->name);
            return true;
        }
        int64_t stride = chance(generator, 70) ? 1 : between(generator, 2, 3);
        int64_t slack = array->length - 1 - (counter->high - counter->low) * stride;
        if (!counter->walks && slack >= 0 && counter->low > -40 && counter->high < 40 &&
            (counter->type != TYPE_I8 || array->length <= INT8_MAX)) {
            int64_t offset = (chance(generator, 50) ? 0 : slack) - counter->low * stride;
            buffer_puts(generator->out, counter->name);
            if (stride > 1) {
                buffer_printf(generator->out, " * %" PRId64, stride);
            }
            if (offset != 0) {
                buffer_printf(generator->out, " + %" PRId64, offset);
            }
            return true;
        }
    }
    return false;
}

void random_element(Generator *generator, const RandomVariable *array)
{
    Buffer *out = generator->out;
    const char *name = array->name;
    buffer_printf(out, "%s[", name);
    if (!write_counter_index(generator, array)) {
        if (chance(generator, 50) || generator->expression_depth > DEEPEST_EXPRESSION) {
            buffer_put_integer(out, between(generator, 0, MAX(array->length - 1, 0)));
        } else {
            random_expand(generator, TYPE_I32, "($i");
            buffer_printf(out, " %% %s.L + %s.L) %% %s.L", name, name, name);
        }
    }
    buffer_putc(out, ']');
}

void random_list(Generator *generator, TypeKind type, int64_t count, const char *pattern)
{
    for (int64_t i = 0; i < count; i++) {
        buffer_puts(generator->out, i == 0 ? "{" : ", ");
        random_expand(generator, type, pattern);
    }
    buffer_putc(generator->out, '}');
}

void random_call(Generator *generator, const RandomRoutine *routine)
{
    generator->cost += generator->repeats * routine->cost;
    buffer_printf(generator->out, "call %s", routine->name);
    generator->expression_depth++;
    for (size_t i = 0; i < routine->parameters.count; i++) {
        const RandomVariable *parameter = &routine->parameters.items[i];
        const RandomVariable *array =
            parameter->length ? random_array(generator, parameter->type) : NULL;
        buffer_puts(generator->out, i == 0 ? " " : ", ");
        if (i == 0 && routine == generator->routine) {
            buffer_puts(generator->out, "depth - 1");
        } else if (i == 0 && routine->is_recursive) {
            buffer_put_integer(generator->out, between(generator, 0, DEEPEST_RECURSION));
        } else if (array) {
            buffer_puts(generator->out, array->name);
        } else if (parameter->length) {
            random_list(generator, parameter->type, between(generator, 1, 4), "$a");
        } else {
            random_value_for(generator, parameter->type);
        }
    }
    generator->expression_depth--;
}

static void write_variable(Generator *generator, TypeKind type)
{
    buffer_puts(generator->out, random_scalar(generator, type, false)->name);
}

// Operands that change variables as they go, which only left-to-right evaluation gets right.
static bool write_effect(Generator *generator, TypeKind type)
{
    Buffer *out = generator->out;
    const RandomRoutine *routine =
        chance(generator, 20) ? random_routine(generator, type, false) : NULL;
    if (routine) {
        buffer_putc(out, '(');
        random_call(generator, routine);
        buffer_putc(out, ')');
        return true;
    }
    if (!chance(generator, 3)) {
        return false;
    }
    buffer_printf(out, "(%s", random_scalar(generator, type, true)->name);
    random_expand(generator, type, type <= TYPE_F64 && chance(generator, 50) ? "++)" : " = $a)");
    return true;
}

static const char *choose_pattern(Generator *generator, TypeKind type)
{
    switch (type) {
    case TYPE_F32:
    case TYPE_F64:
        return PICK(generator, real_patterns);
    case TYPE_BOOLEAN:
        return PICK(generator, boolean_patterns);
    case TYPE_CHARACTER:
        return PICK(generator, character_patterns);
    case TYPE_STRING:
        return PICK(generator, string_patterns);
    default:
        return PICK(generator, integer_patterns);
    }
}

static void write_expression(Generator *generator, TypeKind type)
{
    int depth = ++generator->expression_depth;
    unsigned leaf_percent = type == TYPE_BOOLEAN ? 10 * (unsigned)depth : 25 * (unsigned)depth;
    if (depth > DEEPEST_EXPRESSION || !write_effect(generator, type)) {
        const RandomVariable *array = chance(generator, 30) ? random_array(generator, type) : NULL;
        if (depth <= DEEPEST_EXPRESSION && !chance(generator, leaf_percent)) {
            random_expand(generator, type, choose_pattern(generator, type));
        } else if (array) {
            random_element(generator, array);
        } else {
            write_variable(generator, type);
        }
    }
    generator->expression_depth--;
}

static void expand_letter(Generator *generator, TypeKind type, char letter)
{
    static const TypeKind integers[] = {TYPE_I8,  TYPE_I16, TYPE_I32, TYPE_I32,
                                        TYPE_I32, TYPE_I64, TYPE_I64};
    static const char *const divisors[] = {"1",
                                           "(-1)",
                                           "2",
                                           "2",
                                           "3",
                                           "4",
                                           "5",
                                           "7",
                                           "(-7)",
                                           "8",
                                           "(-8)",
                                           "10",
                                           "16",
                                           "100",
                                           "127",
                                           "(-128)",
                                           "641",
                                           "1000",
                                           "65536",
                                           "65537",
                                           "1000000007",
                                           "2147483647",
                                           "(-2147483648)",
                                           "4294967296",
                                           "9223372036854775807"};
    switch (letter) {
    case 'a':
        (chance(generator, 35) ? write_literal : write_expression)(generator, type);
        break;
    case 'l':
        write_literal(generator, type);
        break;
    case 'v':
        write_variable(generator, type);
        break;
    case 'd':
        buffer_puts(generator->out, PICK(generator, divisors));
        break;
    case 'k':
        buffer_put_integer(generator->out, between(generator, 1, 9));
        break;
    case 'i':
        write_expression(generator, PICK(generator, integers));
        break;
    case 'r':
        write_expression(generator, chance(generator, 35) ? TYPE_F32 : TYPE_F64);
        break;
    default:
        write_expression(generator, letter == 'b'   ? TYPE_BOOLEAN
                                    : letter == 'c' ? TYPE_CHARACTER
                                    : letter == 's' ? TYPE_STRING
                                                    : type);
    }
}

void random_expand(Generator *generator, TypeKind type, const char *pattern)
{
    for (const char *at = pattern; *at; at++) {
        if (*at == '$') {
            expand_letter(generator, type, *++at);
        } else {
            buffer_putc(generator->out, *at);
        }
    }
}

void random_value_for(Generator *generator, TypeKind type)
{
    static const char *const numbers[] = {"$a", "$a", "$a", "$e", "$e", "$e", "$i", "$i", "$r"};
    random_expand(generator, type, type <= TYPE_F64 ? PICK(generator, numbers) : "$a");
}
