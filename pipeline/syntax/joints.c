#include "syntax/joints.h"

#include "base/text.h"

typedef struct {
    const Joints *table;
    Buffer *out;
    int64_t line;
} Writer;

static void write_text(Writer *writer, const char *text)
{
    for (; text && *text; text++) {
        writer->line += *text == '\n';
        buffer_putc(writer->out, *text);
    }
}

static void write_joint(Writer *writer, const Node *node, const char *joint)
{
    for (; *joint; joint++) {
        if (*joint == '@') {
            write_text(writer, node->text);
        } else if (*joint == '$') {
            write_text(writer, node->type ? node->type->name : NULL);
        } else {
            buffer_putc(writer->out, *joint);
        }
    }
}

static void write_node(Writer *writer, const Node *node)
{
    while (writer->line < node->integer) {
        write_text(writer, "\n");
    }
    const Joints *form = writer->table;
    while (form->kind && !text_equal(form->kind, node->name)) {
        form++;
    }
    if (!form->kind) {
        buffer_printf(writer->out, " ?%s", node->name);
        return;
    }
    write_joint(writer, node, form->before);
    for (size_t i = 0; i < node->children.count; i++) {
        write_joint(writer, node, form->joint ? form->joint(node, i) : i > 0 ? form->between : "");
        write_node(writer, node_child(node, i));
    }
    bool has_own_ending = node->children.count == 0 && form->if_childless;
    write_joint(writer, node, has_own_ending ? form->if_childless : form->after);
}

void joints_write(const Joints *table, const Node *ast, Buffer *out)
{
    Writer writer = {table, out, .line = 1};
    write_node(&writer, ast);
    buffer_putc(out, '\n');
}
