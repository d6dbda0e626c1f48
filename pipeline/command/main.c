// The `c3p` command: reads the command line and hands it to a subcommand.
#include "base/embed.h"
#include "base/process.h"
#include "base/text.h"
#include "command/command.h"
#include "driver/options.h"

#include <stdio.h>
#include <string.h>

EMBED_FILE(c3p_help, "pipeline/command/help.txt");

typedef struct {
    const char *name;
    int (*run)(const Request *request);
    size_t least_operands, most_operands;
    const char *own_flags; // beside the common ones
} Subcommand;

static const Subcommand subcommands[] = {
    {"run", command_run, 1, 1, "--interpret --count --remarks"},
    {"build", command_build, 1, 1, "--output --emit --remarks"},
    {"check", command_check, 1, 1, ""},
    {"type", command_type, 0, SIZE_MAX, "--file"},
    {"generate", command_generate, 0, 0, "--output --seed --size"},
    {"passes", command_passes, 0, 0, ""},
};

static const Subcommand *choose_subcommand(Arena *arena, const char *name)
{
    const char *names[COUNT_OF(subcommands)];
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        names[i] = subcommands[i].name;
    }
    const char *message;
    int chosen = flags_choose(arena, "command", name, names, COUNT_OF(names), &message);
    if (chosen < 0 && strchr(name, '.')) {
        usage_error("c3p", "say what to do with the file, as in `c3p run %s`", name);
    } else if (chosen < 0) {
        usage_error("c3p", "%s", message);
    }
    return chosen < 0 ? NULL : &subcommands[chosen];
}

static int dispatch(Request *request, const Flag *own_flags, size_t flag_count)
{
    const Subcommand *subcommand = choose_subcommand(request->arena, request->operands.items[0]);
    if (!subcommand) {
        return EXIT_USAGE;
    }
    request->operands.items++;
    request->operands.count--;
    for (const Flag *flag = own_flags; flag < own_flags + flag_count; flag++) {
        bool given = flag->given ? *flag->given : *flag->value != NULL;
        if (given && !strstr(subcommand->own_flags, flag->name)) {
            return usage_error("c3p", "`c3p %s` does not take %s", subcommand->name, flag->name);
        }
    }
    if (request->operands.count < subcommand->least_operands) {
        return usage_error("c3p", "`c3p %s` needs a file", subcommand->name);
    }
    if (request->operands.count > subcommand->most_operands) {
        return usage_error("c3p", "`c3p %s` takes %s, so `%s` is one too many", subcommand->name,
                           subcommand->most_operands ? "one file" : "no file",
                           request->operands.items[subcommand->most_operands]);
    }
    return subcommand->run(request);
}

static int run_c3p(Arena *arena, int argc, char **argv)
{
    Request request = {.arena = arena};
    const Flag own_flags[] = {
        {"--interpret", .given = &request.interpret}, {"--count", .given = &request.count},
        {"--remarks", .given = &request.remarks},     {"--output", 'o', .value = &request.output},
        {"--emit", .value = &request.emit},           {"--file", .value = &request.file},
        {"--seed", .value = &request.seed},           {"--size", .value = &request.size},
    };
    bool help = false;
    bool version = false;
    CommonFlags common = {0};
    FlagVec flags = {0};
    for (size_t i = 0; i < COUNT_OF(own_flags); i++) {
        vec_push(arena, &flags, own_flags[i]);
    }
    vec_push(arena, &flags, (Flag){"--help", 'h', .given = &help});
    vec_push(arena, &flags, (Flag){"--version", .given = &version});
    common_flags_declare(arena, &common, &flags);

    const char *problem =
        flags_parse(arena, flags.items, flags.count, argc - 1, argv + 1, &request.operands);
    if (request.interpret && !common.level) {
        common.level = "0"; // so that it is a second opinion on the optimiser too
    }
    problem = problem ? problem : common_flags_resolve(arena, &common, &request.options);
    if (problem) {
        return usage_error("c3p", "%s", problem);
    }
    if (version) {
        puts("c3p " C3P_VERSION);
        return EXIT_DONE;
    }
    help |= request.operands.count > 0 && text_equal(request.operands.items[0], "help");
    if (help || request.operands.count == 0) {
        fprintf(help ? stdout : stderr, "%s%s", c3p_help, common_flags_help);
        return help ? EXIT_DONE : EXIT_USAGE;
    }
    return dispatch(&request, own_flags, COUNT_OF(own_flags));
}

int main(int argc, char **argv)
{
    return command_main("c3p", run_c3p, argc, argv);
}
