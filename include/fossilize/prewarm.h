/* Creating an archive's objects on your VkDevice, before they are needed.
 *
 * Pipelines come in order of first use, each after its dependencies; objects that no pipeline uses come last.
 * An object that the device does not support is skipped before the driver sees it. So is a pipeline whose
 * code is missing or different, and one message lists the modules concerned. All calls except destroy are
 * thread-safe. */
#ifndef FOSSILIZE_PREWARM_H
#define FOSSILIZE_PREWARM_H

#include "archive.h"
#include "device.h"
#include "record.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fossilize_prewarm fossilize_prewarm;

/* Valid during the callback. A YCbCr conversion has the index, hash, id and name of the object that holds it.
 */
typedef struct fossilize_object {
    fossilize_type type;
    uint32_t index;   /* In the archive. */
    uint64_t hash;    /* The one that it was recorded under. An archive may have several objects under one. */
    uint64_t id;      /* Compare it with fossilize_compute_id to find stale content. 0 if it is unreadable. */
    const char *name; /* Or NULL. */
    uint64_t handle;  /* Cast it to its Vulkan type. The first of `handles`. */
    const uint64_t *handles;
    uint32_t handle_count; /* Above 1 only for linked shader objects, which come in recorded order. */
    /* Later objects may be built on it, so it must outlive the prewarm. False for a pipeline that is not a
     * library, and for shader objects: those you may destroy at once. */
    bool is_building_block;
} fossilize_object;

#define FOSSILIZE_TYPE_BIT(type) (1u << (type))

/* Callbacks run on any thread that works for the prewarm, several at once, with no lock held. Of this
 * prewarm's calls they may make only those for progress, pause, resume and cancel. Any may be left out. */
typedef struct fossilize_prewarm_desc {
    fossilize_archive *archive; /* Must outlive the prewarm. */
    const fossilize_vulkan *vulkan;
    VkPipelineCache cache; /* Optional. With several threads it must not be "externally synchronized". */
    /* Optional. Each handle is attached to it just before `created` gets the handle, so that new create-infos
     * may use it. Call fossilize_forget_handle before you destroy one. It must outlive the prewarm. Unless
     * `archive` is its baseline, it also stores those objects. Its trace gets the prewarm's creations. */
    fossilize_recorder *recorder;
    /* Return a handle that you already have for this object, or 0. It stays yours, must outlive the prewarm,
     * and does not come back through `created`. It may be asked again after a 0, and is not asked about
     * conversions or linked shader objects. */
    uint64_t (*lookup)(void *user, const fossilize_object *object);
    /* Once for each object. The handle is now yours. Without this callback every type is released, which
     * warms only `cache` and the driver's own. */
    void (*created)(void *user, const fossilize_object *object);
    /* In place of `created`; the object has no handle. The reason's code is FOSSILIZE_ERROR_UNSUPPORTED if
     * the device lacks something, and the message names it. Without this callback the reason is logged. */
    void (*skipped)(void *user, const fossilize_object *object, const fossilize_error *reason);
    void *user;
    /* The FOSSILIZE_TYPE_BITs that you do not want back. They are created when needed and destroyed as the
     * work goes on, so that only about a thousand are alive. Vulkan lets you destroy modules, set layouts and
     * render passes before their pipelines, and pipeline layouts too with maintenance4. Samplers can only be
     * released together with set layouts. A conversion is released if the object that holds it is. */
    uint32_t release_types;
    fossilize_host host;
    /* Create only the pipelines that were bound in these scenes, and what they need. Only those pipelines
     * count towards the progress. A scene that the archive lacks is logged. Without any, all is created. */
    const char *const *scenes;
    uint32_t scene_count;
} fossilize_prewarm_desc;

/* Counts all pipelines and shader objects, and the other objects unless their type is released. */
typedef struct fossilize_progress {
    uint64_t total; /* Fixed from the start. */
    uint64_t done;  /* The sum of the next four. At `total`, every callback has returned. */
    uint64_t created, lent;
    uint64_t unsupported;
    uint64_t failed; /* Damaged, refused by the driver, or out of memory. */
} fossilize_progress;

