// Reads one suite of assignment.yaml, and shares its points among its tests.
#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/loader.h"
#include "grader/checks/check.h"

#include <string.h>

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

// The values that are read after the rest.
typedef struct {
    yaml_node_t *name, *tests, *command, *check, *limits, *status, *weights, *language, *standard,
        *judge, *support, *required, *generate, *instructions, *visibility;
} SuiteNodes;

static const Check *read_check(Loader *loader, const yaml_node_t *node)
{
    StringVec names = {0};
    for (size_t i = 0; checks[i]; i++) {
        vec_push(loader->arena, &names, checks[i]->name);
    }
    vec_push(loader->arena, &names, NULL);
    int chosen = node ? yaml_choose(&loader->yaml, node, "check", names.items) : -1;
    return chosen >= 0 ? checks[chosen] : NULL;
}

static int read_status(Loader *loader, const yaml_node_t *node, const Check *check)
{
    const char *text = node ? yaml_text(&loader->yaml, node) : NULL;
    int64_t status = STATUS_UNSET;
    if (text && strcasecmp(text, "any") == 0) {
        return STATUS_ANY;
    }
    int lowest = check == &reject_check;
    if (text && !text_to_integer(text, lowest, MAX_CLEAN_STATUS, &status)) {
        yaml_error(&loader->yaml, node, "`status` must be `any`, or a number from %d to %d", lowest,
                   MAX_CLEAN_STATUS);
    }
    return (int)status;
}

static unsigned read_requirements(Loader *loader, yaml_node_t *node)
{
    YamlNodeVec items = yaml_list(&loader->yaml, node);
    unsigned required = 0;
    for (size_t i = 0; i < items.count; i++) {
        int bit = yaml_choose(&loader->yaml, items.items[i], "require",
                              CHOICES("types", "lines", "columns"));
        required |= bit >= 0 ? 1U << bit : 0;
    }
    return required;
}

// A misspelt placeholder would fail every student, and look like their fault.
static void check_placeholders(Loader *loader, const yaml_node_t *node, const char *command,
                               const char *const *known)
{
    for (const char *open = command; open && (open = strchr(open, '{')); open++) {
        const char *word = arena_strndup(loader->arena, open, strcspn(open, "}"));
        NearMiss search = {.word = word + 1};
        for (size_t i = 0; known[i]; i++) {
            near_miss_offer(&search, known[i]);
        }
        bool is_known = false;
        for (size_t i = 0; known[i]; i++) {
            is_known |= text_equal(word + 1, known[i]);
        }
        bool is_shell_variable = open > command && open[-1] == '$';
        if (search.best && !is_known && !is_shell_variable) {
            diagnostic_help(yaml_error(&loader->yaml, node, "there is no placeholder `%s}`", word),
                            "did you mean `{%s}`?", search.best);
        }
    }
}

// The judge gets each file or folder of the assignment that its command names.
static void read_judge(Loader *loader, Suite *suite, const SuiteNodes *given)
{
    if (suite->check == &script_check && !given->judge) {
        diagnostic_help(yaml_error(&loader->yaml, given->check, "a `script` check needs a `judge`"),
                        "add a line such as `judge: python3 judge.py {input} {output}`");
    } else if (suite->check && suite->check != &script_check && given->judge) {
        yaml_error(&loader->yaml, given->judge, "only a `script` check has a `judge`");
    }
    if (!suite->judge) {
        return;
    }
    check_placeholders(loader, given->judge, suite->judge,
                       CHOICES("input", "output", "expected", "stdin", "score"));
    char *rest = arena_strdup(loader->arena, suite->judge);
    Map seen = {0};
    for (const char *word; (word = strsep(&rest, " \t\n\"';&|<>="));) {
        const char *name = text_starts_with(word, "./") ? word + 2 : word;
        const char *path = path_join(loader->arena, loader->assignment->folder, name);
        if (!*name || strchr("/.", *name) || strstr(name, "..") || map_get(&seen, name)) {
            continue;
        }
        map_put(loader->arena, &seen, name, name);
        if (file_exists(path)) {
            load_tree(loader, given->judge, path, name, &suite->judge_files);
        } else if (name != word) {
            yaml_error(&loader->yaml, given->judge, "there is no file %s", path);
        }
    }
}

