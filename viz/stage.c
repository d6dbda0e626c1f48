// The table of stages.
#include "viz/stage.h"

#include "base/text.h"
#include "lang/language.h"
#include "viz/dump/writers.h"
#include "viz/graph/drawings.h"

static const Stage fixed_stages[] = {
    {"tokens", "Tokens", "Tokens", "The lexer cuts the text into words, and gives each a kind.",
     PART_TOKENS, front_write_xml, front_write_text, tokens_list, tokens_draw, NULL},
    {"parse", "Parse tree", "Parse", "The parser shows how the grammar's rules derive every token.",
     PART_PARSE, front_write_xml, front_write_text, tree_list, tree_draw, tree_draw_whole},
    {"ast", "Abstract syntax tree", "AST",
     "Only the meaning is kept, and each expression gets its type.", PART_AST, front_write_xml,
     front_write_text, tree_list, tree_draw, tree_draw_whole},
    {"symbols", "Symbol tables", "Symbols", "Each name belongs to a scope, and scopes nest.",
     PART_SYMBOLS, front_write_xml, front_write_text, scopes_list, scopes_draw, scopes_draw_whole},
    {"callgraph", "Call graph", "Calls", "An arrow runs from each function to those that it calls.",
     PART_IR, calls_write_xml, calls_write_text, NULL, NULL, calls_draw_whole},
    {"ir", "Intermediate representation", "IR",
     "Three-address code: one operation to an instruction.", PART_IR, module_write_xml,
     module_write_text, ir_list, listing_draw, NULL},
    {"cfg", "Control-flow graph", "CFG", "Straight runs of code are blocks, and jumps are edges.",
     PART_IR, cfg_write_xml, cfg_write_text, flows_list, flow_draw, NULL},
    {"dom", "Dominator tree", "Dom",
     "Every path to a block passes through those above it. Its frontier, DF, is where that ends.",
     PART_FRONTIERS, dom_write_xml, dom_write_text, dominators_list, dominators_draw, NULL},
    {"ssa", "Static single assignment", "SSA",
     "Each variable is assigned once, and a phi chooses where paths meet.", PART_SSA,
     module_write_xml, module_write_text, flows_list, flow_draw, NULL},
    {"opt", "Optimisation passes", "Passes",
     "Each pass makes one kind of improvement, and says what it did.", PART_HISTORY,
     history_write_xml, history_write_text, changes_list, change_draw, history_draw_whole},
    {"liveness", "Liveness", "Live", "A variable is live wherever its value may still be read.",
     PART_LIVENESS, liveness_write_xml, liveness_write_text, flows_list, flow_draw, NULL},
    {"regalloc", "Register allocation", "Registers",
     "Values that are live at once need different registers.", PART_ALLOCATIONS,
     allocations_write_xml, allocations_write_text, allocations_list, allocation_draw, NULL},
    {"asm", "RISC-V assembly", "Assembly", "The finished program, for the assembler.",
     PART_ASSEMBLY, listing_write_xml, listing_write_text, listing_list, listing_draw, NULL},
};

static void add_translation(Arena *arena, StageVec *stages, const Translation *translation)
{
    for (size_t i = 0; i < stages->count; i++) {
        if (text_equal(stages->items[i]->name, translation->name)) {
            return;
        }
    }
    Stage stage = {translation->name,
                   translation->title,
                   translation->title,
                   arena_printf(arena, "The same program, translated to %s.", translation->title),
                   PART_TRANSLATIONS,
                   listing_write_xml,
                   listing_write_text,
                   listing_list,
                   listing_draw,
                   NULL};
    vec_push(arena, stages, arena_copy(arena, &stage, sizeof stage));
}

StageVec stages_list(Arena *arena)
{
    StageVec stages = {0};
    for (size_t i = 0; i < COUNT_OF(fixed_stages); i++) {
        vec_push(arena, &stages, &fixed_stages[i]);
    }
    for (const Language *const *language = languages; *language; language++) {
        for (const Translation *next = (*language)->translations; next && next->name; next++) {
            add_translation(arena, &stages, next);
        }
    }
    return stages;
}

bool stage_exists(const Stage *stage, const Program *program)
{
    return stage->part == PART_TRANSLATIONS ? stage_listing(stage, program) != NULL
                                            : (program->parts & stage->part) != 0;
}

DumpNode *stage_dump(const Stage *stage, const Program *program)
{
    for (DumpStage dump = 0; dump < DUMP_STAGE_COUNT; dump++) {
        if (stage->part == 1U << dump) {
            return program->dumps[dump];
        }
    }
    return NULL;
}

const Listing *stage_listing(const Stage *stage, const Program *program)
{
    for (size_t i = 0; i < program->translations.count; i++) {
        if (text_equal(program->translations.items[i].name, stage->name)) {
            return &program->translations.items[i].listing;
        }
    }
    return stage->part == PART_ASSEMBLY ? &program->assembly : NULL;
}
