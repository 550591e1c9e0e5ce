#include "cli/commands/capture/launch.h"

#include <stdlib.h>

#include "cli/common/layer_lists.h"

enum {
    MANIFEST_PATH_COUNT = 3
};

typedef struct layer_manifests {
    const char *name;
    const char *paths[MANIFEST_PATH_COUNT];
} layer_manifests;

#define MANIFEST_PATHS(built, installed)                                                                     \
    {                                                                                                        \
        built "/VkLayer_fossilize.json", CLI_DATA_FROM_PROGRAM installed "/VkLayer_fossilize.json",          \
            CLI_DATA_FROM_PROGRAM installed "/VkLayer_fossilize_32.json"                                     \
    }

static const layer_manifests default_name = {CLI_LAYER_NAME,
                                             MANIFEST_PATHS("../layer", "/vulkan/explicit_layer.d")};
static const layer_manifests fallback_name = {CLI_LAYER_NAME "_capture",
                                              MANIFEST_PATHS("../layer/capture", "/fossilize/capture")};

/* Of two layers with one name the loader takes the implicit one, and warns. */
static bool is_default_name_taken(void)
{
    uint32_t count = 0;
    return vkEnumerateInstanceExtensionProperties(CLI_LAYER_NAME, &count, NULL) == VK_SUCCESS;
}

/* The manifests that were built or installed with this program. Their folder may hold other layers, which
 * must not hide the user's own. */
static cli_status find_layer(const char *const *paths, fz_buffer *manifests)
{
    fz_buffer self = {0};
    fossilize_error error;
    CLI_TRY(cli_check(os_own_executable(&self, &error), &error));
    const int size = (int)(fz_path_name(self.bytes) - self.bytes);
    for (size_t i = 0; i < MANIFEST_PATH_COUNT; i++) {
        char *path = cli_format("%.*s%s", size, self.bytes, paths[i]);
        /* Resolved, because Windows' loader finds the library by the last backslash, and ignores '/'. */
        fz_buffer found = {0};
        if (fz_path_status(path).kind == FZ_FILE_REGULAR &&
            fz_path_resolve(path, &found, NULL) == FOSSILIZE_OK)
            fz_buffer_printf(manifests, "%s%s", manifests->size ? os_path_list_separator() : "", found.bytes);
        fz_buffer_deinit(&found);
        free(path);
    }
    cli_need_memory(fz_buffer_string(manifests) != NULL);
    if (!manifests->size)
        cli_error(
            "no layer found: %.*s has neither %s nor %s; build or install with FOSSILIZE_VULKAN_LAYER=ON",
            size, self.bytes, paths[0], paths[1]);
    fz_buffer_deinit(&self);
    return manifests->size ? CLI_OK : CLI_BAD_INPUT;
}

static bool is_set(const char *name)
{
    const char *value = os_variable(name);
    return value && *value;
}

/* "NAME=ITEM", followed by what the user has in that list. */
static char *put_first(const char *name, const char *item)
{
    return is_set(name) ? cli_format("%s=%s%s%s", name, item, os_path_list_separator(), os_variable(name))
                        : cli_format("%s=%s", name, item);
}

/* "NAME=LIST", or "NAME" to remove an empty one. Frees the list. */
static char *assign_list(const char *name, char *list)
{
    char *assignment = cli_format("%s%s%s", name, *list ? "=" : "", list);
    free(list);
    return assignment;
}

static char *assign_path(const char *name, const char *path)
{
    return assign_list(name, cli_format("%s", path ? path : ""));
}

static cli_status run_with_layer(const char *const *arguments, const capture_paths *paths, const char *name,
                                 const char *manifests, os_exit *exit)
{
    /* VK_LAYER_PATH hides the system's layers, and makes the loader ignore VK_ADD_LAYER_PATH. */
    char *search = put_first(os_variable("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH", manifests);
    /* A user who names our layer has chosen its place among the others. */
    char *layers = assign_list("VK_INSTANCE_LAYERS", cli_instance_layers(name));
    char *enabled = assign_list("VK_LOADER_LAYERS_ENABLE", cli_enabled_layers());
    char *path = cli_format("FOSSILIZE_DUMP_PATH=%s", paths->dump);
    char *siblings = cli_format("FOSSILIZE_SIBLING_PATH=%s", paths->sibling);
    char *trace = assign_path("FOSSILIZE_TRACE_PATH", paths->trace);
    char *baseline = assign_path("FOSSILIZE_BASELINE", paths->baseline);
    /* Hides the layer's line with the capture's path, which this command prints itself. */
    const bool has_level = is_set("FOSSILIZE_LOG_LEVEL") || is_set("VK_FOSSILIZE_LOG_LEVEL");
    const char *level = has_level ? NULL : "FOSSILIZE_LOG_LEVEL=warning";
    /* With FOSSILIZE=1 vkd3d-proton gives SPIR-V, not module identifiers. It would also switch on an
     * installed implicit layer, which DISABLE_FOSSILIZE prevents. */
    const char *const environment[] = {search,
                                       layers,
                                       enabled,
                                       path,
                                       siblings,
                                       trace,
                                       baseline,
                                       "FOSSILIZE=1",
                                       "DISABLE_FOSSILIZE=1",
                                       "FOSSILIZE_RECORD=1",
                                       level,
                                       NULL};

    fossilize_error error;
    const os_process_desc desc = {.arguments = arguments, .environment = environment};
    const fossilize_result result = os_process_run_in_foreground(&desc, exit, &error);
    free(search);
    free(layers);
    free(enabled);
    free(path);
    free(siblings);
    free(trace);
    free(baseline);
    return result == FOSSILIZE_OK ? CLI_OK : CLI_FAIL(CLI_BAD_INPUT, "%s: %s", arguments[0], error.message);
}

cli_status capture_launch(const char *const *arguments, const capture_paths *paths, os_exit *exit)
{
    fz_buffer manifests = {0};
    const layer_manifests *layer = is_default_name_taken() ? &fallback_name : &default_name;
    cli_status status = find_layer(layer->paths, &manifests);
    if (status == CLI_OK)
        status = run_with_layer(arguments, paths, layer->name, manifests.bytes, exit);
    fz_buffer_deinit(&manifests);
    return status;
}
