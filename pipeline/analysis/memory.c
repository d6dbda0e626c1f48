#include "analysis/memory.h"

#include "analysis/callgraph.h"
#include "analysis/cfg.h"
#include "runtime/table.h"

enum {
    UNKNOWN_REGION, // whatever a pointer of unknown origin points to
    ANY_ESCAPED,    // in a summary: also the caller's escaped regions
    FIRST_GLOBAL_REGION,
    FIRST_LOCAL_REGION = 42,
};

#define BIT(region) ((Regions)1 << (region))

static unsigned global_region(const Global *global)
{
    return FIRST_GLOBAL_REGION + global->index % (FIRST_LOCAL_REGION - FIRST_GLOBAL_REGION);
}

static unsigned local_region(size_t number)
{
    return FIRST_LOCAL_REGION + number % (REGION_COUNT - FIRST_LOCAL_REGION);
}

unsigned memory_region(const Memory *memory, Value address)
{
    switch (address.kind) {
    case VALUE_GLOBAL:
        return global_region(address.global);
    case VALUE_SLOT:
        return local_region(address.index);
    case VALUE_VARIABLE:
        return address.index < memory->variable_count ? memory->regions[address.index]
                                                      : UNKNOWN_REGION;
    default:
        return UNKNOWN_REGION;
    }
}

// These use their pointer arguments and then forget them.
static bool only_borrows(const Instr *instr)
{
    const RuntimeFunction *runtime = instr->op == OP_CALL ? instr->runtime : NULL;
    return runtime == &runtime_functions[RT_zero] || runtime == &runtime_functions[RT_copy] ||
           runtime == &runtime_functions[RT_copy_array];
}

static bool derives_pointer(const Instr *instr)
{
    return instr->result.type == IR_PTR &&
           (instr->op == OP_ADD || instr->op == OP_SUB || instr->op == OP_COPY);
}

static bool is_access(const Instr *instr)
{
    return instr->op == OP_LOAD || instr->op == OP_STORE;
}

static Regions escaping_in(const Memory *memory, const Instr *instr)
{
    Regions escaping = 0;
    if (derives_pointer(instr) || only_borrows(instr)) {
        return 0;
    }
    for (size_t i = is_access(instr); i < instr->arg_count; i++) {
        Value value = instr->args[i];
        bool is_constant_string = value.kind == VALUE_GLOBAL && value.global->string;
        escaping |=
            value.type == IR_PTR && !is_constant_string ? BIT(memory_region(memory, value)) : 0;
    }
    return escaping;
}

Memory memory_find(Arena *arena, const ModuleMemory *module, const Function *function)
{
    Memory memory = {module, NEW_ARRAY(arena, uint8_t, function->variables.count),
                     function->variables.count, module->escaped_globals | BIT(UNKNOWN_REGION)};
    size_t objects = function->slots.count;
    BlockVec order = cfg_reverse_postorder(arena, function);
    for (size_t i = 0; i < order.count; i++) {
        FOR_EACH_INSTR (instr, order.items[i]) {
            if (derives_pointer(instr)) {
                memory.regions[instr->result.index] =
                    (uint8_t)memory_region(&memory, instr->args[0]);
            } else if (instr->op == OP_CALL && instr->runtime &&
                       (instr->runtime->effects & FRESH) && instr->result.type == IR_PTR) {
                memory.regions[instr->result.index] = (uint8_t)local_region(objects++);
            }
        }
    }
    for (size_t i = 0; i < order.count; i++) {
        FOR_EACH_INSTR (instr, order.items[i]) {
            memory.escaped |= escaping_in(&memory, instr);
        }
    }
    return memory;
}

static Regions reached_through(const Memory *memory, Value address)
{
    unsigned region = memory_region(memory, address);
    return BIT(region == UNKNOWN_REGION ? ANY_ESCAPED : region);
}

static Regions touched(const Memory *memory, const Instr *instr, bool writing)
{
    Regions regions = 0;
    if (instr->op == (writing ? OP_STORE : OP_LOAD)) {
        regions = reached_through(memory, instr->args[0]);
    } else if (is_call(instr) && instr->callee) {
        const Summary *summary = &memory->module->summaries[instr->callee->index];
        regions = writing ? summary->writes : summary->reads;
    } else if (is_call(instr) && (instr->runtime->effects & (writing ? WRITES : READS))) {
        bool is_copy_source = !writing && instr->runtime == &runtime_functions[RT_copy];
        regions = only_borrows(instr) ? reached_through(memory, instr->args[is_copy_source])
                                      : BIT(ANY_ESCAPED);
    }
    regions |= regions & memory->escaped ? BIT(UNKNOWN_REGION) : 0;
    return regions & BIT(ANY_ESCAPED) ? regions | memory->escaped : regions;
}

