// Writes random statements. The loops have the shapes that an optimiser works hardest on.
#include "lang/c3p/generator.h"

#include <inttypes.h>

enum {
    DEEPEST_BLOCK = 5,
    MOST_REPEATS = 400,
    LONGEST_ARRAY = 40, // but for the rare one that is too large for the stack
};

void random_start_line(Generator *generator)
{
    buffer_putc(generator->out, '\n');
    buffer_repeat(generator->out, ' ', 4 * (size_t)generator->indent);
    generator->lines++;
    generator->cost += generator->repeats;
}

void random_line(Generator *generator, TypeKind type, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *pattern = arena_vprintf(generator->arena, format, arguments);
    va_end(arguments);
    random_start_line(generator);
    random_expand(generator, type, pattern);
}

RandomVariable random_variable(Generator *generator, const char *prefix, TypeKind type,
                               int64_t length)
{
    return (RandomVariable){.name =
                                arena_printf(generator->arena, "%s%zu", prefix, ++generator->names),
                            .type = type,
                            .length = length};
}

static void add_to_checksum(Generator *generator, TypeKind type, const char *value)
{
    static const char *const patterns[SCALAR_KINDS][2] = {
        [TYPE_F32] = {"", " * 4096"},
        [TYPE_F64] = {"", " * 1048576"},
        [TYPE_BOOLEAN] = {"(call weigh str(", "))"},
        [TYPE_CHARACTER] = {"(call weigh ", ")"},
        [TYPE_STRING] = {"(call weigh ", ")"},
    };
    if (type <= TYPE_I64) {
        random_line(generator, type, "checksum = checksum * 31 + %s", value);
    } else {
        random_line(generator, type, "call mix %s%s%s", patterns[type][0], value,
                    patterns[type][1]);
    }
}

static void observe(Generator *generator, const RandomVariable *variable)
{
    const char *name = variable->name;
    if (variable->length != 0) {
        random_line(generator, TYPE_I32, "for (k : i32 = 0, k < %s.L, k += 1 + k / 64)", name);
        generator->indent++;
        add_to_checksum(generator, variable->type, arena_printf(generator->arena, "%s[k]", name));
        generator->indent--;
        random_line(generator, TYPE_I32, "endfor");
        generator->cost += generator->repeats * LONGEST_ARRAY;
    } else if (!generator->routine && generator->repeats == 1) {
        random_line(generator, TYPE_I32, "call showln %s", name);
    } else {
        add_to_checksum(generator, variable->type, name);
    }
}

void random_observe(Generator *generator, size_t first)
{
    for (size_t i = first; i < generator->variables.count; i++) {
        // Leave some dead, for the optimiser to remove.
        if (generator->variables.items[i].name[0] != '_') {
            observe(generator, &generator->variables.items[i]);
        }
    }
    generator->variables.count = first;
}

static const char *local_prefix(Generator *generator, const char *plain, const char *unobserved)
{
    return generator->is_quiet || chance(generator, 15) ? unobserved : plain;
}

static void declare_scalar(Generator *generator, TypeKind type)
{
    RandomVariable variable =
        random_variable(generator, local_prefix(generator, "x", "_x"), type, 0);
    random_line(generator, type, "%s : %s", variable.name, name_of(type));
    if (chance(generator, 90)) {
        buffer_puts(generator->out, " = ");
        random_value_for(generator, type);
    }
    vec_push(generator->arena, &generator->variables, variable);
}

static bool write_declaration(Generator *generator)
{
    declare_scalar(generator, random_type(generator));
    return true;
}

// More values that are live at once than there are registers.
static bool write_many_declarations(Generator *generator)
{
    if (generator->indent > 1 || generator->is_quiet) {
        return false;
    }
    TypeKind type = chance(generator, 60) ? TYPE_I64 : TYPE_F64;
    generator->expression_depth++;
    for (int64_t count = between(generator, 14, 36); count > 0; count--) {
        declare_scalar(generator, type - chance(generator, 30));
    }
    generator->expression_depth--;
    return true;
}

