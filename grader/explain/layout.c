// Changes to the text that the tree does not show: whole lines, comments and spacing.
#include "grader/explain/draft.h"

#include <string.h>

static size_t line_count(const Draft *draft)
{
    return draft->compilation->file->line_starts.count;
}

// This is all that can be done for IR, which has no tree, and for text that does not parse.
void cut_lines(Draft *draft)
{
    for (size_t length = line_count(draft) / 2; length > 0; length /= 2) {
        for (size_t end = line_count(draft); end >= length && !draft_is_late(draft);
             end -= length) {
            const IndexVec *starts = &draft->compilation->file->line_starts;
            if (end - length < starts->count) {
                Edit edit = {starts->items[end - length],
                             end < starts->count ? starts->items[end] : strlen(draft->text), ""};
                draft_try_edits(draft, &edit, 1);
            }
        }
    }
}

// What stands for the text between two tokens: a new line with its indentation, a space or nothing.
static void put_gap(Buffer *out, const char *gap, size_t length)
{
    const char *newline = memrchr(gap, '\n', length);
    if (out->length == 0 || length == 0) {
        return;
    }
    if (newline) {
        buffer_putc(out, '\n');
        buffer_append(out, newline + 1, strspn(newline + 1, " \t"));
    } else if (!strchr("([", out->data[out->length - 1]) && !strchr(",;)]", gap[length])) {
        buffer_putc(out, ' ');
    }
}

void tidy_layout(Draft *draft)
{
    const TokenList *tokens = &draft->compilation->tokens;
    Buffer text = buffer_new(arena_new());
    size_t at = 0;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (token->type->category != CATEGORY_LAYOUT && draft_holds(draft, token->span)) {
            Edit place = edit_replacing(draft, token->span, "");
            put_gap(&text, draft->text + at, place.start - MIN(at, place.start));
            buffer_append(&text, draft->text + place.start, place.end - place.start);
            at = place.end;
        }
    }
    buffer_putc(&text, '\n');
    draft_try_text(draft, text.data);
    arena_free(text.arena);
}
