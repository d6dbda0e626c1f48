// The call graph, the control-flow graph, dominators and liveness.
#include "viz/dump/writers.h"

#include "viz/model/calls.h"
#include "xml/ir_xml.h"

void calls_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    Calls calls = calls_find(out->arena, program);
    XmlWriter *writer = xml_begin(out, stage->name, program->compilation);
    for (size_t i = 0; i < calls.callers.count; i++) {
        const Caller *caller = &calls.callers.items[i];
        xml_open(writer, "function");
        xml_text(writer, "name", caller->function->name);
        xml_flag(writer, "recursive", caller->is_recursive);
        xml_flag(writer, "library", caller->is_library);
        xml_span(writer, caller->is_library ? (Span){0} : caller->function->span);
        for (size_t j = 0; j < caller->calls.count; j++) {
            const Instr *call = caller->calls.items[j];
            xml_open(writer, "call");
            xml_text(writer, "callee", call->callee->name);
            xml_number(writer, "instruction", call->id);
            xml_span(writer, call->span);
            xml_close(writer);
        }
        xml_close(writer);
    }
    xml_finish(writer);
}

void calls_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    Calls calls = calls_find(out->arena, program);
    for (size_t i = 0; i < calls.callers.count; i++) {
        const Caller *caller = &calls.callers.items[i];
        buffer_printf(out, "%s%s%s\n", caller->function->name,
                      caller->is_recursive ? " (recursive)" : "",
                      caller->is_library ? " (library)" : "");
        for (size_t j = 0; j < caller->calls.count; j++) {
            const Instr *call = caller->calls.items[j];
            buffer_printf(out, "  calls %s on line %u\n", call->callee->name, call->site.line);
        }
    }
}

// The other three are each a list of functions, which are lists of blocks.

typedef void BlockXml(XmlWriter *writer, Arena *arena, const Flow *flow, size_t index);
typedef void BlockText(Buffer *out, const Flow *flow, const FlowBlock *block);

static void write_loops(XmlWriter *writer, const Flow *flow)
{
    for (size_t i = 0; i < flow->block_count; i++) {
        const FlowBlock *block = &flow->blocks[i];
        if (block->is_loop_header) {
            xml_open(writer, "loop");
            xml_text(writer, "header", block->name);
            xml_number(writer, "depth", block->loop_depth);
            xml_text(writer, "parent",
                     block->outer_loop == NO_BLOCK ? NULL : flow->blocks[block->outer_loop].name);
            xml_close(writer);
        }
    }
}

static void write_functions_xml(Buffer *out, const Program *program, const Stage *stage,
                                BlockXml *write_block)
{
    XmlWriter *writer = xml_begin(out, stage->name, program->compilation);
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        const Flow *flow = program->lowered_flows.items[i];
        Arena *scratch = arena_new();
        xml_open(writer, "function");
        xml_text(writer, "name", flow->name);
        xml_span(writer, flow->span);
        for (size_t j = 0; j < flow->block_count; j++) {
            xml_open(writer, "block");
            xml_text(writer, "name", flow->blocks[j].name);
            write_block(writer, scratch, flow, j);
            xml_close(writer);
        }
        if (stage->write_xml == cfg_write_xml) {
            write_loops(writer, flow);
        }
        xml_close(writer);
        arena_free(scratch);
    }
    xml_finish(writer);
}

static void write_functions_text(Buffer *out, const Program *program, BlockText *write_block)
{
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        const Flow *flow = program->lowered_flows.items[i];
        buffer_printf(out, "%s%s\n", i > 0 ? "\n" : "", flow->signature);
        for (size_t j = 0; j < flow->block_count; j++) {
            buffer_printf(out, "  %s:", flow->blocks[j].name);
            write_block(out, flow, &flow->blocks[j]);
        }
    }
}

static void cfg_block_xml(XmlWriter *writer, Arena *arena, const Flow *flow, size_t index)
{
    const FlowBlock *block = &flow->blocks[index];
    xml_number(writer, "loop-depth", block->loop_depth);
    FOR_EACH_INSTR (instr, flow->function->blocks.items[index]) {
        ir_xml_write_instr(writer, arena, flow->function, instr);
    }
    for (size_t i = 0; i < block->edge_count; i++) {
        xml_open(writer, "edge");
        xml_text(writer, "to", flow->blocks[block->edges[i].to].name);
        xml_text(writer, "kind", flow_edge_kind(block, i));
        xml_flag(writer, "back", block->edges[i].is_back);
        xml_close(writer);
    }
}