void random_declare_array(Generator *generator, TypeKind type, int64_t length, const char *pattern)
{
    bool is_global = generator->indent == 0;
    RandomVariable array = random_variable(
        generator, is_global ? "table" : local_prefix(generator, "v", "_v"), type, length);
    array.is_locked = is_global && length == ANY_LENGTH;
    random_line(generator, type, "%s : %s[", array.name, name_of(type));
    if (length == ANY_LENGTH) {
        random_expand(generator, TYPE_I32, "$v % 5 + 6");
    } else {
        buffer_put_integer(generator->out, length);
    }
    buffer_putc(generator->out, ']');
    if (chance(generator, 75)) {
        buffer_puts(generator->out, " = ");
        generator->expression_depth += 2;
        random_list(generator, type, between(generator, 1, MIN(MAX(length, 1), 12)), pattern);
        generator->expression_depth -= 2;
    }
    vec_push(generator->arena, &generator->variables, array);
}

static bool write_array_declaration(Generator *generator)
{
    static const int64_t lengths[] = {1, 3, 8, 8, 16, 16, LONGEST_ARRAY, ANY_LENGTH, ANY_LENGTH};
    TypeKind type = random_type(generator);
    bool is_large = !generator->routine && generator->repeats == 1 && chance(generator, 10);
    int64_t length = is_large ? between(generator, 600, 20000) : PICK(generator, lengths);
    random_declare_array(generator, type, length, chance(generator, 50) ? "$l" : "$a");
    return true;
}

// A whole array as a value: a copy of another, or the result of a function.
static bool write_array_copy(Generator *generator)
{
    RandomVariable source = *random_array(generator, TYPE_UNKNOWN);
    RandomVariable target = *random_array(generator, source.type);
    if (source.length > LONGEST_ARRAY) {
        return false;
    }
    // An array that a loop may be walking must keep its length.
    bool may_resize =
        target.length == ANY_LENGTH && !target.is_locked && generator->loop_depth == 0;
    if (may_resize || (target.length == source.length && target.length != ANY_LENGTH)) {
        random_line(generator, source.type, "%s = %s", target.name, source.name);
        return true;
    }
    RandomVariable copy =
        random_variable(generator, local_prefix(generator, "v", "_v"), source.type, ANY_LENGTH);
    random_line(generator, source.type, "%s : %s[] = ", copy.name, name_of(source.type));
    const RandomRoutine *routine = random_routine(generator, source.type, true);
    if (routine) {
        random_call(generator, routine);
    } else {
        buffer_puts(generator->out, source.name);
    }
    vec_push(generator->arena, &generator->variables, copy);
    return true;
}

static void finish_assignment(Generator *generator, TypeKind type)
{
    static const char *const updates[] = {" += $a", " += $e", " += $k", " -= $a", " *= $a",
                                          " /= $d", " %= $d", "++",     "--"};
    if (type <= TYPE_F64 && chance(generator, 45)) {
        random_expand(generator, type, PICK(generator, updates));
    } else {
        buffer_puts(generator->out, " = ");
        random_value_for(generator, type);
    }
}

static bool write_assignment(Generator *generator)
{
    const RandomVariable *target = random_scalar(generator, TYPE_UNKNOWN, true);
    random_line(generator, target->type, "%s", target->name);
    finish_assignment(generator, target->type);
    return true;
}

static bool write_store(Generator *generator)
{
    const RandomVariable *array = random_array(generator, TYPE_UNKNOWN);
    random_start_line(generator);
    random_element(generator, array);
    finish_assignment(generator, array->type);
    return true;
}

// An index that is safe only because of the test before it.
static bool write_guarded_store(Generator *generator)
{
    const RandomVariable *array = random_array(generator, TYPE_UNKNOWN);
    const char *index =
        random_scalar(generator, (TypeKind)between(generator, TYPE_I8, TYPE_I64), false)->name;
    random_line(generator, TYPE_I32, "if (%s >= 0 and %s < %s.L)", index, index, array->name);
    random_line(generator, array->type, "    %s[%s] = $a", array->name, index);
    random_line(generator, TYPE_I32, "endif");
    return true;
}

static bool write_call(Generator *generator)
{
    const RandomRoutine *routine = random_routine(generator, TYPE_UNKNOWN, false);
    if (routine) {
        random_start_line(generator);
        random_call(generator, routine);
    }
    return routine != NULL;
}

