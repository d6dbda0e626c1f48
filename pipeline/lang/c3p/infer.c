// Infers the result types that functions leave out, by checking a copy of the function in a trial.
// A trial starts others for the functions that it calls; all those together are one round.
#include "lang/c3p/checker.h"

// Recursion may tangle many functions together. This keeps the work on them linear.
enum {
    MAX_GUESSES = 8
};

// The type that a function's `ret`s have in common, where calls of functions that are still being
// inferred count for nothing. NULL if none of them has a type.
static const Type *infer_by_trial(Program *program, Routine *routine)
{
    Compilation scratch = *program->compilation;
    scratch.diagnostics =
        (Diagnostics){scratch.arena, &scratch.sources, .error_count = MAX_DIAGNOSTICS,
                      .warning_count = MAX_DIAGNOSTICS};
    Checker checker = c3p_checker_new(program, routine->unit);
    checker.compilation = &scratch;
    checker.diagnostics = &scratch.diagnostics;
    checker.routine = routine;
    checker.is_trial = true;
    c3p_check_body(&checker, c3p_copy_tree(checker.arena, routine->symbol->declaration));
    return c3p_common_type_of_all(checker.arena, &checker.returned);
}

// If `f` and `g` call each other and the round starts at `f`, then `g` is tried without the result
// of `f`, and may come out too narrow. That is a guess: it serves `f`, and ends with the round.
static void infer(Program *program, Routine *routine)
{
    size_t doubts = program->inference_doubts;
    routine->inference_round = program->inference_round;
    program->inference_depth++;
    routine->result = infer_by_trial(program, routine);
    program->inference_depth--;
    if (program->inference_depth > 0 && program->inference_doubts > doubts &&
        routine->guess_count++ < MAX_GUESSES) {
        routine->is_guess = true;
        vec_push(program->compilation->arena, &program->guessed, routine);
    }
    while (program->inference_depth == 0 && program->guessed.count > 0) {
        Routine *guessed = vec_pop(&program->guessed);
        guessed->result = guessed->is_guess ? NULL : guessed->result;
        guessed->is_guess = false;
    }
}

const Type *c3p_result_type(Checker *checker, Routine *routine)
{
    Program *program = checker->program;
    if (program->inference_depth == 0) {
        program->inference_round++;
    }
    // One try for each function in a round ends recursion, and keeps a round linear.
    if (!routine->result && routine->signature == FINISHED &&
        routine->inference_round != program->inference_round &&
        program->depth < MAX_CHECKER_DEPTH) {
        infer(program, routine);
    }
    if (checker->is_trial) {
        program->inference_doubts += !routine->result || routine->is_guess;
        return routine->result ? routine->result : SCALAR(UNKNOWN);
    }
    routine->is_guess = false; // the real tree is about to depend on it
    if (!routine->result) {
        program->uninferred = program->uninferred ? program->uninferred : routine;
        routine->result = SCALAR(UNKNOWN);
    }
    return routine->result;
}

// An unknown result is usually the echo of another error. If there is none, it is the error.
void c3p_report_uninferred(Program *program)
{
    if (program->uninferred && !compilation_has_errors(program->compilation)) {
        const Symbol *symbol = program->uninferred->symbol;
        Diagnostic *error = report_error(
            &program->compilation->diagnostics, "cannot-infer", symbol->span,
            "the result type of `%s` cannot be told, since it depends on itself", symbol->name);
        diagnostic_help(error, "state it, as in `func %s : i32(...)`", symbol->name);
    }
}
