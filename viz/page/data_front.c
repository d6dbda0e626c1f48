// Tokens, trees and scopes for the page. Each is a flat list in preorder, in which a node names its
// parent, so that no depth of tree troubles a JSON parser.
#include "viz/page/data.h"

#include "xml/ir_xml.h"

static void add_nodes(PageData *data, json_t *list, const DumpNode *parent, json_int_t parent_index)
{
    for (size_t i = 0; i < parent->children.count; i++) {
        const DumpNode *node = parent->children.items[i];
        json_int_t index = (json_int_t)json_array_size(list);
        json_t *object = item_object(list);
        field(object, "parent", parent_index < 0 ? NULL : json_integer(parent_index));
        field_text(data, object, "kind", node->kind);
        field_text(data, object, "text", node->text);
        field_text(data, object, "type", node->type);
        field_text(data, object, "category",
                   node->role == ROLE_TOKEN && !node->category ? "operator" : node->category);
        field_flag(object, "isScope", node->role == ROLE_SCOPE);
        field_number(object, "symbol", node->role == ROLE_SYMBOL ? node->id : node->symbol);
        // A dump that is drawn as it is has no source but itself.
        const SourceFile *dump = data->program->compilation->sources.files.items[0];
        field_span(data, object,
                   node->dump_line ? span_of_line(dump, node->dump_line) : node->span);
        json_t *uses = node->declared ? field_array(object, "uses") : NULL;
        for (size_t j = 0; uses && j < node->declared->uses.count; j++) {
            json_t *use = span_json(data, node->declared->uses.items[j]);
            if (use) {
                json_array_append_new(uses, use);
            }
        }
        add_nodes(data, list, node, index);
    }
}

void data_add_dump(PageData *data, const Stage *stage)
{
    add_nodes(data, field_array(data->root, stage->name), stage_dump(stage, data->program), -1);
}
