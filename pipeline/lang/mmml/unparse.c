// Writes a μmML AST back as source. Every form gets parentheses, so precedence has no say, and
// coercions are left for the checker to put in again.
#include "lang/mmml/mmml.h"

#include "syntax/joints.h"

static bool is_last(const Node *node, size_t index)
{
    return index + 1 == node->children.count;
}

static const char *function_joint(const Node *node, size_t index)
{
    return is_last(node, index) ? " = " : index > 0 ? ", " : " ";
}

static const char *if_joint(const Node *node, size_t index)
{
    return index % 2 == 1         ? " then "
           : index == 0           ? ""
           : is_last(node, index) ? " else "
                                  : " else if ";
}

static const char *let_joint(const Node *node, size_t index)
{
    return is_last(node, index) ? " in " : index > 0 ? ", " : "";
}

static const char *split_joint(const Node *node, size_t index)
{
    return is_last(node, index) ? " = " : index > 0 ? "::" : "";
}

void ml_unparse(const Node *ast, Buffer *out)
{
    static const Joints forms[] = {
        {"program", "", " ", "", NULL, NULL},
        {"function", "def @", "", "", function_joint, NULL},
        {"parameter", "@ : $", " ", "", NULL, NULL},
        {"literal", "(@)", " ", "", NULL, NULL},
        {"name", "@", " ", "", NULL, NULL},
        {"call", "(@ ", " ", ")", NULL, "_)"},
        {"cast", "(@ ", " ", ")", NULL, NULL},
        {"coerce", "", " ", "", NULL, NULL},
        {"unary", "(@", " ", ")", NULL, NULL},
        {"binary", "(", " @ ", ")", NULL, NULL},
        {"not", "(!", " ", ")", NULL, NULL},
        {"and", "(", " && ", ")", NULL, NULL},
        {"or", "(", " || ", ")", NULL, NULL},
        {"sequence", "[", ", ", "]", NULL, NULL},
        {"if", "(if ", "", ")", if_joint, NULL},
        {"let", "(let ", "", ")", let_joint, NULL},
        {"binding", "@ = ", " ", "", NULL, NULL},
        {"split", "", "", "", split_joint, NULL},
        {"variable", "@", " ", "", NULL, NULL},
        {0},
    };
    joints_write(forms, ast, out);
}
