/* The buffers, images and other Vulkan objects that one pipeline runs with, which are destroyed together. */
#ifndef CLI_BENCH_OBJECTS_H
#define CLI_BENCH_OBJECTS_H

#include "cli/commands/bench/values.h"
#include "cli/gpu/gpu.h"

typedef struct bench_buffer {
    VkBuffer handle;
    VkDeviceSize size;
    void *bytes; /* Mapped memory, for the host to fill or read. */
} bench_buffer;

/* The caller sets all but `handle` and `view`. */
typedef struct bench_image {
    VkFormat format;
    VkImageViewType view_type;
    VkExtent3D extent;
    uint32_t layers;
    VkSampleCountFlagBits samples;
    VkImageUsageFlags usage;
    VkImageLayout layout; /* During a run. */
    VkClearValue clear;   /* Its initial value, unless it is filled with noise. */

    VkImage handle;
    VkImageView view;
} bench_image;

/* What a buffer or an image is set to before each run. */
typedef struct bench_content {
    bench_buffer source; /* Zero for an image that is cleared. */
    VkBuffer buffer;
    bench_image image;
} bench_content;

typedef struct bench_owned {
    VkObjectType type;
    uint64_t handle;
} bench_owned;

/* The caller sets `gpu` and `error`, and zeroes the rest. */
typedef struct bench_objects {
    const gpu_context *gpu;
    fossilize_error *error;
    fz_arena arena;
    FZ_VECTOR(bench_owned) owned;
    FZ_VECTOR(bench_content) contents;
} bench_objects;

/* The result that skips the pipeline, with the reason. */
#define BENCH_SKIP(objects, ...) FZ_FAIL((objects)->error, FOSSILIZE_ERROR_UNSUPPORTED, __VA_ARGS__)
/* On failure, these two return from the calling function. */
#define BENCH_CALL(objects, function, ...) FZ_TRY(bench_check(objects, #function, function(__VA_ARGS__)))
#define BENCH_CREATE(objects, function, type, info, handle)                                                  \
    do {                                                                                                     \
        BENCH_CALL(objects, function, bench_device(objects), info, NULL, handle);                            \
        bench_own(objects, VK_OBJECT_TYPE_##type, (uint64_t) * (handle));                                    \
    } while (0)

static inline VkDevice bench_device(const bench_objects *objects)
{
    return objects->gpu->device.vulkan.device;
}

static inline const VkPhysicalDeviceLimits *bench_limits(const bench_objects *objects)
{
    return &objects->gpu->device.properties.limits;
}

/* Turns a VkResult into an error that names the function. */
fossilize_result bench_check(const bench_objects *objects, const char *function, VkResult status);
/* A device function under its core name, or with an extension's suffix. NULL if the device lacks it. */
PFN_vkVoidFunction bench_function(const bench_objects *objects, const char *name);
/* bench_objects_deinit destroys the handle. */
void bench_own(bench_objects *objects, VkObjectType type, uint64_t handle);
/* Zeroed, and in `arena`. */
void *bench_allocate(bench_objects *objects, size_t count, size_t size);
void bench_objects_deinit(bench_objects *objects);

fossilize_result bench_create_host_buffer(bench_objects *objects, VkDeviceSize size, bench_buffer *buffer);
/* A device-local buffer. Before each run it is filled from `bytes`, which start as zeros. */
fossilize_result bench_create_buffer(bench_objects *objects, VkDeviceSize size, VkBufferUsageFlags usage,
                                     bench_buffer *buffer);
/* With `noise`, it is filled with random texels where its format and sample count allow. */
fossilize_result bench_create_image(bench_objects *objects, bench_image *image, const bench_values *noise);
fossilize_result bench_create_view(bench_objects *objects, const bench_image *image,
                                   VkImageAspectFlags aspects, VkImageView *view);

/* Gives every buffer and image its contents again, so that each run does the same work. */
void bench_record_reset(const bench_objects *objects, VkCommandBuffer commands);
/* Both barriers wait for all earlier commands. */
void bench_record_barrier(VkCommandBuffer commands);
void bench_record_transition(VkCommandBuffer commands, const bench_image *image, VkImageLayout from,
                             VkImageLayout to);

#endif
