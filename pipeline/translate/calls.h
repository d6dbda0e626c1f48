// Which functions of a source program are recursive. A translator needs to know, since only those
// must keep a copy of their variables for each call. A zeroed Calls is empty.
#pragma once

#include "syntax/scope.h"

typedef struct {
    VEC(struct CallVertex *) by_symbol_id;
} Calls;

void calls_add(Arena *arena, Calls *calls, const Symbol *caller, const Symbol *callee);

// Call it once, after the last calls_add and before the questions below.
void calls_find_cycles(Arena *arena, Calls *calls);

bool calls_is_recursive(const Calls *calls, const Symbol *function);

// Whether a call that `caller` makes to `callee` can lead back to `caller`.
bool calls_can_return_to(const Calls *calls, const Symbol *caller, const Symbol *callee);
