#include "ir/entry.h"

#include "ir/builder.h"

void build_entry_point(Function *entry, Function *start)
{
    entry->span = start->span;
    entry->site = start->site;
    Builder builder = builder_new(entry);
    build_at(&builder, start->span);
    build_call(&builder, start, NULL);
    builder_finish(&builder);
}
