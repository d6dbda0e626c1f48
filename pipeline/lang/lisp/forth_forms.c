// Translates Lisp forms to Forth: prefix becomes postfix. By default each form leaves on the stack
// just what is wanted of it. In the course's style it leaves whatever it computes.
#include "lang/lisp/forth.h"

#include <inttypes.h>
#include <string.h>

enum {
    SAFE_STACK_CELLS = 1000 // half of what gforth starts with
};

static const char *name_of(const Forth *forth, const Node *node)
{
    return forth->names[node->symbol->id];
}

static void number(Forth *forth, int64_t value)
{
    forth_words(forth, "%" PRId64, value);
}

// After a form that has left a number, or Forth's own true (-1) or false (0).
static void settle(Forth *forth, bool is_flag, Want want)
{
    if (!forth->course && (want == WANT_NOTHING || (want == WANT_NUMBER && is_flag))) {
        forth_words(forth, want == WANT_NOTHING ? "drop" : "negate");
    }
}

// After a form that has left nothing, and whose value in Lisp is nil.
static void supply_nil(Forth *forth, const Node *node, Want want)
{
    if (want != WANT_NOTHING && !forth->course && !(node->flags & LISP_NEVER_COMPLETES)) {
        forth_line(forth, node->span);
        number(forth, 0);
    }
}

static void write_number(Forth *forth, const Node *node, Want want)
{
    number(forth, node->integer);
    settle(forth, false, want);
}

static void write_name(Forth *forth, const Node *node, Want want)
{
    if (node->symbol) {
        forth_words(forth, "%s @", name_of(forth, node));
    } else {
        number(forth, -node->integer);
    }
    settle(forth, !node->symbol, want);
}

// Leaves exactly -1 or 0, which Forth's bitwise `and` and `or` need.
static void write_flag(Forth *forth, const Node *node)
{
    forth_form(forth, node, WANT_CONDITION);
    if (!lisp_is_truth(node) && !forth->course) {
        forth_words(forth, "0<>");
    }
}

// An operand that may print or fail is computed only if the ones before it have not decided.
static void write_connective(Forth *forth, const Node *node)
{
    const char *word = lisp_operator(node)->exact;
    write_flag(forth, node_child(node, 0));
    for (size_t i = 1; i < node->children.count; i++) {
        const Node *operand = node_child(node, i);
        if (forth->course || !(operand->flags & LISP_HAS_EFFECTS)) {
            write_flag(forth, operand);
            forth_words(forth, "%s", word);
            continue;
        }
        bool is_and = text_equal(word, "and");
        forth_words(forth, is_and ? "IF" : "IF -1 ELSE");
        write_flag(forth, operand);
        forth_words(forth, is_and ? "ELSE 0 THEN" : "THEN");
    }
}

static void write_operation(Forth *forth, const Node *node, Want want)
{
    const LispOperator *entry = lisp_operator(node);
    const char *words = forth->course ? entry->course : entry->exact;
    if (entry->family == OPERATOR_DIVISION) {
        forth_need(forth, PRELUDE_DIVISION, node->span);
    }
    if (entry->family == OPERATOR_CONNECTIVE) {
        write_connective(forth, node);
    } else if (entry->family == OPERATOR_NOT) {
        forth_form(forth, node_child(node, 0), WANT_CONDITION);
        forth_words(forth, "%s", words);
    } else {
        bool negates = node->children.count == 1 && text_equal(words, "-");
        if (negates) {
            number(forth, 0);
        }
        for (size_t i = 0; i < node->children.count; i++) {
            forth_form(forth, node_child(node, i), WANT_NUMBER);
            if (i > 0 || negates) {
                forth_words(forth, "%s", words);
            }
        }
    }
    settle(forth, lisp_is_truth(node), want);
}

static void write_call(Forth *forth, const Node *call, Want want)
{
    for (size_t i = 0; i < call->children.count; i++) {
        forth_form(forth, node_child(call, i), WANT_NUMBER);
    }
    forth_words(forth, "%s", call->symbol == forth->function ? "RECURSE" : name_of(forth, call));
    if (forth_leaves_result(call->symbol)) {
        settle(forth, false, want);
    } else {
        supply_nil(forth, call, want);
    }
}

// With the vector's address and the index on the stack.
static void write_offset(Forth *forth, const Node *aref)
{
    const Node *index = node_child(aref, 1);
    int64_t length = lisp_variable(node_child(aref, 0)->symbol)->length;
    bool is_safe = index->kind == LISP_NUMBER && index->integer >= 0 && index->integer < length;
    if (!is_safe && !forth->course) {
        forth_need(forth, PRELUDE_INDEX, aref->span);
        forth_words(forth, "%" PRId64 " ?index", length);
    }
    forth_words(forth, "cells +");
}

