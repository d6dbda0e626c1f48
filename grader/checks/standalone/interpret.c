// The helper that verifies and runs a student's IR, inside a box: see examiner.h.
#include "base/decode.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"
#include "grader/checks/examiner.h"
#include "ir/interpreter.h"
#include "xml/ir_xml.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static Module *read_program(Arena *arena, const char *path)
{
    Text text = text_read_file(arena, path, MAX_DUMP_BYTES);
    if (text.status != TEXT_OK) {
        fprintf(stderr, "%s: %s\n", path, text.problem);
        return NULL;
    }
    Sources *sources = NEW(arena, Sources);
    Diagnostics diagnostics = {.arena = arena, .sources = sources};
    const SourceFile *file = sources_add(arena, sources, path, text.data, text.length);
    Module *module = ir_read_either_form(arena, file, &diagnostics);
    if (!module) {
        diagnostics_print(&diagnostics);
    } else if (!module_find_function(module, "main")) {
        fprintf(stderr, "%s: there is no function `main`\n", path);
        return NULL;
    }
    return module;
}

static int interpret(Arena *arena, int argc, char **argv)
{
    if (argc != 3 && argc != 4) {
        return EXIT_USAGE;
    }
    const Module *module = read_program(arena, argv[2]);
    if (!module || text_equal(argv[1], "check")) {
        return module ? EXAMINED_RIGHT : EXAMINED_MALFORMED;
    }
    RunResult result = ir_interpret(arena, module, &(RunOptions){0});
    fputs(result.end == RUN_FAILED ? result.error : "", stderr);
    if (argc == 4) {
        const char *count = arena_printf(arena, "%" PRIu64 "\n", result.steps);
        file_write(argv[3], count, strlen(count)); // the grader notices if this fails
    }
    return result.exit_code;
}

int main(int argc, char **argv)
{
    return command_main("interpret", interpret, argc, argv);
}
