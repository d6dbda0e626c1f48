#include "grader/store/leaderboard.h"

#include "base/text.h"

static Leaderboard *board_of(Arena *arena, LeaderboardVec *boards, const SuiteResult *suite)
{
    for (size_t i = 0; i < boards->count; i++) {
        if (text_equal(boards->items[i].suite, suite->name)) {
            return &boards->items[i];
        }
    }
    vec_push(arena, boards,
             (Leaderboard){arena_strdup(arena, suite->name), suite->max_points, {0}});
    return &vec_last(boards);
}

static int compare_places(const void *left, const void *right)
{
    const Place *first = left;
    const Place *second = right;
    if (first->instructions != second->instructions) {
        return first->instructions < second->instructions ? -1 : 1;
    }
    return (first->grade > second->grade) - (first->grade < second->grade);
}

static void rank(Leaderboard *board)
{
    vec_sort(&board->places, compare_places);
    Place *places = board->places.items;
    for (size_t i = 0; i < board->places.count; i++) {
        bool is_tied = i > 0 && places[i].instructions == places[i - 1].instructions;
        places[i].rank = is_tied ? places[i - 1].rank : i + 1;
    }
}

LeaderboardVec leaderboards_load(Arena *arena, const Gradebook *book)
{
    LeaderboardVec boards = {0};
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        if (!text_equal(grade->status, "graded")) {
            continue;
        }
        Arena *scratch = arena_new();
        Feedback feedback = feedback_load(scratch, book, grade);
        for (size_t j = 0; j < feedback.suites.count; j++) {
            const SuiteResult *suite = &feedback.suites.items[j];
            Place place = {grade, 0, suite_instructions(suite), suite->points};
            if (place.instructions > 0) {
                Leaderboard *board = board_of(arena, &boards, suite);
                vec_push(arena, &board->places, place);
            }
        }
        arena_free(scratch);
    }
    for (size_t i = 0; i < boards.count; i++) {
        rank(&boards.items[i]);
    }
    return boards;
}
