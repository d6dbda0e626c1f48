// JSON helpers.
#include "grader/export/json.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

json_t *json_text(Arena *arena, const char *text)
{
    return text ? json_string(text_sanitise(arena, text, strlen(text))) : json_null();
}

json_t *json_points(double points)
{
    double rounded = round(points * 1e4) / 1e4;
    return rounded == floor(rounded) ? json_integer((json_int_t)rounded) : json_real(rounded);
}

static int append_piece(const char *bytes, size_t size, void *out)
{
    buffer_append(out, bytes, size);
    return 0;
}

void json_append(Buffer *out, json_t *value, size_t flags)
{
    if (json_dump_callback(value, append_piece, out, flags | JSON_REAL_PRECISION(12)) != 0) {
        internal_error("cannot write JSON");
    }
    buffer_putc(out, '\n');
    json_decref(value);
}
