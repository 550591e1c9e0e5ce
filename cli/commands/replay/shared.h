/* The memory that a replay's parent and workers share: the configuration, the jobs, and the tables of crashes
 * and of duplicates. */
#ifndef CLI_REPLAY_SHARED_H
#define CLI_REPLAY_SHARED_H

#include <stdatomic.h>

#include "cli/commands/replay/owners.h"
#include "cli/gpu/gpu.h"
#include "cli/gpu/step.h"

extern const pool_worker_type replay_worker_type;

/* From best to worst. */
typedef enum replay_outcome {
    REPLAY_ALREADY_WARM,
    REPLAY_CREATED,
    REPLAY_SKIPPED,
    REPLAY_NOT_REACHED,
    REPLAY_FAILED,
    REPLAY_TIMED_OUT,
    REPLAY_CRASHED,
    REPLAY_OUTCOME_COUNT
} replay_outcome;

enum {
    REPLAY_IS_DUPLICATE = 1 << 0, /* An earlier job has the same id and environment. */
    REPLAY_IS_MISS = 1 << 1,
    REPLAY_IS_DAMAGED = 1 << 2,
    REPLAY_IS_INCOMPLETE = 1 << 3, /* With REPLAY_IS_DAMAGED: an object that it needs is in no file. */
    REPLAY_FAILED_VALIDATION = 1 << 4,
    REPLAY_IS_LISTED = 1 << 5,        /* It is in the replayer cache, so no worker gets it. */
    REPLAY_REQUIRED_COMPILE = 1 << 6, /* For --fail-on-pipeline-compile-required. */
    REPLAY_LACKS_CODE = 1 << 7,
};

/* What the lists say of an object. The parent sets the first three, and takes the others from the workers. */
enum {
    REPLAY_OBJECT_HIDDEN = 1 << 0, /* By the replay whitelist. */
    REPLAY_OBJECT_WHITELISTED = 1 << 1,
    REPLAY_OBJECT_BLACKLISTED = 1 << 2,
    REPLAY_OBJECT_VALID = 1 << 3,
    REPLAY_OBJECT_INVALID = 1 << 4,
};

/* One pipeline in one environment. */
typedef struct replay_job {
    uint64_t id; /* Once it has been loaded. */
    union {
        uint64_t nanoseconds; /* If it was created. */
        uint64_t reason;      /* Otherwise: the key of a text. */
        uint64_t original;    /* With REPLAY_IS_DUPLICATE: the job that has the outcome. */
    };
    uint32_t index;
    uint32_t environment; /* As in an fz_use. */
    uint32_t culprit_index;
    uint8_t type;
    uint8_t culprit_type; /* The object at fault: the pipeline, a dependency, or REPLAY_DEVICE. */
    uint8_t outcome;
    uint8_t flags;
} replay_job;

#define REPLAY_DEVICE FOSSILIZE_TYPE_COUNT

static inline fz_ref replay_job_ref(const replay_job *job)
{
    return (fz_ref){(fossilize_type)job->type, job->index};
}

static inline fz_ref replay_job_culprit(const replay_job *job)
{
    return (fz_ref){(fossilize_type)job->culprit_type, job->culprit_index};
}

/* An object or device that crashed or hung a worker, so that no other worker should create it. */
typedef struct replay_crash {
    fz_ref culprit;
    uint32_t environment;
    replay_outcome outcome;
    uint64_t reason;
    atomic_bool is_used;
} replay_crash;

enum {
    REPLAY_CRASH_SLOTS = 1 << 14,
    REPLAY_PATH_SIZE = 4096
};

typedef struct replay_config {
    gpu_info gpu;
    uint32_t loop;
    bool validation, spirv_validation, statistics;
    bool check;
    bool reports_misses, skips_misses; /* Ask the driver first, as `check` does, but fail nothing. */
    bool checks_device;
    bool has_cache;
    bool keeps_journal;
    bool resumes; /* The cache file was good at the start, so pipelines may be warm already. */
    char cache_path[REPLAY_PATH_SIZE]; /* Or empty. */
    bool reads_bare_cache, writes_bare_cache;
    bool counts_hits;
    bool may_have_duplicates;
    bool has_object_flags;
} replay_config;

/* What has happened to the cache file. A tag identifies one version of the file; 0 is none. */
typedef struct replay_cache_state {
    atomic_uint saved_tag; /* Of the last version that this run wrote. */
    atomic_uint bad_tag;   /* Of a version that crashed the driver, until it is replaced. */
    uint32_t first_bad_tag;
    atomic_bool are_all_bad; /* The driver crashes on new versions too, so none is loaded any more. */
    atomic_bool has_loaded_old, has_discarded_old; /* The version from before this run. */
    atomic_bool has_discarded_saved;
} replay_cache_state;

/* Each counts once for each time that a worker meets such a module. */
typedef struct replay_module_counts {
    atomic_uint created, missing, banned, invalid;
} replay_module_counts;

/* Followed by the hash table of replay_find_original, and then by the objects' flags, if there are any. */
typedef struct replay_shared {
    replay_config config;
    replay_cache_state cache;
    atomic_bool uses_recent_caches; /* Cleared if such a cache crashes a worker. */
    gpu_listing listing;
    replay_owners owners;
    atomic_bool has_saved_code;           /* A worker has written a cache file with more than a header. */
    atomic_uint cache_hits, cache_misses; /* By creation feedback. */
    replay_module_counts modules;
    size_t flag_offsets[FZ_STORED_TYPE_COUNT];
    atomic_uint crash_count;
    replay_crash crashes[REPLAY_CRASH_SLOTS];
    uint32_t job_count;
    replay_job jobs[];
} replay_shared;

size_t replay_shared_size(uint32_t job_count, size_t flag_count);
/* REPLAY_OBJECT_* bits. Only with `has_object_flags`. */
atomic_uchar *replay_object_flags(replay_shared *shared, fz_ref ref);
/* The first job for which this was called with the same id and environment. It may be `job` itself. */
uint32_t replay_find_original(replay_shared *shared, uint32_t job);
/* NULL if there is none. */
const replay_crash *replay_find_crash(const replay_shared *shared, fz_ref culprit, uint32_t environment);
/* Only the parent calls this. If the table is full, the culprit will crash another worker. */
void replay_add_crash(replay_shared *shared, fz_ref culprit, uint32_t environment, replay_outcome outcome,
                      uint64_t reason);
/* Sets the outcome of a job whose pipeline, dependency or device crashed. */
void replay_set_crash_outcome(replay_job *job, fz_ref culprit, replay_outcome outcome, uint64_t reason);
uint64_t replay_reason_key(const char *text);

/* A message is one of these bytes, then texts that each end with a terminator. */
enum {
    REPLAY_MESSAGE_REASON = 'r',     /* The text behind a key. */
    REPLAY_MESSAGE_VALIDATION = 'v', /* An id and a text. */
    REPLAY_MESSAGE_STATISTICS = 's', /* See cli/commands/replay/statistics.h. */
};

#endif
