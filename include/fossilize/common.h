/* Results, object types, memory and logging. */
#ifndef FOSSILIZE_COMMON_H
#define FOSSILIZE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FOSSILIZE_VERSION_MAJOR 1
#define FOSSILIZE_VERSION_MINOR 1
#define FOSSILIZE_VERSION_PATCH 0

typedef enum fossilize_result {
    FOSSILIZE_OK = 0,
    FOSSILIZE_ERROR_OUT_OF_MEMORY,
    FOSSILIZE_ERROR_INVALID_ARGUMENT,
    FOSSILIZE_ERROR_UNKNOWN_HANDLE, /* A create-info uses a handle that the recorder was not told about. */
    FOSSILIZE_ERROR_UNSUPPORTED,    /* A struct that this release does not know, or something not portable. */
    FOSSILIZE_ERROR_IO,
    FOSSILIZE_ERROR_BUSY, /* Another recorder has the file. */
    FOSSILIZE_ERROR_NOT_AN_ARCHIVE,
    FOSSILIZE_ERROR_DAMAGED,
    FOSSILIZE_ERROR_LIMIT, /* Past a limit of docs/limits.md. */
    FOSSILIZE_ERROR_NOT_FOUND,
    FOSSILIZE_ERROR_CANCELLED,
    FOSSILIZE_ERROR_VULKAN, /* A Vulkan call failed. */
    FOSSILIZE_RESULT_MAX_ENUM = 0x7fffffff
} fossilize_result;

/* Filled only on failure. Every call accepts NULL in its place. */
typedef struct fossilize_error {
    fossilize_result code;
    uint32_t structure_type; /* With FOSSILIZE_ERROR_UNSUPPORTED: the sType at fault. Otherwise 0. */
    char message[512];       /* One line for a person, naming the file, the place and the cause. */
} fossilize_error;

/* A stored object refers only to earlier types, or to its own. */
typedef enum fossilize_type {
    FOSSILIZE_SAMPLER = 0,
    FOSSILIZE_SET_LAYOUT,
    FOSSILIZE_PIPELINE_LAYOUT,
    FOSSILIZE_SHADER_MODULE,
    FOSSILIZE_RENDER_PASS, /* From VkRenderPassCreateInfo or VkRenderPassCreateInfo2. */
    FOSSILIZE_COMPUTE_PIPELINE,
    FOSSILIZE_GRAPHICS_PIPELINE,
    FOSSILIZE_RAYTRACING_PIPELINE,
    FOSSILIZE_SHADER_OBJECT,    /* One VkShaderEXT, or a whole set that was created linked. */
    FOSSILIZE_YCBCR_CONVERSION, /* Stored inside the samplers that use it, so an archive counts none. */
    FOSSILIZE_TYPE_COUNT,       /* May grow. */
    FOSSILIZE_TYPE_MAX_ENUM = 0x7fffffff
} fossilize_type;

/* "graphics pipeline". Never NULL. */
const char *fossilize_type_name(fossilize_type type);

#define FOSSILIZE_NO_INDEX UINT32_MAX

/* One object of a recorder or an archive. A plain value: copy it freely, but do not fill one in yourself. */
typedef struct fossilize_entry {
    fossilize_type type;
    uint32_t index;     /* From 0 within the type; FOSSILIZE_NO_INDEX if the capture has not stored it. */
    uint64_t id;        /* Built in: equal exactly when the content is, in every release, on every machine. */
    uint64_t hash;      /* Your label for it, else the id. */
    bool is_new;        /* From a recorder: this call stored it. */
    bool in_baseline;   /* From a recorder: its baseline has it. A pipeline without this is a miss. */
    uint32_t reference; /* Private. */
} fossilize_entry;

typedef enum fossilize_log_level {
    FOSSILIZE_LOG_ERROR = 0,
    FOSSILIZE_LOG_WARNING,
    FOSSILIZE_LOG_INFO,
    FOSSILIZE_LOG_LEVEL_MAX_ENUM = 0x7fffffff
} fossilize_log_level;

/* Your allocator and log. They may be called on any thread that calls the library, and must not call it.
 * Only libdeflate, which reads .foz files, takes a few KiB for each thread from malloc instead. */
typedef struct fossilize_host {
    /* Give both or neither. They act like realloc and free: `memory` may be NULL, `size` is never 0, and
     * 16-byte alignment is enough. */
    void *(*reallocate)(void *user, void *memory, size_t size);
    void (*release)(void *user, void *memory);
    void (*log)(void *user, fossilize_log_level level, const char *message);
    void *user;
} fossilize_host;

#ifdef __cplusplus
}
#endif

#endif
