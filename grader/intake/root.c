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

const char *find_marked_root(Arena *arena, const FileVec *files, const StringVec *landmarks)
{
    const char *best = NULL;
    size_t best_depth = SIZE_MAX;
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i].path;
        const char *rest = files->items[i].kind == FILE_FOLDER ? NULL : path;
        for (size_t depth = 0; rest && depth < best_depth; depth++) {
            if (is_landmark(rest, landmarks)) {
                best = arena_strndup(arena, path, (size_t)(rest - path));
                best_depth = depth;
            }
            rest = strchr(rest, '/');
            rest = rest ? rest + 1 : NULL;
        }
    }
    return best;
}

const char *find_root(Arena *arena, const FileVec *files, const StringVec *landmarks)
{
    const char *marked = find_marked_root(arena, files, landmarks);
    if (marked) {
        return marked;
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
