// Translates Lisp to Forth. So far it knows functions without parameters, and `write-line`.
#include "reader.h"

static void translate(const Node *form)
{
    if (!node_is(form, "list")) {
        give_up("to do: the %s %s", form->kind, form->text);
    }
    const char *head = child(form, 0)->text;
    if (equal(head, "defun")) {
        printf(": %s\n", child(form, 1)->text);
        for (int i = 3; i < form->children.count; i++) {
            translate(child(form, i));
        }
        puts(";");
    } else if (equal(head, "write-line")) {
        printf(".\" %s cr\n", child(form, 1)->text + 1);
    } else if (form->children.count == 1) {
        puts(head);
    } else {
        give_up("to do: the form `%s`", head);
    }
}

int main(int argc, char **argv)
{
    const Node *program = lisp_read(read_input(argc, argv));
    for (int i = 0; i < program->children.count; i++) {
        translate(child(program, i));
    }
    return 0;
}
