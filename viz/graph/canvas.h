// A graph being built with cgraph, and the look that all pictures share.
// Every label is an HTML-like label, and a program's text enters one only through label_text.
#pragma once

#include "viz/jobs.h"
#include "viz/stage.h"

#include <cgraph.h>

// Okabe and Ito's palette, which stays distinct under colour blindness, and a tint of each colour.
#define INK "#1b2430"
#define GREY "#5c6673"
#define GREY_TINT "#eceff3"
#define BLUE "#0072b2"
#define BLUE_TINT "#dcecf7"
#define GREEN "#007a59"
#define GREEN_TINT "#d9f1e9"
#define ORANGE "#a86a00"
#define ORANGE_TINT "#fdeecb"
#define VERMILION "#c24f00"
#define VERMILION_TINT "#fbe1d1"
#define PURPLE "#a34d7d"
#define PURPLE_TINT "#f6e2ed"

#define CODE_FONT "DejaVu Sans Mono,Menlo,Consolas,monospace"
#define PROSE_FONT "DejaVu Sans,Verdana,sans-serif"
// The width of a character of code, in points. Graphviz rounds it to whole pixels when it measures
// text; at 15 points it is whole already, so text still fits its box when an SVG is scaled.
#define CODE_ADVANCE 9.03

#define LINE_END "<br align='left'/>"

typedef struct {
    const char *line, *fill;
} Colour;

struct Canvas {
    Arena *arena;
    const Program *program;
    const Stage *stage;
    Effort effort;
    size_t room; // how much to draw, where 100 is a file to zoom into and less must fit a page

    Agraph_t *graph;
    size_t node_count;
    double top;       // where the next piece goes, in a picture that places its own nodes
    const char *note; // what was left out, or NULL
};

void canvas_open(Canvas *canvas, const char *name);

// Attributes come as name, value, ..., NULL. `object` is the graph, a node or an edge.
void set_attributes(void *object, ...) __attribute__((sentinel));
void canvas_label(Canvas *canvas, void *object, const char *label);

Agnode_t *canvas_node(Canvas *canvas, const char *label);
Agnode_t *canvas_box(Canvas *canvas, const char *label, Colour colour);
Agnode_t *canvas_stub(Canvas *canvas, const char *text); // stands for what is not shown
Agedge_t *canvas_edge(Canvas *canvas, Agnode_t *from, Agnode_t *to);

// " (part 2 of 3)", or nothing if the piece is whole or NULL; and a heading that ends in that.
const char *piece_part_text(Arena *arena, const Piece *piece);
Agnode_t *canvas_title(Canvas *canvas, const char *text, const Piece *piece);

// For a picture that needs no layout: each node is put in a box, with y growing downwards.
void canvas_use_placed_nodes(Canvas *canvas);
void canvas_place(Canvas *canvas, Agnode_t *node, double left, double top, double width,
                  double height);
double code_width(const char *text, size_t limit); // in points, as label_text gives it

// Says in the picture what it leaves out.
void canvas_note(Canvas *canvas, const char *format, ...) PRINTF_LIKE(2, 3);

// Any text, shortened to `limit` characters and made safe. Never empty, which Graphviz rejects.
const char *label_text(Arena *arena, const char *text, size_t limit);
const char *label_coloured(Arena *arena, const char *colour, const char *label);
const char *label_small(Arena *arena, const char *colour, const char *label);

// A token's colour, by its category, which may be NULL.
Colour colour_of_category(const char *category);
Colour colour_numbered(size_t number);
