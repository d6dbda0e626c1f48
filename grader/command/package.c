// `c3p-grade package`: writes what a hosted grader needs.
#include "base/file.h"
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/package/payload.h"
#include "grader/package/platforms.h"
#include "grader/support/units.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_BUDGET_SECONDS = 24 * 3600
};

typedef struct {
    const Platform *only; // or NULL
    double budget;        // or 0
    const char *output;
    bool output_is_the_zip;
} Choices;

static const char *read_choices(Arena *arena, const Arguments *arguments, Choices *choices)
{
    const char *problem = NULL;
    *choices = (Choices){.output = arguments->output,
                         .output_is_the_zip =
                             arguments->output && text_ends_with(arguments->output, ".zip")};
    const char *format =
        arguments->format || !choices->output_is_the_zip ? arguments->format : "gradescope";
    if (format && !(choices->only = platform_named(arena, format, &problem))) {
        return problem;
    }
    if (choices->output_is_the_zip && !text_equal(format, "gradescope")) {
        return "only Gradescope's package is a zip; give -o a folder";
    }
    if (arguments->budget && (!read_duration(arguments->budget, &choices->budget) ||
                              choices->budget < 1 || choices->budget > MAX_BUDGET_SECONDS)) {
        return "--budget takes a time from 1s to 24h, such as 9m";
    }
    for (size_t i = 0; i < arguments->packages.count; i++) {
        const char *name = arguments->packages.items[i];
        if (!isalnum((unsigned char)*name) ||
            name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789+-.")]) {
            return arena_printf(arena, "--apt takes the name of one package, not `%s`", name);
        }
    }
    return NULL;
}

static const char *default_output(Arena *arena, const Assignment *assignment)
{
    char *folder = arena_printf(arena, "%s-package", assignment->name);
    for (char *slash = folder; (slash = strchr(slash, '/'));) {
        *slash = '-';
    }
    return folder;
}

static const char *write_upload(Upload *upload, const Platform *platform, const Choices *choices)
{
    Arena *arena = upload->arena;
    upload->files.count = 0;
    upload->budget = choices->budget ? (int)choices->budget : platform->default_budget;
    const char *problem = platform->write(upload);
    Buffer listing = buffer_new(arena);
    for (size_t i = 0; !problem && i < upload->files.count; i++) {
        const File *file = &upload->files.items[i];
        const char *path = choices->output_is_the_zip
                               ? choices->output
                               : path_join(arena, choices->output, file->path);
        int error = folder_create(path_folder(arena, path));
        error = error ? error
                      : (file->kind == FILE_EXECUTABLE ? file_write_executable
                                                       : file_write)(path, file->data, file->size);
        problem = error ? arena_printf(arena, "cannot write %s: %s", path, strerror(error)) : NULL;
        buffer_printf(&listing, "  %s\n", path);
    }
    if (!problem) {
        printf("%s, with %d s for each submission: %s.\n%s", platform->name, upload->budget,
               platform->instructions, listing.data);
    }
    return problem;
}

static void print_advice(const Upload *upload, const Choices *choices)
{
    if (upload->packages.count > 0) {
        printf("\nThe machine needs these, which only Gradescope's setup.sh can install; --apt "
               "adds more:\n ");
        for (size_t i = 0; i < upload->packages.count; i++) {
            printf(" %s", upload->packages.items[i]);
        }
        printf("\n");
    }
    printf("\n%s holds the hidden tests, so keep it from students.\n", choices->output);
}

ExitCode package_command(Arena *arena, const Arguments *arguments, Store *store)
{
    (void)store;
    Choices choices;
    const char *problem = read_choices(arena, arguments, &choices);
    Assignment assignment;
    ExitCode status = problem ? command_error(EXIT_USAGE, "%s", problem)
                              : assignment_load(arena, arguments->operands.items[0], &assignment);
    if (problem || status) {
        return status;
    }
    choices.output = choices.output ? choices.output : default_output(arena, &assignment);
    Bundle *payload = bundle_open(arena, BUNDLE_TAR_GZ);
    payload_add_course(payload, &assignment);
    status = payload->problem ? EXIT_BAD_INPUT : EXIT_USAGE;
    payload_add_programs(payload, &assignment);
    bundle_close(payload);
    problem = payload->problem;
    Upload upload = {arena, payload->bytes,
                     .packages = packages_needed(arena, &assignment, &arguments->packages)};
    for (const Platform *platform = platforms; !problem && platform->name; platform++) {
        if (!choices.only || choices.only == platform) {
            problem = write_upload(&upload, platform, &choices);
        }
    }
    if (problem) {
        return command_error(status, "%s", problem);
    }
    print_advice(&upload, &choices);
    if (assignment.has_sample_secret) {
        command_warning("%s is a sample that anyone can read, so the generated tests are no secret",
                        assignment.secret_path);
    }
    return EXIT_DONE;
}
