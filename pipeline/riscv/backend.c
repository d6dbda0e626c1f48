// The back end's steps, in order. machine.h says which file does each.
#include "ir/builder.h"
#include "opt/optimise.h"
#include "riscv/machine.h"

static void generate_function(Assembly *assembly, Function *ir, AllocationVec *allocations)
{
    MachineFunction function = {.arena = arena_new(), .assembly = assembly, .function = ir};
    Allocation report = {0};
    select_instructions(&function);
    place_prologue(&function);
    find_live_ranges(&function);
    if (allocations) {
        report_ranges(&function, &report);
    }
    coalesce_moves(&function);
    allocate_registers(&function);
    lay_out_frame(&function);
    if (allocations) {
        report_locations(&function, &report);
        vec_push(assembly->module->arena, allocations, report);
    }
    rewrite_registers(&function);
    if (assembly->level > 0) {
        tidy_jumps(&function);
    }
    emit_function(&function);
    arena_free(function.arena);
}

static bool has_tail_call(const Function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        if (function->blocks.items[i]->last->op == OP_TAILCALL) {
            return true;
        }
    }
    return false;
}

// A `main` that returns nothing must still leave an exit status, which a tail call would skip. So
// it gets another name, and a new `main` calls it.
static void wrap_main(Module *module, Function *body)
{
    Function *wrapper = module_add_function(module, "main", IR_VOID);
    const char *spare_name = wrapper->name;
    wrapper->name = body->name;
    body->name = spare_name;
    wrapper->span = body->span;
    Builder builder = builder_new(wrapper);
    build_call(&builder, body, NULL);
    builder_finish(&builder);
}

// `call` and `tail` reach anywhere, in two instructions that the linker may or may not shorten.
static void shorten_calls(const Assembly *assembly)
{
    for (size_t i = 0; i < assembly->own_calls.count; i++) {
        char *mnemonic = assembly->own_calls.items[i];
        const char *shorter = mnemonic[0] == 'c' ? "jal " : "j   ";
        for (size_t j = 0; shorter[j]; j++) {
            mnemonic[j] = shorter[j];
        }
    }
}

// The linker shortens instructions where it can, in time that grows with the square of their
// number.
static bool is_large(const Module *module)
{
    enum {
        MOST_TO_RELAX = 10000
    };
    size_t count = 0;
    for (size_t i = 0; i < module->functions.count; i++) {
        const BlockVec *blocks = &module->functions.items[i]->blocks;
        for (size_t j = 0; j < blocks->count && count <= MOST_TO_RELAX; j++) {
            FOR_EACH_INSTR (instr, blocks->items[j]) {
                count++;
            }
        }
    }
    return count > MOST_TO_RELAX;
}

void riscv_generate(Module *module, int level, Listing *out, AllocationVec *allocations)
{
    Arena *arena = module->arena;
    for (size_t i = 0; i < module->functions.count; i++) {
        if (module->functions.items[i]->is_ssa) {
            optimise(module, &(StringVec){(const char *[]){"unssa"}, 1, 1}, NULL);
        }
    }
    Function *start = module_find_function(module, "main");
    if (start && start->result == IR_VOID && has_tail_call(start)) {
        wrap_main(module, start);
    }
    CallGraph calls = callgraph_find(arena, module);
    Assembly assembly = {module, level, out, .calls = calls.nodes};

    add_line(&assembly, LINE_DIRECTIVE, "    .text");
    if (is_large(module)) {
        add_line(&assembly, LINE_DIRECTIVE, "    .option norelax");
    }
    if (start) {
        add_line(&assembly, LINE_DIRECTIVE, "    .globl main");
    }
    for (size_t i = 0; i < module->functions.count; i++) {
        generate_function(&assembly, module->functions.items[i], allocations);
    }
    if (level > 0 && assembly.code_bytes < JUMP_REACH) {
        shorten_calls(&assembly);
    }
    emit_data(&assembly);
}
