#include "syntax/compilation.h"

Compilation *compilation_new(Arena *arena, const Options *options)
{
    Compilation *compilation = NEW(arena, Compilation);
    compilation->arena = arena;
    compilation->options = *options;
    compilation->language = options->language;
    compilation->diagnostics = (Diagnostics){.arena = arena, .sources = &compilation->sources};
    return compilation;
}
