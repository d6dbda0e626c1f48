// Reads a suite's `instructions`: the counts at which a right answer earns nothing, and everything.
#include "base/text.h"
#include "grader/assignment/loader.h"
#include "grader/checks/check.h"
#include "grader/support/units.h"

#include <string.h>

// "25000", "O2", "-O2" or "1.2 x O2".
static bool parse_threshold(Arena *arena, const char *text, Threshold *threshold)
{
    const char *letter = strpbrk(text, "Oo");
    *threshold = (Threshold){.factor = 1, .level = NO_LEVEL};
    if (!letter) {
        return read_number(text, &threshold->factor) && threshold->factor >= 1;
    }
    int64_t level = 0;
    if (!text_to_integer(letter + 1, 0, MAX_LEVEL, &level)) {
        return false;
    }
    threshold->level = (int)level;
    size_t length = (size_t)(letter - text);
    while (length > 0 && strchr(" xX*-", text[length - 1])) {
        length--;
    }
    return length == 0 || (read_number(arena_strndup(arena, text, length), &threshold->factor) &&
                           threshold->factor > 0);
}

static void read_threshold(Loader *loader, const yaml_node_t *node, Threshold *threshold)
{
    const char *text = node ? yaml_text(&loader->yaml, node) : NULL;
    if (text && !parse_threshold(loader->arena, text, threshold)) {
        diagnostic_help(
            yaml_error(&loader->yaml, node, "`%s` is not a count of instructions", text),
            "write a number such as 25000; O0, O1 or O2 for the reference's count; or "
            "a multiple such as `1.2 x O2`");
    }
}

static void read_ends(Loader *loader, const yaml_node_t *zero, const yaml_node_t *full,
                      Scale *scale)
{
    size_t earlier_errors = loader->yaml.diagnostics.error_count;
    read_threshold(loader, zero, &scale->zero);
    read_threshold(loader, full, &scale->full);
    if (loader->yaml.diagnostics.error_count == earlier_errors && (zero || full) &&
        scale->zero.level == scale->full.level && scale->zero.factor < scale->full.factor) {
        yaml_error(&loader->yaml, full ? full : zero,
                   "`full` must not be more than `zero`: fewer instructions earn more");
    }
}

static void read_exceptions(Loader *loader, const Suite *suite, yaml_node_t *node)
{
    size_t count = suite->tests.count;
    Field *by_test = NEW_ARRAY(loader->arena, Field, count);
    yaml_node_t **nodes = NEW_ARRAY(loader->arena, yaml_node_t *, count);
    for (size_t i = 0; i < count; i++) {
        by_test[i] = (Field){suite->tests.items[i]->name, .node = &nodes[i]};
    }
    yaml_read_fields(&loader->yaml, count ? node : NULL, "`per_test`", by_test, count);
    for (size_t i = 0; i < count; i++) {
        yaml_node_t *zero = NULL;
        yaml_node_t *full = NULL;
        const Field fields[] = {{"zero", .node = &zero}, {"full", .node = &full}};
        yaml_read_fields(&loader->yaml, nodes[i], "a test's scale", fields, COUNT_OF(fields));
        read_ends(loader, zero, full, &suite->tests.items[i]->scale);
    }
}

void read_scale(Loader *loader, Suite *suite, yaml_node_t *node)
{
    if (!node) {
        return;
    }
    Scale scale = {.zero = {1, 0}, .full = {1, MAX_LEVEL}};
    yaml_node_t *zero = NULL;
    yaml_node_t *full = NULL;
    yaml_node_t *exceptions = NULL;
    int shape = 0;
    const Field fields[] = {
        {"zero", .node = &zero},
        {"full", .node = &full},
        {"correct", .percentage = &scale.correct},
        {"scale", .choice = &shape, .choices = (const char *[]){"linear", "log", NULL}},
        {"per_test", .node = &exceptions},
    };
    yaml_read_fields(&loader->yaml, node, "`instructions`", fields, COUNT_OF(fields));
    scale.is_logarithmic = shape == 1;
    read_ends(loader, zero, full, &scale);
    if (suite->check && !suite->check->write_reference) {
        yaml_error(&loader->yaml, node, "only the `ir` and `riscv` checks count instructions");
    }
    suite->counts_instructions = true;
    for (size_t i = 0; i < suite->tests.count; i++) {
        suite->tests.items[i]->scale = scale;
    }
    read_exceptions(loader, suite, exceptions);
}
