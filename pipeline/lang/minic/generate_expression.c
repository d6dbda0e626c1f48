// Random expressions of mini-C, by interval arithmetic. They have only the parentheses they need,
// so that they test precedence too.
#include "lang/minic/generator.h"

#include "base/text.h"

typedef enum {
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_UNARY,
    LEVEL_PRIMARY,
} Level;

typedef struct {
    const char *text;
    Level level;
    int64_t bound; // on its distance from 0
} Expression;

static Expression any_expression(Generator *generator, int depth);

static const char *at_level(Generator *generator, Expression expression, Level level)
{
    return expression.level >= level ? expression.text
                                     : arena_printf(generator->arena, "(%s)", expression.text);
}

static Expression binary(Generator *generator, Expression left, const char *symbol,
                         Expression right, Level level, int64_t bound)
{
    // `a < b < c` would earn a warning.
    const char *first = at_level(generator, left, level == LEVEL_ORDER ? level + 1 : level);
    return (Expression){arena_printf(generator->arena, "%s %s %s", first, symbol,
                                     at_level(generator, right, level + 1)),
                        level, bound};
}

static Expression constant(Generator *generator, int value)
{
    return (Expression){arena_printf(generator->arena, "%d", value),
                        value < 0 ? LEVEL_UNARY : LEVEL_PRIMARY, value < 0 ? -value : value};
}

static Expression modulo(Generator *generator, Expression expression, int modulus)
{
    return binary(generator, expression, "%", constant(generator, modulus), LEVEL_PRODUCT,
                  modulus - 1);
}

static Expression plus(Generator *generator, Expression expression, int value)
{
    return binary(generator, expression, "+", constant(generator, value), LEVEL_SUM,
                  expression.bound + value);
}

static Expression reduced(Generator *generator, Expression expression)
{
    return expression.bound < MODULUS ? expression : modulo(generator, expression, MODULUS);
}

bool generator_is_hidden(const Generator *generator, size_t index)
{
    for (size_t i = index + 1; i < generator->variables.count; i++) {
        if (text_equal(generator->variables.items[i].name,
                       generator->variables.items[index].name)) {
            return true;
        }
    }
    return false;
}

const char *generate_place(Generator *generator, int depth, bool is_assigned)
{
    size_t index = random_below(&generator->random, generator->variables.count);
    KnownVariable variable = generator->variables.items[index];
    if (variable.is_undefined || (is_assigned && variable.is_counter) ||
        generator_is_hidden(generator, index)) {
        return NULL;
    }
    int length = variable.length;
    if (length == 0) {
        return variable.name;
    }
    Expression element = constant(generator, generator_pick(generator, 0, length - 1));
    if (depth > 0 && generator_chance(generator, 60)) {
        Expression wild = modulo(generator, any_expression(generator, depth - 1), length);
        element = modulo(generator, plus(generator, wild, length), length);
    }
    return arena_printf(generator->arena, "%s[%s]", variable.name, element.text);
}

// Takes the cost of a call from the budget, if it is there.
static bool afford_call(Generator *generator, size_t index, bool is_recursive)
{
    int64_t steps = generator->functions.items[index].steps * generator->repeats;
    if (is_recursive && generator->repeats == 1 && generator->recursive_calls_left > 0) {
        generator->recursive_calls_left--;
        return true;
    }
    if (is_recursive || index >= generator->current || steps > generator->steps_left) {
        return false;
    }
    generator->steps_left -= steps;
    return true;
}

const char *generate_call(Generator *generator, int depth, bool needs_result)
{
    // Mostly a neighbour, which is where the functions of a cycle are.
    size_t index = generator->current + 1 -
                   MIN(generator->current + 1, (size_t)generator_pick(generator, 0, 3));
    if (index >= generator->functions.count || generator_chance(generator, 30)) {
        index = random_below(&generator->random, generator->current);
    }
    KnownFunction callee = generator->functions.items[index];
    bool is_recursive =
        callee.cycle != 0 && callee.cycle == generator->functions.items[generator->current].cycle;
    if ((needs_result && !callee.has_result) || !afford_call(generator, index, is_recursive)) {
        return NULL;
    }
    Buffer call = buffer_new(generator->arena);
    buffer_printf(&call, "%s (", callee.name);
    for (int i = 0; i < callee.parameter_count; i++) {
        buffer_puts(&call, i > 0 ? ", " : "");
        if (i > 0 || callee.cycle == 0) {
            buffer_puts(&call, generate_small_value(generator, depth - 1));
        } else if (is_recursive) {
            buffer_puts(&call, "depth - 1");
        } else {
            buffer_put_integer(&call, generator_pick(generator, 1, DEEPEST_CALL));
        }
    }
    buffer_putc(&call, ')');
    return call.data;
}

