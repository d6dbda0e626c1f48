// Random mini-C programs, for testing one translation against another. They use names that Lisp
// and Forth have too, and print each variable as its block ends.
#include "lang/minic/generator.h"

#include "base/text.h"
#include "lang/minic/minic.h"

#include <inttypes.h>

enum {
    LINES_PER_FUNCTION = 25,
    FUNCTION_STEPS = 600,
    RECURSIVE_STEPS = 60, // of one activation, which makes at most two recursive calls
    MAIN_STEPS = 6000,
    DEEPEST_BLOCK = 4,
};

static const char *const variable_names[] = {
    "a", "A",    "b",   "i",     "j",    "n",  "N",     "t",      "nil",       "pi", "x",
    "y", "list", "dup", "cells", "exit", "cr", "total", "main_x", "arg_sum_a", "sp", "then",
};

static const char *const function_names[] = {
    "sum", "Sum", "print", "loop", "max", "drop", "rem", "Main", "step", "emit", "format", "not",
};

static const char *const strings[] = {
    " ", " ", ", ", " = ", "año", "\\n", "\\t", "50%", "~a", "\\\"q\\\"", "\\\\", "; (", "a\\nb",
};

#define ANY_OF(generator, array) (array)[random_below(&(generator)->random, COUNT_OF(array))]

static void line(Generator *generator, const char *format, ...) PRINTF_LIKE(2, 3);

static void line(Generator *generator, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_repeat(generator->out, ' ', 4 * (size_t)generator->indent);
    buffer_vprintf(generator->out, format, arguments);
    buffer_putc(generator->out, '\n');
    va_end(arguments);
    generator->line_count++;
    generator->steps_left -= generator->repeats;
}

// A name that may hide one from outside, but is not among the variables from `scope` on.
static KnownVariable *add_variable(Generator *generator, size_t scope)
{
    const char *name = ANY_OF(generator, variable_names);
    for (size_t i = scope; i < generator->variables.count; i++) {
        if (text_equal(generator->variables.items[i].name, name)) {
            name = arena_printf(generator->arena, "v%zu", generator->variables.count);
        }
    }
    vec_push(generator->arena, &generator->variables, (KnownVariable){.name = name});
    return &vec_last(&generator->variables);
}

static void write_declaration(Generator *generator, size_t scope)
{
    KnownVariable *variable = add_variable(generator, scope);
    if (generator_chance(generator, 25)) {
        variable->length = generator_pick(generator, 1, 9);
        line(generator, "int %s[%d];", variable->name, variable->length);
    } else if (generator_chance(generator, 25)) {
        line(generator, "int %s;", variable->name);
    } else if (generator->indent == 0) {
        line(generator, "int %s = %d;", variable->name, generator_pick(generator, -50, 99));
    } else {
        variable->is_undefined = true;
        line(generator, "int %s = %s;", variable->name, generate_small_value(generator, 2));
        variable->is_undefined = false;
    }
}

static void write_variables(Generator *generator, size_t scope)
{
    Buffer arguments = buffer_new(generator->arena);
    for (size_t i = scope; i < generator->variables.count; i++) {
        const KnownVariable *variable = &generator->variables.items[i];
        if (!generator_is_hidden(generator, i)) {
            buffer_printf(&arguments, ", \" \", %s", variable->name);
            if (variable->length > 0) {
                buffer_printf(&arguments, "[%d]", variable->length - 1);
            }
        }
    }
    if (arguments.length > 0) {
        line(generator, "printf (\"%%d\"%s);", arguments.data);
    }
}

static void write_statement(Generator *generator, size_t scope);

static void write_body(Generator *generator)
{
    size_t scope = generator->variables.count;
    generator->indent++;
    for (int count = generator_pick(generator, 1, 3); count > 0; count--) {
        write_statement(generator, scope);
    }
    write_variables(generator, scope);
    generator->indent--;
    generator->variables.count = scope;
}

static void write_if(Generator *generator)
{
    line(generator, "if (%s) {", generate_any_value(generator, 2));
    write_body(generator);
    while (generator_chance(generator, 25)) {
        line(generator, "} else if (%s) {", generate_any_value(generator, 2));
        write_body(generator);
    }
    if (generator_chance(generator, 50)) {
        line(generator, "} else {");
        write_body(generator);
    }
    line(generator, "}");
}

static void write_loop(Generator *generator)
{
    int count = generator_pick(generator, 1, 5);
    const char *counter = arena_printf(generator->arena, "k%zu", generator->line_count);
    bool is_for = generator_chance(generator, 60);
    if (!is_for) {
        line(generator, "int %s = %d;", counter, count);
    }
    vec_push(generator->arena, &generator->variables, (KnownVariable){counter, .is_counter = true});
    generator->repeats *= count + 1;
    if (is_for) {
        line(generator, "for (int %s = 0; %s < %d; %s = %s + 1) {", counter, counter, count,
             counter, counter);
    } else {
        line(generator, "while (%s && (%s || %s > 1)) {", counter, generate_any_value(generator, 1),
             counter);
        line(generator, "    %s = %s - 1;", counter, counter);
    }
    write_body(generator);
    line(generator, "}");
    generator->repeats /= count + 1;
    generator->variables.count--;
}

