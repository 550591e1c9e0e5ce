/* The struct behind fossilize_device. device.c opens and saves its files, and wrappers.c makes its calls. */
#ifndef FZ_ENGINE_H
#define FZ_ENGINE_H

#include "base/map.h"
#include "base/thread.h"
#include "device/caps.h"
#include "fossilize/engine.h"

struct fossilize_device {
    fossilize_host host;
    fz_device_caps caps;
    PFN_vkDeferredOperationJoinKHR join_operation;
    PFN_vkGetDeferredOperationResultKHR get_operation_result;
    PFN_vkDestroyDeferredOperationKHR destroy_operation;

    VkPipelineCache cache; /* VK_NULL_HANDLE if the driver gave none. */
    bool owns_cache;
    char *cache_path;
    fossilize_archive *shipped; /* The recorder's baseline, and the prewarm's archive. */
    fossilize_recorder *recorder;
    struct fz_trace *trace;
    fossilize_prewarm *prewarm;
    fz_mutex save_lock; /* So that older cache data never replaces newer. */

    fz_mutex lock; /* Guards the rest. */
    fossilize_stats stats;
    fz_map logged_errors; /* By code and structure type. */
};

#endif
