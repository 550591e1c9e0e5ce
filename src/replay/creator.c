/* Finds an object's dependencies in the cache or creates them, checks the object, and remembers refusals. */
#include "replay/creator.h"

#include "device/driver.h"
#include "replay/build.h"

enum {
    DEFAULT_CACHED_OBJECTS = 1024
};

/* These two end a request. The reason's message must be set. They return false, so that callers can return
 * them. */
static bool refuse_as(request_state *request, fz_ref culprit, fz_outcome outcome)
{
    request->creation->outcome = outcome;
    request->creation->culprit = culprit;
    return false;
}

static bool refuse(request_state *request, fz_ref culprit, fossilize_result code)
{
    request->creation->reason.code = code;
    if (code == FOSSILIZE_ERROR_DAMAGED || code == FOSSILIZE_ERROR_LIMIT)
        return refuse_as(request, culprit, FZ_DAMAGED);
    return refuse_as(request, culprit, code == FOSSILIZE_ERROR_UNSUPPORTED ? FZ_UNSUPPORTED : FZ_FAILED);
}

/* True for FOSSILIZE_OK. Otherwise refuses the object, and puts its file and hash into a message about
 * damage. Not for the loader's errors, which have those already. */
static bool accept_or_refuse(const build *build, fossilize_result code)
{
    if (code == FOSSILIZE_OK)
        return true;
    const fz_ref ref = {build->object.type, build->object.index};
    refuse(build->request, ref, code);
    const fz_index *index = &build->request->creator->desc.archive->index;
    if (build->request->creation->outcome == FZ_DAMAGED)
        fz_prefix_error(&build->request->creation->reason, "%s: %s " FZ_NAMED_FORMAT,
                        index->sources.items[fz_index_entry(index, ref)->source].name,
                        fossilize_type_name(ref.type), FZ_NAMED(build->object.hash, build->object.name));
    return false;
}

static const fz_traits *traits_of(void *user, fz_ref ref)
{
    const fz_node *dependency = fz_build_dependency(user, ref);
    return dependency ? dependency->traits : NULL;
}

/* Needs the lock. False if the object has to be created. Otherwise `*found` is its node, with the caller as a
 * user, or NULL if the request has been refused. */
static bool take_from_cache(request_state *request, fz_ref ref, fz_node **found)
{
    fz_nodes *nodes = &request->creator->nodes;
    fz_node *node = fz_nodes_find(nodes, ref);
    for (; node && node->state == FZ_NODE_CREATING && !request->desc->never_wait;
         node = fz_nodes_find(nodes, ref))
        fz_condition_wait(&nodes->changed, &nodes->lock);
    *found = NULL;
    if (!node || (node->state == FZ_NODE_REFUSED && request->skips_device_check &&
                  !node->refusal.skipped_device_check))
        return false;
    fz_creation *creation = request->creation;
    if (node->state == FZ_NODE_READY) {
        fz_node_use(nodes, node);
        *found = node;
    } else if (node->state == FZ_NODE_CREATING) {
        fz_set_error(&creation->reason, FOSSILIZE_ERROR_BUSY, "another thread is creating it");
        refuse_as(request, ref, FZ_BLOCKED);
    } else {
        fz_set_error(&creation->reason, node->refusal.code, "%s", node->refusal.message);
        creation->reason.structure_type = node->refusal.structure_type;
        creation->status = node->refusal.status;
        refuse_as(request, node->refusal.culprit, node->refusal.outcome);
    }
    return true;
}

static fz_node *get_or_create_node(request_state *request, fz_ref ref, const build *dependant);

static bool get_dependencies(build *build)
{
    const fz_object *object = &build->object;
    fz_node *node = build->node;
    if (!object->reference_count)
        return true;
    node->dependencies =
        fz_arena_allocate(&node->arena, object->reference_count * sizeof(*node->dependencies));
    if (!node->dependencies)
        return accept_or_refuse(build, FZ_OUT_OF_MEMORY(reason_of(build)));
    fz_mutex *lock = &build->request->creator->nodes.lock;
    fz_mutex_lock(lock);
    while (node->dependency_count < object->reference_count) {
        const fz_ref target = object->references[node->dependency_count].target;
        fz_node *dependency = NULL;
        if (!take_from_cache(build->request, target, &dependency)) {
            fz_mutex_unlock(lock);
            dependency = get_or_create_node(build->request, target, build);
            fz_mutex_lock(lock);
        }
        if (!dependency)
            break;
        node->dependencies[node->dependency_count++] = dependency;
        if (node->height <= dependency->height)
            node->height = dependency->height + 1;
    }
    fz_mutex_unlock(lock);
    return node->dependency_count == object->reference_count;
}

