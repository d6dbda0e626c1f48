// The XML form of tokens, trees and symbols, written and read.
#include "xml/dump.h"

#include "base/text.h"
#include "xml/writer.h"

#include <string.h>

static const char *text_attribute(DumpRole role)
{
    return role == ROLE_SCOPE || role == ROLE_SYMBOL ? "name" : "text";
}

static void write_children(XmlWriter *writer, const DumpNode *parent)
{
    for (size_t i = 0; i < parent->children.count; i++) {
        const DumpNode *node = parent->children.items[i];
        xml_open(writer, dump_role_name(node->role));
        xml_id(writer, "id", node->id);
        xml_text(writer, "kind", node->kind);
        xml_text(writer, "category", node->category);
        if (node->text) {
            xml_exact(writer, text_attribute(node->role), node->text, strlen(node->text));
        }
        xml_text(writer, "type", node->type);
        xml_id(writer, "symbol", node->symbol);
        if (span_exists(node->span)) {
            xml_span(writer, node->span);
        } else {
            xml_id(writer, "line", node->line);
            xml_id(writer, "column", node->column);
        }
        for (size_t use = 0; node->declared && use < node->declared->uses.count; use++) {
            xml_open(writer, "use");
            xml_span(writer, node->declared->uses.items[use]);
            xml_close(writer);
        }
        write_children(writer, node);
        xml_close(writer);
    }
}

void dump_write_xml(Buffer *out, const Compilation *compilation, const DumpNode *root)
{
    XmlWriter *writer = xml_begin(out, root->kind, compilation);
    write_children(writer, root);
    xml_finish(writer);
}

// The elements that may stand inside one, as a set of roles and in words.
typedef struct {
    unsigned roles;
    const char *words;
} Allowed;

static Allowed allowed_inside(DumpStage stage, DumpRole parent)
{
    if (parent == ROLE_TOKEN || parent == ROLE_SYMBOL) {
        return (Allowed){0, parent == ROLE_TOKEN ? "no elements" : "only <use> elements"};
    }
    if (parent == ROLE_SCOPE) {
        return (Allowed){1U << ROLE_SCOPE | 1U << ROLE_SYMBOL,
                         "only <symbol> and <scope> elements"};
    }
    static const Allowed by_stage[] = {
        [DUMP_TOKENS] = {1U << ROLE_TOKEN, "only <token> elements"},
        [DUMP_PARSE] = {1U << ROLE_NODE | 1U << ROLE_TOKEN, "only <node> and <token> elements"},
        [DUMP_AST] = {1U << ROLE_NODE, "only <node> elements"},
        [DUMP_SYMBOLS] = {1U << ROLE_SCOPE, "only a <scope> element"},
    };
    return by_stage[stage];
}

static DumpRole role_named(const char *name)
{
    DumpRole role = ROLE_TOKEN;
    while (role < ROLE_COUNT && !text_equal(name, dump_role_name(role))) {
        role++;
    }
    return role;
}

static const char *unless_empty(const char *text)
{
    return text && *text ? text : NULL;
}

// Ids only link a dump to others, so one in a student's own style is ignored and not refused.
static uint32_t id_of(const Element *element, const char *name)
{
    const char *text = element_get(element, name);
    int64_t id = 0;
    return text && text_to_integer(text, 0, UINT32_MAX, &id) ? (uint32_t)id : 0;
}

static bool read_node(Arena *arena, const Element *element, DumpNode *node, DumpError *error)
{
    const char *text = element_get_exact(arena, element, text_attribute(node->role)).data;
    node->kind = unless_empty(element_get(element, "kind"));
    node->text = unless_empty(text ? text : element->content);
    node->type = unless_empty(element_get(element, "type"));
    node->category = element_get(element, "category");
    node->id = id_of(element, "id");
    node->symbol = id_of(element, "symbol");
    node->dump_line = element->line;
    if (!node->kind) {
        return dump_fail(arena, error, element->line, "this <%s> has no `kind`", element->name);
    }
    if (node->role == ROLE_SYMBOL && !node->text) {
        return dump_fail(arena, error, element->line, "this <symbol> has no `name`");
    }
    // What a line break is made of is not part of a dump.
    if (node->role == ROLE_TOKEN && node->text && !node->text[strspn(node->text, " \r\n")]) {
        node->text = NULL;
    }
    return element_get_number(arena, element, "line", &node->line, error) &&
           element_get_number(arena, element, "column", &node->column, error);
}

typedef struct {
    const Element *element;
    DumpNode *node;
    size_t next_child;
} Frame;

static bool has_one_top(Arena *arena, const Element *root, DumpError *error)
{
    if (root->children.count == 0) {
        return dump_fail(arena, error, root->line, "<%s> is empty", root->name);
    }
    return root->children.count == 1 ||
           dump_fail(arena, error, root->children.items[1]->line,
                     "<%s> holds one element, with all the rest inside it; this is a second",
                     root->name);
}

DumpNode *dump_from_xml(Arena *arena, DumpStage stage, const Element *root, DumpError *error)
{
    if (!element_is_root(arena, root, dump_stage_name(stage), error) ||
        (stage != DUMP_TOKENS && !has_one_top(arena, root, error))) {
        return NULL;
    }
    if (root->content) {
        dump_fail(arena, error, root->line, "<tokens> holds <token> elements, not bare text");
        return NULL;
    }
    DumpNode *top = NEW(arena, DumpNode);
    *top = (DumpNode){ROLE_ROOT, dump_stage_name(stage), .dump_line = root->line};
    VEC(Frame) stack = {0};
    vec_push(arena, &stack, (Frame){root, top, 0});
    while (stack.count > 0) {
        Frame *frame = &vec_last(&stack);
        if (frame->next_child == frame->element->children.count) {
            stack.count--;
            continue;
        }
        const Element *element = frame->element->children.items[frame->next_child++];
        if (frame->node->role == ROLE_SYMBOL && text_equal(element->name, "use")) {
            continue;
        }
        DumpNode *node = NEW(arena, DumpNode);
        node->role = role_named(element->name);
        Allowed allowed = allowed_inside(stage, frame->node->role);
        if (!(allowed.roles & 1U << node->role)) {
            dump_fail(arena, error, element->line, "<%s> cannot be here: <%s> holds %s",
                      dump_excerpt(arena, element->name), frame->element->name, allowed.words);
            return NULL;
        }
        if (!read_node(arena, element, node, error)) {
            return NULL;
        }
        vec_push(arena, &frame->node->children, node);
        vec_push(arena, &stack, (Frame){element, node, 0});
    }
    dump_drop_end_token(top);
    return top;
}
