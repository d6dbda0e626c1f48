// The grader's side of a box: starts the warden, and sends it requests.
#include "base/file.h"
#include "base/text.h"
#include "grader/sandbox/protocol.h"
#include "grader/sandbox/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static void fail(Box *box, const char *action, int error)
{
    if (error && !box->failure) {
        box->failure = arena_printf(box->arena, "cannot %s: %s", action, strerror(error));
    }
}

static int memory_file(Box *box)
{
    int file = memfd_create("c3p", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    fail(box, "make a file in memory", file < 0 ? errno : 0);
    return file;
}

static void close_if_open(int file)
{
    if (file >= 0) {
        close(file);
    }
}

static void read_from_start(int file, Buffer *out)
{
    char piece[16384];
    off_t offset = 0;
    for (ssize_t count; file >= 0 && (count = pread(file, piece, sizeof piece, offset)) > 0;) {
        buffer_append(out, piece, (size_t)count);
        offset += count;
    }
}

static void note_lost_warden(Box *box)
{
    Buffer said = buffer_new(box->arena);
    read_from_start(box->messages, &said);
    const char *words = text_trim(box->arena, said.data, said.length);
    box->failure = *words ? words : "the sandbox stopped unexpectedly";
}

static Reply ask(Box *box, RequestKind kind, const Limits *limits, const char *text, size_t length,
                 const int *files, size_t file_count)
{
    Reply reply = {0};
    fail(box, "pass so long a command to the sandbox", length >= MAX_REQUEST_TEXT ? E2BIG : 0);
    if (box->failure) {
        return reply;
    }
    Request request = {.kind = kind,
                       .limits = limits ? *limits : (Limits){0},
                       .deadline = box->deadline,
                       .length = length};
    memcpy(request.text, text, length);
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int) * MAX_REQUEST_FILES)] = {0};
    struct msghdr message = {.msg_iov = &(struct iovec){&request, offsetof(Request, text) + length},
                             .msg_iovlen = 1};
    if (file_count > 0) {
        message.msg_control = control;
        message.msg_controllen = CMSG_SPACE(sizeof(int) * file_count);
        struct cmsghdr *header = (struct cmsghdr *)control;
        *header = (struct cmsghdr){.cmsg_len = CMSG_LEN(sizeof(int) * file_count),
                                   .cmsg_level = SOL_SOCKET,
                                   .cmsg_type = SCM_RIGHTS};
        memcpy(CMSG_DATA(header), files, sizeof(int) * file_count);
    }
    if (TEMP_FAILURE_RETRY(sendmsg(box->socket, &message, MSG_NOSIGNAL)) < 0 ||
        TEMP_FAILURE_RETRY(recv(box->socket, &reply, sizeof reply, 0)) != sizeof reply) {
        note_lost_warden(box);
    }
    return reply;
}

// The same on every machine, and holding nothing of the instructor's.
static char **environment(Arena *arena, const Sandbox *sandbox)
{
    const char *variables[] = {
        arena_printf(arena, "PATH=%s", sandbox->search_path),
        arena_printf(arena, "TMPDIR=%s", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp"),
        "LANG=C.UTF-8",
        "TZ=UTC",
        "PYTHONHASHSEED=0",
        "ASAN_OPTIONS=detect_leaks=0", // the leak checker needs ptrace
        NULL,
    };
    return arena_copy(arena, variables, sizeof variables);
}

static int spawn_warden(Box *box, const Sandbox *sandbox, int64_t disk, int socket)
{
    StringVec arguments = {0};
    sandbox->mode->command(box->arena, sandbox, disk, &arguments);
    vec_push(box->arena, &arguments, NULL);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, box->messages, STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&actions, socket, WARDEN_SOCKET);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all;
    sigfillset(&all);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
    int error = posix_spawnp(&box->process, arguments.items[0], &actions, &attributes,
                             (char **)arguments.items, environment(box->arena, sandbox));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

Box box_open(Arena *arena, const Sandbox *sandbox, int64_t disk)
{
    Box box = {.arena = arena, .root = "", .deadline = sandbox->deadline, .socket = -1};
    box.messages = memory_file(&box);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        fail(&box, "reach the sandbox", errno);
        return box;
    }
    box.socket = ends[0];
    fail(&box, "start the sandbox", spawn_warden(&box, sandbox, disk, ends[1]));
    close(ends[1]);
    Reply reply =
        ask(&box, REQUEST_BEGIN, NULL, sandbox->filter.data, sandbox->filter.length, NULL, 0);
    box.root = arena_strdup(arena, reply.root);
    return box;
}

