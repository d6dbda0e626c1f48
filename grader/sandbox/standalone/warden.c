// The warden: the first process of a box. It gives up root, then serves the grader's requests
// until the grader hangs up or dies. The student's processes cannot signal or inspect it.
#include "grader/sandbox/standalone/warden.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

static bool write_setting(const char *path, const char *text)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    int error = descriptor_write(descriptor, text, strlen(text));
    close(descriptor);
    return !error;
}

// The kernel counts processes per user and user namespace, so a namespace of its own keeps one
// box's fork bomb from starving the others, which run as the same user.
static bool give_up_root(Warden *warden)
{
    const uid_t id = UNPRIVILEGED_ID;
    if (setgroups(0, NULL) != 0 || setresgid(id, id, id) != 0 || setresuid(id, id, id) != 0) {
        return false;
    }
    prctl(PR_SET_DUMPABLE, 1); // or /proc/self would still belong to root
    warden->counts_own_processes = unshare(CLONE_NEWUSER) == 0;
    char map[32];
    snprintf(map, sizeof map, "%u %u 1", id, id);
    return !warden->counts_own_processes ||
           (write_setting("/proc/self/setgroups", "deny") &&
            write_setting("/proc/self/uid_map", map) && write_setting("/proc/self/gid_map", map));
}

// Without namespaces the box is a temporary folder, which also holds its stand-in for /tmp.
static bool enter_box(Arena *arena, Warden *warden)
{
    warden->root = warden->has_namespaces ? "/box" : folder_create_temporary(arena, "c3p-box");
    if (!warden->root || chdir(warden->root) != 0 || make_folders(warden) != 0) {
        return false;
    }
    const char *temporary = warden->has_namespaces ? "/tmp" : path_join(arena, warden->root, "tmp");
    return setenv("HOME", temporary, 1) == 0 && setenv("TMPDIR", temporary, 1) == 0;
}

static bool receive(Request *request, int files[MAX_REQUEST_FILES])
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int) * MAX_REQUEST_FILES)];
    struct msghdr message = {.msg_iov = &(struct iovec){request, sizeof *request},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    if (TEMP_FAILURE_RETRY(recvmsg(WARDEN_SOCKET, &message, MSG_CMSG_CLOEXEC)) <= 0) {
        return false;
    }
    memset(files, -1, sizeof(int) * MAX_REQUEST_FILES);
    const struct cmsghdr *header = CMSG_FIRSTHDR(&message);
    if (header) {
        memcpy(files, CMSG_DATA(header), header->cmsg_len - CMSG_LEN(0));
    }
    request->text[request->length] = '\0';
    return true;
}

static int serve(Arena *arena, Warden *warden, Request *request, const int *files, Reply *reply)
{
    switch (request->kind) {
    case REQUEST_BEGIN:
        warden->filter = arena_copy(arena, request->text, request->length);
        warden->filter_size = request->length;
        snprintf(reply->root, sizeof reply->root, "%s", warden->root);
        return 0;
    case REQUEST_UNPACK:
        return unpack(files[0], request->text);
    case REQUEST_PACK:
        return pack_folder(files[0], request->text, request->limits.disk);
    case REQUEST_READ:
        return copy_out(request->text, files[0], request->limits.output);
    case REQUEST_EMPTY:
        return empty_box(warden);
    case REQUEST_RUN:
        return supervise(warden, request, files, &reply->ending);
    }
    return EINVAL;
}

int main(void)
{
    Arena *arena = arena_new();
    Warden warden = {.has_namespaces = getpid() == 1, .counts_own_processes = getpid() == 1};
    closefrom(WARDEN_SOCKET + 1);
    fcntl(WARDEN_SOCKET, F_SETFD, FD_CLOEXEC);
    umask(022);
    if (warden.has_namespaces && getuid() == 0 && !give_up_root(&warden)) {
        perror("cannot change to an unprivileged user");
        return EXIT_USAGE;
    }
    prctl(PR_SET_DUMPABLE, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    if (!enter_box(arena, &warden)) {
        perror("cannot make a folder to work in");
        return EXIT_USAGE;
    }
    Request *request = NEW(arena, Request);
    for (int files[MAX_REQUEST_FILES]; receive(request, files);) {
        Reply reply = {0};
        reply.error = serve(arena, &warden, request, files, &reply);
        for (size_t i = 0; i < MAX_REQUEST_FILES && files[i] >= 0; i++) {
            close(files[i]);
        }
        send(WARDEN_SOCKET, &reply, sizeof reply, MSG_NOSIGNAL);
    }
    if (!warden.has_namespaces) {
        folder_remove(warden.root);
    }
    return EXIT_DONE;
}
