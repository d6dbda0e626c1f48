// Reading and writing trees.
#include "tree.h"

Node *node_new(const char *kind, const char *text, int line)
{
    Node *node = allocate(sizeof *node);
    *node = (Node){.kind = kind, .text = text, .type = "", .line = line};
    return node;
}

Node *node_add(Node *parent, Node *child)
{
    if (child) {
        APPEND(&parent->children, child);
    }
    return parent;
}

bool node_is(const Node *node, const char *kind)
{
    return equal(node->kind, kind);
}

Node *child(const Node *node, int index)
{
    int position = index < 0 ? node->children.count + index : index;
    if (position < 0 || position >= node->children.count) {
        give_up("line %d: this `%s` has no child %d", node->line, node->kind, index);
    }
    return node->children.items[position];
}

// A word, or a literal in quotes, which may hold blanks.
static const char *take_word(const char **rest)
{
    const char *start = *rest;
    size_t length = strcspn(start, " ");
    if (*start == '"' || *start == '\'') {
        for (length = 1; start[length] && start[length] != *start; length++) {
            length += start[length] == '\\';
        }
        length += start[length] != '\0';
    }
    *rest = start + length + strspn(start + length, " ");
    return format("%.*s", (int)length, start);
}

static Node *read_node(const char *rest)
{
    Node *node = node_new(take_word(&rest), "", 0);
    if (*rest != ':' && *rest != '@') {
        node->text = take_word(&rest);
    }
    const char *position = strchr(rest, '@');
    if (*rest == ':') {
        node->type = format("%.*s", position ? (int)(position - rest) - 3 : -1, rest + 2);
    }
    node->line = position ? (int)strtol(position + 1, NULL, 10) : 0;
    return node;
}

static Node *read_subtree(const Strings *lines, int *next)
{
    const char *line = lines->items[(*next)++];
    size_t indent = strspn(line, " ");
    Node *node = read_node(line + indent);
    while (*next < lines->count && strspn(lines->items[*next], " ") > indent) {
        node_add(node, read_subtree(lines, next));
    }
    return node;
}

Node *tree_read(const char *text)
{
    Strings lines = split(text, "\n");
    if (lines.count == 0) {
        give_up("the input holds no tree");
    }
    return read_subtree(&lines, &(int){0});
}

static void write_subtree(const Node *node, int depth)
{
    printf("%*s%s%s%s%s%s", 2 * depth, "", node->kind, *node->text ? " " : "", node->text,
           *node->type ? " : " : "", node->type);
    if (node->line) {
        printf(" @%d", node->line);
    }
    putchar('\n');
    for (int i = 0; i < node->children.count; i++) {
        write_subtree(node->children.items[i], depth + 1);
    }
}

void tree_write(const Node *root)
{
    write_subtree(root, 0);
}
