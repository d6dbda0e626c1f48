// The students' copy is made of what is known to be public, and not by leaving out what is known
// to be secret: so a stray file of the instructor's stays behind, whatever it is called.
#include "grader/course/students.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/fields.h"
#include "grader/course/tree.h"

#include <glob.h>
#include <string.h>

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const char *prefix; // the assignment's folder, ending in a slash
    FileVec *files;
    StringVec sources; // where each was read from
    const char *problem;
    Yaml yaml;
} Gatherer;

static void add_as(Gatherer *gatherer, const char *path, const char *name)
{
    size_t first = gatherer->files->count;
    if (!gatherer->problem) {
        gatherer->problem = tree_read(gatherer->arena, path, name, gatherer->files);
    }
    for (size_t i = first; i < gatherer->files->count; i++) {
        const char *below = gatherer->files->items[i].path + strlen(name);
        vec_push(gatherer->arena, &gatherer->sources,
                 arena_printf(gatherer->arena, "%s%s", path, below));
    }
}

static void add(Gatherer *gatherer, const char *path)
{
    if (!path || !file_exists(path)) {
        return;
    }
    const char *name =
        path + (text_starts_with(path, gatherer->prefix) ? strlen(gatherer->prefix) : 0);
    if (*name == '/' || strstr(arena_printf(gatherer->arena, "/%s/", name), "/../")) {
        gatherer->problem = arena_printf(
            gatherer->arena, "students need %s, which is outside %s; move it or link it there",
            path, gatherer->assignment->folder);
    }
    add_as(gatherer, path, name);
}

static void add_matches(Gatherer *gatherer, const char *pattern)
{
    Buffer folder = buffer_new(gatherer->arena);
    for (const char *at = gatherer->assignment->folder; *at; at++) {
        buffer_printf(&folder, strchr("*?[]{}\\", *at) ? "\\%c" : "%c", *at);
    }
    glob_t found;
    if (glob(path_join(gatherer->arena, folder.data, pattern), GLOB_BRACE, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            add(gatherer, arena_strdup(gatherer->arena, found.gl_pathv[i]));
        }
    }
    globfree(&found);
}

static void add_test(Gatherer *gatherer, const Test *test)
{
    Arena *arena = gatherer->arena;
    const char *folder = path_folder(arena, test->path);
    add(gatherer, test->path);
    add(gatherer, test->input.path);
    add(gatherer, test->output.path);
    add(gatherer,
        path_join(arena, folder, arena_printf(arena, "%s.status", path_stem(arena, test->path))));
    for (size_t i = 0; i < test->imports.count; i++) {
        add(gatherer, path_join(arena, folder, test->imports.items[i].path));
    }
}

static yaml_node_pair_t *find_pair(Gatherer *gatherer, const yaml_node_t *mapping, const char *key)
{
    for (yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
         pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *name = yaml_document_get_node(&gatherer->yaml.document, pair->key);
        if (text_equal(yaml_text(&gatherer->yaml, name), key)) {
            return pair;
        }
    }
    return NULL;
}

static yaml_node_t *find_value(Gatherer *gatherer, const yaml_node_t *mapping, const char *key)
{
    const yaml_node_pair_t *pair = find_pair(gatherer, mapping, key);
    return pair ? yaml_document_get_node(&gatherer->yaml.document, pair->value) : NULL;
}

static void add_named_by(Gatherer *gatherer, const yaml_node_t *mapping, const char *key)
{
    YamlNodeVec patterns = yaml_list(&gatherer->yaml, find_value(gatherer, mapping, key));
    for (size_t i = 0; i < patterns.count; i++) {
        add_matches(gatherer, yaml_text(&gatherer->yaml, patterns.items[i]));
    }
}

// The folder changes its name, so the key that names it must go.
static void add_starter(Gatherer *gatherer, yaml_node_t *root)
{
    const yaml_node_t *named = find_value(gatherer, root, "starter");
    const char *folder = path_join(gatherer->arena, gatherer->prefix,
                                   named ? yaml_text(&gatherer->yaml, named) : "starter");
    if (is_folder(folder)) {
        add_as(gatherer, folder, SUBMISSION_FOLDER);
    }
    yaml_node_pair_t *pair = find_pair(gatherer, root, "starter");
    if (pair) {
        root->data.mapping.pairs.top--;
        memmove(pair, pair + 1, (size_t)(root->data.mapping.pairs.top - pair) * sizeof *pair);
    }
}

static void add_suite(Gatherer *gatherer, const Suite *suite, const yaml_node_t *node)
{
    for (size_t i = 0; i < suite->tests.count; i++) {
        add_test(gatherer, suite->tests.items[i]);
    }
    for (size_t i = 0; i < suite->judge_files.count; i++) {
        add(gatherer,
            path_join(gatherer->arena, gatherer->prefix, suite->judge_files.items[i].path));
    }
    add_named_by(gatherer, node, "support");
}

