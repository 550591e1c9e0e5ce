/* Writes a trace: when pipelines were created and bound, and when frames and scenes began.
 * docs/hitches.md defines the file. All calls are thread-safe but for destroy and deinit. Only opening
 * can fail: a later error is logged once, and stops the trace. Times are those of fz_nanoseconds. */
#ifndef FZ_TRACE_H
#define FZ_TRACE_H

#include <stdatomic.h>

#include "base/map.h"
#include "object/object.h"

typedef struct fz_trace fz_trace;

/* ---- The file ---- */

/* Replaces an earlier trace, and no other file. If `path` is in use it takes a sibling, with a warning. In a
 * folder it takes a new name. Errors include the path. */
fossilize_result fz_trace_create(const char *path, const fossilize_host *host, fz_trace **out,
                                 fossilize_error *error);
/* The same, but an earlier trace that has more than metadata stays, as if it were in use. */
fossilize_result fz_trace_create_beside_earlier(const char *path, const fossilize_host *host, fz_trace **out,
                                                fossilize_error *error);
/* Calls fz_trace_write_end first. Accepts NULL. */
void fz_trace_destroy(fz_trace *trace);
/* Absolute. */
const char *fz_trace_path(const fz_trace *trace);
/* Writes what is buffered and closes the array. A later event opens it again. False if the trace has stopped.
 */
bool fz_trace_write_end(fz_trace *trace);
/* The same, unless the trace stays locked. Async-signal-safe. */
void fz_trace_write_end_after_crash(fz_trace *trace);
/* For the child of a fork: closes the file without changing it. Async-signal-safe. Make no later call. */
void fz_trace_abandon(fz_trace *trace);

/* ---- Pipelines. Here that word includes shader objects. ---- */

/* Gives later events the name, the flags and the libraries of a canonical pipeline that has its id. Without
 * this they have its type and hash. The create-info is changed during the call. */
void fz_trace_describe_pipeline(fz_trace *trace, const fz_object *pipeline, fz_id_of *id_of, void *user);
/* The first name stays. */
void fz_trace_name_pipeline(fz_trace *trace, fossilize_entry pipeline, const char *name);

#define FZ_UNKNOWN_VK_RESULT VK_RESULT_MAX_ENUM

typedef struct fz_traced_call {
    uint64_t start, end;
    uint32_t thread;                /* 0 is the calling thread. */
    const fossilize_entry *entries; /* Only the type, the id and the hash are read. The id 0 is unrecorded. */
    uint32_t count;
    const bool *has_failed; /* For each entry, or NULL. */
    VkResult result;
    bool is_prewarm;
    bool needs_own_track; /* It may overlap other calls of its thread, as a deferred one can. */
} fz_traced_call;

/* A driver call that created pipelines. It is in the file when this returns. */
void fz_trace_write_create(fz_trace *trace, const fz_traced_call *call);
/* A wait for a prewarm that was compiling them. Only the times, the thread and the entries are read. */
void fz_trace_write_wait(fz_trace *trace, const fz_traced_call *call);

/* ---- Devices, frames and scenes ---- */

/* `driver` may be NULL. */
void fz_trace_write_device(fz_trace *trace, const char *device, const char *driver, uint32_t driver_version);
/* Ends a frame and begins the next. */
void fz_trace_write_frame(fz_trace *trace);
void fz_trace_write_scene(fz_trace *trace, const char *name);

/* ---- Binds ---- */

/* The live handles of one Vulkan type on one device. A zeroed one is empty. */
typedef struct fz_trace_handles {
    fz_map pipelines;                      /* From a handle to its index in the trace's, plus one. */
    _Atomic(struct fz_handle_set *) bound; /* Those that were bound in `scene`. */
    atomic_uint scene;
} fz_trace_handles;

void fz_trace_add_handle(fz_trace *trace, fz_trace_handles *handles, uint64_t handle,
                         fossilize_entry pipeline);
void fz_trace_remove_handle(fz_trace *trace, fz_trace_handles *handles, uint64_t handle);
void fz_trace_handles_deinit(fz_trace *trace, fz_trace_handles *handles);

/* Call this for every bind. It counts the thread among the frame's, takes no lock and makes no system call.
 * If it gives true, call fz_trace_write_bind. */
bool fz_trace_is_first_bind(fz_trace *trace, const fz_trace_handles *handles, uint64_t handle);
void fz_trace_write_bind(fz_trace *trace, fz_trace_handles *handles, uint64_t handle);

#endif
