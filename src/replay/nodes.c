#include "replay/nodes.h"

#include "device/caps_tables.h"
#include "device/driver.h"

enum {
    MAX_CACHED_CODE_SIZE = 64 << 20
};

static bool has_handles_to_destroy(const fz_node *node)
{
    return !node->is_engine_owned && (node->live.handle_count || node->conversions.count);
}

void fz_node_destroy_handles(const fz_nodes *nodes, fz_node *node)
{
    const fz_creator_desc *desc = nodes->desc;
    fz_live_object *live = &node->live;
    if (!has_handles_to_destroy(node))
        return;
    if (desc->driver_call)
        desc->driver_call(desc->user, FZ_CALL_DESTROY, live->ref);
    for (uint32_t i = 0; i < live->handle_count; i++)
        fz_driver_destroy(desc->device, live->ref.type, live->handles[i]);
    for (size_t i = 0; i < node->conversions.count; i++)
        fz_driver_destroy(desc->device, FOSSILIZE_YCBCR_CONVERSION, node->conversions.items[i].handle);
    if (desc->driver_call)
        desc->driver_call(desc->user, FZ_CALL_RETURNED, live->ref);
    live->handle_count = 0;
    node->conversions.count = 0;
}

static void remove_from_idle(fz_nodes *nodes, fz_node *node)
{
    *(node->older ? &node->older->newer : &nodes->oldest_idle) = node->newer;
    *(node->newer ? &node->newer->older : &nodes->newest_idle) = node->older;
}

static void add_to_idle(fz_nodes *nodes, fz_node *node)
{
    node->older = nodes->newest_idle;
    node->newer = NULL;
    *(node->older ? &node->older->newer : &nodes->oldest_idle) = node;
    nodes->newest_idle = node;
}

/* A dependency is always in the cache. */
static void release_dependencies(fz_nodes *nodes, fz_node *node)
{
    for (size_t i = 0; i < node->dependency_count; i++) {
        fz_node *dependency = node->dependencies[i];
        if (--dependency->users == 0 && !dependency->is_engine_owned)
            add_to_idle(nodes, dependency);
    }
    node->dependency_count = 0;
}

static void uncount_sampler(fz_nodes *nodes, fz_node *node)
{
    while (node->sampler_limits)
        nodes->live_samplers[--node->sampler_limits]--;
}

/* No other thread can reach the node any more. Its dependencies are released only after the driver's call, so
 * that they outlive it. */
static void discard(fz_nodes *nodes, fz_node *node)
{
    if (has_handles_to_destroy(node)) {
        nodes->destroying_count++;
        fz_mutex_unlock(&nodes->lock);
        fz_node_destroy_handles(nodes, node);
        fz_mutex_lock(&nodes->lock);
        nodes->destroying_count--;
        fz_condition_wake_all(&nodes->changed);
    }
    release_dependencies(nodes, node);
    if (!node->is_engine_owned)
        uncount_sampler(nodes, node);
    node->older = nodes->spare;
    nodes->spare = node;
}

static void evict_oldest(fz_nodes *nodes)
{
    fz_node *node = nodes->oldest_idle;
    remove_from_idle(nodes, node);
    fz_map_remove(&nodes->by_ref, fz_ref_key(node->live.ref));
    nodes->cached_count--;
    nodes->cached_code_size -= node->code_size;
    discard(nodes, node);
}

fz_node *fz_nodes_add(fz_nodes *nodes, fz_ref ref, bool is_cached)
{
    const fossilize_host *host = nodes->desc->host;
    if (!nodes->spare) {
        nodes->spare = fz_allocate(host, 1, sizeof(fz_node));
        if (!nodes->spare)
            return NULL;
        nodes->spare->arena.host = host;
    }
    fz_node *node = nodes->spare;
    if (is_cached && !fz_map_put(&nodes->by_ref, fz_ref_key(ref), (uintptr_t)node))
        return NULL;
    nodes->spare = node->older;
    memset(node, 0, offsetof(fz_node, conversions));
    node->conversions.count = 0;
    fz_arena_reset(&node->arena);
    node->live = (fz_live_object){.ref = ref, .handles = &node->only_handle};
    node->users = 1;
    node->is_cached = is_cached;
    return node;
}

