/* Naming an object after it was recorded. */
#include "record/recorder.h"

/* The name is kept for when a new object depends on this one, which copies it into the capture. */
static fossilize_result name_in_baseline(fz_session *session, fz_ref ref, const char *name,
                                         fossilize_error *error)
{
    const uint32_t copy = fz_imported_number(&session->baseline, ref);
    if (copy)
        return fz_builder_add_name(&session->builder, fz_target_of(ref.type, copy), name, error);
    if (fz_map_get(&session->baseline_names, fz_ref_key(ref)))
        return FOSSILIZE_OK;
    const char *kept = fz_arena_string(&session->baseline_name_arena, name);
    return kept && fz_map_put(&session->baseline_names, fz_ref_key(ref), (uintptr_t)kept)
               ? FOSSILIZE_OK
               : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fz_session_name_copy(fz_session *session, fz_ref in_baseline, fossilize_error *error)
{
    const char *name = (const char *)(uintptr_t)fz_map_get(&session->baseline_names, fz_ref_key(in_baseline));
    return name ? name_in_baseline(session, in_baseline, name, error) : FOSSILIZE_OK;
}

fossilize_result fz_session_name(fz_session *session, fz_ref target, const char *name, fossilize_error *error)
{
    const fossilize_entry entry = fz_session_entry(session, target);
    const uint32_t location = target.index & FZ_LOCATION_MASK;
    const fz_ref ref = {target.type, target.index - location};
    if (session->trace && fz_is_pipeline(ref.type))
        fz_trace_name_pipeline(session->trace, entry, name);
    if (location == FZ_IN_CAPTURE)
        return fz_builder_add_name(&session->builder, ref, name, error);
    if (location == FZ_IN_BASELINE)
        return name_in_baseline(session, ref, name, error);
    if (ref.type == FOSSILIZE_YCBCR_CONVERSION)
        return FOSSILIZE_OK;
    const uint32_t stored = fz_builder_find(&session->builder, ref.type, entry.id, entry.hash);
    if (stored)
        return fz_builder_add_name(&session->builder, fz_target_of(ref.type, stored), name, error);
    fz_held *held = location == FZ_HELD ? &session->held.items[ref.index] : NULL;
    if (held && !held->object.name && !(held->object.name = fz_arena_string(&held->arena, name)))
        return FZ_OUT_OF_MEMORY(error);
    return FOSSILIZE_OK;
}

static fossilize_result name_entry(fz_session *session, fossilize_entry entry, const char *name,
                                   fossilize_error *error)
{
    FZ_TRY(fz_session_check_entry(session, entry, error));
    return name && *name ? fz_session_name(session, fz_target_of(entry.type, entry.reference), name, error)
                         : FOSSILIZE_OK;
}

fossilize_result fossilize_record_name(fossilize_recorder *recorder, fossilize_entry entry, const char *name,
                                       fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, name_entry(recorder->session, entry, name, error));
}
