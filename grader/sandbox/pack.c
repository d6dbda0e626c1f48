// Writing packs, for both the grader and the warden.
#include "grader/sandbox/pack.h"

#include "base/file.h"

#include <string.h>

// Any time in the past will do, but a fixed one makes builds repeatable.
static const int64_t source_time = 1600000000;

int pack_write_header(int pack, PackHeader header, const char *path)
{
    header.path_length = (uint32_t)strlen(path);
    int error = descriptor_write(pack, &header, sizeof header);
    return error ? error : descriptor_write(pack, path, header.path_length);
}

int pack_write_file(int pack, const File *file, int newness)
{
    PackHeader header = {.kind = file->kind,
                         .size = (int64_t)file->size,
                         .modified_seconds = source_time + 60 * newness};
    int error = pack_write_header(pack, header, file->path);
    return error ? error : descriptor_write(pack, file->data, file->size);
}
