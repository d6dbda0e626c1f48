// What the subcommands share: messages, and finding an assignment or a student in the database.
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/intake/roster.h"

#include <stdio.h>
#include <string.h>

PRINTF_LIKE(2, 0) static void print_message(const char *level, const char *format, va_list values)
{
    Arena *arena = arena_new();
    const char *text = arena_vprintf(arena, format, values);
    fflush(stdout);
    fprintf(stderr, "c3p-grade: %s: %s\n", level, text_sanitise(arena, text, strlen(text)));
    arena_free(arena);
}

ExitCode command_error(ExitCode status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message("error", format, values);
    va_end(values);
    return status;
}

void command_warning(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message("warning", format, values);
    va_end(values);
}

void print_warnings(const StringVec *warnings)
{
    for (size_t i = 0; i < warnings->count; i++) {
        command_warning("%s", warnings->items[i]);
    }
}

static const char *list_assignments(Arena *arena, const GradebookVec *books)
{
    Buffer names = buffer_new(arena);
    for (size_t i = 0; i < books->count; i++) {
        buffer_printf(&names, "%s%s", i ? ", " : "", books->items[i].assignment);
    }
    return names.data;
}

GradebookVec open_gradebooks(Arena *arena, const Arguments *arguments, Store *store)
{
    store_open(store, arguments->database, false);
    GradebookVec books = gradebooks_load(store, arena, arguments->assignment);
    if (store->error) {
        return (GradebookVec){0};
    }
    if (books.count == 0) {
        GradebookVec all = gradebooks_load(store, arena, NULL);
        if (all.count == 0) {
            command_error(EXIT_USAGE, "%s holds no grades yet", store->path);
        } else {
            command_error(EXIT_USAGE, "%s has no assignment `%s`; it has: %s", store->path,
                          arguments->assignment, list_assignments(arena, &all));
        }
    }
    return books;
}

Gradebook *only_gradebook(const GradebookVec *books)
{
    if (books->count > 1) {
        const Store *store = books->items[0].store;
        command_error(EXIT_USAGE, "%s has several assignments; choose with --assignment: %s",
                      store->path, list_assignments(store->arena, books));
    }
    return books->count == 1 ? &books->items[0] : NULL;
}

const Grade *find_grade(const Gradebook *book, const char *student)
{
    const Student *found = class_find(&book->students, student);
    if (found) {
        return gradebook_grade_of(book, found);
    }
    NearMiss search = {.word = student};
    for (size_t i = 0; i < book->students.count; i++) {
        near_miss_offer(&search, book->students.items[i]->student);
    }
    command_error(EXIT_USAGE, "`%s` has no student `%s`; %s", book->assignment, student,
                  search.best ? arena_printf(book->store->arena, "did you mean `%s`?", search.best)
                              : "`c3p-grade show` lists them");
    return NULL;
}

static size_t warn_of_status(const Gradebook *book, const char *status, const char *advice)
{
    enum {
        NAMES_SHOWN = 10
    };
    Buffer names = buffer_new(book->store->arena);
    size_t count = 0;
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        if (text_equal(grade->status, status) && count++ < NAMES_SHOWN) {
            buffer_printf(&names, "%s%s", names.length ? ", " : "", grade->student->student);
        }
    }
    if (count > 0) {
        command_warning("%s: %s: %s%s", book->assignment, advice, names.data,
                        count > NAMES_SHOWN ? " and others" : "");
    }
    return count;
}

size_t warn_of_doubtful_grades(const Gradebook *book)
{
    warn_of_status(book, "outdated",
                   "graded on an earlier version of the assignment, until `c3p-grade regrade`");
    return warn_of_status(book, "unfinished", "grading is unfinished, until it is run again");
}
