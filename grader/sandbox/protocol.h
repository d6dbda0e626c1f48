// What the grader and the warden say to each other. The warden is the first process of every box.
// Each request gets one reply; bulk data travels in file descriptors that go with the request.
//
// Where it must make the box itself, it is started as `warden FOLDER READABLE_PATH...`.
#pragma once

#include "grader/sandbox/limits.h"

#include <linux/landlock.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    WARDEN_SOCKET = 3,
    MAX_REQUEST_TEXT = 32 << 10,
    MAX_REQUEST_FILES = 4,
    UNPRIVILEGED_ID = 65534,
    LAUNCHED_PROGRAM = 3, // where a launcher finds RUN_PROGRAM
};

// All that a box with namespaces can write to.
#define WRITABLE_FOLDERS "/box", "/tmp", "/dev/shm"

// What a box with a user of its own, and no namespaces, can write to besides its folder.
#define SHARED_FOLDERS "/tmp", "/var/tmp", "/dev/shm"

static inline long landlock_version(void)
{
    return syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
}

// Before version 3, it let any file be truncated.
static inline bool landlock_is_usable(void)
{
    return landlock_version() >= 3;
}

typedef enum {
    REQUEST_BEGIN,  // text: a seccomp program, or nothing. The reply names the box's root folder
    REQUEST_UNPACK, // text: a folder of the box. Files: a pack to read
    REQUEST_PACK,   // text: a folder of the box. Files: a pack to write
    REQUEST_READ,   // text: a file of the box. Files: where to copy it, up to limits.output
    REQUEST_EMPTY,  // removes every file that the box can write
    REQUEST_RUN,    // text: arguments, each ending in NUL. Files: as RunFile lists them
} RequestKind;

typedef enum {
    RUN_STDIN,
    RUN_STDOUT,
    RUN_STDERR,
    RUN_PROGRAM, // optional: what to execute, or to hand to a launcher: an absolute first argument
} RunFile;

typedef struct {
    RequestKind kind;
    Limits limits;
    double deadline; // on the monotonic clock, or 0
    size_t length;
    char text[MAX_REQUEST_TEXT];
} Request;

typedef struct {
    int error; // an errno value, or 0
    Ending ending;
    char root[1024];
} Reply;
