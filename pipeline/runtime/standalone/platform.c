// Memory and run-time errors on RISC-V Linux.
#include "runtime/standalone/target.h"

#include <string.h>
#include <sys/mman.h>

// The compiler lists the program's source files here.
extern const char *const c3p_source_files[] __attribute__((weak));

// The linker marks the two ends of the program's variables.
extern const char data_start[] __asm__("__DATA_BEGIN__");
extern const char data_end[] __asm__("_end");

const char *rt_stack_end;

RuntimeState *platform_state(void)
{
    static RuntimeState state;
    return &state;
}

void *rt_map(long address, size_t size)
{
    long result = SYSTEM_CALL(SYSTEM_MMAP, address, size, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED);
    void *memory;
    memcpy(&memory, &result, sizeof memory);
    return result == address ? memory : NULL;
}

// QEMU takes time over every page that is mapped, used or not, so areas grow as they are needed.
void *platform_area(Area area, size_t size)
{
    enum {
        STEP = 1 << 20
    };
    static struct {
        char *start;
        size_t size;
    } areas[AREA_COUNT];
    size_t mapped = areas[area].size;
    if (size > mapped) {
        size_t more = (size - mapped + STEP - 1) / STEP * STEP;
        char *added = rt_map(AREA_ADDRESS(area) + (long)mapped, more);
        if (!added) {
            return NULL;
        }
        areas[area].start = added - mapped;
        areas[area].size += more;
    }
    return areas[area].start;
}

__attribute__((noinline)) void platform_visit_roots(void (*visit)(void *context, const void *start,
                                                                  const void *end),
                                                    void *context)
{
    if (!rt_stack_end) {
        rt_fail(0, "the collector needs a program that starts at `main`, not `_start`", NULL);
    }
    visit(context, data_start, data_end);
    visit(context, __builtin_frame_address(0), rt_stack_end);
}

void platform_check_access(const void *address, int64_t size)
{
    (void)address;
    (void)size;
}

void rt_write_error(const char *text)
{
    SYSTEM_CALL(SYSTEM_WRITE, 2, text, strlen(text), 0);
}

void platform_fail(PackedSite site, const char *message)
{
    rt_flush();
    size_t file_count = 0;
    while (c3p_source_files && c3p_source_files[file_count]) {
        file_count++;
    }
    size_t file = (size_t)(site >> 32);
    rt_write_error(file < file_count ? c3p_source_files[file] : "program");
    if ((uint32_t)site > 0) {
        char line[INTEGER_TEXT_SIZE];
        rt_write_error(":");
        rt_write_error(rt_format_integer((uint32_t)site, line));
    }
    rt_write_error(": runtime error: ");
    rt_write_error(message);
    rt_write_error("\n");
    rt_exit(STATUS_RUNTIME_ERROR);
}