static bool write_show(Generator *generator)
{
    if (generator->is_quiet || generator->repeats > 8) {
        return false;
    }
    random_line(generator, random_type(generator), "call showln $e");
    generator->cost += 20 * generator->repeats;
    return true;
}

static void write_block(Generator *generator, int64_t most)
{
    size_t first = generator->variables.count;
    generator->indent++;
    random_statements(generator, between(generator, 1, most));
    random_observe(generator, first);
    generator->indent--;
}

static bool write_if(Generator *generator)
{
    random_line(generator, TYPE_BOOLEAN, "if ($e)");
    write_block(generator, 3);
    while (chance(generator, 25)) {
        random_line(generator, TYPE_BOOLEAN, "else if ($e)");
        write_block(generator, 2);
    }
    if (chance(generator, 45)) {
        random_line(generator, TYPE_BOOLEAN, "else");
        write_block(generator, 2);
    }
    random_line(generator, TYPE_BOOLEAN, "endif");
    return true;
}

static bool write_switch(Generator *generator)
{
    random_line(generator, TYPE_I32, "switch ($i %% 4)");
    int64_t default_at = between(generator, -3, 5);
    generator->indent++;
    for (int64_t label = -3; label <= 3; label++) {
        if (label == default_at) {
            random_line(generator, TYPE_I32, "def:");
        } else if (chance(generator, 45)) {
            random_line(generator, TYPE_I32, "%" PRId64 ":", label);
        } else {
            continue;
        }
        write_block(generator, 2);
        if (chance(generator, 70)) {
            random_line(generator, TYPE_I32, "    break");
        }
    }
    generator->indent--;
    random_line(generator, TYPE_I32, "endswitch");
    return true;
}

static void write_loop_body(Generator *generator, RandomVariable counter, int64_t trips)
{
    int64_t repeats = generator->repeats;
    counter.is_locked = counter.is_counter = true;
    vec_push(generator->arena, &generator->variables, counter);
    generator->repeats *= MAX(trips, 1);
    generator->loop_depth++;
    write_block(generator, 4);
    generator->loop_depth--;
    generator->repeats = repeats;
    generator->variables.count--;
}

// Counts up or down by a constant. It may run no times, or start or stop at its type's very end.
static bool write_counted_loop(Generator *generator)
{
    static const TypeKind types[] = {TYPE_I8,  TYPE_I16, TYPE_I32, TYPE_I32,
                                     TYPE_I32, TYPE_I64, TYPE_I64};
    RandomVariable counter = random_variable(generator, "k", PICK(generator, types), 0);
    int64_t trips = between(generator, 0, 12);
    int64_t step = chance(generator, 65) ? 1 : between(generator, 2, 4);
    int64_t largest = INT64_MAX >> (64 - (8 << counter.type));
    const int64_t starts[] = {0, 0, 0, 0, 1, 2, -3, largest - trips * step, -largest - 1 + step};
    counter.low = PICK(generator, starts);
    int64_t limit = counter.low + trips * step;
    counter.high = MAX(limit - step, counter.low);
    const char *name = counter.name;
    random_line(generator, counter.type, "for (%s : %s = ", name, name_of(counter.type));
    if (chance(generator, 30)) {
        buffer_printf(generator->out, "%" PRId64 ", %s >= %" PRId64 ", %s -= %" PRId64 ")",
                      counter.high, name, counter.low, name, step);
    } else {
        buffer_printf(generator->out, "%" PRId64 ", %s = %s + %" PRId64 ", %s %s %" PRId64 ")",
                      counter.low, name, name, step, name,
                      chance(generator, 80) ? "<" : "!=", limit);
    }
    write_loop_body(generator, counter, trips);
    random_line(generator, TYPE_I32, "endfor");
    return true;
}

// A counter that wraps around on its way, which no optimiser may assume away.
static bool write_wrapping_loop(Generator *generator)
{
    RandomVariable counter =
        random_variable(generator, "k", (TypeKind)between(generator, TYPE_I8, TYPE_I64), 0);
    int64_t largest = INT64_MAX >> (64 - (8 << counter.type));
    counter.walks = "nothing";
    const char *name = counter.name;
    random_line(generator, counter.type,
                "for (%s : %s = %" PRId64 " - $k, %s %s %" PRId64 ", %s++)", name,
                name_of(counter.type), largest, name, counter.type % 2 ? "!=" : ">",
                counter.type % 2 ? -largest + 1 : 0, name);
    write_loop_body(generator, counter, 12);
    random_line(generator, TYPE_I32, "endfor");
    return true;
}

