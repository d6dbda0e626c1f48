// Reads one student's files into memory, opening archives within archives. It refuses paths and
// links that lead outside, and stops reading as soon as a limit is passed.
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/intake/archive.h"
#include "grader/intake/handin.h"
#include "grader/intake/names.h"
#include "grader/intake/root.h"
#include "grader/support/units.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_FILES = 20000,
    MAX_LITTER_ENTRIES = 200000,
    MAX_PATH_BYTES = 1024,
    MAX_NESTING = 4,
    MAX_UPLOADS = 200,     // of single files to Canvas, where each is looked for in all the others
    LITTER_ALLOWANCE = 16, // times the size limit: litter is not kept, but it must be unpacked
};

typedef struct {
    Arena *arena;
    const Intake *intake;
    Submission submission;
    Map position; // of each path among the files
    int64_t room, litter_room;
    size_t litter_count;
} Collector;

PRINTF_LIKE(3, 4)
static void refuse(Collector *collector, Verdict verdict, const char *format, ...)
{
    if (!collector->submission.refusal) {
        va_list arguments;
        va_start(arguments, format);
        const char *reason = arena_vprintf(collector->arena, format, arguments);
        va_end(arguments);
        collector->submission.refusal = text_shorten(
            collector->arena, text_sanitise(collector->arena, reason, strlen(reason)), 300);
        collector->submission.verdict = verdict;
    }
}

static void refuse_size(Collector *collector)
{
    refuse(collector, VERDICT_BUILD_ERROR, "it holds more than %s",
           format_size(collector->arena, collector->intake->assignment->submission_limit));
}

static File *find_file(const Collector *collector, const char *path)
{
    const size_t *position = map_get(&collector->position, path);
    return position ? &collector->submission.files.items[*position] : NULL;
}

// With ".." allowed only at the start of a target, no chain of links can climb out either.
static bool link_escapes(const File *link)
{
    size_t depth = 0;
    for (const char *at = link->path; (at = strchr(at, '/')); at++) {
        depth++;
    }
    const char *target = link->data;
    for (; depth > 0 && (text_starts_with(target, "../") || text_equal(target, "..")); depth--) {
        target += MIN(strlen(target), strlen("../"));
    }
    return link->size == 0 || link->size >= MAX_PATH_BYTES || *target == '/' ||
           text_equal(target, "..") || text_starts_with(target, "../") || strstr(target, "/../") ||
           text_ends_with(target, "/..");
}

static bool has_overlong_name(const char *path)
{
    for (const char *part = path; *part; part += *part == '/') {
        size_t length = strcspn(part, "/");
        if (length > NAME_MAX) {
            return true;
        }
        part += length;
    }
    return strlen(path) > MAX_PATH_BYTES;
}

static void add_file(Collector *collector, const char *folder, File file, int64_t modified)
{
    const char *given = file.path;
    file.path = safe_path(collector->arena, given);
    if (!file.path) {
        refuse(collector, VERDICT_BUILD_ERROR, "the path %s leads outside the submission", given);
        return;
    }
    if (file.kind == FILE_LINK && link_escapes(&file)) {
        refuse(collector, VERDICT_BUILD_ERROR, "the link %s leads outside the submission, to %s",
               given, file.data);
    }
    if (!*file.path) {
        return;
    }
    file.path = path_join(collector->arena, folder, file.path);
    FileVec *files = &collector->submission.files;
    collector->room -= (int64_t)file.size;
    if (has_overlong_name(file.path)) {
        refuse(collector, VERDICT_BUILD_ERROR, "a path is too long: %s", file.path);
    } else if (collector->room < 0) {
        refuse_size(collector);
    } else if (files->count >= MAX_FILES) {
        refuse(collector, VERDICT_BUILD_ERROR, "it holds more than %d files", MAX_FILES);
    } else if (find_file(collector, file.path)) {
        *find_file(collector, file.path) = file; // as in tar, the later entry wins
    } else {
        map_put(collector->arena, &collector->position, file.path,
                arena_copy(collector->arena, &files->count, sizeof files->count));
        vec_push(collector->arena, files, file);
    }
    if (file.kind != FILE_FOLDER) {
        collector->submission.modified = MAX(collector->submission.modified, modified);
    }
}

static bool is_our_database(const Collector *collector, const char *path)
{
    size_t length = strlen(path) - (text_ends_with(path, "-journal") ? strlen("-journal") : 0);
    return is_same_file(arena_strndup(collector->arena, path, length), collector->intake->database);
}

