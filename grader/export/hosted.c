// One student's result for a platform that runs the grader itself: Gradescope, Moodle VPL and
// Autolab. Students read these, and their output is in them, so it must not pass for a grade.
#include "base/text.h"
#include "grader/export/export.h"
#include "grader/export/feedback_text.h"
#include "grader/export/json.h"
#include "grader/support/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Feedback feedback_of(const Export *export)
{
    return feedback_load(export->arena, &export->books.items[0], export->grade);
}

static json_t *gradescope_test(Arena *arena, const Result *result, size_t suite, size_t number)
{
    return json_pack("{so ss so so ss so ss ss ss}", "name",
                     json_text(arena, arena_printf(arena, "%s: %s", result->suite, result->test)),
                     "number", arena_printf(arena, "%zu.%zu", suite, number), "score",
                     json_points(result->points), "max_score", json_points(result->max_points),
                     "status", result->verdict == VERDICT_PASS ? "passed" : "failed", "output",
                     json_text(arena, describe_result(arena, result)), "name_format", "text",
                     "output_format", "text", "visibility",
                     result->is_hidden ? "hidden" : "visible");
}

// Gradescope does the ranking. A suite that is not wholly right has no entry.
static json_t *gradescope_leaderboard(Arena *arena, const Feedback *feedback)
{
    json_t *entries = json_array();
    for (size_t i = 0; i < feedback->suites.count; i++) {
        const SuiteResult *suite = &feedback->suites.items[i];
        json_int_t instructions = llround(suite_instructions(suite));
        if (instructions > 0) {
            const char *name = arena_printf(arena, "%s: instructions", suite->name);
            json_array_append_new(entries, json_pack("{so sI ss}", "name", json_text(arena, name),
                                                     "value", instructions, "order", "asc"));
        }
    }
    return entries;
}

const char *export_gradescope(Export *export)
{
    Arena *arena = export->arena;
    Feedback feedback = feedback_of(export);
    json_t *tests = json_array();
    double seconds = 0;
    for (size_t i = 0; i < feedback.suites.count; i++) {
        const SuiteResult *suite = &feedback.suites.items[i];
        for (size_t j = 0; j < suite->count; j++) {
            const Result *result = &feedback.results.items[suite->first + j];
            json_array_append_new(tests, gradescope_test(arena, result, i + 1, j + 1));
            seconds += result->cpu;
        }
    }
    Buffer preface = buffer_new(arena);
    write_preface(&preface, &feedback);
    json_append(&export->out,
                json_pack("{so si so ss ss ss ss so so}", "score",
                          json_points(export->grade->score), "execution_time", (int)seconds + 1,
                          "output", json_text(arena, preface.data), "output_format", "text",
                          "test_output_format", "text", "test_name_format", "text",
                          "stdout_visibility", "hidden", "tests", tests, "leaderboard",
                          gradescope_leaderboard(arena, &feedback)),
                JSON_INDENT(2));
    return NULL;
}

// A space inside a marker leaves it readable and harmless.
static void put_without_markers(Buffer *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        buffer_putc(out, *at);
        if (text_starts_with(at, ":=>>") || text_starts_with(at, "<|--") ||
            text_starts_with(at, "|>")) {
            buffer_putc(out, ' ');
        }
    }
}

static double number_from_environment(const char *name, double otherwise)
{
    double value;
    const char *text = getenv(name);
    return text && read_number(text, &value) ? value : otherwise;
}

const char *export_vpl(Export *export)
{
    const Grade *grade = export->grade;
    Feedback feedback = feedback_of(export);
    Buffer text = buffer_new(export->arena);
    write_feedback(&text, &feedback, FOR_STUDENT);
    // With a prefix, no line of the student's starts at column 0.
    Buffer quoted = buffer_new(export->arena);
    write_indented(&quoted, ">", text.data + (*text.data == '\n'));
    buffer_puts(&export->out, "<|--\n");
    put_without_markers(&export->out, quoted.data);
    double low = number_from_environment("VPL_GRADEMIN", 0);
    double high = number_from_environment("VPL_GRADEMAX", grade->max_score);
    double fraction = grade->max_score > 0 ? MIN(grade->score / grade->max_score, 1) : 0;
    buffer_printf(&export->out, "--|>\nGrade :=>>%s\n",
                  format_points(export->arena, low + fraction * (high - low)));
    return NULL;
}

// Each suite is a problem. Penalties and adjustments are spread over them, to keep the total.
const char *export_autolab(Export *export)
{
    const Grade *grade = export->grade;
    Feedback feedback = feedback_of(export);
    write_feedback(&export->out, &feedback, FOR_STUDENT);
    json_t *scores = json_object();
    for (size_t i = 0; i < feedback.suites.count; i++) {
        const SuiteResult *suite = &feedback.suites.items[i];
        char *name = text_sanitise(export->arena, suite->name, strlen(suite->name));
        for (char *colon = name; (colon = strchr(colon, ':'));) {
            *colon = '-'; // Autolab's parser breaks on a colon inside a string
        }
        double share = grade->test_points > 0 ? suite->points / grade->test_points : i == 0;
        json_object_set_new(scores, name, json_points(share * grade->score));
    }
    json_append(&export->out,
                json_pack("{so s[o]}", "scores", scores, "scoreboard", json_points(grade->score)),
                0);
    return NULL;
}
