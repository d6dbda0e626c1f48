// Writes a module's data: globals, strings, real constants, and the tables that the runtime reads
// to say where an error happened.
#include "base/text.h"
#include "base/utf8.h"
#include "ir/evaluate.h"
#include "riscv/machine.h"

#include <string.h>

typedef enum {
    SMALL_DATA, // the linker reaches the small sections in one instruction, from gp
    SMALL_ZEROS,
    DATA,
    ZEROS,
    READ_ONLY,
    SECTION_COUNT,
} Section;

static void start_section(Assembly *assembly, Section section)
{
    static const char *const names[] = {".sdata", ".sbss", ".data", ".bss", ".rodata"};
    add_line(assembly, LINE_BLANK, "%s", "");
    add_line(assembly, LINE_DIRECTIVE, "    .section %s", names[section]);
}

static Section section_of(const Global *global)
{
    if (global->string) {
        return READ_ONLY;
    }
    if (global_size(global) <= 8) {
        return global->initial.count > 0 ? SMALL_DATA : SMALL_ZEROS;
    }
    return global->initial.count > 0 ? DATA : ZEROS;
}

static void start_object(Assembly *assembly, const char *label)
{
    add_line(assembly, LINE_DIRECTIVE, "    .balign 8");
    add_line(assembly, LINE_LABEL, "%s:", label);
}

// Octal, because the assembler's \x runs on through every hexadecimal digit that follows.
static void emit_text(Assembly *assembly, const char *bytes, size_t length)
{
    Buffer text = buffer_new(assembly->module->arena);
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte == '"' || byte == '\\' || byte == '\n') {
            buffer_printf(&text, "\\%c", byte == '\n' ? 'n' : byte);
        } else if (byte < ' ' || byte > '~') {
            buffer_printf(&text, "\\%03o", byte);
        } else {
            buffer_putc(&text, (char)byte);
        }
    }
    add_line(assembly, LINE_DIRECTIVE, "    .string \"%s\"", text.data);
}

static void emit_constant(Assembly *assembly, Value value)
{
    static const char *const directives[] = {
        [1] = ".byte", [2] = ".half", [4] = ".word", [8] = ".dword"};
    Arena *arena = assembly->module->arena;
    const char *directive = directives[ir_type_size(value.type)];
    if (value.kind == VALUE_GLOBAL) {
        add_line(assembly, LINE_DIRECTIVE, "    %s %s", directive,
                 global_symbol(arena, value.global));
    } else if (value.kind == VALUE_REAL) {
        uint64_t bits =
            (uint64_t)bits_of_number(value) & (value.type == IR_F32 ? UINT32_MAX : UINT64_MAX);
        add_line(assembly, LINE_DIRECTIVE, "    %s 0x%llx  # %s", directive,
                 (unsigned long long)bits, text_from_real(arena, value.real, value.type == IR_F32));
    } else {
        add_line(assembly, LINE_DIRECTIVE, "    %s %lld", directive, (long long)value.integer);
    }
}

static void emit_global(Assembly *assembly, const Global *global)
{
    start_object(assembly, global_symbol(assembly->module->arena, global));
    if (global->string) {
        add_line(assembly, LINE_DIRECTIVE, "    .dword %zu, %zu  # bytes, characters",
                 global->string_length, utf8_length(global->string, global->string_length));
        emit_text(assembly, global->string, global->string_length);
        return;
    }
    for (size_t i = 0; i < global->initial.count; i++) {
        emit_constant(assembly, global->initial.items[i]);
    }
    if (global->count > global->initial.count) {
        add_line(assembly, LINE_DIRECTIVE, "    .zero %zu",
                 (global->count - global->initial.count) * ir_type_size(global->element));
    }
}

static void start_table(Assembly *assembly, const char *name, const char *purpose)
{
    add_line(assembly, LINE_BLANK, "%s", "");
    add_line(assembly, LINE_COMMENT, "    # %s", purpose);
    add_line(assembly, LINE_DIRECTIVE, "    .globl %s", name);
    start_object(assembly, name);
}

static void emit_error_tables(Assembly *assembly)
{
    const StringVec *files = &assembly->module->files;
    start_table(assembly, "c3p_source_files",
                "For run-time errors: the names of the source files.");
    for (size_t i = 0; i < files->count; i++) {
        add_line(assembly, LINE_DIRECTIVE, "    .dword .Lfile%zu", i);
    }
    add_line(assembly, LINE_DIRECTIVE, "    .dword 0");
    for (size_t i = 0; i < files->count; i++) {
        add_line(assembly, LINE_LABEL, ".Lfile%zu:", i);
        emit_text(assembly, files->items[i], strlen(files->items[i]));
    }
    if (assembly->recursive_calls.count == 0) {
        return;
    }
    start_table(assembly, "c3p_recursive_calls",
                "For a stack overflow: each recursive call, and its line.");
    for (size_t i = 0; i < assembly->recursive_calls.count; i++) {
        add_line(assembly, LINE_DIRECTIVE, "    .dword .Lrecursion%zu, %lld", i + 1,
                 (long long)pack_site(assembly->recursive_calls.items[i]));
    }
    add_line(assembly, LINE_DIRECTIVE, "    .dword 0");
}

void emit_data(Assembly *assembly)
{
    const Module *module = assembly->module;
    for (Section section = SMALL_DATA; section < SECTION_COUNT; section++) {
        bool started = section == READ_ONLY;
        if (started) {
            start_section(assembly, section);
        }
        for (size_t i = 0; i < module->globals.count; i++) {
            if (section_of(module->globals.items[i]) != section) {
                continue;
            }
            if (!started) {
                start_section(assembly, section);
                started = true;
            }
            emit_global(assembly, module->globals.items[i]);
        }
    }
    for (size_t i = 0; i < assembly->reals.count; i++) {
        start_object(assembly, map_get_bytes(&assembly->real_labels, &assembly->reals.items[i],
                                             sizeof(Value)));
        emit_constant(assembly, assembly->reals.items[i]);
    }
    emit_error_tables(assembly);
}
