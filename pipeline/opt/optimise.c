#include "opt/optimise.h"
const Pass *const all_passes[] = {NULL};
const Pass *pass_named(const char *name)
{
    (void)name;
    return NULL;
}
StringVec passes_of_level(Arena *arena, int level)
{
    (void)arena;
    (void)level;
    return (StringVec){0};
}
void optimise(Module *module, const StringVec *names, const Observer *observer)
{
    (void)module;
    (void)names;
    (void)observer;
}