static void write_address(Forth *forth, const Node *place)
{
    if (place->kind != LISP_AREF) {
        forth_words(forth, "%s", name_of(forth, place));
        return;
    }
    write_address(forth, node_child(place, 0));
    forth_form(forth, node_child(place, 1), WANT_NUMBER);
    write_offset(forth, place);
}

static void write_aref(Forth *forth, const Node *aref, Want want)
{
    write_address(forth, aref);
    forth_words(forth, "@");
    settle(forth, false, want);
}

bool forth_index_must_come_first(const Node *setf)
{
    const Node *place = node_child(setf, 0);
    const Node *value = node_child(setf, 1);
    if (place->kind != LISP_AREF) {
        return false;
    }
    const Node *index = node_child(place, 1);
    return index->kind != LISP_NUMBER && value->kind != LISP_NUMBER &&
           ((index->flags | value->flags) & LISP_MAY_ASSIGN);
}

static void write_store(Forth *forth, const Node *place, const Node *value, bool keeps_value)
{
    if (value->kind == LISP_ARRAY) {
        if (!forth->course) {
            forth_words(forth, "%s %" PRId64 " cells erase", name_of(forth, place), value->integer);
        }
        if (keeps_value) {
            number(forth, 0);
        }
        return;
    }
    forth_form(forth, value, WANT_NUMBER);
    if (keeps_value) {
        forth_words(forth, "dup");
    }
    write_address(forth, place);
    forth_words(forth, "!");
}

static void write_assignment(Forth *forth, const Node *node, Want want)
{
    const Node *place = node_child(node, 0);
    if (forth->course || !forth_index_must_come_first(node)) {
        write_store(forth, place, node_child(node, 1), want != WANT_NOTHING);
        return;
    }
    write_address(forth, node_child(place, 0));
    forth_form(forth, node_child(place, 1), WANT_NUMBER);
    forth_form(forth, node_child(node, 1), WANT_NUMBER);
    forth_words(forth, want == WANT_NOTHING ? "-rot" : "dup 2swap");
    write_offset(forth, place);
    forth_words(forth, "!");
}

static void write_progn(Forth *forth, const Node *progn, Want want)
{
    size_t count = progn->children.count;
    for (size_t i = 0; i < count; i++) {
        forth_statement(forth, node_child(progn, i), i + 1 == count ? want : WANT_NOTHING);
    }
    if (count == 0) {
        supply_nil(forth, progn, want);
    }
}

// Each binding has a Forth variable of its own, so `let` can store as it goes, like `let*`.
static void write_let(Forth *forth, const Node *let, Want want)
{
    for (size_t i = 0; i + 1 < let->children.count; i++) {
        const Node *binding = node_child(let, i);
        forth_line(forth, binding->span);
        if (binding->children.count > 0) {
            write_store(forth, binding, node_child(binding, 0), false);
        } else if (lisp_variable(binding->symbol)->length == 0) {
            forth_words(forth, "0 %s !", name_of(forth, binding));
        }
    }
    write_progn(forth, vec_last(&let->children), want);
}

static void write_indented(Forth *forth, const Node *node, Want want)
{
    forth->depth++;
    forth_statement(forth, node, want);
    forth->depth--;
}

static void write_keyword_line(Forth *forth, const Node *node, const char *keyword)
{
    forth_line(forth, node->span);
    forth_words(forth, "%s", keyword);
}

static bool is_number_equal(const Node *node, int64_t value)
{
    return node->kind == LISP_NUMBER && node->integer == value;
}

static void write_if(Forth *forth, const Node *node, Want want)
{
    size_t count = node->children.count;
    // (if test 1 0) only turns a truth into C's number for it.
    if (count == 3 && !forth->course && lisp_is_truth(node_child(node, 0)) &&
        is_number_equal(node_child(node, 1), 1) && is_number_equal(node_child(node, 2), 0)) {
        forth_form(forth, node_child(node, 0), want);
        return;
    }
    bool needs_nil = count % 2 == 0 && want != WANT_NOTHING;
    for (size_t i = 0; i + 1 < count; i += 2) {
        forth_form(forth, node_child(node, i), WANT_CONDITION);
        forth_words(forth, "IF");
        write_indented(forth, node_child(node, i + 1), want);
        if (i + 2 < count || needs_nil) {
            write_keyword_line(forth, i + 2 < count ? node_child(node, i + 2) : node, "ELSE");
        }
    }
    if (needs_nil) {
        number(forth, 0);
    } else if (count % 2 == 1) {
        write_indented(forth, vec_last(&node->children), want);
    }
    forth_line(forth, node->span);
    for (size_t i = 0; i < count / 2; i++) {
        forth_words(forth, "THEN");
    }
}

