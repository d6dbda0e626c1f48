// Writes an AST that was read from a dump back as source text, which is then compiled as usual.
// So nothing here trusts the tree's shape: a wrong tree gives wrong text, and that gets an error.
#include "base/text.h"
#include "lang/c3p/ast.h"

#include <string.h>

typedef struct {
    Buffer *out;
    int64_t line;
} Writer;

enum {
    LAST_LINE = 1 << 22 // a dump's line numbers are not trusted either
};

static void write_node(Writer *writer, const Node *node);

static int kind_of(const Node *node)
{
    int kind = 0;
    while (kind < AST_ERROR && !text_equal(c3p_node_names[kind], node->name)) {
        kind++;
    }
    return kind;
}

static void put(Writer *writer, const char *text)
{
    buffer_puts(writer->out, text ? text : "");
}

// Goes to the line that the dump gives, so that run-time errors name it, or else to the next.
static void start_line(Writer *writer, int64_t line)
{
    int64_t wanted = MAX(MIN(line, LAST_LINE), writer->line + (writer->out->length > 0));
    buffer_repeat(writer->out, '\n', (size_t)(wanted - writer->line));
    writer->line = wanted;
}

static void write_line(Writer *writer, const char *text)
{
    start_line(writer, 0);
    put(writer, text);
}

static void write_range(Writer *writer, const Node *node, size_t first, size_t end,
                        const char *separator)
{
    for (size_t i = first; i < MIN(end, node->children.count); i++) {
        put(writer, i > first ? separator : "");
        write_node(writer, node_child(node, i));
    }
}

static void write_children(Writer *writer, const Node *node, const char *separator)
{
    write_range(writer, node, 0, node->children.count, separator);
}

static const Node *bare(const Node *node)
{
    while (kind_of(node) == AST_CONVERT && node->children.count == 1) {
        node = node_child(node, 0); // checking the text puts conversions back
    }
    return node;
}

// Sums and products of many terms stay flat, since parentheses count as nesting.
static bool chains_with(const Node *left, const Node *parent)
{
    static const char *const levels[] = {" + - ", " * / % ", " and ", " or "};
    if (kind_of(left) != AST_BINARY || kind_of(parent) != AST_BINARY || !left->text ||
        !parent->text) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (strstr(levels[i], left->text) && strstr(levels[i], parent->text)) {
            return true;
        }
    }
    return false;
}

static void write_operand(Writer *writer, const Node *parent, size_t index)
{
    if (index >= parent->children.count) {
        return;
    }
    const Node *operand = bare(node_child(parent, index));
    int kind = kind_of(operand);
    bool is_enclosed =
        kind >= AST_ASSIGN && kind <= AST_CALL && !(index == 0 && chains_with(operand, parent));
    put(writer, is_enclosed ? "(" : "");
    write_node(writer, operand);
    put(writer, is_enclosed ? ")" : "");
}

// Declarations, parameters and routines: the modifiers, the name, then the rest by their kinds.
static void write_named(Writer *writer, const Node *node, const char *keyword, const char *closer)
{
    size_t count = node->children.count;
    size_t next = 0;
    for (; next < count && kind_of(node_child(node, next)) == AST_MODIFIER; next++) {
        buffer_printf(writer->out, "%s ",
                      node_child(node, next)->text ? node_child(node, next)->text : "");
    }
    put(writer, keyword);
    put(writer, node->text);
    int kind = next < count ? kind_of(node_child(node, next)) : AST_ERROR;
    if (kind == AST_TYPE || kind == AST_ARRAY_TYPE) {
        put(writer, " : ");
        write_node(writer, node_child(node, next++));
    }
    if (!closer) {
        put(writer, next < count ? " = " : "");
        write_range(writer, node, next, count, ", ");
        return;
    }
    size_t body = MAX(count, next + 1) - 1;
    put(writer, "(");
    write_range(writer, node, next, body, ", ");
    put(writer, ")");
    write_range(writer, node, body, count, "");
    write_line(writer, closer);
}

