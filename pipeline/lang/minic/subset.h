// The parts of C that mini-C leaves out. They are known by name, so that a program that uses one is
// told so, and what to write instead.
#pragma once

#include "syntax/compilation.h"

typedef enum {
    FEATURE_POINTERS,
    FEATURE_STRUCTS,
    FEATURE_MACROS,
    FEATURE_OWN_HEADERS,
    FEATURE_OTHER_TYPES,
    FEATURE_TYPE_NAMES,
    FEATURE_QUALIFIERS,
    FEATURE_REALS,
    FEATURE_CHARACTERS,
    FEATURE_SWITCH,
    FEATURE_DO,
    FEATURE_JUMPS,
    FEATURE_SIZEOF,
    FEATURE_INCREMENTS,
    FEATURE_COMPOUND_ASSIGNMENTS,
    FEATURE_BITS,
    FEATURE_AMPERSAND,
    FEATURE_CONDITIONAL,
    FEATURE_CASTS,
    FEATURE_MATRICES,
    FEATURE_INITIALISER_LISTS,
    FEATURE_VECTOR_PARAMETERS,
    FEATURE_MAIN_PARAMETERS,
    FEATURE_LIBRARY,
    FEATURE_COUNT,
} MissingFeature;

// The feature that a keyword or operator of C belongs to, or FEATURE_COUNT if mini-C has it too.
MissingFeature minic_feature_spelled(const char *text, size_t length);

// Whether `name` is a well-known function of the C library.
bool minic_is_library_function(const char *name);

// Reports the first use of each feature: the later ones are the same mistake.
void minic_report_missing(Compilation *compilation, MissingFeature feature, Span span);
