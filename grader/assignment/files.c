// Reads the files that assignment.yaml names: tests with their companions, and support files.
// All are read at the start, so an edit made during a run cannot mix two versions.
#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/loader.h"
#include "grader/checks/reference.h"

#include <errno.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_FILE_BYTES = 16 << 20
};

static File read_file(Loader *loader, const yaml_node_t *place, const char *path, bool decode)
{
    Buffer bytes = buffer_new(loader->arena);
    if (is_same_file(path, loader->assignment->secret_path)) {
        yaml_error(&loader->yaml, place, "this would hand the course's secret, %s, to students",
                   path);
        return (File){path, FILE_PLAIN, bytes.data, 0};
    }
    int error = file_read(&bytes, path, MAX_FILE_BYTES);
    if (error) {
        yaml_error(&loader->yaml, place, "cannot read %s: %s", path,
                   error == EFBIG ? "it is larger than 16 MiB" : strerror(error));
    }
    Text text = {.status = TEXT_IS_BINARY};
    if (decode) {
        text = text_decode(loader->arena, bytes.data, bytes.length);
    }
    return text.status == TEXT_OK ? (File){path, FILE_PLAIN, text.data, text.length}
                                  : (File){path, FILE_PLAIN, bytes.data, bytes.length};
}

static void find_matches(Loader *loader, const yaml_node_t *node, StringVec *paths)
{
    const char *pattern = yaml_text(&loader->yaml, node);
    if (!pattern) {
        return;
    }
    Buffer folder = buffer_new(loader->arena);
    for (const char *at = loader->assignment->folder; *at; at++) {
        buffer_printf(&folder, strchr("*?[]{}\\", *at) ? "\\%c" : "%c", *at);
    }
    glob_t found;
    if (glob(path_join(loader->arena, folder.data, pattern), GLOB_BRACE, NULL, &found) != 0) {
        diagnostic_help(yaml_error(&loader->yaml, node, "no file matches `%s`", pattern),
                        "patterns start at the assignment's folder, %s",
                        loader->assignment->folder);
    }
    for (size_t i = 0; i < found.gl_pathc; i++) {
        vec_push(loader->arena, paths, arena_strdup(loader->arena, found.gl_pathv[i]));
    }
    globfree(&found);
}

void load_tree(Loader *loader, const yaml_node_t *place, const char *path, const char *name,
               FileVec *files)
{
    if (!is_folder(path)) {
        File file = read_file(loader, place, path, false);
        bool is_script = text_starts_with(file.data, "#!");
        file = is_script ? read_file(loader, place, path, true) : file;
        file.path = name;
        file.kind = is_script || access(path, X_OK) == 0 ? FILE_EXECUTABLE : FILE_PLAIN;
        vec_push(loader->arena, files, file);
        return;
    }
    StringVec names = {0};
    int error = folder_list(loader->arena, path, &names);
    if (error) {
        yaml_error(&loader->yaml, place, "cannot read %s: %s", path, strerror(error));
    }
    for (size_t i = 0; i < names.count; i++) {
        load_tree(loader, place, path_join(loader->arena, path, names.items[i]),
                  path_join(loader->arena, name, names.items[i]), files);
    }
}

void load_files(Loader *loader, yaml_node_t *patterns, FileVec *files)
{
    YamlNodeVec nodes = yaml_list(&loader->yaml, patterns);
    for (size_t i = 0; i < nodes.count; i++) {
        StringVec paths = {0};
        find_matches(loader, nodes.items[i], &paths);
        for (size_t j = 0; j < paths.count; j++) {
            load_tree(loader, nodes.items[i], paths.items[j], path_name(paths.items[j]), files);
        }
    }
}

static const char *without_extension(Arena *arena, const char *path)
{
    return arena_strndup(arena, path, (size_t)(path_extension(path) - path));
}

static File read_companion(Loader *loader, const yaml_node_t *place, const Test *test,
                           const char *extension)
{
    const char *path = arena_printf(loader->arena, "%s%s",
                                    without_extension(loader->arena, test->path), extension);
    bool is_present = file_exists(path) && !text_equal(path, test->path);
    return is_present ? read_file(loader, place, path, test->suite->comparison != COMPARE_EXACT)
                      : (File){0};
}

static Test *load_test(Loader *loader, const Suite *suite, const yaml_node_t *place,
                       const char *path)
{
    Test *test = NEW(loader->arena, Test);
    *test = (Test){.suite = suite, .path = path, .weight = 1, .status = STATUS_UNSET};
    test->source = read_file(loader, place, path, suite->comparison != COMPARE_EXACT);
    test->input = read_companion(loader, place, test, ".in");
    test->output = read_companion(loader, place, test, ".out");
    File status = read_companion(loader, place, test, ".status");
    int64_t number = STATUS_UNSET;
    if (status.data &&
        !text_to_integer(text_trim(loader->arena, status.data, status.size), 0, 255, &number)) {
        yaml_error(&loader->yaml, place, "%s must hold an exit status, from 0 to 255", status.path);
    }
    test->status = (int)number;
    reference_find_imports(loader->arena, test);
    return test;
}

// A test is named by its file's stem, or by its path where two stems are alike.
static void name_tests(Loader *loader, const Suite *suite)
{
    Map first_with_stem = {0};
    for (size_t i = 0; i < suite->tests.count; i++) {
        Test *test = suite->tests.items[i];
        test->name = path_stem(loader->arena, test->path);
        Test *other = map_get(&first_with_stem, test->name);
        if (!other) {
            map_put(loader->arena, &first_with_stem, test->name, test);
            continue;
        }
        const char *folder = path_join(loader->arena, loader->assignment->folder, "");
        Test *both[] = {test, other};
        for (size_t j = 0; j < COUNT_OF(both); j++) {
            both[j]->name =
                both[j]->path + (text_starts_with(both[j]->path, folder) ? strlen(folder) : 0);
        }
    }
}

// `tests/*` matches the companions too. NAME.in is a test only where it has no program beside it.
static bool is_companion(Arena *arena, const char *path, const Map *programs)
{
    return text_ends_with(path, ".out") || text_ends_with(path, ".status") ||
           (text_ends_with(path, ".in") && map_get(programs, without_extension(arena, path)));
}

void load_tests(Loader *loader, Suite *suite, yaml_node_t *patterns)
{
    Arena *arena = loader->arena;
    size_t earlier_errors = loader->yaml.diagnostics.error_count;
    YamlNodeVec nodes = yaml_list(&loader->yaml, patterns);
    StringVec paths = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        find_matches(loader, nodes.items[i], &paths);
    }
    vec_sort(&paths, compare_strings);
    Map programs = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (!text_ends_with(path, ".in") && !is_companion(arena, path, &programs)) {
            map_put(arena, &programs, without_extension(arena, path), path);
        }
    }
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        bool is_repeat = i > 0 && text_equal(path, paths.items[i - 1]);
        if (!is_repeat && !is_folder(path) && !is_companion(arena, path, &programs)) {
            vec_push(arena, &suite->tests, load_test(loader, suite, patterns, path));
        }
    }
    name_tests(loader, suite);
    if (patterns && !suite->tests.count && loader->yaml.diagnostics.error_count == earlier_errors) {
        diagnostic_help(yaml_error(&loader->yaml, patterns, "this names no tests"),
                        "give a pattern for the programs, such as tests/*.c3p");
    }
}