static bool write_array_loop(Generator *generator)
{
    RandomVariable array = *random_array(generator, TYPE_UNKNOWN);
    int64_t trips = array.length == ANY_LENGTH ? LONGEST_ARRAY / 2 : array.length;
    if (generator->repeats * trips > MOST_REPEATS) {
        return false;
    }
    RandomVariable counter =
        random_variable(generator, "k", chance(generator, 70) ? TYPE_I32 : TYPE_I64, 0);
    counter.walks = array.name;
    const char *name = counter.name;
    random_line(generator, counter.type, "for (%s : %s = 0, %s < %s.L, %s++)", name,
                name_of(counter.type), name, array.name, name);
    write_loop_body(generator, counter, trips);
    random_line(generator, TYPE_I32, "endfor");
    return true;
}

// Its number of iterations is not known until it runs.
static bool write_while(Generator *generator)
{
    RandomVariable counter = random_variable(generator, "n", TYPE_I32, 0);
    counter.high = 7;
    const char *name = counter.name;
    random_line(generator, TYPE_I32, "%s : i32 = $i %% 6 + 3", name);
    random_line(generator, TYPE_I32,
                chance(generator, 70) ? "while (%s > 0)" : "while (%s > 0 and $b)", name);
    random_line(generator, TYPE_I32, "    %s--", name);
    write_loop_body(generator, counter, 8);
    random_line(generator, TYPE_I32, "endwhile");
    return true;
}

void random_return(Generator *generator)
{
    const RandomRoutine *routine = generator->routine;
    const RandomVariable *array =
        routine->gives_array ? random_array(generator, routine->result) : NULL;
    random_line(generator, TYPE_I32, "ret %s", array ? array->name : "");
    if (!routine->gives_array) {
        random_value_for(generator, routine->result);
    } else if (!array) {
        random_list(generator, routine->result, between(generator, 1, 4), "$a");
    }
}

static bool write_early_exit(Generator *generator)
{
    bool may_return = generator->routine && generator->routine->result != TYPE_NOTHING;
    if (generator->loop_depth == 0 && !may_return) {
        return false;
    }
    random_line(generator, TYPE_BOOLEAN, "if ($e and $i %% 3 == 0)");
    generator->indent++;
    if (generator->loop_depth == 0 || (may_return && chance(generator, 20))) {
        random_return(generator);
    } else {
        random_line(generator, TYPE_I32, chance(generator, 50) ? "break" : "continue");
    }
    generator->indent--;
    random_line(generator, TYPE_I32, "endif");
    return true;
}

void random_statements(Generator *generator, int64_t count)
{
    // Each writer may decline, by giving false.
    static const struct {
        bool (*write)(Generator *generator);
        int weight;
        bool nests;
    } writers[] = {
        {write_declaration, 26, false},
        {write_many_declarations, 1, false},
        {write_assignment, 50, false},
        {write_array_declaration, 6, false},
        {write_store, 28, false},
        {write_array_copy, 6, false},
        {write_guarded_store, 4, false},
        {write_call, 12, false},
        {write_show, 6, false},
        {write_early_exit, 9, false},
        {write_if, 16, true},
        {write_switch, 3, true},
        {write_counted_loop, 15, true},
        {write_wrapping_loop, 2, true},
        {write_array_loop, 10, true},
        {write_while, 6, true},
    };
    int total = 0;
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        total += writers[i].weight;
    }
    while (count > 0) {
        size_t chosen = 0;
        for (int64_t rest = between(generator, 0, total - 1); rest >= writers[chosen].weight;) {
            rest -= writers[chosen++].weight;
        }
        bool may_nest = generator->indent < DEEPEST_BLOCK && generator->cost < ROUTINE_BUDGET &&
                        generator->repeats * 4 < MOST_REPEATS &&
                        generator->lines < generator->last_line;
        if (may_nest || !writers[chosen].nests) {
            count -= writers[chosen].write(generator);
        }
    }
}
