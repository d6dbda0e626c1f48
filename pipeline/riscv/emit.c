// Writes a function's machine code as assembly, with its source lines as comments.
#include "base/text.h"
#include "riscv/machine.h"
#include "runtime/table.h"

#include <string.h>

typedef struct {
    MachineInstr guard;
    const char *label;
} ErrorPath;

typedef struct {
    MachineFunction *function;
    Buffer text;
    bool is_huge;        // too long for `j` and for the assembler's stretched branches
    const char **labels; // by block; NULL where nothing jumps
    Position commented;
    VEC(ErrorPath) error_paths;
} Emitter;

void add_line(Assembly *assembly, LineKind kind, const char *format, ...)
{
    Arena *arena = assembly->module->arena;
    va_list arguments;
    va_start(arguments, format);
    vec_push(arena, assembly->out,
             (ListingLine){kind, .text = arena_vprintf(arena, format, arguments)});
    va_end(arguments);
}

static const char *block_label(Arena *arena, const MachineFunction *function,
                               const MachineBlock *block)
{
    return arena_printf(arena, ".L%zu_%s", function->function->index, block->name);
}

// Each letter is an operand: d, 1 and 2 the registers, i the immediate, s the symbol, t the target.
static const char *operand_pattern(const MachineInstr *instr)
{
    switch (instr->form) {
    case FORM_MOVE:
    case FORM_UNARY:
        return instr->symbol ? "d, 1, s" : "d, 1";
    case FORM_BINARY:
        return "d, 1, 2";
    case FORM_IMMEDIATE:
    case FORM_ADDRESS:
        return "d, 1, i";
    case FORM_CONSTANT:
        return instr->symbol ? "d, s" : "d, i";
    case FORM_LOAD: // with a symbol, the assembler needs an integer register for the address
        return !instr->symbol ? "d, i(1)" : instr->mnemonic[0] == 'f' ? "d, s, 6" : "d, s";
    case FORM_STORE:
        return instr->symbol ? "2, s, 6" : "2, i(1)";
    case FORM_GUARD:
    case FORM_BRANCH:
        return "1, 2, t";
    case FORM_JUMP:
        return instr->rs1 == T6 ? "t, 6" : "t";
    case FORM_CALL:
    case FORM_TAIL_CALL:
        return "s";
    default:
        return "";
    }
}

void write_instr(Buffer *out, const MachineInstr *instr, const char *target, RegisterWriter name_of,
                 const void *context)
{
    enum {
        OPERAND_COLUMN = 8
    };
    const char *pattern = operand_pattern(instr);
    size_t width = strlen(instr->mnemonic);
    buffer_puts(out, instr->mnemonic);
    buffer_repeat(out, ' ', !*pattern ? 0 : width < OPERAND_COLUMN ? OPERAND_COLUMN - width : 1);
    for (; *pattern; pattern++) {
        switch (*pattern) {
        case 'd':
        case '1':
        case '2':
            name_of(out, context,
                    *pattern == 'd'   ? instr->rd
                    : *pattern == '1' ? instr->rs1
                                      : instr->rs2);
            break;
        case '6':
            buffer_puts(out, register_name(T6));
            break;
        case 'i':
            buffer_put_integer(out, instr->immediate);
            break;
        case 's':
        case 't':
            buffer_puts(out, *pattern == 's' ? instr->symbol : target);
            break;
        default:
            buffer_putc(out, *pattern);
            break;
        }
    }
}

static void write_physical(Buffer *out, const void *context, Register name)
{
    (void)context;
    buffer_puts(out, register_name(name));
}

// Ends the line that is in `text`.
static char *finish_line(Emitter *emitter, LineKind kind, const Instr *origin)
{
    Assembly *assembly = emitter->function->assembly;
    const Function *ir = emitter->function->function;
    Arena *arena = assembly->module->arena;
    char *text = arena_strndup(arena, emitter->text.data, emitter->text.length);
    vec_push(arena, assembly->out,
             (ListingLine){kind, origin ? origin->id : 0, origin ? origin->span : ir->span, text,
                           ir->name});
    buffer_truncate(&emitter->text, 0);
    return text;
}

static void emit_label(Emitter *emitter, const char *label)
{
    buffer_puts(&emitter->text, label);
    buffer_putc(&emitter->text, ':');
    finish_line(emitter, LINE_LABEL, NULL);
    vec_last(emitter->function->assembly->out).span = (Span){0};
}

// A prologue or an epilogue has none.
static Span origin_span(MachineInstr instr)
{
    return instr.origin ? instr.origin->span : (Span){0};
}

