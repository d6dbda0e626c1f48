// The IR's text form (docs/ir.md), written and read back.
#pragma once

#include "ir/ir.h"
#include "source/diagnostic.h"

void ir_write_module(Buffer *out, const Module *module);
void ir_write_function(Buffer *out, const Function *function);
void ir_write_global(Buffer *out, const Global *global); // one line, with its newline

// "function f(x: i32): i32"
void ir_write_signature(Buffer *out, const Function *function);

// "t3 = x + 1", without indentation, the "[line N]" that a whole function has, or a newline.
void ir_write_instr(Buffer *out, const Function *function, const Instr *instr);
void ir_write_value(Buffer *out, const Function *function, Value value);

// Reads and verifies a module. Gives NULL after reporting errors.
Module *ir_read_module(Arena *arena, const SourceFile *file, Diagnostics *diagnostics);
