// Turns stages into pictures, through Graphviz.
#pragma once

#include "viz/format.h"
#include "viz/graph/canvas.h"

#include <gvc.h>

typedef struct {
    const Stage *stage;
    const PieceVec *pieces; // all of the stage's
    const Piece *piece;     // NULL for the stage's own picture
    Format format;
    size_t room; // see Canvas

    // Set by pictures_render. `bytes.data` is NULL if the picture could not be made at all.
    Buffer bytes;
    const char *note; // what it leaves out, or NULL
} Picture;

typedef VEC(Picture) PictureVec;

const PieceVec *stage_pieces(const Stage *stage, const Program *program);

// A DOT file that comes just before another format of the same picture shares its graph.
void pictures_render(Arena *arena, const Program *program, PictureVec *pictures);

// Started at a worker's first job. It cannot be freed whole, so the parent never starts it.
typedef struct {
    GVC_t *for_svg, *for_cairo;
} Graphviz;

GVC_t *graphviz_start(Graphviz *graphviz, Format format);

// Lays out the canvas's graph, and gives the context to render it with. Only for a job
// (viz/jobs.h), which it ends if Graphviz fails.
GVC_t *canvas_lay_out(Canvas *canvas, Graphviz *graphviz, Format format);

// Blanks the time that Cairo stamps on a PDF, so that the same input gives the same bytes.
void pdf_remove_date(Buffer *pdf);
