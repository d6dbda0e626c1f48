// The checks of single stages: `tokens`, `tree`, `symbols` and `ir`. What the student wrote is read
// only by a helper program in a box, so a fault in reading it costs that test and no more.
#include "base/decode.h"
#include "grader/checks/check.h"
#include "grader/checks/counting.h"
#include "grader/checks/difference.h"
#include "grader/checks/examiner.h"
#include "grader/checks/reference.h"
#include "ir/text.h"

bool check_compares_stages(const Check *check)
{
    return check == &tokens_check || check == &tree_check || check == &symbols_check;
}

DumpStage stage_of_suite(const Suite *suite)
{
    return suite->check == &tokens_check    ? DUMP_TOKENS
           : suite->check == &symbols_check ? DUMP_SYMBOLS
                                            : suite->tree;
}

// NAME.out may be the program's output, there for another suite that shares the test.
static bool holds_program_output(Arena *arena, const Tools *tools, const Test *test)
{
    Test program = *test;
    program.output = (File){0};
    PreparedTest run = {.test = &program};
    return !expect_run(arena, tools, &run) &&
           !text_difference(arena, (Bytes){run.expected.data, run.expected.size},
                            (Bytes){test->output.data, test->output.size}, COMPARE_LINES);
}

static const char *expect_written_dump(Arena *arena, DumpStage stage, PreparedTest *prepared)
{
    const File *written = &prepared->test->output;
    Text text = text_decode(arena, written->data, written->size);
    DumpError error = {1, text.problem};
    if (text.status != TEXT_OK || !dump_read(arena, stage, text.data, text.length, &error)) {
        return arena_printf(arena, "%s:%u is not a `%s` dump: %s", written->path, error.line,
                            dump_stage_name(stage), error.message);
    }
    prepared->expected = (File){.data = text.data, .size = text.length};
    return NULL;
}

static const char *expect_stage(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    const Test *test = prepared->test;
    DumpStage stage = stage_of_suite(test->suite);
    if (test->output.data && !holds_program_output(arena, tools, test)) {
        return expect_written_dump(arena, stage, prepared);
    }
    Buffer unchecked = buffer_new(arena);
    if (stage == DUMP_AST && !(test->suite->required & REQUIRE_TYPES) &&
        !reference_unchecked_tree(test, DUMP_XML, &unchecked)) {
        prepared->also_accepted = (File){"unchecked", FILE_PLAIN, unchecked.data, unchecked.length};
    }
    Buffer dump = buffer_new(arena);
    const char *problem = reference_stage(test, stage, DUMP_XML, &dump);
    prepared->expected = (File){.data = dump.data, .size = dump.length};
    return problem;
}

// True if the helper found nothing wrong.
static bool examine(Trial *trial, const char *const *arguments, const File *input, const char *what)
{
    Limits limits = trial_tool_limits(trial);
    Execution helper = box_run(
        &trial->box, &(BoxCommand){arguments, arguments[0], input->data, input->size, limits});
    const char *detail = excerpt(trial->arena, &helper.errors);
    int status = helper.ending.kind == END_EXITED ? helper.ending.status : -1;
    if (status == EXAMINED_DIFFERENT) {
        trial_fail(trial, VERDICT_WRONG, detail, "the %s differs from the expected one", what);
    } else if (status == EXAMINED_MALFORMED) {
        trial_fail(trial, VERDICT_BAD_OUTPUT, detail, "the output is not a valid %s", what);
    } else if (helper.ending.kind > END_SIGNALLED) {
        trial_was_stopped(trial, &helper, &limits, "reading the output");
    } else if (status != EXAMINED_RIGHT) {
        trial_fail(trial, VERDICT_GRADER_ERROR, detail, "the grader failed to read the %s", what);
    }
    return status == EXAMINED_RIGHT;
}

static void judge_stage(Trial *trial)
{
    static const char *const titles[] = {[DUMP_TOKENS] = "token list",
                                         [DUMP_PARSE] = "parse tree",
                                         [DUMP_AST] = "syntax tree",
                                         [DUMP_SYMBOLS] = "symbol table"};
    DumpStage stage = stage_of_suite(trial->suite);
    const File *unchecked = &trial->prepared->also_accepted;
    box_put(trial_box(trial, "output"), "work", unchecked, unchecked->data != NULL);
    const char *required = arena_printf(trial->arena, "%u", trial->suite->required);
    if (examine(trial,
                (const char *[]){"compare", dump_stage_name(stage), required, "output",
                                 unchecked->path, NULL},
                &trial->prepared->expected, titles[stage])) {
        trial_pass(trial);
    }
}

static void judge_ir(Trial *trial)
{
    trial_box(trial, "output.ir");
    if (examine(trial, (const char *[]){"interpret", "check", "output.ir", NULL}, &(File){0},
                "IR program")) {
        const char *count_file = trial->suite->counts_instructions ? COUNT_FILE : NULL;
        Execution run = trial_run_program(
            trial, (const char *[]){"interpret", "run", "output.ir", count_file, NULL},
            "interpret");
        trial_judge_run(trial, &run, "the IR program");
        trial_take_count(trial);
    }
}

static void write_ir(Compilation *compilation, Buffer *out)
{
    ir_write_module(out, compilation->module);
}

const Check tokens_check = {"tokens", "output.tokens", .expect = expect_stage,
                            .judge = judge_stage};
const Check tree_check = {"tree", "output.tree", .expect = expect_stage, .judge = judge_stage};
const Check symbols_check = {"symbols", "output.symbols", .expect = expect_stage,
                             .judge = judge_stage};
// The interpreter's frames are larger than a compiled program's, and a stack that overflows must
// reach its run-time error before the memory limit.
const Check ir_check = {"ir",
                        "output.ir",
                        .expect = expect_run,
                        .judge = judge_ir,
                        .runner_memory = 1 << 30,
                        .write_reference = write_ir};
