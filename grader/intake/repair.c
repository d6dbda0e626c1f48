// Repairs to a submission.
#include "grader/intake/repair.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/intake/root.h"

#include <fnmatch.h>
#include <string.h>

enum {
    NAMES_IN_A_NOTE = 5
};

static const char byte_order_mark[] = "\xEF\xBB\xBF";

typedef struct {
    StringVec compiled, made_runnable, line_endings, recoded, replaced;
} Repairs;

static bool name_matches(const File *file, const char *const *patterns)
{
    while (*patterns && fnmatch(*patterns, path_name(file->path), FNM_CASEFOLD) != 0) {
        patterns++;
    }
    return *patterns != NULL;
}

static bool starts_with_bytes(const File *file, const char *bytes)
{
    return file->size >= strlen(bytes) && memcmp(file->data, bytes, strlen(bytes)) == 0;
}

// ELF, Mach-O, a Java class or universal binary, a static library, or a Windows program.
static bool is_compiled(const File *file)
{
    static const char *const magic[] = {"\177ELF", "\xCF\xFA\xED\xFE", "\xCE\xFA\xED\xFE",
                                        "\xCA\xFE\xBA\xBE", "!<arch>\n"};
    for (size_t i = 0; i < COUNT_OF(magic); i++) {
        if (starts_with_bytes(file, magic[i])) {
            return true;
        }
    }
    // CMake's cache names the paths of the student's own machine.
    return (starts_with_bytes(file, "MZ") && memchr(file->data, 0, file->size)) ||
           name_matches(file, (const char *[]){"*.o", "*.obj", "*.pyc", "CMakeCache.txt", NULL});
}

static bool is_script(const File *file)
{
    return starts_with_bytes(file, "#!") || starts_with_bytes(file, "\xEF\xBB\xBF#!") ||
           name_matches(file, (const char *[]){"*.sh", NULL});
}

static bool mend_line_endings(Arena *arena, File *file)
{
    size_t start = starts_with_bytes(file, byte_order_mark) ? strlen(byte_order_mark) : 0;
    if (memchr(file->data, 0, file->size) || (!start && !strstr(file->data, "\r\n"))) {
        return false;
    }
    Buffer text = buffer_new(arena);
    for (size_t i = start; i < file->size; i++) {
        if (file->data[i] != '\r' || file->data[i + 1] != '\n') {
            buffer_putc(&text, file->data[i]);
        }
    }
    file->data = text.data;
    file->size = text.length;
    return true;
}

static void mend(Arena *arena, File *file, Repairs *repairs)
{
    static const char *const recipes[] = {"makefile", "GNUmakefile", "*.mk", "*.l", "*.y", NULL};
    if (file->kind == FILE_PLAIN && (is_script(file) || starts_with_bytes(file, "\177ELF"))) {
        file->kind = FILE_EXECUTABLE;
        vec_push(arena, &repairs->made_runnable, file->path);
    }
    if ((is_script(file) || name_matches(file, recipes)) && mend_line_endings(arena, file)) {
        vec_push(arena, &repairs->line_endings, file->path);
    }
}

// javac reads the machine's own encoding, which is UTF-8 here, and refuses any other even in a
// comment. It refuses a byte-order mark too.
static void recode_java(Arena *arena, File *file, Repairs *repairs)
{
    if (!name_matches(file, (const char *[]){"*.java", NULL})) {
        return;
    }
    Text text = text_decode(arena, file->data, file->size);
    if (text.status == TEXT_OK &&
        (text.had_byte_order_mark || !text_equal(text.encoding, "UTF-8"))) {
        file->data = text.data;
        file->size = text.length;
        vec_push(arena, &repairs->recoded, file->path);
    }
}

static bool build_names_an_encoding(const Assignment *assignment, const FileVec *files)
{
    static const char *const recipes[] = {"*makefile", "*.mk", "*.sh", "pom.xml", "build.*", NULL};
    for (size_t i = 0; i < files->count; i++) {
        const File *file = &files->items[i];
        if (name_matches(file, recipes) && strcasestr(file->data, "encoding") &&
            !strcasestr(file->data, "utf")) {
            return true;
        }
    }
    return assignment->build && strstr(assignment->build, "-encoding") &&
           !strcasestr(assignment->build, "utf");
}

