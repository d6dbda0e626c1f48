// How each stage is drawn. stage.h says what the three sorts of function are for.
#pragma once

#include "viz/stage.h"

typedef PieceVec PieceLister(const Program *program, const Stage *stage);
typedef void PieceDrawer(Canvas *canvas, const Piece *piece);
typedef void WholeDrawer(Canvas *canvas);

// tokens.c
PieceLister tokens_list;
PieceDrawer tokens_draw;

// trees.c
PieceLister tree_list, dominators_list;
PieceDrawer tree_draw, dominators_draw;
WholeDrawer tree_draw_whole;

// scopes.c
PieceLister scopes_list;
PieceDrawer scopes_draw;
WholeDrawer scopes_draw_whole;

// calls.c
WholeDrawer calls_draw_whole;

// listings.c
PieceLister ir_list, listing_list;
PieceDrawer listing_draw;

// flows.c
PieceLister flows_list, changes_list;
PieceDrawer flow_draw, change_draw;

// timeline.c
WholeDrawer history_draw_whole;

// registers.c
PieceLister allocations_list;
PieceDrawer allocation_draw;
