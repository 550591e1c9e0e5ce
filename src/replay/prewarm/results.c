/* Reports each object to the engine exactly once, as created or skipped, and keeps the progress. */
#include "replay/prewarm/prewarm.h"

enum {
    MAX_LISTED_MODULES = 8,
    MAX_LISTED_NAME_SIZE = 64
};

/* The object as a callback sees it, without handles. */
static fossilize_object describe(const fossilize_prewarm *prewarm, const fz_object *object)
{
    return (fossilize_object){
        .type = object->type,
        .index = object->index,
        .hash = fz_index_hash(&prewarm->desc.archive->index, (fz_ref){object->type, object->index}),
        .id = object->id,
        .name = object->name};
}

/* False if the object is not reported, or has been already: a released one may be created many times. */
static bool begin_report(fossilize_prewarm *prewarm, fz_ref ref)
{
    uint8_t *state = state_of(prewarm, ref);
    if (!state)
        return false;
    fz_mutex_lock(&prewarm->lock);
    const bool is_first = *state < REPORTING;
    if (is_first)
        *state = REPORTING;
    fz_mutex_unlock(&prewarm->lock);
    return is_first;
}

static void add_to_progress(fossilize_progress *progress, fz_prewarm_outcome outcome)
{
    uint64_t *const counters[] = {[FZ_PREWARM_CREATED] = &progress->created,
                                  [FZ_PREWARM_LENT] = &progress->lent,
                                  [FZ_PREWARM_UNSUPPORTED] = &progress->unsupported,
                                  [FZ_PREWARM_FAILED] = &progress->failed};
    ++*counters[outcome];
    progress->done++;
}

void fz_prewarm_finish_object(fossilize_prewarm *prewarm, fz_ref ref, fz_prewarm_outcome outcome,
                              fossilize_result result)
{
    *state_of(prewarm, ref) = (uint8_t)(DONE + result);
    fz_condition_wake_all(&prewarm->changed);
    const pipeline_scenes scenes = prewarm->scene_progress
                                       ? FZ_REF_ELEMENT(pipeline_scenes, &prewarm->scenes, ref)
                                       : (pipeline_scenes){0};
    if (prewarm->has_selection && !scenes.is_selected)
        return;
    add_to_progress(&prewarm->progress, outcome);
    for (uint32_t i = 0; scenes.usage && i < scenes.usage->scene_count; i++)
        add_to_progress(&prewarm->scene_progress[scenes.usage->scenes[i]], outcome);
}

static void end_report(fossilize_prewarm *prewarm, fz_ref ref, fz_prewarm_outcome outcome,
                       const fossilize_error *reason)
{
    fz_mutex_lock(&prewarm->lock);
    if (reason && outcome == FZ_PREWARM_FAILED && prewarm->first_failure.code == FOSSILIZE_OK)
        prewarm->first_failure = *reason;
    prewarm->missing_code.pipeline_count += reason && fz_is_missing_code(reason) && fz_is_pipeline(ref.type);
    fz_prewarm_finish_object(prewarm, ref, outcome, reason ? reason->code : FOSSILIZE_OK);
    fz_mutex_unlock(&prewarm->lock);
}

static void add_module_without_code(fossilize_prewarm *prewarm, const fz_object *module)
{
    missing_code *missing = &prewarm->missing_code;
    fz_mutex_lock(&prewarm->lock);
    if (!fz_map_get(&missing->modules, module->index) && fz_map_put(&missing->modules, module->index, 1) &&
        missing->modules.count <= MAX_LISTED_MODULES) {
        fz_buffer_printf(&missing->names, "%s" FZ_HASH_FORMAT "%s%.*s", missing->names.size ? ", " : "",
                         module->hash, module->name ? " " : "", MAX_LISTED_NAME_SIZE,
                         module->name ? module->name : "");
    }
    fz_mutex_unlock(&prewarm->lock);
}

