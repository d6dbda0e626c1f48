// Runs the student's command on one test, in a fresh copy of the built submission, and hands what
// it made to the suite's check. No expected answer enters the box until that command is over.
#include "base/file.h"
#include "grader/checks/check.h"
#include "grader/checks/counting.h"
#include "grader/checks/reference.h"

#include <string.h>

static const char who[] = "the command";

const char *test_prepare(Arena *arena, const Tools *tools, const Test *test, PreparedTest *prepared)
{
    *prepared = (PreparedTest){.test = test};
    const char *problem = reference_feed(arena, test, &prepared->given);
    problem = problem ? problem : test->suite->check->expect(arena, tools, prepared);
    return problem || !test->suite->counts_instructions ? problem
                                                        : counting_prepare(arena, tools, prepared);
}

static int64_t size_of_files(const FileVec *files)
{
    int64_t size = 0;
    for (size_t i = 0; i < files->count; i++) {
        size += (int64_t)files->items[i].size + 4096;
    }
    return size;
}

static FileVec files_of_test(Arena *arena, const PreparedTest *prepared)
{
    const FileVec *groups[] = {&prepared->test->imports, &prepared->test->suite->support};
    FileVec files = {0};
    Map seen = {0};
    vec_push(arena, &files, prepared->given);
    map_put(arena, &seen, prepared->given.path, prepared);
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        for (size_t j = 0; j < groups[i]->count; j++) {
            if (!map_get(&seen, groups[i]->items[j].path)) {
                map_put(arena, &seen, groups[i]->items[j].path, prepared);
                vec_push(arena, &files, groups[i]->items[j]);
            }
        }
    }
    return files;
}

static FetchResult run_command(Trial *trial, Box *box)
{
    const Suite *suite = trial->suite;
    const PreparedTest *prepared = trial->prepared;
    const char *input = box_path(box, path_join(trial->arena, "test", prepared->given.path));
    const char *script =
        fill_placeholders(trial->arena, suite->command,
                          (const char *[]){"{input}", input, "{output}",
                                           box_path(box, suite->check->output_name), NULL});
    File standard_input = !strstr(suite->command, "{input}")  ? prepared->given
                          : suite->check->feeds_command_stdin ? prepared->test->input
                                                              : (File){0};
    trial->command = box_run_shell(box, script,
                                   (BoxCommand){.input = standard_input.data,
                                                .input_size = standard_input.size,
                                                .limits = suite->limits});
    if (!strstr(suite->command, "{output}")) {
        trial->product = trial->command.output;
        return FETCHED;
    }
    return box_fetch(box, suite->check->output_name, suite->limits.output, &trial->product);
}

// Settles the trial, and returns false, if the command left nothing to check.
static bool has_product(Trial *trial, FetchResult fetched)
{
    Execution *command = &trial->command;
    const Check *check = trial->suite->check;
    if (fetched == FETCH_TOO_LARGE && command->ending.kind == END_EXITED) {
        command->ending.kind = END_OUTPUT;
    }
    if (trial_was_stopped(trial, command, &trial->suite->limits, who)) {
        return false;
    }
    int status = command->ending.status;
    const char *messages =
        excerpt(trial->arena, command->errors.length ? &command->errors : &command->output);
    if (status == STATUS_NOT_FOUND || (status != 0 && !check->judges_the_command)) {
        trial_fail(trial, VERDICT_CRASH, messages, "%s failed with exit status %d", who, status);
        trial->outcome.depends_on_machine = status == STATUS_NOT_FOUND;
        return false;
    }
    if (fetched == FETCH_MISSING && status == 0 && check != &reject_check) {
        trial_fail(trial, VERDICT_BAD_OUTPUT, messages, "%s did not write its output file", who);
        return false;
    }
    return true;
}

Outcome judge_test(Arena *arena, const Tools *tools, const Built *built, const PreparedTest *test)
{
    const Suite *suite = test->test->suite;
    Trial trial = {.arena = arena,
                   .tools = tools,
                   .suite = suite,
                   .prepared = test,
                   .product = buffer_new(arena),
                   .outcome =
                       outcome_new(arena, VERDICT_GRADER_ERROR, "the check gave no verdict")};
    FileVec files = files_of_test(arena, test);
    int64_t room =
        MAX(built->size + size_of_files(&files) + suite->limits.disk, trial_room(&trial));
    trial.box = box_open(arena, &tools->sandbox, room);
    box_unpack(&trial.box, "work", built->pack);
    box_put(&trial.box, "test", files.items, files.count);
    FetchResult fetched = run_command(&trial, &trial.box);
    trial.outcome.output = trial.product.length ? trial.product : trial.command.output;
    trial.outcome.errors = trial.command.errors;
    trial.outcome.cpu = trial.command.ending.cpu;
    trial.outcome.memory = trial.command.ending.memory;
    if (!trial.box.failure && has_product(&trial, fetched)) {
        suite->check->judge(&trial);
    }
    Outcome outcome = trial_finish(&trial);
    outcome.is_counted &= outcome.verdict == VERDICT_PASS;
    if (outcome.is_counted) {
        counting_award(arena, test, &outcome);
    }
    return outcome;
}