static void comment_source(Emitter *emitter, Span span, const Instr *origin)
{
    enum {
        LONGEST_COMMENT = 100
    };
    const MachineFunction *function = emitter->function;
    Position place = sources_locate_line(function->assembly->module->sources, span.start);
    if (!place.file ||
        (place.file == emitter->commented.file && place.line == emitter->commented.line)) {
        return;
    }
    emitter->commented = place;
    size_t length;
    const char *line = source_line(place.file, place.line, &length);
    line = text_trim(function->arena, line, MIN(length, 8 * LONGEST_COMMENT));
    buffer_puts(&emitter->text, "    # ");
    buffer_put_integer(&emitter->text, place.line);
    buffer_puts(&emitter->text, ": ");
    buffer_puts(&emitter->text,
                text_shorten(function->arena, text_sanitise(function->arena, line, strlen(line)),
                             LONGEST_COMMENT));
    finish_line(emitter, LINE_COMMENT, origin);
}

static char *emit(Emitter *emitter, MachineInstr instr, const char *target)
{
    buffer_puts(&emitter->text, "    ");
    write_instr(&emitter->text, &instr, target, write_physical, NULL);
    return finish_line(emitter, LINE_CODE, instr.origin) + 4;
}

static void emit_jump(Emitter *emitter, const Instr *origin, const char *target)
{
    bool far = emitter->is_huge;
    emit(emitter,
         (MachineInstr){FORM_JUMP, ZERO, far ? T6 : ZERO, .mnemonic = far ? "jump" : "j",
                        .origin = origin},
         target);
}

static MachineInstr inverted(MachineInstr branch)
{
    static const char *const pairs[] = {"beq", "bne", "blt", "bge", "bgt", "ble", "bltu", "bgeu"};
    size_t i = 0;
    while (i + 1 < COUNT_OF(pairs) && strcmp(pairs[i], branch.mnemonic) != 0) {
        i++;
    }
    branch.mnemonic = pairs[i ^ 1];
    return branch;
}

static void emit_branch(Emitter *emitter, MachineInstr branch, const char *target)
{
    if (!emitter->is_huge) {
        emit(emitter, branch, target);
        return;
    }
    emit(emitter, inverted(branch), "1f");
    emit_jump(emitter, branch.origin, target);
    emit_label(emitter, "1");
}

// A far jump takes t6, which may hold what the error's message needs, so in a huge function the
// error path stays in line.
static void emit_error_path(Emitter *emitter, MachineInstr guard)
{
    const Instr *origin = guard.origin;
    Register site = A0;
    if (origin->op == OP_CHECK) {
        Register length = guard.rs2 == A0 ? (guard.rs1 == T5 ? T6 : T5) : guard.rs2;
        const Register moves[][2] = {{length, guard.rs2}, {A0, guard.rs1}, {A0 + 1, length}};
        for (size_t i = 0; i < COUNT_OF(moves); i++) {
            if (moves[i][0] != moves[i][1]) {
                emit(emitter,
                     (MachineInstr){FORM_MOVE, moves[i][0], moves[i][1], .mnemonic = "mv",
                                    .origin = origin},
                     NULL);
            }
        }
        site = A0 + 2;
    }
    const char *symbol =
        runtime_functions[origin->op == OP_CHECK ? RT_fail_index : RT_fail_division].name;
    emit(emitter,
         (MachineInstr){FORM_CONSTANT, site, .mnemonic = "li", .immediate = pack_site(origin->site),
                        .origin = origin},
         NULL);
    emit(emitter, (MachineInstr){FORM_CALL, .mnemonic = "call", .symbol = symbol, .origin = origin},
         NULL);
}

static void emit_guard(Emitter *emitter, MachineInstr guard)
{
    MachineFunction *function = emitter->function;
    if (emitter->is_huge) {
        emit(emitter, inverted(guard), "1f");
        emit_error_path(emitter, guard);
        emit_label(emitter, "1");
        return;
    }
    const char *label = arena_printf(function->arena, ".Lerror%zu_%zu", function->function->index,
                                     emitter->error_paths.count + 1);
    vec_push(function->arena, &emitter->error_paths, (ErrorPath){guard, label});
    emit(emitter, guard, label);
}

