// Confines a command to the files of its box with Landlock, which needs no privilege. That also
// stops it from reaching into other processes, by ptrace or through /proc.
#include "grader/sandbox/standalone/warden.h"

#include <fcntl.h>
#include <sys/stat.h>

// Debian 12's headers are older than these.
enum {
    ACCESS_TRUNCATE = 1 << 14,
    SCOPE_SIGNAL = 1 << 1,
    FIRST_VERSION_WITH_SCOPES = 6,
};

typedef struct {
    uint64_t handled_file_access, handled_network_access, scopes;
} Ruleset;

enum {
    MAY_READ =
        LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR,
    MAY_DO_ALL = 2 * ACCESS_TRUNCATE - 1,
    APPLIES_TO_FILES = LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE |
                       LANDLOCK_ACCESS_FS_WRITE_FILE | ACCESS_TRUNCATE,
};

static const char *const devices[] = {"/dev/null", "/dev/zero", "/dev/full", "/dev/random",
                                      "/dev/urandom"};
static const char *const shared_folders[] = {SHARED_FOLDERS};

// A link needs no rule, and must not lend one to what it points at.
static void allow_open_file(int rules, int file, uint64_t access)
{
    struct stat status;
    if (file >= 0 && fstat(file, &status) == 0 && !S_ISLNK(status.st_mode)) {
        struct landlock_path_beneath_attr rule = {
            S_ISDIR(status.st_mode) ? access : access & APPLIES_TO_FILES, file};
        syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    }
}

static void allow(int rules, const char *path, uint64_t access)
{
    int file = open(path, O_PATH | O_NOFOLLOW | O_CLOEXEC);
    allow_open_file(rules, file, access);
    if (file >= 0) {
        close(file);
    }
}

bool restrict_files(const Warden *warden, int program)
{
    Ruleset ruleset = {
        MAY_DO_ALL, .scopes = landlock_version() >= FIRST_VERSION_WITH_SCOPES ? SCOPE_SIGNAL : 0};
    int rules = (int)syscall(SYS_landlock_create_ruleset, &ruleset, sizeof ruleset, 0);
    for (char *const *path = warden->readable; *path; path++) {
        allow(rules, *path, MAY_READ);
    }
    for (size_t i = 0; i < COUNT_OF(devices); i++) {
        allow(rules, devices[i], MAY_DO_ALL);
    }
    for (size_t i = 0; warden->has_spare_user && i < COUNT_OF(shared_folders); i++) {
        allow(rules, shared_folders[i], MAY_DO_ALL);
    }
    allow(rules, warden->root, MAY_DO_ALL);
    allow_open_file(rules, program, MAY_READ);
    return syscall(SYS_landlock_restrict_self, rules, 0) == 0;
}
