#include "source/source.h"

#include "base/utf8.h"

#include <string.h>

enum {
    CHECKPOINT_BYTES = 64
};

SourceFile *sources_add(Arena *arena, Sources *sources, const char *path, const char *text,
                        size_t length)
{
    const SourceFile *previous = sources->files.count ? vec_last(&sources->files) : NULL;
    SourceFile *file = NEW(arena, SourceFile);
    *file = (SourceFile){.path = path,
                         .text = text,
                         .length = (uint32_t)length,
                         .base = previous ? previous->base + previous->length + 1 : 1,
                         .index = (uint32_t)sources->files.count};
    for (const char *line = text; line;) {
        vec_push(arena, &file->line_starts, (uint32_t)(line - text));
        line = memchr(line, '\n', length - (size_t)(line - text));
        line = line ? line + 1 : NULL;
    }
    uint32_t characters = 0;
    for (size_t at = 0; at <= length; at += CHECKPOINT_BYTES) {
        vec_push(arena, &file->characters_before, characters);
        characters += (uint32_t)utf8_length(text + at, MIN(CHECKPOINT_BYTES, length - at));
    }
    vec_push(arena, &sources->files, file);
    return file;
}

static uint32_t characters_before(const SourceFile *file, uint32_t at)
{
    uint32_t rest = at % CHECKPOINT_BYTES;
    return file->characters_before.items[at / CHECKPOINT_BYTES] +
           (uint32_t)utf8_length(file->text + at - rest, rest);
}

// The index of the last item that is at most `value`; the first always is.
static uint32_t last_at_most(const IndexVec *sorted, uint32_t value)
{
    size_t low = 0;
    size_t high = sorted->count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (sorted->items[middle] <= value) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (uint32_t)low;
}

Position sources_locate_line(const Sources *sources, uint32_t offset)
{
    for (size_t i = 0; offset != 0 && i < sources->files.count; i++) {
        const SourceFile *file = sources->files.items[i];
        uint32_t at = offset - file->base;
        if (at <= file->length) {
            return (Position){file, last_at_most(&file->line_starts, at) + 1, 0};
        }
    }
    return (Position){0};
}

Position sources_locate(const Sources *sources, uint32_t offset)
{
    Position place = sources_locate_line(sources, offset);
    const SourceFile *file = place.file;
    if (file) {
        place.column = characters_before(file, offset - file->base) -
                       characters_before(file, file->line_starts.items[place.line - 1]) + 1;
    }
    return place;
}

uint32_t source_offset(const SourceFile *file, uint32_t line, uint32_t column)
{
    size_t length;
    line = (uint32_t)MIN(MAX(line, 1), file->line_starts.count);
    uint32_t start = (uint32_t)(source_line(file, line, &length) - file->text);
    uint32_t wanted = characters_before(file, start) + (uint32_t)MIN(MAX(column, 1) - 1, length);
    uint32_t at = MAX(start, last_at_most(&file->characters_before, wanted) * CHECKPOINT_BYTES);
    at = MIN(at, start + (uint32_t)length);
    uint32_t seen = characters_before(file, at);
    while (at < start + length && (seen < wanted || utf8_is_continuation(file->text[at]))) {
        seen += !utf8_is_continuation(file->text[at++]);
    }
    return file->base + at;
}

const char *source_line(const SourceFile *file, uint32_t line, size_t *length)
{
    const IndexVec *starts = &file->line_starts;
    if (line == 0 || line > starts->count) {
        *length = 0;
        return "";
    }
    uint32_t start = starts->items[line - 1];
    *length = (line < starts->count ? starts->items[line] - 1 : file->length) - start;
    return file->text + start;
}

char *span_text(Arena *arena, const Sources *sources, Span span)
{
    const SourceFile *file = sources_locate_line(sources, span.start).file;
    if (!file) {
        return arena_strdup(arena, "");
    }
    uint32_t end = MIN(MAX(span.end, span.start), file->base + file->length);
    return arena_strndup(arena, file->text + (span.start - file->base), end - span.start);
}

Span span_join(Span first, Span second)
{
    if (!span_exists(first) || !span_exists(second)) {
        return span_exists(first) ? first : second;
    }
    return (Span){MIN(first.start, second.start), MAX(first.end, second.end)};
}
