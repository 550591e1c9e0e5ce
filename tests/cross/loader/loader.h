/* A stand-in for the Vulkan loaders that cannot run here: Android's, and Windows' (Wine's loads no layers).
 * It chains one layer to one driver. Programs use it unchanged, under the real loader's file name. */
#ifndef STAND_IN_LOADER_H
#define STAND_IN_LOADER_H

#include <vulkan/vk_layer.h>

#include "base/buffer.h"

typedef struct loaded_layer {
    void *library; /* NULL if no layer is asked for. */
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    PFN_vkGetDeviceProcAddr get_device_proc_addr;
} loaded_layer;

/* Ends the program with a message unless the condition holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : loader_fail(#condition))
_Noreturn void loader_fail(const char *condition);

/* Opens what the first manifest of a list names under the key "layer" or "ICD". */
void *open_from_manifest(const char *manifests, const char *key);

/* For the generated exports. */
PFN_vkVoidFunction instance_command(const void *instance_or_gpu, const char *name);
PFN_vkVoidFunction device_command(VkDevice device, const char *name);

/* ---- Implemented by android.c and windows.c ---- */

void *open_library(const char *path);
void close_library(void *library);
PFN_vkVoidFunction find_symbol(void *library, const char *name);
void *open_driver(void);
loaded_layer open_layer(void);

#endif
