// Winnowing (Schleimer, Wilkerson and Aiken): hash every run of PHRASE_WORDS words, and keep the
// least hash of every WINDOW in a row. Two sources that share PHRASE_WORDS + WINDOW - 1 words in a
// row then share a fingerprint, wherever in them that passage stands.
#pragma once

#include "base/map.h"
#include "grader/similarity/words.h"

enum {
    PHRASE_WORDS = 24,
    WINDOW = 12,
};

typedef VEC(uint64_t) HashVec;

static inline bool hash_set_has(const Map *set, uint64_t hash)
{
    return map_get_bytes(set, &hash, sizeof hash) != NULL;
}

void hash_set_add(Arena *arena, Map *set, uint64_t hash);

// The hash of the phrase that starts at each word. It is 0 if the phrase would leave its file, or
// overlaps one in the set `given`, which is how starter code is left out.
HashVec phrases_of(Arena *arena, const Wording *wording, const Map *given);

// Sorted, each once.
HashVec winnow(Arena *arena, const HashVec *phrases);
