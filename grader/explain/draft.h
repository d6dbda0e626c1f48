// What the shrinker's parts share: the smallest wanted program so far, and ways to try a change.
#pragma once

#include "grader/explain/shrink.h"

typedef struct {
    const ShrinkTask *task;
    Arena *arena; // of what outlives a change
    Map tried;
    size_t changes;
    StringVec literals; // the simplest that the first draft had

    // Each change frees these, and with them every node.
    Compilation *compilation;
    const char *text, *key;
    size_t weight;
} Draft;

// Replaces the bytes from `start` up to `end` of the draft's text.
typedef struct {
    size_t start, end;
    const char *text;
} Edit;

typedef VEC(Edit) EditVec;

// draft.c

void draft_open(Draft *draft, const ShrinkTask *task, const char *text);
void draft_close(Draft *draft);
bool draft_is_late(const Draft *draft);

// These take the result as the new draft, and give true, if it is smaller and still wanted.
bool draft_try_text(Draft *draft, const char *text);
bool draft_try_edits(Draft *draft, Edit *edits, size_t count);

bool draft_holds(const Draft *draft, Span span); // it is a place in the draft, not in an import
Edit edit_replacing(const Draft *draft, Span span, const char *text);
Edit edit_deleting(const Draft *draft, Span span); // with its lines, if nothing else is on them

// Puts the text of `source` in the place of `target`, indented as that is.
Edit edit_moving(Arena *arena, const Draft *draft, Span source, Span target);

// The nodes below `node`, nearest first. A node that spans just what its parent does is no level.
NodeVec descendants_of(Arena *arena, const Node *node, size_t levels);

// cuts.c. A coarse pass leaves alone what is within one line.
void cut_tree(Draft *draft, bool is_coarse);

// names.c
void remove_names(Draft *draft);

// layout.c
void cut_lines(Draft *draft);
void tidy_layout(Draft *draft);
