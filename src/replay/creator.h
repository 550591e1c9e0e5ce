/* Creates an archive's objects on a device, each with its dependencies. Everything is checked first, and
 * dependencies stay in a bounded cache. Threads may share a creator; it starts none. */
#ifndef FZ_CREATOR_H
#define FZ_CREATOR_H

#include "archive/archive.h"
#include "device/caps.h"

typedef struct fz_creator fz_creator;

typedef enum fz_outcome {
    FZ_CREATED,
    FZ_UNSUPPORTED,      /* The device lacks a requirement, or a struct is newer than the tables. */
    FZ_FAILED,           /* The driver or the filter refused it, or memory ran out. */
    FZ_COMPILE_REQUIRED, /* Only with FAIL_ON_PIPELINE_COMPILE_REQUIRED, and then always for shader objects.
                          */
    FZ_DAMAGED,
    FZ_BLOCKED, /* Only with `never_wait`: another thread is creating the culprit. */
} fz_outcome;

/* A Vulkan object that exists on the device. Its dependencies live at least as long. */
typedef struct fz_live_object {
    fz_ref ref;
    uint64_t *handles;
    uint32_t handle_count;  /* Above 1 only for linked shader objects. */
    bool is_building_block; /* Other objects can refer to it: all but shader objects and whole pipelines. */
    bool is_lent;           /* The `lend` hook supplied the handle. */
} fz_live_object;

typedef struct fz_creation {
    fz_outcome outcome;
    fz_live_object
        *object;     /* With FZ_CREATED: give it to fz_creator_release, at once or when you are done. */
    fz_ref culprit;  /* Otherwise: the object itself, or one of its dependencies. */
    VkResult status; /* With FZ_FAILED from the driver. */
    /* With FZ_UNSUPPORTED, FZ_FAILED and FZ_COMPILE_REQUIRED it is the bare cause and names no object, so
     * that equal causes can be counted together. With FZ_DAMAGED it names the file and the culprit too. */
    fossilize_error reason;
} fz_creation;

typedef enum fz_call {
    FZ_CALL_CREATE,
    FZ_CALL_DESTROY,
    FZ_CALL_RETURNED, /* After each of the others. */
} fz_call;

/* A YCbCr conversion that was created for an object, and is destroyed with it. */
typedef struct fz_conversion {
    uint64_t handle;
    const FzSamplerYcbcrConversionCreateInfo *info;
} fz_conversion;

/* Which objects must pass the device check before the driver sees them. */
typedef enum fz_check_policy {
    FZ_CHECK_UNLESS_ACCEPTED, /* See replay/accepted.h. That includes such a pipeline's dependencies. */
    FZ_CHECK_ALWAYS,          /* For objects that were edited after capture. */
    FZ_CHECK_NEVER,
} fz_check_policy;

/* Every hook is optional, and none may call the creator. */
typedef struct fz_creator_desc {
    fossilize_archive *archive;
    const fz_device_caps *device;
    const fossilize_host *host; /* These three must outlive the creator. The host may be NULL. */
    uint32_t cached_objects;    /* How many dependencies stay alive for later. 0 means 1024. */
    fz_check_policy check_policy;
    struct fz_trace *trace; /* Or NULL. It gets each creation of a pipeline, as a prewarm's. */

    /* Around each driver call, so that the caller knows which object a crash happened in. */
    void (*driver_call)(void *user, fz_call call, fz_ref ref);
    /* Sees each object, still canonical, before it is checked; a module's info is an
     * FzShaderModuleCreateInfo. It may edit any but a module. An error refuses the object and its dependants:
     * as FZ_UNSUPPORTED or FZ_DAMAGED for those two codes, else as FZ_FAILED. FOSSILIZE_ERROR_CANCELLED holds
     * for this request only. */
    fossilize_result (*filter)(void *user, fz_object *object, fz_arena *arena, fossilize_error *error);

    /* For prewarming. A handle to use instead of creating one, or 0. */
    uint64_t (*lend)(void *user, const fz_object *object);
    /* Objects of these FOSSILIZE_TYPE_BITs are never destroyed, once `finished` has accepted them. */
    uint32_t given_types;
    /* After each object that was created or lent, dependencies too. An error destroys and refuses it. */
    fossilize_result (*finished)(void *user, const fz_object *object, const fz_live_object *live,
                                 const fz_conversion *conversions, size_t conversion_count,
                                 fossilize_error *error);
    /* After each object that could not be created. The object has only its type and index if it could not be
     * loaded, unless it is a module that only lacks its code. */
    void (*refused)(void *user, const fz_object *object, const fz_creation *creation);
    void *user;
} fz_creator_desc;

typedef struct fz_request {
    fz_ref ref; /* Of any stored type. */
    VkPipelineCache cache;
    /* FZ_PIPELINE_CREATE_* bits to add, also to the libraries that this request creates. The device must have
     * their features. A cached library keeps the CAPTURE_* flags that it was created with. */
    uint64_t flags;
    /* A pNext chain for the pipeline itself, such as creation feedback (with a stage count of 0). */
    const void *chain;
    bool reuse; /* Take the object from the cache if it is there. Otherwise the driver is always called. */
    bool never_wait; /* See FZ_BLOCKED. */
    bool check_only; /* Create only the dependencies. The outcome is FZ_CREATED, but `object` is NULL. */
} fz_request;

fossilize_result fz_creator_create(const fz_creator_desc *desc, fz_creator **out, fossilize_error *error);
/* Accepts NULL. Release every live object first. */
void fz_creator_destroy(fz_creator *creator);

/* Returns creation->outcome. A derivative is created without its base, and capture flags that the device
 * lacks are cleared. */
fz_outcome fz_create(fz_creator *creator, const fz_request *desc, fz_creation *creation);
/* Destroys the object, or leaves it to the cache if others can be built on it. Accepts NULL. */
void fz_creator_release(fz_creator *creator, fz_live_object *live);
/* Empties the cache, but for the dependencies of objects that have not been released. */
void fz_creator_trim(fz_creator *creator);
/* Whether a thread is creating this building block now. */
bool fz_creator_is_busy(fz_creator *creator, fz_ref ref);

/* The handle of a dependency at any depth, such as a pipeline's set layout. 0 if `ref` is not one. */
uint64_t fz_dependency_handle(const fz_live_object *live, fz_ref ref);

#endif
