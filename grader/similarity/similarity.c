// Sorting all the class's fingerprints brings together those who hold each one, so no two
// submissions are ever compared as such.
#include "grader/similarity/similarity.h"

#include "grader/store/record.h"

enum {
    FEWEST_SHARED = 12, // about a hundred words: less is easily chance
    SMALLEST_CROWD = 10,
    CROWD_SHARE = 4, // a quarter of the class
};

typedef struct {
    uint64_t hash;
    size_t student;
} Holding;

typedef VEC(Holding) HoldingVec;

typedef struct {
    size_t students;
    size_t *own;
    uint32_t *shared; // a triangle, by pair
} Tally;

static uint32_t *shared_by(const Tally *tally, size_t earlier, size_t later)
{
    return &tally->shared[later * (later - 1) / 2 + earlier];
}

// Of every version of the assignment, since some students began before it was mended.
static void load_starter(Arena *arena, const Gradebook *book, Similarity *similarity)
{
    Arena *scratch = arena_new();
    for (Query row = store_query(book->store, scratch, "starters", "t", book->assignment);
         query_next(&row);) {
        FileVec files = load_files_of(book->store, scratch, query_text(&row));
        Wording wording = wording_of(scratch, &files);
        HashVec phrases = phrases_of(scratch, &wording, &(Map){0});
        for (size_t i = 0; i < phrases.count; i++) {
            hash_set_add(arena, &similarity->given, phrases.items[i]);
        }
        similarity->has_starter |= phrases.count > 0;
    }
    arena_free(scratch);
}

static int compare_holdings(const void *left, const void *right)
{
    const Holding *first = left;
    const Holding *second = right;
    if (first->hash != second->hash) {
        return first->hash < second->hash ? -1 : 1;
    }
    return (first->student > second->student) - (first->student < second->student);
}

static HoldingVec take_fingerprints(Arena *arena, const Gradebook *book, Similarity *similarity)
{
    HoldingVec holdings = {0};
    for (size_t i = 0; i < book->grades.count; i++) {
        Arena *scratch = arena_new();
        FileVec files = load_files_of(book->store, scratch, book->grades.items[i].submission);
        Wording wording = wording_of(scratch, &files);
        HashVec phrases = phrases_of(scratch, &wording, &similarity->given);
        HashVec fingerprints = winnow(scratch, &phrases);
        for (size_t j = 0; j < fingerprints.count; j++) {
            vec_push(arena, &holdings, (Holding){fingerprints.items[j], i});
        }
        similarity->compared += fingerprints.count > 0;
        arena_free(scratch);
    }
    vec_sort(&holdings, compare_holdings);
    return holdings;
}

static void count_holders(const Tally *tally, const Holding *holders, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        tally->own[holders[i].student]++;
        for (size_t j = 0; j < i; j++) {
            ++*shared_by(tally, holders[j].student, holders[i].student);
        }
    }
}

static int compare_pairs(const void *left, const void *right)
{
    const Pair *first = left;
    const Pair *second = right;
    if (first->percent != second->percent) {
        return first->percent > second->percent ? -1 : 1;
    }
    if (first->shared != second->shared) {
        return first->shared > second->shared ? -1 : 1;
    }
    size_t side = first->grades[0] == second->grades[0];
    return (first->grades[side] > second->grades[side]) -
           (first->grades[side] < second->grades[side]);
}

static size_t median_percent(const Tally *tally, const size_t *closest)
{
    size_t students_at[101] = {0};
    size_t total = 0;
    for (size_t i = 0; i < tally->students; i++) {
        students_at[closest[i]] += tally->own[i] > 0;
        total += tally->own[i] > 0;
    }
    size_t percent = 0;
    for (size_t seen = students_at[0]; 2 * seen < total;) {
        seen += students_at[++percent];
    }
    return percent;
}

static void list_pairs(Arena *arena, const Gradebook *book, const Tally *tally,
                       Similarity *similarity)
{
    size_t *closest = NEW_ARRAY(arena, size_t, tally->students);
    for (size_t later = 1; later < tally->students; later++) {
        for (size_t earlier = 0; earlier < later; earlier++) {
            Pair pair = {{&book->grades.items[earlier], &book->grades.items[later]},
                         *shared_by(tally, earlier, later),
                         .own = {tally->own[earlier], tally->own[later]}};
            pair.percent = pair.shared ? 100 * pair.shared / MIN(pair.own[0], pair.own[1]) : 0;
            closest[earlier] = MAX(closest[earlier], pair.percent);
            closest[later] = MAX(closest[later], pair.percent);
            if (pair.shared >= FEWEST_SHARED && pair.percent >= ALIKE_PERCENT) {
                vec_push(arena, &similarity->pairs, pair);
            }
        }
    }
    vec_sort(&similarity->pairs, compare_pairs);
    similarity->usual_percent = median_percent(tally, closest);
}

Similarity similarity_find(Arena *arena, const Gradebook *book)
{
    Similarity similarity = {0};
    load_starter(arena, book, &similarity);
    Arena *scratch = arena_new();
    HoldingVec holdings = take_fingerprints(scratch, book, &similarity);
    similarity.crowd = MAX(SMALLEST_CROWD, similarity.compared / CROWD_SHARE);
    size_t students = book->grades.count;
    Tally tally = {students, NEW_ARRAY(scratch, size_t, students),
                   NEW_ARRAY(scratch, uint32_t, students * students / 2)};
    for (size_t first = 0, end = 0; first < holdings.count; first = end) {
        while (end < holdings.count && holdings.items[end].hash == holdings.items[first].hash) {
            end++;
        }
        if (end - first > similarity.crowd) {
            hash_set_add(arena, &similarity.common, holdings.items[first].hash);
        } else {
            count_holders(&tally, &holdings.items[first], end - first);
        }
    }
    list_pairs(arena, book, &tally, &similarity);
    arena_free(scratch);
    return similarity;
}
