// Fills the parts of parts.html. All text is escaped here, and nowhere else.
#include "base/embed.h"
#include "base/text.h"
#include "grader/report/pages.h"

#include <stdio.h>
#include <string.h>

EMBED_FILE(report_parts_html, "grader/report/parts.html");
EMBED_FILE(report_style_css, "grader/report/style.css");

static void put_text(Buffer *out, const char *text)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (text = text_sanitise(out->arena, text, strlen(text)); *text;) {
        size_t plain = strcspn(text, special);
        buffer_append(out, text, plain);
        text += plain;
        if (*text) {
            buffer_puts(out, entities[strchr(special, *text++) - special]);
        }
    }
}

static const char *find_value(const char *const *pairs, const char *key, size_t length)
{
    for (; *pairs; pairs += 2) {
        if (strncmp(*pairs, key, length) == 0 && !(*pairs)[length]) {
            return pairs[1];
        }
    }
    internal_error("the report has no value for %.*s", (int)length, key);
}

void html_part(Buffer *out, const char *name, const char *const *pairs)
{
    char heading[64];
    snprintf(heading, sizeof heading, "<!-- part: %s -->\n", name);
    const char *at = strstr(report_parts_html, heading);
    if (!at) {
        internal_error("the report has no part named %s", name);
    }
    at += strlen(heading);
    const char *end = strstr(at, "\n<!-- ");
    for (const char *open; (open = strstr(at, "{{")) && open < end;) {
        buffer_append(out, at, (size_t)(open - at));
        size_t braces = strspn(open, "{");
        size_t length = strcspn(open + braces, "}");
        (braces == 3 ? buffer_puts : put_text)(out, find_value(pairs, open + braces, length));
        at = open + 2 * braces + length;
    }
    buffer_append(out, at, (size_t)(end - at));
}

void html_page(Buffer *out, const char *title, const Buffer *body)
{
    PART(out, "page", "title", title, "style", report_style_css, "body", body->data);
}

const char *html_lines(Arena *arena, const char *text)
{
    Buffer lines = buffer_new(arena);
    while (*text) {
        size_t length = strcspn(text, "\n");
        const char *kind = text_starts_with(text, "- ")   ? "expected"
                           : text_starts_with(text, "+ ") ? "found"
                                                          : "";
        PART(&lines, "line", "kind", kind, "text", arena_strndup(arena, text, length));
        text += length + (text[length] == '\n');
    }
    Buffer block = buffer_new(arena);
    if (lines.length > 0) {
        PART(&block, "text", "lines", lines.data);
    }
    return block.data;
}

void html_fold(Buffer *out, const char *title, const char *text)
{
    if (*text) {
        PART(out, "folded", "title", title, "text", text);
    }
}

const char *whole(Arena *arena, size_t number)
{
    return arena_printf(arena, "%zu", number);
}

const char *verdict_symbol(Verdict verdict)
{
    static const char *const symbols[VERDICT_COUNT] = {
        [VERDICT_PASS] = "✓",        [VERDICT_WRONG] = "W",      [VERDICT_CRASH] = "C",
        [VERDICT_TIMEOUT] = "T",     [VERDICT_MEMORY] = "M",     [VERDICT_OUTPUT_LIMIT] = "O",
        [VERDICT_BUILD_ERROR] = "B", [VERDICT_BAD_OUTPUT] = "X", [VERDICT_GRADER_ERROR] = "?",
    };
    return symbols[verdict];
}