static void add_from_host(Collector *collector, const char *path, const char *name, bool follow)
{
    Arena *arena = collector->arena;
    struct stat status;
    int error = (follow ? stat(path, &status) : lstat(path, &status)) == 0 ? 0 : errno;
    if (!error && S_ISDIR(status.st_mode)) {
        add_file(collector, "", (File){name, FILE_FOLDER, "", 0}, 0);
        StringVec names = {0};
        error = folder_list(arena, path, &names);
        for (size_t i = 0; i < names.count && !collector->submission.refusal; i++) {
            const char *inner = path_join(arena, path, names.items[i]);
            if (!is_litter(names.items[i]) && !is_our_database(collector, inner) &&
                !is_same_file(inner, collector->intake->assignment->folder)) {
                add_from_host(collector, inner, path_join(arena, name, names.items[i]), false);
            }
        }
    } else if (!error && S_ISLNK(status.st_mode)) {
        char target[PATH_MAX];
        size_t length = (size_t)MAX(readlink(path, target, sizeof target), 0);
        add_file(collector, "",
                 (File){name, FILE_LINK, arena_strndup(arena, target, length), length}, 0);
    } else if (!error && S_ISREG(status.st_mode)) {
        Buffer bytes = buffer_new(arena);
        error = file_read(&bytes, path, (size_t)collector->room);
        FileKind kind = status.st_mode & S_IXUSR ? FILE_EXECUTABLE : FILE_PLAIN;
        add_file(collector, "", (File){name, kind, bytes.data, bytes.length}, status.st_mtime);
    }
    if (error == EFBIG) {
        refuse_size(collector);
    } else if (error) {
        refuse(collector, VERDICT_GRADER_ERROR, "cannot read %s: %s", path, strerror(error));
    }
}

static void add_from_spool(Collector *collector, const Piece *piece)
{
    char *bytes = arena_alloc(collector->arena, (size_t)piece->size + 1);
    if (pread(collector->intake->spool, bytes, (size_t)piece->size, piece->offset) != piece->size) {
        refuse(collector, VERDICT_GRADER_ERROR, "cannot read a temporary file");
    }
    add_file(collector, "", (File){piece->name, piece->kind, bytes, (size_t)piece->size},
             piece->modified);
}

static void add_archive_entry(Collector *collector, Archive *archive, const ArchiveEntry *entry,
                              const char *folder)
{
    Arena *arena = collector->arena;
    const char *path = safe_path(arena, entry->path);
    if (path && is_litter(path)) {
        collector->litter_room -= MIN(MAX(entry->declared_size, 0), collector->litter_room + 1);
        if (collector->litter_room < 0 || ++collector->litter_count > MAX_LITTER_ENTRIES) {
            refuse_size(collector);
        }
        return;
    }
    Buffer bytes = buffer_new(arena);
    if (entry->hard_link_target) {
        const char *target = safe_path(arena, entry->hard_link_target);
        const File *original =
            target ? find_file(collector, path_join(arena, folder, target)) : NULL;
        if (!original) {
            refuse(collector, VERDICT_BUILD_ERROR,
                   "the link %s leads outside the submission, to %s", entry->path,
                   entry->hard_link_target);
            return;
        }
        buffer_append(&bytes, original->data, original->size);
    } else if (entry->kind == FILE_LINK) {
        buffer_puts(&bytes, entry->link_target);
    } else if (entry->declared_size > collector->room ||
               (!archive_read_entry(archive, collector->room, &bytes) && !archive->problem)) {
        refuse_size(collector);
    }
    collector->room -= (int64_t)strlen(entry->path); // or repeats of one entry would be free
    add_file(collector, folder, (File){entry->path, entry->kind, bytes.data, bytes.length}, 0);
}

// The archive's place is taken by a folder of its name.
static void open_archive(Collector *collector, size_t index)
{
    Arena *arena = collector->arena;
    File file = collector->submission.files.items[index];
    const char *folder =
        arena_strndup(arena, file.path, strlen(file.path) - archive_suffix_length(file.path));
    while (find_file(collector, folder) || *path_name(folder) == '.') {
        int parent = (int)(path_name(folder) - folder);
        folder = arena_printf(arena, "%.*s_%s", parent, folder, folder + parent);
    }
    collector->submission.files.items[index] = (File){folder, FILE_FOLDER, "", 0};
    map_put(arena, &collector->position, folder, map_get(&collector->position, file.path));
    map_put(arena, &collector->position, file.path, NULL);
    Archive archive = archive_from_memory(arena, file.data, file.size);
    for (ArchiveEntry entry; !collector->submission.refusal && archive_next(&archive, &entry);) {
        add_archive_entry(collector, &archive, &entry, folder);
    }
    archive_close(&archive);
    if (archive.problem) {
        refuse(collector, VERDICT_BUILD_ERROR, "%s cannot be unpacked: %s", file.path,
               archive.problem);
    }
}

