// Joining grades databases. docs/cluster.md gives the rules.
#pragma once

#include "grader/store/store.h"

typedef struct {
    int64_t attempts, gradings, decisions;
} MergeTotals;

// Adds what the database at `path` has and `store` lacks, all or nothing, and counts it in `added`.
// A failure, in either database, is left in the store's error.
bool merge_database(Store *store, const char *path, MergeTotals *added);

// Writes a copy of the whole database to a new file.
bool copy_database(Store *store, const char *path);
