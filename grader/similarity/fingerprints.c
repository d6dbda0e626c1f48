#include "grader/similarity/fingerprints.h"

#include "base/random.h"

void hash_set_add(Arena *arena, Map *set, uint64_t hash)
{
    map_put_bytes(arena, set, &hash, sizeof hash, set);
}

// A polynomial, so that each hash follows from the one before (Karp and Rabin).
static HashVec hash_phrases(Arena *arena, const Wording *wording)
{
    static const uint64_t base = 0x9E3779B97F4A7C15U;
    const Word *words = wording->words.items;
    size_t count = wording->words.count;
    HashVec hashes = {NEW_ARRAY(arena, uint64_t, count), count, count};
    uint64_t oldest_weight = 1;
    for (size_t i = 1; i < PHRASE_WORDS; i++) {
        oldest_weight *= base;
    }
    uint64_t sum = 0;
    for (size_t last = 0; last < count; last++) {
        sum = sum * base + words[last].kind;
        if (last + 1 >= PHRASE_WORDS) {
            size_t first = last + 1 - PHRASE_WORDS;
            bool is_in_one_file = words[first].file == words[last].file;
            hashes.items[first] = is_in_one_file ? random_next(&(Random){sum}) | 1 : 0;
            sum -= oldest_weight * words[first].kind;
        }
    }
    return hashes;
}

HashVec phrases_of(Arena *arena, const Wording *wording, const Map *given)
{
    HashVec hashes = hash_phrases(arena, wording);
    size_t clear_until = 0;
    size_t cleared = 0;
    for (size_t i = 0; i < hashes.count; i++) {
        if (hashes.items[i] && hash_set_has(given, hashes.items[i])) {
            cleared = MAX(cleared, i - MIN(i, PHRASE_WORDS - 1));
            clear_until = i + PHRASE_WORDS;
        }
        for (; cleared <= i && cleared < clear_until; cleared++) {
            hashes.items[cleared] = 0;
        }
    }
    return hashes;
}

static int compare_hashes(const void *left, const void *right)
{
    uint64_t first = *(const uint64_t *)left;
    uint64_t second = *(const uint64_t *)right;
    return (first > second) - (first < second);
}

HashVec winnow(Arena *arena, const HashVec *phrases)
{
    HashVec chosen = {0};
    for (size_t start = 0; start + WINDOW <= phrases->count; start++) {
        uint64_t least = UINT64_MAX;
        for (size_t i = start; i < start + WINDOW; i++) {
            least = MIN(least, phrases->items[i]);
        }
        if (least != 0 && !(chosen.count && vec_last(&chosen) == least)) {
            vec_push(arena, &chosen, least);
        }
    }
    vec_sort(&chosen, compare_hashes);
    size_t kept = 0;
    for (size_t i = 0; i < chosen.count; i++) {
        if (kept == 0 || chosen.items[kept - 1] != chosen.items[i]) {
            chosen.items[kept++] = chosen.items[i];
        }
    }
    chosen.count = kept;
    return chosen;
}
