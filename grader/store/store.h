// The grades database: opening it, and running the named statements of queries.sql.
//
// After the first failure `error` says what it was, and every later statement does nothing, so a
// caller may test it once, when it commits. One thread at a time may use a store.
#pragma once

#include "base/buffer.h"
#include "base/map.h"

#include <sqlite3.h>

typedef struct {
    Arena *arena;
    const char *path;
    sqlite3 *connection;
    Map statements;
    const char *error; // a whole message, which names the file
    ExitCode status;   // to exit with, after an error
} Store;

// Brings an older database up to date. Close it even if this fails.
bool store_open(Store *store, const char *path, bool may_create);
void store_close(Store *store);

// All that is written in between is kept, or none of it.
void store_begin(Store *store);
bool store_commit(Store *store);

typedef struct {
    Store *store;
    sqlite3_stmt *statement;
    Arena *arena; // of the texts that are read
    int column;   // the next to be read
} Query;

// `types` has a letter for each parameter: t text (or NULL), i int64_t, d double, and b for bytes,
// which takes a pointer and a size_t. They are not copied. Always read a query to its end.
Query store_query(Store *store, Arena *arena, const char *name, const char *types, ...);
void store_run(Store *store, const char *name, const char *types, ...);

// Moves to the next row, whose columns are then read in order.
bool query_next(Query *query);
bool query_is_null(const Query *query); // of the next column, without reading it
const char *query_text(Query *query);   // or NULL
Buffer query_bytes(Query *query);
int64_t query_integer(Query *query);
double query_real(Query *query);
