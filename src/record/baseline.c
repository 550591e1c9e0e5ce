/* The archive that a recorder need not repeat, and handles that were made from an archive. */
#include "object/facts.h"
#include "record/learn.h"
#include "record/recorder.h"

/* An entry that cannot be read is left out, so that the program's own create-info is stored in its place. */
static fossilize_result index_type(fz_session *session, fossilize_type type, fossilize_error *error)
{
    fz_loader *loader = &session->baseline.loader;
    const bool is_suspect = loader->archive->index.damage_count;
    fz_map *entries = &session->in_baseline[type];
    entries->host = &session->host;
    for (uint32_t reference = fossilize_archive_count(loader->archive, type); reference; reference--) {
        const fz_ref ref = {type, reference - 1};
        fz_object object = {0};
        fz_arena_reset(&loader->arena);
        const fossilize_result result = is_suspect ? fz_load_object(loader, ref, &object, error)
                                                   : fz_archive_id(loader, ref, &object.id, error);
        if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY || result == FOSSILIZE_ERROR_IO)
            return result;
        const uint64_t hash = fz_index_entry(&loader->archive->index, ref)->hash;
        if (result == FOSSILIZE_OK && (!fz_map_put(entries, fz_map_key(hash, object.id), reference) ||
                                       !fz_map_put(entries, fz_map_key(object.id, object.id), reference)))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_baseline_init(fz_session *session, fossilize_archive *baseline, fossilize_error *error)
{
    session->has_baseline_facts.host = &session->host;
    FZ_TRY(fz_import_init(&session->baseline, &session->capture, baseline, &session->host, error));
    for (fossilize_type type = FOSSILIZE_SAMPLER; type < FZ_STORED_TYPE_COUNT; type++)
        FZ_TRY(index_type(session, type, error));
    return FOSSILIZE_OK;
}

void fz_baseline_deinit(fz_session *session)
{
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_map_deinit(&session->in_baseline[type]);
    fz_map_deinit(&session->has_baseline_facts);
    fz_import_deinit(&session->baseline);
}

uint32_t fz_baseline_find(const fz_session *session, const fz_object *object)
{
    const uint64_t hash = session->capture.ignores_hashes ? object->id : object->hash;
    const uint32_t reference =
        (uint32_t)fz_map_get(&session->in_baseline[object->type], fz_map_key(hash, object->id));
    return reference ? FZ_IN_BASELINE + reference : 0;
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

static fossilize_result note_facts(void *user, fz_object *object, fossilize_error *error)
{
    facts_walk *walk = user;
    const bool noted = fz_note_facts(&walk->session->facts, object, id_of, walk) &&
                       fz_map_put(walk->done, fz_ref_key((fz_ref){object->type, object->index}), 1);
    return noted ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

static fossilize_result walk_facts(fz_session *session, fz_loader *loader, fz_map *done, fz_ref ref,
                                   fossilize_error *error)
{
    facts_walk walk = {session, loader->archive, done};
    return fz_walk(loader, ref, &(fz_walker){.is_done = has_facts, .visit = note_facts, .user = &walk},
                   error);
}

fossilize_result fz_baseline_note_facts(fz_session *session, fz_ref ref, fossilize_error *error)
{
    return walk_facts(session, &session->baseline.loader, &session->has_baseline_facts, ref, error);
}

static fossilize_result store_foreign(fossilize_recorder *recorder, fz_import *import, fz_ref ref,
                                      fossilize_error *error)
{
    fz_session *session = recorder->session;
    FZ_TRY(fz_session_open(session, error));
    if (fz_is_pipeline(ref.type))
        FZ_TRY(fz_recorder_note(recorder, false, &import->note, error));
    FZ_TRY(fz_import_object(import, ref, error));
    fz_map done = {.host = &session->host};
    const fossilize_result result = walk_facts(session, &import->loader, &done, ref, error);
    fz_map_deinit(&done);
    return result;
}

static fossilize_result learn(fossilize_recorder *recorder, fz_import *import, fz_ref ref, uint64_t handle,
                              fossilize_error *error)
{
    if (import->loader.archive == recorder->session->baseline.loader.archive)
        return fz_recorder_attach(recorder, ref.type, FZ_IN_BASELINE + ref.index + 1, handle, error);
    FZ_TRY(store_foreign(recorder, import, ref, error));
    return fz_recorder_attach(recorder, ref.type, import->copies[ref.type][ref.index], handle, error);
}

fossilize_result fz_learner_init(fz_learner *learner, fossilize_recorder *recorder,
                                 fossilize_archive *archive, const fossilize_host *host,
                                 fossilize_error *error)
{
    learner->recorder = recorder;
    return fz_import_init(&learner->import, &recorder->session->capture, archive, host, error);
}

void fz_learner_deinit(fz_learner *learner)
{
    fz_import_deinit(&learner->import);
}

fossilize_result fz_learn_handle(fz_learner *learner, fz_ref ref, uint64_t handle, fossilize_error *error)
{
    FZ_RETURN_LOCKED(learner->recorder, error,
                     learn(learner->recorder, &learner->import, ref, handle, error));
}