// Also true where one would have to be a folder for the other to exist.
static bool clashes(const File *own, const File *provided)
{
    size_t length = MIN(strlen(own->path), strlen(provided->path));
    return strncmp(own->path, provided->path, length) == 0 &&
           (own->path[length] == '/' ||
            (!own->path[length] && (!provided->path[length] ||
                                    (provided->path[length] == '/' && own->kind != FILE_FOLDER))));
}

static bool is_replaced(Arena *arena, const File *file, const FileVec *provided, Repairs *repairs)
{
    for (size_t i = 0; i < provided->count; i++) {
        const File *ours = &provided->items[i];
        if (clashes(file, ours)) {
            if (file->size != ours->size || memcmp(file->data, ours->data, ours->size) != 0) {
                vec_push(arena, &repairs->replaced, file->path);
            }
            return true;
        }
    }
    return false;
}

static void note(Buffer *notes, const char *what, const StringVec *paths)
{
    for (size_t i = 0; i < MIN(paths->count, NAMES_IN_A_NOTE); i++) {
        const char *path = paths->items[i];
        buffer_printf(notes, "%s%s", i == 0 ? what : ", ",
                      text_sanitise(notes->arena, path, strlen(path)));
    }
    if (paths->count > NAMES_IN_A_NOTE) {
        buffer_printf(notes, " and %zu more", paths->count - NAMES_IN_A_NOTE);
    }
    buffer_puts(notes, paths->count ? "\n" : "");
}

FileVec repair_submission(Arena *arena, const Assignment *assignment, FileVec files, Buffer *notes)
{
    const char *root = find_root(arena, &files, &assignment->landmarks);
    FileVec mended = {0};
    Repairs repairs = {0};
    bool keeps_encodings = build_names_an_encoding(assignment, &files) ||
                           build_names_an_encoding(assignment, &assignment->provided);
    for (size_t i = 0; i < files.count; i++) {
        File file = files.items[i];
        if (!text_starts_with(file.path, root)) {
            continue;
        }
        file.path += strlen(root);
        bool is_regular = file.kind <= FILE_EXECUTABLE;
        if (is_regular && assignment->build && is_compiled(&file)) {
            vec_push(arena, &repairs.compiled, file.path);
        } else if (!is_replaced(arena, &file, &assignment->provided, &repairs)) {
            if (is_regular) {
                mend(arena, &file, &repairs);
            }
            if (is_regular && !keeps_encodings) {
                recode_java(arena, &file, &repairs);
            }
            vec_push(arena, &mended, file);
        }
    }
    for (size_t i = 0; i < assignment->provided.count; i++) {
        vec_push(arena, &mended, assignment->provided.items[i]);
    }
    const char *choice = describe_choice_of_root(arena, &files, &assignment->landmarks);
    if (choice) {
        buffer_printf(notes, "%s\n", choice);
    }
    note(notes, "Removed compiled files, to build from the sources: ", &repairs.compiled);
    note(notes, "Restored the permission to run: ", &repairs.made_runnable);
    note(notes, "Changed Windows line endings (CRLF) to LF in: ", &repairs.line_endings);
    note(notes, "Changed the encoding to plain UTF-8 in: ", &repairs.recoded);
    note(notes, "Used the course's own version of: ", &repairs.replaced);
    return mended;
}

int file_newness(const File *file)
{
    static const char *const grammars[] = {"*.l",  "*.y",   "*.ll",   "*.yy",    "*.lex",
                                           "*.g4", "*.cup", "*.flex", "*.jflex", NULL};
    if (name_matches(file, grammars)) {
        return 1;
    }
    return file->kind == FILE_EXECUTABLE && !*path_extension(file->path) ? -1 : 0;
}
