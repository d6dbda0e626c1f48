// The leaderboards on the class's page.
#include "grader/report/pages.h"
#include "grader/support/units.h"

const char *leaderboards_section(Arena *arena, const Report *report)
{
    Buffer sections = buffer_new(arena);
    for (size_t i = 0; i < report->leaderboards.count; i++) {
        const Leaderboard *board = &report->leaderboards.items[i];
        double slowest = vec_last(&board->places).instructions;
        Buffer rows = buffer_new(arena);
        for (size_t j = 0; j < board->places.count; j++) {
            const Place *place = &board->places.items[j];
            PART(&rows, "place", "rank", whole(arena, place->rank), "student",
                 student_link(arena, report, place->grade), "instructions",
                 format_grouped(arena, place->instructions), "points",
                 format_points(arena, place->points), "percent",
                 format_points(arena, 100 * place->instructions / slowest));
        }
        PART(&sections, "leaderboard", "suite", board->suite, "max",
             format_points(arena, board->max_points), "rows", rows.data);
    }
    return sections.data;
}
