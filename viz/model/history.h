// Watches the optimiser, and records what each pass says and changes.
#pragma once

#include "viz/model/program.h"

// Optimises `compilation`, a second compilation of the program, and fills `program->history`.
void history_record(Program *program, Compilation *compilation);
