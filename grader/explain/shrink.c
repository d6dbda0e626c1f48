// The order of the shrinker's passes. Each try may cost a run of a student's compiler, so those
// that remove most come first, and each is repeated while it gains.
#include "grader/explain/draft.h"

static void cut_coarsely(Draft *draft)
{
    cut_tree(draft, true);
}

static void cut_finely(Draft *draft)
{
    cut_tree(draft, false);
}

static void (*const passes[])(Draft *draft) = {tidy_layout, cut_coarsely, cut_finely, remove_names,
                                               cut_lines};

const char *shrink(Arena *arena, const ShrinkTask *task, const char *text)
{
    Draft draft;
    draft_open(&draft, task, text);
    for (size_t next = 0; next < COUNT_OF(passes) && !draft_is_late(&draft);) {
        size_t before = draft.changes;
        passes[next](&draft);
        next = draft.changes > before ? 0 : next + 1;
    }
    const char *result = arena_strdup(arena, draft.text);
    draft_close(&draft);
    return result;
}
