// Pairs whose sources are alike: the list on the class's page, and a page for each pair.
#include "grader/report/pages.h"
#include "grader/support/units.h"

#include <string.h>

enum {
    PASSAGES_SHOWN = 25,
    LINES_SHOWN = 120, // of one passage
    LINE_BYTES_SHOWN = 400,
};

const char *pair_page_path(Arena *arena, size_t number)
{
    return arena_printf(arena, "staff/pair-%zu.html", number);
}

static const char *share_of(Arena *arena, const Pair *pair, size_t side)
{
    return whole(arena, 100 * pair->shared / pair->own[side]);
}

const char *pairs_section(Arena *arena, const Report *report)
{
    const Similarity *similarity = &report->similarity;
    size_t count = similarity->pairs.count;
    Buffer rows = buffer_new(arena);
    for (size_t i = 0; i < MIN(count, MAX_PAIRS_SHOWN); i++) {
        const Pair *pair = &similarity->pairs.items[i];
        PART(&rows, "pair", "first", student_link(arena, report, pair->grades[0]), "first_share",
             share_of(arena, pair, 0), "second", student_link(arena, report, pair->grades[1]),
             "second_share", share_of(arena, pair, 1), "shared",
             format_grouped(arena, (double)pair->shared), "page", pair_page_path(arena, i + 1));
    }
    Buffer list = buffer_new(arena);
    PART(&list, count ? "pair-list" : "no-pairs", "rows", rows.data, "threshold",
         whole(arena, ALIKE_PERCENT), "more",
         count > MAX_PAIRS_SHOWN
             ? arena_printf(arena, "These are the closest %d of %zu pairs.", MAX_PAIRS_SHOWN, count)
             : "");
    Buffer section = buffer_new(arena);
    PART(&section, "pairs", "list", list.data, "compared",
         format_count(arena, similarity->compared, "submission"), "usual",
         whole(arena, similarity->usual_percent), "crowd", whole(arena, similarity->crowd),
         "starter",
         similarity->has_starter
             ? "Starter code is left out."
             : "The assignment has no starter code on record, so any that you gave out may count.");
    return section.data;
}

typedef struct {
    const char *title, *lines;
} Quotation;

static Quotation quote(Arena *arena, const Wording *wording, size_t start, size_t length)
{
    const Word *first = &wording->words.items[start];
    const Word *last = first + length - 1;
    const File *file = &wording->files.items[first->file];
    Buffer lines = buffer_new(arena);
    const char *text = file->data;
    for (uint32_t line = 1; line <= MIN(last->line, first->line + LINES_SHOWN - 1); line++) {
        size_t size = strcspn(text, "\n");
        if (line >= first->line) {
            PART(&lines, "numbered-line", "number", whole(arena, line), "text",
                 arena_strndup(arena, text, MIN(size, LINE_BYTES_SHOWN)));
        }
        text += size + (text[size] == '\n');
    }
    if (last->line - first->line >= LINES_SHOWN) {
        PART(&lines, "line", "kind", "absent", "text", "(and so on)");
    }
    return (Quotation){arena_printf(arena, "%s, lines %u–%u", file->path, first->line, last->line),
                       lines.data};
}

void write_pair_page(Buffer *out, const Report *report, const Pair *pair)
{
    Arena *arena = out->arena;
    Likeness likeness = likeness_of(arena, report->book->store, &report->similarity, pair);
    size_t count = likeness.passages.count;
    Buffer passages = buffer_new(arena);
    for (size_t i = 0; i < MIN(count, PASSAGES_SHOWN); i++) {
        const Passage *passage = &likeness.passages.items[i];
        Quotation left = quote(arena, &likeness.wordings[0], passage->starts[0], passage->length);
        Quotation right = quote(arena, &likeness.wordings[1], passage->starts[1], passage->length);
        PART(&passages, "beside", "left_title", left.title, "left", left.lines, "right_title",
             right.title, "right", right.lines);
    }
    const char *first = pair->grades[0]->student->student;
    const char *second = pair->grades[1]->student->student;
    Buffer body = buffer_new(arena);
    PART(&body, "pair-page", "assignment", report->book->assignment, "first", first, "first_share",
         share_of(arena, pair, 0), "second", second, "second_share", share_of(arena, pair, 1),
         "count", format_count(arena, count, "passage"), "shown",
         count > PASSAGES_SHOWN ? arena_printf(arena, "here are the longest %d", PASSAGES_SHOWN)
                                : "the longest comes first",
         "passages", passages.data);
    html_page(out, arena_printf(arena, "%s: %s and %s", report->book->assignment, first, second),
              &body);
}
