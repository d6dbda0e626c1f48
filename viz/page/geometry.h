// Layouts for the graphs that the page draws. Graphviz is given only the sizes of the boxes, and
// gives back positions; so no program text passes through it, and equal shapes are laid out once.
#pragma once

#include "viz/model/calls.h"

#include <jansson.h>

// Start with {arena}.
typedef struct {
    Arena *arena;
    VEC(const struct Shape *) shapes;
    Map known;
    size_t box_count;
} Geometry;

// These give an index into what geometry_finish writes, or null once the page has its fill of
// graphs. The boxes are the part's blocks, and then a stub for each edge that leaves the part.
json_t *geometry_of_flow(Geometry *geometry, const Flow *flow, FlowPart part, bool shows_live);
json_t *geometry_of_calls(Geometry *geometry, const CallSketch *sketch);

// Writes a JSON array of Layout (web/data.js), with null for any that failed.
void geometry_finish(const Geometry *geometry, Buffer *out);

// The sizes that the boxes were measured with, for the page to draw by.
json_t *geometry_metrics(void);
