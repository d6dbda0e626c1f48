// Text comparison. The diff is a longest common subsequence over a window that starts at the first
// difference, so its cost does not depend on the size of the output.
#include "grader/checks/difference.h"

#include "base/text.h"
#include "base/utf8.h"

#include <string.h>

enum {
    WINDOW = 64,
    CONTEXT_LINES = 2,
    SHOWN_LINES = 16,
    SHOWN_BYTES = 100,
};

typedef struct {
    Bytes text, rest;
    Comparison comparison;
} Reader;

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

static Reader reader_new(Bytes text, Comparison comparison)
{
    while (comparison != COMPARE_EXACT && text.size > 0 && is_blank(text.data[text.size - 1])) {
        text.size--;
    }
    return (Reader){text, text, comparison};
}

// A line or a word, without what the comparison ignores. `data` is NULL at the end.
static Bytes next_unit(Reader *reader)
{
    Bytes *rest = &reader->rest;
    bool by_word = reader->comparison == COMPARE_WORDS;
    while (by_word && rest->size > 0 && is_blank(*rest->data)) {
        *rest = (Bytes){rest->data + 1, rest->size - 1};
    }
    if (rest->size == 0) {
        return (Bytes){0};
    }
    Bytes unit = {rest->data, 0};
    while (unit.size < rest->size) {
        char byte = unit.data[unit.size++];
        if (by_word ? is_blank(byte) : byte == '\n') {
            break;
        }
    }
    *rest = (Bytes){rest->data + unit.size, rest->size - unit.size};
    while (reader->comparison != COMPARE_EXACT && unit.size && is_blank(unit.data[unit.size - 1])) {
        unit.size--;
    }
    return unit;
}

static bool same(Bytes left, Bytes right)
{
    return left.data && right.data && left.size == right.size &&
           memcmp(left.data, right.data, left.size) == 0;
}

// Shows the part of a line from `from` on. In exact mode its invisible ending is spelt out.
static void show_unit(Buffer *out, char mark, Bytes unit, size_t from, Comparison comparison)
{
    size_t start = MIN(from, unit.size);
    while (start > 0 && start < unit.size && utf8_is_continuation(unit.data[start])) {
        start--;
    }
    size_t end = MIN(unit.size, start + SHOWN_BYTES);
    while (end < MIN(unit.size, start + SHOWN_BYTES + UTF8_MAX_BYTES) &&
           utf8_is_continuation(unit.data[end])) {
        end++;
    }
    buffer_printf(out, "\n%c %s", mark, start > 0 ? "..." : "");
    if (comparison == COMPARE_EXACT) {
        text_quote(out, unit.data + start, end - start);
    } else {
        buffer_puts(out, text_sanitise(out->arena, unit.data + start, end - start));
    }
    buffer_puts(out, end < unit.size ? "..." : "");
}

typedef struct {
    Bytes units[WINDOW];
    size_t count;
} Window;

static void fill_window(Window *window, Bytes first, Reader *reader)
{
    window->count = 0;
    for (Bytes unit = first; unit.data && window->count < WINDOW; unit = next_unit(reader)) {
        window->units[window->count++] = unit;
    }
}

// Where to start showing two long lines so that their first difference is in view.
static size_t view_start(Bytes left, Bytes right)
{
    size_t common = 0;
    while (common < MIN(left.size, right.size) && left.data[common] == right.data[common]) {
        common++;
    }
    return common > SHOWN_BYTES - 20 ? common - SHOWN_BYTES / 2 : 0;
}

static void show_windows(Buffer *out, const Window *old, const Window *new, size_t from,
                         Comparison comparison)
{
    uint8_t common[WINDOW + 1][WINDOW + 1] = {{0}};
    for (size_t i = old->count; i-- > 0;) {
        for (size_t j = new->count; j-- > 0;) {
            common[i][j] = same(old->units[i], new->units[j])
                               ? common[i + 1][j + 1] + 1
                               : MAX(common[i + 1][j], common[i][j + 1]);
        }
    }
    size_t i = 0;
    size_t j = 0;
    size_t removed_in_a_row = 0;
    for (size_t shown = 0; shown < SHOWN_LINES && (i < old->count || j < new->count); shown++) {
        bool both = i < old->count && j < new->count;
        if (both && same(old->units[i], new->units[j])) {
            show_unit(out, ' ', old->units[i++], 0, comparison);
            j++;
            removed_in_a_row = 0;
        } else if (both ? common[i + 1][j] > common[i][j + 1] ||
                              (common[i + 1][j] == common[i][j + 1] && !removed_in_a_row)
                        : i < old->count) {
            show_unit(out, '-', old->units[i], i == 0 ? from : 0, comparison);
            i++;
            removed_in_a_row++;
        } else {
            show_unit(out, '+', new->units[j], j == 0 ? from : 0, comparison);
            j++;
            removed_in_a_row = 0;
        }
    }
    buffer_puts(out, i < old->count || j < new->count ? "\n  ..." : "");
}

