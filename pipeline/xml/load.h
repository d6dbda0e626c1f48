// Continues a compilation from a stage dump.
#pragma once

#include "syntax/compilation.h"

// `dump` is the XML, already among the compilation's sources. Sets `language`, and then: for tokens
// or a tree, `file` to the source rebuilt from them; for IR, `module`; for assembly, `file` to its
// text. False after reporting what is wrong.
bool dump_load(Compilation *compilation, const SourceFile *dump);
