// What the parts of the assignment reader share.
#pragma once

#include "grader/assignment/assignment.h"
#include "grader/assignment/fields.h"

typedef struct {
    Arena *arena;
    Yaml yaml;
    Assignment *assignment;
    Limits limits; // the suites' default
    Options options;
} Loader;

// assignment.c
void read_limits(Loader *loader, yaml_node_t *node, Limits *limits);
void read_language(Loader *loader, yaml_node_t *language, yaml_node_t *standard, Options *options);

// suite.c
void read_suite(Loader *loader, yaml_node_t *node);

// generate.c and scale.c. `node` may be NULL; `visibility` is NULL unless that key was given.
void generate_tests(Loader *loader, Suite *suite, yaml_node_t *node, const yaml_node_t *visibility);
void read_scale(Loader *loader, Suite *suite, yaml_node_t *node);

// files.c. `patterns` is one pattern or a list of them, relative to the assignment's folder.
void load_tests(Loader *loader, Suite *suite, yaml_node_t *patterns);
// Each match keeps its own name, and a folder keeps all that is below it.
void load_files(Loader *loader, yaml_node_t *patterns, FileVec *files);
// Adds the file or folder at `path` as `name`; with the name "", adds what a folder holds.
void load_tree(Loader *loader, const yaml_node_t *place, const char *path, const char *name,
               FileVec *files);
