// CSV files as spreadsheets and learning platforms save them: any common encoding, separator and
// line ending. A sheet remembers where each cell lies, so it can be written back with some cells
// replaced and every other byte as it was.
#pragma once

#include "base/buffer.h"
#include "base/vec.h"

typedef struct {
    const char *text;        // trimmed
    size_t start, end;       // in the sheet's text, with its quotes
    const char *replacement; // for sheet_write, or NULL
} Cell;

typedef struct {
    VEC(Cell) cells;
    size_t line;
} Row;

typedef struct {
    const char *path;
    VEC(Row) rows; // without the empty ones
    char separator;
    const char *text; // as UTF-8, with its own line endings and byte-order mark
    size_t length;
    const char *encoding;
} Sheet;

// Returns NULL, or a message that names the file.
const char *sheet_read(Arena *arena, const char *path, Sheet *sheet);
bool sheet_write(const Sheet *sheet, Buffer *out);

const char *row_text(const Row *row, int column); // "" for a column that the row lacks

// The column headed by the earliest of `titles`, which "|" separates, or -1. Letter case, spaces
// and punctuation do not count.
int row_find_title(const Row *header, const char *titles);

// Appends one cell. Text that a spreadsheet would take for a formula gets a leading apostrophe.
void csv_put_text(Buffer *out, const char *text);
