#include "cli/common/driver_variables.h"

#include <stdlib.h>

#include "base/text.h"
#include "cli/common/command.h"
#include "cli/os/process.h"

/* In any letter case, since Mesa also reads each driconf option from a variable, such as radv_zero_vram. */
static const char *const prefixes[] = {
    /* The loaders. */
    "VK_", "LD_LIBRARY_PATH=", "LD_PRELOAD=", "NODEVICE_SELECT=",
    /* Mesa, and its drivers and compilers. */
    "MESA_", "NIR_", "DRI_PRIME=", "DRIRC_", "RADV_", "ACO_", "AMD_", "ANV_", "INTEL_", "NVK_", "NAK_",
    "LVP_", "LP_", "GALLIUM_", "GALLIVM_", "TU_", "IR3_", "FD_GPU_ID=", "PAN_", "PANVK_", "BIFROST_", "V3D_",
    "AGX_", "ASAHI_", "HK_", "PVR_", "VN_", "DZN_",
    /* Other drivers. */
    "AMDVLK_", "__GL_", "__NV_", "__VK_"};

/* The command ends up in bug reports, and other programs use these prefixes too. */
static const char *const secret_words[] = {"TOKEN", "SECRET", "PASSWORD", "LICENSE", "_KEY"};

static bool starts_with_ignoring_case(const char *text, const char *prefix)
{
    while (*prefix && fz_to_lower(*text) == fz_to_lower(*prefix))
        text++, prefix++;
    return !*prefix;
}

/* `variable` is "NAME=value". */
static bool changes_driver(const char *variable)
{
    const size_t size = strspn(variable, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    bool changes = false;
    for (size_t i = 0; variable[size] == '=' && i < FZ_COUNT_OF(prefixes); i++)
        changes |= starts_with_ignoring_case(variable, prefixes[i]);
    char *name = cli_format("%.*s", (int)size, variable);
    for (size_t i = 0; i < FZ_COUNT_OF(secret_words); i++)
        changes &= !fz_contains_ignoring_case(name, secret_words[i]);
    free(name);
    return changes;
}

static int compare_texts(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

void cli_write_program_with_driver_variables(fz_buffer *out, const char *program)
{
    fz_buffer all = {0};
    os_list_variables(&all);
    cli_need_memory(!all.failed);
    cli_texts chosen = {0};
    for (size_t at = 0; at < all.size; at += strlen(all.bytes + at) + 1) {
        if (changes_driver(all.bytes + at))
            CLI_PUSH(&chosen, all.bytes + at);
    }
    if (chosen.count)
        qsort((void *)chosen.items, chosen.count, sizeof(*chosen.items), compare_texts);
    os_shell_program(out, chosen.items, chosen.count, program);
    free((void *)chosen.items);
    fz_buffer_deinit(&all);
}
