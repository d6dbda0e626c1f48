// Reads a YAML mapping by a table of its keys. Each mistake is reported at its place, with the
// key or value that was probably meant.
#pragma once

#include "source/diagnostic.h"

#include <yaml.h>

typedef struct {
    Arena *arena;
    Sources sources;
    const SourceFile *file;
    Diagnostics diagnostics;
    yaml_document_t document;
} Yaml;

// At most one of the pointers after `key` is set, and says what kind of value this is.
typedef struct {
    const char *key;
    const char **text;
    double *number; // not negative
    double *duration;
    double *percentage;
    int64_t *size;
    int64_t *count;
    int64_t *moment;
    int *choice;
    const char *const *choices; // for `choice`; ends in NULL
    bool is_required;
    yaml_node_t **node; // with any of those or alone: gets the value's node
} Field;

// Gives the root, or NULL after reporting why there is none. Call yaml_close in either case.
yaml_node_t *yaml_open(Yaml *yaml, Arena *arena, const char *path, const char *text, size_t length);
void yaml_close(Yaml *yaml);

// `what` names the mapping in messages: "a suite". Does nothing if `mapping` is NULL.
void yaml_read_fields(Yaml *yaml, yaml_node_t *mapping, const char *what, const Field *fields,
                      size_t count);

// These report a value of another kind. A single value counts as a list of one.
typedef VEC(yaml_node_t *) YamlNodeVec;
const char *yaml_text(Yaml *yaml, const yaml_node_t *node);
YamlNodeVec yaml_list(Yaml *yaml, yaml_node_t *node);
int yaml_choose(Yaml *yaml, const yaml_node_t *node, const char *key, const char *const *choices);

Span yaml_span(const Yaml *yaml, const yaml_node_t *node);
Diagnostic *yaml_error(Yaml *yaml, const yaml_node_t *node, const char *format, ...)
    PRINTF_LIKE(3, 4);
