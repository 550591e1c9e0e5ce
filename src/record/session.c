/* What a recorder does before its first object and its first pipeline: open the file, store the environment.
 */
#include "record/live_file.h"
#include "record/recorder.h"

fossilize_result fz_session_open(fz_session *session, fossilize_error *error)
{
    fz_archive_builder *builder = &session->builder;
    if (!session->requested_path.size || builder->is_live)
        return FOSSILIZE_OK;
    /* As after a write error, a failure is final. Only running out of memory is tried again. */
    if (builder->write_error.code == FOSSILIZE_OK ||
        builder->write_error.code == FOSSILIZE_ERROR_OUT_OF_MEMORY) {
        if (fz_live_file_open(builder, session->requested_path.bytes, session->uses_sibling, &session->host,
                              &builder->write_error) == FOSSILIZE_OK) {
            session->live_path = builder->stable_path;
            builder->write_error.code = FOSSILIZE_OK;
            return session->baseline.builder ? fz_builder_set_only_misses(builder, error) : FOSSILIZE_OK;
        }
    }
    if (error)
        *error = builder->write_error;
    return builder->write_error.code;
}

fossilize_result fz_recorder_open(fossilize_recorder *recorder, fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, fz_session_open(recorder->session, error));
}

fossilize_result fz_recorder_describe_use(fossilize_recorder *recorder, bool add_mark, fz_use_desc *use,
                                          fossilize_error *error)
{
    if (recorder->environment && !recorder->environment_number)
        FZ_TRY(fz_builder_add_environment(&recorder->session->builder, recorder->environment, 0,
                                          &recorder->environment_number, error));
    *use = (fz_use_desc){.add_use = true, .add_mark = add_mark, .environment = recorder->environment_number};
    return FOSSILIZE_OK;
}
