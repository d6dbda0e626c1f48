#include "driver/options.h"

#include "base/text.h"
#include "driver/compile.h"

const char common_flags_help[] =
    "  -O0, -O1, -O2     how hard to optimise; -O2 is the default, -O0 the plain translation\n"
    "  --passes A,B      run these passes instead; `c3p passes` lists them\n"
    "  --lang LANGUAGE   c3p, minic, lisp, nanomorpho, mmml, ir or asm (default: by extension)\n"
    "  --std STANDARD    for c3P: c3p (both manuals; the default), strict or c3pc;\n"
    "                    for NanoMorpho: c3p or strict\n"
    "  --style course    give translations and types in the course's own forms\n"
    "  -I FOLDER         also look here for imported files\n";

void common_flags_declare(Arena *arena, CommonFlags *common, FlagVec *flags)
{
    vec_push(arena, flags, (Flag){NULL, 'O', .value = &common->level});
    vec_push(arena, flags, (Flag){NULL, 'I', .values = &common->include_folders});
    vec_push(arena, flags, (Flag){"--passes", .value = &common->passes});
    vec_push(arena, flags, (Flag){"--lang", .value = &common->language});
    vec_push(arena, flags, (Flag){"--std", .value = &common->standard});
    vec_push(arena, flags, (Flag){"--style", .value = &common->style});
}

static const char *resolve_language(Arena *arena, const char *name, Options *options)
{
    VEC(const Language *) known = {0};
    StringVec names = {0};
    for (const Language *const *language = languages; *language; language++) {
        vec_push(arena, &known, *language);
    }
    vec_push(arena, &known, &ir_language);
    vec_push(arena, &known, &assembly_language);
    for (size_t i = 0; i < known.count; i++) {
        vec_push(arena, &names, known.items[i]->name);
    }
    const char *message = NULL;
    int chosen = flags_choose(arena, "language", name, names.items, names.count, &message);
    options->language = chosen < 0 ? NULL : known.items[chosen];
    return message;
}

static const char *resolve_passes(Arena *arena, const char *list, Options *options)
{
    StringVec names = {0};
    for (const Pass *const *pass = all_passes; *pass; pass++) {
        vec_push(arena, &names, (*pass)->name);
    }
    flags_split_list(arena, list, &options->passes);
    const char *message = options->passes.count > 0 ? NULL : "--passes needs at least one pass";
    for (size_t i = 0; i < options->passes.count && !message; i++) {
        const char **name = &options->passes.items[i];
        int chosen = flags_choose(arena, "pass", *name, names.items, names.count, &message);
        *name = chosen < 0 ? *name : all_passes[chosen]->name;
    }
    return message;
}

const char *common_flags_resolve(Arena *arena, const CommonFlags *common, Options *options)
{
    static const char *const levels[] = {"0", "1", "2"};
    static const char *const styles[] = {"default", "course"};
    const char *message = NULL;
    *options = (Options){.standard = common->standard, .include_folders = common->include_folders};
    options->level = flags_choose(arena, "optimisation level", common->level ? common->level : "2",
                                  levels, COUNT_OF(levels), &message);
    if (!message && common->style) {
        options->course_style =
            flags_choose(arena, "style", common->style, styles, COUNT_OF(styles), &message) == 1;
    }
    if (!message && common->language) {
        message = resolve_language(arena, common->language, options);
    }
    if (!message && common->passes) {
        message = resolve_passes(arena, common->passes, options);
    }
    return message;
}
