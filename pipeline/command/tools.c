// The subcommands that take no program: `c3p type`, `c3p generate` and `c3p passes`.
#include "base/decode.h"
#include "base/flags.h"
#include "base/text.h"
#include "command/command.h"

#include <stdio.h>

static const Language *language_with_type_command(const Options *options)
{
    for (const Language *const *language = languages; *language; language++) {
        if ((*language)->type_of_expression &&
            (!options->language || options->language == *language)) {
            return *language;
        }
    }
    return NULL;
}

static ExitCode load_expression(const Request *request, Compilation *compilation)
{
    const StringVec *words = &request->operands;
    if (words->count == 0 || (words->count == 1 && text_equal(words->items[0], "-"))) {
        return compilation_load(compilation, request->file ? request->file : "-");
    }
    Buffer joined = buffer_new(request->arena);
    for (size_t i = 0; i < words->count; i++) {
        buffer_printf(&joined, "%s%s", i > 0 ? " " : "", words->items[i]);
    }
    Text text = text_decode(request->arena, joined.data, joined.length);
    return compilation_load_text(compilation, "<expression>", text.data ? text.data : "",
                                 text.length);
}

int command_type(const Request *request)
{
    Options options = request->options;
    options.language = language_with_type_command(&options);
    if (!options.language) {
        return usage_error("c3p", "`c3p type` does not know that language");
    }
    if (request->file && request->operands.count > 0) {
        return usage_error("c3p", "give an expression or --file, not both");
    }
    Compilation *compilation = compilation_new(request->arena, &options);
    ExitCode status = load_expression(request, compilation);
    const char *type =
        status == EXIT_DONE ? options.language->type_of_expression(compilation) : NULL;
    diagnostics_print(&compilation->diagnostics);
    if (!type) {
        return status == EXIT_DONE ? EXIT_BAD_INPUT : (int)status;
    }
    puts(type);
    return EXIT_DONE;
}

int command_generate(const Request *request)
{
    enum {
        DEFAULT_LINES = 150,
        MOST_LINES = 200000,
    };
    const Language *language = request->options.language ? request->options.language : languages[0];
    int64_t seed;
    int64_t size = DEFAULT_LINES;
    if (!request->seed || !text_to_integer(request->seed, 0, INT64_MAX, &seed)) {
        return usage_error("c3p", "`c3p generate` needs --seed with a whole number, 0 or more");
    }
    if (request->size && !text_to_integer(request->size, 1, MOST_LINES, &size)) {
        return usage_error("c3p", "--size is a number of lines, from 1 to %d", MOST_LINES);
    }
    if (!language->generate) {
        return usage_error("c3p", "there is no generator for %s", language->title);
    }
    Buffer program = buffer_new(request->arena);
    language->generate(&program, (uint64_t)seed, (size_t)size);
    return write_output(request, &program);
}

int command_passes(const Request *request)
{
    for (const Pass *const *pass = all_passes; *pass; pass++) {
        printf("%-12s %s\n%12s %s\n", (*pass)->name, (*pass)->title, "", (*pass)->summary);
    }
    for (int level = 1; level <= 2; level++) {
        StringVec names = passes_of_level(request->arena, level);
        printf("\n-O%d runs ", level);
        for (size_t i = 0; i < names.count; i++) {
            printf("%s%s", names.items[i], i + 1 < names.count ? "," : "\n");
        }
    }
    return EXIT_DONE;
}
