// Memory, lists, text and input. A compiler runs briefly, so nothing here is ever freed.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// A growable array, empty when zeroed:
//
//     LIST(int) numbers = {0};
//     APPEND(&numbers, 7);
//     for (int i = 0; i < numbers.count; i++) { ... numbers.items[i] ... }
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        int count;                                                                                 \
    }

#define APPEND(list, ...)                                                                          \
    do {                                                                                           \
        __typeof__(*(list)->items) appended = __VA_ARGS__;                                         \
        (list)->items = make_room((list)->items, (list)->count, sizeof appended);                  \
        (list)->items[(list)->count++] = appended;                                                 \
    } while (0)

typedef LIST(char *) Strings;

void *allocate(size_t size) __attribute__((returns_nonnull)); // zeroed
void *make_room(void *items, int count, size_t size) __attribute__((returns_nonnull));

// A new string, made as printf would.
char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

bool equal(const char *left, const char *right);

// Whether `word` is among `words`, which have single spaces between them.
bool is_one_of(const char *word, const char *words);

// The file named on the command line, or standard input if none is.
char *read_input(int argc, char **argv);

// The pieces of `text` between any of the `separators`. None is empty.
Strings split(const char *text, const char *separators);

// For a fault in the program being compiled: prints `error LINE`, explains on standard error, and
// exits with status 1.
_Noreturn void reject(int line, const char *pattern, ...) __attribute__((format(printf, 2, 3)));

// For a fault in the compiler, or a part of it that is not written yet. Exits with status 2.
_Noreturn void give_up(const char *pattern, ...) __attribute__((format(printf, 1, 2)));