void fz_prewarm_log_missing_code(fossilize_prewarm *prewarm)
{
    const fossilize_host *host = &prewarm->desc.host;
    fz_mutex_lock(&prewarm->lock);
    missing_code missing = prewarm->missing_code;
    prewarm->missing_code = (missing_code){.modules.host = host, .names.host = host};
    fz_mutex_unlock(&prewarm->lock);
    const size_t count = missing.modules.count;
    if (count > MAX_LISTED_MODULES)
        fz_buffer_printf(&missing.names, " and %zu more", count - MAX_LISTED_MODULES);
    const char *names = count ? fz_buffer_string(&missing.names) : NULL;
    if (count)
        fz_log(host, FOSSILIZE_LOG_WARNING,
               "not prewarmed: %" PRIu64 " pipeline%s, because the code of %zu shader module%s is missing or "
               "different: %s; supply it through read_code, or run fossilize rebase",
               missing.pipeline_count, missing.pipeline_count == 1 ? "" : "s", count, count == 1 ? "" : "s",
               names ? names : "out of memory for the list");
    fz_map_deinit(&missing.modules);
    fz_buffer_deinit(&missing.names);
}

static void report_skipped(fossilize_prewarm *prewarm, const fz_object *object, fossilize_error *reason,
                           bool reason_names_object)
{
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    const fz_ref ref = {object->type, object->index};
    const fossilize_object skipped = describe(prewarm, object);
    if (desc->skipped)
        desc->skipped(desc->user, &skipped, reason);
    if (!reason_names_object)
        fz_prefix_error(reason, "%s " FZ_NAMED_FORMAT, fossilize_type_name(ref.type),
                        FZ_NAMED(skipped.hash, skipped.name));
    if (!desc->skipped && !fz_is_missing_code(reason))
        fz_log(&desc->host, FOSSILIZE_LOG_WARNING, "not prewarmed: %s", reason->message);
    end_report(prewarm, ref,
               reason->code == FOSSILIZE_ERROR_UNSUPPORTED ? FZ_PREWARM_UNSUPPORTED : FZ_PREWARM_FAILED,
               reason);
}

static void on_refused(void *user, const fz_object *object, const fz_creation *creation)
{
    fossilize_prewarm *prewarm = user;
    const fz_ref ref = {object->type, object->index};
    if (ref.type == FOSSILIZE_SHADER_MODULE && fz_is_missing_code(&creation->reason))
        add_module_without_code(prewarm, object);
    if (!begin_report(prewarm, ref))
        return;
    fossilize_error reason = creation->reason;
    const bool is_culprit = fz_ref_key(creation->culprit) == fz_ref_key(ref);
    if (!is_culprit && creation->outcome != FZ_DAMAGED)
        fz_prefix_error(&reason, "%s " FZ_HASH_FORMAT, fossilize_type_name(creation->culprit.type),
                        fz_index_hash(&prewarm->desc.archive->index, creation->culprit));
    report_skipped(prewarm, object, &reason, is_culprit && creation->outcome == FZ_DAMAGED);
}

static fossilize_result attach_conversion(fossilize_recorder *recorder, const fz_conversion *conversion,
                                          fossilize_error *error)
{
    fossilize_entry entry;
    FZ_TRY(fossilize_record(recorder, conversion->info, NULL, &entry, error));
    const fossilize_result result = fossilize_record_handle(recorder, entry, conversion->handle, error);
    if (result != FOSSILIZE_OK) /* Frees the recorder's copy. */
        fossilize_record_handle(recorder, entry, 0, NULL);
    return result;
}

