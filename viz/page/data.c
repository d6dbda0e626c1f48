// Small helpers over Jansson.
#include "viz/page/data.h"

#include "base/text.h"

#include <string.h>

void field(json_t *object, const char *key, json_t *value)
{
    if (value) {
        json_object_set_new_nocheck(object, key, value);
    }
}

json_t *text_json(PageData *data, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at < ' ' || *at > '~') {
            return json_string(text_sanitise(data->arena, text, strlen(text)));
        }
    }
    return json_string_nocheck(text);
}

void field_text(PageData *data, json_t *object, const char *key, const char *text)
{
    field(object, key, text ? text_json(data, text) : NULL);
}

void field_number(json_t *object, const char *key, size_t number)
{
    field(object, key, number != 0 ? json_integer((json_int_t)number) : NULL);
}

void field_flag(json_t *object, const char *key, bool flag)
{
    field(object, key, flag ? json_true() : NULL);
}

json_t *span_json(const PageData *data, Span span)
{
    const Sources *sources = &data->program->compilation->sources;
    for (size_t i = 0; span_exists(span) && i < sources->files.count; i++) {
        const SourceFile *file = sources->files.items[i];
        uint32_t start = span.start - file->base;
        if (start <= file->length && data->offsets[i]) {
            uint32_t end = MIN(MAX(span.end, span.start) - file->base, file->length);
            return json_pack("[I, I]", (json_int_t)data->offsets[i][start],
                             (json_int_t)data->offsets[i][end]);
        }
    }
    return NULL;
}

void field_span(const PageData *data, json_t *object, Span span)
{
    field(object, "span", span_json(data, span));
}

json_t *item_object(json_t *array)
{
    json_t *object = json_object();
    json_array_append_new(array, object);
    return object;
}

json_t *field_array(json_t *object, const char *key)
{
    json_t *array = json_array();
    field(object, key, array);
    return array;
}

json_t *numbers_json(const IndexVec *numbers)
{
    json_t *array = json_array();
    for (size_t i = 0; i < numbers->count; i++) {
        json_array_append_new(array, json_integer(numbers->items[i]));
    }
    return array;
}
