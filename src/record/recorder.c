/* Creating and destroying a recorder, its environment, and the calls about its whole capture. */
#include "record/recorder.h"

#include "object/environment.h"
#include "record/live_fold.h"

static void destroy_session(fz_session *session)
{
    const fossilize_host host = session->host;
    fz_session_release_held(session);
    fz_baseline_deinit(session);
    fz_builder_deinit(&session->builder);
    fz_buffer_deinit(&session->requested_path);
    fz_buffer_deinit(&session->scratch);
    fz_map_deinit(&session->facts);
    fz_arena_deinit(&session->arena);
    fz_release(&host, session->inline_modules.items);
    fz_release(&host, session->stage_names.items);
    fz_release(&host, session->open_calls.items);
    if (session->owns_trace)
        fz_trace_destroy(session->trace);
    fz_release(&host, session);
}

static fossilize_result init_session(fz_session *session, const fossilize_recorder_desc *desc,
                                     fossilize_error *error)
{
    session->host = desc->host;
    session->requested_path.host = session->scratch.host = session->facts.host = session->arena.host =
        &session->host;
    session->uses_sibling = desc->use_sibling;
    session->only_used_samplers = desc->only_used_samplers;
    FZ_TRY(fz_builder_init(&session->builder, &desc->host, error));
    session->builder.stays_in_memory = !desc->path;
    session->builder.syncs = desc->sync;
    session->builder.ignores_hashes = desc->match_by_id;
    if (desc->baseline)
        FZ_TRY(fz_baseline_init(session, desc->baseline, error));
    if (!desc->path)
        return desc->baseline ? fz_builder_set_only_misses(&session->builder, error) : FOSSILIZE_OK;
    /* The path is resolved now, as the program may change its working folder. If that fails, opening reports
     * why. */
    if (fz_path_resolve(desc->path, &session->requested_path, NULL) != FOSSILIZE_OK) {
        session->requested_path.size = 0;
        fz_buffer_text(&session->requested_path, desc->path);
    }
    if (!fz_buffer_string(&session->requested_path))
        return FZ_OUT_OF_MEMORY(error);
    return desc->open_at_first_object ? FOSSILIZE_OK : fz_session_open(session, error);
}

static fossilize_result add_recorder(fz_session *session, fossilize_recorder **out, fossilize_error *error)
{
    fossilize_recorder *recorder = *out = fz_allocate(&session->host, 1, sizeof(*recorder));
    if (!recorder)
        return FZ_OUT_OF_MEMORY(error);
    recorder->session = session;
    recorder->module_identifiers.host = recorder->environment_arena.host = &session->host;
    for (size_t type = 0; type < FOSSILIZE_TYPE_COUNT; type++)
        recorder->handles[type].host = &session->host;
    session->recorder_count++;
    return FOSSILIZE_OK;
}

fossilize_result fossilize_recorder_create(const fossilize_recorder_desc *desc, fossilize_recorder **out,
                                           fossilize_error *error)
{
    static const fossilize_recorder_desc defaults;
    if (!out)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "fossilize_recorder_create: out is NULL");
    *out = NULL;
    desc = desc ? desc : &defaults;
    FZ_TRY(fz_check_host(&desc->host, error));
    if (desc->path && !*desc->path)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the path is empty");
    fz_session *session = fz_allocate(&desc->host, 1, sizeof(*session));
    if (!session)
        return FZ_OUT_OF_MEMORY(error);
    fossilize_result result = init_session(session, desc, error);
    session->owns_trace = desc->trace_path;
    if (result == FOSSILIZE_OK && desc->trace_path)
        result = fz_trace_create(desc->trace_path, &desc->host, &session->trace, error);
    if (result == FOSSILIZE_OK)
        result = add_recorder(session, out, error);
    if (result != FOSSILIZE_OK)
        destroy_session(session);
    return result;
}

fossilize_result fossilize_recorder_share(fossilize_recorder *recorder, fossilize_recorder **out,
                                          fossilize_error *error)
{
    if (!out)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "fossilize_recorder_share: out is NULL");
    *out = NULL;
    FZ_RETURN_LOCKED(recorder, error, add_recorder(recorder->session, out, error));
}

static fossilize_result fold(fz_session *session, uint64_t small_size, bool may_restore,
                             fossilize_error *error)
{
    fz_archive_builder *builder = &session->builder;
    while (builder->is_folding)
        fz_condition_wait(&session->fold_ended, &session->lock);
    if (!builder->is_live)
        return FOSSILIZE_OK;
    /* In a small capture that syncs, each begun call must be able to fold, so this fold keeps the lock. */
    const bool keeps_lock = builder->syncs && fz_builder_source(builder)->store.file_size < FZ_SMALL_CAPTURE;
    fz_mutex *lock = keeps_lock ? NULL : &session->lock;
    builder->is_folding = true;
    fossilize_result result = FOSSILIZE_OK;
    if (may_restore && session->uses_sibling) {
        result = fz_live_file_restore(builder, session->requested_path.bytes, lock, &session->host, error);
        session->live_path = builder->stable_path;
    }
    if (result == FOSSILIZE_OK)
        result = fz_live_file_fold(builder, small_size, lock, error);
    builder->is_folding = false;
    fz_condition_wake_all(&session->fold_ended);
    return result;
}

