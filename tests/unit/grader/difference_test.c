#include "base/random.h"
#include "grader/checks/difference.h"
#include "tests/support/unit.h"

static Bytes bytes(const char *text)
{
    return (Bytes){text, strlen(text)};
}

TEST(a_diff_shows_context_and_finds_its_way_back)
{
    ck_assert_str_eq(
        text_difference(test_arena, bytes("a\nb\nc\nd\ne\n"), bytes("a\nb\nc\nx\nd\ne\n"),
                        COMPARE_LINES),
        "first difference at line 4 (- expected, + printed):\n  b\n  c\n+ x\n  d\n  e");
}

TEST(a_diff_of_long_lines_shows_where_they_part)
{
    Buffer old = buffer_new(test_arena);
    buffer_repeat(&old, 'a', 5000);
    const char *difference =
        text_difference(test_arena, bytes(arena_printf(test_arena, "%sX", old.data)),
                        bytes(arena_printf(test_arena, "%sY", old.data)), COMPARE_LINES);
    ck_assert_contains(difference, "aX\n+ ...a");
    ck_assert_uint_lt(strlen(difference), 300);
}

TEST(an_empty_line_in_the_middle_counts_and_at_the_end_does_not)
{
    ck_assert_ptr_nonnull(
        text_difference(test_arena, bytes("a\nb"), bytes("a\n\nb"), COMPARE_LINES));
    ck_assert_ptr_null(
        text_difference(test_arena, bytes("a\nb"), bytes("a \r\nb\n\n"), COMPARE_LINES));
    ck_assert_ptr_nonnull(text_difference(test_arena, bytes("a\n"), bytes("a"), COMPARE_EXACT));
}

TEST_EACH(exact_comparison_agrees_with_memcmp, 50)
{
    Random random = {(uint64_t)_i};
    char old[300];
    for (size_t i = 0; i < sizeof old; i++) {
        old[i] = "a\n\r \xFF"[random_below(&random, 6)];
    }
    char new[sizeof old];
    memcpy(new, old, sizeof old);
    new[random_below(&random, sizeof new)] = "a\n\r "[random_below(&random, 4)];
    bool differs = text_difference(test_arena, (Bytes){old, sizeof old}, (Bytes){new, sizeof new},
                                   COMPARE_EXACT);
    ck_assert_int_eq(differs, memcmp(old, new, sizeof old) != 0);
}

// The program is: puts("Row 1"); printf("", 23, 4, " ", 5);
static const struct {
    const char *printed;
    bool is_forth, is_right;
} translations[] = {
    {"Row 1\n234 5", false, true},   {"\n\"Row 1\" 234\" \"5\n", false, true},
    {"Row 123 4  5 ", true, true},   {"Row 123 4  5 ", false, false},
    {"Row 12 34  5 ", true, false},  {"Row 1\n2 34 5", false, false},
    {"Row 1\n2345", true, false},    {"Row1\n234 5", true, false},
    {"Row 1\n234 -5", false, false}, {"Row 1\n234 5 NIL", false, false},
    {"Row 1\n234", false, false},    {"", true, false},
};

TEST_EACH(printing_words_may_add_spacing_only_between_prints, COUNT_OF(translations))
{
    uint32_t ends[] = {5, 6, 8, 9, 10, 11};
    const char *difference =
        printed_difference(test_arena, bytes("Row 1\n234 5"), &(IndexVec){ends, COUNT_OF(ends), 0},
                           bytes(translations[_i].printed), translations[_i].is_forth);
    ck_assert_int_eq(difference == NULL, translations[_i].is_right);
}
