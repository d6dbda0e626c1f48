// Who is in the class, and whose each submission is. The class list starts as what the database
// knows, so a student keeps one name whether or not each run is given the roster.
#pragma once

#include "grader/intake/handin.h"
#include "grader/store/student.h"
#include "grader/support/sheet.h"

// Adds a roster's people to the class, or their details to those who are in it already. Returns
// NULL, or a message that names the file and the line. A time that cannot be read is such an error
// only with `needs_times`.
const char *roster_merge(Arena *arena, const char *path, bool needs_times, StudentVec *class);

// Finds whose a handin is, and adds a student if it is nobody's.
Student *class_claim(Arena *arena, StudentVec *class, const Handin *handin);

// The name that came with the handin's platform id last time, if that was another. Or NULL.
const char *class_earlier_name(const StudentVec *class, const Handin *handin);

// The one student whom `name` means: as their name, id, login or address, or as SLUG-LOGIN.
// NULL if there is none, or several.
Student *class_find(const StudentVec *class, const char *name);

// The two platforms' own sheets, which serve as rosters and get filled with grades. These give the
// index of the header row, or -1 if the sheet is not of that kind.
int moodle_header_row(const Sheet *sheet);
int canvas_header_row(const Sheet *sheet);

// The person in one row of such a sheet. `platform_id` is NULL for a row that is not a person's.
Student moodle_person(const Row *header, const Row *row);
Student canvas_person(const Row *header, const Row *row);

// The one student who is that person, or NULL.
Student *class_find_person(const StudentVec *class, const Student *person);

// Adds a copy of `person` under `name`, with a suffix if that is taken.
Student *class_add(Arena *arena, StudentVec *class, const Student *person, const char *name);

// The same, but only if nobody else among `people`, the rows of one sheet, could be that student.
Student *class_find_pair(const StudentVec *class, const StudentVec *people, const Student *person);
