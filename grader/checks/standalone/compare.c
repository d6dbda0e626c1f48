// The helper that compares a student's dump with the expected one, inside a box: see examiner.h.
#include "base/decode.h"
#include "base/map.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/checks/examiner.h"
#include "grader/checks/structure.h"

#include <stdio.h>

static const DumpNode *read_dump(Arena *arena, DumpStage stage, const char *path)
{
    Text text = text_read_file(arena, path, MAX_DUMP_BYTES);
    if (text.status != TEXT_OK) {
        fprintf(stderr, "%s\n", text.problem);
        return NULL;
    }
    DumpError error;
    const DumpNode *root = dump_read(arena, stage, text.data, text.length, &error);
    if (!root) {
        fprintf(stderr, "line %u of the output: %s\n", error.line, error.message);
    }
    return root;
}

static void note_typed_kinds(Arena *arena, const DumpNode *node, Map *kinds)
{
    if (node->type) {
        map_put(arena, kinds, node->kind, node);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        note_typed_kinds(arena, node->children.items[i], kinds);
    }
}

// A parser knows the types that the source spells out, such as those of μmML's parameters.
static bool has_checkers_types(const DumpNode *node, const Map *parsers_kinds)
{
    bool found = node->type && !map_get(parsers_kinds, node->kind);
    for (size_t i = 0; !found && i < node->children.count; i++) {
        found = has_checkers_types(node->children.items[i], parsers_kinds);
    }
    return found;
}

static int compare(Arena *arena, int argc, char **argv)
{
    int64_t required;
    if (argc < 4 || !text_to_integer(argv[2], 0, UINT8_MAX, &required)) {
        return EXIT_USAGE;
    }
    DumpStage stage = DUMP_TOKENS;
    while (stage < DUMP_SYMBOLS && !text_equal(argv[1], dump_stage_name(stage))) {
        stage++;
    }
    const DumpNode *expected = read_dump(arena, stage, "-");
    if (!expected) {
        return EXIT_USAGE;
    }
    const DumpNode *actual = read_dump(arena, stage, argv[3]);
    if (!actual) {
        return EXAMINED_MALFORMED;
    }
    const char *difference =
        structure_difference(arena, stage, (unsigned)required, expected, actual);
    if (difference && argc > 4) {
        const DumpNode *unchecked = read_dump(arena, stage, argv[4]);
        if (!unchecked) {
            return EXIT_USAGE;
        }
        Map parsers_kinds = {0};
        note_typed_kinds(arena, unchecked, &parsers_kinds);
        if (!has_checkers_types(actual, &parsers_kinds)) {
            difference = structure_difference(arena, stage, (unsigned)required, unchecked, actual);
        }
    }
    fputs(difference ? difference : "", stderr);
    return difference ? EXAMINED_DIFFERENT : EXAMINED_RIGHT;
}

int main(int argc, char **argv)
{
    return command_main("compare", compare, argc, argv);
}
