#include "cli/commands/replay/shared.h"

#include "base/hash.h"
#include "base/map.h"

static size_t twin_slot_count(uint32_t job_count)
{
    return (size_t)job_count * 2 + 1;
}

size_t replay_shared_size(uint32_t job_count)
{
    return sizeof(replay_shared) + job_count * sizeof(replay_job) +
           twin_slot_count(job_count) * sizeof(atomic_uint);
}

uint32_t replay_find_first_twin(replay_shared *shared, uint32_t job)
{
    atomic_uint *slots = (atomic_uint *)(shared->jobs + shared->job_count); /* A job plus one, or 0. */
    const size_t slot_count = twin_slot_count(shared->job_count);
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

/* Its own slot, or the empty one where it would go. */
static size_t ban_slot(const replay_shared *shared, fz_ref culprit, uint32_t environment)
{
    size_t at = fz_map_key(environment, fz_ref_key(culprit)) % REPLAY_BAN_SLOTS;
    for (; atomic_load(&shared->bans[at].is_used); at = (at + 1) % REPLAY_BAN_SLOTS) {
        const replay_ban *ban = &shared->bans[at];
        if (fz_ref_key(ban->culprit) == fz_ref_key(culprit) && ban->environment == environment)
            break;
    }
    return at;
}

const replay_ban *replay_find_ban(const replay_shared *shared, fz_ref culprit, uint32_t environment)
{
    if (atomic_load_explicit(&shared->ban_count, memory_order_relaxed) == 0)
        return NULL;
    const replay_ban *ban = &shared->bans[ban_slot(shared, culprit, environment)];
    /* The parent may just have filled that empty slot with another. */
    return atomic_load(&ban->is_used) && fz_ref_key(ban->culprit) == fz_ref_key(culprit) &&
                   ban->environment == environment
               ? ban
               : NULL;
}

void replay_add_ban(replay_shared *shared, fz_ref culprit, uint32_t environment, replay_outcome outcome,
                    uint64_t reason)
{
    replay_ban *ban = &shared->bans[ban_slot(shared, culprit, environment)];
    if (atomic_load(&ban->is_used) || atomic_load(&shared->ban_count) >= REPLAY_BAN_SLOTS / 2)
        return;
    ban->culprit = culprit;
    ban->environment = environment;
    ban->outcome = outcome;
    ban->reason = reason;
    atomic_store(&ban->is_used, true);
    atomic_fetch_add(&shared->ban_count, 1);
}

void replay_apply_ban(replay_job *job, fz_ref culprit, replay_outcome outcome, uint64_t reason)
{
    /* A library is counted by itself, so one crash stays one crash. */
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
