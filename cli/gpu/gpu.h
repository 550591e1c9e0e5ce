/* Finding the machine's Vulkan devices, and opening one the way an application did. */
#ifndef CLI_GPU_H
#define CLI_GPU_H

#include "cli/pool/pool.h"
#include "device/check.h"

enum {
    GPU_MAX_DEVICES = 64,
    GPU_UUID_TEXT_SIZE = 37
};

/* Has no pointers or handles, so it identifies the device in another process too. */
typedef struct gpu_info {
    uint32_t index;
    uint32_t duplicate_number; /* How many earlier devices have the same ids and name. */
    VkPhysicalDeviceProperties properties;
    char uuid[GPU_UUID_TEXT_SIZE]; /* Empty if the driver does not report it, as are the next two. */
    char driver_name[VK_MAX_DRIVER_NAME_SIZE];
    char driver_info[VK_MAX_DRIVER_INFO_SIZE];
    bool reports_cache_hits; /* It really implements FAIL_ON_PIPELINE_COMPILE_REQUIRED. */
    bool has_statistics;     /* VK_KHR_pipeline_executable_properties. */
    bool has_shader_info;    /* VK_AMD_shader_info. */
} gpu_info;

typedef struct gpu_list {
    gpu_info items[GPU_MAX_DEVICES];
    uint32_t count;
} gpu_list;

typedef struct gpu_listing {
    /* The number of the environment whose application info the listing instance gets, so that the device
     * can be created from that instance too. With 0, names, indices and versions match `fossilize devices`.
     */
    uint32_t environment;
    gpu_list list;
    fossilize_error cause; /* If the list is empty. */
} gpu_listing;

/* A pool whose first worker lists the devices, and so has the drivers loaded when its jobs begin. */
typedef struct gpu_lister {
    pool *pool;
    gpu_listing *listing; /* In its shared memory. */
} gpu_lister;

/* Only lists the devices. */
extern const pool_worker_type gpu_lister_worker_type;

/* Each worker of such a pool calls this before its jobs, with the listing's environment. Only the first
 * lists. */
void gpu_list_if_preparing(pool_worker *worker, gpu_listing *listing, const FzEnvironment *environment);

/* --device and --device-index. Zero takes the best device: discrete, then integrated, then any. */
typedef struct gpu_choice {
    const char *name; /* A name or part of one in any letter case, a UUID, or "all". */
    bool has_index;
    uint32_t index;
    double timeout;           /* The command's --timeout, which also bounds the listing. 0 is none. */
    const gpu_lister *lister; /* NULL starts a process just for the list. */
} gpu_choice;

/* Commands use options.h instead. These three give FOSSILIZE_ERROR_INVALID_ARGUMENT for bad usage. Any other
 * error means that there is no such device, and its message says what to install or set. */
fossilize_result gpu_find_all(double timeout, gpu_list *list, fossilize_error *error);
fossilize_result gpu_choose_many(const gpu_choice *choice, gpu_list *chosen, fossilize_error *error);
fossilize_result gpu_find_all_with(const gpu_lister *lister, double timeout, gpu_list *list,
                                   fossilize_error *error);
bool gpu_choice_is_all(const gpu_choice *choice);
/* The part of gpu_find_all that runs in a worker. Call it once at most. */
fossilize_result gpu_find_all_here(gpu_list *list, fossilize_error *error);

/* Says what to install if the validation layer is missing. */
fossilize_result gpu_check_validation(fossilize_error *error);

typedef struct gpu_desc {
    const gpu_info *gpu;
    /* The application, features and extensions to ask for; what the device lacks is left out. Where it is
     * NULL or partial, the rest is as assumed.h says, and as the next three change it. */
    const FzEnvironment *environment;
    fz_requirements needed;
    fz_feature_set features_off;
    bool wants_all_features;
    /* To add where the device has them. Look in `device` for whether it did. An extension that is part of the
     * Vulkan version in use is not enabled. */
    const fz_extension_id *extensions;
    size_t extension_count;
    const fz_feature_id *features;
    size_t feature_count;

    bool validation;
    /* Optional. Gets the validation layer's errors and warnings, on the thread of the call at fault. */
    void (*message)(void *user, bool is_error, const char *id, const char *text);
    void *user;
} gpu_desc;

typedef struct gpu_context {
    fz_device_caps device; /* For fz_creator. The handles are in its `vulkan`. */
    VkQueue queue;         /* Graphics and compute, if the device has such a family. */
    uint32_t queue_family;
    uint32_t validation_errors; /* Set it to 0 before the calls that you want to check. */
    char first_error_id[128], first_error_text[384]; /* Of those errors. */

    /* Private. */
    gpu_desc desc;
    fossilize_vulkan vulkan;
    VkDebugUtilsMessengerEXT messenger;
} gpu_context;

/* Creates an instance and a device. `gpu` must stay in place until it is closed. On failure it is zeroed. */
fossilize_result gpu_open(const gpu_desc *desc, gpu_context *gpu, fossilize_error *error);
/* Accepts a zeroed one. */
void gpu_close(gpu_context *gpu);
#define GPU_VALIDATION_ERROR "validation error "
/* Fails with that text and the id if `validation_errors` is not 0. */
fossilize_result gpu_validation_result(const gpu_context *gpu, fossilize_error *error);

#endif
