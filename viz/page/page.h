// The lecture page: one HTML file with its style, its script and the stages' data inside it.
#pragma once

#include "viz/stage.h"

// A page made with `reloads` keeps loading this script from beside it, and reloads when it changes.
#define PAGE_STAMP_FILE "index.stamp.js"

typedef struct {
    StageVec stages;
    bool has_run;
    const char *input; // for the run, or NULL
    size_t input_length;
    bool reloads;
} PageOptions;

// Gives the page's stamp, which depends on its data.
const char *page_write(Buffer *out, const Program *program, const PageOptions *options);
void page_write_stamp(Buffer *out, const char *stamp);