fossilize_result fz_recorder_fold(fossilize_recorder *recorder, uint64_t small_size, bool may_restore,
                                  fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, fold(recorder->session, small_size, may_restore, error));
}

void fossilize_recorder_destroy(fossilize_recorder *recorder)
{
    if (!recorder)
        return;
    fz_session *session = recorder->session;
    fz_deferred_discard_all(recorder);
    fz_mutex_lock(&session->lock);
    fz_recorder_forget_all(recorder);
    fz_arena_deinit(&recorder->environment_arena);
    fz_release(&session->host, recorder);
    const bool is_last = --session->recorder_count == 0;
    fossilize_error error;
    if (is_last && fold(session, FZ_LARGE_CAPTURE, true, &error) != FOSSILIZE_OK)
        fz_log(&session->host, FOSSILIZE_LOG_WARNING, "%s", error.message);
    fz_mutex_unlock(&session->lock);
    if (is_last)
        destroy_session(session);
}

static fossilize_result set_environment(fossilize_recorder *recorder, const fossilize_environment_desc *desc,
                                        fossilize_error *error)
{
    if (!desc ||
        (desc->device && desc->device->enabledExtensionCount && !desc->device->ppEnabledExtensionNames))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "the environment, or its list of extensions, is NULL");
    const FzEnvironment *environment = fz_environment_from_desc(desc, &recorder->environment_arena);
    if (!environment)
        return FZ_OUT_OF_MEMORY(error);
    recorder->rule_options = fz_rule_options_of(environment);
    recorder->environment = environment;
    recorder->environment_number = 0;
    if (recorder->session->trace && desc->properties)
        fz_trace_write_device(recorder->session->trace, desc->properties->deviceName, desc->driver_name,
                              desc->properties->driverVersion);
    return FOSSILIZE_OK;
}

fossilize_result fossilize_recorder_set_environment(fossilize_recorder *recorder,
                                                    const fossilize_environment_desc *desc,
                                                    fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, set_environment(recorder, desc, error));
}

uint32_t fossilize_recorder_count(fossilize_recorder *recorder, fossilize_type type)
{
    if (!recorder)
        return 0;
    fz_mutex_lock(&recorder->session->lock);
    const uint32_t count = fossilize_archive_count(&recorder->session->builder.archive, type);
    fz_mutex_unlock(&recorder->session->lock);
    return count;
}

const char *fossilize_recorder_path(const fossilize_recorder *recorder)
{
    return recorder ? recorder->session->live_path : NULL;
}

fossilize_result fossilize_recorder_fold(fossilize_recorder *recorder, fossilize_fold_mode mode,
                                         fossilize_error *error)
{
    return fz_recorder_fold(recorder, mode == FOSSILIZE_FOLD_IF_WORTHWHILE ? FZ_LARGE_CAPTURE : UINT64_MAX,
                            true, error);
}

static fossilize_result serialize(fz_session *session, void **bytes, size_t *size, fossilize_error *error)
{
    FZ_TRY(fz_session_open(session, error));
    fz_fold_buffers buffers;
    fz_buffer folded = {.host = &session->host};
    const fossilize_result result =
        fz_fold_buffers_init(&buffers, &session->host)
            ? fz_fold_to_buffer(&session->builder.archive.index, &buffers, &folded, error)
            : FZ_OUT_OF_MEMORY(error);
    fz_fold_buffers_deinit(&buffers);
    if (result != FOSSILIZE_OK)
        fz_buffer_deinit(&folded);
    *bytes = folded.bytes;
    *size = folded.size;
    return result;
}

fossilize_result fossilize_recorder_serialize(fossilize_recorder *recorder, void **bytes, size_t *size,
                                              fossilize_error *error)
{
    if (!bytes || !size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_recorder_serialize: bytes or size is NULL");
    *bytes = NULL;
    *size = 0;
    FZ_RETURN_LOCKED(recorder, error, serialize(recorder->session, bytes, size, error));
}

void fossilize_recorder_free(fossilize_recorder *recorder, void *bytes)
{
    if (recorder)
        fz_release(&recorder->session->host, bytes);
}

void fossilize_recorder_abandon(fossilize_recorder *recorder)
{
    fz_archive_builder *builder = recorder ? &recorder->session->builder : NULL;
    if (!builder)
        return;
    if (recorder->session->owns_trace)
        fz_trace_abandon(recorder->session->trace);
    fz_file_close(&builder->temporary);
    if (builder->archive.index.sources.count)
        fz_file_close(&fz_builder_source(builder)->store.file);
}
