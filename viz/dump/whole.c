// Tokens, trees, symbols, IR and listings.
#include "viz/dump/writers.h"

#include "ir/text.h"
#include "xml/ir_xml.h"

#include <string.h>

void front_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    dump_write_xml(out, program->compilation, stage_dump(stage, program));
}

void front_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    dump_write_text(out, stage_dump(stage, program));
}

static const Module *module_of(const Program *program, const Stage *stage)
{
    return stage->part == PART_SSA ? program->ssa : program->lowered;
}

void module_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    ir_xml_write(out, stage->name, program->compilation, module_of(program, stage));
}

void module_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    ir_write_module(out, module_of(program, stage));
}

const char *line_kind_name(LineKind kind)
{
    static const char *const kinds[] = {
        [LINE_CODE] = "code",       [LINE_LABEL] = "label", [LINE_DIRECTIVE] = "directive",
        [LINE_COMMENT] = "comment", [LINE_BLANK] = "blank",
    };
    return kinds[kind];
}

void listing_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    bool is_translation = stage->part == PART_TRANSLATIONS;
    XmlWriter *writer =
        xml_begin(out, is_translation ? "translation" : stage->name, program->compilation);
    xml_text(writer, "target", is_translation ? stage->name : NULL);
    const Listing *listing = stage_listing(stage, program);
    for (size_t i = 0; i < listing->count; i++) {
        const ListingLine *line = &listing->items[i];
        xml_open(writer, "line");
        xml_text(writer, "kind", line_kind_name(line->kind));
        xml_exact(writer, "text", line->text, strlen(line->text));
        xml_text(writer, "function", line->function);
        xml_id(writer, "instruction", line->instr);
        xml_span(writer, line->span);
        xml_close(writer);
    }
    xml_finish(writer);
}

void listing_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    listing_write(stage_listing(stage, program), out);
}
