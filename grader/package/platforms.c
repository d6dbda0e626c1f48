// Wraps the payload as each platform wants it.
#include "grader/package/platforms.h"

#include "base/embed.h"
#include "base/flags.h"
#include "grader/package/payload.h"
#include "grader/support/script.h"

#include <sodium.h>
#include <string.h>

EMBED_FILE(gradescope_setup, "grader/package/scripts/gradescope-setup.sh");
EMBED_FILE(gradescope_run, "grader/package/scripts/gradescope-run.sh");
EMBED_FILE(vpl_evaluate, "grader/package/scripts/vpl-evaluate.sh");
EMBED_FILE(vpl_refuse, "grader/package/scripts/vpl-refuse.sh");
EMBED_FILE(autolab_makefile, "grader/package/scripts/autolab.mk");
EMBED_FILE(autolab_script, "grader/package/scripts/autolab.sh");

static void add_text(Upload *upload, const char *path, FileKind kind, const char *text)
{
    vec_push(upload->arena, &upload->files, (File){path, kind, text, strlen(text)});
}

static const char *add_archive(Upload *upload, const char *path, Bundle *bundle)
{
    bundle_add(bundle, PAYLOAD_NAME, MODE_FILE, upload->payload.data, upload->payload.length);
    bundle_close(bundle);
    vec_push(upload->arena, &upload->files,
             (File){path, FILE_PLAIN, bundle->bytes.data, bundle->bytes.length});
    return bundle->problem;
}

static const char *with_budget(const Upload *upload, const char *script, const char *more_settings)
{
    return script_with_settings(
        upload->arena, script,
        arena_printf(upload->arena, "budget=%d\n%s", upload->budget, more_settings));
}

static const char *write_gradescope(Upload *upload)
{
    Arena *arena = upload->arena;
    Buffer names = buffer_new(arena);
    for (size_t i = 0; i < upload->packages.count; i++) {
        buffer_printf(&names, "%s%s", i ? " " : "", upload->packages.items[i]);
    }
    const char *setting = arena_printf(arena, "packages=%s\n", shell_quote(arena, names.data));
    Bundle *zip = bundle_open(arena, BUNDLE_ZIP);
    bundle_add_script(zip, "setup.sh", script_with_settings(arena, gradescope_setup, setting));
    bundle_add_script(zip, "run_autograder", with_budget(upload, gradescope_run, ""));
    return add_archive(upload, "autograder.zip", zip);
}

static const char *write_vpl(Upload *upload)
{
    const Buffer *payload = &upload->payload;
    unsigned char hash[crypto_hash_sha256_BYTES];
    char digits[2 * sizeof hash + 1];
    crypto_hash_sha256(hash, (const unsigned char *)payload->data, payload->length);
    sodium_bin2hex(digits, sizeof digits, hash, sizeof hash);
    add_text(
        upload, "vpl/vpl_evaluate.sh", FILE_EXECUTABLE,
        with_budget(upload, vpl_evaluate, arena_printf(upload->arena, "checksum=%s\n", digits)));
    add_text(upload, "vpl/vpl_run.sh", FILE_EXECUTABLE, vpl_refuse);
    add_text(upload, "vpl/vpl_debug.sh", FILE_EXECUTABLE, vpl_refuse);
    vec_push(upload->arena, &upload->files,
             (File){"vpl/" PAYLOAD_NAME, FILE_PLAIN, payload->data, payload->length});
    return NULL;
}

static const char *write_autolab(Upload *upload)
{
    add_text(upload, "autolab/autograde-Makefile", FILE_PLAIN, autolab_makefile);
    Bundle *tar = bundle_open(upload->arena, BUNDLE_TAR);
    bundle_add_script(tar, "c3p-autolab.sh", with_budget(upload, autolab_script, ""));
    return add_archive(upload, "autolab/autograde.tar", tar);
}

const Platform platforms[] = {
    {"gradescope", 540, false, write_gradescope, "upload it as the assignment's autograder"},
    {"vpl", 540, true, write_vpl, "add these to the activity's execution files"},
    {"autolab", 150, true, write_autolab,
     "upload these as the assessment's autograder, and add a problem named after each suite"},
    {0},
};

const Platform *platform_named(Arena *arena, const char *name, const char **message)
{
    const char *names[COUNT_OF(platforms) - 1];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        names[i] = platforms[i].name;
    }
    int chosen = flags_choose(arena, "platform", name, names, COUNT_OF(names), message);
    return chosen < 0 ? NULL : &platforms[chosen];
}
