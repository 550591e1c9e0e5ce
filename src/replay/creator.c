/* Finding what an object needs, in the cache or by making it, and remembering how each one went. */
#include "replay/creator.h"

#include "device/driver.h"
#include "replay/build.h"

enum {
    DEFAULT_CACHED_OBJECTS = 1024
};

/* Both are always false, for a caller to return. The reason must be set. */
static bool refuse_as(job *job, fz_ref culprit, fz_outcome outcome)
{
    job->result->outcome = outcome;
    job->result->culprit = culprit;
    return false;
}

static bool refuse(job *job, fz_ref culprit, fossilize_result code)
{
    job->result->reason.code = code;
    if (code == FOSSILIZE_ERROR_DAMAGED || code == FOSSILIZE_ERROR_LIMIT)
        return refuse_as(job, culprit, FZ_DAMAGED);
    return refuse_as(job, culprit, code == FOSSILIZE_ERROR_UNSUPPORTED ? FZ_UNSUPPORTED : FZ_FAILED);
}

/* For all but the loader's results, which name the place of any damage themselves. */
static bool passes(const build *build, fossilize_result code)
{
    if (code == FOSSILIZE_OK)
        return true;
    const fz_ref ref = {build->object.type, build->object.index};
    refuse(build->job, ref, code);
    const fz_index *index = &build->job->creator->desc.archive->index;
    if (build->job->result->outcome == FZ_DAMAGED)
        fz_prefix_error(&build->job->result->reason, "%s: %s " FZ_HASH_FORMAT,
                        index->sources.items[fz_index_entry(index, ref)->source].name,
                        fossilize_type_name(ref.type), build->object.hash);
    return false;
}

static const fz_traits *traits_of(void *user, fz_ref ref)
{
    const fz_node *need = fz_build_need(user, ref);
    return need ? need->traits : NULL;
}

/* With the lock held. Says whether the cache had an answer: then `*found` is in use, or NULL if refused. */
static bool take_from_cache(job *job, fz_ref ref, fz_node **found)
{
    fz_nodes *nodes = &job->creator->nodes;
    fz_node *node = fz_nodes_find(nodes, ref);
    for (; node && node->state == FZ_NODE_CREATING && !job->request->never_wait;
         node = fz_nodes_find(nodes, ref))
        fz_condition_wait(&nodes->settled, &nodes->lock);
    *found = NULL;
    if (!node || (node->state == FZ_NODE_REFUSED && job->is_trusted && !node->refusal.was_trusted))
        return false;
    fz_creation *result = job->result;
    if (node->state == FZ_NODE_READY) {
        fz_node_use(nodes, node);
        *found = node;
    } else if (node->state == FZ_NODE_CREATING) {
        fz_set_error(&result->reason, FOSSILIZE_ERROR_BUSY, "another thread is creating it");
        refuse_as(job, ref, FZ_BLOCKED);
    } else {
        fz_set_error(&result->reason, node->refusal.code, "%s", node->refusal.message);
        result->reason.structure_type = node->refusal.structure_type;
        result->status = node->refusal.status;
        refuse_as(job, node->refusal.culprit, node->refusal.outcome);
    }
    return true;
}

static fz_node *make(job *job, fz_ref ref, const build *user);

static bool gather_needs(build *build)
{
    const fz_object *object = &build->object;
    fz_node *node = build->node;
    if (!object->reference_count)
        return true;
    node->needs = fz_arena_allocate(&node->arena, object->reference_count * sizeof(*node->needs));
    if (!node->needs)
        return passes(build, FZ_OUT_OF_MEMORY(reason_of(build)));
    fz_mutex *lock = &build->job->creator->nodes.lock;
    fz_mutex_lock(lock);
    while (node->need_count < object->reference_count) {
        const fz_ref target = object->references[node->need_count].target;
        fz_node *need = NULL;
        if (!take_from_cache(build->job, target, &need)) {
            fz_mutex_unlock(lock);
            need = make(build->job, target, build);
            fz_mutex_lock(lock);
        }
        if (!need)
            break;
        node->needs[node->need_count++] = need;
        if (node->height <= need->height)
            node->height = need->height + 1;
    }
    fz_mutex_unlock(lock);
    return node->need_count == object->reference_count;
}

static bool is_within_nesting(const build *build)
{
    return (build->depth <= FZ_MAX_NESTING && build->node->height <= FZ_MAX_NESTING) ||
           passes(build, FZ_FAIL(reason_of(build), FOSSILIZE_ERROR_LIMIT, "libraries nest more than %d deep",
                                 FZ_MAX_NESTING));
}

