// What the files of the random program generator share. Its programs are valid, end normally and
// print what they compute, so any two ways of running one must agree.
//
// They end because every loop has a counter that nothing else assigns, every recursion a depth that
// falls, and each routine a budget for the work that it and its callees may do.
#pragma once

#include "base/buffer.h"
#include "base/random.h"
#include "lang/c3p/types.h"

typedef struct {
    const char *name;
    TypeKind type;  // of the elements, for an array
    int64_t length; // 0 for a scalar; an array of ANY_LENGTH has at least one element
    bool is_locked; // nothing may assign it, or for an array, replace it as a whole
    bool is_counter;
    int64_t low, high; // the values that a counter takes
    const char *walks; // the array that a counter goes through, or NULL
} RandomVariable;

typedef VEC(RandomVariable) RandomVariables;

typedef struct {
    const char *name;
    TypeKind result; // TYPE_NOTHING for a procedure
    bool gives_array;
    bool is_recursive; // its first parameter is the depth
    RandomVariables parameters;
    int64_t cost;
} RandomRoutine;

typedef struct {
    Buffer *out;
    Arena *arena;
    Random random;
    size_t lines, names;
    size_t last_line; // where the routine being written should end
    int indent, expression_depth;

    RandomVariables variables; // all that are in scope, the globals first
    VEC(RandomRoutine) routines;
    const RandomRoutine *routine; // the one being written; NULL in `main`
    int loop_depth;
    bool is_quiet; // the routine neither prints nor adds to the checksum, so it may well be pure

    int64_t repeats; // how often the code being written can run for one call
    int64_t cost;    // of the routine so far, in statements run
} Generator;

enum {
    SCALAR_KINDS = TYPE_STRING + 1,
    ROUTINE_BUDGET = 3000,
    DEEPEST_RECURSION = 4,
};

// Writes a program of about `size` lines. The same seed gives the same text on every machine.
void c3p_generate(Buffer *out, uint64_t seed, size_t size);

// generate_expression.c

// Writes `pattern` with each of these replaced, from left to right:
//   $e  an expression of `type`, not of literals alone    $l  a literal of `type`
//   $a  one or the other                                  $v  a variable of `type`
//   $i $r $b $c $s  an integer, real, boolean, character or string expression
//   $d  a constant divisor                                $k  a digit from 1 to 9
void random_expand(Generator *generator, TypeKind type, const char *pattern);
void random_value_for(Generator *generator, TypeKind type); // to assign, pass or return
void random_element(Generator *generator, const RandomVariable *array);
void random_list(Generator *generator, TypeKind type, int64_t count, const char *pattern);
void random_call(Generator *generator, const RandomRoutine *routine);
TypeKind random_type(Generator *generator);

// These give NULL if there is none. A `type` of TYPE_UNKNOWN is any.
const RandomVariable *random_scalar(Generator *generator, TypeKind type, bool is_assigned);
const RandomVariable *random_array(Generator *generator, TypeKind type);
const RandomRoutine *random_routine(Generator *generator, TypeKind result, bool gives_array);

// generate_statement.c
void random_start_line(Generator *generator);
void random_line(Generator *generator, TypeKind type, const char *format, ...) PRINTF_LIKE(3, 4);
RandomVariable random_variable(Generator *generator, const char *prefix, TypeKind type,
                               int64_t length);
void random_declare_array(Generator *generator, TypeKind type, int64_t length, const char *pattern);
void random_statements(Generator *generator, int64_t count);
void random_return(Generator *generator);

// Makes the variables from `first` on count towards the output, and ends their scope.
void random_observe(Generator *generator, size_t first);

static inline bool chance(Generator *generator, unsigned percent)
{
    return random_chance(&generator->random, percent);
}

static inline int64_t between(Generator *generator, int64_t low, int64_t high)
{
    return random_between(&generator->random, low, high);
}

#define PICK(generator, table) ((table)[random_below(&(generator)->random, COUNT_OF(table))])

static inline const char *name_of(TypeKind type)
{
    return c3p_scalar_types[type].name;
}
