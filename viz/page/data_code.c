// The IR, the passes, the registers and the listings, for the page. Flows and instructions are each
// listed once, and referred to by number.
#include "viz/page/data.h"

#include "base/text.h"
#include "ir/text.h"
#include "viz/dump/writers.h"
#include "viz/model/interference.h"

enum {
    MOST_LIVE_NAMED = 64, // at the edge of a block
    LONGEST_GLOBAL = 200,
};

static json_t *live_json(IndexVec live)
{
    live.count = MIN(live.count, MOST_LIVE_NAMED);
    return numbers_json(&live);
}

static void add_block(PageData *data, json_t *blocks, const FlowBlock *block)
{
    json_t *object = item_object(blocks);
    field_text(data, object, "name", block->name);
    json_t *instrs = field_array(object, "instrs");
    for (size_t i = 0; i < block->instrs.count; i++) {
        json_array_append_new(instrs, json_integer(block->instrs.items[i]->number));
    }
    json_t *edges = field_array(object, "edges");
    for (size_t i = 0; i < block->edge_count; i++) {
        json_t *edge = item_object(edges);
        field(edge, "to", json_integer(block->edges[i].to));
        field_flag(edge, "isBack", block->edges[i].is_back);
    }
    field(object, "dominator",
          block->dominator == NO_BLOCK ? NULL : json_integer(block->dominator));
    field(object, "frontier", block->frontier.count > 0 ? numbers_json(&block->frontier) : NULL);
    field_number(object, "loopDepth", block->loop_depth);
    field_flag(object, "isLoopHeader", block->is_loop_header);
    if (block->live_after) {
        field(object, "liveIn", live_json(block->live_in));
        field(object, "liveOut", live_json(block->live_out));
        json_t *after = field_array(object, "liveAfter");
        for (size_t i = 0; i < block->instrs.count; i++) {
            json_array_append_new(after, block->live_after[i] ? numbers_json(block->live_after[i])
                                                              : json_null());
        }
    }
}

static void add_variables(PageData *data, json_t *object, const Function *function)
{
    json_t *variables = field_array(object, "variables");
    for (size_t i = 0; i < function->variables.count; i++) {
        json_t *variable = item_object(variables);
        field_text(data, variable, "name", function->variables.items[i].name);
        field_number(variable, "symbol", function->variables.items[i].symbol);
    }
}

static void add_parts(PageData *data, json_t *object, const Flow *flow)
{
    json_t *parts = field_array(object, "parts");
    for (size_t i = 0; i < flow_part_count(flow); i++) {
        FlowPart part = flow_part(flow, i);
        json_array_append_new(
            parts,
            json_pack("{s:I, s:I, s:o, s:o}", "first", (json_int_t)part.first, "end",
                      (json_int_t)part.end, "layout",
                      geometry_of_flow(&data->geometry, flow, part, false), "liveLayout",
                      flow->blocks->live_after ? geometry_of_flow(&data->geometry, flow, part, true)
                                               : json_null()));
    }
}

static void add_flow(PageData *data, const Flow *flow)
{
    json_t *object = item_object(data->flows);
    field_text(data, object, "name", flow->name);
    field_text(data, object, "signature", flow->signature);
    json_t *blocks = field_array(object, "blocks");
    for (size_t i = 0; i < flow->block_count; i++) {
        add_block(data, blocks, &flow->blocks[i]);
    }
    add_parts(data, object, flow);
}

static json_t *flow_number(PageData *data, const Flow *flow)
{
    if (!flow) {
        return NULL;
    }
    size_t *number = map_get_bytes(&data->flow_numbers, &flow, sizeof flow);
    if (!number) {
        number = NEW(data->arena, size_t);
        *number = json_array_size(data->flows);
        map_put_bytes(data->arena, &data->flow_numbers, &flow, sizeof flow, number);
        add_flow(data, flow);
    }
    return json_integer((json_int_t)*number);
}

void data_add_lowered(PageData *data)
{
    const Program *program = data->program;
    json_t *list = field_array(data->root, "lowered");
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        const Flow *flow = program->lowered_flows.items[i];
        json_t *number = flow_number(data, flow);
        add_variables(data, json_array_get(data->flows, (size_t)json_integer_value(number)),
                      flow->function);
        json_array_append_new(list, number);
    }
    json_t *globals = field_array(data->root, "globals");
    for (size_t i = 0; i < program->lowered->globals.count; i++) {
        Buffer line = buffer_new(data->arena);
        ir_write_global(&line, program->lowered->globals.items[i]);
        buffer_truncate(&line, line.length - 1);
        json_t *global = item_object(globals);
        field_text(data, global, "text", text_shorten(data->arena, line.data, LONGEST_GLOBAL));
        field_number(global, "symbol", program->lowered->globals.items[i]->symbol);
    }
}

void data_add_ssa(PageData *data)
{
    json_t *list = field_array(data->root, "ssa");
    for (size_t i = 0; i < data->program->ssa_flows.count; i++) {
        json_array_append_new(list, flow_number(data, data->program->ssa_flows.items[i]));
    }
}

void data_add_instrs(PageData *data)
{
    const FlowInstrVec *instrs = &data->program->maker.instrs;
    json_t *list = field_array(data->root, "instrs");
    for (size_t i = 0; json_array_size(data->flows) > 0 && i < instrs->count; i++) {
        const FlowInstr *instr = instrs->items[i];
        json_t *object = item_object(list);
        field_number(object, "instr", instr->id);
        field_text(data, object, "text", instr->text);
        field_text(data, object, "meaning", instr->meaning);
        field_flag(object, "isPhi", instr->op == OP_PHI);
        field_span(data, object, instr->span);
        field(object, "symbols", instr->symbols.count > 0 ? numbers_json(&instr->symbols) : NULL);
    }
}

