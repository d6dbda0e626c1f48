// Guesses what a platform's machine must have for students' compilers to build and run.
#include "base/text.h"
#include "grader/package/payload.h"
#include "grader/package/platforms.h"

#include <string.h>

// A makefile may call any of these, and we cannot see into it.
static const char *const for_any_build[] = {"make", "gcc",       "g++",   "libc6-dev",
                                            "flex", "libfl-dev", "bison", "python3"};

static const struct {
    const char *command, *package;
} providers[] = {
    {"python3", "python3"},
    {"java", "default-jdk-headless"},
    {"javac", "default-jdk-headless"},
    {"ant", "ant"},
    {"cmake", "cmake"},
    {"clang", "clang"},
    {"cargo", "cargo"},
    {"rustc", "rustc"},
    {"go", "golang-go"},
    {"ghc", "ghc"},
    {"ocaml", "ocaml"},
    {"ocamlopt", "ocaml"},
    {"dune", "ocaml-dune"},
    {"node", "nodejs"},
    {"ruby", "ruby"},
    {"clisp", "clisp"},
    {"gforth", "gforth"},
};

static void need(Arena *arena, StringVec *packages, const char *package)
{
    for (size_t i = 0; i < packages->count; i++) {
        if (text_equal(packages->items[i], package)) {
            return;
        }
    }
    vec_push(arena, packages, package);
}

static void need_for_command(Arena *arena, StringVec *packages, const char *command)
{
    char *rest = command ? arena_strdup(arena, command) : NULL;
    for (const char *word; (word = strsep(&rest, " \t\n\"';&|()"));) {
        for (size_t i = 0; i < COUNT_OF(providers); i++) {
            if (text_equal(word, providers[i].command)) {
                need(arena, packages, providers[i].package);
            }
        }
    }
}

StringVec packages_needed(Arena *arena, const Assignment *assignment, const StringVec *more)
{
    StringVec packages = {0};
    for (size_t i = 0; assignment->build && i < COUNT_OF(for_any_build); i++) {
        need(arena, &packages, for_any_build[i]);
    }
    need_for_command(arena, &packages, assignment->build);
    for (size_t i = 0; i < assignment->suites.count; i++) {
        need_for_command(arena, &packages, assignment->suites.items[i]->command);
        need_for_command(arena, &packages, assignment->suites.items[i]->judge);
    }
    need_for_command(arena, &packages, assignment_uses_check(assignment, "lisp") ? "clisp" : NULL);
    need_for_command(arena, &packages,
                     assignment_uses_check(assignment, "forth") ? "gforth" : NULL);
    for (size_t i = 0; i < more->count; i++) {
        need(arena, &packages, more->items[i]);
    }
    return packages;
}
