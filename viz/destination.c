// A folder keeps a list of the files that c3p-viz wrote in it, each with a hash of its bytes, so
// that a later run can tell its own stale files from the lecturer's.
#include "viz/destination.h"

#include "base/file.h"
#include "base/flags.h"
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char list_name[] = ".c3p-viz-files";

enum {
    LONGEST_FILE_NAME = 50, // characters, of up to four bytes
    LARGEST_FILE = 1 << 30,
    HASH_DIGITS = 16,
};

const char *safe_file_name(Arena *arena, const char *name)
{
    char *safe = arena_strdup(
        arena, text_shorten(arena, text_sanitise(arena, name, strlen(name)), LONGEST_FILE_NAME));
    for (char *at = safe; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte < 0x80 && !isalnum(byte) && (at == safe || !strchr("-.", byte))) {
            *at = '_';
        }
    }
    return text_equal(safe, name) ? safe
                                  : arena_printf(arena, "%s-%06" PRIx64, safe,
                                                 hash_bytes(name, strlen(name)) & 0xFFFFFF);
}

static void fail(Destination *destination, const char *path, const char *reason)
{
    usage_error("c3p-viz", "cannot write %s: %s", path, reason);
    destination->has_failed = true;
}

bool destination_open(Destination *destination)
{
    const Request *request = destination->request;
    if (request->output) {
        const char *folder = request->is_one_output
                                 ? path_folder(destination->arena, request->output)
                                 : request->output;
        int error = file_exists(folder) && !is_folder(folder) ? ENOTDIR : folder_create(folder);
        if (error) {
            fail(destination, request->output, strerror(error));
        }
    }
    return !destination->has_failed;
}

static bool is_an_input(const Destination *destination, const char *path)
{
    for (size_t i = 0; i < destination->inputs->count; i++) {
        if (is_same_file(path, destination->inputs->items[i])) {
            return true;
        }
    }
    return false;
}

static const char *list_entry(Arena *arena, const char *name, Buffer bytes)
{
    return arena_printf(arena, "%016" PRIx64 " %s", hash_bytes(bytes.data, bytes.length), name);
}

void destination_write(Destination *destination, const char *name, Buffer bytes)
{
    Arena *arena = destination->arena;
    const Request *request = destination->request;
    if (destination->has_failed) {
        return;
    }
    if (!bytes.data) {
        fail(destination, name, "Graphviz failed on it; is the Debian package graphviz installed?");
        return;
    }
    if (!request->output) {
        fwrite(bytes.data, 1, bytes.length, stdout);
        return;
    }
    const char *path =
        request->is_one_output ? request->output : path_join(arena, request->output, name);
    if (is_an_input(destination, path)) {
        print_note("%s is an input, so it is left as it is", path);
        return;
    }
    int error = folder_create(path_folder(arena, path));
    error = error ? error : file_write(path, bytes.data, bytes.length);
    if (error) {
        fail(destination, path, strerror(error));
        return;
    }
    vec_push(arena, &destination->written, list_entry(arena, name, bytes));
    map_put(arena, &destination->is_written, name, name);
}

static bool was_asked_for(const Request *request, const char *name)
{
    bool has_stage = false;
    for (size_t i = 0; i < request->stages.count; i++) {
        const char *stage = request->stages.items[i]->name;
        has_stage |= text_starts_with(name, stage) && strcspn(name, "./") == strlen(stage);
    }
    bool has_format = false;
    for (Format format = 0; *path_extension(name) && format < FORMAT_COUNT; format++) {
        has_format |=
            request->formats[format] && text_equal(path_extension(name) + 1, format_names[format]);
    }
    // With --function, the other functions' pictures are not stale.
    return has_stage && has_format && !strstr(name, "../") &&
           !(request->function && strchr(name, '/'));
}

static void remove_if_unchanged(const Destination *destination, const char *entry, const char *name)
{
    Arena *scratch = arena_new();
    const char *folder = destination->request->output;
    const char *path = path_join(scratch, folder, name);
    Buffer bytes = buffer_new(scratch);
    if (file_read(&bytes, path, LARGEST_FILE) == 0 &&
        text_equal(entry, list_entry(scratch, name, bytes)) && !is_an_input(destination, path) &&
        unlink(path) == 0) {
        while (strchr(name, '/')) {
            name = path_folder(scratch, name);
            rmdir(path_join(scratch, folder, name)); // only if it is empty now
        }
    }
    arena_free(scratch);
}

void destination_close(Destination *destination)
{
    Arena *arena = destination->arena;
    if (destination->request->is_one_output) {
        return;
    }
    const char *path = path_join(arena, destination->request->output, list_name);
    Buffer earlier = buffer_new(arena);
    file_read(&earlier, path, LARGEST_FILE);
    for (char *rest = earlier.data, *entry; (entry = strsep(&rest, "\n"));) {
        const char *name = strlen(entry) > HASH_DIGITS ? entry + HASH_DIGITS + 1 : NULL;
        if (!name || map_get(&destination->is_written, name)) {
            continue;
        }
        if (!destination->has_failed && was_asked_for(destination->request, name)) {
            remove_if_unchanged(destination, entry, name);
        } else {
            vec_push(arena, &destination->written, entry);
        }
    }
    Buffer list = buffer_new(arena);
    for (size_t i = 0; i < destination->written.count; i++) {
        buffer_printf(&list, "%s\n", destination->written.items[i]);
    }
    file_write(path, list.data, list.length);
}