const char *text_difference(Arena *arena, Bytes expected, Bytes actual, Comparison comparison)
{
    Reader old = reader_new(expected, comparison);
    Reader new = reader_new(actual, comparison);
    Bytes context[CONTEXT_LINES];
    size_t agreed = 0;
    Bytes wanted = next_unit(&old);
    Bytes found = next_unit(&new);
    for (; same(wanted, found); wanted = next_unit(&old), found = next_unit(&new)) {
        context[agreed++ % CONTEXT_LINES] = wanted;
    }
    if (!wanted.data && !found.data) {
        return NULL;
    }
    Buffer out = buffer_new(arena);
    buffer_printf(&out, "first difference at %s %zu (- expected, + printed):",
                  comparison == COMPARE_WORDS ? "word" : "line", agreed + 1);
    for (size_t i = agreed - MIN(agreed, CONTEXT_LINES); i < agreed; i++) {
        show_unit(&out, ' ', context[i % CONTEXT_LINES], 0, comparison);
    }
    Window old_window;
    Window new_window;
    fill_window(&old_window, wanted, &old);
    fill_window(&new_window, found, &new);
    show_windows(&out, &old_window, &new_window, view_start(wanted, found), comparison);
    return text_sanitise(arena, out.data, out.length);
}

// A run of what Lisp's and Forth's printing words add or drop: blanks, quotes and their escapes.
typedef struct {
    bool exists, ends_a_line;
} Gap;

static Gap skip_gap(Bytes text, size_t *at)
{
    Gap gap = {0};
    for (; *at < text.size; ++*at) {
        char byte = text.data[*at];
        if (!is_blank(byte) && byte != '"' && byte != '\\') {
            break;
        }
        gap.exists = true;
        gap.ends_a_line |= byte == '\n' || byte == '"';
    }
    return gap;
}

static void show_around(Buffer *out, const char *label, Bytes text, size_t at)
{
    size_t start = at - MIN(at, SHOWN_BYTES / 3);
    size_t end = MIN(text.size, at + SHOWN_BYTES / 3);
    buffer_printf(out, "\n%s%s", label, start > 0 ? "..." : "");
    text_quote(out, text.data + start, end - start);
    buffer_puts(out, end < text.size ? "..." : "");
}

// Outside gaps the two must be equal. A gap may appear only between two prints, and may vanish only
// at the end of a line, so `1 23` is not `12 3`, and `12` is not `1 2`.
const char *printed_difference(Arena *arena, Bytes expected, const IndexVec *print_ends,
                               Bytes actual, bool may_join_lines)
{
    size_t old = 0;
    size_t new = 0;
    for (size_t print = 0;; old++, new ++) {
        bool at_start = old == 0;
        Gap wanted = skip_gap(expected, &old);
        Gap found = skip_gap(actual, &new);
        if (old == expected.size && new == actual.size) {
            return NULL;
        }
        while (print < print_ends->count && print_ends->items[print] < old) {
            print++;
        }
        bool between_prints =
            print >= print_ends->count ? print_ends->count == 0 : print_ends->items[print] == old;
        bool gaps_agree = at_start || wanted.exists == found.exists ||
                          (found.exists ? between_prints : may_join_lines && wanted.ends_a_line);
        if (old == expected.size || new == actual.size || !gaps_agree ||
            expected.data[old] != actual.data[new]) {
            break;
        }
    }
    Buffer out = buffer_new(arena);
    buffer_puts(&out, "first difference, apart from quotes and spacing between prints:");
    show_around(&out, "- expected ", expected, old);
    show_around(&out, "+ printed  ", actual, new);
    return text_sanitise(arena, out.data, out.length);
}
