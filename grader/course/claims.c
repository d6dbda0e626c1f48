// Gathers the compilers that `verify` grades, and reads verify.yaml.
#include "grader/course/claims.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/fields.h"
#include "grader/course/tree.h"

#include <string.h>

enum {
    MAX_CLAIMS_BYTES = 1 << 20
};

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    Claims *claims;
    const Claim *base; // that faults are put into
    const char *problem;
    Yaml yaml;
} ClaimReader;

bool test_is_named(Arena *arena, const Test *test, const char *name)
{
    return text_equal(name, test->name) ||
           text_equal(name, arena_printf(arena, "%s/%s", test->suite->name, test->name));
}

static Claim *add_claim(ClaimReader *reader, const char *name, ClaimKind kind)
{
    Claim *claim = NEW(reader->arena, Claim);
    *claim = (Claim){.name = name, .kind = kind};
    vec_push(reader->arena, &reader->claims->list, claim);
    return claim;
}

// Gives NULL if the assignment has no such folder.
static Claim *add_folder(ClaimReader *reader, const char *name, ClaimKind kind)
{
    const char *path = path_join(reader->arena, reader->assignment->folder, name);
    if (!is_folder(path)) {
        return NULL;
    }
    Claim *claim = add_claim(reader, name, kind);
    const char *problem = tree_read(reader->arena, path, "", &claim->candidate.files);
    reader->problem = problem ? problem : reader->problem;
    return claim;
}

static const Test *find_test(ClaimReader *reader, const yaml_node_t *node, const char *name)
{
    for (size_t i = 0; i < reader->assignment->tests.count; i++) {
        if (test_is_named(reader->arena, reader->assignment->tests.items[i], name)) {
            return reader->assignment->tests.items[i];
        }
    }
    yaml_error(&reader->yaml, node, "the assignment has no test `%s`", name);
    return NULL;
}

// The text must stand exactly once, so that a change to the compiler cannot quietly move a fault.
static void replace_once(ClaimReader *reader, File *file, const yaml_node_t *node, const char *old,
                         const char *new)
{
    Text text = text_decode(reader->arena, file->data, file->size);
    const char *place = text.status == TEXT_OK ? strstr(text.data, old) : NULL;
    if (!place || strstr(place + 1, old)) {
        yaml_error(&reader->yaml, node, "%s/%s %s", reader->base->name, file->path,
                   place ? "holds this text more than once; give more of it"
                         : "does not hold this text");
        return;
    }
    file->data = arena_printf(reader->arena, "%.*s%s%s", (int)(place - text.data), text.data, new,
                              place + strlen(old));
    file->size = strlen(file->data);
}

static void read_fault(ClaimReader *reader, yaml_node_t *node)
{
    struct {
        const char *name, *file, *old, *new, *test;
        yaml_node_t *file_node, *old_node, *test_node;
    } given = {0};
    const Field fields[] = {
        {"name", .text = &given.name, .is_required = true},
        {"file", .text = &given.file, .node = &given.file_node, .is_required = true},
        {"replace", .text = &given.old, .node = &given.old_node, .is_required = true},
        {"with", .text = &given.new, .is_required = true},
        {"caught_by", .text = &given.test, .node = &given.test_node},
    };
    yaml_read_fields(&reader->yaml, node, "a fault", fields, COUNT_OF(fields));
    if (!given.name || !given.file || !given.old || !given.new) {
        return;
    }
    const Candidate *sound = &reader->base->candidate;
    Claim *claim = add_claim(reader, given.name, CLAIM_LOSES_MARKS);
    claim->sound = sound;
    claim->caught_by = given.test ? find_test(reader, given.test_node, given.test) : NULL;
    claim->candidate.sees_reference = sound->sees_reference;
    for (size_t i = 0; i < sound->files.count; i++) {
        vec_push(reader->arena, &claim->candidate.files, sound->files.items[i]);
    }
    File *file = tree_find(&claim->candidate.files, given.file);
    if (file) {
        replace_once(reader, file, given.old_node, given.old, given.new);
    } else {
        yaml_error(&reader->yaml, given.file_node, "%s/ has no file `%s`", reader->base->name,
                   given.file);
    }
}

static bool has_only_comments(const char *text)
{
    while (*(text += strspn(text, " \t\n")) == '#') {
        text += strcspn(text, "\n");
    }
    return !*text;
}

static ExitCode read_claims_file(ClaimReader *reader, const char *path)
{
    Text text = text_read_file(reader->arena, path, MAX_CLAIMS_BYTES);
    if (text.status != TEXT_OK) {
        return command_error(EXIT_BAD_INPUT, "%s: %s", path, text.problem);
    }
    if (has_only_comments(text.data)) {
        return EXIT_DONE;
    }
    yaml_node_t *faults = NULL;
    const Field fields[] = {
        {"next_to_nothing", .percentage = &reader->claims->next_to_nothing},
        {"faults", .node = &faults},
    };
    yaml_node_t *root = yaml_open(&reader->yaml, reader->arena, path, text.data, text.length);
    yaml_read_fields(&reader->yaml, root, "verify.yaml", fields, COUNT_OF(fields));
    YamlNodeVec items = yaml_list(&reader->yaml, faults);
    for (size_t i = 0; i < items.count; i++) {
        read_fault(reader, items.items[i]);
    }
    yaml_close(&reader->yaml);
    diagnostics_print(&reader->yaml.diagnostics);
    return reader->yaml.diagnostics.error_count > 0 ? EXIT_BAD_INPUT : EXIT_DONE;
}

static void add_faulty_folders(ClaimReader *reader, const Claim *solution)
{
    Arena *arena = reader->arena;
    StringVec names = {0};
    folder_list(arena, path_join(arena, reader->assignment->folder, "faulty"), &names);
    for (size_t i = 0; i < names.count; i++) {
        Claim *claim =
            add_folder(reader, path_join(arena, "faulty", names.items[i]), CLAIM_LOSES_MARKS);
        if (claim) {
            claim->sound = &solution->candidate;
        }
    }
}

ExitCode claims_load(Arena *arena, const Assignment *assignment, Claims *claims)
{
    *claims = (Claims){.next_to_nothing = 0.1};
    ClaimReader reader = {.arena = arena, .assignment = assignment, .claims = claims};
    Claim *solution = add_folder(&reader, "solution", CLAIM_FULL_MARKS);
    if (!solution) {
        return command_error(EXIT_USAGE,
                             "there is no folder %s; put your own solution there, as a student "
                             "would hand it in",
                             path_join(arena, assignment->folder, "solution"));
    }
    solution->candidate.sees_reference = true;
    const Claim *sample = add_folder(&reader, "sample", CLAIM_PASSES_ALL);
    reader.base = sample ? sample : solution;
    if (assignment->starter.count > 0) {
        add_claim(&reader, "starter", CLAIM_NEXT_TO_NOTHING)->candidate.files = assignment->starter;
    }
    add_claim(&reader, "does nothing", CLAIM_NEXT_TO_NOTHING)->candidate.is_idle = true;
    add_claim(&reader, "refuses everything", CLAIM_NEXT_TO_NOTHING)->candidate =
        (Candidate){.is_idle = true, .idle_status = EXIT_BAD_INPUT};
    add_faulty_folders(&reader, solution);
    if (reader.problem) {
        return command_error(EXIT_USAGE, "%s", reader.problem);
    }
    const char *path = path_join(arena, assignment->folder, "verify.yaml");
    return file_exists(path) ? read_claims_file(&reader, path) : EXIT_DONE;
}
