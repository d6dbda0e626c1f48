// Sequences are catenable lists. Putting one element in front makes a cell, as in any linked list.
// Joining two sequences copies nothing: it makes a node that points to both. The work is put off
// until the first element is wanted, when joins nested to the left are rotated to the right:
//
//     (a :: b) :: c    becomes    a :: (b :: c)
//
// A node is rewritten in place, which keeps its meaning and saves doing the work twice. So adding
// at either end takes constant time, and taking the first element amortised constant time.
#include "runtime/sequence.h"

#include "base/utf8.h"

typedef enum {
    CELL, // an element, and the rest
    JOIN, // two sequences, neither of them empty
    TEXT, // characters in UTF-8
} Shape;

struct Sequence {
    int32_t length;
    Shape shape;
    union {
        int64_t element; // an empty sequence as an element is NIL_WORD, as is nil of any type
        Sequence *left;
        const char *bytes; // may point into the middle of a String, and so keeps it alive
    };
    union {
        Sequence *rest; // of a cell or a join
        int64_t size;   // of the bytes
    };
};

int32_t c3p_sequence_length(void *sequence, NO_SITE)
{
    return sequence ? ((const Sequence *)sequence)->length : 0;
}

static int64_t length_of(Sequence *sequence)
{
    return c3p_sequence_length(sequence, 0);
}

static Sequence *node_new(Shape shape, int64_t length, PackedSite site)
{
    if (length > INT32_MAX) {
        rt_fail(site, "a sequence or string cannot be longer than 2147483647", NULL);
    }
    Sequence *node = rt_allocate(sizeof *node, HOLDS_POINTERS, site);
    node->shape = shape;
    node->length = (int32_t)length;
    return node;
}

Sequence *rt_text_new(const char *bytes, int64_t size, int64_t length, PackedSite site)
{
    Sequence *text = node_new(TEXT, length, site);
    text->bytes = bytes;
    text->size = size;
    return text;
}

void *c3p_sequence_of_word(int64_t first, void *rest, PackedSite site)
{
    Sequence *cell = node_new(CELL, 1 + length_of(rest), site);
    cell->element = first;
    cell->rest = length_of(rest) > 0 ? rest : NULL;
    return cell;
}

void *c3p_sequence_of_sequence(void *first, void *rest, PackedSite site)
{
    return c3p_sequence_of_word(first ? (intptr_t)first : NIL_WORD, rest, site);
}

void *c3p_sequence_join(void *left, void *right, PackedSite site)
{
    if (length_of(left) == 0 || length_of(right) == 0) {
        return length_of(left) > 0 ? left : right;
    }
    Sequence *front = left;
    if (front->shape == CELL && front->length == 1) {
        return c3p_sequence_of_word(front->element, right, site);
    }
    Sequence *join = node_new(JOIN, length_of(left) + length_of(right), site);
    join->left = left;
    join->rest = right;
    return join;
}

// Rewrites a sequence until it is a cell, a text, or a join with a text on its left.
static void settle(Sequence *sequence, PackedSite site)
{
    while (sequence->shape == JOIN && sequence->left->shape != TEXT) {
        const Sequence *left = sequence->left;
        sequence->rest = c3p_sequence_join(left->rest, sequence->rest, site);
        if (left->shape == CELL) {
            sequence->shape = CELL;
            sequence->element = left->element;
        } else {
            sequence->left = left->left;
        }
    }
}

bool rt_cursor_next(Cursor *cursor, int64_t *element, PackedSite site)
{
    if (cursor->size == 0) {
        Sequence *next = cursor->rest;
        if (length_of(next) == 0) {
            return false;
        }
        settle(next, site);
        cursor->rest = next->shape == TEXT ? NULL : next->rest;
        if (next->shape == CELL) {
            *element = next->element;
            return true;
        }
        const Sequence *text = next->shape == TEXT ? next : next->left;
        cursor->bytes = text->bytes;
        cursor->size = text->size;
    }
    uint32_t character;
    size_t size = utf8_decode(cursor->bytes, (size_t)cursor->size, &character);
    cursor->bytes += size;
    cursor->size -= (int64_t)size;
    *element = character;
    return true;
}

int64_t rt_sequence_at(const Sequence *sequence, int64_t index)
{
    while (sequence->shape != TEXT) {
        int64_t in_front = sequence->shape == CELL ? 1 : sequence->left->length;
        if (index >= in_front) {
            index -= in_front;
            sequence = sequence->rest;
        } else if (sequence->shape == CELL) {
            return sequence->element;
        } else {
            sequence = sequence->left;
        }
    }
    Cursor cursor = {sequence->bytes, sequence->size, NULL};
    int64_t character = 0;
    for (; index >= 0; index--) {
        rt_cursor_next(&cursor, &character, 0);
    }
    return character;
}

// Gives the first element, and leaves `cursor` after it.
static int64_t split(Sequence *sequence, Cursor *cursor, PackedSite site)
{
    int64_t first;
    *cursor = (Cursor){.rest = sequence};
    if (!rt_cursor_next(cursor, &first, site)) {
        rt_fail(site, "cannot split an empty sequence or string: it has no first element", NULL);
    }
    return first;
}

int64_t c3p_sequence_first_word(void *sequence, PackedSite site)
{
    const Sequence *node = sequence;
    Cursor cursor;
    return node && node->shape == CELL ? node->element : split(sequence, &cursor, site);
}

void *c3p_sequence_first_sequence(void *sequence, PackedSite site)
{
    return word_to_sequence(c3p_sequence_first_word(sequence, site));
}

void *c3p_sequence_rest(void *sequence, PackedSite site)
{
    const Sequence *node = sequence;
    if (node && node->shape == CELL) {
        return node->rest;
    }
    Cursor cursor;
    split(sequence, &cursor, site);
    if (cursor.size == 0) {
        return cursor.rest;
    }
    int64_t length = length_of(sequence) - 1 - length_of(cursor.rest);
    return c3p_sequence_join(rt_text_new(cursor.bytes, cursor.size, length, site), cursor.rest,
                             site);
}

static bool words_equal(int64_t left, int64_t right, bool are_reals)
{
    return are_reals && left != NIL_WORD ? word_to_real(left) == word_to_real(right)
                                         : left == right;
}

int8_t c3p_sequence_equal(void *left, void *right, int32_t depth, int8_t of_reals, PackedSite site)
{
    Cursor lefts = {.rest = left};
    Cursor rights = {.rest = right};
    bool equal = length_of(left) == length_of(right);
    for (int64_t first, second;
         equal && rt_cursor_next(&lefts, &first, site) && rt_cursor_next(&rights, &second, site);) {
        equal = depth > 1 ? c3p_sequence_equal(word_to_sequence(first), word_to_sequence(second),
                                               depth - 1, of_reals, site)
                          : words_equal(first, second, of_reals);
    }
    return equal;
}