// Once the project is in sight, any archive that is left is one of its own files.
static void open_archives(Collector *collector)
{
    FileVec *files = &collector->submission.files;
    const StringVec *landmarks = &collector->intake->assignment->landmarks;
    for (size_t depth = 0; !collector->submission.refusal &&
                           find_marked_roots(collector->arena, files, landmarks).count == 0;
         depth++) {
        size_t opened = 0;
        for (size_t i = 0, count = files->count; i < count && !collector->submission.refusal; i++) {
            if (files->items[i].kind > FILE_EXECUTABLE ||
                !archive_suffix_length(files->items[i].path)) {
                continue;
            }
            if (depth == MAX_NESTING) {
                refuse(collector, VERDICT_BUILD_ERROR, "its archives are nested more than %d deep",
                       MAX_NESTING);
                return;
            }
            open_archive(collector, i);
            opened++;
        }
        if (opened == 0) {
            return;
        }
    }
}

// A makefile may give only the stem, as in `lab-1.o`. In a program, `stack-1` is a subtraction.
static bool is_mentioned(const Collector *collector, const char *name)
{
    const FileVec *files = &collector->submission.files;
    for (size_t i = 0; i < files->count; i++) {
        const File *file = &files->items[i];
        size_t length =
            strlen(name) - (strcasestr(file->path, "makefile") ? strlen(path_extension(name)) : 0);
        if (!text_equal(file->path, name) && memmem(file->data, file->size, name, length)) {
            return true;
        }
    }
    return strstr(collector->intake->assignment->definition, name) != NULL;
}

// A name that the assignment or another file uses is the student's own, number and all.
static void undo_canvas_renaming(Collector *collector)
{
    FileVec *files = &collector->submission.files;
    for (size_t i = 0; files->count <= MAX_UPLOADS && i < files->count; i++) {
        File *file = &files->items[i];
        const char *original = without_canvas_copy_number(collector->arena, file->path);
        if (original && !find_file(collector, original) && !is_mentioned(collector, file->path)) {
            map_put(collector->arena, &collector->position, original,
                    map_get(&collector->position, file->path));
            map_put(collector->arena, &collector->position, file->path, NULL);
            file->path = original;
        }
    }
}

static void check_parents(Collector *collector)
{
    const FileVec *files = &collector->submission.files;
    for (size_t i = 0; i < files->count; i++) {
        char *path = arena_strdup(collector->arena, files->items[i].path);
        for (char *slash; (slash = strrchr(path, '/'));) {
            *slash = '\0';
            const File *parent = find_file(collector, path);
            if (parent && parent->kind != FILE_FOLDER) {
                refuse(collector, VERDICT_BUILD_ERROR, "the path %s goes through a link or a file",
                       files->items[i].path);
            }
        }
    }
}

static int compare_files(const void *left, const void *right)
{
    return strcmp(((const File *)left)->path, ((const File *)right)->path);
}

Submission intake_read(Arena *arena, const Intake *intake, const Handin *handin)
{
    int64_t limit = intake->assignment->submission_limit;
    Collector collector = {arena, intake, .room = limit, .litter_room = limit * LITTER_ALLOWANCE};
    if (handin->refusal) {
        refuse(&collector, VERDICT_BUILD_ERROR, "%s", handin->refusal);
    }
    for (size_t i = 0; i < handin->pieces.count && !collector.submission.refusal; i++) {
        const Piece *piece = &handin->pieces.items[i];
        if (piece->host_path) {
            add_from_host(&collector, piece->host_path, piece->name, true);
        } else {
            add_from_spool(&collector, piece);
        }
    }
    if (text_equal(handin->platform, "canvas")) {
        undo_canvas_renaming(&collector);
    }
    open_archives(&collector);
    check_parents(&collector);
    Submission submission = collector.submission;
    submission.files.count = submission.refusal ? 0 : submission.files.count;
    vec_sort(&submission.files, compare_files);
    return submission;
}

// `rev-list` is plumbing: it runs no hook, pager or filter that the clone's own settings name.
bool handin_commit_time(Arena *arena, const Handin *handin, int64_t *seconds)
{
    const char *folder = handin->pieces.count == 1 ? handin->pieces.items[0].host_path : NULL;
    const char *repository = folder ? path_join(arena, folder, ".git") : NULL;
    if (!repository || !is_folder(repository)) {
        return false;
    }
    Buffer output = buffer_new(arena);
    const char *command[] = {"env",
                             "GIT_ALLOW_PROTOCOL=none",
                             "timeout",
                             "20",
                             "git",
                             "--git-dir",
                             repository,
                             "rev-list",
                             "--max-count=1",
                             "--timestamp",
                             "HEAD",
                             "--",
                             NULL};
    if (!process_succeeded(process_run(command, &output))) {
        return false;
    }
    return text_to_integer(arena_strndup(arena, output.data, strcspn(output.data, " ")), 1,
                           INT64_C(1) << 40, seconds);
}