static void share_points(Loader *loader, Suite *suite, yaml_node_t *weights)
{
    Field *fields = NEW_ARRAY(loader->arena, Field, suite->tests.count);
    for (size_t i = 0; i < suite->tests.count; i++) {
        fields[i] = (Field){suite->tests.items[i]->name, .number = &suite->tests.items[i]->weight};
    }
    yaml_read_fields(&loader->yaml, weights, "`weights`", fields, suite->tests.count);
    double total = 0;
    for (size_t i = 0; i < suite->tests.count; i++) {
        total += suite->tests.items[i]->weight;
    }
    if (total <= 0) {
        yaml_error(&loader->yaml, weights, "some test must weigh more than 0");
        return;
    }
    for (size_t i = 0; i < suite->tests.count; i++) {
        Test *test = suite->tests.items[i];
        test->max_points = suite->points * test->weight / total;
        vec_push(loader->arena, &loader->assignment->tests, test);
    }
    loader->assignment->max_score += suite->points;
}

static void read_keys(Loader *loader, yaml_node_t *node, Suite *suite, SuiteNodes *given)
{
    struct {
        int visibility, comparison, feed, form, tree, style;
    } chosen = {0};
    const Field fields[] = {
        {"name", .text = &suite->name, .node = &given->name, .is_required = true},
        {"points", .number = &suite->points, .is_required = true},
        {"tests", .node = &given->tests},
        {"generate", .node = &given->generate},
        {"instructions", .node = &given->instructions},
        {"command", .text = &suite->command, .node = &given->command, .is_required = true},
        {"check", .node = &given->check, .is_required = true},
        {"visibility", .choice = &chosen.visibility, .choices = CHOICES("visible", "hidden"),
         .node = &given->visibility},
        {"limits", .node = &given->limits},
        {"weights", .node = &given->weights},
        {"status", .node = &given->status},
        {"compare", .choice = &chosen.comparison, .choices = CHOICES("lines", "exact", "words")},
        {"feed", .choice = &chosen.feed,
         .choices = CHOICES("source", "tokens", "parse", "ast", "ir", "lisp", "untyped-ast")},
        {"feed_format", .choice = &chosen.form, .choices = CHOICES("text", "xml")},
        {"tree", .choice = &chosen.tree, .choices = CHOICES("ast", "parse")},
        {"style", .choice = &chosen.style, .choices = CHOICES("default", "course")},
        {"language", .node = &given->language},
        {"std", .node = &given->standard},
        {"require", .node = &given->required},
        {"support", .node = &given->support},
        {"judge", .text = &suite->judge, .node = &given->judge},
    };
    size_t earlier_errors = loader->yaml.diagnostics.error_count;
    yaml_read_fields(&loader->yaml, node, "a suite", fields, COUNT_OF(fields));
    if (!given->tests && !given->generate &&
        loader->yaml.diagnostics.error_count == earlier_errors) {
        yaml_error(&loader->yaml, node, "a suite needs the key `tests`, or `generate`");
    }
    suite->is_hidden = chosen.visibility;
    suite->comparison = chosen.comparison;
    suite->feed = chosen.feed;
    suite->feed_form = chosen.form ? DUMP_XML : DUMP_TEXT;
    suite->tree = chosen.tree ? DUMP_PARSE : DUMP_AST;
    suite->options.course_style = chosen.style;
}

void read_suite(Loader *loader, yaml_node_t *node)
{
    Assignment *assignment = loader->assignment;
    Suite *suite = NEW(loader->arena, Suite);
    *suite = (Suite){.limits = loader->limits, .options = loader->options};
    SuiteNodes given = {0};
    read_keys(loader, node, suite, &given);
    suite->check = read_check(loader, given.check);
    suite->status = read_status(loader, given.status, suite->check);
    suite->required = read_requirements(loader, given.required);
    read_limits(loader, given.limits, &suite->limits);
    read_language(loader, given.language, given.standard, &suite->options);
    check_placeholders(loader, given.command, suite->command, CHOICES("input", "output"));
    read_judge(loader, suite, &given);
    load_files(loader, given.support, &suite->support);
    load_tests(loader, suite, given.tests);
    generate_tests(loader, suite, given.generate, given.visibility);
    read_scale(loader, suite, given.instructions);
    if (suite->tests.count > 0) {
        share_points(loader, suite, given.weights);
    }
    for (size_t i = 0; suite->name && i < assignment->suites.count; i++) {
        if (text_equal(assignment->suites.items[i]->name, suite->name)) {
            yaml_error(&loader->yaml, given.name, "two suites are named `%s`", suite->name);
        }
    }
    vec_push(loader->arena, &assignment->suites, suite);
}
