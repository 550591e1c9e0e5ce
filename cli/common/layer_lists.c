#include "cli/common/layer_lists.h"

#include <stdlib.h>

#include "base/text.h"
#include "cli/common/command.h"
#include "cli/os/process.h"

/* The loader's patterns ignore letter case. */
static bool mentions_capture_layer(const char *item, size_t size)
{
    char *name = cli_format("%.*s", (int)size, item);
    const bool is_ours = fz_contains_ignoring_case(name, "fossilize");
    free(name);
    return is_ours;
}

static char *rewrite_list(const char *variable, const char *separator, const char *replacement)
{
    const char *rest = os_variable(variable);
    fz_buffer list = {0};
    if (replacement && !(rest && mentions_capture_layer(rest, strlen(rest))))
        fz_buffer_printf(&list, "%s", replacement);
    while (rest && *rest) {
        const size_t size = strcspn(rest, separator);
        const char *before = list.size ? separator : "";
        if (size && !mentions_capture_layer(rest, size)) {
            fz_buffer_printf(&list, "%s%.*s", before, (int)size, rest);
        } else if (size && replacement) {
            fz_buffer_printf(&list, "%s%s", before, replacement);
            replacement = NULL;
        }
        rest += size + (rest[size] != '\0');
    }
    cli_need_memory(fz_buffer_string(&list) != NULL);
    char *text = cli_format("%s", list.bytes);
    fz_buffer_deinit(&list);
    return text;
}

char *cli_instance_layers(const char *replacement)
{
    return rewrite_list("VK_INSTANCE_LAYERS", os_path_list_separator(), replacement);
}

char *cli_enabled_layers(void)
{
    return rewrite_list("VK_LOADER_LAYERS_ENABLE", ",", NULL);
}

/* Writes only what changes, as a driver's threads may be reading the environment by the second call. */
static void set_variable(const char *name, const char *value)
{
    const char *old = os_variable(name);
    if (strcmp(old ? old : "", value) != 0)
        os_set_variable(name, value);
}

void cli_switch_recording_off(void)
{
    char *named = cli_instance_layers(NULL), *enabled = cli_enabled_layers();
    set_variable("VK_INSTANCE_LAYERS", named);
    set_variable("VK_LOADER_LAYERS_ENABLE", enabled);
    set_variable("DISABLE_FOSSILIZE", "1");
    /* A pattern such as "*", or Vulkan Configurator, may still load ours. */
    set_variable("FOSSILIZE_RECORD", "0");
    free(named);
    free(enabled);
}