static bool borrow(const build *build)
{
    const fz_creator_desc *desc = &build->job->creator->desc;
    fz_node *node = build->node;
    if (!desc->lend || fz_handle_count(&build->object) != 1)
        return false;
    node->only_handle = desc->lend(desc->user, &build->object);
    if (!node->only_handle)
        return false;
    node->made.handle_count = 1;
    node->made.is_lent = node->is_foreign = true;
    if (!fz_is_pipeline(build->object.type))
        node->traits = fz_find_traits(&build->object, &node->arena);
    return true;
}

static bool is_only_checked(const build *build)
{
    return build->depth == 0 && build->job->request->check_only;
}

/* An edit with `pack` keeps the environment and the hash, but changes the id. */
static bool may_be_invalid(const build *build)
{
    const job *job = build->job;
    if (job->creator->desc.check_policy == FZ_CHECK_NEVER)
        return true;
    const fz_entry *root = fz_index_entry(&job->creator->desc.archive->index, job->request->ref);
    return job->is_trusted && root->flags & FZ_ENTRY_STORED_ID && root->hash == root->id;
}

static bool check(build *build)
{
    const fz_creator_desc *desc = &build->job->creator->desc;
    fz_node *node = build->node;
    const fz_check_context context = {traits_of, build, &node->arena};
    const fz_traits **traits = node->made.is_building_block ? &node->traits : NULL;
    fossilize_result result =
        fz_check_object(desc->device, &build->object, &context, traits, reason_of(build));
    if (result == FOSSILIZE_ERROR_UNSUPPORTED && build->job->is_trusted)
        result = fz_check_object(NULL, &build->object, &context, traits, reason_of(build));
    if (result == FOSSILIZE_ERROR_DAMAGED && may_be_invalid(build))
        result = FOSSILIZE_OK;
    return passes(build, result);
}

static bool bring_to_life(build *build)
{
    const fz_creator_desc *desc = &build->job->creator->desc;
    fz_object *object = &build->object;
    fz_node *node = build->node;
    fz_arena *arena = &build->job->loader->arena;
    if (!borrow(build)) {
        if (!fz_adapt_object(desc->device, object, arena))
            return passes(build, FZ_OUT_OF_MEMORY(reason_of(build)));
        if (desc->filter && !passes(build, desc->filter(desc->user, object, arena, reason_of(build))))
            return false;
        if (!is_within_nesting(build) || !gather_needs(build) || !is_within_nesting(build) || !check(build))
            return false;
        if (is_only_checked(build))
            return true;
        if (!passes(build, fz_build_handles(build)))
            return false;
    }
    if (desc->finished &&
        !passes(build, desc->finished(desc->user, object, &node->made, node->conversions.items,
                                      node->conversions.count, reason_of(build))))
        return false;
    node->is_foreign |= (desc->given_types & FOSSILIZE_TYPE_BIT(object->type)) != 0;
    return true;
}

/* Tells the caller, and keeps the answer for the next user if it would be the same. */
static fz_node_state note_refusal(const build *build)
{
    const fz_creator_desc *desc = &build->job->creator->desc;
    fz_creation *result = build->job->result;
    fz_node *node = build->node;
    if (result->status == VK_PIPELINE_COMPILE_REQUIRED)
        result->outcome = FZ_COMPILE_REQUIRED;
    if (result->outcome != FZ_BLOCKED && desc->refused)
        desc->refused(desc->user, &build->object, result);
    if (!node)
        return FZ_NODE_CREATING;
    fz_node_destroy_handles(&build->job->creator->nodes, node);
    node->is_foreign = false;
    node->made.handle_count = 0;
    node->code_size = 0;
    if (!node->is_listed || result->outcome == FZ_BLOCKED || result->outcome == FZ_COMPILE_REQUIRED ||
        result->reason.code == FOSSILIZE_ERROR_OUT_OF_MEMORY ||
        result->reason.code == FOSSILIZE_ERROR_CANCELLED)
        return FZ_NODE_CREATING;
    node->refusal.was_trusted = build->job->is_trusted;
    node->refusal.outcome = result->outcome;
    node->refusal.culprit = result->culprit;
    node->refusal.status = result->status;
    node->refusal.code = result->reason.code;
    node->refusal.structure_type = result->reason.structure_type;
    node->refusal.message = fz_arena_string(&node->arena, result->reason.message);
    return node->refusal.message ? FZ_NODE_REFUSED : FZ_NODE_CREATING;
}

