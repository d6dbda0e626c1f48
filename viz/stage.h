// The stages that c3p-viz knows, in pipeline order, each with its writers and its pictures.
#pragma once

#include "viz/model/program.h"

typedef struct Stage Stage;
typedef struct Canvas Canvas;

// What one picture of a stage's subfolder shows: a function, a part of one, or one after a pass.
typedef struct {
    const char *folder; // inside the stage's, or NULL
    const char *name;
    size_t part, part_count;
    size_t size; // what it counts for in the stage's own picture, of 100
    const void *subject;
} Piece;

typedef VEC(Piece) PieceVec;

struct Stage {
    const char *name;    // for --stage
    const char *title;   // "Abstract syntax tree"
    const char *tab;     // on the page: "AST"
    const char *summary; // one sentence
    Part part;
    void (*write_xml)(Buffer *out, const Program *program, const Stage *stage);
    void (*write_text)(Buffer *out, const Program *program, const Stage *stage);

    // `list_pieces` and `draw_piece` are NULL if the stage is one picture. `draw_whole` is NULL if
    // the stage's own picture is its pieces side by side.
    PieceVec (*list_pieces)(const Program *program, const Stage *stage);
    void (*draw_piece)(Canvas *canvas, const Piece *piece);
    void (*draw_whole)(Canvas *canvas);
};

typedef VEC(const Stage *) StageVec;

// Every stage, with the translations of every language last.
StageVec stages_list(Arena *arena);

bool stage_exists(const Stage *stage, const Program *program);

// The value of a stage of that sort, or NULL.
DumpNode *stage_dump(const Stage *stage, const Program *program);
const Listing *stage_listing(const Stage *stage, const Program *program);
