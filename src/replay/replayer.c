/* Passes an archive's create-infos to the caller's callbacks, dependencies first. It never calls Vulkan. */
#include "archive/archive.h"
#include "archive/ref_table.h"
#include "object/bind.h"

enum {
    STREAMING_BATCH_SIZE = 4 << 20
};

typedef struct replayed {
    uint64_t handle;
    uint64_t round; /* The round in which it was passed to a callback. 0 before that. */
} replayed;

struct fossilize_replayer {
    fossilize_replayer_desc desc;
    fz_loader loader, code_loader;
    fz_arena arena;       /* Holds what the `object` callback was given. */
    fz_ref_table objects; /* Of `replayed`. */
    uint64_t round;       /* Each `wait` ends a round, whose handles can be read from then on. */
    uint32_t conversion_count;
    fossilize_error first_damage;
};

static replayed *replayed_at(const fossilize_replayer *replayer, fz_ref ref)
{
    return fz_ref_table_at(&replayer->objects, ref);
}

static void wait_for_handles(fossilize_replayer *replayer)
{
    if (replayer->desc.wait)
        replayer->desc.wait(replayer->desc.user);
    replayer->round++;
}

static fossilize_result call_object_callback(fossilize_replayer *replayer,
                                             const fossilize_replay_object *object, fossilize_error *error)
{
    const fossilize_replay_object *kept = fz_arena_copy(&replayer->arena, object, sizeof(*object));
    if (!kept)
        return FZ_OUT_OF_MEMORY(error);
    if (!replayer->desc.object)
        *object->handles = 1;
    else if (!replayer->desc.object(replayer->desc.user, kept))
        return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "the replay was stopped");
    return FOSSILIZE_OK;
}

static fossilize_result handle_of(void *user, fz_ref target, uint64_t *handle, fossilize_error *error)
{
    fossilize_replayer *replayer = user;
    const replayed *dependency = replayed_at(replayer, target);
    if (dependency->round == replayer->round)
        wait_for_handles(replayer);
    if ((*handle = dependency->handle))
        return FOSSILIZE_OK;
    return FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "it needs %s " FZ_HASH_FORMAT ", which has no handle",
                   fossilize_type_name(target.type), fz_index_hash(&replayer->desc.archive->index, target));
}

static fossilize_result create_conversion(void *user, const FzSamplerYcbcrConversionCreateInfo *info,
                                          uint64_t *handle, fossilize_error *error)
{
    fossilize_replayer *replayer = user;
    fz_object conversion = {.schema = fz_schema_of_type(FOSSILIZE_YCBCR_CONVERSION), .info = (void *)info};
    if (!fz_compute_id(&conversion, NULL, NULL, &replayer->code_loader.scratch))
        return FZ_OUT_OF_MEMORY(error);
    const fossilize_replay_object object = {.type = FOSSILIZE_YCBCR_CONVERSION,
                                            .index = replayer->conversion_count++,
                                            .hash = conversion.id,
                                            .id = conversion.id,
                                            .create_info = info,
                                            .create_info_count = 1,
                                            .handles = handle};
    FZ_TRY(call_object_callback(replayer, &object, error));
    wait_for_handles(replayer);
    return *handle ? FOSSILIZE_OK
                   : FZ_FAIL(error, FOSSILIZE_ERROR_NOT_FOUND, "its YCbCr conversion has no handle");
}

static fossilize_result code_of(void *user, fz_ref module, const FzShaderModuleCreateInfo **info,
                                fossilize_error *error)
{
    fossilize_replayer *replayer = user;
    fz_object object;
    fz_arena_reset(&replayer->code_loader.arena);
    FZ_TRY(fz_load_object(&replayer->code_loader, module, &object, error));
    *info = fz_clone(object.schema, object.info, &replayer->arena);
    return *info ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result replay(fossilize_replayer *replayer, fz_object *object, fossilize_error *error)
{
    fz_arena *arena = &replayer->arena;
    const char *name = object->name ? fz_arena_string(arena, object->name) : NULL;
    object->info = fz_clone(object->schema, object->info, arena);
    if ((object->name && !name) || !object->info || !fz_find_references(object, &replayer->loader.arena))
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_bind(object, &(fz_binder){handle_of, create_conversion, code_of, replayer}, arena, error));

    fossilize_replay_object bound = {
        .type = object->type,
        .index = object->index,
        .hash = object->hash,
        .id = object->id,
        .name = name,
        .create_info = object->info,
        .create_info_count = 1,
        .handles = &replayed_at(replayer, (fz_ref){object->type, object->index})->handle};
    if (object->type == FOSSILIZE_SHADER_OBJECT) {
        const FzShaderSet *set = object->info;
        if (!set->shaderCount)
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "it has no shader");
        bound.create_info = set->pShaders;
        bound.create_info_count = set->shaderCount;
        if (!(bound.handles = fz_arena_zeroed(arena, set->shaderCount, sizeof(*bound.handles))))
            return FZ_OUT_OF_MEMORY(error);
    }
    return call_object_callback(replayer, &bound, error);
}

