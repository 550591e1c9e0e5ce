/* A Vulkan driver that compiles nothing and misbehaves on request. See README.md. */
#ifndef FAULT_DRIVER_H
#define FAULT_DRIVER_H

#define VK_NO_PROTOTYPES
#include <vulkan/vk_icd.h>

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "faults.h"
#include "recent_vulkan.h"
#include "system.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Non-dispatchable handles are pointers on 64-bit systems and integers elsewhere. */
#define HANDLE_BITS(handle) ((uint64_t)(handle))
#define AS_HANDLE(type, bits) ((type)(bits))

enum {
    MAX_GPUS = 8,
    MAX_SLOT_BLOCKS = 1024
};

typedef enum object_type {
    OBJECT_SAMPLER,
    OBJECT_CONVERSION,
    OBJECT_SET_LAYOUT,
    OBJECT_PIPELINE_LAYOUT,
    OBJECT_RENDER_PASS,
    OBJECT_MODULE,
    OBJECT_PIPELINE,
    OBJECT_SHADER,
    OBJECT_BINARY,
    OBJECT_CACHE,
    OBJECT_OPERATION,
    OBJECT_TYPE_COUNT,
} object_type;

/* All that the driver remembers of an object. */
typedef struct object {
    union {
        uint64_t key; /* A hash of its content, the same in every process. */
        void *data;   /* Caches and deferred operations. */
    };
    uint32_t code_rules; /* Modules: the result of faults_matching_code(). */
} object;

typedef struct object_table {
    struct object_slot *blocks[MAX_SLOT_BLOCKS];
    uint32_t used, first_free, live, peak;
    atomic_bool lock;
} object_table;

typedef struct driver_settings {
    char name[128];
    char hidden_extensions[1024];
    uint32_t gpu_count, api_version, driver_version, cache_uuid;
    bool cache, reuse_handles, check_handles;
    int log, counts; /* File descriptors, or -1. */
    fault_rules faults;
} driver_settings;

struct VkPhysicalDevice_T {
    VK_LOADER_DATA loader;
    VkInstance instance;
    uint32_t index;
};

struct VkInstance_T {
    VK_LOADER_DATA loader;
    driver_settings settings;
    char application[64];
    struct VkPhysicalDevice_T gpus[MAX_GPUS];
};

struct VkQueue_T {
    VK_LOADER_DATA loader;
};

struct VkCommandBuffer_T {
    VK_LOADER_DATA loader;
};

struct VkDevice_T {
    VK_LOADER_DATA loader;
    struct VkQueue_T queue;
    struct VkCommandBuffer_T command_buffer; /* It holds nothing, so one serves for all. */
    VkPhysicalDevice gpu;
    const driver_settings *settings;
    uint64_t environment_key;
    object_table objects[OBJECT_TYPE_COUNT];
};

/* Each file lists the Vulkan commands that it implements. A null name ends a list. */
typedef struct entry_point {
    const char *name;
    PFN_vkVoidFunction function;
} entry_point;

// clang-format off
#define ENTRY(name, function) {name, (PFN_vkVoidFunction)(function)}
// clang-format on

extern const entry_point gpu_entry_points[], device_entry_points[], object_entry_points[],
    pipeline_entry_points[], cache_entry_points[], command_entry_points[];

/* settings.c */
bool settings_read(driver_settings *settings);
void settings_close(const driver_settings *settings);
/* Appends one JSON line, with one write: the process id, then the members that `format` prints. */
void log_event(int file, const char *format, ...);

/* extensions.c */
VkResult extensions_list(const driver_settings *settings, uint32_t *count, VkExtensionProperties *out);
void extensions_fill_features(const driver_settings *settings, void *chain);

/* gpu.c */
void gpu_cache_header(VkPhysicalDevice gpu, VkPipelineCacheHeaderVersionOne *header);

/* properties.c */
void properties_fill_limits(VkPhysicalDeviceLimits *limits);
void properties_fill_chain(void *chain);

/* handles.c */
uint64_t handle_create(VkDevice device, object_type type, object value);
/* Gives zeros for a null or dead handle. */
object handle_get(VkDevice device, object_type type, uint64_t handle);
void handle_destroy(VkDevice device, object_type type, uint64_t handle);
void handles_report_and_free(VkDevice device);

/* objects.c */
object describe_code(VkDevice device, const void *code, size_t size);

/* cache.c */
bool cache_contains(VkDevice device, VkPipelineCache cache, uint64_t key);
void cache_insert(VkDevice device, VkPipelineCache cache, uint64_t key);

/* describe.c: what the driver reads of a pipeline or shader object. */
typedef struct pipeline_summary {
    fault_site site;
    const void *chain;
    uint64_t flags, key;
    bool lacks_code; /* A stage is given only by its identifier. */
} pipeline_summary;

void describe_graphics(VkDevice device, const void *create_info, pipeline_summary *summary);
void describe_compute(VkDevice device, const void *create_info, pipeline_summary *summary);
void describe_raytracing(VkDevice device, const void *create_info, pipeline_summary *summary);
void describe_shader(VkDevice device, const void *create_info, pipeline_summary *summary);

static inline uint64_t hash_number(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return (hash ^ (hash >> 29)) + 1;
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);

static inline const void *chain_find(const void *chain, uint32_t type)
{
    const VkBaseInStructure *chained = chain;
    while (chained && (uint32_t)chained->sType != type)
        chained = chained->pNext;
    return chained;
}

/* Vulkan's count-then-fill convention, for an array that exists already. */
VkResult copy_array(uint32_t *count, void *out, const void *items, uint32_t item_count, size_t item_size);

/* A mutex would show ThreadSanitizer an order between the caller's threads, and so hide their races. */
static inline void spin_lock(atomic_bool *lock)
{
    while (atomic_exchange_explicit(lock, true, memory_order_acquire))
        system_yield();
}

static inline void spin_unlock(atomic_bool *lock)
{
    atomic_store_explicit(lock, false, memory_order_release);
}

#endif