/* Create, run and destroy in one blocking call. `progress` may be NULL. */
fossilize_result fossilize_prewarm_all(const fossilize_prewarm_desc *desc, uint32_t thread_count,
                                       fossilize_progress *progress, fossilize_error *error);

/* Compiles nothing yet. On failure *out is NULL. */
fossilize_result fossilize_prewarm_create(const fossilize_prewarm_desc *desc, fossilize_prewarm **out,
                                          fossilize_error *error);

/* Accepts NULL. No other call on this prewarm may be running. It waits for the tasks that its own threads
 * have begun. What `created` got stays yours. */
void fossilize_prewarm_destroy(fossilize_prewarm *prewarm);

/* ---- Doing the work. These may be mixed. ---- */

/* Works in the background on this many threads of its own, and returns at once; 0 means one for each core.
 * Call it again to change the number, for example to 1 when play begins: the others finish their tasks and
 * sleep. A failure to start a thread is logged too. A NULL prewarm has nothing to do, and succeeds. */
fossilize_result fossilize_prewarm_start(fossilize_prewarm *prewarm, uint32_t thread_count);

/* Works until all is done or cancelled, on this thread and `thread_count` - 1 new ones; 0 means one thread
 * for each core. Each new thread has a stack of at least 8 MiB. Returns what fossilize_prewarm_check does. */
fossilize_result fossilize_prewarm_run(fossilize_prewarm *prewarm, uint32_t thread_count,
                                       fossilize_error *error);

typedef enum fossilize_step {
    FOSSILIZE_STEP_DONE = 0, /* Nothing is left to start. Other threads may still be in their last step. */
    FOSSILIZE_STEP_MORE,     /* Call again. */
    FOSSILIZE_STEP_BLOCKED,  /* Call again later: it is paused, or the next tasks wait for another thread. */
    FOSSILIZE_STEP_MAX_ENUM = 0x7fffffff
} fossilize_step;

/* One task, for your own job system: a pipeline and those dependencies that do not exist yet. It never waits
 * for another thread. */
fossilize_step fossilize_prewarm_step(fossilize_prewarm *prewarm);

/* Creates the first object with this hash on this thread, or waits for the thread that is creating it. With
 * FOSSILIZE_OK, `created` has returned, `lookup` lent it, or its type is released. Otherwise
 * FOSSILIZE_ERROR_NOT_FOUND, or the code that `skipped` got. */
fossilize_result fossilize_prewarm_now(fossilize_prewarm *prewarm, fossilize_type type, uint64_t hash,
                                       fossilize_error *error);

/* The same for the first object with this id. */
fossilize_result fossilize_prewarm_now_by_id(fossilize_prewarm *prewarm, fossilize_type type, uint64_t id,
                                             fossilize_error *error);

/* ---- Controlling it. None of these waits for a driver call, and each accepts a NULL prewarm. ---- */

/* Moves the pipelines that were bound in this scene to the front, in their order. FOSSILIZE_ERROR_NOT_FOUND,
 * and no change, if the archive has no such scene. */
fossilize_result fossilize_prewarm_prioritize(fossilize_prewarm *prewarm, const char *scene);

/* Starts no task until it is resumed. Those that are running finish, and fossilize_prewarm_now still works.
 */
void fossilize_prewarm_pause(fossilize_prewarm *prewarm);
void fossilize_prewarm_resume(fossilize_prewarm *prewarm);

/* Starts no more tasks. This cannot be undone. Those that are running finish, and fossilize_prewarm_now still
 * works. */
void fossilize_prewarm_cancel(fossilize_prewarm *prewarm);

fossilize_progress fossilize_prewarm_progress(fossilize_prewarm *prewarm);

/* Counts only the pipelines that were bound in this scene: none if the archive has no such scene. */
fossilize_progress fossilize_prewarm_scene_progress(fossilize_prewarm *prewarm, const char *scene);

/* The first failure so far, else the archive's damage, else FOSSILIZE_ERROR_CANCELLED if cancelling left work
 * undone. A failure stops nothing else, and an unsupported object is not a failure. */
fossilize_result fossilize_prewarm_check(fossilize_prewarm *prewarm, fossilize_error *error);

#ifdef __cplusplus
}
#endif

#endif
