/* One Vulkan create call: record, mark, call the driver, trace, attach. The layer and the create wrappers
 * both use this, so it has the only copy of the rules on batches, derivatives, linked shaders and deferred
 * operations. The client calls the driver itself:
 *
 *     fz_create_call call = {.recorder = recorder, .type = FOSSILIZE_COMPUTE_PIPELINE, .count = count,
 *                            .infos = infos, .handles = pipelines, .on_error = {log_error, user}};
 *     fz_create_begin(&call);
 *     result = vkCreateComputePipelines(device, cache, count, infos, allocator, pipelines);
 *     fz_create_end(&call, result);
 *
 * Between the two, `call.entries` gives the ids. A client that waits there for a prewarm says so with
 * fz_create_waited. Before it destroys a handle it calls fossilize_forget_handle, since the driver may give
 * the value to another thread at once. Nothing here fails: errors go to `on_error`, and the call goes on. */
#ifndef FZ_CREATE_H
#define FZ_CREATE_H

#include "fossilize/record.h"

/* Is told of an object that cannot be recorded, and of a file that cannot be written. It may be called with
 * the recorder's deferred operations locked. */
typedef struct fz_error_handler {
    void (*report)(void *user, const fossilize_error *error);
    void *user;
} fz_error_handler;

enum {
    FZ_SMALL_BATCH = 4
};

/* Must stay in place from begin to end. */
typedef struct fz_create_call {
    fossilize_recorder *recorder;
    fossilize_type type;
    uint32_t count; /* 1, unless the type is that of pipelines or shader objects. */
    const void *infos;
    const void *handles; /* The array that the driver fills. */
    uint64_t operation;  /* The VkDeferredOperationKHR, or 0. */
    /* NULL, or one for each create-info. Linked shaders take that of the first of them. */
    const fossilize_label *labels;
    bool reads_stage_names; /* A VkDebugUtilsObjectNameInfoEXT in a stage's chain names its module. */
    bool skips_recording;   /* The call is only traced, as unrecorded. */
    fz_error_handler on_error;

    /* Set by fz_create_begin: one entry for each create-info, except that the linked shaders of a call share
     * the last. One that could not be recorded has the id 0. There are none if memory ran out. */
    fossilize_entry *entries;
    uint32_t entry_count;

    uint64_t start;
    fossilize_entry small_batch[FZ_SMALL_BATCH];
} fz_create_call;

/* Records the create-infos, and marks pipelines as unfinished. */
void fz_create_begin(fz_create_call *call);
/* Traces the time since fz_create_begin, or since the last call of this, as a wait for these of its entries.
 * The creation starts now. */
void fz_create_waited(fz_create_call *call, const fossilize_entry *entries, uint32_t count);
/* Traces the creation, clears the marks and attaches the handles. After VK_OPERATION_DEFERRED_KHR that is
 * left to the calls below. */
void fz_create_end(fz_create_call *call, VkResult result);
/* In place of fz_create_end, if the recorder must not be called any more. */
void fz_create_deinit(fz_create_call *call);

/* ---- Deferred operations. Each call accepts one that no create call has deferred. ---- */

/* Call these two after the driver's function, with its result. */
void fz_deferred_after_join(fossilize_recorder *recorder, uint64_t operation, VkResult result);
void fz_deferred_after_get_result(fossilize_recorder *recorder, uint64_t operation, VkResult result);
void fz_deferred_before_destroy(fossilize_recorder *recorder, uint64_t operation);
/* Fills the entries of a call that has only its recorder and its operation, for a crash during a join.
 * Release them with fz_create_deinit. */
void fz_deferred_get_entries(fz_create_call *call);

/* ---- Prewarms ---- */

/* The recorder's trace, or NULL. A prewarm writes its creations with fz_trace_write_create, and `is_prewarm`.
 * Accepts NULL. */
struct fz_trace *fz_recorder_trace(const fossilize_recorder *recorder);
/* Gives a new recorder a trace that the caller opened, and destroys after it. Unlike with `trace_path`, the
 * caller can then record on when the trace cannot be opened. */
void fz_recorder_use_trace(fossilize_recorder *recorder, struct fz_trace *trace);

#endif
