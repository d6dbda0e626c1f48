#include "base/random.h"
#include "grader/similarity/fingerprints.h"
#include "tests/support/unit.h"

static Wording read_source(const char *path, const char *text)
{
    FileVec files = {0};
    vec_push(test_arena, &files, (File){path, FILE_PLAIN, text, strlen(text)});
    return wording_of(test_arena, &files);
}

static const struct {
    const char *path, *first, *second;
} alike[] = {
    {"a.c", "int f(int x) { return x + 1; }",
     "int\nown (int y) // mine\n{ return /* ; */ y + 22; }"},
    {"a.c", "puts(\"a \\\" // b\"); c = '\"';", "say(\"\"); d = 'x';"},
    {"a.py", "def f(x):\n    \"\"\"Says // if.\"\"\"\n    return 'a'",
     "def g(y): return \"#\" # else"},
    {"a.L", "\\\" { return A; }\n\"/*\" { go(); }", "\\\" {return B;} \"(*\" {skip();}"},
};

TEST_EACH(a_disguise_changes_no_word, COUNT_OF(alike))
{
    Wording first = read_source(alike[_i].path, alike[_i].first);
    Wording second = read_source(alike[_i].path, alike[_i].second);
    ck_assert_uint_gt(first.words.count, 5);
    ck_assert_uint_eq(first.words.count, second.words.count);
    for (size_t i = 0; i < first.words.count; i++) {
        ck_assert_uint_eq(first.words.items[i].kind, second.words.items[i].kind);
    }
}

TEST(a_source_may_end_anywhere)
{
    static const char text[] = "a = \"b\\\"\"; /* c */ '\\'' \\ x";
    for (size_t length = 0; length < sizeof text; length++) {
        ck_assert_uint_le(read_source("a.c", arena_strndup(test_arena, text, length)).words.count,
                          8);
    }
}

static void add_random_words(Wording *wording, Random random, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        vec_push(test_arena, &wording->words, (Word){.kind = 1 + random_below(&random, 40)});
    }
}

static size_t shared_fingerprints(const Wording *wordings, const Map *given)
{
    Map seen = {0};
    size_t shared = 0;
    for (size_t side = 0; side < 2; side++) {
        HashVec phrases = phrases_of(test_arena, &wordings[side], given);
        HashVec fingerprints = winnow(test_arena, &phrases);
        for (size_t i = 0; i < fingerprints.count; i++) {
            shared += hash_set_has(&seen, fingerprints.items[i]);
            hash_set_add(test_arena, &seen, fingerprints.items[i]);
        }
    }
    return shared;
}

TEST_EACH(a_long_enough_passage_is_found_wherever_it_stands_unless_it_was_given, 30)
{
    Wording passage = {0};
    add_random_words(&passage, (Random){_i}, PHRASE_WORDS + WINDOW - 1);
    Wording wordings[2] = {0};
    for (size_t side = 0; side < 2; side++) {
        add_random_words(&wordings[side], (Random){100 + 100 * side + _i}, side ? _i : 50);
        add_random_words(&wordings[side], (Random){_i}, passage.words.count);
        add_random_words(&wordings[side], (Random){300 + 100 * side + _i}, side ? 50 : _i);
    }
    Map given = {0};
    ck_assert_uint_gt(shared_fingerprints(wordings, &given), 0);
    HashVec phrases = phrases_of(test_arena, &passage, &given);
    for (size_t i = 0; i < phrases.count; i++) {
        hash_set_add(test_arena, &given, phrases.items[i]);
    }
    ck_assert_uint_eq(shared_fingerprints(wordings, &given), 0);
}