static Expression primary(Generator *generator, int depth)
{
    const char *text = NULL;
    if (depth > 0 && generator_chance(generator, 45)) {
        text = generate_call(generator, depth, true);
    }
    if (!text && generator_chance(generator, 75)) {
        text = generate_place(generator, depth, false);
    }
    if (text) {
        return (Expression){text, LEVEL_PRIMARY, MODULUS - 1};
    }
    int largest = generator_chance(generator, 80) ? 9 : 50000;
    return constant(generator, generator_pick(generator, -largest / 2, largest));
}

static Expression sum_or_product(Generator *generator, int depth)
{
    Expression left = any_expression(generator, depth - 1);
    Expression right = any_expression(generator, depth - 1);
    bool multiplies = generator_chance(generator, 30);
    if ((multiplies ? left.bound * right.bound : left.bound + right.bound) > INT32_MAX) {
        left = reduced(generator, left);
        right = reduced(generator, right);
    }
    if (multiplies) {
        return binary(generator, left, "*", right, LEVEL_PRODUCT, left.bound * right.bound);
    }
    return binary(generator, left, generator_chance(generator, 50) ? "+" : "-", right, LEVEL_SUM,
                  left.bound + right.bound);
}

static Expression division(Generator *generator, int depth)
{
    const char *symbol = generator_chance(generator, 50) ? "/" : "%";
    Expression left = any_expression(generator, depth - 1);
    const char *variable = generate_place(generator, 0, false);
    if (variable && generator_chance(generator, 30)) {
        // Only short-circuiting keeps this from dividing by zero.
        Expression divisor = {variable, LEVEL_PRIMARY, MODULUS - 1};
        Expression quotient = binary(generator, reduced(generator, primary(generator, 0)), symbol,
                                     divisor, LEVEL_PRODUCT, MODULUS);
        return binary(generator, divisor, "&&", quotient, LEVEL_AND, 1);
    }
    int magnitude = generator_pick(generator, 1, 12);
    Expression divisor =
        constant(generator, generator_chance(generator, 30) ? -magnitude : magnitude);
    if (generator_chance(generator, 40)) {
        divisor = plus(generator, modulo(generator, any_expression(generator, depth - 1), 7), 8);
    }
    return binary(generator, left, symbol, divisor, LEVEL_PRODUCT, left.bound);
}

static Expression truth(Generator *generator, int depth)
{
    static const struct {
        const char *symbol;
        Level level;
    } operators[] = {
        {"||", LEVEL_OR},       {"&&", LEVEL_AND},      {"||", LEVEL_OR},   {"&&", LEVEL_AND},
        {"==", LEVEL_EQUALITY}, {"!=", LEVEL_EQUALITY}, {"<", LEVEL_ORDER}, {"<=", LEVEL_ORDER},
        {">", LEVEL_ORDER},     {">=", LEVEL_ORDER},
    };
    size_t choice = random_below(&generator->random, COUNT_OF(operators));
    Expression left = any_expression(generator, depth - 1);
    Expression right = any_expression(generator, depth - 1);
    return binary(generator, left, operators[choice].symbol, right, operators[choice].level, 1);
}

static Expression unary(Generator *generator, int depth)
{
    char symbol = "--!!+"[generator_pick(generator, 0, 4)];
    Expression operand = any_expression(generator, depth - 1);
    const char *text = at_level(generator, operand, symbol == '!' ? LEVEL_UNARY : LEVEL_PRIMARY);
    return (Expression){arena_printf(generator->arena, "%c%s", symbol, text), LEVEL_UNARY,
                        symbol == '!' ? 1 : operand.bound};
}

static Expression any_expression(Generator *generator, int depth)
{
    static Expression (*const kinds[])(Generator *, int) = {
        primary,        primary, primary, sum_or_product, sum_or_product,
        sum_or_product, truth,   truth,   division,       unary,
    };
    return kinds[depth > 0 ? random_below(&generator->random, COUNT_OF(kinds)) : 0](generator,
                                                                                    depth);
}

const char *generate_any_value(Generator *generator, int depth)
{
    return any_expression(generator, depth).text;
}

const char *generate_small_value(Generator *generator, int depth)
{
    return reduced(generator, any_expression(generator, depth)).text;
}
