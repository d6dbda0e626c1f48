// Who the warden and its commands are, when the grader is root.
#include "base/file.h"
#include "grader/sandbox/standalone/warden.h"

#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

// Neither Debian nor systemd hands out ids here, and a container that maps 65,536 ids has them.
enum {
    FIRST_SPARE_ID = 60600,
    SPARE_PAIRS = 256,
};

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
bool become_nobody(Warden *warden)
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

static void mark_taken(bool *taken, unsigned id)
{
    if (id >= FIRST_SPARE_ID && id < FIRST_SPARE_ID + 2 * SPARE_PAIRS) {
        taken[(id - FIRST_SPARE_ID) / 2] = true;
    }
}

// By an account, a group, or a running process.
static void find_taken(bool *taken)
{
    FILE *file = fopen("/etc/passwd", "re");
    for (const struct passwd *account; file && (account = fgetpwent(file));) {
        mark_taken(taken, account->pw_uid);
    }
    file = file ? freopen("/etc/group", "re", file) : NULL;
    for (const struct group *group; file && (group = fgetgrent(file));) {
        mark_taken(taken, group->gr_gid);
    }
    if (file) {
        fclose(file);
    }
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes && (entry = readdir(processes));) {
        struct stat status;
        if (fstatat(dirfd(processes), entry->d_name, &status, 0) == 0) {
            mark_taken(taken, status.st_uid);
        }
    }
    if (processes) {
        closedir(processes);
    }
}

// Against other wardens. A socket's abstract name is a lock that ends with its process.
static bool reserve(int lock, uid_t id)
{
    struct sockaddr_un address = {AF_UNIX, ""};
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "c3p-user-%u", id);
    return bind(lock, (const struct sockaddr *)&address, sizeof address) == 0;
}

// The warden takes a pair of ids, and commands keep only the first. A signal goes by the sender's
// effective id and the receiver's real one, so the warden can kill them, and they cannot kill it.
bool become_spare_user(Warden *warden)
{
    bool taken[SPARE_PAIRS] = {0};
    find_taken(taken);
    int lock = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    // At random, since graders in other containers share the kernel's count of a user's processes.
    uint8_t first = 0;
    if (getentropy(&first, sizeof first) != 0) {
        return false;
    }
    for (uint32_t i = 0; i < SPARE_PAIRS; i++) {
        uint32_t pair = (first + i) % SPARE_PAIRS;
        uid_t id = FIRST_SPARE_ID + 2 * pair;
        if (!taken[pair] && reserve(lock, id)) {
            warden->has_spare_user = warden->counts_own_processes = true;
            return setgroups(0, NULL) == 0 && setresgid(id, id, id) == 0 &&
                   setresuid(id + 1, id, id + 1) == 0;
        }
    }
    return false;
}