static void write_loop(Forth *forth, const Node *loop, Want want)
{
    forth_words(forth, "BEGIN");
    forth_form(forth, node_child(loop, 0), WANT_CONDITION);
    forth_words(forth, "WHILE");
    write_indented(forth, node_child(loop, 1), WANT_NOTHING);
    write_keyword_line(forth, loop, "REPEAT");
    supply_nil(forth, loop, want);
}

static void write_return(Forth *forth, const Node *node, Want want __attribute__((unused)))
{
    if (node->children.count > 0) {
        forth_form(forth, node_child(node, 0), WANT_NUMBER);
    } else if (forth_leaves_result(node->symbol) && !forth->course) {
        number(forth, 0);
    }
    if (forth->leave) {
        forth_words(forth, "%s", forth->leave);
    }
    forth_words(forth, "exit");
}

// `."` ends at the first quote and has no escapes, so such characters go by their codes.
static void write_text(Forth *forth, const char *text)
{
    while (*text) {
        int length = 0;
        while ((unsigned char)text[length] >= ' ' && text[length] != '"') {
            length++;
        }
        if (length > 0) {
            forth_words(forth, ".\" %.*s\"", length, text);
        } else if (*text == '\n') {
            forth_words(forth, "cr");
        } else {
            forth_words(forth, "%d emit", *text);
        }
        text += MAX(length, 1);
    }
}

// `format` computes all its values first; `roll` then brings up the oldest.
static void write_output(Forth *forth, const Node *node, Want want)
{
    const LispOutput *output = node->data;
    size_t waiting = 0;
    for (size_t i = 0; i < output->pieces.count; i++) {
        if (output->pieces.items[i]->kind != LISP_STRING) {
            forth_form(forth, output->pieces.items[i], WANT_NUMBER);
            waiting++;
        }
    }
    bool keeps_value = want != WANT_NOTHING && waiting == 1 && output->pieces.count == 1;
    for (size_t i = 0; i < output->pieces.count; i++) {
        const Node *piece = output->pieces.items[i];
        if (piece->kind == LISP_STRING) {
            if (forth->course && piece->token && !*(const char *)piece->data) {
                forth_words(forth, ".\" \"");
            }
            write_text(forth, piece->data);
            continue;
        }
        if (--waiting > 0) {
            forth_words(forth, "%zu roll", waiting);
        }
        // `.` prints a space after the number, and `.r` does not.
        forth_words(forth, "%s%s", keeps_value ? "dup " : "", forth->course ? "." : "0 .r");
    }
    if (output->is_print && !forth->course) {
        forth_words(forth, "cr");
    }
    if (!keeps_value) {
        supply_nil(forth, node, want);
    }
}

static void write_embedded(Forth *forth, const Node *node, Want want __attribute__((unused)))
{
    forth_words(forth, "%s", node->text);
    forth_line(forth, node->span); // that text may end in a comment
}

// A bound on the data stack that a form takes: its operands wait there, and while gforth compiles,
// so do three cells for each open IF or loop.
static size_t cells_held_by(const Node *node)
{
    return node->kind == LISP_PROGN ? 0 : 3 * node->children.count;
}

void forth_form(Forth *forth, const Node *node, Want want)
{
    static void (*const by_kind[LISP_NODE_COUNT])(Forth *, const Node *, Want) = {
        [LISP_SETQ] = write_assignment,
        [LISP_SETF] = write_assignment,
        [LISP_LET] = write_let,
        [LISP_PROGN] = write_progn,
        [LISP_IF] = write_if,
        [LISP_LOOP] = write_loop,
        [LISP_RETURN] = write_return,
        [LISP_OUTPUT] = write_output,
        [LISP_OPERATION] = write_operation,
        [LISP_CALL] = write_call,
        [LISP_AREF] = write_aref,
        [LISP_NAME] = write_name,
        [LISP_NUMBER] = write_number,
        [LISP_EMBEDDED] = write_embedded,
    };
    size_t cells = cells_held_by(node);
    forth->stack_cells += cells;
    if (forth->stack_cells > SAFE_STACK_CELLS) {
        forth_need(forth, PRELUDE_STACKS, node->span);
    }
    if (by_kind[node->kind]) {
        by_kind[node->kind](forth, node, want);
    }
    forth->stack_cells -= cells;
}

void forth_statement(Forth *forth, const Node *node, Want want)
{
    forth_line(forth, node->span);
    forth_form(forth, node, want);
}
