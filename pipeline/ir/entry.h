// The entry point of a program whose own main function gives a value that is no exit status.
#pragma once

#include "ir/ir.h"

// Fills `entry`, which returns i32, with a call of `start`, which has no parameters, and returns 0.
void build_entry_point(Function *entry, Function *start);
