// One compilation: its options, and the value of each stage that has been reached.
// Everything in it lives in `arena`, which the caller owns.
#pragma once

#include "source/diagnostic.h"
#include "syntax/scope.h"

typedef struct Language Language;
typedef struct Module Module;

typedef struct {
    const Language *language; // NULL: tell from the file
    const char *standard;     // --std, or NULL for the language's first
    bool course_style;        // --style=course
    StringVec include_folders;
    int level;        // of optimisation, 0 to 2
    StringVec passes; // if there are any, they run in place of the level's list
} Options;

struct Compilation {
    Arena *arena;
    Options options;
    Sources sources;
    Diagnostics diagnostics;

    const Language *language;
    const SourceFile *file; // the one named by the user; the stages below are of this file

    // Each is empty or NULL until it has been built.
    TokenList tokens;
    VEC(Span) comments;
    Node *parse_tree;
    Node *ast;
    Scope *scope;
    Module *module;

    bool is_past_limit; // a parser has refused the text as too deep, or a chain as too long

    void *front_end; // whatever the language keeps from one phase to the next

    struct {
        uint32_t token, node, scope, symbol;
    } last_id;
};

Compilation *compilation_new(Arena *arena, const Options *options);

static inline bool compilation_has_errors(const Compilation *compilation)
{
    return compilation->diagnostics.error_count > 0;
}
