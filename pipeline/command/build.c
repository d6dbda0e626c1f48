// `c3p check`, `c3p build` and `c3p run`: a file's way through the pipeline, as far as is asked.
#include "base/file.h"
#include "base/flags.h"
#include "base/process.h"
#include "base/text.h"
#include "command/command.h"
#include "command/native.h"
#include "ir/interpreter.h"
#include "ir/text.h"
#include "riscv/backend.h"

#include <stdio.h>
#include <string.h>

int write_output(const Request *request, const Buffer *text)
{
    if (!request->output || text_equal(request->output, "-")) {
        fwrite(text->data, 1, text->length, stdout);
        return EXIT_DONE;
    }
    int error = file_write(request->output, text->data, text->length);
    return error ? usage_error("c3p", "cannot write %s: %s", request->output, strerror(error))
                 : EXIT_DONE;
}

// Shows the diagnostics, and gives the status that they call for.
static int conclude(Compilation *compilation, ExitCode load_status)
{
    diagnostics_print(&compilation->diagnostics);
    bool failed = load_status == EXIT_DONE && compilation_has_errors(compilation);
    return failed ? EXIT_BAD_INPUT : (int)load_status;
}

static void print_remark(void *context, const Pass *pass, const Function *function, Span span,
                         const char *sentence)
{
    const Compilation *compilation = context;
    Position place = sources_locate(&compilation->sources,
                                    span_exists(span) ? span.start : function->span.start);
    fprintf(stderr, "%s:%u:%u: note: %s [%s]\n",
            (place.file ? place.file : compilation->file)->path, place.line, place.column, sentence,
            pass->name);
}

static int compile_to_ir(const Request *request, Compilation *compilation, bool needs_main)
{
    if (compilation_run(compilation, PHASE_LOWER) && (needs_main || !compilation->module)) {
        compilation_require_program(compilation);
    }
    int status = conclude(compilation, EXIT_DONE);
    if (status == EXIT_DONE) {
        Observer observer = {.context = compilation, .remark = print_remark};
        compilation_optimise(compilation, request->remarks ? &observer : NULL);
    }
    return status;
}

static int compile_to_assembly(const Request *request, Compilation *compilation, bool needs_main,
                               Buffer *assembly)
{
    if (compilation->language == &assembly_language) {
        buffer_puts(assembly, compilation->file->text);
        return EXIT_DONE;
    }
    int status = compile_to_ir(request, compilation, needs_main);
    if (status == EXIT_DONE) {
        Listing listing = {0};
        riscv_generate(compilation->module, compilation->options.level, &listing, NULL);
        listing_write(&listing, assembly);
    }
    return status;
}

static int make_native(const Request *request, Compilation *compilation, NativeJob job)
{
    Buffer assembly = buffer_new(request->arena);
    int status = compile_to_assembly(request, compilation, true, &assembly);
    job.assembly = &assembly;
    job.users_path = compilation->language == &assembly_language ? compilation->file->path : NULL;
    return status == EXIT_DONE ? native_do(request->arena, &job) : status;
}

static int interpret(const Request *request, Compilation *compilation)
{
    int status = compile_to_ir(request, compilation, true);
    if (status != EXIT_DONE) {
        return status;
    }
    RunResult result = ir_interpret(request->arena, compilation->module, &(RunOptions){0});
    if (result.error) {
        fputs(result.error, stderr);
    }
    return result.exit_code;
}

static int translate(const Request *request, Compilation *compilation, Buffer *text)
{
    const Language *language = compilation->language;
    const Translation *translation = language_translation(language, request->emit);
    if (!translation) {
        StringVec kinds = {0};
        flags_split_list(request->arena, language->lower || !language->lex ? "exe,asm,ir" : "",
                         &kinds);
        for (const Translation *other = language->translations; other && other->name; other++) {
            vec_push(request->arena, &kinds, other->name);
        }
        const char *message = "write the kind of output in lower case";
        flags_choose(request->arena, "kind of output", request->emit, kinds.items, kinds.count,
                     &message);
        return usage_error("c3p", "for %s: %s", language->title, message);
    }
    Listing listing = {0};
    if (compilation_run(compilation, PHASE_CHECK)) {
        translation->translate(compilation, &listing);
        listing_write(&listing, text);
    }
    return conclude(compilation, EXIT_DONE);
}

static int build_text(const Request *request, Compilation *compilation)
{
    Buffer text = buffer_new(request->arena);
    int status;
    if (text_equal(request->emit, "asm")) {
        status = compile_to_assembly(request, compilation, false, &text);
    } else if (text_equal(request->emit, "ir")) {
        status = compile_to_ir(request, compilation, false);
        if (status == EXIT_DONE) {
            ir_write_module(&text, compilation->module);
        }
    } else {
        status = translate(request, compilation, &text);
    }
    return status == EXIT_DONE ? write_output(request, &text) : status;
}

static int build(const Request *request, Compilation *compilation)
{
    const char *input = request->operands.items[0];
    bool is_executable = !request->emit || text_equal(request->emit, "exe");
    const char *output = request->output;
    if (!output && is_executable) {
        output = text_equal(input, "-") ? "a.out" : path_stem(request->arena, input);
    }
    if (output && is_same_file(input, output)) {
        return usage_error("c3p", "the output would overwrite %s; name another with -o", input);
    }
    return is_executable ? make_native(request, compilation, (NativeJob){.executable = output})
                         : build_text(request, compilation);
}

static int run(const Request *request, Compilation *compilation)
{
    if (request->interpret && request->count) {
        return usage_error("c3p",
                           "--count counts RISC-V instructions, so it cannot go with --interpret");
    }
    return request->interpret ? interpret(request, compilation)
                              : make_native(request, compilation,
                                            (NativeJob){.run = true, .count = request->count});
}

static int check(const Request *request, Compilation *compilation)
{
    if (compilation->language == &assembly_language) {
        return make_native(request, compilation, (NativeJob){0});
    }
    compilation_run(compilation, PHASE_LOWER);
    return conclude(compilation, EXIT_DONE);
}

static int with_file(const Request *request, int (*action)(const Request *, Compilation *))
{
    Compilation *compilation = compilation_new(request->arena, &request->options);
    ExitCode status = compilation_load(compilation, request->operands.items[0]);
    return status == EXIT_DONE ? action(request, compilation) : conclude(compilation, status);
}

int command_check(const Request *request)
{
    return with_file(request, check);
}

int command_build(const Request *request)
{
    return with_file(request, build);
}

int command_run(const Request *request)
{
    return with_file(request, run);
}
