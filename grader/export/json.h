// Small additions to Jansson, for the exports.
#pragma once

#include "base/buffer.h"

#include <jansson.h>

json_t *json_text(Arena *arena, const char *text); // of any bytes; null for NULL
json_t *json_points(double points);                // to four decimals

// Appends `value` and a newline, and frees it.
void json_append(Buffer *out, json_t *value, size_t flags);
