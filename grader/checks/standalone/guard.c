// A QEMU plugin that keeps a program from forging its count of instructions. There are two ways.
//
// By system calls: it could write the count's file, or hand its work to a process that is not
// counted. So it may only compute, read its input and write its output.
//
// By memory: QEMU does not check a program's addresses, so a store could reach the counter itself.
// The grader therefore puts the program at a random distance from QEMU's own memory. A search for
// that memory meets a fault at nearly every guess, so only a few faults are allowed.
//
// Debian ships no qemu-plugin.h, so the few declarations needed are here.
#include "grader/checks/guard.h"

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

typedef uint64_t PluginId;
typedef void SystemCallWatcher(PluginId id, unsigned processor, int64_t number);

// The watcher is also passed the call's arguments, which it has no use for.
void qemu_plugin_register_vcpu_syscall_cb(PluginId id, SystemCallWatcher *watcher);

int qemu_plugin_install(PluginId id, const void *information, int argc, char **argv);
const int qemu_plugin_version = 1;

enum {
    MAX_FAULTS = 16,
    MAX_RARE_CALLS = 256,
};

// By their numbers on RISC-V: what c3p's runtime and the C library need. Most are only for starting
// up, and are rationed, since some could test a guess at an address.
static const enum {
    REFUSED,
    RARE,
    FREE,
} calls[] = {
    [29] = RARE,  // ioctl
    [57] = RARE,  // close
    [62] = RARE,  // lseek
    [63] = FREE,  // read
    [64] = FREE,  // write
    [65] = FREE,  // readv
    [66] = FREE,  // writev
    [78] = RARE,  // readlinkat
    [79] = RARE,  // newfstatat
    [80] = RARE,  // fstat
    [93] = FREE,  // exit
    [94] = FREE,  // exit_group
    [96] = RARE,  // set_tid_address
    [99] = RARE,  // set_robust_list
    [113] = RARE, // clock_gettime
    [132] = RARE, // sigaltstack
    [134] = RARE, // rt_sigaction
    [135] = RARE, // rt_sigprocmask
    [139] = RARE, // rt_sigreturn
    [160] = RARE, // uname
    [172] = RARE, // getpid
    [178] = RARE, // gettid
    [179] = RARE, // sysinfo
    [214] = FREE, // brk
    [215] = FREE, // munmap
    [216] = FREE, // mremap
    [222] = FREE, // mmap
    [226] = RARE, // mprotect
    [233] = RARE, // madvise
    [261] = RARE, // prlimit64
    [278] = RARE, // getrandom
    [293] = RARE, // rseq
};

// A plugin's callbacks have no context, so this state is global.
static struct sigaction emulators_handler;
static bool is_watching_faults;
static int rare_calls;
static volatile sig_atomic_t faults;

static void on_fault(int signal, siginfo_t *information, void *context)
{
    static const char message[] = GUARD_SAYS "a program may not go on after bad addresses\n";
    if (++faults > MAX_FAULTS) {
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(STATUS_GUARDED);
    }
    emulators_handler.sa_sigaction(signal, information, context);
}

// QEMU sets its handler after loading plugins. A program needs a system call to survive a fault,
// so the first call is soon enough.
static void watch_faults(void)
{
    sigaction(SIGSEGV, NULL, &emulators_handler);
    struct sigaction own = emulators_handler;
    own.sa_sigaction = on_fault;
    sigaction(SIGSEGV, &own, NULL);
    is_watching_faults = true;
}

static void on_system_call(PluginId id, unsigned processor, int64_t number)
{
    (void)id;
    (void)processor;
    if (!is_watching_faults) {
        watch_faults();
    }
    int rule = (uint64_t)number < sizeof calls / sizeof calls[0] ? calls[number] : REFUSED;
    if (rule == FREE || (rule == RARE && ++rare_calls <= MAX_RARE_CALLS)) {
        return;
    }
    dprintf(STDERR_FILENO, GUARD_SAYS "a program may not make system call %lld%s\n",
            (long long)number, rule == RARE ? " so often" : "");
    _exit(STATUS_GUARDED);
}

int qemu_plugin_install(PluginId id, const void *information, int argc, char **argv)
{
    (void)information;
    (void)argc;
    (void)argv;
    qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
    return 0;
}
