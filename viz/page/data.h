// The stages as JSON, for the page's script. web/data.js describes the result, type by type.
#pragma once

#include "viz/page/geometry.h"
#include "viz/page/page.h"

typedef struct {
    Arena *arena;
    const Program *program;
    json_t *root;
    Buffer json; // the members of `root` that are written already
    // By file and byte: the offset as JavaScript counts it. NULL for a file that is not shown.
    uint32_t **offsets;
    Geometry geometry;
    json_t *flows;
    Map flow_numbers;
} PageData;

// These leave out a value that is NULL, zero, false or no place.
void field(json_t *object, const char *key, json_t *value);
void field_text(PageData *data, json_t *object, const char *key, const char *text);
void field_number(json_t *object, const char *key, size_t number);
void field_flag(json_t *object, const char *key, bool flag);
void field_span(const PageData *data, json_t *object, Span span);

// These add a new container, and give it.
json_t *item_object(json_t *array);
json_t *field_array(json_t *object, const char *key);

json_t *text_json(PageData *data, const char *text); // sanitised
json_t *span_json(const PageData *data, Span span);  // or NULL
json_t *numbers_json(const IndexVec *numbers);

// data_source.c; first, since spans depend on it.
void data_add_source(PageData *data);

// data_front.c
void data_add_dump(PageData *data, const Stage *stage);

// data_code.c
void data_add_lowered(PageData *data);
void data_add_ssa(PageData *data);
void data_add_calls(PageData *data);
void data_add_passes(PageData *data);
void data_add_allocations(PageData *data);
json_t *listing_json(PageData *data, const Listing *listing, bool is_assembly);
void data_add_instrs(PageData *data);

// data_run.c. False if the program cannot be run.
bool data_add_run(PageData *data, const PageOptions *options);