static void report_skipped(const fossilize_replayer_desc *desc, fz_ref ref, const fossilize_error *reason)
{
    const fossilize_replay_object skipped = {
        .type = ref.type, .index = ref.index, .hash = fz_index_hash(&desc->archive->index, ref)};
    if (desc->skipped)
        desc->skipped(desc->user, &skipped, reason);
    else
        fz_log(&desc->host, FOSSILIZE_LOG_WARNING, "not replayed: %s", reason->message);
}

/* Marks an object as done, and reports it if it was skipped. Returns only errors that end the whole run. */
static fossilize_result finish_object(fossilize_replayer *replayer, fz_ref ref, fossilize_result result,
                                      const fossilize_error *error)
{
    if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY || result == FOSSILIZE_ERROR_IO ||
        result == FOSSILIZE_ERROR_CANCELLED)
        return result;
    replayed_at(replayer, ref)->round = replayer->round;
    if ((result == FOSSILIZE_ERROR_DAMAGED || result == FOSSILIZE_ERROR_LIMIT) &&
        replayer->first_damage.code == FOSSILIZE_OK)
        fz_set_error(&replayer->first_damage, FOSSILIZE_ERROR_DAMAGED, "%s", error->message);
    if (result != FOSSILIZE_OK)
        report_skipped(&replayer->desc, ref, error);
    if (replayer->desc.streaming && replayer->arena.total > STREAMING_BATCH_SIZE) {
        wait_for_handles(replayer);
        fz_arena_reset(&replayer->arena);
    }
    return FOSSILIZE_OK;
}

static bool is_done(void *user, fz_ref ref)
{
    return replayed_at(user, ref)->round;
}

static fossilize_result visit(void *user, fz_object *object, fossilize_error *error)
{
    return finish_object(user, (fz_ref){object->type, object->index}, replay(user, object, error), error);
}

static fossilize_result replay_type(fossilize_replayer *replayer, fossilize_type type, fossilize_error *error)
{
    const uint32_t count = fossilize_archive_count(replayer->desc.archive, type);
    if (replayer->desc.count)
        replayer->desc.count(replayer->desc.user, type, count);
    const fz_walker walker = {.is_done = is_done, .visit = visit, .user = replayer};
    for (fz_ref ref = {type, 0}; ref.index < count; ref.index++) {
        const fossilize_result result = fz_walk(&replayer->loader, ref, &walker, error);
        if (result != FOSSILIZE_OK)
            FZ_TRY(finish_object(replayer, ref, result, error));
    }
    return FOSSILIZE_OK;
}

fossilize_result fossilize_replayer_run(fossilize_replayer *replayer, fossilize_error *error)
{
    if (!replayer || replayer->round)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the replayer is NULL, or has run already");
    replayer->round = 1;
    (void)fossilize_archive_check(replayer->desc.archive, &replayer->first_damage);
    fossilize_error cause;
    fossilize_result result = FOSSILIZE_OK;
    for (fossilize_type type = FOSSILIZE_SAMPLER; result == FOSSILIZE_OK && type < FZ_STORED_TYPE_COUNT;
         type++)
        result = replay_type(replayer, type, &cause);
    wait_for_handles(replayer);
    const fossilize_error *outcome = result == FOSSILIZE_OK ? &replayer->first_damage : &cause;
    if (error && outcome->code != FOSSILIZE_OK)
        *error = *outcome;
    return outcome->code;
}

fossilize_result fossilize_replayer_create(const fossilize_replayer_desc *desc, fossilize_replayer **out,
                                           fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc || !desc->archive)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_replayer_create: desc, its archive or out is NULL");
    FZ_TRY(fz_check_host(&desc->host, error));
    fossilize_replayer *replayer = fz_allocate(&desc->host, 1, sizeof(*replayer));
    if (!replayer)
        return FZ_OUT_OF_MEMORY(error);
    replayer->desc = *desc;
    const fossilize_host *host = replayer->arena.host = &replayer->desc.host;
    fz_loader_init(&replayer->loader, desc->archive, host);
    fz_loader_init(&replayer->code_loader, desc->archive, host);
    if (!fz_ref_table_init(&replayer->objects, &desc->archive->index, sizeof(replayed), host)) {
        fossilize_replayer_destroy(replayer);
        return FZ_OUT_OF_MEMORY(error);
    }
    *out = replayer;
    return FOSSILIZE_OK;
}

void fossilize_replayer_destroy(fossilize_replayer *replayer)
{
    if (!replayer)
        return;
    const fossilize_host host = replayer->desc.host;
    fz_ref_table_deinit(&replayer->objects);
    fz_loader_deinit(&replayer->loader);
    fz_loader_deinit(&replayer->code_loader);
    fz_arena_deinit(&replayer->arena);
    fz_release(&host, replayer);
}
