/* A creator's cache: a reference-counted node for each live object. Those with no user are evicted oldest
 * first. */
#ifndef FZ_NODES_H
#define FZ_NODES_H

#include "device/check.h"
#include "replay/creator.h"

typedef enum fz_node_state {
    FZ_NODE_CREATING, /* Only the creating thread may touch the rest. */
    FZ_NODE_READY,
    FZ_NODE_REFUSED,
} fz_node_state;

/* The first limit counts every sampler, the second those with a custom border colour. */
enum {
    FZ_SAMPLER_LIMITS = 2
};

typedef struct fz_node {
    fz_live_object live;
    uint64_t only_handle;
    fz_node_state state;
    size_t users;
    bool is_cached;         /* In `by_ref`. Any other node is destroyed when its last user releases it. */
    bool is_engine_owned;   /* Lent by the engine or given to it, so never destroyed or evicted. */
    uint8_t height;         /* The length of its longest chain of dependencies. */
    uint8_t sampler_limits; /* How many of the FZ_SAMPLER_LIMITS it counts against. */
    size_t code_size;
    const fz_traits *traits;
    struct fz_node **dependencies; /* One for each of the object's references. This node is a user of each. */
    size_t dependency_count;
    struct {
        fz_outcome outcome;
        fz_ref culprit;
        VkResult status;
        fossilize_result code;
        uint32_t structure_type;
        const char *message;
        bool skipped_device_check; /* If not, a request that skips the check tries again. */
    } refusal;
    struct fz_node *older, *newer; /* Links in the list of idle nodes, or of spare ones. */
    /* These keep their memory when the node is used again. */
    FZ_VECTOR(fz_conversion) conversions;
    fz_arena arena;
} fz_node;

/* Hold `lock` for every call but the first two. A call that evicts releases it around the driver's destroy
 * calls, which can be slow. */
typedef struct fz_nodes {
    const fz_creator_desc *desc;
    fz_mutex lock;
    fz_condition changed; /* A node's creation or destruction has ended. */
    fz_map by_ref;        /* From fz_ref_key to a node. */
    fz_node *oldest_idle, *newest_idle, *spare;
    size_t cached_count, cached_code_size;
    size_t destroying_count;
    uint32_t live_samplers[FZ_SAMPLER_LIMITS];
} fz_nodes;

void fz_nodes_deinit(fz_nodes *nodes);
/* Destroys a node's Vulkan objects ahead of its release. The caller must be its only user. */
void fz_node_destroy_handles(const fz_nodes *nodes, fz_node *node);

static inline fz_node *fz_nodes_find(const fz_nodes *nodes, fz_ref ref)
{
    return (fz_node *)(uintptr_t)fz_map_get(&nodes->by_ref, fz_ref_key(ref));
}

/* A node in creation, whose one user is the caller. NULL when memory runs out. */
fz_node *fz_nodes_add(fz_nodes *nodes, fz_ref ref, bool is_cached);
/* Sets the state and wakes the threads that wait for it. FZ_NODE_CREATING takes the node out of the cache, so
 * that the next request tries again. */
void fz_node_end_creation(fz_nodes *nodes, fz_node *node, fz_node_state state);
void fz_node_use(fz_nodes *nodes, fz_node *node);
void fz_node_release(fz_nodes *nodes, fz_node *node);
/* Evicts idle nodes until the device's limits allow another sampler. The error names the limit. */
fossilize_result fz_node_count_sampler(fz_nodes *nodes, fz_node *node, bool has_custom_border,
                                       fossilize_error *error);
void fz_nodes_trim(fz_nodes *nodes);

#endif
