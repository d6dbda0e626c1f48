#include "grader/explain/validity.h"

#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/checks/reference.h"
#include "ir/interpreter.h"

// Cutting a loop's step makes it endless, so a candidate gets little more than the test needed.
enum {
    SPARE_STEPS = 20000
};
static const uint64_t step_limit = 20000000000;

// Cuts make these all the time. Any other new warning marks a program whose meaning is in doubt.
static const char *const harmless_warnings[] = {"unused-variable", "unreachable-code",
                                                "empty-body"};

static void run(Arena *arena, const Test *test, const Module *module, const Standing *original,
                Standing *standing)
{
    Buffer output = buffer_new(arena);
    RunOptions options = {.input = test->input.data ? test->input.data : "",
                          .input_length = test->input.size,
                          .output = &output,
                          .output_limit = (size_t)test->suite->limits.output,
                          .step_limit = original ? 2 * original->steps + SPARE_STEPS : step_limit};
    RunResult result = ir_interpret(arena, module, &options);
    standing->runs = result.end == RUN_FINISHED || result.end == RUN_FAILED;
    standing->ends_in_error = result.end == RUN_FAILED;
    standing->steps = result.steps;
}

// In a language that has a type command, a file that fails at its first token is taken for that.
static bool holds_expression(Compilation *compilation)
{
    const Language *language = compilation->language;
    diagnostics_sort(&compilation->diagnostics);
    return language && language->type_of_expression && compilation_has_errors(compilation) &&
           compilation->tokens.count > 0 &&
           compilation->diagnostics.list.items[0]->span.start ==
               compilation->tokens.items[0].span.start;
}

static Compilation *compile_expression(const Compilation *program, Standing *standing)
{
    Compilation *compilation = compilation_new(program->arena, &program->options);
    compilation_load_text(compilation, program->file->path, program->file->text,
                          program->file->length);
    standing->type = program->language->type_of_expression(compilation);
    return compilation;
}

Standing standing_of(Arena *arena, const Test *test, const Standing *original)
{
    bool may_run = check_runs_programs(test->suite->check);
    Compilation *compilation = reference_compile(arena, test, may_run ? PHASE_LOWER : PHASE_CHECK);
    if (!compilation) {
        return (Standing){0};
    }
    Standing standing = {compilation->language, .is_expression = holds_expression(compilation)};
    compilation = standing.is_expression ? compile_expression(compilation, &standing) : compilation;
    Diagnostics *diagnostics = &compilation->diagnostics;
    standing.errors = diagnostics->error_count;
    diagnostics_sort(diagnostics);
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->severity == SEVERITY_WARNING) {
            vec_push(arena, &standing.warnings, diagnostic->code);
        } else if (!standing.error_code) {
            standing.error_code = diagnostic->code;
            standing.error_message = diagnostic->message;
        }
    }
    if (may_run && !standing.errors && compilation->module &&
        module_find_function(compilation->module, "main")) {
        run(arena, test, compilation->module, original, &standing);
    }
    return standing;
}

static bool is_among(const char *code, const char *const *codes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (text_equal(code, codes[i])) {
            return true;
        }
    }
    return false;
}

bool stands_as_well(const Standing *candidate, const Standing *original)
{
    for (size_t i = 0; i < candidate->warnings.count; i++) {
        const char *code = candidate->warnings.items[i];
        if (!is_among(code, harmless_warnings, COUNT_OF(harmless_warnings)) &&
            !is_among(code, original->warnings.items, original->warnings.count)) {
            return false;
        }
    }
    return candidate->language == original->language && candidate->errors <= original->errors &&
           candidate->is_expression == original->is_expression &&
           candidate->runs == original->runs &&
           (!candidate->ends_in_error || original->ends_in_error);
}
