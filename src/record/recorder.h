/* The recorder's internal state.
 *
 * A recorder also knows objects that are not in its capture. So here an object's number (its index plus one)
 * is added to a location, which says which array the index is in. fossilize_entry.reference is such a number.
 */
#ifndef FZ_RECORDER_H
#define FZ_RECORDER_H

#include "record/import.h"
#include "schema/rules.h"
#include "trace/trace.h"

enum {
    FZ_IN_CAPTURE = 0,
    FZ_IN_BASELINE = 1 << 28,
    FZ_HELD = 2 << 28,   /* A conversion, or a sampler that no layout has used. */
    FZ_INLINE = 3 << 28, /* A module inside the create-info of this call. */
    FZ_LOCATION_MASK = 3 << 28,
};

static inline uint32_t fz_location_of(uint32_t number)
{
    return (number - 1) & FZ_LOCATION_MASK;
}

/* An object that is held in memory until its last handle is forgotten. */
typedef struct fz_held {
    fz_arena arena;
    fz_object object; /* Without `info` if the slot is free. */
    uint32_t handle_count;
    uint32_t next_free;
} fz_held;

/* A module's name from the chain of a stage. */
typedef struct fz_stage_name {
    uint32_t module; /* A number. */
    const char *name;
} fz_stage_name;

/* For the trace: a pipeline that an engine has recorded or marked, and is about to create. */
typedef struct fz_open_call {
    fossilize_entry entry;
    uint32_t thread;
    bool is_marked;
    uint64_t start;
} fz_open_call;

/* What the recorders of one capture share. The lock covers the recorders too. */
typedef struct fz_session {
    fz_mutex lock;
    fz_condition fold_ended;
    fossilize_host host;
    size_t recorder_count;
    fz_archive_builder builder;
    fz_buffer requested_path;
    _Atomic(const char *) live_path; /* Read without the lock. */
    bool uses_sibling, only_used_samplers;
    fz_import baseline;                       /* Zero without one. */
    fz_map in_baseline[FZ_STORED_TYPE_COUNT]; /* From an object's id and hash to its number. */
    fz_map has_baseline_facts;                /* The fz_ref_key of each baseline object that is in `facts`. */
    /* What a new object may depend on is read from the baseline before it counts as being there. If that
     * fails, the program's own create-info is stored, so damage does not keep the new object from being
     * recorded. */
    bool checks_baseline;
    fz_map readable_in_baseline; /* By fz_ref_key. */
    /* For a baseline without code: the program's own, until a new object needs it. The map leads from a
     * module's id to its offset plus one. */
    fz_store baseline_code;
    fz_map baseline_code_offsets;
    fz_map baseline_names; /* From an fz_ref_key to a name that the program gave it. */
    fz_arena baseline_name_arena;
    fz_map facts; /* See object/facts.h. */
    FZ_VECTOR(fz_held) held;
    uint32_t first_free_held; /* Index plus one. */
    fz_trace *trace;          /* Or NULL. Read without the lock. */
    bool owns_trace;
    FZ_VECTOR(fz_open_call) open_calls;
    /* Reset for each create-info. */
    fz_arena arena;
    fz_buffer scratch;
    FZ_VECTOR(fz_object) inline_modules;
    bool reads_stage_names;
    FZ_VECTOR(fz_stage_name) stage_names;
} fz_session;

struct fossilize_recorder {
    fz_session *session;
    fz_map handles[FOSSILIZE_TYPE_COUNT];
    fz_map module_identifiers;
    fz_arena environment_arena;
    const FzEnvironment *environment;
    uint32_t environment_number; /* 0 until the capture has it. */
    fz_rule_options rule_options;
    fz_trace_handles traced_pipelines, traced_shaders;
    fz_mutex deferred_lock; /* Taken before the session's. */
    struct fz_deferred_batch *deferred;
};

static inline fz_trace_handles *fz_traced_handles(fossilize_recorder *recorder, fossilize_type type)
{
    return type == FOSSILIZE_SHADER_OBJECT ? &recorder->traced_shaders : &recorder->traced_pipelines;
}

/* Makes siblings BASE.NUMBER.EXT. Call it before the file is opened. `base` must outlive the recorder. */
static inline void fz_recorder_set_sibling_base(fossilize_recorder *recorder, const char *base)
{
    recorder->session->builder.sibling_base = base;
}

/* fossilize_recorder_fold, with the size up to which any growth is folded: see fz_live_file_fold.
 * `may_restore` writes a removed file again, if the recorder has `use_sibling`. */
