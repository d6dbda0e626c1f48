// The operations on dynamically typed values (dynamic.h). Compiled code does integer arithmetic
// itself and comes here for the rest, but each function takes any operands.
#include "runtime/dynamic.h"

#include "base/utf8.h"

#include <string.h>

typedef enum {
    KIND_NULL,
    KIND_BOOLEAN,
    KIND_INTEGER,
    KIND_REAL,
    KIND_CHARACTER,
    KIND_STRING,
} Kind;

static Kind kind_of(Dynamic value)
{
    switch (value & DYNAMIC_TAG_MASK) {
    case DYNAMIC_TAG_STRING:
        return value == DYNAMIC_NULL ? KIND_NULL : KIND_STRING;
    case DYNAMIC_TAG_BOOLEAN:
        return KIND_BOOLEAN;
    case DYNAMIC_TAG_CHARACTER:
        return KIND_CHARACTER;
    case DYNAMIC_TAG_REAL:
        return KIND_REAL;
    default:
        return KIND_INTEGER;
    }
}

static const char *describe(Dynamic value)
{
    static const char *const descriptions[] = {
        [KIND_NULL] = "null",     [KIND_BOOLEAN] = "a boolean",     [KIND_INTEGER] = "an integer",
        [KIND_REAL] = "a double", [KIND_CHARACTER] = "a character", [KIND_STRING] = "a string",
    };
    return descriptions[kind_of(value)];
}

static const void *object_of(Dynamic value)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is an address
    return (const void *)(intptr_t)(value & ~(Dynamic)DYNAMIC_TAG_MASK);
}

static bool is_numeric(Dynamic value)
{
    return kind_of(value) == KIND_INTEGER || kind_of(value) == KIND_REAL;
}

static double to_real(Dynamic number)
{
    return kind_of(number) == KIND_INTEGER ? dynamic_to_integer(number)
                                           : *(const double *)object_of(number);
}

static Dynamic from_real(double real, PackedSite site)
{
    double *box = rt_allocate(sizeof *box, HOLDS_DATA, site);
    *box = real;
    return (intptr_t)box + DYNAMIC_TAG_REAL;
}

static _Noreturn void fail_operands(const char *symbol, Dynamic left, Dynamic right,
                                    PackedSite site)
{
    bool adds_text =
        symbol[0] == '+' && (kind_of(left) == KIND_STRING || kind_of(right) == KIND_STRING);
    rt_fail(site, "cannot apply `", symbol, "` to ", describe(left), " and ", describe(right),
            adds_text ? "; `++` joins texts" : "", NULL);
}

// Arithmetic.

// Integers are computed in 64 bits, where nothing overflows, and then wrapped.
static int64_t compute_integer(char symbol, int64_t left, int64_t right, PackedSite site)
{
    switch (symbol) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    default:
        if (right == 0) {
            c3p_fail_division(site);
            __builtin_unreachable();
        }
        return symbol == '/' ? left / right : left % right;
    }
}

static double compute_real(char symbol, double left, double right)
{
    switch (symbol) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    case '/':
        return left / right;
    default:
        return c3p_fmod(left, right, 0);
    }
}

static inline Dynamic compute(const char *symbol, Dynamic left, Dynamic right, PackedSite site)
{
    if (left & right & DYNAMIC_TAG_INTEGER) {
        return dynamic_from_integer((int32_t)compute_integer(symbol[0], dynamic_to_integer(left),
                                                             dynamic_to_integer(right), site));
    }
    if (!is_numeric(left) || !is_numeric(right)) {
        fail_operands(symbol, left, right, site);
    }
    return from_real(compute_real(symbol[0], to_real(left), to_real(right)), site);
}

Dynamic c3p_dynamic_add(Dynamic left, Dynamic right, PackedSite site)
{
    return compute("+", left, right, site);
}

Dynamic c3p_dynamic_subtract(Dynamic left, Dynamic right, PackedSite site)
{
    return compute("-", left, right, site);
}

Dynamic c3p_dynamic_multiply(Dynamic left, Dynamic right, PackedSite site)
{
    return compute("*", left, right, site);
}

Dynamic c3p_dynamic_divide(Dynamic left, Dynamic right, PackedSite site)
{
    return compute("/", left, right, site);
}

Dynamic c3p_dynamic_remainder(Dynamic left, Dynamic right, PackedSite site)
{
    return compute("%", left, right, site);
}

static void require_number(const char *symbol, Dynamic operand, PackedSite site)
{
    if (!is_numeric(operand)) {
        rt_fail(site, "cannot apply `", symbol, "` to ", describe(operand), NULL);
    }
}

Dynamic c3p_dynamic_negate(Dynamic operand, PackedSite site)
{
    require_number("-", operand, site);
    if (kind_of(operand) == KIND_INTEGER) {
        return c3p_dynamic_subtract(dynamic_from_integer(0), operand, site);
    }
    return from_real(-to_real(operand), site);
}

