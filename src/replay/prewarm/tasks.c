/* Gives a prewarm's tasks to threads. A task that is blocked on another thread's object is postponed. */
#include "replay/prewarm/prewarm.h"

enum {
    MAX_THREADS = 1024
};

/* ---- All of these are called with the lock held. ---- */

static fz_ref ref_at(const fossilize_prewarm *prewarm, size_t position)
{
    if (position < prewarm->pipelines.count)
        return prewarm->pipelines.items[position];
    position -= prewarm->pipelines.count;
    for (fossilize_type type = 0;; type++) {
        const size_t count = counted_objects(prewarm, type);
        if (position < count)
            return (fz_ref){type, (uint32_t)position};
        position -= count;
    }
}

static bool pick_blocked(fossilize_prewarm *prewarm, bool may_wait, task *picked)
{
    for (size_t i = 0; i < prewarm->blocked_count;) {
        *picked = prewarm->blocked[i];
        const bool is_pending = *state_of(prewarm, picked->ref) == PENDING;
        if (is_pending && !may_wait && fz_creator_is_busy(prewarm->creator, picked->blocker)) {
            i++;
            continue;
        }
        memmove(&prewarm->blocked[i], &prewarm->blocked[i + 1],
                (--prewarm->blocked_count - i) * sizeof(task));
        if (is_pending)
            return true;
    }
    return false;
}

static bool pick_next(fossilize_prewarm *prewarm, task *picked)
{
    while (prewarm->blocked_count < MAX_BLOCKED_TASKS && prewarm->next_position < prewarm->progress.total) {
        *picked = (task){.ref = ref_at(prewarm, prewarm->next_position), .position = prewarm->next_position};
        prewarm->next_position++;
        if (*state_of(prewarm, picked->ref) == PENDING)
            return true;
    }
    return false;
}

static void postpone(fossilize_prewarm *prewarm, task postponed)
{
    uint8_t *state = state_of(prewarm, postponed.ref);
    if (*state == STARTED)
        *state = PENDING;
    if (prewarm->blocked_count < MAX_BLOCKED_TASKS)
        prewarm->blocked[prewarm->blocked_count++] = postponed;
    else if (prewarm->next_position > postponed.position)
        prewarm->next_position = postponed.position;
}

/* Unlocks while it creates the object. FOSSILIZE_ERROR_BUSY if the task was postponed. */
static fossilize_result run_task(fossilize_prewarm *prewarm, task picked, bool may_wait)
{
    uint8_t *state = state_of(prewarm, picked.ref);
    if (state)
        *state = STARTED;
    prewarm->running++;
    fz_mutex_unlock(&prewarm->lock);

    fz_creation creation;
    const fz_request request = {
        .ref = picked.ref, .cache = prewarm->desc.cache, .reuse = true, .never_wait = !may_wait};
    fz_create(prewarm->creator, &request, &creation);
    fz_creator_release(prewarm->creator, creation.object);

    fz_mutex_lock(&prewarm->lock);
    picked.blocker = creation.culprit;
    if (creation.outcome == FZ_BLOCKED)
        postpone(prewarm, picked);
    if (prewarm->running == 1 && prewarm->progress.done == prewarm->progress.total) {
        fz_mutex_unlock(&prewarm->lock); /* A thread that draws frames may be asking for the progress. */
        fz_creator_trim(prewarm->creator);
        fz_mutex_lock(&prewarm->lock);
    }
    prewarm->running--;
    fz_condition_wake_all(&prewarm->changed);
    return creation.outcome == FZ_CREATED ? FOSSILIZE_OK : creation.reason.code;
}

static bool has_tasks(const fossilize_prewarm *prewarm)
{
    return !prewarm->is_cancelled &&
           (prewarm->blocked_count || prewarm->next_position < prewarm->progress.total);
}

static fossilize_step take_step(fossilize_prewarm *prewarm, bool may_wait)
{
    task picked;
    const bool has_worked = has_tasks(prewarm) &&
                            (pick_blocked(prewarm, may_wait, &picked) || pick_next(prewarm, &picked)) &&
                            run_task(prewarm, picked, may_wait) != FOSSILIZE_ERROR_BUSY;
    if (!has_tasks(prewarm))
        return FOSSILIZE_STEP_DONE;
    return has_worked ? FOSSILIZE_STEP_MORE : FOSSILIZE_STEP_BLOCKED;
}

/* ---- The public calls ---- */

fossilize_step fossilize_prewarm_step(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return FOSSILIZE_STEP_DONE;
    fz_mutex_lock(&prewarm->lock);
    const fossilize_step step = take_step(prewarm, false);
    fz_mutex_unlock(&prewarm->lock);
    return step;
}

fossilize_result fossilize_prewarm_now(fossilize_prewarm *prewarm, fossilize_type type, uint64_t hash,
                                       fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    task wanted = {.ref.type = type};
    FZ_TRY(fossilize_archive_find(prewarm->desc.archive, type, hash, &wanted.ref.index, error));
    const uint8_t *state = state_of(prewarm, wanted.ref);
    fz_mutex_lock(&prewarm->lock);
    fossilize_result result = state ? FOSSILIZE_OK : run_task(prewarm, wanted, true);
    while (state && *state < DONE) {
        if (*state == PENDING)
            run_task(prewarm, wanted, true);
        else
            fz_condition_wait(&prewarm->changed, &prewarm->lock);
    }
    if (state)
        result = (fossilize_result)(*state - DONE);
    fz_mutex_unlock(&prewarm->lock);
    if (result != FOSSILIZE_OK)
        return FZ_FAIL(error, result, "%s " FZ_HASH_FORMAT " was skipped", fossilize_type_name(type), hash);
    return FOSSILIZE_OK;
}

/* A step on another thread may still postpone its task, so this ends only when none is running. */
static void run_tasks(void *user)
{
    fossilize_prewarm *prewarm = user;
    fz_mutex_lock(&prewarm->lock);
    while (has_tasks(prewarm) || prewarm->running) {
        if (take_step(prewarm, true) == FOSSILIZE_STEP_DONE && prewarm->running)
            fz_condition_wait(&prewarm->changed, &prewarm->lock);
    }
    fz_mutex_unlock(&prewarm->lock);
}

fossilize_result fossilize_prewarm_run(fossilize_prewarm *prewarm, uint32_t thread_count,
                                       fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    if (thread_count > MAX_THREADS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%" PRIu32 " threads are more than %d",
                       thread_count, MAX_THREADS);
    const uint32_t wanted = (thread_count ? thread_count : fz_core_count()) - 1;
    fz_thread *threads = wanted ? fz_allocate(&prewarm->desc.host, wanted, sizeof(*threads)) : NULL;
    if (wanted && !threads)
        return FZ_OUT_OF_MEMORY(error);
    uint32_t started = 0;
    while (started < wanted && fz_thread_start(&threads[started], run_tasks, prewarm))
        started++;
    run_tasks(prewarm);
    while (started)
        fz_thread_join(&threads[--started]);
    fz_release(&prewarm->desc.host, threads);
    return fossilize_prewarm_check(prewarm, error);
}

void fossilize_prewarm_cancel(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return;
    fz_mutex_lock(&prewarm->lock);
    prewarm->is_cancelled = true;
    fz_mutex_unlock(&prewarm->lock);
}
