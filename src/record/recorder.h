/* The recorder from the inside.
 *
 * Not all that it knows is in the capture, so its references have two more bits, which say where the object
 * is. */
#ifndef FZ_RECORDER_H
#define FZ_RECORDER_H

#include "record/import.h"
#include "schema/rules.h"

enum {
    FZ_IN_CAPTURE = 0,
    FZ_IN_BASELINE = 1 << 28,
    FZ_HELD = 2 << 28,   /* A conversion, or a sampler that no layout has used. */
    FZ_INLINE = 3 << 28, /* A module inside the create-info of this call. */
    FZ_WHERE = 3 << 28,
};

/* One that is held in memory until its last handle is forgotten. */
typedef struct fz_held {
    fz_arena arena;
    fz_object object; /* Without `info` if the slot is free. */
    uint32_t handle_count;
    uint32_t next_free;
} fz_held;

/* What the recorders of one capture share. The lock covers the recorders too. */
typedef struct fz_session {
    fz_mutex lock;
    fossilize_host host;
    size_t recorder_count;
    fz_archive_builder capture;
    fz_buffer wanted_path;
    _Atomic(const char *) live_path; /* Read without the lock. */
    bool uses_sibling, only_used_samplers;
    fz_import baseline;                       /* Zero without one. */
    fz_map in_baseline[FZ_STORED_TYPE_COUNT]; /* From an id with a hash to a reference. */
    fz_map has_baseline_facts;
    fz_map facts;
    FZ_VECTOR(fz_held) held;
    uint32_t first_free_held; /* Index plus one. */
    /* For one call. */
    fz_arena arena;
    fz_buffer scratch;
    FZ_VECTOR(fz_object) inline_modules;
} fz_session;

struct fossilize_recorder {
    fz_session *session;
    fz_map handles[FOSSILIZE_TYPE_COUNT];
    fz_map module_identifiers;
    fz_arena environment_arena;
    const FzEnvironment *environment;
    uint32_t environment_number; /* 0 until the capture has it. */
    fz_rule_options rule_options;
};

/* These take the lock as held. */

/* Opens a file that was put off until the first object. */
fossilize_result fz_session_open(fz_session *session, fossilize_error *error);
/* Stores the environment if need be. */
fossilize_result fz_recorder_note(fossilize_recorder *recorder, bool is_begun, fz_note *note,
                                  fossilize_error *error);

/* `target.index` is a reference minus one. */
fossilize_entry fz_session_entry(fz_session *session, fz_ref target);
/* An error unless the entry is one that this session gave out, and still has. */
fossilize_result fz_session_check_entry(fz_session *session, fossilize_entry entry, fossilize_error *error);
fossilize_result fz_session_hold(fz_session *session, const fz_object *object, uint32_t *reference,
                                 fossilize_error *error);
void fz_session_release_held(fz_session *session);

fossilize_result fz_recorder_attach(fossilize_recorder *recorder, fossilize_type type, uint32_t reference,
                                    uint64_t handle, fossilize_error *error);
fossilize_result fz_recorder_look_up(const fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                     uint32_t *reference, fossilize_error *error);
void fz_recorder_forget_all(fossilize_recorder *recorder);

fossilize_result fz_baseline_init(fz_session *session, fossilize_archive *baseline, fossilize_error *error);
void fz_baseline_deinit(fz_session *session);
/* The reference, or 0. Without a hash of the caller's, any entry with the id will do. */
uint32_t fz_baseline_find(const fz_session *session, const fz_object *object);
/* Notes the facts of a baseline's object, whose create-info the recorder may never have seen. */
fossilize_result fz_baseline_note_facts(fz_session *session, fz_ref ref, fossilize_error *error);

#define FZ_CHECK_RECORDER(recorder, error)                                                                   \
    do {                                                                                                     \
        if (!(recorder))                                                                                     \
            return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the recorder is NULL");                 \
    } while (0)

/* The body of a public call: returns what `call` gives with the lock held. */
#define FZ_RETURN_LOCKED(recorder, error, call)                                                              \
    do {                                                                                                     \
        FZ_CHECK_RECORDER(recorder, error);                                                                  \
        fz_mutex_lock(&(recorder)->session->lock);                                                           \
        const fossilize_result locked_result = (call);                                                       \
        fz_mutex_unlock(&(recorder)->session->lock);                                                         \
        return locked_result;                                                                                \
    } while (0)

#endif
