// The runtime's platform when a program is interpreted, and the calls into the runtime.
#include "base/utf8.h"
#include "ir/evaluate.h"
#include "ir/interpreter/machine.h"
#include "runtime/table.h"

#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

// The runtime's functions have the signatures that compiled code calls, with no room for a
// context, so they find the machine here.
static _Thread_local Machine *running;

// Frames here hold every temporary, so they are larger than compiled ones.
#define INTERPRETER_STACK_BYTES ((size_t)STACK_BYTES * 3)
#define SIDE_AREA_BYTES ((size_t)1 << 30)

static char *reserve(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static size_t aligned_size(const Global *global)
{
    return (global_size(global) + 16) & ~(size_t)15;
}

static void initialise_global(const Machine *machine, const Global *global)
{
    char *address = machine->globals[global->index];
    if (global->string) {
        String *string = (String *)address;
        string->size = (int64_t)global->string_length;
        string->length = (int64_t)utf8_length(global->string, global->string_length);
        memcpy(string->bytes, global->string, global->string_length);
    }
    size_t size = ir_type_size(global->element);
    for (size_t i = 0; i < global->initial.count; i++) {
        int64_t bits = machine_constant(machine, global->initial.items[i]);
        memcpy(address + i * size, &bits, size);
    }
}

bool machine_start(Machine *machine)
{
    running = machine;
    const Module *module = machine->module;
    size_t data_size = 0;
    for (size_t i = 0; i < module->globals.count; i++) {
        data_size += aligned_size(module->globals.items[i]);
    }
    machine->memory_size = data_size + INTERPRETER_STACK_BYTES + HEAP_BYTES;
    machine->memory = reserve(machine->memory_size);
    if (!machine->memory) {
        return false;
    }
    machine->stack = machine->stack_top = machine->memory + data_size;
    machine->heap = machine->stack + INTERPRETER_STACK_BYTES;
    machine->globals = NEW_ARRAY(machine->arena, char *, module->globals.count);
    char *next = machine->memory;
    for (size_t i = 0; i < module->globals.count; i++) {
        machine->globals[i] = next;
        next += aligned_size(module->globals.items[i]);
    }
    for (size_t i = 0; i < module->globals.count; i++) {
        initialise_global(machine, module->globals.items[i]);
    }
    return true;
}

void machine_end(Machine *machine)
{
    if (!machine->options->output) {
        fflush(stdout);
    }
    if (machine->memory) {
        munmap(machine->memory, machine->memory_size);
    }
    for (size_t i = 0; i < AREA_COUNT; i++) {
        if (machine->areas[i]) {
            munmap(machine->areas[i], SIDE_AREA_BYTES);
        }
    }
    running = NULL;
}

void machine_stop(Machine *machine, RunEnd end)
{
    machine->result.end = end;
    longjmp(machine->stop, 1);
}

void machine_fail(Machine *machine, const char *message)
{
    platform_fail(pack_site(machine->current->instr->site), message);
}

RuntimeState *platform_state(void)
{
    return &running->runtime;
}

void platform_write(const char *bytes, size_t size)
{
    const RunOptions *options = running->options;
    size_t room = options->output_limit ? options->output_limit - running->output_size : size;
    size_t written = MIN(size, room);
    running->output_size += written;
    if (options->output) {
        buffer_append(options->output, bytes, written);
    } else {
        fwrite(bytes, 1, written, stdout);
    }
    if (written < size) {
        machine_stop(running, RUN_TOO_MUCH_OUTPUT);
    }
}

int platform_read(bool consume)
{
    const RunOptions *options = running->options;
    if (!options->input) {
        fflush(stdout); // the prompt
        int byte = getchar();
        return consume ? byte : ungetc(byte, stdin);
    }
    if (running->input_used == options->input_length) {
        return -1;
    }
    int byte = (unsigned char)options->input[running->input_used];
    running->input_used += consume;
    return byte;
}

void platform_fail(PackedSite site, const char *message)
{
    const StringVec *files = &running->module->files;
    size_t file = (size_t)(site >> 32);
    Buffer text = buffer_new(running->arena);
    buffer_puts(&text, file < files->count ? files->items[file] : "program");
    if ((uint32_t)site > 0) {
        buffer_printf(&text, ":%u", (uint32_t)site);
    }
    buffer_printf(&text, ": runtime error: %s\n", message);
    running->result.error = text.data;
    running->result.exit_code = EXIT_RUNTIME_ERROR;
    machine_stop(running, RUN_FAILED);
}

void *platform_area(Area area, size_t size)
{
    if (area == AREA_HEAP) {
        return running->heap;
    }
    if (!running->areas[area]) {
        running->areas[area] = reserve(SIDE_AREA_BYTES);
    }
    return size <= SIDE_AREA_BYTES ? running->areas[area] : NULL;
}

__attribute__((noinline)) void platform_visit_roots(void (*visit)(void *context, const void *start,
                                                                  const void *end),
                                                    void *context)
{
    visit(context, running->memory, running->stack_top);
    visit(context, __builtin_frame_address(0), running->host_stack);
}

void platform_check_access(const void *address, int64_t size)
{
    if (!machine_owns(running, (intptr_t)address, (uint64_t)size)) {
        machine_fail(running, "this address is outside the program's memory");
    }
}

const String *machine_string(const Machine *machine, int64_t address)
{
    if (address % 8 != 0 || !machine_owns(machine, address, sizeof(String) + 1)) {
        return NULL;
    }
    const String *string = (const String *)machine_address(machine, address);
    bool plausible = string->length >= 0 && string->length <= string->size &&
                     machine_owns(machine, address, sizeof(String) + 1 + (uint64_t)string->size) &&
                     string->bytes[string->size] == '\0';
    return plausible ? string : NULL;
}

static void *pointer_argument(int64_t bits)
{
    void *pointer;
    memcpy(&pointer, &bits, sizeof pointer);
    return pointer;
}

static const String *string_argument(int64_t bits)
{
    if (bits != 0 && !machine_string(running, bits)) {
        machine_fail(running, "this argument does not point to a string");
    }
    return pointer_argument(bits);
}

// One function for each entry of functions.def, which turns bits into its C types and back.
#define PASS_VOID(bits)
#define PASS_I8(bits) (int8_t)(bits),
#define PASS_I32(bits) (int32_t)(bits),
#define PASS_I64(bits) (bits),
#define PASS_F64(bits) real_of_bits(IR_F64, bits),
#define PASS_PTR(bits) pointer_argument(bits),
#define PASS_STR(bits) string_argument(bits),

#define GIVE_VOID(call) ((call), 0)
#define GIVE_I8(call) (call)
#define GIVE_I32(call) (call)
#define GIVE_I64(call) (call)
#define GIVE_F64(call) bits_of_real(IR_F64, call)
#define GIVE_PTR(call) (intptr_t)(call)
#define GIVE_STR(call) (intptr_t)(call)

#define ADAPTER(name, result, a, b, c, d, ...)                                                     \
    static int64_t adapt_##name(const int64_t *args __attribute__((unused)), PackedSite site)      \
    {                                                                                              \
        return GIVE_##result(c3p_##name(PASS_##a(args[0]) PASS_##b(args[1]) PASS_##c(args[2])      \
                                            PASS_##d(args[3]) site));                              \
    }
#define RUNTIME(name, effects, result, ...) ADAPTER(name, result, __VA_ARGS__, VOID, VOID, VOID, 0)
#include "runtime/functions.def"
#undef RUNTIME

int64_t machine_call_runtime(const Instr *call, const int64_t *args)
{
    static int64_t (*const adapters[])(const int64_t *, PackedSite) = {
#define RUNTIME(name, ...) adapt_##name,
#include "runtime/functions.def"
#undef RUNTIME
    };
    return adapters[call->runtime - runtime_functions](args, pack_site(call->site));
}