// Adds the files of the visible suites, and takes the others out of the document.
static void keep_visible_suites(Gatherer *gatherer, yaml_node_t *list)
{
    YamlNodeVec nodes = yaml_list(&gatherer->yaml, list);
    size_t kept = 0;
    bool is_list = list->type == YAML_SEQUENCE_NODE;
    for (size_t i = 0; i < nodes.count; i++) {
        const Suite *suite = gatherer->assignment->suites.items[i];
        if (suite->is_hidden) {
            continue;
        }
        add_suite(gatherer, suite, nodes.items[i]);
        if (is_list) {
            list->data.sequence.items.start[kept] = list->data.sequence.items.start[i];
        }
        kept++;
    }
    if (is_list) {
        list->data.sequence.items.top = list->data.sequence.items.start + kept;
    }
    if (kept == 0) {
        gatherer->problem = "the assignment has no visible suite to give to students";
    }
}

// Copies only what the root still reaches: libyaml leaks a node that it is not asked to write.
static int copy_node(yaml_document_t *to, yaml_document_t *from, int index)
{
    const yaml_node_t *node = yaml_document_get_node(from, index);
    if (node->type == YAML_SCALAR_NODE) {
        return yaml_document_add_scalar(to, NULL, node->data.scalar.value,
                                        (int)node->data.scalar.length, node->data.scalar.style);
    }
    if (node->type == YAML_SEQUENCE_NODE) {
        int copy = yaml_document_add_sequence(to, NULL, node->data.sequence.style);
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++) {
            yaml_document_append_sequence_item(to, copy, copy_node(to, from, *item));
        }
        return copy;
    }
    int copy = yaml_document_add_mapping(to, NULL, node->data.mapping.style);
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++) {
        int key = copy_node(to, from, pair->key);
        yaml_document_append_mapping_pair(to, copy, key, copy_node(to, from, pair->value));
    }
    return copy;
}

static int append_bytes(void *buffer, unsigned char *bytes, size_t size)
{
    buffer_append(buffer, bytes, size);
    return 1;
}

// Written afresh, so the instructor's comments stay behind too.
static void add_definition(Gatherer *gatherer)
{
    yaml_document_t copy;
    yaml_document_initialize(&copy, NULL, NULL, NULL, 1, 1);
    copy_node(&copy, &gatherer->yaml.document, 1);
    Buffer text = buffer_new(gatherer->arena);
    yaml_emitter_t emitter;
    yaml_emitter_initialize(&emitter);
    yaml_emitter_set_output(&emitter, append_bytes, &text);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    if (!yaml_emitter_dump(&emitter, &copy) || !yaml_emitter_flush(&emitter)) {
        gatherer->problem = "cannot write assignment.yaml";
    }
    yaml_emitter_delete(&emitter);
    vec_push(gatherer->arena, gatherer->files,
             (File){"assignment.yaml", FILE_PLAIN, text.data, text.length});
}

// A wide pattern, such as `support: tests`, can take in what it should not.
static const char *find_leak(const Gatherer *gatherer)
{
    Arena *arena = gatherer->arena;
    const Assignment *assignment = gatherer->assignment;
    Map secrets = {0};
    for (int visible = 0; visible <= 1; visible++) {
        for (size_t i = 0; i < assignment->tests.count; i++) {
            const Test *test = assignment->tests.items[i];
            const char *path = path_resolve(arena, test->path);
            if (path && test->suite->is_hidden != visible) {
                map_put(arena, &secrets, path, visible ? NULL : "a hidden test");
            }
        }
    }
    const char *others[][2] = {{assignment->secret_path, "the course's secret"},
                               {assignment->path, "the whole assignment file"}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const char *path = path_resolve(arena, others[i][0]);
        if (path) {
            map_put(arena, &secrets, path, others[i][1]);
        }
    }
    for (size_t i = 0; i < gatherer->sources.count; i++) {
        const char *path = path_resolve(arena, gatherer->sources.items[i]);
        const char *what = path ? map_get(&secrets, path) : NULL;
        if (what) {
            return arena_printf(arena,
                                "students would get %s, which is %s; keep it out of the handout, "
                                "the starter, `provided` and the visible suites' `support`",
                                gatherer->sources.items[i], what);
        }
    }
    return NULL;
}

const char *gather_students_copy(Arena *arena, const Assignment *assignment, FileVec *files)
{
    Gatherer gatherer = {arena, assignment, path_join(arena, assignment->folder, ""),
                         .files = files};
    add_matches(&gatherer, "{handout,handout.*}");
    yaml_node_t *root = yaml_open(&gatherer.yaml, arena, "assignment.yaml", assignment->definition,
                                  strlen(assignment->definition));
    add_starter(&gatherer, root);
    add_named_by(&gatherer, root, "provided");
    keep_visible_suites(&gatherer, find_value(&gatherer, root, "suites"));
    add_definition(&gatherer);
    yaml_close(&gatherer.yaml);
    return gatherer.problem ? gatherer.problem : find_leak(&gatherer);
}