fossilize_result fz_recorder_fold(fossilize_recorder *recorder, uint64_t small_size, bool may_restore,
                                  fossilize_error *error);

/* fossilize_record_with, for a caller that traces the creation itself. See fz_create_call. */
fossilize_result fz_recorder_record(fossilize_recorder *recorder, const fossilize_record_desc *desc,
                                    bool reads_stage_names, fossilize_entry *entry, fossilize_error *error);
/* Opens the live file now, in spite of `open_at_first_object`. */
fossilize_result fz_recorder_open(fossilize_recorder *recorder, fossilize_error *error);
void fz_deferred_discard_all(fossilize_recorder *recorder);

/* Hold the session's lock for all of the rest. */

/* Opens the live file if `open_at_first_object` has delayed that. */
fossilize_result fz_session_open(fz_session *session, fossilize_error *error);
/* A use in the recorder's environment, which is stored first if the capture lacks it. */
fossilize_result fz_recorder_describe_use(fossilize_recorder *recorder, bool add_mark, fz_use_desc *use,
                                          fossilize_error *error);

/* `target.index` is a number minus one. */
fossilize_entry fz_session_entry(fz_session *session, fz_ref target);
/* An error unless the entry is from this session, and its object still exists. */
fossilize_result fz_session_check_entry(fz_session *session, fossilize_entry entry, fossilize_error *error);
fossilize_result fz_session_hold(fz_session *session, const fz_object *object, uint32_t *number,
                                 fossilize_error *error);
void fz_session_release_held(fz_session *session);

fossilize_result fz_recorder_attach(fossilize_recorder *recorder, fossilize_type type, uint32_t number,
                                    uint64_t handle, fossilize_error *error);
fossilize_result fz_recorder_look_up(const fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                     uint32_t *number, fossilize_error *error);
void fz_recorder_forget_all(fossilize_recorder *recorder);

fossilize_result fz_recorder_mark_call(fossilize_recorder *recorder, fossilize_entry entry, bool has_begun,
                                       fossilize_error *error);
/* An engine's driver call lies between these two. Without a trace they do nothing. */
void fz_session_open_call(fz_session *session, fossilize_entry entry, bool is_marked);
void fz_session_close_call(fz_session *session, fossilize_entry entry, uint64_t end, bool has_failed);

/* `target.index` is a number minus one. The first name stays. */
fossilize_result fz_session_name(fz_session *session, fz_ref target, const char *name,
                                 fossilize_error *error);
/* For a baseline's object that was just copied into the capture: stores the name that it was given. */
fossilize_result fz_session_name_copy(fz_session *session, fz_ref in_baseline, fossilize_error *error);

fossilize_result fz_baseline_init(fz_session *session, fossilize_archive *baseline, fossilize_error *error);
void fz_baseline_deinit(fz_session *session);
/* The number of an object whose facts are stored, or 0. If the caller gave no hash, any entry with the same
 * id matches. */
uint32_t fz_baseline_match(fz_session *session, const fz_object *object);
/* Adds the facts of an archive's object, whose create-info the recorder may never have seen. `done` has the
 * fz_ref_key of each that was added. */
fossilize_result fz_session_load_facts(fz_session *session, fz_loader *loader, fz_map *done, fz_ref ref,
                                       fossilize_error *error);
/* The same for the baseline. */
fossilize_result fz_baseline_load_facts(fz_session *session, fz_ref ref, fossilize_error *error);
void fz_baseline_code_init(fz_session *session);
/* For a new recorder without a path that is wanted only for its ids: it keeps no module's code. */
void fz_session_omit_code(fz_session *session);
/* Whether it is a pipeline that others can link or derive from. */
bool fz_may_be_library_or_base(const fz_object *object);
/* For an object that the baseline has: keeps the code that the baseline may lack. */
fossilize_result fz_baseline_keep_code(fz_session *session, const fz_object *object, fossilize_error *error);

#define FZ_CHECK_RECORDER(recorder, error)                                                                   \
    do {                                                                                                     \
        if (!(recorder))                                                                                     \
            return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the recorder is NULL");                 \
    } while (0)

/* The body of a public call: evaluates `call` with the lock held, and returns its result. */
#define FZ_RETURN_LOCKED(recorder, error, call)                                                              \
    do {                                                                                                     \
        FZ_CHECK_RECORDER(recorder, error);                                                                  \
        fz_mutex_lock(&(recorder)->session->lock);                                                           \
        const fossilize_result locked_result = (call);                                                       \
        fz_mutex_unlock(&(recorder)->session->lock);                                                         \
        return locked_result;                                                                                \
    } while (0)

#endif
