// Writes a NanoMorpho AST back as source. Every operation gets parentheses, so precedence has no
// say.
#include "lang/nanomorpho/nanomorpho.h"

#include "base/text.h"
#include "syntax/joints.h"

static bool child_is(const Node *node, size_t index, const char *kind)
{
    return text_equal(node_child(node, index)->name, kind);
}

static const char *function_joint(const Node *node, size_t index)
{
    bool in_heading = index == 0 || child_is(node, index - 1, "parameter");
    if (child_is(node, index, "parameter")) {
        return index > 0 ? ", " : "";
    }
    if (child_is(node, index, "variable")) {
        return in_heading ? ") { var " : ", ";
    }
    return in_heading ? ") { var; " : "; ";
}

static const char *if_joint(const Node *node, size_t index)
{
    if (index % 2 == 1) {
        return ") { ";
    }
    return index == 0 ? "" : index + 1 < node->children.count ? " } elsif (" : " } else { ";
}

void nm_unparse(const Node *ast, Buffer *out)
{
    static const Joints forms[] = {
        {"program", "", " ", "", NULL, NULL},
        {"function", "@(", "", " }", function_joint, NULL},
        {"parameter", "@", " ", "", NULL, NULL},
        {"variable", "@", " ", "", NULL, NULL},
        {"body", "", "; ", ";", NULL, ""},
        {"literal", "@", " ", "", NULL, NULL},
        {"name", "@", " ", "", NULL, NULL},
        {"assign", "(@ = ", " ", ")", NULL, NULL},
        {"call", "@(", ", ", ")", NULL, NULL},
        {"println", "println(", ", ", ")", NULL, NULL},
        {"return", "(return ", " ", ")", NULL, NULL},
        {"unary", "(@ ", " ", ")", NULL, NULL},
        {"binary", "(", " @ ", ")", NULL, NULL},
        {"not", "(! ", " ", ")", NULL, NULL},
        {"and", "(", " && ", ")", NULL, NULL},
        {"or", "(", " || ", ")", NULL, NULL},
        {"if", "if (", "", " }", if_joint, NULL},
        {"while", "while (", ") { ", " }", NULL, NULL},
        {0},
    };
    joints_write(forms, ast, out);
}
