// Finding a project's root.
#include "grader/intake/root.h"

#include "base/text.h"
#include "grader/intake/names.h"

#include <fnmatch.h>
#include <string.h>

static const struct {
    const char *tool, *file;
} tool_files[] = {
    {"make", "[Mm]akefile"},     {"make", "GNUmakefile"},  {"cmake", "CMakeLists.txt"},
    {"cargo", "Cargo.toml"},     {"mvn", "pom.xml"},       {"ant", "build.xml"},
    {"gradle", "build.gradle*"}, {"go", "go.mod"},         {"dune", "dune-project"},
    {"npm", "package.json"},     {"meson", "meson.build"}, {"cabal", "*.cabal"},
};

static void add_landmark(Arena *arena, StringVec *landmarks, const char *pattern)
{
    for (size_t i = 0; i < landmarks->count; i++) {
        if (text_equal(landmarks->items[i], pattern)) {
            return;
        }
    }
    vec_push(arena, landmarks, pattern);
}

static void add_words(Arena *arena, StringVec *landmarks, const char *command)
{
    char *rest = arena_strdup(arena, command);
    const char *previous = "";
    for (const char *word; (word = strsep(&rest, " \t\n\"';&|<>()"));) {
        if (text_equal(previous, "cd") || text_equal(previous, "-C")) {
            landmarks->count = 0;
            add_landmark(arena, landmarks, arena_printf(arena, "%s/*", word));
            return;
        }
        for (size_t i = 0; i < COUNT_OF(tool_files); i++) {
            if (text_equal(word, tool_files[i].tool)) {
                add_landmark(arena, landmarks, tool_files[i].file);
            }
        }
        const char *path = safe_path(arena, word);
        if (path && *path && strpbrk(word, "./") && !strpbrk(word, "{$=") && *word != '-' &&
            !text_equal(previous, "-o")) {
            add_landmark(arena, landmarks, path);
        }
        previous = *word ? word : previous;
    }
}

StringVec find_landmarks(Arena *arena, const Assignment *assignment)
{
    StringVec landmarks = {0};
    if (assignment->build) {
        add_words(arena, &landmarks, assignment->build);
    }
    for (size_t i = 0; !assignment->build && i < assignment->suites.count; i++) {
        add_words(arena, &landmarks, assignment->suites.items[i]->command);
    }
    // What the instructor provides says nothing about where the student's own files are.
    size_t kept = 0;
    for (size_t i = 0; i < landmarks.count; i++) {
        bool is_provided = false;
        for (size_t j = 0; j < assignment->provided.count; j++) {
            is_provided |= text_equal(landmarks.items[i], assignment->provided.items[j].path);
        }
        landmarks.items[kept] = landmarks.items[i];
        kept += !is_provided;
    }
    landmarks.count = kept;
    return landmarks;
}

static bool is_landmark(const char *path, const StringVec *landmarks)
{
    for (size_t i = 0; i < landmarks->count; i++) {
        if (fnmatch(landmarks->items[i], path, FNM_PATHNAME) == 0) {
            return true;
        }
    }
    return false;
}

// How many words of the path mark it as something beside the work: a backup, a report, the starter.
static size_t count_asides(const char *root)
{
    static const char *const asides[] = {"old",      "older",   "backup",   "bak",      "copy",
                                         "copia",    "copie",   "kopie",    "orig",     "doc",
                                         "docs",     "report",  "test",     "tests",    "example",
                                         "examples", "starter", "skeleton", "template", "build"};
    size_t count = 0;
    while (*root) {
        size_t length = strcspn(root, " -_.()/0123456789");
        for (size_t i = 0; i < COUNT_OF(asides); i++) {
            count += length == strlen(asides[i]) && strncasecmp(root, asides[i], length) == 0;
        }
        root += MAX(length, 1);
    }
    return count;
}

StringVec find_marked_roots(Arena *arena, const FileVec *files, const StringVec *landmarks)
{
    StringVec roots = {0};
    Map seen = {0};
    size_t best_depth = SIZE_MAX;
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i].path;
        const char *rest = files->items[i].kind == FILE_FOLDER ? NULL : path;
        for (size_t depth = 0; rest && depth <= best_depth; depth++) {
            const char *root = is_landmark(rest, landmarks)
                                   ? arena_strndup(arena, path, (size_t)(rest - path))
                                   : NULL;
            if (root && !map_get(&seen, root)) {
                map_put(arena, &seen, root, root);
                roots.count = depth < best_depth ? 0 : roots.count;
                best_depth = depth;
                vec_push(arena, &roots, root);
            }
            rest = strchr(rest, '/');
            rest = rest ? rest + 1 : NULL;
        }
    }
    for (size_t i = 1; i < roots.count; i++) {
        const char *root = roots.items[i];
        if (count_asides(root) < count_asides(roots.items[0])) {
            roots.items[i] = roots.items[0];
            roots.items[0] = root;
        }
    }
    return roots;
}

const char *describe_choice_of_root(Arena *arena, const FileVec *files, const StringVec *landmarks)
{
    StringVec roots = find_marked_roots(arena, files, landmarks);
    if (roots.count < 2) {
        return NULL;
    }
    const char *text = arena_printf(
        arena, "%zu folders could be the project: %s is graded, and not %s%s", roots.count,
        roots.items[0], roots.items[1], roots.count > 2 ? " or the others" : "");
    return text_sanitise(arena, text, strlen(text));
}

const char *find_root(Arena *arena, const FileVec *files, const StringVec *landmarks)
{
    StringVec marked = find_marked_roots(arena, files, landmarks);
    if (marked.count > 0) {
        return marked.items[0];
    }
    const char *first = NULL;
    size_t length = 0;
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i].path;
        if (files->items[i].kind == FILE_FOLDER || is_document(path)) {
            continue;
        }
        length = first ? length : strlen(path);
        first = first ? first : path;
        while (length > 0 && (first[length - 1] != '/' || strncmp(first, path, length) != 0)) {
            length--;
        }
    }
    // A folder of sources is part of the project, even when it is the only part.
    char *root = arena_strndup(arena, first ? first : "", length);
    char *sources = text_starts_with(root, "src/") ? root : strstr(root, "/src/");
    if (sources) {
        sources[sources != root] = '\0';
    }
    return root;
}
