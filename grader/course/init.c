// `c3p-grade init`: copies out a template, or the students' part of an assignment.
#include "base/file.h"
#include "base/flags.h"
#include "grader/course/course.h"
#include "grader/course/students.h"
#include "grader/course/tree.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_HANDOUT_BYTES = 1 << 20
};

static const char *template_path(Arena *arena, const char *name)
{
    return path_join(arena, installed_path(arena, "share/c3p/assignments"), name);
}

static StringVec find_templates(Arena *arena)
{
    StringVec names = {0};
    StringVec templates = {0};
    folder_list(arena, template_path(arena, ""), &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *folder = template_path(arena, names.items[i]);
        if (file_exists(path_join(arena, folder, "assignment.yaml"))) {
            vec_push(arena, &templates, names.items[i]);
        }
    }
    return templates;
}

// Each with the heading of its handout.
static void list_templates(Arena *arena, const StringVec *templates)
{
    puts("Copy one of these with `c3p-grade init TEMPLATE FOLDER`:\n");
    for (size_t i = 0; i < templates->count; i++) {
        Buffer handout = buffer_new(arena);
        const char *folder = template_path(arena, templates->items[i]);
        file_read(&handout, path_join(arena, folder, "handout.md"), MAX_HANDOUT_BYTES);
        const char *title = handout.data + strspn(handout.data, "# ");
        printf("  %-15s %.*s\n", templates->items[i], (int)strcspn(title, "\n"), title);
    }
}

static ExitCode write_students_copy(Arena *arena, const char *source, const char *folder)
{
    Assignment assignment;
    ExitCode status = assignment_load(arena, source, &assignment);
    if (status) {
        return status;
    }
    FileVec files = {0};
    const char *problem = gather_students_copy(arena, &assignment, &files);
    if (problem) {
        return command_error(EXIT_BAD_INPUT, "%s", problem);
    }
    problem = tree_write(arena, &files, folder);
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    printf("Wrote the students' copy of `%s` to %s, with only its visible tests.\n"
           "They work in " SUBMISSION_FOLDER "/, and try it with `c3p-grade check`.\n",
           assignment.name, folder);
    return EXIT_DONE;
}

static ExitCode write_instructors_copy(Arena *arena, const char *source, const char *folder)
{
    FileVec files = {0};
    const char *problem = tree_read(arena, source, "", &files);
    problem = problem ? problem : tree_write(arena, &files, folder);
    if (problem) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    const char *secret = path_join(arena, folder, "secret.txt");
    int error = remove(secret) == 0 || errno == ENOENT ? secret_create(arena, secret) : errno;
    if (error) {
        return command_error(EXIT_USAGE, "cannot write %s: %s", secret, strerror(error));
    }
    printf("Wrote %s. Keep it from students: it has the solution, hidden tests and a new secret.\n"
           "After changing it, run `c3p-grade verify` on it; `c3p-grade init` with --students\n"
           "then writes their copy.\n",
           folder);
    return EXIT_DONE;
}

ExitCode init_command(Arena *arena, const Arguments *arguments, Store *store)
{
    (void)store;
    const StringVec *operands = &arguments->operands;
    if (operands->count == 1) {
        return command_error(EXIT_USAGE, "name the new folder too: c3p-grade init %s FOLDER",
                             operands->items[0]);
    }
    const char *source = operands->count ? operands->items[0] : "";
    if (arguments->students && file_exists(source)) {
        return write_students_copy(arena, source, operands->items[1]);
    }
    StringVec templates = find_templates(arena);
    if (templates.count == 0) {
        return command_error(EXIT_USAGE, "there are no templates in %s; install c3p again",
                             template_path(arena, ""));
    }
    if (operands->count == 0) {
        list_templates(arena, &templates);
        return EXIT_DONE;
    }
    const char *problem = NULL;
    int chosen =
        flags_choose(arena, "template", source, templates.items, templates.count, &problem);
    if (chosen < 0) {
        return command_error(EXIT_USAGE, "%s", problem);
    }
    return (arguments->students ? write_students_copy : write_instructors_copy)(
        arena, template_path(arena, templates.items[chosen]), operands->items[1]);
}
