// The system calls that a student's code may not make: those that reach past the namespaces, that
// hold memory which the warden cannot count, or that only widen the kernel's exposed surface.
#include "base/file.h"
#include "grader/sandbox/sandbox.h"

#include <errno.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

// They fail as if the kernel lacked them, which libraries are written to cope with.
static const char *const absent_calls[] = {
    "unshare",
    "setns",
    "clone3",
    "mount",
    "umount2",
    "pivot_root",
    "chroot",
    "fsopen",
    "open_tree",
    "move_mount",
    "ptrace",
    "process_vm_readv",
    "process_vm_writev",
    "pidfd_getfd",
    "bpf",
    "userfaultfd",
    "perf_event_open",
    "io_uring_setup",
    "keyctl",
    "add_key",
    "request_key",
    "memfd_create",
    "memfd_secret",
    "shmget",
    "msgget",
    "semget",
    "mq_open",
    "syslog",
    "open_by_handle_at",
};

// These act on the process that their first argument names, or on the caller for 0.
static const char *const calls_on_a_process[] = {"prlimit64", "sched_setaffinity",
                                                 "sched_setscheduler", "sched_setattr"};

static bool add_rules(scmp_filter_ctx filter, bool has_namespaces)
{
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(absent_calls); i++) {
        int call = seccomp_syscall_resolve_name(absent_calls[i]);
        failures += call != __NR_SCMP_ERROR &&
                    seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), call, 0) != 0;
    }
    // With namespaces, the only process in sight that is not the student's is the warden.
    struct scmp_arg_cmp is_foreign =
        has_namespaces ? SCMP_A0(SCMP_CMP_MASKED_EQ, UINT32_MAX, 1) : SCMP_A0(SCMP_CMP_NE, 0);
    for (size_t i = 0; i < COUNT_OF(calls_on_a_process); i++) {
        failures += seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM),
                                     seccomp_syscall_resolve_name(calls_on_a_process[i]), 1,
                                     is_foreign) != 0;
    }
    failures += seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(clone), 1,
                                 SCMP_A0(SCMP_CMP_MASKED_EQ, CLONE_NEWUSER, CLONE_NEWUSER)) != 0;
    // Some later families, such as a virtual machine's line to its host, ignore namespaces.
    failures +=
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(EAFNOSUPPORT), SCMP_SYS(socket), 1,
                         SCMP_A0(SCMP_CMP_GT, has_namespaces ? AF_NETLINK : AF_UNSPEC)) != 0;
    return failures == 0;
}

static bool add_rules_for_no_namespaces(scmp_filter_ctx filter)
{
    // One of a pair of datagram sockets can send to any other on the machine.
    int failures = seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(socketpair), 1,
                                    SCMP_A1(SCMP_CMP_MASKED_EQ, SOCK_DGRAM, SOCK_DGRAM)) != 0;
    // These only seem to succeed, so one signal to the process group ends even a fork bomb.
    failures += seccomp_rule_add(filter, SCMP_ACT_ERRNO(0), SCMP_SYS(setsid), 0) != 0;
    failures += seccomp_rule_add(filter, SCMP_ACT_ERRNO(0), SCMP_SYS(setpgid), 0) != 0;
    return failures == 0;
}

bool build_system_call_filter(Buffer *out, bool has_namespaces)
{
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    int file = memfd_create("filter", MFD_CLOEXEC);
    bool built = filter && file >= 0 && add_rules(filter, has_namespaces) &&
                 (has_namespaces || add_rules_for_no_namespaces(filter)) &&
                 seccomp_export_bpf(filter, file) == 0;
    char program[16384];
    ssize_t size = built ? pread(file, program, sizeof program, 0) : 0;
    if (size > 0) {
        buffer_append(out, program, (size_t)size);
    }
    if (file >= 0) {
        close(file);
    }
    seccomp_release(filter);
    return size > 0;
}
