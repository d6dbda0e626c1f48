// Takes a file through the whole pipeline, keeping each stage. Passes change a module in place, so
// the file is compiled again for each stage that needs a module of its own; ids and spans come out
// the same every time.
#include "viz/model/program.h"

#include "base/flags.h"
#include "base/text.h"
#include "driver/compile.h"
#include "viz/model/history.h"

#include <stdio.h>
#include <string.h>

void print_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("c3p-viz: note: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

bool program_shows(const Program *program, const char *function)
{
    return map_get(&program->own_functions, function) != NULL;
}

// Finding the functions.

static void find_routines(Program *program)
{
    const Scope *top = program->compilation->scope;
    for (size_t i = 0; top && i < top->children.count; i++) {
        const Scope *scope = top->children.items[i];
        if (!scope->name || text_equal(scope->kind, "file") ||
            span_is_library(&program->compilation->sources, scope->span)) {
            continue;
        }
        const Symbol *symbol = scope_find_here(top, scope->name);
        Span span = scope->span;
        if (symbol && symbol->declaration && span_contains(symbol->declaration->span, span)) {
            span = symbol->declaration->span;
        }
        vec_push(program->arena, &program->routines, (Routine){scope->name, span});
    }
}

// A function's name in the IR may differ from the one in the source.
static void find_own_functions(Program *program)
{
    const Compilation *compilation = program->compilation;
    const char *only = program->only_function;
    const Symbol *symbol =
        only && compilation->scope ? scope_find_here(compilation->scope, only) : NULL;
    const Module *module = compilation->module;
    for (size_t i = 0; module && i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        if (only ? text_equal(function->name, only) || (symbol && function->symbol == symbol->id)
                 : !span_is_library(&compilation->sources, function->span)) {
            map_put(program->arena, &program->own_functions, function->name, function);
        }
    }
}

static const Routine *chosen_routine(const Program *program)
{
    for (size_t i = 0; i < program->routines.count; i++) {
        if (text_equal(program->routines.items[i].name, program->only_function)) {
            return &program->routines.items[i];
        }
    }
    return NULL;
}

static ExitCode report_no_such_function(const Program *program)
{
    enum {
        MOST_LISTED = 12
    };
    const Module *module = program->compilation->module;
    size_t count = module ? module->functions.count : program->routines.count;
    Buffer names = buffer_new(program->arena);
    NearMiss search = {.word = program->only_function};
    for (size_t i = 0; i < count; i++) {
        const char *name =
            module ? module->functions.items[i]->name : program->routines.items[i].name;
        near_miss_offer(&search, name);
        if (i <= MOST_LISTED) {
            buffer_printf(&names, "%s%s", i == 0 ? "; it has " : ", ",
                          i < MOST_LISTED ? name : "…");
        }
    }
    return usage_error("c3p-viz", "the program has no function `%s`%s", program->only_function,
                       search.best
                           ? arena_printf(program->arena, "; did you mean `%s`?", search.best)
                           : names.data);
}

// The front end's stages.

DumpNode *node_covering(DumpNode *root, Span span)
{
    DumpNode *node = root->children.items[0];
    for (size_t i = 0; i < node->children.count;) {
        DumpNode *child = node->children.items[i++];
        if (child->role != ROLE_SYMBOL && span_exists(child->span) &&
            span_contains(child->span, span)) {
            node = child;
            i = 0;
        }
    }
    return node;
}

static void narrow_dump(DumpNode *root, DumpStage stage, const Routine *routine)
{
    if (stage == DUMP_PARSE || stage == DUMP_AST) {
        root->children.items[0] = node_covering(root, routine->span);
        return;
    }
    const DumpNode *parent = stage == DUMP_SYMBOLS ? root->children.items[0] : root;
    size_t kept = 0;
    for (size_t i = 0; i < parent->children.count; i++) {
        DumpNode *child = parent->children.items[i];
        if (stage == DUMP_TOKENS ? span_contains(routine->span, child->span)
                                 : kept == 0 && child->role == ROLE_SCOPE &&
                                       text_equal(child->text, routine->name)) {
            root->children.items[kept++] = child;
        }
    }
    root->children.count = kept;
}

static void build_dumps(Program *program, unsigned wanted)
{
    const Routine *routine = chosen_routine(program);
    for (DumpStage stage = 0; stage < DUMP_STAGE_COUNT; stage++) {
        DumpNode *root =
            wanted & 1U << stage ? dump_of(program->arena, program->compilation, stage) : NULL;
        if (root && routine) {
            narrow_dump(root, stage, routine);
        }
        program->dumps[stage] = root;
        program->parts |= root ? 1U << stage : 0;
    }
}

// A student's dump may be no program at all, and symbols never are, but each can still be drawn.
static bool adopt_dump_as_it_is(Program *program, unsigned parts)
{
    const Sources *sources = &program->compilation->sources;
    const SourceFile *file = sources->files.count > 0 ? sources->files.items[0] : NULL;
    DumpError error;
    const Element *element =
        file ? element_read(program->arena, file->text, file->length, &error) : NULL;
    for (DumpStage stage = 0; element && stage < DUMP_STAGE_COUNT; stage++) {
        if (parts & 1U << stage && text_equal(element->name, dump_stage_name(stage))) {
            program->dumps[stage] = dump_from_xml(program->arena, stage, element, &error);
            program->parts = program->dumps[stage] ? 1U << stage : 0;
        }
    }
    return program->parts != 0;
}

// The later stages.

static Compilation *compile_again(const Program *program, const Options *options)
{
    const SourceFile *file = program->compilation->sources.files.items[0];
    Compilation *copy = compilation_new(program->arena, options);
    if (compilation_load_text(copy, program->path, file->text, file->length) != EXIT_DONE ||
        !compilation_run(copy, PHASE_LOWER)) {
        print_note("a file changed while it was being read, so some stages are missing");
        return NULL;
    }
    return copy;
}

static const Module *capture_module(Program *program, const Module *module, FlowVec *flows)
{
    Module *shown = arena_copy(program->arena, module, sizeof *module);
    if (program->only_function) {
        shown->functions = (__typeof__(shown->functions)){0};
        shown->globals.count = 0;
    }
    for (size_t i = 0; i < module->functions.count; i++) {
        Function *function = module->functions.items[i];
        if (program_shows(program, function->name)) {
            vec_push(program->arena, flows, flow_capture(&program->maker, function, NULL));
            if (program->only_function) {
                vec_push(program->arena, &shown->functions, function);
            }
        }
    }
    return shown;
}

static void build_lowered(Program *program, unsigned wanted)
{
    program->lowered =
        capture_module(program, program->compilation->module, &program->lowered_flows);
    for (size_t i = 0; i < program->lowered_flows.count; i++) {
        if (wanted & PART_FRONTIERS) {
            flow_add_frontiers(program->arena, program->lowered_flows.items[i]);
        }
        if (wanted & PART_LIVENESS) {
            flow_add_liveness(program->arena, program->lowered_flows.items[i]);
        }
    }
    program->parts |= PART_IR | (wanted & (PART_FRONTIERS | PART_LIVENESS));
}

static void build_ssa(Program *program, Compilation *copy)
{
    StringVec passes = {0};
    vec_push(program->arena, &passes, "ssa");
    optimise(copy->module, &passes, NULL);
    program->ssa = capture_module(program, copy->module, &program->ssa_flows);
    program->parts |= PART_SSA;
}

static Listing own_lines(const Program *program, const Listing *listing)
{
    Listing kept = {0};
    for (size_t i = 0; i < listing->count; i++) {
        const char *function = listing->items[i].function;
        if (function ? program_shows(program, function) : !program->only_function) {
            vec_push(program->arena, &kept, listing->items[i]);
        }
    }
    return kept;
}

static void build_back_end(Program *program, Compilation *copy, unsigned wanted)
{
    if (wanted & PART_HISTORY) {
        history_record(program, copy);
    } else {
        compilation_optimise(copy, NULL);
    }
    AllocationVec all = {0};
    riscv_generate(copy->module, copy->options.level, &program->assembly,
                   wanted & PART_ALLOCATIONS ? &all : NULL);
    for (size_t i = 0; i < all.count; i++) {
        if (program_shows(program, all.items[i].function)) {
            vec_push(program->arena, &program->allocations, all.items[i]);
        }
    }
    program->own_assembly = own_lines(program, &program->assembly);
    if (program->only_function) {
        program->assembly = program->own_assembly;
        if (all.count > 0 && program->allocations.count == 0) {
            print_note("`%s` has no code of its own after optimising; -O0 keeps it",
                       program->only_function);
        }
    }
    program->parts |= PART_ASSEMBLY | (wanted & (PART_HISTORY | PART_ALLOCATIONS));
}

static LineKind kind_of_assembly(const char *code, size_t length)
{
    if (length == 0) {
        return *code ? LINE_COMMENT : LINE_BLANK;
    }
    return code[length - 1] == ':' ? LINE_LABEL : *code == '.' ? LINE_DIRECTIVE : LINE_CODE;
}

static void list_given_assembly(Program *program)
{
    const SourceFile *file = program->compilation->file;
    for (uint32_t line = 1; line <= file->line_starts.count; line++) {
        size_t length;
        const char *start = source_line(file, line, &length);
        if (length == 0 && line == file->line_starts.count) {
            break;
        }
        const char *text = arena_strndup(program->arena, start, length);
        const char *code = text + strspn(text, " \t");
        uint32_t offset = file->base + (uint32_t)(start - file->text);
        vec_push(program->arena, &program->assembly,
                 (ListingLine){kind_of_assembly(code, strcspn(code, " \t#")),
                               0,
                               {offset + (uint32_t)(code - text), offset + (uint32_t)length},
                               text,
                               NULL});
    }
    program->own_assembly = program->assembly;
    program->parts |= PART_ASSEMBLY;
}

static bool is_named(const Program *program, const char *stage)
{
    for (size_t i = 0; i < program->named_stages.count; i++) {
        if (text_equal(program->named_stages.items[i], stage)) {
            return true;
        }
    }
    return false;
}

// Takes over what a translator has to say, apart from what has been said already.
static void adopt_diagnostics(Diagnostics *own, const Diagnostics *others)
{
    for (size_t i = 0; i < others->list.count; i++) {
        Diagnostic *other = others->list.items[i];
        bool is_known = false;
        for (size_t j = 0; j < own->list.count; j++) {
            is_known |= own->list.items[j]->span.start == other->span.start &&
                        text_equal(own->list.items[j]->message, other->message);
        }
        if (!is_known) {
            other->sequence = own->error_count + own->warning_count;
            ++*(other->severity == SEVERITY_ERROR ? &own->error_count : &own->warning_count);
            vec_push(own->arena, &own->list, other);
        }
    }
}

// A program that cannot be translated is still a good program, unless that is what was asked for.
static void build_translation(Program *program, Compilation *copy, const Translation *translation)
{
    const Routine *routine = chosen_routine(program);
    Translated translated = {translation->name, translation->title, {0}};
    Listing all = {0};
    translation->translate(copy, &all);
    if (!compilation_has_errors(copy) || is_named(program, translation->name)) {
        adopt_diagnostics(&program->compilation->diagnostics, &copy->diagnostics);
    }
    if (compilation_has_errors(copy)) {
        print_note("this program has no translation to %s; `c3p build --emit=%s` says why",
                   translation->title, translation->name);
        return;
    }
    for (size_t i = 0; i < all.count; i++) {
        if (!routine || text_equal(all.items[i].function, routine->name) ||
            span_contains(routine->span, all.items[i].span)) {
            vec_push(program->arena, &translated.listing, all.items[i]);
        }
    }
    vec_push(program->arena, &program->translations, translated);
    program->parts |= PART_TRANSLATIONS;
}

static void build_later_stages(Program *program, const Options *options, unsigned wanted)
{
    const Language *language = program->compilation->language;
    const Translation *translation = wanted & PART_TRANSLATIONS ? language->translations : NULL;
    for (; translation && translation->name; translation++) {
        bool is_wanted = program->named_stages.count == 0 || is_named(program, translation->name);
        Compilation *copy = is_wanted ? compile_again(program, options) : NULL;
        if (copy) {
            build_translation(program, copy, translation);
        }
    }
    if (language == &assembly_language) {
        list_given_assembly(program);
    }
    if (!program->compilation->module) {
        return;
    }
    if (wanted & (PART_IR | PART_FRONTIERS | PART_LIVENESS)) {
        build_lowered(program, wanted);
    }
    Compilation *copy = wanted & PART_SSA ? compile_again(program, options) : NULL;
    if (copy) {
        build_ssa(program, copy);
    }
    copy = wanted & (PART_HISTORY | PART_ALLOCATIONS | PART_ASSEMBLY)
               ? compile_again(program, options)
               : NULL;
    if (copy) {
        build_back_end(program, copy, wanted);
    }
}

ExitCode program_build(Program *program, const Options *options, unsigned wanted)
{
    program->compilation = compilation_new(program->arena, options);
    program->maker = (FlowMaker){.arena = program->arena, .wants_meanings = wanted & PART_MEANINGS};
    ExitCode status = compilation_load(program->compilation, program->path);
    if (status == EXIT_BAD_INPUT && adopt_dump_as_it_is(program, ~0U) &&
        program->dumps[DUMP_SYMBOLS]) {
        program->compilation->diagnostics.list.count = 0;
        program->compilation->diagnostics.error_count = 0;
        return EXIT_DONE;
    }
    if (status != EXIT_DONE) {
        return status;
    }
    bool is_valid = compilation_run(program->compilation, PHASE_LOWER);
    bool is_rebuilt = program->compilation->file->index > 0;
    if (!is_valid && is_rebuilt && adopt_dump_as_it_is(program, PART_AST)) {
        return EXIT_BAD_INPUT;
    }
    find_routines(program);
    find_own_functions(program);
    if (is_valid && program->only_function && program->own_functions.count == 0 &&
        !chosen_routine(program)) {
        return report_no_such_function(program);
    }
    build_dumps(program, wanted);
    if (is_valid) {
        build_later_stages(program, options, wanted);
    }
    return compilation_has_errors(program->compilation) ? EXIT_BAD_INPUT : EXIT_DONE;
}
