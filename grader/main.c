// c3p-grade: grades student-written compilers. This file picks the subcommand.
#include "base/embed.h"
#include "base/flags.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/course/course.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

EMBED_FILE(help_text, "grader/command/help.txt");

static const char program[] = "c3p-grade";

typedef struct {
    const char *name;
    CommandFunction *run;
    const char *flags;
    const char *required_operand; // or NULL
    size_t max_operands;
} Subcommand;

#define GRADING_FLAGS "--jobs --sandbox --expose --afresh"

static const Subcommand subcommands[] = {
    {"run", run_command,
     GRADING_FLAGS " --class --roster --submitted --shard --slurm --shards --sbatch",
     "an assignment", SIZE_MAX},
    {"regrade", regrade_command, GRADING_FLAGS, "an assignment", SIZE_MAX},
    {"show", show_command, "--assignment --test --history", NULL, 1},
    {"explain", explain_command, "--assignment --sandbox --expose --budget --from --all", NULL, 2},
    {"export", export_command, "--assignment --format --student --sheet --column --output", NULL,
     1},
    {"report", report_command, "--assignment --output", NULL, 0},
    {"adjust", adjust_command, "--assignment --points --set --reason", "a student", 1},
    {"extend", extend_command, "--assignment --by --until --reason", "a student", 1},
    {"init", init_command, "--students", NULL, 2},
    {"verify", verify_command, "--jobs --sandbox --expose", "an assignment", 1},
    {"check", check_command, "--jobs --sandbox --expose --test", NULL, 2},
    {"merge", merge_command, "", "the databases to merge", SIZE_MAX},
    {"package", package_command, "--output --format --budget --apt", "an assignment", 1},
    {"host", host_command, "--output --budget --metadata --jobs --expose", "a platform", 3},
};

static void print_help(Arena *arena, const char *section, FILE *stream)
{
    const char *heading = arena_printf(arena, "== %s\n", section);
    const char *start = strstr(help_text, heading) + strlen(heading);
    fwrite(start, 1, (size_t)(strstr(start, "\n== ") + 1 - start), stream);
}

static int run_subcommand(Arena *arena, const Subcommand *subcommand, const Arguments *arguments)
{
    const StringVec *operands = &arguments->operands;
    if (operands->count == 0 && subcommand->required_operand) {
        return usage_error(program, "`%s` needs %s", subcommand->name,
                           subcommand->required_operand);
    }
    if (operands->count > subcommand->max_operands) {
        return usage_error(program, "`%s` has no use for `%s`", subcommand->name,
                           operands->items[subcommand->max_operands]);
    }
    Store store = {0};
    ExitCode status = subcommand->run(arena, arguments, &store);
    if (store.error) {
        status =
            command_error(store.status, "%s%s", store.error,
                          store.status == EXIT_GRADER_FAULT
                              ? "\nAll that was saved before is safe. Mend the cause and run again."
                              : "");
    }
    if (store.arena) {
        store_close(&store);
    }
    return status;
}

// Flags may come before the subcommand's name too, so parse once with all of them to find it.
static int dispatch(Arena *arena, int argc, char **argv)
{
    const char *names[COUNT_OF(subcommands)];
    Buffer all_flags = buffer_new(arena);
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        names[i] = subcommands[i].name;
        buffer_printf(&all_flags, "%s ", subcommands[i].flags);
    }
    Arguments arguments;
    const char *problem = arguments_parse(arena, all_flags.data, argc - 1, argv + 1, &arguments);
    if (!problem && arguments.version) {
        printf("%s %s\n", program, C3P_VERSION);
        return EXIT_DONE;
    }
    if (!problem && arguments.operands.count == 0) {
        print_help(arena, program, arguments.help ? stdout : stderr);
        return arguments.help ? EXIT_DONE : EXIT_USAGE;
    }
    int chosen = problem ? -1
                         : flags_choose(arena, "command", arguments.operands.items[0], names,
                                        COUNT_OF(names), &problem);
    if (chosen < 0) {
        return usage_error(program, "%s", problem);
    }
    const Subcommand *subcommand = &subcommands[chosen];
    if (arguments.help) {
        print_help(arena, subcommand->name, stdout);
        return EXIT_DONE;
    }
    problem = arguments_parse(arena, subcommand->flags, argc - 1, argv + 1, &arguments);
    if (problem) {
        return usage_error(program, "%s: %s", subcommand->name, problem);
    }
    arguments.operands.items++;
    arguments.operands.count--;
    return run_subcommand(arena, subcommand, &arguments);
}

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, "C.UTF-8"); // libarchive gives names in the locale's encoding
    signal(SIGXFSZ, SIG_IGN);       // a file size limit is then an error like a full disk
    signal(SIGCHLD, SIG_DFL);
    return command_main(program, dispatch, argc, argv);
}
