#include "cli/commands/replay/shared.h"

#include "base/hash.h"
#include "base/map.h"

static size_t duplicate_slot_count(uint32_t job_count)
{
    return (size_t)job_count * 2 + 1;
}

size_t replay_shared_size(uint32_t job_count, size_t flag_count)
{
    return sizeof(replay_shared) + job_count * sizeof(replay_job) +
           duplicate_slot_count(job_count) * sizeof(atomic_uint) + flag_count;
}

atomic_uchar *replay_object_flags(replay_shared *shared, fz_ref ref)
{
    atomic_uchar *flags = (atomic_uchar *)shared + replay_shared_size(shared->job_count, 0);
    return &flags[shared->flag_offsets[ref.type] + ref.index];
}

uint32_t replay_find_original(replay_shared *shared, uint32_t job)
{
    atomic_uint *slots = (atomic_uint *)(shared->jobs + shared->job_count); /* A job plus one, or 0. */
    const size_t slot_count = duplicate_slot_count(shared->job_count);
    const replay_job *mine = &shared->jobs[job];
    for (size_t at = (size_t)(fz_map_key(mine->environment, mine->id) % slot_count);;
         at = (at + 1) % slot_count) {
        unsigned found = 0;
        if (atomic_compare_exchange_strong(&slots[at], &found, job + 1))
            return job;
        const replay_job *other = &shared->jobs[found - 1];
        if (other->id == mine->id && other->environment == mine->environment && other->type == mine->type)
            return found - 1;
    }
}

/* The culprit's slot, or the empty one where it would go. */
static size_t crash_slot(const replay_shared *shared, fz_ref culprit, uint32_t environment)
{
    size_t at = fz_map_key(environment, fz_ref_key(culprit)) % REPLAY_CRASH_SLOTS;
    for (; atomic_load(&shared->crashes[at].is_used); at = (at + 1) % REPLAY_CRASH_SLOTS) {
        const replay_crash *crash = &shared->crashes[at];
        if (fz_ref_key(crash->culprit) == fz_ref_key(culprit) && crash->environment == environment)
            break;
    }
    return at;
}

const replay_crash *replay_find_crash(const replay_shared *shared, fz_ref culprit, uint32_t environment)
{
    if (atomic_load_explicit(&shared->crash_count, memory_order_relaxed) == 0)
        return NULL;
    const replay_crash *crash = &shared->crashes[crash_slot(shared, culprit, environment)];
    /* The parent may just have filled that empty slot with another. */
    return atomic_load(&crash->is_used) && fz_ref_key(crash->culprit) == fz_ref_key(culprit) &&
                   crash->environment == environment
               ? crash
               : NULL;
}

void replay_add_crash(replay_shared *shared, fz_ref culprit, uint32_t environment, replay_outcome outcome,
                      uint64_t reason)
{
    replay_crash *crash = &shared->crashes[crash_slot(shared, culprit, environment)];
    if (atomic_load(&crash->is_used) || atomic_load(&shared->crash_count) >= REPLAY_CRASH_SLOTS / 2)
        return;
    crash->culprit = culprit;
    crash->environment = environment;
    crash->outcome = outcome;
    crash->reason = reason;
    atomic_store(&crash->is_used, true);
    atomic_fetch_add(&shared->crash_count, 1);
}

void replay_set_crash_outcome(replay_job *job, fz_ref culprit, replay_outcome outcome, uint64_t reason)
{
    /* A pipeline whose library crashed only fails, so that the crash is counted once. */
    const bool needs_library =
        fz_is_pipeline(culprit.type) && fz_ref_key(culprit) != fz_ref_key(replay_job_ref(job));
    job->outcome = (uint8_t)(needs_library ? REPLAY_FAILED : outcome);
    job->reason = reason;
    job->culprit_type = (uint8_t)culprit.type;
    job->culprit_index = culprit.index;
    job->flags = 0;
}

uint64_t replay_reason_key(const char *text)
{
    return fz_xxh3(text, strlen(text));
}
