// What an IR instruction does, in plain words.
#pragma once

#include "ir/ir.h"

const char *instr_meaning(Arena *arena, const Function *function, const Instr *instr);