void data_add_calls(PageData *data)
{
    Calls calls = calls_find(data->arena, data->program);
    CallSketch sketch = calls_sketch(data->arena, &calls);
    json_t *object = json_object();
    field(data->root, "calls", object);
    field(object, "layout", geometry_of_calls(&data->geometry, &sketch));
    field_text(data, object, "note", sketch.note);
    json_t *callers = field_array(object, "callers");
    for (size_t i = 0; i < sketch.callers.count; i++) {
        const Caller *caller = sketch.callers.items[i];
        json_t *node = item_object(callers);
        field_text(data, node, "name", caller->function->name);
        field_text(data, node, "badge",
                   caller->is_library     ? "library"
                   : caller->is_recursive ? "recursive"
                                          : NULL);
        field_number(node, "symbol", caller->function->symbol);
    }
    json_t *arrows = field_array(object, "arrows");
    for (size_t i = 0; i < sketch.arrows.count; i++) {
        CallArrow arrow = sketch.arrows.items[i];
        const InstrVec *all = &sketch.callers.items[arrow.from]->calls;
        json_t *sites = json_array();
        for (size_t j = 0; j < all->count; j++) {
            if (all->items[j]->callee == sketch.callers.items[arrow.to]->function) {
                json_t *site = item_object(sites);
                field_number(site, "instr", all->items[j]->id);
                field_span(data, site, all->items[j]->span);
            }
        }
        json_array_append_new(arrows, sites);
    }
}

void data_add_passes(PageData *data)
{
    json_t *list = field_array(data->root, "passes");
    for (size_t i = 0; i < data->program->history.count; i++) {
        const PassRecord *pass = &data->program->history.items[i];
        json_t *object = item_object(list);
        field_text(data, object, "name", pass->name);
        field_text(data, object, "title", pass->title);
        field_text(data, object, "summary", pass->summary);
        json_t *remarks = field_array(object, "remarks");
        for (size_t j = 0; j < pass->remarks.count; j++) {
            json_t *remark = item_object(remarks);
            field_text(data, remark, "function", pass->remarks.items[j].function);
            field_text(data, remark, "text", pass->remarks.items[j].text);
            field_span(data, remark, pass->remarks.items[j].span);
        }
        json_t *changes = field_array(object, "changes");
        for (size_t j = 0; j < pass->changes.count; j++) {
            json_t *change = item_object(changes);
            field(change, "before", flow_number(data, pass->changes.items[j].before));
            field(change, "after", flow_number(data, pass->changes.items[j].after));
        }
    }
}

static void add_allocated_code(PageData *data, json_t *object, const Allocation *allocation)
{
    json_t *code = field_array(object, "code");
    for (size_t i = 0; i < allocation->code.count; i++) {
        const AllocatedInstr *instr = &allocation->code.items[i];
        json_t *row = item_object(code);
        bool starts_block = i == 0 || !text_equal(instr->block, instr[-1].block);
        field_text(data, row, "block", starts_block ? instr->block : NULL);
        field_text(data, row, "before", instr->before);
        field_text(data, row, "after", instr->after);
        field_text(data, row, "meaning",
                   instr->after ? riscv_explain(data->arena, instr->after)
                                : "This move is not needed: both values got the same register.");
        field_number(row, "instr", instr->instr);
        field_span(data, row, instr->span);
    }
}

static void add_allocated_values(PageData *data, json_t *object, const Allocation *allocation)
{
    json_t *values = field_array(object, "values");
    for (size_t i = 0; i < allocation->values.count; i++) {
        const AllocatedValue *value = &allocation->values.items[i];
        json_t *column = item_object(values);
        field_text(data, column, "name", value->name);
        field_text(data, column, "location", value->location);
        field_number(column, "symbol", value->symbol);
        field(column, "group", json_integer(value->group));
        field_flag(column, "isSpilled", value->is_spilled);
        json_t *ranges = field_array(column, "ranges");
        for (size_t j = 0; j < value->ranges.count; j++) {
            json_array_append_new(ranges,
                                  json_pack("[I, I]", (json_int_t)value->ranges.items[j].from,
                                            (json_int_t)value->ranges.items[j].to));
        }
    }
}

void data_add_allocations(PageData *data)
{
    json_t *list = field_array(data->root, "allocations");
    for (size_t i = 0; i < data->program->allocations.count; i++) {
        const Allocation *allocation = &data->program->allocations.items[i];
        json_t *object = item_object(list);
        field_text(data, object, "name", allocation->function);
        field(object, "frameSize", json_integer((json_int_t)allocation->frame_size));
        add_allocated_code(data, object, allocation);
        add_allocated_values(data, object, allocation);
        Interferences graph = interferences_find(data->arena, allocation);
        json_t *pairs = graph.is_omitted ? NULL : field_array(object, "interference");
        for (size_t j = 0; j < graph.pairs.count; j++) {
            json_array_append_new(pairs, json_pack("[I, I]", (json_int_t)graph.pairs.items[j].first,
                                                   (json_int_t)graph.pairs.items[j].second));
        }
    }
}

json_t *listing_json(PageData *data, const Listing *listing, bool is_assembly)
{
    json_t *lines = json_array();
    for (size_t i = 0; i < listing->count; i++) {
        const ListingLine *line = &listing->items[i];
        json_t *object = item_object(lines);
        field_text(data, object, "kind", line_kind_name(line->kind));
        field_text(data, object, "text", line->text);
        field_text(data, object, "meaning",
                   is_assembly && line->kind == LINE_CODE ? riscv_explain(data->arena, line->text)
                                                          : NULL);
        field_number(object, "instr", line->instr);
        field_span(data, object, line->span);
    }
    return lines;
}
