// The passages that two submissions share, by greedy string tiling: each shared fingerprint is
// grown both ways while the phrases agree, and no word is used twice.
#include "grader/similarity/similarity.h"
#include "grader/store/record.h"

#include <string.h>

enum {
    MAX_PLACES = 16 // tried for one phrase, which a table may repeat thousands of times
};

typedef struct {
    HashVec phrases[2]; // 0 where a phrase is not the student's own, or has been used
    Map places;         // of IndexVec: where the second has each fingerprint
} Tiling;

static void index_places(Arena *arena, Tiling *tiling, const Map *common)
{
    const HashVec *phrases = &tiling->phrases[1];
    HashVec fingerprints = winnow(arena, phrases);
    for (size_t i = 0; i < fingerprints.count; i++) {
        if (!hash_set_has(common, fingerprints.items[i])) {
            map_put_bytes(arena, &tiling->places, &fingerprints.items[i], sizeof(uint64_t),
                          NEW(arena, IndexVec));
        }
    }
    for (uint32_t i = 0; i < phrases->count; i++) {
        IndexVec *places = map_get_bytes(&tiling->places, &phrases->items[i], sizeof(uint64_t));
        if (places && places->count < MAX_PLACES) {
            vec_push(arena, places, i);
        }
    }
}

static bool agree(const Tiling *tiling, size_t first, size_t second)
{
    const HashVec *phrases = tiling->phrases;
    return first < phrases[0].count && second < phrases[1].count && phrases[0].items[first] &&
           phrases[0].items[first] == phrases[1].items[second];
}

static Passage grow(const Tiling *tiling, size_t first, size_t second)
{
    if (!agree(tiling, first, second)) {
        return (Passage){0};
    }
    while (first > 0 && second > 0 && agree(tiling, first - 1, second - 1)) {
        first--;
        second--;
    }
    size_t phrases = 0;
    while (agree(tiling, first + phrases, second + phrases)) {
        phrases++;
    }
    return (Passage){{first, second}, phrases + PHRASE_WORDS - 1};
}

static void use_up(const Tiling *tiling, const Passage *passage)
{
    for (size_t side = 0; side < 2; side++) {
        size_t start = passage->starts[side];
        size_t from = start - MIN(start, PHRASE_WORDS - 1);
        memset(tiling->phrases[side].items + from, 0,
               (start + passage->length - from) * sizeof(uint64_t));
    }
}

static int compare_passages(const void *left, const void *right)
{
    const Passage *first = left;
    const Passage *second = right;
    if (first->length != second->length) {
        return first->length > second->length ? -1 : 1;
    }
    return (first->starts[0] > second->starts[0]) - (first->starts[0] < second->starts[0]);
}

// Long passages are taken first, so that a short match by chance cannot break one up.
static void tile(Arena *arena, const Tiling *tiling, size_t shortest, Likeness *likeness)
{
    for (size_t i = 0; i < tiling->phrases[0].count; i++) {
        const IndexVec *places =
            map_get_bytes(&tiling->places, &tiling->phrases[0].items[i], sizeof(uint64_t));
        Passage best = {0};
        for (size_t j = 0; places && j < places->count; j++) {
            Passage passage = grow(tiling, i, places->items[j]);
            best = passage.length > best.length ? passage : best;
        }
        if (best.length >= shortest) {
            use_up(tiling, &best);
            vec_push(arena, &likeness->passages, best);
        }
    }
}

Likeness likeness_of(Arena *arena, Store *store, const Similarity *similarity, const Pair *pair)
{
    Likeness likeness = {0};
    Tiling tiling = {0};
    for (size_t side = 0; side < 2; side++) {
        FileVec files = load_files_of(store, arena, pair->grades[side]->submission);
        likeness.wordings[side] = wording_of(arena, &files);
        tiling.phrases[side] = phrases_of(arena, &likeness.wordings[side], &similarity->given);
    }
    index_places(arena, &tiling, &similarity->common);
    for (size_t shortest = 16 * (size_t)PHRASE_WORDS; shortest >= PHRASE_WORDS; shortest /= 4) {
        tile(arena, &tiling, shortest, &likeness);
    }
    vec_sort(&likeness.passages, compare_passages);
    return likeness;
}
