// Archives, by libarchive. Entries have one fixed time and owner, so equal input gives equal bytes.
#include "grader/package/bundle.h"

#include "base/file.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>
#include <unistd.h>

enum {
    ENTRY_TIME = 946684800, // the year 2000: zip has no times before 1980
    MAX_FILE_BYTES = 256 << 20,
};

static void check(Bundle *bundle, la_ssize_t result)
{
    if (result < ARCHIVE_WARN && !bundle->problem) {
        bundle->problem = arena_printf(bundle->arena, "cannot write an archive: %s",
                                       archive_error_string(bundle->handle));
    }
}

static la_ssize_t take_bytes(struct archive *handle, void *bytes, const void *more, size_t length)
{
    (void)handle;
    buffer_append(bytes, more, length);
    return (la_ssize_t)length;
}

Bundle *bundle_open(Arena *arena, BundleFormat format)
{
    Bundle *bundle = NEW(arena, Bundle);
    struct archive *handle = archive_write_new();
    *bundle = (Bundle){.arena = arena, .handle = handle, .bytes = buffer_new(arena)};
    if (format == BUNDLE_ZIP) {
        check(bundle, archive_write_set_format_zip(handle));
        check(bundle, archive_write_set_options(handle, "compression-level=1"));
    } else {
        check(bundle, archive_write_set_format_gnutar(handle));
    }
    if (format == BUNDLE_TAR_GZ) {
        check(bundle, archive_write_add_filter_gzip(handle));
        check(bundle, archive_write_set_options(handle, "compression-level=2,!timestamp"));
    }
    check(bundle, archive_write_set_bytes_in_last_block(handle, 1));
    check(bundle, archive_write_open(handle, &bundle->bytes, NULL, take_bytes, NULL));
    return bundle;
}

void bundle_close(Bundle *bundle)
{
    check(bundle, archive_write_close(bundle->handle));
    archive_write_free(bundle->handle);
}

// For a link, `bytes` is its target.
static void add_entry(Bundle *bundle, const char *name, mode_t mode, const char *bytes, size_t size)
{
    if (bundle->problem || map_get(&bundle->names, name)) {
        return;
    }
    map_put(bundle->arena, &bundle->names, name, bundle);
    if (strchr(name, '/')) {
        bundle_add_folder(bundle, path_folder(bundle->arena, name), MODE_OPEN);
    }
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, mode);
    archive_entry_set_mtime(entry, ENTRY_TIME, 0);
    archive_entry_set_size(entry, (la_int64_t)size);
    archive_entry_set_symlink(entry, S_ISLNK(mode) ? bytes : NULL);
    check(bundle, archive_write_header(bundle->handle, entry));
    if (size > 0) {
        check(bundle, archive_write_data(bundle->handle, bytes, size));
    }
    archive_entry_free(entry);
}

void bundle_add(Bundle *bundle, const char *name, int mode, const char *bytes, size_t size)
{
    add_entry(bundle, name, S_IFREG | mode, bytes, size);
}

void bundle_add_script(Bundle *bundle, const char *name, const char *text)
{
    bundle_add(bundle, name, MODE_OPEN, text, strlen(text));
}

void bundle_add_copy(Bundle *bundle, const char *name, const char *path)
{
    if (bundle->problem || map_get(&bundle->names, name)) {
        return;
    }
    Arena *scratch = arena_new();
    Buffer bytes = buffer_new(scratch);
    int error = file_read(&bytes, path, MAX_FILE_BYTES);
    if (error) {
        bundle->problem = arena_printf(bundle->arena, "cannot read %s: %s", path, strerror(error));
    }
    bundle_add(bundle, name, access(path, X_OK) == 0 ? MODE_OPEN : MODE_FILE, bytes.data,
               bytes.length);
    arena_free(scratch);
}

void bundle_add_folder(Bundle *bundle, const char *name, int mode)
{
    add_entry(bundle, name, S_IFDIR | mode, NULL, 0);
}

void bundle_add_link(Bundle *bundle, const char *name, const char *target)
{
    add_entry(bundle, name, S_IFLNK | MODE_OPEN, target, 0);
}
