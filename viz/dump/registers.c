// Register allocation: the code, each value's ranges and location, and the interference graph.
#include "viz/dump/writers.h"

#include "base/text.h"
#include "viz/model/interference.h"
#include "xml/writer.h"

static void code_xml(XmlWriter *writer, const Allocation *allocation)
{
    for (size_t i = 0; i < allocation->code.count; i++) {
        const AllocatedInstr *instr = &allocation->code.items[i];
        xml_open(writer, "instruction");
        xml_number(writer, "index", (int64_t)i);
        xml_text(writer, "block", instr->block);
        xml_text(writer, "before", instr->before);
        xml_text(writer, "after", instr->after);
        xml_id(writer, "instruction", instr->instr);
        xml_span(writer, instr->span);
        xml_close(writer);
    }
}

static void value_xml(XmlWriter *writer, Arena *arena, const AllocatedValue *value)
{
    xml_open(writer, "value");
    xml_text(writer, "name", value->name);
    xml_text(writer, "class", value->is_real ? "real" : "integer");
    xml_id(writer, "symbol", value->symbol);
    xml_number(writer, "group", value->group);
    xml_text(writer, "weight", text_from_real(arena, MIN(value->weight, 1e30), true));
    xml_text(writer, "location", value->location);
    xml_flag(writer, "spilled", value->is_spilled);
    for (size_t i = 0; i < value->ranges.count; i++) {
        xml_open(writer, "range");
        xml_number(writer, "from", value->ranges.items[i].from);
        xml_number(writer, "to", value->ranges.items[i].to);
        xml_close(writer);
    }
    xml_close(writer);
}

static void allocation_xml(XmlWriter *writer, Arena *arena, const Allocation *allocation)
{
    Interferences graph = interferences_find(arena, allocation);
    xml_text(writer, "name", allocation->function);
    xml_number(writer, "frame-size", (int64_t)allocation->frame_size);
    xml_flag(writer, "interference-omitted", graph.is_omitted);
    for (size_t i = 0; i < allocation->saved_registers.count; i++) {
        xml_leaf(writer, "saved", "register", allocation->saved_registers.items[i]);
    }
    code_xml(writer, allocation);
    for (size_t i = 0; i < allocation->values.count; i++) {
        value_xml(writer, arena, &allocation->values.items[i]);
    }
    for (size_t i = 0; i < graph.pairs.count; i++) {
        xml_open(writer, "interference");
        xml_text(writer, "first", allocation->values.items[graph.pairs.items[i].first].name);
        xml_text(writer, "second", allocation->values.items[graph.pairs.items[i].second].name);
        xml_close(writer);
    }
}

void allocations_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    XmlWriter *writer = xml_begin(out, stage->name, program->compilation);
    for (size_t i = 0; i < program->allocations.count; i++) {
        xml_open(writer, "function");
        allocation_xml(writer, out->arena, &program->allocations.items[i]);
        xml_close(writer);
    }
    xml_finish(writer);
}

static void code_text(Buffer *out, const Allocation *allocation)
{
    for (size_t i = 0; i < allocation->code.count; i++) {
        const AllocatedInstr *instr = &allocation->code.items[i];
        if (i == 0 || !text_equal(instr->block, instr[-1].block)) {
            buffer_printf(out, "%s:\n", instr->block);
        }
        buffer_printf(out, "%5zu  %-40s %s\n", i, instr->before,
                      instr->after ? instr->after : "(removed)");
    }
}

static void values_text(Buffer *out, const Allocation *allocation)
{
    const AllocatedValue *values = allocation->values.items;
    buffer_printf(out, "\n  %-16s %-10s live\n", "value", "location");
    for (size_t i = 0; i < allocation->values.count; i++) {
        buffer_printf(out, "  %-16s %-10s", values[i].name, values[i].location);
        for (size_t j = 0; j < values[i].ranges.count; j++) {
            buffer_printf(out, " %u-%u", values[i].ranges.items[j].from,
                          values[i].ranges.items[j].to);
        }
        buffer_puts(out, values[i].is_spilled ? " (spilled)\n" : "\n");
    }
    Interferences graph = interferences_find(out->arena, allocation);
    buffer_puts(out, graph.is_omitted ? "\n  too many interferences to list" : "");
    for (size_t i = 0; i < graph.pairs.count; i++) {
        const Interference *pair = &graph.pairs.items[i];
        if (i == 0 || pair->first != pair[-1].first) {
            buffer_printf(out, "\n  %s interferes with", values[pair->first].name);
        }
        buffer_printf(out, " %s", values[pair->second].name);
    }
    buffer_puts(out, graph.is_omitted || graph.pairs.count > 0 ? "\n" : "");
}

void allocations_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    for (size_t i = 0; i < program->allocations.count; i++) {
        const Allocation *allocation = &program->allocations.items[i];
        buffer_printf(out, "%sfunction %s: a frame of %zu bytes", i > 0 ? "\n" : "",
                      allocation->function, allocation->frame_size);
        for (size_t j = 0; j < allocation->saved_registers.count; j++) {
            buffer_printf(out, "%s %s", j == 0 ? ", saving" : "",
                          allocation->saved_registers.items[j]);
        }
        buffer_putc(out, '\n');
        code_text(out, allocation);
        values_text(out, allocation);
    }
}
