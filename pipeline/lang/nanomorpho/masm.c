// Writes NanoMorpho as assembly for the Morpho virtual machine, for `--emit=masm`.
//
// The machine has an accumulator and a stack. Every expression leaves its value in the
// accumulator. A call takes its last argument from there and the others from the stack, and even
// the operators are calls. A variable is known by its position: the parameters, then the rest.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/file.h"
#include "base/text.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Listing *out;
    const Node *function; // the one being written, or NULL
    size_t next_label;
} Writer;

PRINTF_LIKE(4, 5)
static void emit(Writer *writer, LineKind kind, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ListingLine line = {.kind = kind,
                        .span = span,
                        .text = arena_vprintf(writer->arena, format, arguments),
                        .function = writer->function ? writer->function->text : NULL};
    va_end(arguments);
    vec_push(writer->arena, writer->out, line);
}

static void emit_jump(Writer *writer, const Node *node, const char *instruction, size_t label)
{
    emit(writer, LINE_CODE, node->span, "(%s _%zu)", instruction, label);
}

static void emit_label(Writer *writer, size_t label)
{
    emit(writer, LINE_LABEL, (Span){0}, "_%zu:", label);
}

// Escapes the control characters of `text`, which keeps it on one line, and any in `special`.
static const char *escape(Arena *arena, const char *text, const char *special)
{
    Buffer escaped = buffer_new(arena);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ') {
            buffer_printf(&escaped, "\\%03o", (unsigned)*text);
        } else {
            buffer_printf(&escaped, "%s%c", strchr(special, *text) ? "\\" : "", *text);
        }
    }
    return escaped.data;
}

// `println` calls the machine's `writeln`, so a program's own function of that name steps aside.
static const char *linked_name(const Symbol *function)
{
    bool hides_writeln = function->declaration && text_equal(function->name, "writeln") &&
                         nm_function_arity(function->declaration) == 1;
    return hides_writeln ? "writeln.1" : function->name;
}

// The variables of a function are declared one after another.
static uint32_t position_of(const Symbol *variable)
{
    return variable->id - variable->scope->symbols.items[0]->id;
}

static void write_expression(Writer *writer, const Node *node);

static void write_call(Writer *writer, const Node *node, const char *name)
{
    size_t count = node->children.count;
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            emit(writer, LINE_CODE, node_child(node, i - 1)->span, "(Push)");
        }
        write_expression(writer, node_child(node, i));
    }
    emit(writer, LINE_CODE, node->span, "(Call #\"%s[f%zu]\" %zu)", name, count, count);
}

// A jump leaves the accumulator alone, so the operand that decided is the value.
static void write_logical(Writer *writer, const Node *node)
{
    size_t end = writer->next_label++;
    write_expression(writer, node_child(node, 0));
    emit_jump(writer, node, node->kind == NM_AST_AND ? "GoFalse" : "GoTrue", end);
    write_expression(writer, node_child(node, 1));
    emit_label(writer, end);
}

// Each `elsif` is an `if` inside the `else` of the one before, with an end label of its own.
static void write_if(Writer *writer, const Node *node)
{
    VEC(size_t) ends = {0};
    size_t count = node->children.count;
    for (size_t i = 0; i + 1 < count; i += 2) {
        bool has_more = i + 2 < count;
        size_t otherwise = writer->next_label++;
        size_t end = has_more ? writer->next_label++ : otherwise;
        vec_push(writer->arena, &ends, end);
        write_expression(writer, node_child(node, i));
        emit_jump(writer, node_child(node, i), "GoFalse", otherwise);
        write_expression(writer, node_child(node, i + 1));
        if (has_more) {
            emit_jump(writer, node_child(node, i + 1), "Go", end);
            emit_label(writer, otherwise);
        }
    }
    if (count % 2 == 1) {
        write_expression(writer, node_child(node, count - 1));
    }
    while (ends.count > 0) {
        emit_label(writer, vec_pop(&ends));
    }
}

