// Reads the top level of assignment.yaml: the build, the limits and the course's policy.
#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/loader.h"
#include "grader/intake/root.h"
#include "lang/language.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_DEFINITION_BYTES = 128 << 10,
    HOUR = 3600,
    DAY = 24 * HOUR,
};

static const Limits default_limits = {.cpu = 2,
                                      .wall = 10,
                                      .memory = 512 << 20,
                                      .output = 1 << 20,
                                      .disk = 64 << 20,
                                      .processes = 256};
static const Limits default_build_limits = {.cpu = 120,
                                            .wall = 300,
                                            .memory = 2LL << 30,
                                            .output = 8 << 20,
                                            .disk = 512 << 20,
                                            .processes = 512};

void read_limits(Loader *loader, yaml_node_t *node, Limits *limits)
{
    yaml_node_t *wall = NULL;
    const Field fields[] = {
        {"cpu", .duration = &limits->cpu},   {"wall", .duration = &limits->wall, .node = &wall},
        {"memory", .size = &limits->memory}, {"output", .size = &limits->output},
        {"disk", .size = &limits->disk},     {"processes", .count = &limits->processes},
    };
    yaml_read_fields(&loader->yaml, node, "`limits`", fields, COUNT_OF(fields));
    if (!wall) {
        limits->wall = MAX(limits->wall, 2 * limits->cpu);
    }
    if (node && (limits->cpu <= 0 || limits->wall <= 0)) {
        yaml_error(&loader->yaml, node, "a time limit must be more than 0");
    }
}

void read_language(Loader *loader, yaml_node_t *language, yaml_node_t *standard, Options *options)
{
    if (language) {
        StringVec names = {0};
        for (size_t i = 0; languages[i]; i++) {
            vec_push(loader->arena, &names, languages[i]->name);
        }
        vec_push(loader->arena, &names, NULL);
        int chosen = yaml_choose(&loader->yaml, language, "language", names.items);
        options->language = chosen >= 0 ? languages[chosen] : NULL;
    }
    if (standard) {
        const Language *owner = options->language ? options->language : languages[0];
        int chosen = yaml_choose(&loader->yaml, standard, "std",
                                 owner->standards ? owner->standards : (const char *[]){NULL});
        options->standard = chosen >= 0 && owner->standards ? owner->standards[chosen] : NULL;
    }
}

// With a deadline and no `late`, a late attempt earns nothing.
static void read_late_policy(Loader *loader, yaml_node_t *node, Policy *policy)
{
    yaml_node_t *per_day = NULL;
    yaml_node_t *per_hour = NULL;
    policy->rate = policy->limit = 1;
    const Field fields[] = {
        {"per_day", .percentage = &policy->rate, .node = &per_day},
        {"per_hour", .percentage = &policy->rate, .node = &per_hour},
        {"max", .percentage = &policy->limit},
        {"grace", .duration = &policy->grace},
        {"cutoff", .duration = &policy->cutoff},
    };
    yaml_read_fields(&loader->yaml, node, "`late`", fields, COUNT_OF(fields));
    policy->period = per_hour ? HOUR : DAY;
    if (per_day && per_hour) {
        yaml_error(&loader->yaml, per_hour, "give `per_day` or `per_hour`, not both");
    }
    if (node && !policy->has_deadline) {
        yaml_error(&loader->yaml, node, "`late` needs a `deadline`");
    }
}

static void read_folder(Loader *loader, const yaml_node_t *node, FileVec *files)
{
    const char *name = node ? yaml_text(&loader->yaml, node) : NULL;
    if (!name) {
        return;
    }
    const char *folder = path_join(loader->arena, loader->assignment->folder, name);
    if (is_folder(folder)) {
        load_tree(loader, node, folder, "", files);
    } else {
        yaml_error(&loader->yaml, node, "there is no folder %s", folder);
    }
}

static void read_starter(Loader *loader, const yaml_node_t *root, const yaml_node_t *node)
{
    Assignment *assignment = loader->assignment;
    const char *usual = path_join(loader->arena, assignment->folder, "starter");
    if (node) {
        read_folder(loader, node, &assignment->starter);
    } else if (is_folder(usual)) {
        load_tree(loader, root, usual, "", &assignment->starter);
    }
}