static void write_if(Writer *writer, const Node *node)
{
    for (size_t i = 0; i < node->children.count; i += 2) {
        bool has_condition = i == 0 || i + 1 < node->children.count;
        if (i > 0) {
            start_line(writer, has_condition ? node_child(node, i)->integer : 0);
            put(writer, "else ");
        }
        put(writer, has_condition ? "if (" : "");
        write_range(writer, node, i, i + 2, ")");
    }
    write_line(writer, "endif");
}

static void write_lines(Writer *writer, const Node *node, size_t first)
{
    for (size_t i = first; i < node->children.count; i++) {
        start_line(writer, node_child(node, i)->integer);
        write_node(writer, node_child(node, i));
    }
}

static void write_statement(Writer *writer, const Node *node, int kind)
{
    size_t count = node->children.count;
    size_t header = kind == AST_SWITCH ? 1 : MAX(count, 1) - 1;
    buffer_printf(writer->out, "%s (", node->name);
    write_range(writer, node, 0, header, ", ");
    put(writer, ")");
    if (kind == AST_SWITCH) {
        write_lines(writer, node, header);
    } else {
        write_range(writer, node, header, count, "");
    }
    write_line(writer, "end");
    put(writer, node->name);
}

static void write_enclosed(Writer *writer, const Node *node, size_t first, const char *brackets)
{
    buffer_putc(writer->out, brackets[0]);
    write_range(writer, node, first, node->children.count, ", ");
    buffer_putc(writer->out, brackets[1]);
}

static void write_expression(Writer *writer, const Node *node, int kind)
{
    size_t operands = 0;
    if (kind == AST_CALL) {
        put(writer, "call ");
        put(writer, node->text);
        write_enclosed(writer, node, 0, "()");
        return;
    }
    if (kind == AST_LIST) {
        write_enclosed(writer, node, 0, "{}");
        return;
    }
    if (kind >= AST_ASSIGN && kind <= AST_LENGTH && kind != AST_UNARY) {
        write_operand(writer, node, operands++);
    }
    if (kind == AST_INDEX) {
        write_enclosed(writer, node, 1, "[]");
        return;
    }
    put(writer, operands > 0 && kind != AST_LENGTH ? " " : "");
    put(writer, kind == AST_LENGTH ? ".L" : node->text);
    for (; operands < node->children.count; operands++) {
        put(writer, " ");
        write_operand(writer, node, operands);
    }
}

static void write_node(Writer *writer, const Node *node)
{
    node = bare(node);
    int kind = kind_of(node);
    switch (kind) {
    case AST_PROGRAM:
    case AST_BLOCK:
        write_lines(writer, node, 0);
        break;
    case AST_IMPORT:
        buffer_printf(writer->out, "#add <%s>", node->text ? node->text : "");
        break;
    case AST_FUNCTION:
        write_named(writer, node, "func ", "endfunc");
        break;
    case AST_PROCEDURE:
        write_named(writer, node, "proc ", "endproc");
        break;
    case AST_PARAMETER:
    case AST_DECLARATION:
        write_named(writer, node, "", NULL);
        break;
    case AST_ARRAY_TYPE:
        put(writer, node->text);
        write_enclosed(writer, node, 0, "[]");
        break;
    case AST_IF:
        write_if(writer, node);
        break;
    case AST_WHILE:
    case AST_FOR:
    case AST_SWITCH:
        write_statement(writer, node, kind);
        break;
    case AST_CASE:
    case AST_DEFAULT:
        put(writer, kind == AST_DEFAULT ? "def:" : "");
        write_children(writer, node, ":");
        break;
    case AST_BREAK:
    case AST_CONTINUE:
    case AST_RETURN:
        put(writer, kind == AST_RETURN ? "ret " : node->name);
        write_children(writer, node, ", ");
        break;
    case AST_ERROR:
        buffer_printf(writer->out, "@%s", node->name); // no kind of ours, and so no token either
        break;
    default:
        write_expression(writer, node, kind);
    }
}

void c3p_unparse(const Node *ast, Buffer *out)
{
    write_node(&(Writer){out, 1}, ast);
    buffer_putc(out, '\n');
}