static void write_return(Generator *generator, const char *condition)
{
    bool has_result = generator->functions.items[generator->current].has_result;
    line(generator, "%sreturn%s%s;", condition, has_result ? " " : "",
         has_result ? generate_small_value(generator, 2) : "");
}

static void write_output(Generator *generator)
{
    if (generator_chance(generator, 30)) {
        line(generator, "puts (\"%s\");", ANY_OF(generator, strings));
        return;
    }
    Buffer arguments = buffer_new(generator->arena);
    for (int count = generator_pick(generator, 1, 2); count > 0; count--) {
        buffer_printf(&arguments, ", %s", generate_any_value(generator, 3));
        buffer_printf(&arguments, ", \"%s\"", ANY_OF(generator, strings));
    }
    line(generator, "printf (\"%%d\"%s);", arguments.data);
}

static void write_statement(Generator *generator, size_t scope)
{
    int choice = generator_pick(generator, 0, 99);
    bool may_nest = generator->indent < DEEPEST_BLOCK && generator->steps_left > 0;
    bool is_main = generator->current + 1 == generator->functions.count;
    const char *text = NULL;
    if (choice < 14 && may_nest) {
        write_if(generator);
    } else if (choice < 24 && may_nest && generator->steps_left > 30 * generator->repeats) {
        write_loop(generator);
    } else if (choice < 38) {
        write_declaration(generator, scope);
    } else if (choice < 42 && !is_main) {
        write_return(generator,
                     arena_printf(generator->arena, "if (%s) ", generate_any_value(generator, 2)));
    } else if (choice < 82) {
        text =
            choice < 56 ? generate_call(generator, 2, false) : generate_place(generator, 2, true);
    }
    if (text && choice < 56) {
        line(generator, "%s;", text);
    } else if (text) {
        line(generator, "%s = %s;", text, generate_small_value(generator, 3));
    } else if (choice >= 56) {
        write_output(generator);
    }
}

static void write_header(Generator *generator, const KnownFunction *function, size_t scope)
{
    Buffer parameters = buffer_new(generator->arena);
    for (int i = 0; i < function->parameter_count; i++) {
        KnownVariable *parameter = add_variable(generator, scope);
        if (i == 0 && function->cycle != 0) {
            *parameter = (KnownVariable){"depth", .is_counter = true};
        }
        buffer_printf(&parameters, "%sint %s", i > 0 ? ", " : "", parameter->name);
    }
    buffer_putc(generator->out, '\n');
    const char *type = function->has_result ? "int " : "void ";
    line(generator, "%s%s (%s) {", generator_chance(generator, 50) ? type : "", function->name,
         parameters.data);
}

static void write_function(Generator *generator, size_t last_line)
{
    KnownFunction *function = &generator->functions.items[generator->current];
    bool is_main = generator->current + 1 == generator->functions.count;
    int64_t budget = is_main ? MAIN_STEPS : function->cycle ? RECURSIVE_STEPS : FUNCTION_STEPS;
    size_t scope = generator->variables.count;
    generator->steps_left = budget;
    generator->recursive_calls_left = 0;
    write_header(generator, function, scope);
    generator->indent++;
    if (function->cycle != 0) {
        write_return(generator, "if (depth <= 0) ");
        generator->recursive_calls_left = 2;
    }
    while (generator->line_count < last_line) {
        write_statement(generator, scope);
    }
    write_variables(generator, is_main ? 0 : scope);
    if (function->has_result) {
        write_return(generator, "");
    }
    generator->indent--;
    line(generator, "}");
    generator->variables.count = scope;
    function->steps = function->cycle ? function->steps : budget - generator->steps_left;
}

// Neighbouring functions may form a cycle. The last is `main`.
static void plan_functions(Generator *generator, size_t count)
{
    size_t first_name = random_below(&generator->random, COUNT_OF(function_names));
    for (size_t i = 0; i < count; i++) {
        KnownFunction function = {
            .name = i < COUNT_OF(function_names)
                        ? function_names[(first_name + i) % COUNT_OF(function_names)]
                        : arena_printf(generator->arena, "f%zu", i),
            .steps = RECURSIVE_STEPS << (DEEPEST_CALL + 1)};
        function.has_result = generator_chance(generator, 75);
        function.cycle = generator_chance(generator, 50) ? (int)i / 2 + 1 : 0;
        function.parameter_count = generator_pick(generator, function.cycle != 0, 3);
        vec_push(generator->arena, &generator->functions, function);
    }
    vec_push(generator->arena, &generator->functions, (KnownFunction){.name = "main"});
}

void minic_generate(Buffer *out, uint64_t seed, size_t size)
{
    Generator generator = {out->arena, out, .random = {seed}, .repeats = 1};
    line(&generator, "// A random mini-C program, from seed %" PRIu64 ".", seed);
    line(&generator, "#include <stdio.h>");
    for (int count = generator_pick(&generator, 3, 6); count > 0; count--) {
        write_declaration(&generator, 0);
    }
    plan_functions(&generator, size / LINES_PER_FUNCTION);
    size_t count = generator.functions.count;
    for (; generator.current < count; generator.current++) {
        // `main` gets two shares of the lines.
        size_t shares = generator.current + 1 == count ? count + 1 : generator.current + 1;
        write_function(&generator, MAX(size * shares / (count + 1), generator.line_count + 3));
    }
    line(&generator, "//@ (main)");
}
