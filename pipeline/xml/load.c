#include "xml/load.h"

bool dump_load(Compilation *compilation, const SourceFile *dump)
{
    report_error(&compilation->diagnostics, "unreadable-dump", (Span){dump->base, dump->base},
                 "stage dumps cannot be read back yet");
    return false;
}
