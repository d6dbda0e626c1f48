// Merges one database into another. Most rows are named by their content, and are simply added.
// But each database numbers its own history from 1, so those rows are interleaved by time.
#include "grader/cluster/merge.h"

#include "base/embed.h"
#include "base/file.h"
#include "base/flags.h"
#include "base/text.h"

#include <string.h>

EMBED_FILE(merge_attempts_sql, "grader/cluster/merge-attempts.sql");
EMBED_FILE(merge_history_sql, "grader/cluster/merge-history.sql");

// A table whose `number` orders the rows of each group.
typedef struct {
    const char *table, *group;
    const char *unwanted; // optional: a view in merge-attempts.sql, of rows to leave out
} History;

static const History histories[] = {
    {"revision_uses", "assignment", NULL},
    {"assignment_sources", "assignment", NULL},
    {"student_records", "assignment,student", "lesser_records"},
    {"attempt_times", "attempt", "needless_guesses"},
    {"outcomes", "build_key,test_key", NULL},
    {"gradings", "attempt", NULL},
    {"decisions", "assignment,student", NULL},
};

// Runs statements, and gathers what they select, row by row.
static StringVec execute(Store *store, const char *sql, const char *parameter)
{
    StringVec values = {0};
    while (!store->error && *sql) {
        sqlite3_stmt *statement;
        int result = sqlite3_prepare_v2(store->connection, sql, -1, &statement, &sql);
        if (statement) {
            sqlite3_bind_text(statement, 1, parameter, -1, SQLITE_STATIC);
            while ((result = sqlite3_step(statement)) == SQLITE_ROW) {
                vec_push(
                    store->arena, &values,
                    arena_strdup(store->arena, (const char *)sqlite3_column_text(statement, 0)));
            }
        }
        if (result != SQLITE_OK && result != SQLITE_DONE) {
            store->error = arena_printf(store->arena, "%s: %s", store->path,
                                        sqlite3_errmsg(store->connection));
            store->status = result == SQLITE_READONLY ? EXIT_USAGE : EXIT_GRADER_FAULT;
        }
        sqlite3_finalize(statement);
    }
    return values;
}

typedef struct {
    const char *name, *value;
} Substitution;

static const char *expand(Arena *arena, const char *template, const Substitution *words)
{
    Buffer sql = buffer_new(arena);
    while (*template) {
        const Substitution *word = words;
        while (word->name && !text_starts_with(template, word->name)) {
            word++;
        }
        buffer_puts(&sql, word->name ? word->value : (char[]){*template, '\0'});
        template += word->name ? strlen(word->name) : 1;
    }
    return sql.data;
}

// The columns but `left_out`, each after `prefix`, with commas between.
static const char *list_columns(Arena *arena, const StringVec *columns, const char *prefix,
                                const char *left_out)
{
    Buffer list = buffer_new(arena);
    for (size_t i = 0; i < columns->count; i++) {
        if (!text_equal(columns->items[i], left_out)) {
            buffer_printf(&list, "%s%s\"%s\"", list.length ? ", " : "", prefix, columns->items[i]);
        }
    }
    return list.data;
}

static bool has_column(const StringVec *columns, const char *name)
{
    for (size_t i = 0; i < columns->count; i++) {
        if (text_equal(columns->items[i], name)) {
            return true;
        }
    }
    return false;
}

