/* Marking driver calls, so that a capture names the pipeline that killed its program. */
#include "record/create.h"
#include "record/live_fold.h"
#include "record/recorder.h"

enum {
    CRASH_WAIT_MILLISECONDS = 1000
};

/* Leaves `pipeline` unset if only the baseline has the entry. */
static fossilize_result find_pipeline(fz_session *session, fossilize_entry entry, fz_ref *pipeline,
                                      fossilize_error *error)
{
    FZ_TRY(fz_session_check_entry(session, entry, error));
    if (!fz_is_pipeline(entry.type))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "cannot mark a %s: only pipelines and shader objects have marks",
                       fossilize_type_name(entry.type));
    if (fz_location_of(entry.reference) == FZ_IN_CAPTURE)
        *pipeline = (fz_ref){entry.type, entry.index};
    return FOSSILIZE_OK;
}

fossilize_result fz_recorder_mark_call(fossilize_recorder *recorder, fossilize_entry entry, bool has_begun,
                                       fossilize_error *error)
{
    fz_archive_builder *builder = &recorder->session->builder;
    fz_ref pipeline = {0};
    FZ_TRY(find_pipeline(recorder->session, entry, &pipeline, error));
    if (!fz_is_pipeline(pipeline.type))
        return FOSSILIZE_OK;
    fz_use_desc use;
    FZ_TRY(fz_recorder_describe_use(recorder, true, &use, error));
    if (!has_begun)
        return fz_builder_end_call(builder, pipeline, use.environment, error);
    FZ_TRY(fz_builder_add_use(builder, pipeline, use, error));
    return builder->is_live && builder->syncs ? fz_live_file_sync(builder, error) : FOSSILIZE_OK;
}

static fossilize_result begin_call(fossilize_recorder *recorder, fossilize_entry entry,
                                   fossilize_error *error)
{
    const fossilize_result result = fz_recorder_mark_call(recorder, entry, true, error);
    if (result != FOSSILIZE_ERROR_INVALID_ARGUMENT)
        fz_session_open_call(recorder->session, entry, true);
    return result;
}

static fossilize_result end_call(fossilize_recorder *recorder, fossilize_entry entry, uint64_t end,
                                 fossilize_error *error)
{
    fz_session_close_call(recorder->session, entry, end, false);
    return fz_recorder_mark_call(recorder, entry, false, error);
}

fossilize_result fossilize_record_call_begun(fossilize_recorder *recorder, fossilize_entry entry,
                                             fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, begin_call(recorder, entry, error));
}

fossilize_result fossilize_record_call_ended(fossilize_recorder *recorder, fossilize_entry entry,
                                             fossilize_error *error)
{
    const uint64_t end = fz_recorder_trace(recorder) ? fz_nanoseconds() : 0;
    FZ_RETURN_LOCKED(recorder, error, end_call(recorder, entry, end, error));
}

/* Polls, since a condition variable is not async-signal-safe, and the crashed thread itself may hold the lock
 * or be folding. */
static bool lock_after_crash(fz_session *session, bool waits_for_fold, int *milliseconds_left)
{
    for (; *milliseconds_left; --*milliseconds_left) {
        if (fz_mutex_try_lock(&session->lock)) {
            if (!waits_for_fold || !session->builder.is_folding)
                return true;
            fz_mutex_unlock(&session->lock);
        }
        fz_sleep_milliseconds(1);
    }
    return false;
}

fossilize_result fossilize_record_crash(fossilize_recorder *recorder, const fossilize_entry *entries,
                                        uint32_t entry_count, uint32_t signal)
{
    if (!recorder || (entry_count && !entries))
        return FOSSILIZE_ERROR_INVALID_ARGUMENT;
    fz_session *session = recorder->session;
    if (session->owns_trace)
        fz_trace_write_end_after_crash(session->trace);
    int milliseconds_left = CRASH_WAIT_MILLISECONDS;
    if (!lock_after_crash(session, false, &milliseconds_left))
        return FOSSILIZE_ERROR_BUSY;
    fz_archive_builder *builder = &session->builder;
    for (uint32_t i = 0; i < entry_count; i++) {
        fz_ref pipeline = {0};
        if (find_pipeline(session, entries[i], &pipeline, NULL) == FOSSILIZE_OK &&
            fz_is_pipeline(pipeline.type))
            fz_builder_add_signal(builder, pipeline, recorder->environment_number, signal);
    }
    const bool folds = builder->is_live && fz_builder_source(builder)->store.file_size < FZ_LARGE_CAPTURE;
    fz_mutex_unlock(&session->lock);
    if (!folds)
        return FOSSILIZE_OK;
    if (!lock_after_crash(session, true, &milliseconds_left))
        return FOSSILIZE_ERROR_BUSY;
    const fossilize_result result = fz_live_file_fold(builder, UINT64_MAX, NULL, NULL);
    fz_mutex_unlock(&session->lock);
    return result;
}