Dynamic c3p_dynamic_plus(Dynamic operand, PackedSite site)
{
    require_number("+", operand, site);
    return operand;
}

// Comparison.

// Each is a bit, so that a comparison is the set of orders that make it true.
typedef enum {
    UNORDERED = 0, // one is NaN
    LESS = 1,
    SAME = 2,
    GREATER = 4,
    INCOMPARABLE = 8,
} Order;

static Order order_reals(double left, double right)
{
    return left < right ? LESS : left > right ? GREATER : left == right ? SAME : UNORDERED;
}

static Order order_of(Dynamic left, Dynamic right)
{
    if (is_numeric(left) && is_numeric(right)) {
        return order_reals(to_real(left), to_real(right));
    }
    if (kind_of(left) == KIND_CHARACTER && kind_of(right) == KIND_CHARACTER) {
        return order_reals((double)left, (double)right);
    }
    if (kind_of(left) == KIND_STRING && kind_of(right) == KIND_STRING) {
        return order_reals(c3p_compare_strings(object_of(left), object_of(right), 0), 0);
    }
    return INCOMPARABLE;
}

int8_t c3p_dynamic_equal(Dynamic left, Dynamic right, NO_SITE)
{
    Order order = order_of(left, right);
    return order == INCOMPARABLE ? left == right : order == SAME;
}

int8_t c3p_dynamic_not_equal(Dynamic left, Dynamic right, NO_SITE)
{
    return !c3p_dynamic_equal(left, right, 0);
}

static bool is_ordered(const char *symbol, unsigned orders, Dynamic left, Dynamic right,
                       PackedSite site)
{
    Order order = order_of(left, right);
    if (order == INCOMPARABLE) {
        fail_operands(symbol, left, right, site);
    }
    return (order & orders) != 0;
}

int8_t c3p_dynamic_less(Dynamic left, Dynamic right, PackedSite site)
{
    return is_ordered("<", LESS, left, right, site);
}

int8_t c3p_dynamic_less_or_equal(Dynamic left, Dynamic right, PackedSite site)
{
    return is_ordered("<=", LESS | SAME, left, right, site);
}

int8_t c3p_dynamic_greater(Dynamic left, Dynamic right, PackedSite site)
{
    return is_ordered(">", GREATER, left, right, site);
}

int8_t c3p_dynamic_greater_or_equal(Dynamic left, Dynamic right, PackedSite site)
{
    return is_ordered(">=", GREATER | SAME, left, right, site);
}

// Text.

static DynamicText ascii_text(const char *bytes)
{
    int64_t size = (int64_t)strlen(bytes);
    return (DynamicText){bytes, size, size};
}

DynamicText rt_dynamic_text(Dynamic value, char room[REAL_TEXT_SIZE])
{
    // As in Java, doubles from 10^-3 up to 10^7 have no exponent.
    enum {
        LOWEST_PLAIN_EXPONENT = -3,
        HIGHEST_PLAIN_EXPONENT = 6
    };
    _Static_assert((int)REAL_TEXT_SIZE >= (int)INTEGER_TEXT_SIZE, "the room serves both");
    switch (kind_of(value)) {
    case KIND_NULL:
        return ascii_text("null");
    case KIND_BOOLEAN:
        return ascii_text(value == DYNAMIC_TRUE ? "true" : "false");
    case KIND_INTEGER:
        return ascii_text(rt_format_integer(dynamic_to_integer(value), room));
    case KIND_REAL:
        return ascii_text(rt_format_shortest(to_real(value), LOWEST_PLAIN_EXPONENT,
                                             HIGHEST_PLAIN_EXPONENT, room));
    case KIND_CHARACTER:
        return (DynamicText){room,
                             (int64_t)utf8_encode((uint32_t)(value >> DYNAMIC_TAG_BITS), room), 1};
    default: {
        const String *string = object_of(value);
        return (DynamicText){string->bytes, string->size, string->length};
    }
    }
}

Dynamic c3p_dynamic_join(Dynamic left, Dynamic right, PackedSite site)
{
    char first_room[REAL_TEXT_SIZE];
    char second_room[REAL_TEXT_SIZE];
    DynamicText first = rt_dynamic_text(left, first_room);
    DynamicText second = rt_dynamic_text(right, second_room);
    String *joined = rt_new_string(first.size + second.size, first.length + second.length, site);
    memcpy(joined->bytes, first.bytes, (size_t)first.size);
    memcpy(joined->bytes + first.size, second.bytes, (size_t)second.size);
    return (intptr_t)joined;
}

void c3p_dynamic_print_line(Dynamic value, NO_SITE)
{
    char room[REAL_TEXT_SIZE];
    DynamicText text = rt_dynamic_text(value, room);
    rt_write(text.bytes, (size_t)text.size);
    rt_write("\n", 1);
}
