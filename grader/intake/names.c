// The naming conventions of Moodle, Canvas, archives and desktop litter.
#include "grader/intake/names.h"

#include "base/buffer.h"
#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"

#include <ctype.h>
#include <fnmatch.h>
#include <limits.h>
#include <string.h>

static const char digits[] = "0123456789";

static const char *readable(Arena *arena, const char *name, size_t length)
{
    Text text = text_decode(arena, name, length);
    char *clean = text.status == TEXT_OK ? text_sanitise(arena, text.data, text.length)
                                         : text_sanitise(arena, name, length);
    for (char *at = clean; (at = strpbrk(at, "\n\t"));) {
        *at = ' ';
    }
    return clean;
}

// Full Name_ID_assignsubmission_file[_[FILE]]
static bool parse_moodle(Arena *arena, const char *name, HandinName *parsed)
{
    const char *marker = strstr(name, "_assignsubmission_");
    const char *id = marker;
    while (id && id > name && isdigit((unsigned char)id[-1])) {
        id--;
    }
    if (id == marker || id < name + 2 || id[-1] != '_') {
        return false;
    }
    const char *plugin = marker + strlen("_assignsubmission_");
    const char *file = plugin + strcspn(plugin, "_");
    *parsed = (HandinName){.student = readable(arena, name, (size_t)(id - 1 - name)),
                           .platform = "moodle",
                           .id = arena_strndup(arena, id, (size_t)(marker - id)),
                           .file = file + (*file == '_'),
                           .is_ignored = !text_starts_with(plugin, "file")};
    if (text_equal(parsed->student, "Participant")) {
        parsed->student = arena_printf(arena, "Participant %s", parsed->id);
    }
    return true;
}

// Gives what follows "DIGITS_", or NULL.
static const char *skip_number(const char *text)
{
    size_t length = strspn(text, digits);
    return length > 0 && text[length] == '_' && text[length + 1] ? text + length + 1 : NULL;
}

// [LATE_]anon_ID_[ATTACHMENT_]FILE
static bool parse_anonymous_canvas(Arena *arena, const char *name, HandinName *parsed)
{
    bool is_late = text_starts_with(name, "LATE_");
    const char *start = name + (is_late ? strlen("LATE_") : 0);
    const char *end =
        text_starts_with(start, "anon_") ? strchr(start + strlen("anon_"), '_') : NULL;
    if (!end || !end[1]) {
        return false;
    }
    const char *student = readable(arena, start, (size_t)(end - start));
    const char *file = skip_number(end + 1);
    *parsed = (HandinName){student, "canvas", student + strlen("anon_"), file ? file : end + 1,
                           .is_late = is_late};
    return true;
}

// Whether two numbers are better read as a date, as in ada_2026_03_01.zip, than as Canvas's ids.
static bool starts_with_date(const char *text)
{
    static const char *const patterns[] = {
        "20[0-9][0-9]_?([0-3])[0-9]_*", "?([0-3])[0-9]_?([0-3])[0-9]_20[0-9][0-9][!0-9]*",
        "20[0-9][0-9][01][0-9][0-3][0-9]_[0-2][0-9][0-5][0-9]?([0-5][0-9])_*",
        "?(+([0-9])_)0*", // no id starts with a zero
    };
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (fnmatch(patterns[i], text, FNM_EXTMATCH) == 0) {
            return true;
        }
    }
    return false;
}

// NAME[_LATE]_USER_ATTACHMENT_FILE
static bool parse_canvas(Arena *arena, const char *name, HandinName *parsed)
{
    for (const char *at = name + 1; *name && (at = strchr(at, '_')); at++) {
        const char *attachment = skip_number(at + 1);
        const char *file = attachment ? skip_number(attachment) : NULL;
        if (file && starts_with_date(at + 1)) {
            return false;
        }
        if (file) {
            size_t length = (size_t)(at - name);
            bool is_late =
                length > strlen("_LATE") && text_starts_with(at - strlen("_LATE"), "_LATE");
            *parsed = (HandinName){readable(arena, name, length - (is_late ? strlen("_LATE") : 0)),
                                   "canvas", arena_strndup(arena, at + 1, strspn(at + 1, digits)),
                                   file, .is_late = is_late};
            return true;
        }
    }
    return false;
}