static bool check_nesting(const build *build)
{
    return (build->depth <= FZ_MAX_NESTING && build->node->height <= FZ_MAX_NESTING) ||
           accept_or_refuse(build, FZ_FAIL(reason_of(build), FOSSILIZE_ERROR_LIMIT,
                                           "libraries nest more than %d deep", FZ_MAX_NESTING));
}

static bool use_lent_handle(const build *build)
{
    const fz_creator_desc *desc = &build->request->creator->desc;
    fz_node *node = build->node;
    if (!desc->lend || fz_handle_count(&build->object) != 1)
        return false;
    node->only_handle = desc->lend(desc->user, &build->object);
    if (!node->only_handle)
        return false;
    node->live.handle_count = 1;
    node->live.is_lent = node->is_engine_owned = true;
    if (!fz_is_pipeline(build->object.type))
        node->traits = fz_find_traits(&build->object, &node->arena);
    return true;
}

static bool is_only_checked(const build *build)
{
    return build->depth == 0 && build->request->desc->check_only;
}

/* An invalid object goes to the driver only if the driver accepted exactly this pipeline before. An edit with
 * `pack` keeps the environment and the hash but changes the id, so those must be equal. */
static bool is_invalid_allowed(const build *build)
{
    const request_state *request = build->request;
    if (request->creator->desc.check_policy == FZ_CHECK_NEVER)
        return true;
    const fz_entry *root = fz_index_entry(&request->creator->desc.archive->index, request->desc->ref);
    return request->skips_device_check && root->flags & FZ_ENTRY_STORED_ID && root->hash == root->id;
}

static bool check_object(build *build)
{
    const fz_creator_desc *desc = &build->request->creator->desc;
    fz_node *node = build->node;
    const fz_check_context context = {traits_of, build, &node->arena};
    const fz_traits **traits = node->live.is_building_block ? &node->traits : NULL;
    fossilize_result result =
        fz_check_object(desc->device, &build->object, &context, traits, reason_of(build));
    if (result == FOSSILIZE_ERROR_UNSUPPORTED && build->request->skips_device_check)
        result = fz_check_object(NULL, &build->object, &context, traits, reason_of(build));
    if (result == FOSSILIZE_ERROR_DAMAGED && is_invalid_allowed(build))
        result = FOSSILIZE_OK;
    return accept_or_refuse(build, result);
}

static bool check_and_create(build *build)
{
    const fz_creator_desc *desc = &build->request->creator->desc;
    fz_object *object = &build->object;
    fz_node *node = build->node;
    fz_arena *arena = &build->request->loader->arena;
    if (!use_lent_handle(build)) {
        if (!fz_adapt_object(desc->device, object, arena))
            return accept_or_refuse(build, FZ_OUT_OF_MEMORY(reason_of(build)));
        if (desc->filter &&
            !accept_or_refuse(build, desc->filter(desc->user, object, arena, reason_of(build))))
            return false;
        if (!check_nesting(build) || !get_dependencies(build) || !check_nesting(build) ||
            !check_object(build))
            return false;
        if (is_only_checked(build))
            return true;
        if (!accept_or_refuse(build, fz_build_handles(build)))
            return false;
    }
    if (desc->finished &&
        !accept_or_refuse(build, desc->finished(desc->user, object, &node->live, node->conversions.items,
                                                node->conversions.count, reason_of(build))))
        return false;
    node->is_engine_owned |= (desc->given_types & FOSSILIZE_TYPE_BIT(object->type)) != 0;
    return true;
}

/* Calls the `refused` hook, and caches the refusal unless another try could succeed. Returns the node's new
 * state, which stays FZ_NODE_CREATING if the refusal is not cached. */
