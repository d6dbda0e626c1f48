// Sorts the contents of a class folder or a bulk download by student.
#include "base/file.h"
#include "base/text.h"
#include "grader/intake/archive.h"
#include "grader/intake/handin.h"
#include "grader/intake/names.h"
#include "grader/support/scratch.h"
#include "grader/support/units.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

// Files with a platform's id join their student's other files. Any other is a handin by itself.
static Handin *handin_for(Intake *intake, const HandinName *name, const char *origin)
{
    // Any name with two numbers in it looks like Canvas's, so there the name must agree too.
    const char *owner = text_equal(name->platform, "canvas") ? name->student : "";
    const char *key = name->platform
                          ? arena_printf(intake->arena, "%s:%s:%s", name->platform, name->id, owner)
                          : origin;
    Handin *handin = map_get(&intake->by_key, key);
    if (!handin) {
        handin = NEW(intake->arena, Handin);
        *handin = (Handin){name->student, name->platform, name->id, .origin = origin};
        map_put(intake->arena, &intake->by_key, key, handin);
        vec_push(intake->arena, &intake->handins, handin);
    }
    handin->is_marked_late |= name->is_late;
    return handin;
}

// A loose file is more likely a roster or a README than a student, so it is only pointed out.
static bool is_a_handin(Intake *intake, const HandinName *name, const char *file, bool is_folder,
                        const char *origin)
{
    if (*file == '.' || is_litter(file) || name->is_ignored) {
        return false;
    }
    if (!is_folder && !name->platform && !archive_suffix_length(file)) {
        vec_push(
            intake->arena, &intake->warnings,
            arena_printf(intake->arena, "skipped %s, which is not a folder or an archive", origin));
        return false;
    }
    return true;
}

static void add_host_path(Intake *intake, const HandinName *name, const char *path)
{
    Handin *handin = handin_for(intake, name, path);
    vec_push(intake->arena, &handin->pieces, (Piece){name->file, .host_path = path});
}

const char *intake_add_submission(Intake *intake, const char *path)
{
    if (!file_exists(path)) {
        return arena_printf(intake->arena, "%s: %s", path, strerror(errno));
    }
    char *trimmed = arena_strdup(intake->arena, path);
    for (size_t end = strlen(trimmed); end > 1 && trimmed[end - 1] == '/';) {
        trimmed[--end] = '\0';
    }
    const char *file = path_name(trimmed);
    if (text_equal(file, ".") || text_equal(file, "..")) {
        file = path_name(path_resolve(intake->arena, trimmed));
    }
    HandinName name = parse_handin_name(intake->arena, file, is_folder(path));
    add_host_path(intake, &name, trimmed);
    return NULL;
}

static const char *add_class_folder(Intake *intake, const char *folder)
{
    StringVec files = {0};
    int error = folder_list(intake->arena, folder, &files);
    for (size_t i = 0; i < files.count; i++) {
        const char *path = path_join(intake->arena, folder, files.items[i]);
        HandinName name = parse_handin_name(intake->arena, files.items[i], is_folder(path));
        bool is_ours =
            is_same_file(path, intake->assignment->folder) || is_same_file(path, intake->database);
        if (!is_ours && is_a_handin(intake, &name, files.items[i], is_folder(path), path)) {
            add_host_path(intake, &name, path);
        }
    }
    return error ? arena_printf(intake->arena, "%s: %s", folder, strerror(error)) : NULL;
}

static const char *without_dot_slash(const char *path)
{
    while (text_starts_with(path, "./")) {
        path += 2;
    }
    return text_equal(path, ".") ? "" : path;
}

// The length of the folder that a download wraps all its students in, or 0. A folder that holds
// source files is not such a wrapper, but the only student, unless it also holds a platform's
// files.
static size_t wrapper_length(Arena *arena, const char *download)
{
    Archive archive = archive_from_path(arena, download);
    const char *wrapper = NULL;
    size_t students = 0;
    size_t loose_files = 0;
    bool is_from_platform = false;
    for (ArchiveEntry entry; archive_next(&archive, &entry);) {
        const char *path = without_dot_slash(entry.path);
        size_t length = strcspn(path, "/");
        if (is_litter(path) || entry.kind == FILE_FOLDER) {
            continue;
        }
        wrapper = wrapper ? wrapper : arena_strndup(arena, path, length + 1);
        if (!path[length] || !text_starts_with(path, wrapper) ||
            parse_handin_name(arena, wrapper, true).platform) {
            students = 0;
            break;
        }
        const char *inner = path + length + 1;
        const char *top = arena_strndup(arena, inner, strcspn(inner, "/"));
        bool is_folder = strchr(inner, '/') != NULL;
        bool has_id = parse_handin_name(arena, top, is_folder).platform != NULL;
        bool is_student = is_folder || archive_suffix_length(inner) || has_id;
        is_from_platform |= has_id;
        students += is_student;
        loose_files += !is_student && !is_document(inner);
    }
    archive_close(&archive);
    return wrapper && students > 0 && (is_from_platform || loose_files == 0) ? strlen(wrapper) : 0;
}

