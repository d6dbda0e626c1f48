// A language is one table entry: its names, and a function for each phase of its front end.
// Each phase reads and fills the Compilation, and reports what is wrong in its diagnostics.
#pragma once

#include "source/listing.h"
#include "syntax/compilation.h"

// A way to write a checked program in another language, for `--emit`.
typedef struct {
    const char *name;  // "lisp"
    const char *title; // "Common Lisp"
    void (*translate)(Compilation *compilation, Listing *out);
} Translation;

struct Language {
    const char *name;              // for --lang
    const char *title;             // for people
    const char *const *extensions; // in lower case, ending in NULL
    const char *const *standards;  // for --std, the default first, ending in NULL; or NULL

    // Sets `tokens`.
    void (*lex)(Compilation *compilation);
    // Sets `parse_tree`, even after errors, and `ast` unless the errors leave nothing to check.
    void (*parse)(Compilation *compilation);
    // Runs if there is an `ast`. Annotates it and sets `scope`.
    void (*check)(Compilation *compilation);
    // Runs if there are no errors. Sets `module`, which for a library has no `main`.
    // NULL in a language that is only translated.
    void (*lower)(Compilation *compilation);

    // The rest is optional.

    const Translation *translations; // ends in a zeroed entry

    // Whether a file is plainly in this language, though its extension says assembly.
    bool (*recognise)(const char *text);

    // Writes the source of an AST that was read from a dump, each statement on the line that the
    // dump gives it. Such a tree may have any shape; only `name`, `text`, `type->name` and
    // `children` are set, and `integer` holds the line or 0.
    void (*unparse)(const Node *ast, Buffer *out);

    // Writes a random, valid, terminating program of about `size` lines.
    void (*generate)(Buffer *out, uint64_t seed, size_t size);

    // For `c3p type`: the file is one expression. Gives the line to print, or NULL after errors.
    const char *(*type_of_expression)(Compilation *compilation);

    // A source variable's value as the language writes it, from the bits that its IR variable holds
    // at this step of a run in the interpreter; or NULL if the IR's own view will do.
    const char *(*describe_value)(Arena *arena, const Symbol *variable, int64_t bits);
};

// Ends in NULL. The first is the default.
extern const Language *const languages[];

// These give NULL if there is none.
const Language *language_named(const char *name);
const Language *language_of_path(const char *path);
const Translation *language_translation(const Language *language, const char *name);
