// Finds pairs of students whose sources are alike, and the passages that they share.
#pragma once

#include "grader/similarity/fingerprints.h"
#include "grader/store/gradebook.h"

enum {
    ALIKE_PERCENT = 40, // of the fingerprints of whichever has fewer
};

typedef struct {
    const Grade *grades[2];
    size_t shared;
    size_t own[2]; // each one's fingerprints
    size_t percent;
} Pair;

typedef struct {
    VEC(Pair) pairs;      // the most alike first
    size_t compared;      // students with any code of their own
    size_t usual_percent; // the median, over those, of the likeness to whoever is closest
    size_t crowd;         // what more students than this have is common knowledge, and left out
    bool has_starter;
    Map given, common; // sets of phrases
} Similarity;

// Holds one student's files in memory at a time.
Similarity similarity_find(Arena *arena, const Gradebook *book);

typedef struct {
    size_t starts[2]; // among each one's words
    size_t length;
} Passage;

typedef struct {
    Wording wordings[2];
    VEC(Passage) passages; // the longest first; none overlap
} Likeness;

// passages.c
Likeness likeness_of(Arena *arena, Store *store, const Similarity *similarity, const Pair *pair);
