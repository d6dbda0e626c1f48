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

void pictures_render(const Program *program, PictureVec *pictures);

// Starts Graphviz at a worker's first job. It cannot be freed whole, so the parent never starts it.
void graphviz_start(GVC_t **graphviz);

// Lays out the canvas's graph. Only for a job (viz/jobs.h), which it ends if Graphviz fails.
void canvas_lay_out(Canvas *canvas, GVC_t **graphviz);

// Blanks the time that Cairo stamps on a PDF, so that the same input gives the same bytes.
void pdf_remove_date(Buffer *pdf);
