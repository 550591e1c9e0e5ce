/* fossilize_recorder_copy: storing an archive's objects in a capture, with their environments and usage. */
#include "record/recorder.h"

typedef struct copy_state {
    fz_session *session;
    const fz_index *from;
    fz_import import;
    fz_map has_facts;
    fz_map environments; /* From a number in `from` to that in the capture. */
} copy_state;

static fossilize_result describe_use(copy_state *copy, uint32_t environment, fz_use_desc *use,
                                     fossilize_error *error)
{
    *use =
        (fz_use_desc){.add_use = true, .environment = (uint32_t)fz_map_get(&copy->environments, environment)};
    const FzEnvironment *stored = fz_index_environment(copy->from, environment);
    if (use->environment || !stored)
        return FOSSILIZE_OK;
    FZ_TRY(fz_builder_add_environment(&copy->session->builder, stored,
                                      copy->from->entries[FZ_ENVIRONMENTS].items[environment - 1].hash,
                                      &use->environment, error));
    return fz_map_put(&copy->environments, environment, use->environment) ? FOSSILIZE_OK
                                                                          : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result copy_object(copy_state *copy, fz_ref ref, fossilize_entry *entry,
                                    fossilize_error *error)
{
    const uint32_t count = fossilize_archive_count(copy->import.loader.archive, ref.type);
    if (ref.index >= count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "index %" PRIu32 " is out of range for a %s: there are %" PRIu32, ref.index,
                       fossilize_type_name(ref.type), count);
    if (fz_is_pipeline(ref.type))
        FZ_TRY(describe_use(copy, fz_index_entry(copy->from, ref)->environment, &copy->import.use, error));
    const uint32_t count_before = fossilize_archive_count(&copy->session->builder.archive, ref.type);
    FZ_TRY(fz_import_object(&copy->import, ref, error));
    if (!entry)
        return FOSSILIZE_OK;
    /* The caller may attach a handle to the entry, and then record create-infos that use it. */
    FZ_TRY(fz_session_load_facts(copy->session, &copy->import.loader, &copy->has_facts, ref, error));
    *entry = fz_session_entry(copy->session, fz_target_of(ref.type, fz_imported_number(&copy->import, ref)));
    entry->is_new = entry->index >= count_before;
    return FOSSILIZE_OK;
}

static fossilize_result copy_uses_and_usage(copy_state *copy, fossilize_error *error)
{
    fz_archive_builder *builder = &copy->session->builder;
    fz_usage *usage = &builder->archive.index.usage;
    bool has_usage = false;
    FZ_FOR_EACH_USE (use, copy->from) {
        const uint32_t number = fz_imported_number(&copy->import, use.pipeline);
        if (!number)
            continue;
        const fz_ref copied = fz_target_of(use.pipeline.type, number);
        fz_use_desc desc;
        FZ_TRY(describe_use(copy, use.environment, &desc, error));
        FZ_TRY(fz_builder_add_use(builder, copied, desc, error));
        const fz_pipeline_usage *found = fz_usage_find(&copy->from->usage, fz_id_in_builder(builder, copied));
        if (found)
            FZ_TRY(fz_usage_add_pipeline(usage, &copy->from->usage, *found, error));
        has_usage |= found != NULL;
    }
    if (!has_usage)
        return FOSSILIZE_OK;
    builder->has_changed = true;
    FZ_TRY(fz_usage_add_runs_and_scenes(usage, &copy->from->usage, error));
    return fz_index_format_usage(&builder->archive.index, error);
}

static fossilize_result copy_objects(fz_session *session, fossilize_archive *archive,
                                     const fossilize_entry *entries, uint32_t count, fossilize_entry *copies,
                                     fossilize_error *error)
{
    while (session->builder.is_folding) /* A fold keeps what arrives meanwhile only if it is an increment. */
        fz_condition_wait(&session->fold_ended, &session->lock);
    FZ_TRY(fz_session_open(session, error));
    copy_state copy = {.session = session, .from = &archive->index};
    copy.has_facts.host = copy.environments.host = &session->host;
    fossilize_result result = fz_import_init(&copy.import, &session->builder, archive, &session->host, error);
    for (uint32_t i = 0; result == FOSSILIZE_OK && i < count; i++)
        result = copy_object(&copy, (fz_ref){entries[i].type, entries[i].index}, copies ? &copies[i] : NULL,
                             error);
    if (result == FOSSILIZE_OK)
        result = copy_uses_and_usage(&copy, error);
    fz_import_deinit(&copy.import);
    fz_map_deinit(&copy.has_facts);
    fz_map_deinit(&copy.environments);
    return result;
}

fossilize_result fossilize_recorder_copy(fossilize_recorder *recorder, fossilize_archive *archive,
                                         const fossilize_entry *entries, uint32_t count,
                                         fossilize_entry *copies, fossilize_error *error)
{
    if (!archive || (count && !entries))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_recorder_copy: archive or entries is NULL");
    FZ_RETURN_LOCKED(recorder, error,
                     copy_objects(recorder->session, archive, entries, count, copies, error));
}
