// What the report's pages share.
#pragma once

#include "grader/store/gradebook.h"

// Appends the part of parts.html with this name. The rest are keys and values in turn: {{key}} is
// replaced by the value as text, and {{{key}}} by the value as HTML.
#define PART(out, name, ...) html_part(out, name, (const char *[]){__VA_ARGS__, NULL})
void html_part(Buffer *out, const char *name, const char *const *pairs);

void html_page(Buffer *out, const char *title, const Buffer *body);

const char *verdict_symbol(Verdict verdict);

// It holds nothing of a hidden suite but its name and totals, and nothing of another student.
void write_student_page(Buffer *out, const Gradebook *book, const Grade *grade);

// `pages` holds the file name of each grade's page.
void write_class_page(Buffer *out, const Gradebook *book, const StringVec *pages);
