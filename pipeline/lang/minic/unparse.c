// Writes a mini-C AST back as source. Every operation gets parentheses and every body gets braces,
// so neither precedence nor a dangling `else` has a say.
#include "lang/minic/minic.h"

#include "base/text.h"
#include "syntax/joints.h"

static const char *function_joint(const Node *node, size_t index)
{
    return index + 1 == node->children.count ? ") " : index > 0 ? ", " : "";
}

static const char *variable_joint(const Node *node __attribute__((unused)),
                                  size_t index __attribute__((unused)))
{
    return " = ";
}

static const char *if_joint(const Node *node, size_t index)
{
    if (index % 2 == 1) {
        return ") { ";
    }
    return index == 0 ? "" : index + 1 < node->children.count ? "; } else if (" : "; } else { ";
}

static const char *for_joint(const Node *node __attribute__((unused)), size_t index)
{
    static const char *const joints[] = {"", "; for (; ", "; ", ") { "};
    return joints[MIN(index, COUNT_OF(joints) - 1)];
}

// A copy in which each embedded line has its `//@` and its newline.
static Node *with_markers(Arena *arena, const Node *node)
{
    Node *copy = arena_copy(arena, node, sizeof *node);
    if (text_equal(node->name, "embedded") && node->text) {
        copy->text = arena_printf(arena, "//@ %s\n", node->text);
    }
    copy->children = (NodeVec){0};
    for (size_t i = 0; i < node->children.count; i++) {
        vec_push(arena, &copy->children, with_markers(arena, node_child(node, i)));
    }
    return copy;
}

void minic_unparse(const Node *ast, Buffer *out)
{
    static const Joints forms[] = {
        {"program", "", "; ", ";", NULL, NULL},
        {"function", "int @(", "", "", function_joint, NULL},
        {"prototype", "int @(", ", ", ")", NULL, NULL},
        {"parameter", "int @", " ", "", NULL, NULL},
        {"variable", "int @", "", "", variable_joint, NULL},
        {"vector", "int @[", " ", "]", NULL, NULL},
        {"embedded", "@", " ", "", NULL, NULL},
        {"block", "{ ", "; ", "; }", NULL, NULL},
        {"assign", "", " = ", "", NULL, NULL},
        {"if", "if (", "", "; }", if_joint, NULL},
        {"while", "while (", ") { ", "; }", NULL, NULL},
        {"for", "{ ", "", "; } }", for_joint, NULL},
        {"declarations", "", "; ", "", NULL, NULL},
        {"empty", "", " ", "", NULL, NULL},
        {"return", "return ", " ", "", NULL, NULL},
        {"puts", "puts(", ", ", ")", NULL, NULL},
        {"printf", "printf(", ", ", ")", NULL, NULL},
        {"call", "@(", ", ", ")", NULL, NULL},
        {"binary", "(", " @ ", ")", NULL, NULL},
        {"unary", "(@ ", " ", ")", NULL, NULL},
        {"index", "", "[", "]", NULL, NULL},
        {"name", "@", " ", "", NULL, NULL},
        {"number", "@", " ", "", NULL, NULL},
        {"string", "@", " ", "", NULL, NULL},
        {0},
    };
    joints_write(forms, with_markers(out->arena, ast), out);
}
