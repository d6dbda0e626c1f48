// The libFuzzer harness. Each language in the table is a target, and so are IR and XML dumps.
// $C3P_FUZZ_TARGET chooses one; without it, they are listed, each with its extension.
//
// An input goes as far as it can: decoding, the front end, its translations, the optimiser and the
// back end. Errors in the input are fine. A crash, an internal error or a hang is a finding.
#include "base/decode.h"
#include "base/text.h"
#include "driver/compile.h"
#include "riscv/backend.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    const char *name, *extension;
} Target;

// Zeroed past the last.
static Target target_at(size_t index)
{
    static const Target readers[] = {{"ir", ".ir"}, {"xml", ".xml"}};
    if (index < COUNT_OF(readers)) {
        return readers[index];
    }
    const Language *language = languages[index - COUNT_OF(readers)];
    return language ? (Target){language->name, language->extensions[0]} : (Target){0};
}

static Target chosen_target(void)
{
    size_t index = 0;
    while (target_at(index).name && !text_equal(target_at(index).name, getenv("C3P_FUZZ_TARGET"))) {
        index++;
    }
    return target_at(index);
}

int LLVMFuzzerInitialize(int *argc __attribute__((unused)), char ***argv __attribute__((unused)))
{
    if (!chosen_target().name) {
        for (size_t index = 0; target_at(index).name; index++) {
            printf("%s %s\n", target_at(index).name, target_at(index).extension);
        }
        exit(getenv("C3P_FUZZ_TARGET") ? EXIT_USAGE : EXIT_DONE);
    }
    return 0;
}

static void finish_compiling(Compilation *compilation)
{
    const Translation *translation = compilation->language->translations;
    for (; translation && translation->name && compilation->ast; translation++) {
        Listing listing = {0};
        translation->translate(compilation, &listing);
    }
    if (compilation->module && !compilation_has_errors(compilation)) {
        Listing listing = {0};
        compilation_optimise(compilation, NULL);
        riscv_generate(compilation->module, compilation->options.level, &listing, NULL);
    }
}

// The input's size chooses the options, so that a saved finding repeats with nothing else to go on.
static void compile(Arena *arena, const Text *text, size_t size)
{
    Options options = {.level = (int)(size % 3), .course_style = size % 5 == 0};
    Compilation *compilation = compilation_new(arena, &options);
    const char *path = arena_printf(arena, "input%s", chosen_target().extension);
    if (compilation_load_text(compilation, path, text->data, text->length) == EXIT_DONE) {
        const char *const *standards = compilation->language->standards;
        size_t count = 0;
        while (standards && standards[count]) {
            count++;
        }
        if (count > 0 && !compilation->options.standard) {
            compilation->options.standard = standards[size / 3 % count];
        }
        if (compilation_run(compilation, PHASE_LOWER)) {
            finish_compiling(compilation);
        }
    }
    Buffer messages = buffer_new(arena);
    diagnostics_render(&compilation->diagnostics, &messages, false);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Text text = text_decode(arena, (const char *)data, size);
    if (text.status == TEXT_OK) {
        compile(arena, &text, size);
    }
    arena_free(arena);
    return 0;
}
