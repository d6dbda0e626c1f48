// Runs `main`: on a large stack whose overflow is a run-time error, and with a check that it obeys
// the calling convention, since handed-in assembly comes this way too.
#include "runtime/standalone/target.h"

#include <signal.h>

// The compiler lists each recursive call here: where it returns to, and its site.
typedef struct {
    uintptr_t return_address;
    PackedSite site;
} RecursiveCall;

extern const RecursiveCall c3p_recursive_calls[] __attribute__((weak));

static PackedSite site_of_return_address(uintptr_t word)
{
    for (const RecursiveCall *call = c3p_recursive_calls; call && call->return_address; call++) {
        if (call->return_address == word) {
            return call->site;
        }
    }
    return 0;
}

// Any other fault happens again on return, with the handler gone, and ends the program.
static void on_fault(int signal, siginfo_t *information, void *context)
{
    (void)signal;
    (void)context;
    uintptr_t below = STACK_ADDRESS - (uintptr_t)information->si_addr;
    if (below > STACK_BYTES) {
        return;
    }
    PackedSite sites[OVERFLOW_SAMPLE];
    size_t count = 0;
    const uintptr_t *word = (const uintptr_t *)(rt_stack_end - STACK_BYTES);
    for (; count < OVERFLOW_SAMPLE && word < (const uintptr_t *)rt_stack_end; word++) {
        sites[count] = *word ? site_of_return_address(*word) : 0;
        count += sites[count] != 0;
    }
    c3p_fail_stack(rt_blame_overflow(sites, count));
}

static void catch_overflow(void)
{
    // Past the end of the program's stack, so the collector does not scan it.
    enum {
        HANDLER_STACK_BYTES = 64 << 10
    };
    stack_t stack = {.ss_sp = rt_map(STACK_ADDRESS + STACK_BYTES, HANDLER_STACK_BYTES),
                     .ss_size = HANDLER_STACK_BYTES};
    struct {
        void (*handler)(int, siginfo_t *, void *);
        unsigned long flags, mask;
    } action = {on_fault, SA_SIGINFO | SA_ONSTACK | SA_RESETHAND, 0};
    SYSTEM_CALL(SYSTEM_SIGALTSTACK, &stack, 0, 0, 0);
    SYSTEM_CALL(SYSTEM_SIGACTION, SIGSEGV, &action, 0, sizeof action.mask);
}

static const char preserved_names[PRESERVED_REGISTERS][5] = {
    "sp",  "gp",  "tp",  "s0",  "s1",  "s2",  "s3",  "s4",   "s5",
    "s6",  "s7",  "s8",  "s9",  "s10", "s11", "fs0", "fs1",  "fs2",
    "fs3", "fs4", "fs5", "fs6", "fs7", "fs8", "fs9", "fs10", "fs11"};

int rt_run_program(long argc, char **argv)
{
    char *stack = rt_map(STACK_ADDRESS, STACK_BYTES);
    if (!stack) {
        rt_fail(0, "out of memory: there is no room for the stack", NULL);
    }
    rt_stack_end = stack + STACK_BYTES;
    catch_overflow();

    uint64_t before[PRESERVED_REGISTERS];
    uint64_t after[PRESERVED_REGISTERS];
    before[0] = (uintptr_t)rt_stack_end;
    __asm__("mv %0, gp; mv %1, tp" : "=r"(before[1]), "=r"(before[2]));
    for (size_t i = 0; i < PRESERVED_REGISTERS; i++) {
        after[i] = before[i] = i < 3 ? before[i] : 0x5AFE5AFE5AFE5A00U + i;
    }
    int status = rt_call_main(argc, argv, after);

    for (size_t i = 0; i < PRESERVED_REGISTERS; i++) {
        if (after[i] != before[i]) {
            rt_flush();
            rt_write_error("calling convention: `main` returned without restoring ");
            rt_write_error(preserved_names[i]);
            rt_write_error("; a function must leave sp, s0-s11 and fs0-fs11 as it found them\n");
            return STATUS_CALLING_CONVENTION;
        }
    }
    return status;
}
