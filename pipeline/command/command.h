// The subcommands of `c3p`. Each returns the exit status.
#pragma once

#include "driver/compile.h"

typedef struct {
    Arena *arena;
    Options options;
    StringVec operands;
    const char *output, *emit, *file, *seed, *size;
    bool interpret, count, remarks;
} Request;

int command_run(const Request *request);
int command_build(const Request *request);
int command_check(const Request *request);
int command_type(const Request *request);
int command_generate(const Request *request);
int command_passes(const Request *request);

// Writes to the -o file, or else to stdout.
int write_output(const Request *request, const Buffer *text);
