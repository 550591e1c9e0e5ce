/* Detects the known cases in which a replay leaves nothing in any cache that the application reads. */
#include "cli/commands/replay/replay.h"
#include "cli/common/text.h"
#include "cli/os/process.h"

static bool is_true_for_mesa(const char *name)
{
    static const char *const words[] = {"1", "true", "t", "y", "yes"};
    const char *value = os_variable(name);
    for (size_t i = 0; value && i < FZ_COUNT_OF(words); i++) {
        if (fz_equal_ignoring_case(value, words[i]))
            return true;
    }
    return false;
}

const char *replay_why_nothing_is_cached(const replay_run *run)
{
    const replay_config *config = &run->shared->config;
    const gpu_info *gpu = run->gpu;
    if (!run->counts[REPLAY_CREATED] || config->statistics || atomic_load(&run->shared->has_saved_code))
        return NULL;
    if (strcmp(gpu->driver_name, "llvmpipe") == 0)
        return "lavapipe compiles machine code at the first draw or dispatch, and stores none in a "
               "VkPipelineCache";
    if (strncmp(gpu->driver_name, "SwiftShader", strlen("SwiftShader")) == 0)
        return "SwiftShader has no disk cache, and stores nothing in a VkPipelineCache";
    const char *radv_debug = os_variable("RADV_DEBUG");
    if (strcmp(gpu->driver_name, "radv") == 0 && radv_debug && strstr(radv_debug, "nocache"))
        return "RADV_DEBUG=nocache turns the driver's caches off";
    if (strncmp(gpu->driver_info, "Mesa", strlen("Mesa")) == 0 &&
        (is_true_for_mesa("MESA_SHADER_CACHE_DISABLE") || is_true_for_mesa("MESA_GLSL_CACHE_DISABLE")))
        return *config->cache_path
                   ? "the driver stored no code in the cache file, and its disk cache is disabled"
                   : "MESA_SHADER_CACHE_DISABLE turns the driver's disk cache off, and there is no "
                     "--cache-dir";
    return NULL;
}
