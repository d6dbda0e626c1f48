// SQLite, with a rollback journal: the database is one file that can be copied at any quiet moment,
// and a kill, a power cut or a full disk loses only the transaction under way.
#include "grader/store/store.h"

#include "base/embed.h"
#include "base/file.h"

#include <string.h>

EMBED_FILE(queries_sql, "grader/store/queries.sql");
EMBED_FILE(schema_1_sql, "grader/store/schema-1.sql");

// Entry N takes a database from version N to N + 1. A released entry never changes.
static const char *const migrations[] = {schema_1_sql};

enum {
    APPLICATION_ID = 0x63337067, // "c3pg"
    BUSY_MILLISECONDS = 5 * 60 * 1000,
};

static void fail(Store *store, ExitCode status, const char *reason)
{
    if (!store->error) {
        store->error = arena_printf(store->arena, "%s: %s", store->path, reason);
        store->status = status;
    }
}

static bool check(Store *store, int result)
{
    if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) {
        return true;
    }
    bool is_users_choice =
        result == SQLITE_NOTADB || result == SQLITE_CANTOPEN || result == SQLITE_READONLY;
    fail(store, is_users_choice ? EXIT_USAGE : EXIT_GRADER_FAULT,
         result == SQLITE_BUSY ? "another program has kept the database locked for five minutes"
                               : sqlite3_errmsg(store->connection));
    return false;
}

static sqlite3_stmt *find_statement(Store *store, const char *name)
{
    sqlite3_stmt *statement = map_get(&store->statements, name);
    if (!statement) {
        const char *sql = strstr(queries_sql, arena_printf(store->arena, "-- name: %s\n", name));
        if (!sql) {
            internal_error("there is no query named %s", name);
        }
        check(store, sqlite3_prepare_v2(store->connection, sql, -1, &statement, NULL));
        map_put(store->arena, &store->statements, name, statement);
    }
    return statement;
}

static sqlite3_stmt *bind(Store *store, const char *name, const char *types, va_list values)
{
    sqlite3_stmt *statement = store->error ? NULL : find_statement(store, name);
    sqlite3_reset(statement);
    for (int i = 1; statement && *types; i++, types++) {
        if (*types == 't') {
            check(store,
                  sqlite3_bind_text(statement, i, va_arg(values, const char *), -1, SQLITE_STATIC));
        } else if (*types == 'i') {
            sqlite3_bind_int64(statement, i, va_arg(values, int64_t));
        } else if (*types == 'd') {
            sqlite3_bind_double(statement, i, va_arg(values, double));
        } else {
            const char *bytes = va_arg(values, const char *);
            check(store, sqlite3_bind_blob64(statement, i, bytes ? bytes : "",
                                             va_arg(values, size_t), SQLITE_STATIC));
        }
    }
    return statement;
}

Query store_query(Store *store, Arena *arena, const char *name, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    Query query = {store, bind(store, name, types, values), arena, 0};
    va_end(values);
    return query;
}

void store_run(Store *store, const char *name, const char *types, ...)
{
    va_list values;
    va_start(values, types);
    Query query = {store, bind(store, name, types, values), NULL, 0};
    va_end(values);
    while (query_next(&query)) {
    }
}

bool query_next(Query *query)
{
    int result = query->store->error ? SQLITE_DONE : sqlite3_step(query->statement);
    check(query->store, result);
    if (result != SQLITE_ROW) {
        sqlite3_reset(query->statement);
    }
    query->column = 0;
    return result == SQLITE_ROW;
}

bool query_is_null(const Query *query)
{
    return sqlite3_column_type(query->statement, query->column) == SQLITE_NULL;
}

const char *query_text(Query *query)
{
    const char *text = (const char *)sqlite3_column_text(query->statement, query->column++);
    return text ? arena_strdup(query->arena, text) : NULL;
}

Buffer query_bytes(Query *query)
{
    Buffer bytes = buffer_new(query->arena);
    const void *data = sqlite3_column_blob(query->statement, query->column);
    size_t size = (size_t)sqlite3_column_bytes(query->statement, query->column++);
    buffer_append(&bytes, data ? data : "", size);
    return bytes;
}

int64_t query_integer(Query *query)
{
    return sqlite3_column_int64(query->statement, query->column++);
}

double query_real(Query *query)
{
    return sqlite3_column_double(query->statement, query->column++);
}

void store_begin(Store *store)
{
    store_run(store, "begin", "");
}

bool store_commit(Store *store)
{
    store_run(store, "commit", "");
    if (store->error && store->connection && !sqlite3_get_autocommit(store->connection)) {
        sqlite3_exec(store->connection, "ROLLBACK", NULL, NULL, NULL);
    }
    return !store->error;
}

static size_t read_version(Store *store)
{
    size_t version = 0;
    for (Query query = store_query(store, store->arena, "identity", ""); query_next(&query);) {
        int64_t application = query_integer(&query);
        version = (size_t)query_integer(&query);
        if (application != APPLICATION_ID && query_integer(&query) > 0) {
            fail(store, EXIT_USAGE, "this is some other program's database, so it was left alone");
        } else if (version > COUNT_OF(migrations)) {
            fail(store, EXIT_USAGE, "a newer release of c3p wrote this database; use that one");
        }
    }
    return version;
}

static void migrate(Store *store)
{
    store_begin(store);
    // Read again, now under the lock: another grader may have got here first.
    for (size_t version = read_version(store); !store->error && version < COUNT_OF(migrations);
         version++) {
        const char *sql =
            arena_printf(store->arena, "%s PRAGMA application_id = %d; PRAGMA user_version = %zu;",
                         migrations[version], APPLICATION_ID, version + 1);
        check(store, sqlite3_exec(store->connection, sql, NULL, NULL, NULL));
        store_run(store, "add-migration", "it", (int64_t)version + 1, "c3p " C3P_VERSION);
    }
    store_commit(store);
}

bool store_open(Store *store, const char *path, bool may_create)
{
    *store = (Store){.arena = arena_new(), .path = path};
    if (!may_create && !file_exists(path)) {
        fail(store, EXIT_USAGE,
             "there is no such database; `c3p-grade run` makes one, and --db names it");
        return false;
    }
    if (may_create) {
        folder_create(path_folder(store->arena, path));
    }
    // With "./" in front, no name is special to SQLite: not ":memory:", and not "file:...".
    int flags = SQLITE_OPEN_READWRITE | (may_create ? SQLITE_OPEN_CREATE : 0);
    if (check(store, sqlite3_open_v2(path_join(store->arena, ".", path), &store->connection, flags,
                                     NULL))) {
        sqlite3_busy_timeout(store->connection, BUSY_MILLISECONDS);
        check(store, sqlite3_exec(store->connection,
                                  "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; "
                                  "PRAGMA temp_store = MEMORY;",
                                  NULL, NULL, NULL));
    }
    if (read_version(store) < COUNT_OF(migrations)) {
        migrate(store);
    }
    return !store->error;
}

void store_close(Store *store)
{
    for (sqlite3_stmt *statement;
         store->connection && (statement = sqlite3_next_stmt(store->connection, NULL));) {
        sqlite3_finalize(statement);
    }
    sqlite3_close(store->connection);
    arena_free(store->arena);
}
