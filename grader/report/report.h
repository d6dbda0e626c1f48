// Offline HTML reports: one page for the class, and one of feedback for each student. They have no
// scripts and fetch nothing.
#pragma once

#include "grader/store/gradebook.h"

// Writes FOLDER/index.html, the pages in FOLDER/staff that it links to, and
// FOLDER/students/NAME.html. Returns NULL, or what could not be written.
const char *report_write(Arena *arena, const Gradebook *book, const char *folder);
