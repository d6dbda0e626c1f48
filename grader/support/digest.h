// Content hashes (BLAKE2b), which identify everything in the database. The same content gets the
// same identity on any machine, so results can be reused and databases can be merged.
#pragma once

#include "base/arena.h"

#include <sodium.h>

typedef crypto_generichash_state Digest;

void digest_start(Digest *digest);

// Each part is added with its length, so ("ab", "c") and ("a", "bc") differ. NULL is not "".
void digest_bytes(Digest *digest, const void *bytes, size_t length);
void digest_text(Digest *digest, const char *text);
void digest_number(Digest *digest, double number);

const char *digest_finish(Arena *arena, Digest *digest); // 40 hexadecimal digits

const char *digest_of_bytes(Arena *arena, const void *bytes, size_t length);
const char *digest_of_texts(Arena *arena, const char *const *texts, size_t count);
#define DIGEST_OF(arena, ...)                                                                      \
    digest_of_texts(arena, (const char *[]){__VA_ARGS__},                                          \
                    sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))

// For an event, which has no content to be named after.
const char *random_identity(Arena *arena);
