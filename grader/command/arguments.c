// Every flag of c3p-grade.
#include "base/flags.h"
#include "grader/command/command.h"

#include <string.h>

const char *arguments_parse(Arena *arena, const char *allowed, int argc, char **argv,
                            Arguments *arguments)
{
    *arguments = (Arguments){.database = "grades.db"};
    for (int i = 0; i < argc; i++) {
        vec_push(arena, &arguments->words, argv[i]);
    }
    const Flag all[] = {
        {"--help", 'h', .given = &arguments->help},
        {"--version", .given = &arguments->version},
        {"--db", .value = &arguments->database},
        {"--assignment", .value = &arguments->assignment},
        {"--student", .value = &arguments->student},
        {"--output", 'o', .value = &arguments->output},
        {"--class", .values = &arguments->classes},
        {"--expose", .values = &arguments->exposed},
        {"--jobs", 'j', .value = &arguments->jobs},
        {"--sandbox", .value = &arguments->sandbox},
        {"--roster", .value = &arguments->roster},
        {"--submitted", .value = &arguments->submitted},
        {"--afresh", .given = &arguments->afresh},
        {"--test", .value = &arguments->test},
        {"--students", .given = &arguments->students},
        {"--from", .value = &arguments->from},
        {"--budget", .value = &arguments->budget},
        {"--all", .given = &arguments->all},
        {"--history", .given = &arguments->history},
        {"--format", .value = &arguments->format},
        {"--sheet", .value = &arguments->sheet},
        {"--column", .value = &arguments->column},
        {"--points", .value = &arguments->points},
        {"--set", .value = &arguments->set},
        {"--until", .value = &arguments->until},
        {"--by", .value = &arguments->by},
        {"--reason", .value = &arguments->reason},
        {"--shard", .value = &arguments->shard},
        {"--slurm", .given = &arguments->slurm},
        {"--shards", .value = &arguments->shards},
        {"--sbatch", .values = &arguments->sbatch_options},
        {"--apt", .values = &arguments->packages},
        {"--metadata", .value = &arguments->metadata},
    };
    const char *names = arena_printf(arena, " --help --version --db %s ", allowed);
    FlagVec flags = {0};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (strstr(names, arena_printf(arena, " %s ", all[i].name))) {
            vec_push(arena, &flags, all[i]);
        }
    }
    return flags_parse(arena, flags.items, flags.count, argc, argv, &arguments->operands);
}
