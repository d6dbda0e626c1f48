// A QEMU plugin that counts the instructions a program runs: each translated block adds its length
// to a counter. At exit the total goes to the file given as `output=PATH`.
//
// Debian ships no qemu-plugin.h, so the few declarations needed are here.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint64_t PluginId;
typedef struct TranslatedBlock TranslatedBlock;

enum {
    INLINE_ADD_U64 = 0,
};

void qemu_plugin_register_vcpu_tb_trans_cb(PluginId id,
                                           void (*callback)(PluginId, TranslatedBlock *));
void qemu_plugin_register_vcpu_tb_exec_inline(TranslatedBlock *block, int operation, void *counter,
                                              uint64_t amount);
void qemu_plugin_register_atexit_cb(PluginId id, void (*callback)(PluginId, void *), void *data);
size_t qemu_plugin_tb_n_insns(const TranslatedBlock *block);

int qemu_plugin_install(PluginId id, const void *information, int argc, char **argv);
const int qemu_plugin_version = 1;

static uint64_t instructions;
static char output_path[4096];

static void on_translation(PluginId id, TranslatedBlock *block)
{
    (void)id;
    qemu_plugin_register_vcpu_tb_exec_inline(block, INLINE_ADD_U64, &instructions,
                                             qemu_plugin_tb_n_insns(block));
}

static void on_end(PluginId id, void *data)
{
    (void)id;
    (void)data;
    FILE *output = fopen(output_path, "w");
    if (output) {
        fprintf(output, "%llu\n", (unsigned long long)instructions);
        fclose(output);
    }
}

int qemu_plugin_install(PluginId id, const void *information, int argc, char **argv)
{
    static const char option[] = "output=";
    (void)information;
    if (argc != 1 || strncmp(argv[0], option, strlen(option)) != 0) {
        return 1;
    }
    snprintf(output_path, sizeof output_path, "%s", argv[0] + strlen(option));
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
    qemu_plugin_register_atexit_cb(id, on_end, NULL);
    return 0;
}
