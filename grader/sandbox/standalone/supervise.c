// Runs one command under its limits, and leaves none of its processes behind.
//
// No limit depends on how busy the machine is. Processor time is the kernel's own count. The wall
// clock is charged with that, and with the time in which every thread was asleep, but not with
// time spent queueing for a processor.
#include "base/file.h"
#include "grader/sandbox/standalone/warden.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    SAMPLE_MILLISECONDS = 20,
    MAX_ARGUMENTS = 256,
    STARVED_WALL_FACTOR = 10, // after this many wall limits, stop waiting for a processor
    CANNOT_EXECUTE = 127,
};

typedef struct {
    int pipe, destination;
    int64_t size;
} Stream;

typedef struct {
    const Warden *warden;
    const Limits *limits;
    pid_t child;
    bool has_ended;
    int error;
    Stream streams[2];
    double deadline, started, sampled, asleep, earlier_cpu;
    int64_t earlier_disk;
    Ending ending;
} Watch;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double reaped_cpu(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static void set_limit(int resource, int64_t value)
{
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = limit.rlim_max = MIN((rlim_t)value, limit.rlim_max);
    setrlimit(resource, &limit);
}

// The kernel's own limits are a second line behind the sampling, and are set a little higher.
static bool confine(const Warden *warden, const Limits *limits, int helper)
{
    set_limit(
        RLIMIT_AS,
        (int64_t)RLIM_INFINITY); // as high as we may: memory counts when used, not when reserved
    set_limit(RLIMIT_DATA, (int64_t)RLIM_INFINITY);
    set_limit(RLIMIT_CORE, 0);
    set_limit(RLIMIT_CPU, (int64_t)limits->cpu + 2);
    set_limit(RLIMIT_FSIZE, limits->disk + 1);
    set_limit(RLIMIT_STACK, 64 << 20);
    set_limit(RLIMIT_NOFILE, 1024);
    if (warden->has_namespaces || warden->has_spare_user || warden->readable) {
        set_limit(RLIMIT_NPROC, warden->counts_own_processes ? limits->processes + 8 : 8192);
    }
    int score = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
    if (score >= 0) {
        descriptor_write(score, "1000", 4); // if the machine runs short, the grader survives
    }
    personality(ADDR_NO_RANDOMIZE); // a program with a stray pointer then fails alike each time
    struct sock_fprog program = {(unsigned short)(warden->filter_size / sizeof(struct sock_filter)),
                                 (struct sock_filter *)warden->filter};
    uid_t user = geteuid();
    return (!warden->has_spare_user || setresuid(user, user, user) == 0) &&
           prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           (!warden->readable || restrict_files(warden, helper)) &&
           (!program.len || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0);
}

// A failure to start is ours and not the student's, so it goes back through `report`.
static _Noreturn void become_command(const Warden *warden, Request *request, const int *files,
                                     const int outputs[2], int report)
{
    char *arguments[MAX_ARGUMENTS + 1] = {request->text};
    size_t count = 0;
    for (char *at = request->text; at < request->text + request->length && count < MAX_ARGUMENTS;
         at += strlen(at) + 1) {
        arguments[count++] = at;
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    int helper = files[RUN_PROGRAM];
    if (dup2(files[RUN_STDIN], 0) >= 0 && dup2(outputs[0], 1) >= 0 && dup2(outputs[1], 2) >= 0 &&
        chdir("work") == 0 && confine(warden, &request->limits, helper)) {
        if (helper >= 0 && arguments[0][0] != '/') {
            fexecve(helper, arguments, environ);
        } else if (helper < 0 || dup2(helper, LAUNCHED_PROGRAM) >= 0) {
            execvp(arguments[0], arguments);
        }
    }
    int error = errno;
    descriptor_write(report, &error, sizeof error);
    _exit(CANNOT_EXECUTE);
}

static int start(Watch *watch, Request *request, const int *files)
{
    int out[2];
    int err[2];
    int report[2];
    if (pipe2(out, O_CLOEXEC) != 0 || pipe2(err, O_CLOEXEC) != 0 || pipe2(report, O_CLOEXEC) != 0) {
        return errno;
    }
    watch->child = fork();
    if (watch->child == 0) {
        become_command(watch->warden, request, files, (int[]){out[1], err[1]}, report[1]);
    }
    int error = watch->child < 0 ? errno : 0;
    close(out[1]);
    close(err[1]);
    close(report[1]);
    if (!error && read(report[0], &error, sizeof error) < 0) {
        error = errno;
    }
    close(report[0]);
    watch->streams[0] = (Stream){out[0], files[RUN_STDOUT], 0};
    watch->streams[1] = (Stream){err[0], files[RUN_STDERR], 0};
    return error;
}

static void stop(Watch *watch, EndKind reason)
{
    if (watch->ending.kind <= END_SIGNALLED) {
        watch->ending.kind = reason;
    }
    watch->has_ended = true;
}

static void pump(Watch *watch, Stream *stream)
{
    char piece[65536];
    ssize_t count = read(stream->pipe, piece, sizeof piece);
    if (count <= 0) {
        close(stream->pipe);
        stream->pipe = -1;
        return;
    }
    int64_t room = MAX(watch->limits->output - stream->size, 0);
    int error = descriptor_write(stream->destination, piece, (size_t)MIN(count, room));
    watch->error = watch->error ? watch->error : error;
    stream->size += count;
    if (count > room) {
        stop(watch, END_OUTPUT);
    }
}

static void reap(Watch *watch, int signals)
{
    struct signalfd_siginfo ignored;
    while (read(signals, &ignored, sizeof ignored) > 0) {
    }
    int status;
    struct rusage usage;
    for (pid_t ended; (ended = wait4(-1, &status, WNOHANG | __WALL, &usage)) > 0;) {
        watch->ending.memory = MAX(watch->ending.memory, (int64_t)usage.ru_maxrss << 10);
        if (ended == watch->child) {
            int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
            watch->ending.status = signal ? signal : WEXITSTATUS(status);
            stop(watch, signal == SIGXFSZ ? END_DISK : signal ? END_SIGNALLED : END_EXITED);
        }
    }
}

static void enforce(Watch *watch, Usage usage)
{
    const Limits *limits = watch->limits;
    Ending *ending = &watch->ending;
    double time = now();
    watch->asleep += usage.is_busy ? 0 : MIN(time - watch->sampled, 0.25);
    watch->sampled = time;
    ending->wall = time - watch->started;
    ending->cpu = usage.cpu + reaped_cpu() - watch->earlier_cpu;
    ending->memory = MAX(ending->memory, usage.memory);
    if (usage.tasks > limits->processes) {
        stop(watch, END_PROCESSES);
    } else if (disk_in_use(watch->warden) - watch->earlier_disk > limits->disk) {
        stop(watch, END_DISK);
    } else if (ending->memory > limits->memory) {
        stop(watch, END_MEMORY);
    } else if (ending->cpu > limits->cpu) {
        stop(watch, END_CPU);
    } else if (MIN(ending->wall, watch->asleep + ending->cpu) > limits->wall ||
               ending->wall > limits->wall * STARVED_WALL_FACTOR ||
               (watch->deadline && time > watch->deadline)) {
        stop(watch, END_WALL);
    }
}

static void wait_for_end(Watch *watch, int signals)
{
    while (!watch->has_ended && !watch->error) {
        struct pollfd events[] = {{watch->streams[0].pipe, POLLIN, 0},
                                  {watch->streams[1].pipe, POLLIN, 0},
                                  {signals, POLLIN, 0},
                                  {WARDEN_SOCKET, POLLIN, 0}};
        poll(events, COUNT_OF(events), SAMPLE_MILLISECONDS);
        for (size_t i = 0; i < COUNT_OF(watch->streams); i++) {
            if (events[i].revents) {
                pump(watch, &watch->streams[i]);
            }
        }
        if (events[2].revents) {
            reap(watch, signals);
        }
        if (events[3].revents) {
            watch->error = ECANCELED; // the grader has gone
        }
        if (!watch->has_ended && now() - watch->sampled >= SAMPLE_MILLISECONDS / 1000.0) {
            enforce(watch, measure_descendants());
        }
    }
}

int supervise(const Warden *warden, Request *request, const int *files, Ending *ending)
{
    sigset_t child_signal;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_signal, NULL);
    int signals = signalfd(-1, &child_signal, SFD_NONBLOCK | SFD_CLOEXEC);
    if (signals < 0) {
        return errno;
    }
    Watch watch = {.warden = warden,
                   .limits = &request->limits,
                   .streams = {{.pipe = -1}, {.pipe = -1}},
                   .deadline = request->deadline,
                   .started = now(),
                   .sampled = now(),
                   .earlier_cpu = reaped_cpu(),
                   .earlier_disk = disk_in_use(warden)};
    watch.error = start(&watch, request, files);
    wait_for_end(&watch, signals);
    kill_descendants(warden, watch.child);
    for (size_t i = 0; i < COUNT_OF(watch.streams); i++) {
        while (watch.streams[i].pipe >= 0) {
            fcntl(watch.streams[i].pipe, F_SETFL, O_NONBLOCK);
            pump(&watch, &watch.streams[i]);
        }
    }
    // Once more, so that a limit passed between two samples counts all the same.
    enforce(&watch, (Usage){.is_busy = true});
    close(signals);
    *ending = watch.ending;
    return watch.error;
}
