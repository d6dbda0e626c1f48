// `c3p-grade show`: the class as a table, or one student's feedback, output or history.
#include "base/text.h"
#include "base/utf8.h"
#include "grader/command/command.h"
#include "grader/export/feedback_text.h"
#include "grader/intake/roster.h"
#include "grader/support/units.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_NAME_COLUMN = 40
};

static void print_safely(const Buffer *text)
{
    fputs(text_sanitise(text->arena, text->data, text->length), stdout);
}

static const char *score_of(Arena *arena, const Grade *grade)
{
    return grade->has_score ? format_points(arena, grade->score) : "?";
}

// "3 pass, 1 wrong; late"
static void write_summary(Buffer *out, const Gradebook *book, const Grade *grade)
{
    Arena *scratch = arena_new();
    Feedback feedback = feedback_load(scratch, book, grade);
    size_t counts[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < feedback.results.count; i++) {
        counts[feedback.results.items[i].verdict]++;
    }
    Buffer text = buffer_new(scratch);
    if (feedback.build_verdict != VERDICT_PASS) {
        buffer_printf(&text, "%s: %s", verdict_name(feedback.build_verdict),
                      feedback.build_summary);
    }
    for (Verdict verdict = VERDICT_PASS;
         feedback.build_verdict == VERDICT_PASS && verdict < VERDICT_COUNT; verdict++) {
        if (counts[verdict] > 0) {
            buffer_printf(&text, "%s%zu %s", text.length ? ", " : "", counts[verdict],
                          verdict_name(verdict));
        }
    }
    const char *tags[] = {grade->late_seconds > 0 ? "late" : NULL,
                          grade->is_adjusted ? "adjusted" : NULL,
                          text_equal(grade->status, "graded") ? NULL : grade->status};
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        if (tags[i]) {
            buffer_printf(&text, "%s%s", text.length ? "; " : "", tags[i]);
        }
    }
    buffer_printf(out, "%s\n", text.data);
    arena_free(scratch);
}

static size_t width_of(const char *text)
{
    return utf8_length(text, strlen(text));
}

void print_grades(Arena *arena, const Gradebook *book, const StudentVec *only)
{
    Map chosen = {0};
    const StudentVec *students = only ? only : &book->students;
    size_t width = 0;
    for (size_t i = 0; i < students->count; i++) {
        map_put(arena, &chosen, students->items[i]->student, book);
        width = MAX(width, MIN(width_of(students->items[i]->student), MAX_NAME_COLUMN));
    }
    Buffer out = buffer_new(arena);
    buffer_printf(&out, "%s: %s\n", book->assignment,
                  format_count(arena, students->count, "student"));
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        const char *name = grade->student->student;
        if (map_get(&chosen, name)) {
            buffer_printf(&out, "  %s%*s  %6s / %s   ", name,
                          (int)(width - MIN(width, width_of(name))), "", score_of(arena, grade),
                          format_points(arena, grade->max_score));
            write_summary(&out, book, grade);
        }
    }
    print_safely(&out);
}

static void write_history(Buffer *out, const Gradebook *book, const Grade *grade)
{
    Arena *arena = out->arena;
    const char *student = grade->student->student;
    int64_t shown = 0;
    for (Query row = store_query(book->store, arena, "history", "tt", book->assignment, student);
         query_next(&row);) {
        int64_t number = query_integer(&row);
        const char *origin = query_text(&row);
        const char *recorded = format_moment(arena, query_integer(&row));
        if (number != shown) {
            buffer_printf(out, "attempt %d%s, taken in %s from %s\n", (int)number,
                          number == grade->attempt ? " (counts)" : "", recorded, origin);
            shown = number;
        }
        if (!query_is_null(&row)) {
            buffer_printf(out, "  graded %s: ", format_moment(arena, query_integer(&row)));
            bool is_complete = query_integer(&row);
            buffer_printf(out, "%s of ", format_points(arena, query_real(&row)));
            buffer_printf(out, "%s points%s\n", format_points(arena, query_real(&row)),
                          is_complete ? "" : ", but the grader failed");
        }
    }
    for (Query row = store_query(book->store, arena, "decisions", "tt", book->assignment, student);
         query_next(&row);) {
        const char *kind = query_text(&row);
        const char *decision = describe_decision(arena, kind, query_real(&row));
        const char *reason = query_text(&row);
        const char *author = query_text(&row);
        buffer_printf(out, "%s (%s, %s): %s\n", decision, author,
                      format_moment(arena, query_integer(&row)), reason);
    }
}

static bool write_test(Buffer *out, Store *store, const Feedback *feedback, const char *name)
{
    bool found = false;
    for (size_t i = 0; i < feedback->results.count; i++) {
        const Result *result = &feedback->results.items[i];
        const char *full_name = arena_printf(out->arena, "%s/%s", result->suite, result->test);
        if (!result_is_named(out->arena, result, name)) {
            continue;
        }
        found = true;
        Outputs outputs = load_outputs(store, out->arena, result);
        buffer_printf(out, "\n%s: %s, %.2f s\n", full_name, verdict_name(result->verdict),
                      result->cpu);
        write_indented(out, "    ", describe_result(out->arena, result));
        const char *parts[][2] = {{"the command wrote", outputs.output},
                                  {"and on stderr", outputs.errors},
                                  {"the generated program printed", outputs.program_output}};
        for (size_t j = 0; j < COUNT_OF(parts); j++) {
            buffer_printf(out, *parts[j][1] ? "%s:\n" : "%.0s", parts[j][0]);
            write_indented(out, "    ", parts[j][1]);
        }
    }
    return found;
}

static ExitCode show_student(Arena *arena, const Arguments *arguments, const Gradebook *book,
                             const Grade *grade)
{
    Feedback feedback = feedback_load(arena, book, grade);
    Buffer out = buffer_new(arena);
    buffer_printf(&out, "%s, %s: %s / %s", grade->student->student, book->assignment,
                  score_of(arena, grade), format_points(arena, grade->max_score));
    buffer_printf(&out, text_equal(grade->status, "graded") ? "%.0s\n" : " (%s)\n", grade->status);
    if (arguments->history) {
        write_history(&out, book, grade);
    } else if (!arguments->test) {
        write_feedback(&out, &feedback, FOR_INSTRUCTOR);
    } else if (!write_test(&out, book->store, &feedback, arguments->test)) {
        return command_error(EXIT_USAGE, "%s has no result for a test `%s` in `%s`",
                             grade->student->student, arguments->test, book->assignment);
    }
    print_safely(&out);
    return EXIT_DONE;
}

ExitCode show_command(Arena *arena, const Arguments *arguments, Store *store)
{
    const char *name = arguments->operands.count ? arguments->operands.items[0] : NULL;
    if (!name && (arguments->test || arguments->history)) {
        return command_error(EXIT_USAGE, "--test and --history need a student");
    }
    GradebookVec books = open_gradebooks(arena, arguments, store);
    size_t shown = 0;
    ExitCode status = EXIT_DONE;
    for (size_t i = 0; i < books.count && !status; i++) {
        const Gradebook *book = &books.items[i];
        if (name && !class_find(&book->students, name)) {
            continue;
        }
        fputs(shown++ ? "\n" : "", stdout);
        if (name) {
            status = show_student(arena, arguments, book, find_grade(book, name));
        } else {
            print_grades(arena, book, NULL);
        }
    }
    if (books.count > 0 && shown == 0) {
        find_grade(&books.items[0], name);
    }
    return shown ? status : EXIT_USAGE;
}