void box_close(Box *box)
{
    close_if_open(box->socket);
    close_if_open(box->messages);
    if (box->process > 0) {
        TEMP_FAILURE_RETRY(waitpid(box->process, NULL, 0));
    }
}

bool box_empty(Box *box)
{
    return ask(box, REQUEST_EMPTY, NULL, "", 0, NULL, 0).error == 0;
}

const char *box_path(const Box *box, const char *path)
{
    return path_join(box->arena, box->root, path);
}

void box_unpack(Box *box, const char *folder, int pack)
{
    Reply reply = ask(box, REQUEST_UNPACK, NULL, folder, strlen(folder), &pack, 1);
    fail(box, "copy files into the sandbox", reply.error);
}

void box_put(Box *box, const char *folder, const File *files, size_t count)
{
    int pack = memory_file(box);
    for (size_t i = 0; i < count; i++) {
        fail(box, "copy files into the sandbox", pack_write_file(pack, &files[i], 0));
    }
    box_unpack(box, folder, pack);
    close_if_open(pack);
}

static FetchResult take_out(Box *box, RequestKind kind, const char *path, int64_t limit, int file)
{
    Limits limits = {.output = limit, .disk = limit};
    int error = ask(box, kind, &limits, path, strlen(path), &file, 1).error;
    if (error != ENOENT && error != EDQUOT) {
        fail(box, "copy files out of the sandbox", error);
    }
    return !error ? FETCHED : error == EDQUOT ? FETCH_TOO_LARGE : FETCH_MISSING;
}

FetchResult box_fetch(Box *box, const char *path, int64_t limit, Buffer *out)
{
    int file = memory_file(box);
    FetchResult result = take_out(box, REQUEST_READ, path, limit, file);
    read_from_start(file, out);
    close_if_open(file);
    return result;
}

FetchResult box_pack(Box *box, const char *folder, int64_t limit, int pack)
{
    return take_out(box, REQUEST_PACK, folder, limit, pack);
}

// Sealed, so that the command cannot use it to hold memory.
static int input_file(Box *box, const BoxCommand *command)
{
    int file = memory_file(box);
    if (file >= 0) {
        fail(box, "pass input", descriptor_write(file, command->input, command->input_size));
        lseek(file, 0, SEEK_SET);
        fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL);
    }
    return file;
}

Execution box_run(Box *box, const BoxCommand *command)
{
    Buffer words = buffer_new(box->arena);
    // In a package for a hosted grader, a helper needs the libraries that came with it.
    const char *launcher =
        command->helper ? installed_path(box->arena, "tools/bin/c3p-helper") : NULL;
    for (const char *const *at = command->arguments; *at; at++) {
        const char *word = !words.length && launcher && file_exists(launcher) ? launcher : *at;
        buffer_append(&words, word, strlen(word) + 1);
    }
    int files[MAX_REQUEST_FILES] = {input_file(box, command), memory_file(box), memory_file(box),
                                    -1};
    if (command->helper) {
        const char *path = helper_path(box->arena, command->helper);
        files[RUN_PROGRAM] = open(path, O_RDONLY | O_CLOEXEC);
        fail(box, arena_printf(box->arena, "open %s", path), files[RUN_PROGRAM] < 0 ? errno : 0);
    }
    Reply reply = ask(box, REQUEST_RUN, &command->limits, words.data, words.length, files,
                      command->helper ? RUN_PROGRAM + 1 : RUN_PROGRAM);
    fail(box, arena_printf(box->arena, "run %s in the sandbox", words.data), reply.error);
    Execution execution = {reply.ending, buffer_new(box->arena), buffer_new(box->arena)};
    read_from_start(files[RUN_STDOUT], &execution.output);
    read_from_start(files[RUN_STDERR], &execution.errors);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        close_if_open(files[i]);
    }
    return execution;
}

Execution box_run_shell(Box *box, const char *script, BoxCommand command)
{
    const char *arguments[] = {"/bin/sh", "-c", script, NULL};
    command.arguments = arguments;
    return box_run(box, &command);
}
