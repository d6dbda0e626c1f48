// Tokens, laid out as the source is: a row for each line, and under each token its kind.
#include "viz/graph/drawings.h"

#include "viz/graph/canvas.h"

enum {
    ROWS_IN_A_PIECE = 20,
    LONGEST_TOKEN = 24,
};

// In points.
enum {
    ROW_WIDTH = 1200,
    ROW_HEIGHT = 44,
    GAP = 5,
    LINE_NUMBERS = 50,
};

typedef struct {
    DumpNode *const *first, *const *end;
} TokenRun;

static const char *text_of(const DumpNode *token)
{
    return token->text ? token->text : "↵";
}

static double width_of(const DumpNode *token)
{
    return MAX(code_width(text_of(token), LONGEST_TOKEN),
               code_width(token->kind, LONGEST_TOKEN) * 0.8) +
           12;
}

// A row ends with its line, or when it is full.
static DumpNode *const *end_of_row(DumpNode *const *first, DumpNode *const *end)
{
    DumpNode *const *at = first;
    for (double width = 0; at < end && (*at)->line == (*first)->line && width < ROW_WIDTH; at++) {
        width += width_of(*at) + GAP;
    }
    return at;
}

PieceVec tokens_list(const Program *program, const Stage *stage)
{
    const DumpNode *root = stage_dump(stage, program);
    PieceVec pieces = {0};
    for (size_t done = 0; done < root->children.count;) {
        DumpNode *const *end = root->children.items + root->children.count;
        TokenRun run = {root->children.items + done, root->children.items + done};
        for (size_t row = 0; row < ROWS_IN_A_PIECE && run.end < end; row++) {
            run.end = end_of_row(run.end, end);
        }
        done += (size_t)(run.end - run.first);
        vec_push(program->arena, &pieces,
                 (Piece){.name = arena_printf(program->arena, "lines-%u-%u", (*run.first)->line,
                                              run.end[-1]->line),
                         .size = 17,
                         .subject = arena_copy(program->arena, &run, sizeof run)});
    }
    return pieces;
}

static void draw_token(Canvas *canvas, const DumpNode *token, double left)
{
    Arena *arena = canvas->arena;
    Colour colour = colour_of_category(token->category);
    const char *label = arena_printf(
        arena, "%s<br/>%s", label_text(arena, text_of(token), LONGEST_TOKEN),
        label_small(arena, colour.line, label_text(arena, token->kind, LONGEST_TOKEN)));
    Agnode_t *node = canvas_box(canvas, label, colour);
    set_attributes(node, "style", "filled", "penwidth", "0.8", NULL);
    canvas_place(canvas, node, left, canvas->top, width_of(token), ROW_HEIGHT - GAP);
}

void tokens_draw(Canvas *canvas, const Piece *piece)
{
    const TokenRun *run = piece->subject;
    canvas_use_placed_nodes(canvas);
    for (DumpNode *const *at = run->first; at < run->end; canvas->top += ROW_HEIGHT) {
        if ((*at)->line > 0 && (at == run->first || at[-1]->line != (*at)->line)) {
            const char *number =
                label_coloured(canvas->arena, GREY, arena_printf(canvas->arena, "%u", (*at)->line));
            canvas_place(canvas, canvas_node(canvas, number), 0, canvas->top, LINE_NUMBERS,
                         ROW_HEIGHT - GAP);
        }
        double left = LINE_NUMBERS;
        for (DumpNode *const *end = end_of_row(at, run->end); at < end; at++) {
            draw_token(canvas, *at, left);
            left += width_of(*at) + GAP;
        }
    }
}
