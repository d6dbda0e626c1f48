#include "grader/explain/evidence.h"

#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/reference.h"

#include <string.h>

enum {
    SHOWN_BYTES = 4000
};

static const char *shown(Arena *arena, const char *bytes, size_t length)
{
    return arena_printf(arena, "%s%s",
                        text_sanitise(arena, bytes ? bytes : "", MIN(length, SHOWN_BYTES)),
                        length > SHOWN_BYTES ? "\n..." : "");
}

static size_t count_types(const char *dump, DumpForm form)
{
    size_t count = 0;
    for (; (dump = strstr(dump, form == DUMP_XML ? " type=" : " : ")); dump++) {
        count++;
    }
    return count;
}

// In the form that the student chose, so that the two can be read line by line.
static void write_expected_stage(Buffer *out, const PreparedTest *prepared, const char *actual)
{
    DumpForm form = actual[strspn(actual, " \t\r\n")] == '<' ? DUMP_XML : DUMP_TEXT;
    if (!prepared->also_accepted.data || reference_unchecked_tree(prepared->test, form, out) ||
        count_types(actual, form) > count_types(out->data, form)) {
        buffer_truncate(out, 0);
        reference_stage(prepared->test, stage_of_suite(prepared->test->suite), form, out);
    }
}

static const char *expected_text(Arena *arena, const PreparedTest *prepared,
                                 const Standing *standing, const Outcome *outcome)
{
    const Suite *suite = prepared->test->suite;
    Buffer text = buffer_new(arena);
    if (suite->check == &reject_check) {
        buffer_printf(&text, "a refusal: %s", standing->error_message);
    } else if (check_compares_stages(suite->check)) {
        write_expected_stage(&text, prepared, outcome->output.data);
    } else if (prepared->expected.data) {
        buffer_append(&text, prepared->expected.data, prepared->expected.size);
    }
    return shown(arena, text.data, text.length);
}

static const char *actual_text(Arena *arena, const Check *check, const Outcome *outcome)
{
    const Buffer *text =
        check == &reject_check ? &outcome->errors
        : check_runs_programs(check) && check != &stdout_check && check != &script_check
            ? &outcome->program_output
            : &outcome->output;
    return shown(arena, text->data, text->length);
}

// Where positions do not count, they would mark lines as different that are not.
static const char *without_positions(Arena *arena, const Suite *suite, const char *dump)
{
    if (!check_compares_stages(suite->check) ||
        suite->required & (REQUIRE_LINES | REQUIRE_COLUMNS)) {
        return dump;
    }
    static const char digits[] = "0123456789:";
    Buffer text = buffer_new(arena);
    for (const char *at = dump; *at;) {
        size_t leading = at == dump || at[-1] == '\n' ? strspn(at, digits) : 0;
        size_t trailing = text_starts_with(at, " @") ? 2 + strspn(at + 2, digits) : 0;
        if (leading > 0 && at[leading] == ' ') {
            at += leading + 1;
        } else if (trailing > 2 && (at[trailing] == '\n' || !at[trailing])) {
            at += trailing;
        } else {
            buffer_putc(&text, *at++);
        }
    }
    return text.data;
}

Explanation explanation_of(Arena *arena, const PreparedTest *prepared, const Standing *standing,
                           const Outcome *outcome)
{
    const Test *test = prepared->test;
    const File *given = &prepared->given;
    return (Explanation){
        .program = text_sanitise(arena, test->source.data, test->source.size),
        .input = shown(arena, test->input.data, test->input.size),
        .given = test->suite->feed == FEED_SOURCE ? "" : shown(arena, given->data, given->size),
        .verdict = outcome->verdict,
        .summary = shown(arena, outcome->summary, strlen(outcome->summary)),
        .detail = shown(arena, outcome->detail, strlen(outcome->detail)),
        .expected = without_positions(arena, test->suite,
                                      expected_text(arena, prepared, standing, outcome)),
        .actual =
            without_positions(arena, test->suite, actual_text(arena, test->suite->check, outcome)),
    };
}