/* Attaches all of the object's handles to the recorder, or none. */
static fossilize_result attach_handles(fossilize_prewarm *prewarm, const fz_live_object *live,
                                       const fz_conversion *conversions, size_t conversion_count,
                                       fossilize_error *error)
{
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    fossilize_result result = FOSSILIZE_OK;
    size_t attached = 0;
    while (result == FOSSILIZE_OK && attached < conversion_count + live->handle_count) {
        result = attached < conversion_count
                     ? attach_conversion(desc->recorder, &conversions[attached], error)
                     : fz_attach_archive_handle(&prewarm->archive_handles, live->ref,
                                                live->handles[attached - conversion_count], error);
        attached += result == FOSSILIZE_OK;
    }
    for (size_t i = 0; result != FOSSILIZE_OK && i < attached; i++) {
        if (i < conversion_count)
            fossilize_forget_handle(desc->recorder, FOSSILIZE_YCBCR_CONVERSION, conversions[i].handle, NULL);
        else
            fossilize_forget_handle(desc->recorder, live->ref.type, live->handles[i - conversion_count],
                                    NULL);
    }
    return result;
}

static void call_created(const fossilize_prewarm_desc *desc, fossilize_object object, const uint64_t *handles,
                         uint32_t handle_count, bool is_building_block)
{
    object.handle = handles[0];
    object.handles = handles;
    object.handle_count = handle_count;
    object.is_building_block = is_building_block;
    desc->created(desc->user, &object);
}

static fossilize_result on_finished(void *user, const fz_object *object, const fz_live_object *live,
                                    const fz_conversion *conversions, size_t conversion_count,
                                    fossilize_error *error)
{
    fossilize_prewarm *prewarm = user;
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    const bool is_given = !live->is_lent && prewarm->given_types & FOSSILIZE_TYPE_BIT(object->type);
    if (!begin_report(prewarm, live->ref)) {
        /* The engine was already told that this object was skipped, so nobody would own the handle. */
        return is_given ? FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "an earlier try to create it failed")
                        : FOSSILIZE_OK;
    }
    if (is_given && desc->recorder &&
        attach_handles(prewarm, live, conversions, conversion_count, error) != FOSSILIZE_OK) {
        fossilize_error reason = *error;
        report_skipped(prewarm, object, &reason, false);
        return error->code;
    }
    for (size_t i = 0; is_given && i < conversion_count; i++) {
        fossilize_object conversion = describe(prewarm, object);
        conversion.type = FOSSILIZE_YCBCR_CONVERSION;
        call_created(desc, conversion, &conversions[i].handle, 1, true);
    }
    if (is_given)
        call_created(desc, describe(prewarm, object), live->handles, live->handle_count,
                     live->is_building_block);
    end_report(prewarm, live->ref, live->is_lent ? FZ_PREWARM_LENT : FZ_PREWARM_CREATED, NULL);
    return FOSSILIZE_OK;
}

static uint64_t lend(void *user, const fz_object *object)
{
    const fossilize_prewarm *prewarm = user;
    const fossilize_object wanted = describe(prewarm, object);
    return prewarm->desc.lookup(prewarm->desc.user, &wanted);
}

fz_creator_desc fz_prewarm_hooks(fossilize_prewarm *prewarm)
{
    return (fz_creator_desc){.lend = prewarm->desc.lookup ? lend : NULL,
                             .finished = on_finished,
                             .refused = on_refused,
                             .user = prewarm};
}

fossilize_progress fossilize_prewarm_progress(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return (fossilize_progress){0};
    fz_mutex_lock(&prewarm->lock);
    const fossilize_progress progress = prewarm->progress;
    fz_mutex_unlock(&prewarm->lock);
    return progress;
}

fossilize_result fossilize_prewarm_check(fossilize_prewarm *prewarm, fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    fz_mutex_lock(&prewarm->lock);
    const fossilize_result failure = prewarm->first_failure.code;
    if (failure != FOSSILIZE_OK && error)
        *error = prewarm->first_failure;
    const uint64_t undone = prewarm->is_cancelled ? prewarm->progress.total - prewarm->progress.done : 0;
    fz_mutex_unlock(&prewarm->lock);
    FZ_TRY(failure);
    FZ_TRY(fossilize_archive_check(prewarm->desc.archive, error));
    if (undone)
        return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "cancelled with %" PRIu64 " objects to go", undone);
    return FOSSILIZE_OK;
}
