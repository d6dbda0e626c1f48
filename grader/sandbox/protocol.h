// What the grader and the warden say to each other. The warden is the first process of every box.
// Each request gets one reply; bulk data travels in file descriptors that go with the request.
#pragma once

#include "grader/sandbox/limits.h"

enum {
    WARDEN_SOCKET = 3,
    MAX_REQUEST_TEXT = 32 << 10,
    MAX_REQUEST_FILES = 4,
    UNPRIVILEGED_ID = 65534,
};

// All that a box with namespaces can write to.
#define WRITABLE_FOLDERS "/box", "/tmp", "/dev/shm"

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
    RUN_PROGRAM, // optional: what to execute, in place of the first argument
} RunFile;

typedef struct {
    RequestKind kind;
    Limits limits;
    size_t length;
    char text[MAX_REQUEST_TEXT];
} Request;

typedef struct {
    int error; // an errno value, or 0
    Ending ending;
    char root[1024];
} Reply;
