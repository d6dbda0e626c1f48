// After each pass, every function is compared with its last snapshot, and kept if it differs.
#include "viz/model/history.h"

#include "driver/compile.h"

enum {
    MOST_SNAPSHOT_INSTRS = 1000000
};

typedef struct {
    Program *program;
    FlowVec current;
    PassRecord next; // gathers the remarks of the pass that is running
    size_t instrs_kept;
} Recorder;

static void on_remark(void *context, const Pass *pass, const Function *function, Span span,
                      const char *sentence)
{
    (void)pass;
    Recorder *recorder = context;
    Program *program = recorder->program;
    if (function ? program_shows(program, function->name) : !program->only_function) {
        vec_push(program->arena, &recorder->next.remarks,
                 (Remark){function ? function->name : NULL, span,
                          arena_strdup(program->arena, sentence)});
    }
}

static void compare_functions(Recorder *recorder, const Module *module)
{
    Program *program = recorder->program;
    Arena *arena = program->arena;
    Map earlier = {0};
    FlowVec before = recorder->current;
    for (size_t i = 0; i < before.count; i++) {
        map_put(arena, &earlier, before.items[i]->name, before.items[i]);
    }
    recorder->current = (FlowVec){0};
    for (size_t i = 0; i < module->functions.count; i++) {
        Function *function = module->functions.items[i];
        if (!program_shows(program, function->name)) {
            continue;
        }
        const Flow *previous = map_get(&earlier, function->name);
        const Flow *flow = flow_capture(&program->maker, function, previous);
        map_put(arena, &earlier, function->name, NULL);
        vec_push(arena, &recorder->current, flow);
        if (flow != previous) {
            vec_push(arena, &recorder->next.changes, (Change){previous, flow});
            recorder->instrs_kept += flow->instr_count;
        }
    }
    for (size_t i = 0; i < before.count; i++) {
        if (map_get(&earlier, before.items[i]->name)) {
            vec_push(arena, &recorder->next.changes, (Change){before.items[i], NULL});
        }
    }
}

static size_t count_instrs(const Program *program, const Module *module)
{
    size_t count = 0;
    for (size_t i = 0; i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        size_t blocks = program_shows(program, function->name) ? function->blocks.count : 0;
        for (size_t j = 0; j < blocks; j++) {
            FOR_EACH_INSTR (instr, function->blocks.items[j]) {
                count++;
            }
        }
    }
    return count;
}

static void after_pass(void *context, const Pass *pass, Module *module, bool changed)
{
    Recorder *recorder = context;
    PassRecord *record = &recorder->next;
    if (changed && recorder->instrs_kept <= MOST_SNAPSHOT_INSTRS) {
        compare_functions(recorder, module);
        changed = record->changes.count > 0;
        if (recorder->instrs_kept > MOST_SNAPSHOT_INSTRS) {
            print_note("the program is too large for snapshots after pass %zu (%s); choose a "
                       "function with --function",
                       recorder->program->history.count, pass->name);
        }
    }
    record->name = pass->name;
    record->title = pass->title;
    record->summary = pass->summary;
    record->changed = changed;
    record->instr_count = count_instrs(recorder->program, module);
    vec_push(recorder->program->arena, &recorder->program->history, *record);
    *record = (PassRecord){0};
}

void history_record(Program *program, Compilation *compilation)
{
    static const Pass lowering = {.name = "lower",
                                  .title = "Lowering",
                                  .summary = "The IR as the front end made it, before any pass."};
    Recorder recorder = {.program = program};
    after_pass(&recorder, &lowering, compilation->module, true);
    compilation_optimise(compilation, &(Observer){&recorder, on_remark, after_pass});
}
