/* A recorder's baseline, whose objects it does not store again, and handles that were created from an
 * archive. */
#include "object/facts.h"
#include "record/archive_handles.h"
#include "record/recorder.h"

/* An entry that cannot be read is left out, so that the program's own create-info is stored in its place. */
static fossilize_result index_type(fz_session *session, fossilize_type type, fossilize_error *error)
{
    fz_loader *loader = &session->baseline.loader;
    const bool has_damage = loader->archive->index.damage_count;
    fz_map *entries = &session->in_baseline[type];
    entries->host = &session->host;
    for (uint32_t number = fossilize_archive_count(loader->archive, type); number; number--) {
        const fz_ref ref = {type, number - 1};
        fz_object object = {0};
        fz_arena_reset(&loader->arena);
        const fossilize_result result = has_damage ? fz_load_object(loader, ref, &object, error)
                                                   : fz_archive_id(loader, ref, &object.id, error);
        if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY || result == FOSSILIZE_ERROR_IO)
            return result;
        const uint64_t hash = fz_index_hash(&loader->archive->index, ref);
        if (result == FOSSILIZE_OK && (!fz_map_put(entries, fz_map_key(hash, object.id), number) ||
                                       !fz_map_put(entries, fz_map_key(object.id, object.id), number)))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_baseline_init(fz_session *session, fossilize_archive *baseline, fossilize_error *error)
{
    session->has_baseline_facts.host = session->baseline_names.host = session->baseline_name_arena.host =
        &session->host;
    session->readable_in_baseline.host = &session->host;
    FZ_TRY(fz_import_init(&session->baseline, &session->builder, baseline, &session->host, error));
    fz_baseline_code_init(session);
    for (fossilize_type type = FOSSILIZE_SAMPLER; type < FZ_STORED_TYPE_COUNT; type++)
        FZ_TRY(index_type(session, type, error));
    return FOSSILIZE_OK;
}

void fz_baseline_deinit(fz_session *session)
{
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_map_deinit(&session->in_baseline[type]);
    fz_map_deinit(&session->has_baseline_facts);
    fz_map_deinit(&session->readable_in_baseline);
    fz_store_close(&session->baseline_code);
    fz_map_deinit(&session->baseline_code_offsets);
    fz_map_deinit(&session->baseline_names);
    fz_arena_deinit(&session->baseline_name_arena);
    fz_import_deinit(&session->baseline);
}

static bool is_known_readable(void *session, fz_ref ref)
{
    return fz_map_get(&((fz_session *)session)->readable_in_baseline, fz_ref_key(ref));
}

static fossilize_result add_readable(void *session, fz_object *object, fossilize_error *error)
{
    const uint64_t key = fz_ref_key((fz_ref){object->type, object->index});
    return fz_map_put(&((fz_session *)session)->readable_in_baseline, key, 1) ? FOSSILIZE_OK
                                                                              : FZ_OUT_OF_MEMORY(error);
}

uint32_t fz_baseline_match(fz_session *session, const fz_object *object)
{
    const uint64_t hash = session->builder.ignores_hashes ? object->id : object->hash;
    const uint32_t number =
        (uint32_t)fz_map_get(&session->in_baseline[object->type], fz_map_key(hash, object->id));
    if (!number)
        return 0;
    const fz_ref ref = fz_target_of(object->type, number);
    const fz_walker reader = {.is_done = is_known_readable, .visit = add_readable, .user = session};
    if (session->checks_baseline && (!fz_is_pipeline(ref.type) || fz_may_be_library_or_base(object)) &&
        fz_walk(&session->baseline.loader, ref, &reader, NULL) != FOSSILIZE_OK)
        return 0;
    if (fz_type_has_facts(ref.type)) /* The caller has stored them, so they need not be read. */
        (void)fz_map_put(&session->has_baseline_facts, fz_ref_key(ref), 1);
    return FZ_IN_BASELINE + number;
}

typedef struct facts_walk {
    fz_session *session;
    fossilize_archive *archive;
    fz_map *done;
} facts_walk;

static bool has_facts(void *user, fz_ref ref)
{
    return !fz_type_has_facts(ref.type) || fz_map_get(((facts_walk *)user)->done, fz_ref_key(ref));
}

static uint64_t id_of(void *user, fz_ref target)
{
    return fz_index_entry(&((facts_walk *)user)->archive->index, target)->id;
}

static fossilize_result add_facts(void *user, fz_object *object, fossilize_error *error)
{
    facts_walk *walk = user;
    const bool is_added = fz_store_facts(&walk->session->facts, object, id_of, walk) &&
                          fz_map_put(walk->done, fz_ref_key((fz_ref){object->type, object->index}), 1);
    return is_added ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fz_session_load_facts(fz_session *session, fz_loader *loader, fz_map *done, fz_ref ref,
                                       fossilize_error *error)
{
    facts_walk walk = {session, loader->archive, done};
    return fz_walk(loader, ref, &(fz_walker){.is_done = has_facts, .visit = add_facts, .user = &walk}, error);
}

fossilize_result fz_baseline_load_facts(fz_session *session, fz_ref ref, fossilize_error *error)
{
    return fz_session_load_facts(session, &session->baseline.loader, &session->has_baseline_facts, ref,
                                 error);
}

static fossilize_result store_from_archive(fossilize_recorder *recorder, fz_import *import, fz_ref ref,
                                           fossilize_error *error)
{
    fz_session *session = recorder->session;
    FZ_TRY(fz_session_open(session, error));
    if (fz_is_pipeline(ref.type))
        FZ_TRY(fz_recorder_describe_use(recorder, false, &import->use, error));
    FZ_TRY(fz_import_object(import, ref, error));
    fz_map done = {.host = &session->host};
    const fossilize_result result = fz_session_load_facts(session, &import->loader, &done, ref, error);
    fz_map_deinit(&done);
    return result;
}

static fossilize_result attach(fossilize_recorder *recorder, fz_import *import, fz_ref ref, uint64_t handle,
                               fossilize_error *error)
{
    if (import->loader.archive == recorder->session->baseline.loader.archive)
        return fz_recorder_attach(recorder, ref.type, FZ_IN_BASELINE + ref.index + 1, handle, error);
    FZ_TRY(store_from_archive(recorder, import, ref, error));
    return fz_recorder_attach(recorder, ref.type, fz_imported_number(import, ref), handle, error);
}

fossilize_result fz_archive_handles_init(fz_archive_handles *archive_handles, fossilize_recorder *recorder,
                                         fossilize_archive *archive, const fossilize_host *host,
                                         fossilize_error *error)
{
    archive_handles->recorder = recorder;
    return fz_import_init(&archive_handles->import, &recorder->session->builder, archive, host, error);
}

void fz_archive_handles_deinit(fz_archive_handles *archive_handles)
{
    fz_import_deinit(&archive_handles->import);
}

fossilize_result fz_attach_archive_handle(fz_archive_handles *archive_handles, fz_ref ref, uint64_t handle,
                                          fossilize_error *error)
{
    FZ_RETURN_LOCKED(archive_handles->recorder, error,
                     attach(archive_handles->recorder, &archive_handles->import, ref, handle, error));
}
