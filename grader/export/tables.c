// The general exports: a CSV row for each student, and JSON with every test.
#include "grader/export/export.h"
#include "grader/export/json.h"
#include "grader/support/sheet.h"
#include "grader/support/units.h"

static void write_row(Buffer *out, const Gradebook *book, const Grade *grade)
{
    Arena *arena = out->arena;
    const Student *student = grade->student;
    csv_put_text(out, student->student);
    buffer_putc(out, ',');
    csv_put_text(out, book->assignment);
    buffer_printf(
        out, ",%s,%s,%s,%s,%s,%s,%d,%d,%s",
        grade->has_score ? format_points(arena, grade->score) : "",
        format_points(arena, grade->max_score), grade->status,
        format_points(arena, grade->test_points), format_points(arena, 100 * grade->late_penalty),
        format_points(arena, grade->adjustment), (int)grade->attempt, (int)grade->attempts,
        grade->has_time ? format_moment(arena, grade->submitted_at) : "");
    const char *details[] = {student->identifier, student->name, student->email};
    for (size_t i = 0; i < COUNT_OF(details); i++) {
        buffer_putc(out, ',');
        csv_put_text(out, details[i] ? details[i] : "");
    }
    buffer_putc(out, '\n');
}

const char *export_csv(Export *export)
{
    buffer_puts(&export->out, "student,assignment,score,max_score,status,test_points,"
                              "late_penalty_percent,adjustment,attempt,attempts,submitted_at,"
                              "identifier,name,email\n");
    for (size_t i = 0; i < export->books.count; i++) {
        const Gradebook *book = &export->books.items[i];
        for (size_t j = 0; j < book->grades.count; j++) {
            if (export_includes(export, &book->grades.items[j])) {
                write_row(&export->out, book, &book->grades.items[j]);
            }
        }
    }
    return NULL;
}

static json_t *json_texts(Arena *arena, const StringVec *texts)
{
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++) {
        json_array_append_new(array, json_text(arena, texts->items[i]));
    }
    return array;
}

static json_t *json_results(Arena *arena, const ResultVec *results)
{
    json_t *array = json_array();
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        json_array_append_new(
            array,
            json_pack("{so so sb ss so so so so so so}", "suite", json_text(arena, result->suite),
                      "test", json_text(arena, result->test), "hidden", result->is_hidden,
                      "verdict", verdict_name(result->verdict), "points",
                      json_points(result->points), "max_points", json_points(result->max_points),
                      "cpu_seconds", json_points(result->cpu), "summary",
                      json_text(arena, result->summary), "detail", json_text(arena, result->detail),
                      "instructions",
                      result->is_counted ? json_integer(result->instructions) : json_null()));
    }
    return array;
}

static json_t *json_grade(const Gradebook *book, const Grade *grade)
{
    Arena *arena = arena_new();
    const Student *student = grade->student;
    Feedback feedback = feedback_load(arena, book, grade);
    const struct {
        const char *key;
        json_t *value;
    } members[] = {
        {"student", json_text(arena, student->student)},
        {"assignment", json_text(arena, book->assignment)},
        {"score", grade->has_score ? json_points(grade->score) : json_null()},
        {"max_score", json_points(grade->max_score)},
        {"status", json_string(grade->status)},
        {"test_points", json_points(grade->test_points)},
        {"late_penalty", json_points(grade->late_penalty)},
        {"adjustment", json_points(grade->adjustment)},
        {"attempt", json_integer(grade->attempt)},
        {"attempts", json_integer(grade->attempts)},
        {"submitted_at", grade->has_time ? json_integer(grade->submitted_at) : json_null()},
        {"identifier", json_text(arena, student->identifier)},
        {"name", json_text(arena, student->name)},
        {"email", json_text(arena, student->email)},
        {"remarks", json_texts(arena, &feedback.remarks)},
        {"notes", json_texts(arena, &feedback.notes)},
        {"build_log", json_text(arena, feedback.build_log)},
        {"tests", json_results(arena, &feedback.results)},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        json_object_set_new(object, members[i].key, members[i].value);
    }
    arena_free(arena);
    return object;
}

const char *export_json(Export *export)
{
    json_t *grades = json_array();
    for (size_t i = 0; i < export->books.count; i++) {
        const Gradebook *book = &export->books.items[i];
        for (size_t j = 0; j < book->grades.count; j++) {
            if (export_includes(export, &book->grades.items[j])) {
                json_array_append_new(grades, json_grade(book, &book->grades.items[j]));
            }
        }
    }
    json_append(&export->out, json_pack("{si so}", "version", 1, "grades", grades), JSON_INDENT(2));
    return NULL;
}
