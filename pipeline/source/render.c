// Shows diagnostics as text, each above its source line with the span underlined.
#include "base/process.h"
#include "base/text.h"
#include "base/utf8.h"
#include "source/diagnostic.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    TAB_WIDTH = 4,
    WINDOW_BYTES = 160, // of a longer line, only the part around the span is shown
};

typedef struct {
    Buffer *out;
    const Sources *sources;
    bool colour;
} Renderer;

typedef struct {
    const char *word, *colour;
} Style;

static const Style severity_styles[] = {
    [SEVERITY_ERROR] = {"error", "1;31"},
    [SEVERITY_WARNING] = {"warning", "1;35"},
};
static const Style note_style = {"note", "1;36"};

static void paint(const Renderer *renderer, const char *colour)
{
    if (renderer->colour) {
        buffer_printf(renderer->out, "\033[%sm", colour);
    }
}

// How many terminal cells a character takes: none for accents, two for CJK and emoji.
static size_t cells(uint32_t character)
{
    static const uint32_t wide[][2] = {{0x1100, 0x115F}, {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3},
                                       {0xF900, 0xFAFF}, {0xFF00, 0xFF60}, {0x1F300, 0x1FAFF}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (character >= wide[i][0] && character <= wide[i][1]) {
            return 2;
        }
    }
    bool combining = character >= 0x300 && character < 0x370;
    return combining || character == 0x200B || character == 0xFEFF ? 0 : 1;
}

// Appends source text and returns its width.
static size_t put_source(Buffer *out, const char *text, size_t length)
{
    const char *shown = text_sanitise(out->arena, text, length);
    size_t width = 0;
    for (size_t rest = strlen(shown); rest > 0;) {
        uint32_t character;
        size_t size = utf8_decode(shown, rest, &character);
        if (character == '\t') {
            buffer_repeat(out, ' ', TAB_WIDTH);
        } else {
            buffer_append(out, shown, size);
        }
        width += character == '\t' ? TAB_WIDTH : cells(character);
        shown += size;
        rest -= size;
    }
    return width;
}

static size_t character_start(const char *line, size_t at)
{
    while (at > 0 && utf8_is_continuation(line[at])) {
        at--;
    }
    return at;
}

static void render_excerpt(const Renderer *renderer, Position place, Span span, Style style,
                           const char *label)
{
    Buffer *out = renderer->out;
    size_t length;
    const char *line = source_line(place.file, place.line, &length);
    size_t line_offset = place.file->base + (size_t)(line - place.file->text);
    size_t start = span.start - line_offset;
    bool cut = length > WINDOW_BYTES && start > WINDOW_BYTES / 2;
    size_t from = cut ? character_start(line, start - WINDOW_BYTES / 2) : 0;
    size_t to = character_start(line, MIN(length, from + WINDOW_BYTES));
    size_t end = MIN(MAX(span.end, span.start) - line_offset, to);

    size_t margin_start = out->length;
    buffer_printf(out, "%5u ", place.line);
    size_t margin = out->length - margin_start;
    buffer_puts(out, cut ? "| …" : "| ");
    size_t indent = cut + put_source(out, line + from, start - from);
    size_t width = put_source(out, line + start, end - start);
    put_source(out, line + end, to - end);
    buffer_puts(out, to < length ? "…\n" : "\n");

    buffer_printf(out, "%*s| %*s", (int)margin, "", (int)indent, "");
    paint(renderer, style.colour);
    buffer_repeat(out, '^', MAX(width, 1));
    if (label) {
        buffer_printf(out, " %s", label);
    }
    paint(renderer, "0");
    buffer_putc(out, '\n');
}

static void render_message(const Renderer *renderer, Style style, const Diagnostic *diagnostic)
{
    Buffer *out = renderer->out;
    Position place = sources_locate(renderer->sources, diagnostic->span.start);
    const SourceFile *file = place.file;
    if (!file && renderer->sources->files.count > 0) {
        file = renderer->sources->files.items[0];
    }
    paint(renderer, "1");
    buffer_puts(out, file ? text_sanitise(out->arena, file->path, strlen(file->path)) : "c3p");
    if (place.file) {
        buffer_printf(out, ":%u:%u", place.line, place.column);
    }
    buffer_puts(out, ": ");
    paint(renderer, style.colour);
    buffer_printf(out, "%s: ", style.word);
    paint(renderer, "0;1");
    buffer_puts(out, diagnostic->message);
    paint(renderer, "0");
    if (diagnostic->code) {
        buffer_printf(out, " [%s]", diagnostic->code);
    }
    buffer_putc(out, '\n');
    if (place.file) {
        render_excerpt(renderer, place, diagnostic->span, style, diagnostic->label);
    }
}

static void render_diagnostic(const Renderer *renderer, const Diagnostic *diagnostic)
{
    render_message(renderer, severity_styles[diagnostic->severity], diagnostic);
    if (diagnostic->help) {
        buffer_printf(renderer->out, "      = help: %s\n", diagnostic->help);
    }
    for (size_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        if (span_exists(note->span)) {
            render_message(renderer, note_style,
                           &(Diagnostic){.span = note->span, .message = note->message});
        } else {
            buffer_printf(renderer->out, "      = note: %s\n", note->message);
        }
    }
}

void diagnostics_render(Diagnostics *diagnostics, Buffer *out, bool colour)
{
    diagnostics_sort(diagnostics);
    Renderer renderer = {out, diagnostics->sources, colour};
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        render_diagnostic(&renderer, diagnostics->list.items[i]);
    }
    if (diagnostics_are_full(diagnostics)) {
        buffer_printf(out, "note: only the first %d errors are shown\n", MAX_DIAGNOSTICS);
    }
    if (diagnostics->warning_count > MAX_DIAGNOSTICS) {
        buffer_printf(out, "note: only the first %d warnings are shown\n", MAX_DIAGNOSTICS);
    }
}

void diagnostics_print(Diagnostics *diagnostics)
{
    Buffer text = buffer_new(diagnostics->arena);
    diagnostics_render(diagnostics, &text, wants_colour(STDERR_FILENO));
    fputs(text.data, stderr);
}