static void merge_history(Store *store, const char *table, const StringVec *columns)
{
    Arena *arena = store->arena;
    const History *history = histories;
    while (!text_equal(history->table, table)) {
        if (++history == histories + COUNT_OF(histories)) {
            internal_error("merge does not know what `number` orders in the table %s", table);
        }
    }
    StringVec identity =
        has_column(columns, "id") ? (StringVec){(const char *[]){"id"}, 1, 1} : *columns;
    StringVec group = {0};
    flags_split_list(arena, history->group, &group);
    const Substitution words[] = {
        {"{table}", table},
        {"{group}", history->group},
        {"{our group}", list_columns(arena, &group, "ours.", NULL)},
        {"{columns}", list_columns(arena, columns, "", "number")},
        {"{their columns}", list_columns(arena, columns, "theirs.", "number")},
        {"{identity}", list_columns(arena, &identity, "", "number")},
        {"{their identity}", list_columns(arena, &identity, "theirs.", "number")},
        {"{unwanted}", history->unwanted ? history->unwanted : "incoming WHERE false"},
        {NULL, NULL},
    };
    execute(store, expand(arena, merge_history_sql, words), NULL);
}

// The view `incoming` is the other database's table, with its attempts under our names for them.
static void merge_table(Store *store, const char *table)
{
    Arena *arena = store->arena;
    StringVec columns = execute(store, "SELECT name FROM pragma_table_info(?1, 'main')", table);
    bool names_attempt = has_column(&columns, "attempt");
    execute(store,
            arena_printf(arena, "CREATE TEMP VIEW incoming AS SELECT %s%s FROM other.%s%s",
                         list_columns(arena, &columns, "", "attempt"),
                         names_attempt ? ", our_attempt AS attempt" : "", table,
                         names_attempt ? " JOIN same_attempts ON their_attempt = attempt" : ""),
            NULL);
    if (has_column(&columns, "number")) {
        merge_history(store, table, &columns);
    } else {
        const char *all = list_columns(arena, &columns, "", NULL);
        execute(store,
                arena_printf(arena, "INSERT OR IGNORE INTO main.%s (%s) SELECT %s FROM incoming",
                             table, all, all),
                NULL);
    }
    execute(store, "DROP VIEW incoming", NULL);
}

static int64_t count_rows(Store *store, const char *table)
{
    StringVec found =
        execute(store, arena_printf(store->arena, "SELECT count(*) FROM main.%s", table), NULL);
    int64_t count = 0;
    return found.count && text_to_integer(found.items[0], 0, INT64_MAX, &count) ? count : 0;
}

static void add_counts(Store *store, MergeTotals *totals, int sign)
{
    totals->attempts += sign * count_rows(store, "attempts");
    totals->gradings += sign * count_rows(store, "gradings");
    totals->decisions += sign * count_rows(store, "decisions");
}

// Opening it checks that it is ours, brings it up to date, and undoes a killed grader's last write.
static void open_other(Store *store, const char *path)
{
    Store other;
    if (!store_open(&other, path, false) && !store->error) {
        store->error = arena_strdup(store->arena, other.error);
        store->status = other.status;
    }
    store_close(&other);
    execute(store, "ATTACH ?1 AS other", path_join(store->arena, ".", path));
}

static void drop_temporaries(Store *store)
{
    StringVec drops = execute(store,
                              "SELECT printf('DROP %s temp.%s', type, name) FROM "
                              "temp.sqlite_schema WHERE type IN ('table', 'view')",
                              NULL);
    for (size_t i = 0; i < drops.count; i++) {
        execute(store, drops.items[i], NULL);
    }
}

bool merge_database(Store *store, const char *path, MergeTotals *added)
{
    open_other(store, path);
    bool was_sound = !store->error;
    store_begin(store);
    add_counts(store, added, -1);
    execute(store, merge_attempts_sql, NULL);
    StringVec tables = execute(store, "SELECT name FROM tables_to_merge", NULL);
    for (size_t i = 0; i < tables.count; i++) {
        merge_table(store, tables.items[i]);
    }
    drop_temporaries(store);
    add_counts(store, added, 1);
    if (!store_commit(store) && was_sound) {
        store->error = arena_printf(store->arena, "cannot merge %s into %s", path, store->error);
    }
    execute(store, "DETACH other", NULL);
    return !store->error;
}

bool copy_database(Store *store, const char *path)
{
    execute(store, "VACUUM INTO ?1", path_join(store->arena, ".", path));
    return !store->error;
}
