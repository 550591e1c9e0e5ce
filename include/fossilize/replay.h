/* Getting an archive's create-infos back through callbacks. The replayer itself never calls Vulkan. */
#ifndef FOSSILIZE_REPLAY_H
#define FOSSILIZE_REPLAY_H

#include "archive.h"
#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Owns the create-infos that it has handed out, and the arrays for their handles. */
typedef struct fossilize_replayer fossilize_replayer;

typedef struct fossilize_replay_object {
    fossilize_type type;
    uint32_t index;
    uint64_t hash;
    uint64_t id;
    const char *name; /* Or NULL. */
    /* Ready for vkCreate*: its sType says which. It holds the handles that you gave earlier objects. */
    const void *create_info;
    /* The length of the arrays `create_info` and `handles`. Above 1 only for linked shader objects. */
    uint32_t create_info_count;
    /* Store (uint64_t)handle here, now or before `wait` returns. Any dummy but 0 will do. Leave 0, and what
     * needs this object is skipped. */
    uint64_t *handles;
} fossilize_replay_object;

/* Callbacks run on the thread of fossilize_replayer_run. Any may be left out. */
typedef struct fossilize_replayer_desc {
    fossilize_archive *archive; /* Must outlive the replayer. */
    /* Comes before the objects of each type, even with none, in the order of fossilize_type. */
    void (*count)(void *user, fossilize_type type, uint32_t count);
    /* Create the object, or queue the work. Return false to stop. A YCbCr conversion comes without a count,
     * just before the object that needs it, and a library or base before its users. */
    bool (*object)(void *user, const fossilize_replay_object *object);
    /* Finish all queued work: handles are about to be read, or the run is about to end. */
    void (*wait)(void *user);
    /* In place of `object`, for one that is damaged, is newer than this release, or needs one without a
     * handle (FOSSILIZE_ERROR_NOT_FOUND). It has only its type, index and hash, during the call. Without this
     * callback the reason is logged. */
    void (*skipped)(void *user, const fossilize_replay_object *object, const fossilize_error *reason);
    void *user;
    /* Normally an object and all that it points to live as long as the replayer. With this they live until
     * the next `wait` returns, and it is called often enough to keep memory small. */
    bool streaming;
    fossilize_host host;
} fossilize_replayer_desc;

/* On failure *out is NULL. */
fossilize_result fossilize_replayer_create(const fossilize_replayer_desc *desc, fossilize_replayer **out,
                                           fossilize_error *error);

/* Call once. It replays all that it can, and then returns FOSSILIZE_ERROR_DAMAGED if anything was damaged.
 * When `object` stops it, it returns FOSSILIZE_ERROR_CANCELLED. */
fossilize_result fossilize_replayer_run(fossilize_replayer *replayer, fossilize_error *error);

/* Accepts NULL. The handles stay yours. */
void fossilize_replayer_destroy(fossilize_replayer *replayer);

#ifdef __cplusplus
}
#endif

#endif
