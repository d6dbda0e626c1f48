// The flags that `c3p` and `c3p-viz` have in common.
#pragma once

#include "base/flags.h"
#include "syntax/compilation.h"

// As typed.
typedef struct {
    const char *level, *language, *standard, *style, *passes;
    StringVec include_folders;
} CommonFlags;

// The lines that describe them in --help.
extern const char common_flags_help[];

void common_flags_declare(Arena *arena, CommonFlags *common, FlagVec *flags);

// Returns NULL, or a message about the flag that is wrong.
const char *common_flags_resolve(Arena *arena, const CommonFlags *common, Options *options);
