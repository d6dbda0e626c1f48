// Reading, patching and writing CSV, with libcsv.
#include "grader/support/sheet.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "base/utf8.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>

enum {
    MAX_SHEET_BYTES = 16 << 20
};

typedef struct {
    Arena *arena;
    Sheet *sheet;
    Row row;
    bool row_has_text;
    size_t position, cell_start, line;
} SheetReader;

// Spreadsheets leave no-break spaces around cells as readily as plain ones.
static const char *trim_cell(Arena *arena, const char *text, size_t length)
{
    size_t start = length;
    size_t end = 0;
    for (size_t at = 0; at < length;) {
        uint32_t character;
        size_t size = MAX(utf8_decode(text + at, length - at, &character), 1);
        if (character > ' ' && !is_unicode_space(character)) {
            start = MIN(start, at);
            end = at + size;
        }
        at += size;
    }
    return end ? arena_strndup(arena, text + start, end - start) : "";
}

static void end_cell(void *text, size_t length, void *context)
{
    SheetReader *reader = context;
    size_t start = reader->cell_start;
    while (start < reader->position && strchr("\r\n", reader->sheet->text[start])) {
        start++;
    }
    Cell cell = {trim_cell(reader->arena, text, length), start, reader->position, NULL};
    vec_push(reader->arena, &reader->row.cells, cell);
    reader->row_has_text |= *cell.text != '\0';
    reader->cell_start = reader->position + 1;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    SheetReader *reader = context;
    if (reader->row_has_text) {
        reader->row.line = reader->line;
        vec_push(reader->arena, &reader->sheet->rows, reader->row);
    }
    reader->row = (Row){0};
    reader->row_has_text = false;
}

// The candidate found on most lines, outside quotes. Decimal commas make a comma the last choice.
static char guess_separator(const char *text)
{
    static const char candidates[] = "\t;|,";
    size_t lines[sizeof candidates] = {0};
    bool seen[sizeof candidates] = {0};
    bool quoted = false;
    for (; *text; text++) {
        const char *candidate = strchr(candidates, *text);
        quoted ^= *text == '"';
        if (!quoted && candidate && !seen[candidate - candidates]) {
            seen[candidate - candidates] = true;
            lines[candidate - candidates]++;
        } else if (!quoted && *text == '\n') {
            memset(seen, 0, sizeof seen);
        }
    }
    size_t best = 0;
    for (size_t i = 1; candidates[i]; i++) {
        best = lines[i] > lines[best] ? i : best;
    }
    return lines[best] ? candidates[best] : ',';
}

static size_t mark_length(const char *text)
{
    return text_starts_with(text, "\xEF\xBB\xBF") ? 3 : 0;
}

static size_t count_non_ascii(const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += (unsigned char)*text >= 0x80;
    }
    return count;
}

// A byte at a time, because that is how libcsv can tell where each cell ends.
static bool parse(Arena *arena, Sheet *sheet)
{
    size_t start = mark_length(sheet->text);
    if (strncasecmp(sheet->text + start, "sep=", 4) == 0 && sheet->text[start + 4]) {
        sheet->separator = sheet->text[start + 4];
        start += 5;
    }
    SheetReader reader = {.arena = arena, .sheet = sheet, .cell_start = start, .line = 1};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT_FINI);
    csv_set_delim(&parser, (unsigned char)sheet->separator);
    for (reader.position = start; reader.position < sheet->length; reader.position++) {
        const char *byte = sheet->text + reader.position;
        csv_parse(&parser, byte, 1, end_cell, end_row, &reader);
        reader.line += *byte == '\n' || (*byte == '\r' && byte[1] != '\n');
    }
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    bool complete = csv_fini(&parser, end_cell, end_row, &reader) == 0;
    csv_free(&parser);
    return complete;
}

const char *sheet_read(Arena *arena, const char *path, Sheet *sheet)
{
    Buffer bytes = buffer_new(arena);
    int error = file_read(&bytes, path, MAX_SHEET_BYTES);
    if (error) {
        return arena_printf(arena, "%s: %s", path, strerror(error));
    }
    Text text = text_decode(arena, bytes.data, bytes.length);
    if (text.status != TEXT_OK) {
        return arena_printf(arena, "%s: %s; save the sheet as CSV", path, text.problem);
    }
    *sheet = (Sheet){.path = path,
                     .separator = guess_separator(text.data),
                     .length = bytes.length,
                     .encoding = text.encoding};
    sheet->text = text_convert(arena, text.encoding, "UTF-8", bytes.data, &sheet->length);
    // text_decode mends a file of two encodings, but such a file could not be written back.
    if (!sheet->text ||
        count_non_ascii(sheet->text) - mark_length(sheet->text) != count_non_ascii(text.data)) {
        return arena_printf(arena, "%s: the file mixes encodings; save it as CSV UTF-8", path);
    }
    if (!parse(arena, sheet)) {
        return arena_printf(arena, "%s:%zu: a quote that opens after this line is never closed",
                            path, sheet->rows.count ? vec_last(&sheet->rows).line : 1);
    }
    return sheet->rows.count ? NULL : arena_printf(arena, "%s: the sheet is empty", path);
}

bool sheet_write(const Sheet *sheet, Buffer *out)
{
    Buffer text = buffer_new(out->arena);
    size_t copied = 0;
    for (size_t i = 0; i < sheet->rows.count; i++) {
        for (size_t j = 0; j < sheet->rows.items[i].cells.count; j++) {
            const Cell *cell = &sheet->rows.items[i].cells.items[j];
            if (cell->replacement) {
                bool quoted =
                    strchr(cell->replacement, sheet->separator) || sheet->text[cell->start] == '"';
                buffer_append(&text, sheet->text + copied, cell->start - copied);
                buffer_printf(&text, quoted ? "\"%s\"" : "%s", cell->replacement);
                copied = cell->end;
            }
        }
    }
    buffer_append(&text, sheet->text + copied, sheet->length - copied);
    size_t length = text.length;
    const char *bytes = text_convert(out->arena, "UTF-8", sheet->encoding, text.data, &length);
    if (bytes) {
        buffer_append(out, bytes, length);
    }
    return bytes != NULL;
}

const char *row_text(const Row *row, int column)
{
    return column >= 0 && (size_t)column < row->cells.count ? row->cells.items[column].text : "";
}

static bool same_title(const char *cell, const char *title)
{
    for (;; cell++, title++) {
        cell += strspn(cell, " _-.:()");
        title += strspn(title, " _-.:()");
        if (!*title || *title == '|') {
            return !*cell;
        }
        if (tolower((unsigned char)*cell) != tolower((unsigned char)*title)) {
            return false;
        }
    }
}

int row_find_title(const Row *header, const char *titles)
{
    for (const char *title = titles; *title; title += *title == '|') {
        for (size_t i = 0; i < header->cells.count; i++) {
            if (same_title(header->cells.items[i].text, title)) {
                return (int)i;
            }
        }
        title += strcspn(title, "|");
    }
    return -1;
}

void csv_put_text(Buffer *out, const char *text)
{
    text = text_sanitise(out->arena, text, strlen(text));
    char first = text[strspn(text, " \t\n")];
    if ((first && strchr("=+-@", first)) || *text == '\t') {
        text = arena_printf(out->arena, "'%s", text);
    }
    if (!strpbrk(text, ",;\"\n\t")) {
        buffer_puts(out, text);
        return;
    }
    size_t size = csv_write(NULL, 0, text, strlen(text));
    char *quoted = arena_alloc(out->arena, size);
    buffer_append(out, quoted, csv_write(quoted, size, text, strlen(text)));
}
