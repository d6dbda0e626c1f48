// YAML mappings, read by table with libyaml.
#include "grader/assignment/fields.h"

#include "base/text.h"
#include "grader/support/units.h"

#include <string.h>

static const char error_code[] = "assignment";

static Span span_between(const Yaml *yaml, yaml_mark_t start, yaml_mark_t end)
{
    uint32_t line = (uint32_t)start.line + 1;
    uint32_t first = source_offset(yaml->file, line, (uint32_t)start.column + 1);
    uint32_t last = source_offset(yaml->file, line,
                                  end.line == start.line ? (uint32_t)end.column + 1 : UINT16_MAX);
    return (Span){first, last};
}

Span yaml_span(const Yaml *yaml, const yaml_node_t *node)
{
    return span_between(yaml, node->start_mark, node->end_mark);
}

Diagnostic *yaml_error(Yaml *yaml, const yaml_node_t *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report_with(&yaml->diagnostics, SEVERITY_ERROR, error_code,
                                    yaml_span(yaml, node), format, arguments);
    va_end(arguments);
    return error;
}

static void report_syntax(Yaml *yaml, const yaml_parser_t *parser)
{
    Span span = span_between(yaml, parser->problem_mark, parser->problem_mark);
    Diagnostic *error = report_error(&yaml->diagnostics, error_code, span, "this is not YAML: %s",
                                     parser->problem ? parser->problem : "out of memory");
    size_t length;
    const char *line =
        source_line(yaml->file, sources_locate(&yaml->sources, span.start).line, &length);
    diagnostic_help(error, "%s",
                    memchr(line, '\t', length)
                        ? "indent with spaces, not tabs"
                        : "check the indentation, and put quotes around a value that starts with "
                          "`*` or `{`, or that holds `: `");
}

yaml_node_t *yaml_open(Yaml *yaml, Arena *arena, const char *path, const char *text, size_t length)
{
    *yaml = (Yaml){.arena = arena};
    yaml->file = sources_add(arena, &yaml->sources, path, text, length);
    yaml->diagnostics = (Diagnostics){.arena = arena, .sources = &yaml->sources};
    yaml_parser_t parser;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, length);
    yaml_node_t *root = NULL;
    if (!yaml_parser_load(&parser, &yaml->document)) {
        report_syntax(yaml, &parser);
    } else if (!(root = yaml_document_get_root_node(&yaml->document))) {
        yaml_error(yaml, &(yaml_node_t){0}, "the file is empty; it needs `name` and `suites`");
    }
    yaml_parser_delete(&parser);
    return root;
}

void yaml_close(Yaml *yaml)
{
    yaml_document_delete(&yaml->document);
}

const char *yaml_text(Yaml *yaml, const yaml_node_t *node)
{
    if (node->type != YAML_SCALAR_NODE) {
        diagnostic_help(yaml_error(yaml, node, "expected a single value here"),
                        "put quotes around text that starts with `{` or `[`");
        return NULL;
    }
    const char *text =
        text_trim(yaml->arena, (const char *)node->data.scalar.value, node->data.scalar.length);
    if (!*text) {
        yaml_error(yaml, node, "the value is missing");
    }
    return *text ? text : NULL;
}

YamlNodeVec yaml_list(Yaml *yaml, yaml_node_t *node)
{
    YamlNodeVec items = {0};
    if (node && node->type != YAML_SEQUENCE_NODE) {
        vec_push(yaml->arena, &items, node);
    } else if (node) {
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++) {
            vec_push(yaml->arena, &items, yaml_document_get_node(&yaml->document, *item));
        }
    }
    return items;
}

static void suggest(Diagnostic *error, const char *word, const char *const *choices)
{
    NearMiss search = {.word = word};
    Buffer all = buffer_new(error->arena);
    for (; *choices; choices++) {
        near_miss_offer(&search, *choices);
        buffer_printf(&all, "%s%s", all.length ? ", " : "", *choices);
    }
    if (search.best) {
        diagnostic_help(error, "did you mean `%s`?", search.best);
    } else {
        diagnostic_help(error, "the choices are: %s", all.data);
    }
}

int yaml_choose(Yaml *yaml, const yaml_node_t *node, const char *key, const char *const *choices)
{
    const char *text = yaml_text(yaml, node);
    for (int i = 0; text && choices[i]; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            return i;
        }
    }
    if (text) {
        suggest(yaml_error(yaml, node, "`%s` cannot be `%s`", key, text), text, choices);
    }
    return -1;
}

// Gives NULL, or what the text should have been.
static const char *convert(const Field *field, const char *text)
{
    if (field->number && !(read_number(text, field->number) && *field->number >= 0)) {
        return "a number that is not negative, such as 10 or 2.5";
    }
    if (field->duration && !read_duration(text, field->duration)) {
        return "seconds, or a time such as 500ms, 15m, 12h or 3d";
    }
    if (field->percentage && !read_percentage(text, field->percentage)) {
        return "a percentage from 0% to 100%, with its sign";
    }
    if (field->size && !(read_size(text, field->size) && *field->size >= 1024)) {
        return "a size of 1K or more, such as 64K, 512M or 2G";
    }
    if (field->count && !text_to_integer(text, 1, 4096, field->count)) {
        return "a whole number from 1 to 4096";
    }
    if (field->moment && !read_moment(text, field->moment)) {
        return "a date and time such as " MOMENT_EXAMPLE;
    }
    return NULL;
}

static void read_field(Yaml *yaml, const Field *field, yaml_node_t *value)
{
    if (field->node) {
        *field->node = value;
    }
    if (field->choice) {
        int chosen = yaml_choose(yaml, value, field->key, field->choices);
        *field->choice = chosen >= 0 ? chosen : *field->choice;
    } else if (field->text) {
        *field->text = yaml_text(yaml, value);
    } else if (field->number || field->duration || field->percentage || field->size ||
               field->count || field->moment) {
        const char *text = yaml_text(yaml, value);
        const char *wanted = text ? convert(field, text) : NULL;
        if (wanted) {
            yaml_error(yaml, value, "`%s` must be %s", field->key, wanted);
        }
    }
}

void yaml_read_fields(Yaml *yaml, yaml_node_t *mapping, const char *what, const Field *fields,
                      size_t count)
{
    if (!mapping) {
        return;
    }
    if (mapping->type != YAML_MAPPING_NODE) {
        yaml_error(yaml, mapping, "expected the keys of %s here, such as `%s: ...`", what,
                   fields[0].key);
        return;
    }
    const char **keys = NEW_ARRAY(yaml->arena, const char *, count + 1);
    bool *seen = NEW_ARRAY(yaml->arena, bool, count);
    bool has_unknown_key = false;
    for (size_t i = 0; i < count; i++) {
        keys[i] = fields[i].key;
    }
    for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
         pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(&yaml->document, pair->key);
        const char *name = yaml_text(yaml, key);
        size_t i = 0;
        while (name && i < count && strcasecmp(name, keys[i]) != 0) {
            i++;
        }
        if (!name || i == count) {
            has_unknown_key = true;
            if (name) {
                suggest(yaml_error(yaml, key, "%s has no key `%s`", what, name), name, keys);
            }
        } else if (seen[i]) {
            yaml_error(yaml, key, "`%s` is given twice", name);
        } else {
            seen[i] = true;
            read_field(yaml, &fields[i], yaml_document_get_node(&yaml->document, pair->value));
        }
    }
    for (size_t i = 0; i < count && !has_unknown_key; i++) {
        if (fields[i].is_required && !seen[i]) {
            yaml_error(yaml, mapping, "%s needs the key `%s`", what, keys[i]);
        }
    }
}
