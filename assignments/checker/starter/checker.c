// A checker for c3P. So far it lists procedures without parameters, and finds no errors.
// The symbol table is a tree too, so tree_write prints it.
#include "tree.h"

static void declare(Node *scope, const char *kind, const Node *declaration, const char *type)
{
    Node *symbol = node_new(kind, declaration->text, declaration->line);
    symbol->type = type;
    node_add(scope, symbol);
}

static Node *open_scope(Node *outer, const char *title)
{
    Node *scope = node_new("scope", title, 0);
    node_add(outer, scope);
    return scope;
}

int main(int argc, char **argv)
{
    const Node *program = tree_read(read_input(argc, argv));
    Node *file = node_new("scope", "file", 0);
    for (int i = 0; i < program->children.count; i++) {
        const Node *item = child(program, i);
        if (!node_is(item, "procedure")) {
            give_up("line %d: to do: a %s", item->line, item->kind);
        }
        declare(file, "procedure", item, "()");
        open_scope(file, format("procedure %s", item->text));
    }
    tree_write(file);
    return 0;
}