HandinName parse_handin_name(Arena *arena, const char *name, bool is_folder)
{
    HandinName parsed;
    if (parse_moodle(arena, name, &parsed) ||
        (!is_folder &&
         (parse_anonymous_canvas(arena, name, &parsed) || parse_canvas(arena, name, &parsed)))) {
        return parsed;
    }
    size_t suffix = is_folder ? 0 : MAX(archive_suffix_length(name), strlen(path_extension(name)));
    return (HandinName){.student = readable(arena, name, strlen(name) - suffix),
                        .file = is_folder ? "" : name};
}

const char *without_canvas_copy_number(Arena *arena, const char *file)
{
    const char *extension = file + strlen(file) - strlen(path_extension(file));
    const char *number = extension;
    while (number > file && isdigit((unsigned char)number[-1])) {
        number--;
    }
    if (extension - number < 1 || extension - number > 2 || *number == '0' || number < file + 2 ||
        number[-1] != '-') {
        return NULL;
    }
    return arena_printf(arena, "%.*s%s", (int)(number - 1 - file), file, extension);
}

size_t archive_suffix_length(const char *path)
{
    static const char *const suffixes[] = {".zip",     ".tar",  ".tar.gz", ".tgz",
                                           ".tar.bz2", ".tbz2", ".tar.xz", ".txz",
                                           ".tar.zst", ".7z",   ".rar"};
    size_t length = strlen(path_name(path));
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        size_t suffix = strlen(suffixes[i]);
        if (length > suffix && strcasecmp(path_name(path) + length - suffix, suffixes[i]) == 0) {
            return suffix;
        }
    }
    return 0;
}

bool is_litter(const char *path)
{
    static const char *const patterns[] = {
        "__MACOSX", "._*",   ".DS_Store", "Thumbs.db", "desktop.ini", ".git",        ".hg",
        ".svn",     ".idea", ".vs",       ".venv",     "venv",        "__pycache__", ".#*",
    };
    while (*path) {
        char part[NAME_MAX + 1] = "";
        size_t length = strcspn(path, "/");
        memcpy(part, path, MIN(length, NAME_MAX));
        for (size_t i = 0; i < COUNT_OF(patterns); i++) {
            if (fnmatch(patterns[i], part, 0) == 0) {
                return true;
            }
        }
        path += length + (path[length] == '/');
    }
    return false;
}

const char *safe_path(Arena *arena, const char *path)
{
    if (*path == '/' || *path == '\\' || (*path && path[1] == ':' && strchr("/\\", path[2]))) {
        return NULL;
    }
    Buffer clean = buffer_new(arena);
    while (*path) {
        size_t length = strcspn(path, "/\\");
        if (length == 2 && text_starts_with(path, "..")) {
            return NULL;
        }
        if (length > 1 || (length == 1 && *path != '.')) {
            buffer_puts(&clean, clean.length ? "/" : "");
            buffer_append(&clean, path, length);
        }
        path += length + (path[length] != '\0');
    }
    return clean.data;
}

bool is_document(const char *path)
{
    static const char *const patterns[] = {"README*", "*.pdf", "*.doc",  "*.docx", "*.odt", "*.rtf",
                                           "*.md",    "*.txt", "*.html", "*.csv",  "*.png", "*.jpg",
                                           "*.jpeg",  "*.xls", "*.xlsx", "*.ods",  "*.pptx"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (fnmatch(patterns[i], path_name(path), FNM_CASEFOLD) == 0) {
            return true;
        }
    }
    return false;
}