static fz_node_state report_refusal(const build *build)
{
    const fz_creator_desc *desc = &build->request->creator->desc;
    fz_creation *creation = build->request->creation;
    fz_node *node = build->node;
    if (creation->status == VK_PIPELINE_COMPILE_REQUIRED)
        creation->outcome = FZ_COMPILE_REQUIRED;
    if (creation->outcome != FZ_BLOCKED && desc->refused)
        desc->refused(desc->user, &build->object, creation);
    if (!node)
        return FZ_NODE_CREATING;
    fz_node_destroy_handles(&build->request->creator->nodes, node);
    node->is_engine_owned = false;
    node->live.handle_count = 0;
    node->code_size = 0;
    if (!node->is_cached || creation->outcome == FZ_BLOCKED || creation->outcome == FZ_COMPILE_REQUIRED ||
        creation->reason.code == FOSSILIZE_ERROR_OUT_OF_MEMORY ||
        creation->reason.code == FOSSILIZE_ERROR_CANCELLED)
        return FZ_NODE_CREATING;
    node->refusal.skipped_device_check = build->request->skips_device_check;
    node->refusal.outcome = creation->outcome;
    node->refusal.culprit = creation->culprit;
    node->refusal.status = creation->status;
    node->refusal.code = creation->reason.code;
    node->refusal.structure_type = creation->reason.structure_type;
    node->refusal.message = fz_arena_string(&node->arena, creation->reason.message);
    return node->refusal.message ? FZ_NODE_REFUSED : FZ_NODE_CREATING;
}

static fz_node *end_build(const build *build, bool is_created)
{
    fz_nodes *nodes = &build->request->creator->nodes;
    const fz_node_state state = is_created ? FZ_NODE_READY : report_refusal(build);
    fz_node *node = build->node;
    if (!node || (is_created && !node->is_cached && !node->is_engine_owned))
        return node;
    fz_mutex_lock(&nodes->lock);
    fz_node_end_creation(nodes, node, state);
    if (!is_created)
        fz_node_release(nodes, node);
    fz_mutex_unlock(&nodes->lock);
    return is_created ? node : NULL;
}

/* The node, with the caller as a user, or NULL if the request has been refused. `dependant` is NULL for the
 * requested object. */
static fz_node *get_or_create_node(request_state *request, fz_ref ref, const build *dependant)
{
    fz_nodes *nodes = &request->creator->nodes;
    build build = {.request = request, .depth = dependant ? dependant->depth + 1 : 0};
    const fossilize_result loaded =
        fz_load_object(request->loader, ref, &build.object, &request->creation->reason);
    if (loaded != FOSSILIZE_OK && !fz_is_missing_code(&request->creation->reason))
        build.object = (fz_object){.type = ref.type,
                                   .index = ref.index,
                                   .hash = fz_index_hash(&request->creator->desc.archive->index, ref)};
    const bool is_building_block = loaded != FOSSILIZE_OK || fz_can_be_dependency(&build.object);
    if (dependant && !is_building_block) {
        accept_or_refuse(dependant, FZ_FAIL(reason_of(dependant), FOSSILIZE_ERROR_DAMAGED,
                                            "it links a pipeline that is not a library"));
        return NULL;
    }

    fz_mutex_lock(&nodes->lock);
    const bool was_in_cache = is_building_block && (dependant || request->desc->reuse) &&
                              take_from_cache(request, ref, &build.node);
    if (!was_in_cache)
        build.node = fz_nodes_add(
            nodes, ref, is_building_block && !is_only_checked(&build) && !fz_nodes_find(nodes, ref));
    fz_mutex_unlock(&nodes->lock);
    if (was_in_cache)
        return build.node;
    if (!build.node)
        return end_build(&build, accept_or_refuse(&build, FZ_OUT_OF_MEMORY(&request->creation->reason)));
    build.node->live.is_building_block = is_building_block;
    return end_build(&build,
                     loaded == FOSSILIZE_OK ? check_and_create(&build) : refuse(request, ref, loaded));
}

static spare_loader *take_loader(fz_creator *creator)
{
    fz_mutex_lock(&creator->nodes.lock);
    spare_loader *spare = creator->loaders;
    if (spare)
        creator->loaders = spare->next;
    fz_mutex_unlock(&creator->nodes.lock);
    if (!spare && (spare = fz_allocate(creator->desc.host, 1, sizeof(*spare))))
        fz_loader_init(&spare->loader, creator->desc.archive, creator->desc.host);
    return spare;
}

