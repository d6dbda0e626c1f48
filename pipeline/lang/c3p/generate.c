// Writes a whole random program: globals of every type, then routines that call only earlier ones
// or themselves, then a `main` that calls them all and prints every global.
#include "lang/c3p/generator.h"

#include "base/embed.h"

#include <inttypes.h>

EMBED_FILE(c3p_generated_prelude, "pipeline/lang/c3p/generator_prelude.c3p");

static void write_globals(Generator *generator)
{
    static const int64_t lengths[] = {3, 8, 16, 16, 40, ANY_LENGTH};
    for (int i = 0; i < SCALAR_KINDS + 3; i++) {
        TypeKind type = i < SCALAR_KINDS ? (TypeKind)i : random_type(generator);
        RandomVariable variable = random_variable(generator, "g", type, 0);
        random_line(generator, type, "%s : %s = %s", variable.name, name_of(type),
                    i < SCALAR_KINDS ? "$l" : "$v");
        vec_push(generator->arena, &generator->variables, variable);
    }
    for (int i = 0; i < 4; i++) {
        TypeKind type = i == 0 ? TYPE_I32 : random_type(generator);
        random_declare_array(generator, type, PICK(generator, lengths), "$l");
    }
}

static RandomRoutine choose_signature(Generator *generator)
{
    RandomRoutine routine = {.result =
                                 chance(generator, 20) ? TYPE_NOTHING : random_type(generator)};
    routine.name = random_variable(generator, "routine", TYPE_NOTHING, 0).name;
    if (routine.result != TYPE_NOTHING && chance(generator, 12)) {
        routine.gives_array = true;
        routine.result = random_array(generator, TYPE_UNKNOWN)->type;
    }
    routine.is_recursive = chance(generator, 25);
    if (routine.is_recursive) {
        vec_push(generator->arena, &routine.parameters,
                 (RandomVariable){.name = "depth", .type = TYPE_I32, .is_locked = true});
    }
    // Sometimes there are more than fit the registers, of either kind.
    int64_t count = chance(generator, 15) ? between(generator, 9, 20) : between(generator, 0, 4);
    bool prefers_reals = chance(generator, 25);
    for (int64_t i = 0; i < count; i++) {
        bool is_array = chance(generator, 15);
        TypeKind type = is_array ? random_array(generator, TYPE_UNKNOWN)->type
                        : prefers_reals && chance(generator, 70)
                            ? (TypeKind)between(generator, TYPE_F32, TYPE_F64)
                            : random_type(generator);
        vec_push(generator->arena, &routine.parameters,
                 random_variable(generator, "p", type, is_array ? ANY_LENGTH : 0));
    }
    return routine;
}

static void write_heading(Generator *generator, const RandomRoutine *routine)
{
    Buffer *out = generator->out;
    buffer_putc(out, '\n');
    if (routine->result == TYPE_NOTHING) {
        random_line(generator, TYPE_I32, "proc %s(", routine->name);
    } else {
        random_line(generator, TYPE_I32, "func %s : %s%s(", routine->name, name_of(routine->result),
                    routine->gives_array ? "[]" : "");
    }
    for (size_t i = 0; i < routine->parameters.count; i++) {
        RandomVariable parameter = routine->parameters.items[i];
        buffer_printf(out, "%s%s : %s%s", i > 0 ? ", " : "", parameter.name,
                      name_of(parameter.type), parameter.length ? "[]" : "");
        vec_push(generator->arena, &generator->variables, parameter);
    }
    buffer_putc(out, ')');
}

// A tail call, a call whose result is added to, or two calls.
static void write_recursion(Generator *generator, const RandomRoutine *routine, int calls)
{
    bool adds = routine->result <= TYPE_F64 && !routine->gives_array;
    random_line(generator, TYPE_I32, "if (depth > 0)");
    generator->indent++;
    if (calls == 2) {
        random_start_line(generator);
        random_call(generator, routine);
    }
    random_line(generator, routine->result, "%s",
                routine->result == TYPE_NOTHING ? ""
                : adds && chance(generator, 50) ? "ret $e + "
                                                : "ret ");
    random_call(generator, routine);
    generator->indent--;
    random_line(generator, TYPE_I32, "endif");
}

static void write_routine(Generator *generator)
{
    size_t globals = generator->variables.count;
    RandomRoutine routine = choose_signature(generator);
    int self_calls = routine.is_recursive ? (int)between(generator, 1, 2) : 0;
    const int64_t activations[] = {1, DEEPEST_RECURSION + 1, 2 << DEEPEST_RECURSION};
    generator->routine = &routine;
    generator->repeats = activations[self_calls];
    generator->cost = 0;
    generator->is_quiet = routine.result != TYPE_NOTHING && chance(generator, 40);
    generator->last_line = generator->lines + 40;
    write_heading(generator, &routine);
    generator->indent++;
    size_t locals = generator->is_quiet ? generator->variables.count : globals;
    random_statements(generator, between(generator, 0, generator->is_quiet ? 3 : 8));
    size_t in_scope = generator->variables.count;
    random_observe(generator, locals);
    generator->variables.count = in_scope; // what follows may still use them
    if (routine.is_recursive) {
        write_recursion(generator, &routine, self_calls);
    }
    if (routine.result != TYPE_NOTHING) {
        random_return(generator);
    }
    generator->indent--;
    random_line(generator, TYPE_I32, routine.result == TYPE_NOTHING ? "endproc" : "endfunc");
    generator->variables.count = globals;
    generator->routine = NULL;
    routine.cost = generator->cost;
    vec_push(generator->arena, &generator->routines, routine);
}

static void write_main(Generator *generator)
{
    generator->repeats = 1;
    generator->is_quiet = false;
    buffer_putc(generator->out, '\n');
    random_line(generator, TYPE_I32, "proc main()");
    generator->indent++;
    for (size_t i = 0; i < generator->routines.count; i++) {
        const RandomRoutine *routine = &generator->routines.items[i];
        generator->cost = 0;
        random_line(generator, TYPE_I32, "%s",
                    routine->result == TYPE_NOTHING ? "" : "call showln (");
        random_call(generator, routine);
        if (routine->result != TYPE_NOTHING) {
            buffer_puts(generator->out, routine->gives_array ? ")[0]" : ")");
        }
    }
    generator->cost = 0;
    generator->last_line = generator->lines + 30;
    random_statements(generator, between(generator, 3, 8));
    random_observe(generator, 0);
    random_line(generator, TYPE_I32, "call showln checksum");
    generator->indent--;
    random_line(generator, TYPE_I32, "endproc\n");
}

void c3p_generate(Buffer *out, uint64_t seed, size_t size)
{
    enum {
        FIXED_LINES = 85 // the prelude, and a `main` that calls nothing
    };
    Generator generator = {.out = out, .arena = out->arena, .random = {seed}};
    buffer_printf(out, "? A random program: seed %" PRIu64 ", size %zu.\n%s", seed, size,
                  c3p_generated_prelude);
    write_globals(&generator);
    do {
        write_routine(&generator);
    } while (generator.lines + 2 * generator.routines.count + FIXED_LINES < size);
    write_main(&generator);
}