static const char *find_secret(const Loader *loader, const char *name)
{
    const char *elsewhere = getenv("C3P_SECRET_FILE");
    return elsewhere && *elsewhere
               ? elsewhere
               : path_join(loader->arena, loader->assignment->folder, name ? name : "secret.txt");
}

static void read_assignment(Loader *loader, yaml_node_t *root)
{
    Assignment *assignment = loader->assignment;
    struct {
        yaml_node_t *limits, *build_limits, *suites, *deadline, *late, *provided, *language,
            *standard, *starter;
    } given = {0};
    const char *secret_file = NULL;
    int counted = 0;
    const Field fields[] = {
        {"name", .text = &assignment->name, .is_required = true},
        {"suites", .node = &given.suites, .is_required = true},
        {"build", .text = &assignment->build},
        {"limits", .node = &given.limits},
        {"build_limits", .node = &given.build_limits},
        {"provided", .node = &given.provided},
        {"starter", .node = &given.starter},
        {"secret_file", .text = &secret_file},
        {"max_submission", .size = &assignment->submission_limit},
        {"language", .node = &given.language},
        {"std", .node = &given.standard},
        {"deadline", .moment = &assignment->policy.deadline, .node = &given.deadline},
        {"late", .node = &given.late},
        {"attempts", .choice = &counted, .choices = (const char *[]){"last", "best", NULL}},
    };
    yaml_read_fields(&loader->yaml, root, "an assignment", fields, COUNT_OF(fields));
    assignment->policy.has_deadline = given.deadline != NULL;
    assignment->policy.counts_best = counted == 1;
    read_limits(loader, given.limits, &loader->limits);
    read_limits(loader, given.build_limits, &assignment->build_limits);
    read_language(loader, given.language, given.standard, &loader->options);
    read_late_policy(loader, given.late, &assignment->policy);
    assignment->secret_path = find_secret(loader, secret_file);
    read_folder(loader, given.provided, &assignment->provided);
    read_starter(loader, root, given.starter);
    YamlNodeVec suites = yaml_list(&loader->yaml, given.suites);
    for (size_t i = 0; i < suites.count; i++) {
        read_suite(loader, suites.items[i]);
    }
    if (given.suites && suites.count == 0) {
        yaml_error(&loader->yaml, given.suites, "an assignment needs at least one suite");
    }
}

static const char *find_definition(Arena *arena, const char *path)
{
    if (!is_folder(path)) {
        return path;
    }
    const char *usual = path_join(arena, path, "assignment.yaml");
    const char *short_form = path_join(arena, path, "assignment.yml");
    return !file_exists(usual) && file_exists(short_form) ? short_form : usual;
}

ExitCode assignment_load(Arena *arena, const char *path, Assignment *assignment)
{
    const char *file = find_definition(arena, path);
    Text text = text_read_file(arena, file, MAX_DEFINITION_BYTES);
    if (text.status != TEXT_OK) {
        fprintf(stderr, "c3p-grade: error: %s: %s\n", file, text.problem);
        return text.status == TEXT_UNREADABLE ? EXIT_USAGE : EXIT_BAD_INPUT;
    }
    *assignment = (Assignment){.folder = path_folder(arena, file),
                               .path = file,
                               .definition = text.data,
                               .build_limits = default_build_limits,
                               .submission_limit = 64 << 20};
    Loader loader = {.arena = arena, .assignment = assignment, .limits = default_limits};
    yaml_node_t *root = yaml_open(&loader.yaml, arena, file, text.data, text.length);
    if (root) {
        read_assignment(&loader, root);
    }
    yaml_close(&loader.yaml);
    diagnostics_print(&loader.yaml.diagnostics);
    if (loader.yaml.diagnostics.error_count > 0) {
        return EXIT_BAD_INPUT;
    }
    assignment->landmarks = find_landmarks(arena, assignment);
    assignment_set_keys(arena, assignment);
    return EXIT_DONE;
}