static fz_node *settle(const build *build, bool is_alive)
{
    fz_nodes *nodes = &build->job->creator->nodes;
    const fz_node_state state = is_alive ? FZ_NODE_READY : note_refusal(build);
    fz_node *node = build->node;
    if (!node || (is_alive && !node->is_listed && !node->is_foreign))
        return node;
    fz_mutex_lock(&nodes->lock);
    fz_node_settle(nodes, node, state);
    if (!is_alive)
        fz_node_release(nodes, node);
    fz_mutex_unlock(&nodes->lock);
    return is_alive ? node : NULL;
}

/* The node, in use by the caller, or NULL with the job's result set. `user` is NULL for the request's own. */
static fz_node *make(job *job, fz_ref ref, const build *user)
{
    fz_nodes *nodes = &job->creator->nodes;
    build build = {.job = job, .depth = user ? user->depth + 1 : 0};
    const fossilize_result loaded = fz_load_object(job->loader, ref, &build.object, &job->result->reason);
    if (loaded != FOSSILIZE_OK)
        build.object = (fz_object){.type = ref.type,
                                   .index = ref.index,
                                   .hash = fz_index_entry(&job->creator->desc.archive->index, ref)->hash};
    const bool is_block = loaded != FOSSILIZE_OK || fz_is_building_block(&build.object);
    if (user && !is_block) {
        passes(user,
               FZ_FAIL(reason_of(user), FOSSILIZE_ERROR_DAMAGED, "it links a pipeline that is no library"));
        return NULL;
    }

    fz_mutex_lock(&nodes->lock);
    const bool is_answered =
        is_block && (user || job->request->reuse) && take_from_cache(job, ref, &build.node);
    if (!is_answered)
        build.node =
            fz_nodes_add(nodes, ref, is_block && !is_only_checked(&build) && !fz_nodes_find(nodes, ref));
    fz_mutex_unlock(&nodes->lock);
    if (is_answered)
        return build.node;
    if (!build.node)
        return settle(&build, passes(&build, FZ_OUT_OF_MEMORY(&job->result->reason)));
    build.node->made.is_building_block = is_block;
    return settle(&build, loaded == FOSSILIZE_OK ? bring_to_life(&build) : refuse(job, ref, loaded));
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

fz_outcome fz_create(fz_creator *creator, const fz_request *request, fz_creation *result)
{
    result->outcome = FZ_CREATED;
    result->object = NULL;
    result->culprit = request->ref;
    result->status = VK_SUCCESS;
    result->reason.code = FOSSILIZE_OK;
    result->reason.message[0] = '\0';
    spare_loader *spare = take_loader(creator);
    job job = {creator, request, result, spare ? &spare->loader : NULL,
               creator->desc.check_policy == FZ_CHECK_NEVER ||
                   fz_accepted_has(&creator->accepted, request->ref)};
    if (!spare) {
        const build build = {.job = &job, .object = {.type = request->ref.type, .index = request->ref.index}};
        settle(&build, passes(&build, FZ_OUT_OF_MEMORY(&result->reason)));
        return result->outcome;
    }
    fz_node *node = make(&job, request->ref, NULL);
    fz_arena_reset(&spare->loader.arena);

    fz_mutex_lock(&creator->nodes.lock);
    spare->next = creator->loaders;
    creator->loaders = spare;
    if (node && request->check_only)
        fz_node_release(&creator->nodes, node);
    else if (node)
        result->object = &node->made;
    fz_mutex_unlock(&creator->nodes.lock);
    return result->outcome;
}

void fz_creator_release(fz_creator *creator, fz_live_object *made)
{
    fz_node *node = (fz_node *)made;
    if (!node)
        return;
    if (!node->is_listed) /* Without the lock, as destroying a pipeline can be slow. */
        fz_node_destroy_handles(&creator->nodes, node);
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

uint64_t fz_dependency_handle(const fz_live_object *made, fz_ref ref)
{
    const fz_node *node = (const fz_node *)made;
    uint64_t handle = fz_ref_key(made->ref) == fz_ref_key(ref) ? made->handles[0] : 0;
    for (size_t i = 0; !handle && i < node->need_count; i++)
        handle = fz_dependency_handle(&node->needs[i]->made, ref);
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
    creator->nodes.listed.host = desc->host;
    if (desc->check_policy != FZ_CHECK_UNLESS_ACCEPTED ||
        fz_accepted_find(&creator->accepted, &desc->archive->index, desc->device, desc->host))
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
    fz_accepted_deinit(&creator->accepted, host);
    while (creator->loaders) {
        spare_loader *spare = creator->loaders;
        creator->loaders = spare->next;
        fz_loader_deinit(&spare->loader);
        fz_release(host, spare);
    }
    fz_release(host, creator);
}
