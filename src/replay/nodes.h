/* A creator's objects: who uses each, and which to destroy when there are too many. */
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
    fz_live_object made;
    uint64_t only_handle;
    fz_node_state state;
    size_t users;
    bool is_listed;         /* Found by its reference. Any other dies with its last user. */
    bool is_foreign;        /* Lent or given away: not ours to destroy, and so never evicted. */
    uint8_t height;         /* Of the tallest pile of objects under it. */
    uint8_t sampler_limits; /* How many of them it counts against. */
    size_t code_size;
    const fz_traits *traits;
    struct fz_node **needs; /* Beside the object's references. It is a user of each. */
    size_t need_count;
    struct {
        fz_outcome outcome;
        fz_ref culprit;
        VkResult status;
        fossilize_result code;
        uint32_t structure_type;
        const char *message;
        bool was_trusted; /* As the job that met it. */
    } refusal;
    struct fz_node *older, *newer; /* Among the idle or the spare ones. */
    /* These keep their memory when the node is used again. */
    FZ_VECTOR(fz_conversion) conversions;
    fz_arena arena;
} fz_node;

/* Hold `lock` for every call but the first two. */
typedef struct fz_nodes {
    const fz_creator_desc *desc;
    fz_mutex lock;
    fz_condition settled;
    fz_map listed; /* From fz_ref_key to a node. */
    fz_node *oldest_idle, *newest_idle, *spare;
    size_t cached_count, cached_code_size;
    uint32_t live_samplers[FZ_SAMPLER_LIMITS];
} fz_nodes;

void fz_nodes_deinit(fz_nodes *nodes);
/* Destroys a node's Vulkan objects early. Only for its one user. */
void fz_node_destroy_handles(const fz_nodes *nodes, fz_node *node);

static inline fz_node *fz_nodes_find(const fz_nodes *nodes, fz_ref ref)
{
    return (fz_node *)(uintptr_t)fz_map_get(&nodes->listed, fz_ref_key(ref));
}

/* A node in creation, whose one user is the caller. NULL when memory runs out. */
fz_node *fz_nodes_add(fz_nodes *nodes, fz_ref ref, bool is_listed);
/* Ends its creation. With FZ_NODE_CREATING, others are to try for themselves. */
void fz_node_settle(fz_nodes *nodes, fz_node *node, fz_node_state state);
void fz_node_use(fz_nodes *nodes, fz_node *node);
void fz_node_release(fz_nodes *nodes, fz_node *node);
/* Makes room for a sampler, or says which limit is in the way. */
fossilize_result fz_node_count_sampler(fz_nodes *nodes, fz_node *node, bool has_custom_border,
                                       fossilize_error *error);
void fz_nodes_trim(fz_nodes *nodes);

#endif