// A recursive call is labelled, so that a stack overflow can name its line.
static void emit_call(Emitter *emitter, MachineInstr call)
{
    Assembly *assembly = emitter->function->assembly;
    const Function *callee = call.origin->callee;
    char *mnemonic = emit(emitter, call, NULL);
    if (!callee) {
        return;
    }
    vec_push(assembly->module->arena, &assembly->own_calls, mnemonic);
    if (call.form == FORM_CALL &&
        assembly->calls[callee->index].component ==
            assembly->calls[emitter->function->function->index].component) {
        vec_push(assembly->module->arena, &assembly->recursive_calls, call.origin->site);
        emit_label(emitter, arena_printf(emitter->function->arena, ".Lrecursion%zu",
                                         assembly->recursive_calls.count));
    }
}

typedef struct {
    const MachineBlock *branch_to, *jump_to; // either may be NULL
    bool is_inverted;
} Exit;

// Falls through where it can; otherwise the likelier successor gets the branch.
static Exit plan_exit(const MachineBlock *block, const MachineBlock *next)
{
    if (block->successor_count == 0) {
        return (Exit){0};
    }
    const MachineBlock *first = block->successors[0];
    if (block->successor_count == 1) {
        return (Exit){.jump_to = first == next ? NULL : first};
    }
    const MachineBlock *second = block->successors[1];
    bool invert = first == next || (second != next && second->frequency > first->frequency);
    const MachineBlock *other = invert ? first : second;
    return (Exit){invert ? second : first, other == next ? NULL : other, invert};
}

static void emit_block(Emitter *emitter, const MachineBlock *block, Exit exit)
{
    if (emitter->labels[block->index]) {
        emit_label(emitter, emitter->labels[block->index]);
    }
    for (size_t i = 0; i < block->code.count; i++) {
        MachineInstr instr = block->code.items[i];
        if (instr.form != FORM_JUMP) {
            comment_source(emitter, origin_span(instr), instr.origin);
        }
        if (instr.origin && instr.form == FORM_GUARD) {
            emit_guard(emitter, instr);
        } else if (instr.origin && (instr.form == FORM_CALL || instr.form == FORM_TAIL_CALL)) {
            emit_call(emitter, instr);
        } else if (exit.branch_to && instr.form == FORM_BRANCH) {
            emit_branch(emitter, exit.is_inverted ? inverted(instr) : instr,
                        emitter->labels[exit.branch_to->index]);
        } else if (instr.form != FORM_JUMP) {
            emit(emitter, instr, NULL);
        }
    }
    if (exit.jump_to) {
        emit_jump(emitter, vec_last(&block->code).origin, emitter->labels[exit.jump_to->index]);
    }
}

// At most: `li` can take eight instructions, and a guard brings its error path.
static size_t code_bytes(const MachineFunction *function)
{
    size_t bytes = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        const MachineCode *code = &function->blocks.items[i]->code;
        for (const MachineInstr *instr = code->items; instr < code->items + code->count; instr++) {
            bool is_long =
                instr->form == FORM_GUARD || instr->immediate != (int32_t)instr->immediate;
            bytes += is_long                                         ? 64
                     : instr->form >= FORM_CALL                      ? 20
                     : instr->symbol || instr->form == FORM_CONSTANT ? 8
                                                                     : 4;
        }
    }
    return bytes;
}

void emit_function(MachineFunction *function)
{
    Arena *arena = function->arena;
    size_t count = function->blocks.count;
    size_t bytes = code_bytes(function);
    function->assembly->code_bytes += bytes;
    Emitter emitter = {function, buffer_new(arena), bytes >= JUMP_REACH,
                       .labels = NEW_ARRAY(arena, const char *, count)};
    Exit *exits = NEW_ARRAY(arena, Exit, count);
    for (size_t i = 0; i < count; i++) {
        exits[i] = plan_exit(function->blocks.items[i],
                             i + 1 < count ? function->blocks.items[i + 1] : NULL);
        for (size_t j = 0; j < 2; j++) {
            const MachineBlock *target = j == 0 ? exits[i].branch_to : exits[i].jump_to;
            if (target && !emitter.labels[target->index]) {
                emitter.labels[target->index] = block_label(arena, function, target);
            }
        }
    }
    add_line(function->assembly, LINE_BLANK, "%s", "");
    buffer_printf(&emitter.text, "%s:", function_symbol(arena, function->function));
    finish_line(&emitter, LINE_LABEL, NULL);
    comment_source(&emitter, function->function->span, NULL);
    for (size_t i = 0; i < count; i++) {
        emit_block(&emitter, function->blocks.items[i], exits[i]);
    }
    for (size_t i = 0; i < emitter.error_paths.count; i++) {
        emit_label(&emitter, emitter.error_paths.items[i].label);
        emit_error_path(&emitter, emitter.error_paths.items[i].guard);
    }
}