static void cfg_block_text(Buffer *out, const Flow *flow, const FlowBlock *block)
{
    if (block->loop_depth > 0) {
        buffer_printf(out, " %s, depth %u", block->is_loop_header ? "loop header" : "in a loop",
                      block->loop_depth);
    }
    buffer_putc(out, '\n');
    for (size_t i = 0; i < block->instrs.count; i++) {
        buffer_printf(out, "    %s\n", block->instrs.items[i]->text);
    }
    for (size_t i = 0; i < block->edge_count; i++) {
        buffer_printf(out, "    -> %s (%s%s)\n", flow->blocks[block->edges[i].to].name,
                      flow_edge_kind(block, i), block->edges[i].is_back ? ", back edge" : "");
    }
}

void cfg_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    write_functions_xml(out, program, stage, cfg_block_xml);
}

void cfg_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    write_functions_text(out, program, cfg_block_text);
}

static void dom_block_xml(XmlWriter *writer, Arena *arena, const Flow *flow, size_t index)
{
    (void)arena;
    const FlowBlock *block = &flow->blocks[index];
    if (block->dominator != NO_BLOCK) {
        xml_text(writer, "immediate-dominator", flow->blocks[block->dominator].name);
    }
    xml_flag(writer, "unreachable", block->dominator == NO_BLOCK && index > 0);
    for (size_t i = 0; i < block->frontier.count; i++) {
        xml_leaf(writer, "frontier", "block", flow->blocks[block->frontier.items[i]].name);
    }
}

static void dom_block_text(Buffer *out, const Flow *flow, const FlowBlock *block)
{
    if (block->dominator != NO_BLOCK) {
        buffer_printf(out, " immediate dominator %s,", flow->blocks[block->dominator].name);
    } else if (block != flow->blocks) {
        buffer_puts(out, " unreachable,");
    }
    buffer_printf(out, " frontier {%s}\n",
                  flow_block_names(out->arena, flow, &block->frontier, ", "));
}

void dom_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    write_functions_xml(out, program, stage, dom_block_xml);
}

void dom_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    write_functions_text(out, program, dom_block_text);
}

static void liveness_block_xml(XmlWriter *writer, Arena *arena, const Flow *flow, size_t index)
{
    const FlowBlock *block = &flow->blocks[index];
    xml_text(writer, "live-in", flow_variable_names(arena, flow, &block->live_in, " "));
    xml_text(writer, "live-out", flow_variable_names(arena, flow, &block->live_out, " "));
    for (size_t i = 0; i < block->instrs.count; i++) {
        xml_open(writer, "instruction");
        xml_number(writer, "id", block->instrs.items[i]->id);
        xml_text(writer, "text", block->instrs.items[i]->text);
        if (block->live_after[i]) {
            xml_text(writer, "live-after",
                     flow_variable_names(arena, flow, block->live_after[i], " "));
        }
        xml_span(writer, block->instrs.items[i]->span);
        xml_close(writer);
    }
}

static void liveness_block_text(Buffer *out, const Flow *flow, const FlowBlock *block)
{
    Arena *scratch = arena_new();
    buffer_printf(out, " in {%s}, out {%s}\n",
                  flow_variable_names(scratch, flow, &block->live_in, ", "),
                  flow_variable_names(scratch, flow, &block->live_out, ", "));
    for (size_t i = 0; i < block->instrs.count; i++) {
        const IndexVec *live = block->live_after[i];
        buffer_printf(out, "    %-44s {%s}\n", block->instrs.items[i]->text,
                      live ? flow_variable_names(scratch, flow, live, ", ") : "…");
    }
    arena_free(scratch);
}

void liveness_write_xml(Buffer *out, const Program *program, const Stage *stage)
{
    write_functions_xml(out, program, stage, liveness_block_xml);
}

void liveness_write_text(Buffer *out, const Program *program, const Stage *stage)
{
    (void)stage;
    write_functions_text(out, program, liveness_block_text);
}
