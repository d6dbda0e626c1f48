// Builds a submission in a box, and keeps the built tree as a pack in a nameless temporary file.
#include "base/file.h"
#include "grader/checks/check.h"
#include "grader/intake/repair.h"
#include "grader/support/scratch.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    PAGE_BYTES = 4096
};

static Outcome cannot_store(Arena *arena, int error)
{
    return outcome_new(arena, VERDICT_GRADER_ERROR,
                       arena_printf(arena, "cannot write a temporary file: %s", strerror(error)));
}

// In a box each file takes whole pages, so a tree of small files needs more room than its pack.
static int64_t room_for(int pack)
{
    int64_t room = 0;
    PackHeader header;
    for (off_t at = 0; pread(pack, &header, sizeof header, at) == sizeof header;) {
        room += header.size + PAGE_BYTES;
        at += (off_t)sizeof header + header.path_length + header.size;
    }
    return room;
}

static int pack_sources(const FileVec *files, Built *built)
{
    built->pack = scratch_file();
    int error = built->pack < 0 ? errno : 0;
    for (size_t i = 0; !error && i < files->count; i++) {
        error = pack_write_file(built->pack, &files->items[i], file_newness(&files->items[i]));
    }
    built->size = room_for(built->pack);
    return error;
}

static Outcome judge_build(Arena *arena, const Execution *build, const Limits *limits)
{
    Verdict ignored;
    const char *reason = describe_stop(arena, build->ending, limits, &ignored);
    if (!reason && build->ending.status != 0) {
        reason = arena_printf(arena, "failed with exit status %d", build->ending.status);
    }
    Outcome outcome = reason ? outcome_new(arena, VERDICT_BUILD_ERROR,
                                           arena_printf(arena, "the build %s", reason))
                             : outcome_new(arena, VERDICT_PASS, "");
    outcome.output = build->output;
    outcome.cpu = build->ending.cpu;
    outcome.memory = build->ending.memory;
    outcome.ran_out_of_wall_time = build->ending.kind == END_WALL;
    // How the shell, make, a C compiler, a linker and Python say that something is not installed.
    static const char *const signs[] = {"not found", "No such file", "cannot find -l",
                                        "No module named"};
    for (size_t i = 0; reason && i < COUNT_OF(signs); i++) {
        outcome.depends_on_machine |=
            memmem(build->output.data, build->output.length, signs[i], strlen(signs[i])) != NULL;
    }
    return outcome;
}

static Outcome run_build(Arena *arena, const Tools *tools, const Assignment *assignment,
                         Built *built)
{
    const Limits *limits = &assignment->build_limits;
    int64_t room = built->size + limits->disk;
    Box box = box_open(arena, &tools->sandbox, room);
    box_unpack(&box, "work", built->pack);
    Execution build = box_run_shell(&box, arena_printf(arena, "exec 2>&1; %s", assignment->build),
                                    (BoxCommand){.limits = *limits});
    buffer_append(&build.output, build.errors.data, build.errors.length);
    built_close(built);
    int error = 0;
    if (execution_succeeded(&build)) {
        built->pack = scratch_file();
        error = built->pack < 0 ? errno : 0;
        if (!error && box_pack(&box, "work", room, built->pack) == FETCH_TOO_LARGE) {
            build.ending.kind = END_DISK;
        }
        built->size = room_for(built->pack);
    }
    box_close(&box);
    return error         ? cannot_store(arena, error)
           : box.failure ? outcome_new(arena, VERDICT_GRADER_ERROR, box.failure)
                         : judge_build(arena, &build, limits);
}

Outcome submission_build(Arena *arena, const Tools *tools, const Assignment *assignment,
                         FileVec files, Built *built)
{
    Buffer notes = buffer_new(arena);
    files = repair_submission(arena, assignment, files, &notes);
    int error = pack_sources(&files, built);
    Outcome outcome = error               ? cannot_store(arena, error)
                      : assignment->build ? run_build(arena, tools, assignment, built)
                                          : outcome_new(arena, VERDICT_PASS, "");
    outcome.detail = notes.data;
    return outcome;
}

void built_close(Built *built)
{
    if (built->pack >= 0) {
        close(built->pack);
    }
    built->pack = -1;
}
