// For each suite that counts instructions, the students who pass all of it, the quickest first.
#pragma once

#include "grader/store/gradebook.h"

typedef struct {
    const Grade *grade;
    size_t rank;         // from 1; equal counts share one
    double instructions; // see suite_instructions
    double points;
} Place;

typedef struct {
    const char *suite;
    double max_points;
    VEC(Place) places;
} Leaderboard;

typedef VEC(Leaderboard) LeaderboardVec;

// Only grades on the assignment as it is now can be compared, so no others have a place.
LeaderboardVec leaderboards_load(Arena *arena, const Gradebook *book);