void fz_node_end_creation(fz_nodes *nodes, fz_node *node, fz_node_state state)
{
    node->state = state;
    if (state != FZ_NODE_READY)
        uncount_sampler(nodes, node);
    if (state != FZ_NODE_READY || node->is_engine_owned)
        release_dependencies(nodes, node);
    if (!node->is_cached)
        return;
    fz_condition_wake_all(&nodes->changed);
    if (state == FZ_NODE_CREATING) {
        fz_map_remove(&nodes->by_ref, fz_ref_key(node->live.ref));
        node->is_cached = false;
    } else if (!node->is_engine_owned) {
        nodes->cached_count++;
        nodes->cached_code_size += node->code_size;
    }
}

void fz_node_use(fz_nodes *nodes, fz_node *node)
{
    if (node->users++ == 0 && !node->is_engine_owned)
        remove_from_idle(nodes, node);
}

void fz_node_release(fz_nodes *nodes, fz_node *node)
{
    if (--node->users == 0 && !node->is_cached)
        discard(nodes, node);
    else if (node->users == 0 && !node->is_engine_owned)
        add_to_idle(nodes, node);
    while (nodes->oldest_idle && (nodes->cached_count > nodes->desc->cached_objects ||
                                  nodes->cached_code_size > MAX_CACHED_CODE_SIZE))
        evict_oldest(nodes);
}

fossilize_result fz_node_count_sampler(fz_nodes *nodes, fz_node *node, bool has_custom_border,
                                       fossilize_error *error)
{
    static const char *const names[] = {"maxSamplerAllocationCount", "maxCustomBorderColorSamplers"};
    const fz_device_caps *device = nodes->desc->device;
    const uint32_t limits[] = {device->properties.limits.maxSamplerAllocationCount,
                               device->tables->is_property_known[FZ_PROPERTY_maxCustomBorderColorSamplers]
                                   ? device->tables->properties[FZ_PROPERTY_maxCustomBorderColorSamplers]
                                   : UINT32_MAX};
    for (size_t i = 0; i < (has_custom_border ? 2 : 1); i++) {
        while (nodes->live_samplers[i] >= limits[i] && (nodes->oldest_idle || nodes->destroying_count)) {
            if (nodes->oldest_idle)
                evict_oldest(nodes);
            else
                fz_condition_wait(&nodes->changed, &nodes->lock);
        }
        if (nodes->live_samplers[i] >= limits[i])
            return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "the limit %s is only %" PRIu32, names[i],
                           limits[i]);
        nodes->live_samplers[i]++;
        node->sampler_limits++;
    }
    return FOSSILIZE_OK;
}

void fz_nodes_trim(fz_nodes *nodes)
{
    while (nodes->oldest_idle)
        evict_oldest(nodes);
}

void fz_nodes_deinit(fz_nodes *nodes)
{
    fz_mutex_lock(&nodes->lock);
    fz_nodes_trim(nodes);
    for (size_t i = 0; i < nodes->by_ref.capacity; i++) {
        fz_node *engine_owned = (fz_node *)(uintptr_t)nodes->by_ref.slots[i].value;
        if (engine_owned)
            discard(nodes, engine_owned);
    }
    fz_mutex_unlock(&nodes->lock);
    fz_map_deinit(&nodes->by_ref);
    while (nodes->spare) {
        fz_node *node = nodes->spare;
        nodes->spare = node->older;
        fz_arena_deinit(&node->arena);
        fz_release(nodes->desc->host, node->conversions.items);
        fz_release(nodes->desc->host, node);
    }
}