fz_outcome fz_create(fz_creator *creator, const fz_request *desc, fz_creation *creation)
{
    creation->outcome = FZ_CREATED;
    creation->object = NULL;
    creation->culprit = desc->ref;
    creation->status = VK_SUCCESS;
    creation->reason.code = FOSSILIZE_OK;
    creation->reason.message[0] = '\0';
    const fz_check_policy policy = creator->desc.check_policy;
    spare_loader *spare = take_loader(creator);
    request_state request = {
        creator, desc, creation, spare ? &spare->loader : NULL,
        policy == FZ_CHECK_NEVER ||
            (policy == FZ_CHECK_UNLESS_ACCEPTED && FZ_REF_ELEMENT(bool, &creator->accepted, desc->ref))};
    if (!spare) {
        const build build = {.request = &request,
                             .object = {.type = desc->ref.type, .index = desc->ref.index}};
        end_build(&build, accept_or_refuse(&build, FZ_OUT_OF_MEMORY(&creation->reason)));
        return creation->outcome;
    }
    fz_node *node = get_or_create_node(&request, desc->ref, NULL);
    fz_arena_reset(&spare->loader.arena);

    fz_mutex_lock(&creator->nodes.lock);
    spare->next = creator->loaders;
    creator->loaders = spare;
    if (node && desc->check_only)
        fz_node_release(&creator->nodes, node);
    else if (node)
        creation->object = &node->live;
    fz_mutex_unlock(&creator->nodes.lock);
    return creation->outcome;
}

void fz_creator_release(fz_creator *creator, fz_live_object *live)
{
    fz_node *node = (fz_node *)live;
    if (!node)
        return;
    fz_mutex_lock(&creator->nodes.lock);
    fz_node_release(&creator->nodes, node);
    fz_mutex_unlock(&creator->nodes.lock);
}

void fz_creator_trim(fz_creator *creator)
{
    fz_mutex_lock(&creator->nodes.lock);
    fz_nodes_trim(&creator->nodes);
    fz_mutex_unlock(&creator->nodes.lock);
}

bool fz_creator_is_busy(fz_creator *creator, fz_ref ref)
{
    fz_mutex_lock(&creator->nodes.lock);
    const fz_node *node = fz_nodes_find(&creator->nodes, ref);
    const bool is_busy = node && node->state == FZ_NODE_CREATING;
    fz_mutex_unlock(&creator->nodes.lock);
    return is_busy;
}

uint64_t fz_dependency_handle(const fz_live_object *live, fz_ref ref)
{
    const fz_node *node = (const fz_node *)live;
    uint64_t handle = fz_ref_key(live->ref) == fz_ref_key(ref) ? live->handles[0] : 0;
    for (size_t i = 0; !handle && i < node->dependency_count; i++)
        handle = fz_dependency_handle(&node->dependencies[i]->live, ref);
    return handle;
}

fossilize_result fz_creator_create(const fz_creator_desc *desc, fz_creator **out, fossilize_error *error)
{
    fz_creator *creator = *out = fz_allocate(desc->host, 1, sizeof(*creator));
    if (!creator)
        return FZ_OUT_OF_MEMORY(error);
    creator->desc = *desc;
    if (!desc->cached_objects)
        creator->desc.cached_objects = DEFAULT_CACHED_OBJECTS;
    creator->nodes.desc = &creator->desc;
    creator->nodes.by_ref.host = desc->host;
    if (desc->check_policy != FZ_CHECK_UNLESS_ACCEPTED ||
        fz_find_accepted(&creator->accepted, &desc->archive->index, desc->device, desc->host))
        return FOSSILIZE_OK;
    fz_creator_destroy(creator);
    *out = NULL;
    return FZ_OUT_OF_MEMORY(error);
}

void fz_creator_destroy(fz_creator *creator)
{
    if (!creator)
        return;
    const fossilize_host *host = creator->desc.host;
    fz_nodes_deinit(&creator->nodes);
    fz_ref_table_deinit(&creator->accepted);
    while (creator->loaders) {
        spare_loader *spare = creator->loaders;
        creator->loaders = spare->next;
        fz_loader_deinit(&spare->loader);
        fz_release(host, spare);
    }
    fz_release(host, creator);
}
