// Shell scripts that the grader writes: a template, with settings put in front.
#pragma once

#include "base/arena.h"

const char *shell_quote(Arena *arena, const char *text); // as one word, whatever it holds

// `settings` are lines of shell. They go after the template's first line, its #! line.
const char *script_with_settings(Arena *arena, const char *template, const char *settings);
