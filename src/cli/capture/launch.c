#include "cli/capture/launch.h"

#include <stdlib.h>

#define LAYER_NAME "VK_LAYER_fossilize"

#define BUILT_MANIFEST "../layer/VkLayer_fossilize.json"
#define INSTALLED_MANIFEST(suffix)                                                                           \
    CLI_DATA_FROM_PROGRAM "/vulkan/explicit_layer.d/VkLayer_fossilize" suffix ".json"

/* The manifests that were built or installed with this program. Their folder may hold other layers, which
 * must not hide the user's own. */
static cli_status find_layer(fz_buffer *manifests)
{
    static const char *const places[] = {BUILT_MANIFEST, INSTALLED_MANIFEST(""), INSTALLED_MANIFEST("_32")};
    fz_buffer self = {0};
    fossilize_error error;
    CLI_TRY(cli_check(fz_own_executable(&self, &error), &error));
    const int size = (int)(fz_path_name(self.bytes) - self.bytes);
    for (size_t i = 0; i < FZ_COUNT_OF(places); i++) {
        char *path = cli_format("%.*s%s", size, self.bytes, places[i]);
        /* Resolved, because Windows' loader seeks the library from the last backslash, and knows no '/'. */
        fz_buffer found = {0};
        if (fz_path_status(path).kind == FZ_FILE_REGULAR &&
            fz_path_resolve(path, &found, NULL) == FOSSILIZE_OK)
            fz_buffer_printf(manifests, "%s%s", manifests->size ? fz_path_list_separator() : "", found.bytes);
        fz_buffer_destroy(&found);
        free(path);
    }
    cli_need_memory(fz_buffer_string(manifests) != NULL);
    if (!manifests->size)
        cli_error(
            "no layer found: %.*s has neither %s nor %s; build or install with FOSSILIZE_VULKAN_LAYER=ON",
            size, self.bytes, places[0], places[1]);
    fz_buffer_destroy(&self);
    return manifests->size ? CLI_OK : CLI_BAD_INPUT;
}

static bool is_set(const char *name)
{
    const char *value = fz_variable(name);
    return value && *value;
}

/* "NAME=ITEM", followed by what the user has in that list. */
static char *put_first(const char *name, const char *item)
{
    return is_set(name) ? cli_format("%s=%s%s%s", name, item, fz_path_list_separator(), fz_variable(name))
                        : cli_format("%s=%s", name, item);
}

/* A user who names our layer has chosen its place among the others. */
static char *layer_list(void)
{
    const char *separator = fz_path_list_separator();
    const char *layers = is_set("VK_INSTANCE_LAYERS") ? fz_variable("VK_INSTANCE_LAYERS") : "";
    char *list = cli_format("%s%s%s", separator, layers, separator);
    char *ours = cli_format("%s" LAYER_NAME "%s", separator, separator);
    const bool is_named = strstr(list, ours) != NULL;
    free(list);
    free(ours);
    return is_named ? cli_format("VK_INSTANCE_LAYERS=%s", layers)
                    : put_first("VK_INSTANCE_LAYERS", LAYER_NAME);
}

static cli_status run_with_layer(const char *const *arguments, const char *dump_path, const char *manifests,
                                 fz_exit *exit)
{
    /* VK_LAYER_PATH hides the system's layers, and makes the loader ignore VK_ADD_LAYER_PATH. */
    char *search = put_first(fz_variable("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH", manifests);
    char *layers = layer_list();
    char *path = cli_format("FOSSILIZE_DUMP_PATH=%s", dump_path);
    /* Where the capture is, we say ourselves. */
    const bool has_level = is_set("FOSSILIZE_LOG_LEVEL") || is_set("VK_FOSSILIZE_LOG_LEVEL");
    const char *level = has_level ? NULL : "FOSSILIZE_LOG_LEVEL=warning";
    const char *const environment[] = {search, layers, path, "DISABLE_FOSSILIZE", level, NULL};

    fossilize_error error;
    const fz_process_desc desc = {.arguments = arguments, .environment = environment};
    const fossilize_result result = fz_process_run_in_our_place(&desc, exit, &error);
    free(search);
    free(layers);
    free(path);
    return result == FOSSILIZE_OK ? CLI_OK : CLI_FAIL(CLI_BAD_INPUT, "%s: %s", arguments[0], error.message);
}

cli_status capture_launch(const char *const *arguments, const char *dump_path, fz_exit *exit)
{
    fz_buffer manifests = {0};
    cli_status status = find_layer(&manifests);
    if (status == CLI_OK)
        status = run_with_layer(arguments, dump_path, manifests.bytes, exit);
    fz_buffer_destroy(&manifests);
    return status;
}
