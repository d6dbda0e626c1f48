// Reads a roster: a plain list, a Moodle grading worksheet or a Canvas gradebook.
#include "grader/intake/roster.h"

#include "base/text.h"
#include "grader/intake/worksheet_time.h"
#include "grader/support/units.h"

#include <string.h>

enum {
    MAX_TITLE_ROWS = 10,
    MIN_WORKSHEET_COLUMNS = 5,
};

static const char identifier_titles[] =
    "identifier|student id|student number|student|id number|id|username|login";
static const char name_titles[] = "name|full name|student name";
static const char email_titles[] = "email|email address|mail";
static const char login_titles[] = "github username|gitlab username|github|git|login|username";
static const char time_titles[] =
    "submitted|submitted at|submission time|Last modified (submission)";

static const char *cell_under(const Row *header, const Row *row, const char *titles)
{
    const char *text = row_text(row, row_find_title(header, titles));
    return *text ? text : NULL;
}

// "Participant 123", in the teacher's language.
static const char *participant_number(const char *text)
{
    const char *number = text + strcspn(text, "0123456789");
    bool is_number = *number && !number[strspn(number, "0123456789")];
    return is_number && number - text >= 4 ? number : NULL;
}

int moodle_header_row(const Sheet *sheet)
{
    for (size_t i = 0; i + 1 < sheet->rows.count && i < MAX_TITLE_ROWS; i++) {
        const Row *header = &sheet->rows.items[i];
        if (header->cells.count >= MIN_WORKSHEET_COLUMNS && *row_text(header, 1) &&
            participant_number(row_text(&sheet->rows.items[i + 1], 0))) {
            return (int)i;
        }
    }
    return -1;
}

// The headers are in the teacher's language, but the name is always second, unless marking is
// blind.
Student moodle_person(const Row *header, const Row *row)
{
    Student person = {.platform = "moodle", .platform_id = participant_number(row_text(row, 0))};
    bool is_blind = row_find_title(header, "status|estado|statut|stato|staða") == 1;
    person.name = is_blind || !*row_text(row, 1) ? NULL : row_text(row, 1);
    for (int i = 1; i < MIN_WORKSHEET_COLUMNS && !person.email; i++) {
        person.email = strchr(row_text(row, i), '@') ? row_text(row, i) : NULL;
    }
    return person;
}

int canvas_header_row(const Sheet *sheet)
{
    for (size_t i = 0; i < sheet->rows.count && i < MAX_TITLE_ROWS; i++) {
        const Row *header = &sheet->rows.items[i];
        if (row_find_title(header, "student") == 0 && row_find_title(header, "id") == 1 &&
            row_find_title(header, "section") > 1) {
            return (int)i;
        }
    }
    return -1;
}

Student canvas_person(const Row *header, const Row *row)
{
    return (Student){.platform = "canvas",
                     .platform_id = cell_under(header, row, "id"),
                     .name = cell_under(header, row, "student"),
                     .identifier = cell_under(header, row, "sis user id"),
                     .login = cell_under(header, row, "sis login id")};
}

static int plain_header_row(const Sheet *sheet)
{
    const char *const titles[] = {identifier_titles, name_titles, email_titles, login_titles,
                                  "last name|surname"};
    for (size_t i = 0; i < sheet->rows.count && i < MAX_TITLE_ROWS; i++) {
        for (size_t j = 0; j < COUNT_OF(titles); j++) {
            if (row_find_title(&sheet->rows.items[i], titles[j]) >= 0) {
                return (int)i;
            }
        }
    }
    return -1;
}

static Student plain_person(Arena *arena, const Row *header, const Row *row)
{
    Student person = {.identifier = cell_under(header, row, identifier_titles),
                      .name = cell_under(header, row, name_titles),
                      .email = cell_under(header, row, email_titles),
                      .login = cell_under(header, row, login_titles)};
    const char *first = cell_under(header, row, "first name|given name");
    const char *last = cell_under(header, row, "last name|surname|family name");
    if (!person.name && last) {
        person.name = first ? arena_printf(arena, "%s %s", first, last) : last;
    }
    return person;
}

static void add_details(Student *student, const Student *person)
{
    const char **own[] = {&student->identifier, &student->name,     &student->email,
                          &student->login,      &student->platform, &student->platform_id};
    const char *given[] = {person->identifier, person->name,     person->email,
                           person->login,      person->platform, person->platform_id};
    for (size_t i = 0; i < COUNT_OF(own); i++) {
        *own[i] = given[i] ? given[i] : *own[i];
    }
    student->has_submission_time = person->has_submission_time;
    student->submitted_at = person->submitted_at;
}

