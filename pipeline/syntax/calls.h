// Which functions of a source program are recursive. Only those
// must keep a copy of their variables for each call. A zeroed Calls is empty.
#pragma once

#include "syntax/scope.h"

typedef struct {
    VEC(struct CallVertex *) by_symbol_id;

    // Once the cycles are found: every function that calls or is called. Those of one cycle stand
    // together, after all the others that they call.
    VEC(const Symbol *) callees_first;
} Calls;

void calls_add(Arena *arena, Calls *calls, const Symbol *caller, const Symbol *callee);

// Call it once, after the last calls_add and before the questions below.
void calls_find_cycles(Arena *arena, Calls *calls);

bool calls_is_recursive(const Calls *calls, const Symbol *function);

// A number that two functions share exactly if each can lead to a call of the other.
uint32_t calls_cycle_of(const Calls *calls, const Symbol *function);
