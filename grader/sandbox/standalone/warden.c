// The warden: the first process of a box. It gives up root, then serves the grader's requests
// until the grader hangs up or dies. The student's processes cannot signal or inspect it.
#include "grader/sandbox/standalone/warden.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

// Without namespaces the box is a temporary folder, which also holds its stand-in for /tmp.
static bool enter_box(Arena *arena, Warden *warden, const char *wanted)
{
    warden->root = warden->has_namespaces               ? "/box"
                   : wanted && mkdir(wanted, 0700) == 0 ? wanted
                                                        : folder_create_temporary(arena, "c3p-box");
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

int main(int argc, char **argv)
{
    bool makes_box = argc > 1;
    Arena *arena = arena_new();
    Warden warden = {.has_namespaces = getpid() == 1, .counts_own_processes = getpid() == 1};
    warden.started = time(NULL);
    closefrom(WARDEN_SOCKET + 1);
    fcntl(WARDEN_SOCKET, F_SETFD, FD_CLOEXEC);
    umask(022);
    warden.readable = makes_box && (getuid() != 0 || landlock_is_usable()) ? argv + 2 : NULL;
    if (getuid() == 0 && (makes_box ? !become_spare_user(&warden)
                                    : warden.has_namespaces && !become_nobody(&warden))) {
        perror("cannot change to an unprivileged user");
        return EXIT_USAGE;
    }
    prctl(PR_SET_DUMPABLE, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    if (!enter_box(arena, &warden, argv[1])) {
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
    remove_litter(&warden);
    return EXIT_DONE;
}