// A bulk download mixes its students' entries, so each is copied to a spool, to be read in turn.
static int spool_entry(Intake *intake, Archive *archive, const ArchiveEntry *entry, Handin *handin,
                       const char *name)
{
    int64_t limit = intake->assignment->submission_limit;
    Arena *scratch = arena_new();
    Buffer bytes = buffer_new(scratch);
    buffer_puts(&bytes, entry->link_target ? entry->link_target : "");
    if (entry->hard_link_target) {
        handin->refusal = arena_printf(intake->arena, "%s is a hard link", name);
    } else if (entry->declared_size > limit - handin->size ||
               !archive_read_entry(archive, limit - handin->size, &bytes)) {
        handin->refusal =
            archive->problem
                ? arena_printf(intake->arena, "%s cannot be unpacked: %s", name, archive->problem)
                : arena_printf(intake->arena, "it holds more than %s",
                               format_size(intake->arena, limit));
        archive->problem = NULL; // if the whole download is damaged, the next entry shows it
    }
    Piece piece = {
        name,           NULL, entry->kind, lseek(intake->spool, 0, SEEK_END), (int64_t)bytes.length,
        entry->modified};
    int error = handin->refusal ? 0 : descriptor_write(intake->spool, bytes.data, bytes.length);
    handin->size += piece.size;
    vec_push(intake->arena, &handin->pieces, piece);
    arena_free(scratch);
    return error;
}

static int add_entry(Intake *intake, Archive *archive, const ArchiveEntry *entry,
                     const char *download, const char *path)
{
    Arena *arena = intake->arena;
    size_t length = strcspn(path, "/\\");
    const char *top = arena_strndup(arena, path, length);
    const char *origin = arena_printf(arena, "%s: %s", download, top);
    if (!*top || text_equal(top, "..")) {
        vec_push(arena, &intake->warnings,
                 arena_printf(arena, "skipped %s in %s, which points outside it", path, download));
        return 0;
    }
    bool is_folder = path[length] || entry->kind == FILE_FOLDER;
    HandinName name = parse_handin_name(arena, top, is_folder);
    if (!is_a_handin(intake, &name, top, is_folder, origin)) {
        return 0;
    }
    Handin *handin = handin_for(intake, &name, origin);
    const char *inner = path[length] ? arena_strdup(arena, path + length + 1) : name.file;
    return handin->refusal || !*inner || is_litter(inner)
               ? 0
               : spool_entry(intake, archive, entry, handin, inner);
}

static const char *add_download(Intake *intake, const char *download)
{
    intake->spool = intake->spool < 0 ? scratch_file() : intake->spool;
    int error = intake->spool < 0 ? errno : 0;
    size_t skipped = wrapper_length(intake->arena, download);
    Archive archive = archive_from_path(intake->arena, download);
    for (ArchiveEntry entry; !error && archive_next(&archive, &entry);) {
        const char *path = without_dot_slash(entry.path);
        if (strlen(path) > skipped && !is_litter(path)) {
            error = add_entry(intake, &archive, &entry, download, path + skipped);
        }
    }
    archive_close(&archive);
    if (error) {
        return arena_printf(intake->arena, "cannot write a temporary file: %s", strerror(error));
    }
    return archive.problem ? arena_printf(intake->arena, "%s cannot be read as an archive: %s",
                                          download, archive.problem)
                           : NULL;
}

// Canvas gives an id one name. Where two names share the number, as ada_1_2_final.zip and
// bob_1_2_final.zip do, it is no id.
static void drop_false_ids(Intake *intake)
{
    Map by_id = {0};
    for (size_t i = 0; i < intake->handins.count; i++) {
        Handin *handin = intake->handins.items[i];
        if (text_equal(handin->platform, "canvas")) {
            Handin *other = map_get(&by_id, handin->platform_id);
            map_put(intake->arena, &by_id, handin->platform_id, handin);
            if (other) {
                other->platform = other->platform_id = handin->platform = handin->platform_id =
                    NULL;
            }
        }
    }
}

// Two people can have one name; their platform's ids tell them apart.
static void tell_namesakes_apart(Intake *intake)
{
    Map first_with_name = {0};
    VEC(Handin *) namesakes = {0};
    for (size_t i = 0; i < intake->handins.count; i++) {
        Handin *handin = intake->handins.items[i];
        Handin *other = map_get(&first_with_name, handin->name);
        if (other && other->platform && handin->platform) {
            vec_push(intake->arena, &namesakes, other);
            vec_push(intake->arena, &namesakes, handin);
        }
        map_put(intake->arena, &first_with_name, handin->name, handin);
    }
    for (size_t i = 0; i < namesakes.count; i++) {
        Handin *handin = namesakes.items[i];
        const char *suffix = arena_printf(intake->arena, " (%s)", handin->platform_id);
        if (!text_ends_with(handin->name, suffix)) {
            handin->name = arena_printf(intake->arena, "%s%s", handin->name, suffix);
        }
    }
}

const char *intake_add_class(Intake *intake, const char *path)
{
    if (!file_exists(path)) {
        return arena_printf(intake->arena, "%s: %s", path, strerror(errno));
    }
    size_t before = intake->handins.count;
    const char *problem =
        is_folder(path) ? add_class_folder(intake, path) : add_download(intake, path);
    if (!problem && intake->handins.count == before) {
        return arena_printf(intake->arena, "%s holds no folder or archive of a student", path);
    }
    return problem;
}

void intake_settle_names(Intake *intake)
{
    drop_false_ids(intake);
    tell_namesakes_apart(intake);
}

void intake_close(Intake *intake)
{
    if (intake->spool >= 0) {
        close(intake->spool);
    }
}
