// What the two halves of the generator of random mini-C programs share: generate.c writes the
// functions and statements, and generate_expression.c the expressions.
//
// No program overflows, since each expression comes with a bound on its value and is reduced before
// that bound could pass an `int`. None fails, and each ends soon, since every function has a budget
// of steps and every loop and recursion a small count.
#pragma once

#include "base/buffer.h"
#include "base/random.h"
#include "base/vec.h"

enum {
    MODULUS = 9973,  // variables, arguments and results are all nearer to 0 than this
    DEEPEST_CALL = 3 // of recursion
};

typedef struct {
    const char *name;
    int length;        // of a vector, or 0
    bool is_counter;   // of a loop or of recursion, so it is never assigned
    bool is_undefined; // its first value is being written
} KnownVariable;

typedef struct {
    const char *name;
    int parameter_count; // a recursive function's first is how much deeper it may go
    bool has_result;
    int cycle;     // shared by functions that call each other, or 0
    int64_t steps; // a bound on those of one call
} KnownFunction;

typedef struct {
    Arena *arena;
    Buffer *out;
    Random random;
    VEC(KnownVariable) variables; // in scope, outermost first
    VEC(KnownFunction) functions;
    size_t current;     // the function being written
    int64_t steps_left; // of its budget
    int64_t repeats;    // of the place being written, by the loops around it
    int recursive_calls_left;
    int indent;
    size_t line_count;
} Generator;

static inline int generator_pick(Generator *generator, int low, int high)
{
    return (int)random_between(&generator->random, low, high);
}

static inline bool generator_chance(Generator *generator, unsigned percent)
{
    return random_chance(&generator->random, percent);
}

// Whether a later variable of the same name hides this one.
bool generator_is_hidden(const Generator *generator, size_t index);

// Any expression, and one whose value a variable can hold.
const char *generate_any_value(Generator *generator, int depth);
const char *generate_small_value(Generator *generator, int depth);

// These give NULL if there is nothing suitable in scope.
const char *generate_place(Generator *generator, int depth, bool is_assigned);
const char *generate_call(Generator *generator, int depth, bool needs_result);