static void write_while(Writer *writer, const Node *node)
{
    size_t start = writer->next_label++;
    size_t end = writer->next_label++;
    emit_label(writer, start);
    write_expression(writer, node_child(node, 0));
    emit_jump(writer, node_child(node, 0), "GoFalse", end);
    write_expression(writer, node_child(node, 1));
    emit_jump(writer, node_child(node, 0), "Go", start);
    emit_label(writer, end);
}

static void write_children(Writer *writer, const Node *node)
{
    for (size_t i = 0; i < node->children.count; i++) {
        write_expression(writer, node_child(node, i));
    }
}

static void write_body(Writer *writer, const Node *body)
{
    write_children(writer, body);
    if (body->children.count == 0) {
        emit(writer, LINE_CODE, body->span, "(MakeVal null)");
    }
}

static void write_expression(Writer *writer, const Node *node)
{
    switch (node->kind) {
    case NM_AST_LITERAL:
        emit(writer, LINE_CODE, node->span, "(MakeVal %s)", escape(writer->arena, node->text, ""));
        break;
    case NM_AST_NAME:
        emit(writer, LINE_CODE, node->span, "(Fetch %u)", position_of(node->symbol));
        break;
    case NM_AST_ASSIGN:
        write_children(writer, node);
        emit(writer, LINE_CODE, node->span, "(Store %u)", position_of(node->symbol));
        break;
    case NM_AST_RETURN:
    case NM_AST_NOT:
        write_children(writer, node);
        emit(writer, LINE_CODE, node->span, node->kind == NM_AST_NOT ? "(Not)" : "(Return)");
        break;
    case NM_AST_CALL:
        write_call(writer, node, linked_name(node->symbol));
        break;
    case NM_AST_PRINTLN:
        write_call(writer, node, "writeln");
        break;
    case NM_AST_UNARY:
    case NM_AST_BINARY:
        write_call(writer, node, node->text);
        break;
    case NM_AST_AND:
    case NM_AST_OR:
        write_logical(writer, node);
        break;
    case NM_AST_IF:
        write_if(writer, node);
        break;
    case NM_AST_WHILE:
        write_while(writer, node);
        break;
    default:
        write_body(writer, node);
    }
}

static void write_function(Writer *writer, const Node *function)
{
    writer->function = function;
    Span name = function->token->span;
    emit(writer, LINE_LABEL, name, "#\"%s[f%zu]\" =", linked_name(function->symbol),
         nm_function_arity(function));
    emit(writer, LINE_DIRECTIVE, name, "[");
    // The course's generator pushes a null for each parameter too. Those are never read.
    for (size_t i = 0; i + 1 < function->children.count; i++) {
        if (i == 0) {
            emit(writer, LINE_CODE, node_child(function, i)->span, "(MakeVal null)");
        }
        emit(writer, LINE_CODE, node_child(function, i)->span, "(Push)");
    }
    write_expression(writer, nm_function_body(function));
    Span closing_brace = {function->span.end - 1, function->span.end};
    emit(writer, LINE_CODE, closing_brace, "(Return)");
    emit(writer, LINE_DIRECTIVE, closing_brace, "];");
    writer->function = NULL;
}

void nm_write_masm(Compilation *compilation, Listing *out)
{
    Arena *arena = compilation->arena;
    Writer writer = {.arena = arena, .out = out};
    const char *stem = path_stem(arena, compilation->file->path);
    emit(&writer, LINE_DIRECTIVE, (Span){0}, "\"%s.mexe\" = main in", escape(arena, stem, "\"\\"));
    emit(&writer, LINE_DIRECTIVE, (Span){0}, "!{{");
    for (size_t i = 0; i < compilation->ast->children.count; i++) {
        write_function(&writer, node_child(compilation->ast, i));
    }
    emit(&writer, LINE_DIRECTIVE, (Span){0}, "}}*BASIS;");
}
