#include "driver/compile.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/flags.h"
#include "base/text.h"
#include "ir/text.h"
#include "ir/verify.h"
#include "xml/element.h"
#include "xml/load.h"

#include <string.h>
#include <strings.h>

const Language ir_language = {"ir", "IR", .extensions = (const char *const[]){".ir", NULL}};
const Language assembly_language = {"asm", "RISC-V assembly",
                                    .extensions = (const char *const[]){".s", NULL}};

static Span start_of(const SourceFile *file)
{
    return (Span){file->base, file->base};
}

static bool has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

static const Language *guess_language(Arena *arena, const char *path, const char *text)
{
    if (has_extension(path, ".s")) {
        for (const Language *const *language = languages; *language; language++) {
            if ((*language)->recognise && (*language)->recognise(text)) {
                return *language;
            }
        }
        return &assembly_language;
    }
    if (has_extension(path, ".txt")) { // Notepad adds it unasked
        return guess_language(arena, path_stem(arena, path), text);
    }
    return has_extension(path, ".ir") ? &ir_language : language_of_path(path);
}

static void report_unknown_language(Compilation *compilation)
{
    Buffer known = buffer_new(compilation->arena);
    for (const Language *const *language = languages; *language; language++) {
        buffer_printf(&known, "%s, ", (*language)->extensions[0]);
    }
    Diagnostic *error = report_error(&compilation->diagnostics, "unknown-language", (Span){0},
                                     "cannot tell the language from this file's name");
    diagnostic_help(error, "end the name in %s.ir, .s or .xml, or say which with --lang",
                    known.data);
}

// A standard means nothing to a language that has only one, so it is ignored there.
static bool settle_standard(Compilation *compilation)
{
    const char *const *standards = compilation->language->standards;
    if (!standards || !compilation->options.standard) {
        return true;
    }
    size_t count = 0;
    while (standards[count]) {
        count++;
    }
    const char *message;
    int chosen = flags_choose(compilation->arena, "standard", compilation->options.standard,
                              standards, count, &message);
    if (chosen < 0) {
        report_error(&compilation->diagnostics, "unknown-standard", (Span){0}, "%s", message);
        return false;
    }
    compilation->options.standard = standards[chosen];
    return true;
}

ExitCode compilation_load_text(Compilation *compilation, const char *path, const char *text,
                               size_t length)
{
    Arena *arena = compilation->arena;
    bool is_stdin = text_equal(path, "-");
    const SourceFile *file =
        sources_add(arena, &compilation->sources, is_stdin ? "<stdin>" : path, text, length);
    compilation->file = file;
    if (text[strspn(text, " \t\n\f\v")] == '\0') {
        Diagnostic *error = report_error(&compilation->diagnostics, "empty-file", start_of(file),
                                         "this file is empty");
        diagnostic_help(error, "if you wrote something in it, check that it was saved");
        return EXIT_BAD_INPUT;
    }
    if (has_extension(path, ".xml") || text_starts_with(text, "<?xml")) {
        if (!dump_load(compilation, file)) {
            return EXIT_BAD_INPUT;
        }
    } else if (!compilation->language) {
        compilation->language = is_stdin ? languages[0] : guess_language(arena, path, text);
    }
    if (!compilation->language) {
        report_unknown_language(compilation);
        return EXIT_USAGE;
    }
    return settle_standard(compilation) ? EXIT_DONE : EXIT_USAGE;
}

ExitCode compilation_load(Compilation *compilation, const char *path)
{
    bool is_generated =
        has_extension(path, ".xml") || has_extension(path, ".ir") || has_extension(path, ".s");
    Text text =
        text_read_file(compilation->arena, path, is_generated ? MAX_DUMP_BYTES : MAX_SOURCE_BYTES);
    if (text.status == TEXT_OK) {
        return compilation_load_text(compilation, path, text.data, text.length);
    }
    static const struct {
        const char *code;
        ExitCode status;
    } failures[] = {
        [TEXT_UNREADABLE] = {"unreadable-file", EXIT_USAGE},
        [TEXT_IS_FOLDER] = {"folder-not-file", EXIT_USAGE},
        [TEXT_TOO_LARGE] = {"file-too-large", EXIT_BAD_INPUT},
        [TEXT_IS_BINARY] = {"binary-file", EXIT_BAD_INPUT},
        [TEXT_UNKNOWN_ENCODING] = {"unknown-encoding", EXIT_BAD_INPUT},
    };
    compilation->file = sources_add(compilation->arena, &compilation->sources, path, "", 0);
    report_error(&compilation->diagnostics, failures[text.status].code, (Span){0}, "%s",
                 text.problem);
    return failures[text.status].status;
}

static void run_front_end(Compilation *compilation, Phase last)
{
    const Language *language = compilation->language;
    language->lex(compilation);
    if (last >= PHASE_PARSE) {
        language->parse(compilation);
    }
    if (last >= PHASE_CHECK && compilation->ast && language->check) {
        language->check(compilation);
    }
    if (last >= PHASE_LOWER && language->lower && !compilation_has_errors(compilation)) {
        language->lower(compilation);
        if (!compilation_has_errors(compilation)) {
            ir_require_valid(compilation->module, "lowering");
        }
    }
}

bool compilation_run(Compilation *compilation, Phase last)
{
    if (compilation->module) { // it came from a dump
        return !compilation_has_errors(compilation);
    }
    if (compilation->language == &ir_language) {
        compilation->module =
            ir_read_module(compilation->arena, compilation->file, &compilation->diagnostics);
    } else if (compilation->language->lex) {
        run_front_end(compilation, last);
    }
    return !compilation_has_errors(compilation);
}

bool compilation_require_program(Compilation *compilation)
{
    if (compilation_has_errors(compilation)) {
        return false;
    }
    const Language *language = compilation->language;
    if (!compilation->module) {
        Diagnostic *error = report_error(&compilation->diagnostics, "not-runnable", (Span){0},
                                         "%s has no IR, so this cannot be done", language->title);
        if (language->translations) {
            diagnostic_help(error, "translate it with `c3p build --emit=%s`",
                            language->translations[0].name);
        }
        return false;
    }
    if (!module_find_function(compilation->module, "main")) {
        Diagnostic *error =
            report_error(&compilation->diagnostics, "no-main", start_of(compilation->file),
                         "there is no `main`, so this file is a library and cannot be run");
        diagnostic_help(error, "a program starts at the routine named `main`");
        const Symbol *meant = scope_find_near_miss(compilation->scope, "main");
        if (meant && span_exists(meant->span)) {
            diagnostic_note(error, meant->span, "perhaps this should be spelt `main`");
        }
        return false;
    }
    return true;
}

void compilation_optimise(Compilation *compilation, const Observer *observer)
{
    StringVec passes = compilation->options.passes;
    if (passes.count == 0) {
        passes = passes_of_level(compilation->arena, compilation->options.level);
    }
    optimise(compilation->module, &passes, observer);
}