static const char *preferred_name(Arena *arena, const Student *person)
{
    const char *plain[] = {person->identifier, person->login, person->name, person->email};
    const char *canvas[] = {person->login, person->name, NULL, NULL};
    const char *const *choices = text_equal(person->platform, "canvas") ? canvas : plain;
    for (size_t i = 0; i < COUNT_OF(plain); i++) {
        if (choices[i]) {
            return choices[i];
        }
    }
    return person->platform_id ? arena_printf(arena, "Participant %s", person->platform_id) : NULL;
}

typedef struct {
    Arena *arena;
    Sheet sheet;
    const Row *header;
    bool is_moodle, is_canvas;
    int time_column;  // or -1
    bool needs_times; // or else one that cannot be read is left out
    StudentVec people;
} Roster;

static const char *read_person(Roster *roster, const Row *row, Map *lines)
{
    Arena *arena = roster->arena;
    Student person = roster->is_canvas   ? canvas_person(roster->header, row)
                     : roster->is_moodle ? moodle_person(roster->header, row)
                                         : plain_person(arena, roster->header, row);
    person.student = preferred_name(arena, &person);
    if (!person.student || (person.platform && !person.platform_id)) {
        return NULL;
    }
    const char *time = row_text(row, roster->time_column);
    person.has_submission_time = *time && !text_equal(time, "-");
    if (person.has_submission_time && !read_worksheet_time(arena, time, &person.submitted_at)) {
        if (roster->needs_times) {
            return arena_printf(arena, "%s:%zu: cannot read the time `%s`; write it as %s%s",
                                roster->sheet.path, row->line, time, MOMENT_EXAMPLE,
                                roster->is_moodle ? ", or download the worksheet in English" : "");
        }
        person.has_submission_time = false;
    }
    const char *key = person.platform_id ? person.platform_id : person.identifier;
    const Row *earlier = key ? map_get(lines, key) : NULL;
    if (earlier) {
        return arena_printf(arena, "%s:%zu: `%s` is on line %zu already", roster->sheet.path,
                            row->line, key, earlier->line);
    }
    if (key) {
        map_put(arena, lines, key, row);
    }
    vec_push(arena, &roster->people, arena_copy(arena, &person, sizeof person));
    return NULL;
}

static const char *read_roster(Roster *roster)
{
    const Sheet *sheet = &roster->sheet;
    int plain = plain_header_row(sheet);
    int canvas = canvas_header_row(sheet);
    int moodle = moodle_header_row(sheet);
    roster->is_canvas = canvas >= 0;
    roster->is_moodle = !roster->is_canvas && moodle >= 0 &&
                        (plain < 0 || row_find_title(&sheet->rows.items[moodle], "grade") >= 0 ||
                         worksheet_time_column(&sheet->rows.items[moodle]) >= 0 ||
                         row_find_title(&sheet->rows.items[moodle], identifier_titles) < 0);
    int header = roster->is_canvas ? canvas : roster->is_moodle ? moodle : plain;
    if (header < 0) {
        return arena_printf(roster->arena,
                            "%s:%zu: the roster needs a header row with a column named "
                            "`identifier`, `name`, `email` or `github_username`",
                            sheet->path, sheet->rows.items[0].line);
    }
    roster->header = &sheet->rows.items[header];
    roster->time_column = row_find_title(roster->header, time_titles);
    if (roster->time_column < 0 && roster->is_moodle) {
        roster->time_column = worksheet_time_column(roster->header);
    }
    Map lines = {0};
    const char *problem = NULL;
    for (size_t i = (size_t)header + 1; !problem && i < sheet->rows.count; i++) {
        problem = read_person(roster, &sheet->rows.items[i], &lines);
    }
    return problem;
}

// Namesakes all get their id, as they do in a download, so that neither looks like the only one.
static const char *name_among(Arena *arena, const StudentVec *people, const Student *person)
{
    for (size_t i = 0; person->platform_id && i < people->count; i++) {
        if (people->items[i] != person && text_equal(people->items[i]->student, person->student)) {
            return arena_printf(arena, "%s (%s)", person->student, person->platform_id);
        }
    }
    return person->student;
}

const char *roster_merge(Arena *arena, const char *path, bool needs_times, StudentVec *class)
{
    Roster roster = {.arena = arena, .needs_times = needs_times};
    const char *problem = sheet_read(arena, path, &roster.sheet);
    problem = problem ? problem : read_roster(&roster);
    if (problem) {
        return problem;
    }
    StudentVec known = {0};
    for (size_t i = 0; i < class->count; i++) {
        vec_push(arena, &known, class->items[i]);
    }
    for (size_t i = 0; i < roster.people.count; i++) {
        const Student *person = roster.people.items[i];
        Student *student = class_find_pair(&known, &roster.people, person);
        if (student) {
            add_details(student, person);
        } else {
            class_add(arena, class, person, name_among(arena, &roster.people, person));
        }
    }
    return NULL;
}
