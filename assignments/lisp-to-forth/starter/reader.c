// The Lisp reader.
#include "reader.h"

#include <ctype.h>

static void skip_blanks(const char **next)
{
    while (isspace((unsigned char)**next) || **next == ';') {
        *next += **next == ';' ? strcspn(*next, "\n") : 1;
    }
}

static Node *read_atom(const char **next)
{
    const char *start = *next;
    bool is_string = *start == '"';
    size_t length = is_string ? strcspn(start + 1, "\"") + 1 : strcspn(start, " \t\r\n();");
    length += is_string && start[length];
    *next += length;
    char *text = format("%.*s", (int)length, start);
    for (char *letter = text; !is_string && *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    bool is_number = isdigit((unsigned char)text[*text == '-']);
    return node_new(is_string ? "string" : is_number ? "number" : "symbol", text, 0);
}

// Reads up to the closing parenthesis, or the end of the text.
static Node *read_list(const char **next)
{
    Node *list = node_new("list", "", 0);
    for (skip_blanks(next); **next && **next != ')'; skip_blanks(next)) {
        bool opens = **next == '(';
        *next += opens;
        node_add(list, opens ? read_list(next) : read_atom(next));
    }
    *next += **next == ')';
    return list;
}

Node *lisp_read(const char *text)
{
    return read_list(&text);
}
