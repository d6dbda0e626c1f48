// What the report's pages share.
#pragma once

#include "grader/similarity/similarity.h"
#include "grader/store/explanation.h"
#include "grader/store/leaderboard.h"

enum {
    MAX_PAIRS_SHOWN = 100
};

typedef struct {
    const Gradebook *book;
    StringVec pages; // the file name of each grade's page
    LeaderboardVec leaderboards;
    Similarity similarity;
    size_t explanations;
} Report;

// html.c

// Appends the part of parts.html with this name. The rest are keys and values in turn: {{key}} is
// replaced by the value as text, and {{{key}}} by the value as HTML.
#define PART(out, name, ...) html_part(out, name, (const char *[]){__VA_ARGS__, NULL})
void html_part(Buffer *out, const char *name, const char *const *pairs);

void html_page(Buffer *out, const char *title, const Buffer *body);

// Text as a block, with the lines of a diff in colour; "" for none.
const char *html_lines(Arena *arena, const char *text);

// Appends text that opens on a click, if there is any.
void html_fold(Buffer *out, const char *title, const char *text);

const char *whole(Arena *arena, size_t number);
const char *verdict_symbol(Verdict verdict);

// It holds nothing of a hidden suite but its name and totals, and nothing of another student.
void write_student_page(Buffer *out, const Report *report, const Grade *grade);

void write_class_page(Buffer *out, const Report *report);

// Sections of the class's page.
const char *student_link(Arena *arena, const Report *report, const Grade *grade);
const char *leaderboards_section(Arena *arena, const Report *report);
const char *groups_section(Arena *arena, const Report *report);
const char *pairs_section(Arena *arena, const Report *report);

// pair_page.c. Pairs are numbered from 1.
const char *pair_page_path(Arena *arena, size_t number);
void write_pair_page(Buffer *out, const Report *report, const Pair *pair);

// explanations.c. The page is for staff; writing it gives the number on it.
void write_explanation_part(Buffer *out, const Explanation *explanation);
size_t write_explanations_page(Buffer *out, const Gradebook *book);
