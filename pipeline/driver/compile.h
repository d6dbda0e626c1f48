// Takes a file through the front end, whatever its language. What follows is in opt/optimise.h
// and riscv/backend.h.
#pragma once

#include "lang/language.h"
#include "opt/optimise.h"

// The two languages that have no front end. IR is read straight into `module`; assembly is only
// loaded, as `file`.
extern const Language ir_language, assembly_language;

// Reads `path` ("-" is stdin) and settles `language`. A stage dump is read back, as far as its
// stage allows. Returns EXIT_DONE, or else the status to exit with, after reporting why.
ExitCode compilation_load(Compilation *compilation, const char *path);

// The same for text in memory, which must be decoded already. `path` only names it.
ExitCode compilation_load_text(Compilation *compilation, const char *path, const char *text,
                               size_t length);

typedef enum {
    PHASE_LEX,
    PHASE_PARSE,
    PHASE_CHECK,
    PHASE_LOWER,
} Phase;

// Runs the phases up to `last`, or as many as errors allow. Call it once. True if there are no
// errors. Deeply nested programs need call_with_large_stack (base/process.h).
bool compilation_run(Compilation *compilation, Phase last);

// True if there is a module with a `main`; otherwise reports why the file cannot be run.
bool compilation_require_program(Compilation *compilation);

// Runs the passes that the options ask for. `observer` may be NULL.
void compilation_optimise(Compilation *compilation, const Observer *observer);