Regions memory_written(const Memory *memory, const Instr *instr)
{
    return touched(memory, instr, true);
}

Regions memory_read(const Memory *memory, const Instr *instr)
{
    return touched(memory, instr, false);
}

bool access_is_in_bounds(const Function *function, const Instr *access)
{
    Value address = access->args[0];
    size_t size = address.kind == VALUE_SLOT     ? slot_size(&function->slots.items[address.index])
                  : address.kind == VALUE_GLOBAL ? global_size(address.global)
                                                 : 0;
    return access->offset >= 0 &&
           (size_t)access->offset + ir_type_size(accessed_type(access)) <= size;
}

unsigned call_effects(const ModuleMemory *module, const Instr *call)
{
    return (call->callee ? module->summaries[call->callee->index].effects
                         : call->runtime->effects) &
           (DOES_IO | COLLECTS);
}

bool call_is_repeatable(const ModuleMemory *module, const Instr *call)
{
    if (call->runtime) {
        return (call->runtime->effects & ~MAY_FAIL) == 0;
    }
    const Summary *summary = &module->summaries[call->callee->index];
    return !summary->reads && !summary->writes && !summary->effects;
}

// A function's own slots and allocations are of no concern to its callers.
static void summarise(Summary *summary, const Memory *memory, const Function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            summary->reads |= memory_read(memory, instr) & (BIT(FIRST_LOCAL_REGION) - 1);
            summary->writes |= memory_written(memory, instr) & (BIT(FIRST_LOCAL_REGION) - 1);
            summary->effects |= is_call(instr) ? call_effects(memory->module, instr) : 0;
        }
    }
}

// Marks the globals whose address is among another's initial values, and gives their regions.
static Regions find_held(const Module *module, bool *is_exposed)
{
    Regions regions = 0;
    for (size_t i = 0; i < module->globals.count; i++) {
        const Global *global = module->globals.items[i];
        for (size_t j = 0; j < global->initial.count; j++) {
            Value value = global->initial.items[j];
            if (value.kind == VALUE_GLOBAL && !value.global->string) {
                is_exposed[value.global->index] = true;
                regions |= BIT(global_region(value.global));
            }
        }
    }
    return regions;
}

bool *exposed_globals_find(Arena *arena, const Module *module)
{
    bool *is_exposed = NEW_ARRAY(arena, bool, module->globals.count);
    find_held(module, is_exposed);
    for (size_t i = 0; i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        for (size_t j = 0; j < function->blocks.count; j++) {
            FOR_EACH_INSTR (instr, function->blocks.items[j]) {
                for (size_t k = is_access(instr); k < instr->arg_count; k++) {
                    if (instr->args[k].kind == VALUE_GLOBAL) {
                        is_exposed[instr->args[k].global->index] = true;
                    }
                }
            }
        }
    }
    return is_exposed;
}

ModuleMemory module_memory_find(Arena *arena, const Module *module)
{
    size_t count = module->functions.count;
    ModuleMemory result = {NEW_ARRAY(arena, Summary, count),
                           .is_exposed = exposed_globals_find(arena, module)};
    result.escaped_globals = find_held(module, result.is_exposed);
    Arena *scratch = arena_new();
    Memory *memories = NEW_ARRAY(scratch, Memory, count);
    for (size_t i = 0; i < count; i++) {
        memories[i] = memory_find(scratch, &result, module->functions.items[i]);
        result.escaped_globals |= memories[i].escaped & (BIT(FIRST_LOCAL_REGION) - 1);
    }
    // Functions that call each other come together, and share one summary.
    CallGraph graph = callgraph_find(scratch, module);
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint32_t component = graph.nodes[graph.bottom_up.items[first]->index].component;
        Summary shared = {0};
        for (; end < count && graph.nodes[graph.bottom_up.items[end]->index].component == component;
             end++) {
            const Function *function = graph.bottom_up.items[end];
            memories[function->index].escaped |= result.escaped_globals;
            summarise(&shared, &memories[function->index], function);
        }
        for (size_t i = first; i < end; i++) {
            result.summaries[graph.bottom_up.items[i]->index] = shared;
        }
    }
    arena_free(scratch);
    return result;
}
