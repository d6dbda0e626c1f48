// Where the results go: into a folder, into one file, or to stdout.
#pragma once

#include "viz/request.h"

typedef struct {
    Arena *arena;
    const Request *request;
    const StringVec *inputs; // are never overwritten
    StringVec written;       // inside the folder
    Map is_written;
    bool has_failed;
} Destination;

// False after reporting that the folder cannot be made.
bool destination_open(Destination *destination);

// `name` is the path inside the folder. The first failure is reported, and ends all writing.
void destination_write(Destination *destination, const char *name, Buffer bytes);

// Removes what an earlier run wrote for the same stages and formats and this one did not, such as
// the pictures of a function that is gone. It touches no file that c3p-viz did not write.
void destination_close(Destination *destination);

// `name`, made fit to be a file's name. Different names give different results.
const char *safe_file_name(Arena *arena, const char *name);
