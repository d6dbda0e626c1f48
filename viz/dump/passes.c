// The optimiser's history: each pass, its remarks, and the functions as it left them.
#include "viz/dump/writers.h"

#include "xml/writer.h"

static uint32_t line_of(const Program *program, Span span)
{
    return sources_locate(&program->compilation->sources, span.start).line;
}

static void snapshot_xml(XmlWriter *writer, const Program *program, const Flow *flow)
{
    xml_open(writer, "function");
    xml_text(writer, "name", flow->name);
    xml_text(writer, "signature", flow->signature);
    for (const FlowBlock *block = flow->blocks; block < flow->blocks + flow->block_count; block++) {
        xml_open(writer, "block");
        xml_text(writer, "name", block->name);
        for (size_t i = 0; i < block->instrs.count; i++) {
            xml_open(writer, "instruction");
            xml_number(writer, "id", block->instrs.items[i]->id);
            xml_text(writer, "text", block->instrs.items[i]->text);
            xml_id(writer, "line", line_of(program, block->instrs.items[i]->span));
            xml_close(writer);
        }
        xml_close(writer);
    }
    xml_close(writer);
}

static void pass_xml(XmlWriter *writer, const Program *program, const PassRecord *pass)
{
    xml_text(writer, "name", pass->name);
    xml_text(writer, "title", pass->title);
    xml_flag(writer, "changed", pass->changed);
    for (size_t i = 0; i < pass->remarks.count; i++) {
        xml_open(writer, "remark");
        xml_text(writer, "function", pass->remarks.items[i].function);
        xml_text(writer, "text", pass->remarks.items[i].text);
        xml_span(writer, pass->remarks.items[i].span);
        xml_close(writer);
    }
    for (size_t i = 0; i < pass->changes.count; i++) {
        Change change = pass->changes.items[i];
        if (change.after) {
            snapshot_xml(writer, program, change.after);
        } else {
            xml_leaf(writer, "removed", "function", change.before->name);
        }
    }
}

void history_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    XmlWriter *writer = xml_begin(out, stage->name, program->compilation);
    for (size_t i = 0; i < program->history.count; i++) {
        xml_open(writer, "pass");
        xml_number(writer, "number", (int64_t)i);
        pass_xml(writer, program, &program->history.items[i]);
        xml_close(writer);
    }
    xml_finish(writer);
}

static void change_text(Buffer *out, Change change)
{
    const Flow *flow = change.after;
    if (!flow) {
        buffer_printf(out, "\n%s is removed\n", change.before->signature);
        return;
    }
    buffer_printf(out, "\n%s\n", flow->signature);
    for (const FlowBlock *block = flow->blocks; block < flow->blocks + flow->block_count; block++) {
        buffer_printf(out, "%s:\n", block->name);
        for (size_t i = 0; i < block->instrs.count; i++) {
            buffer_printf(out, "    %s\n", block->instrs.items[i]->text);
        }
    }
}

void history_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    for (size_t i = 0; i < program->history.count; i++) {
        const PassRecord *pass = &program->history.items[i];
        buffer_printf(out, "== %zu. %s (%s): %s\n", i, pass->title, pass->name,
                      pass->changed
                          ? arena_printf(out->arena, "%zu instructions", pass->instr_count)
                          : "no change");
        for (size_t j = 0; j < pass->remarks.count; j++) {
            const Remark *remark = &pass->remarks.items[j];
            uint32_t line = line_of(program, remark->span);
            buffer_printf(out, "  %s%s\n",
                          line > 0 ? arena_printf(out->arena, "line %u: ", line) : "",
                          remark->text);
        }
        for (size_t j = 0; j < pass->changes.count; j++) {
            change_text(out, pass->changes.items[j]);
        }
        buffer_puts(out, pass->changed ? "\n" : "");
    }
}
