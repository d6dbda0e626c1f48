// A team of threads that all run one function, each on a stack deep enough for the reference.
#pragma once

#include "base/vec.h"

#include <pthread.h>

typedef struct {
    int (*work)(void *context);
    void *context;
    VEC(pthread_t) threads;
} Team;

// Starts as many as the system allows, up to `count`. If it allows none, does the work itself.
void team_start(Arena *arena, Team *team, size_t count);
void team_join(Team *team);

size_t processor_count(void); // that this process may use
