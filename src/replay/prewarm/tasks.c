/* Gives a prewarm's tasks to threads. A task that is blocked on another thread's object is postponed. */
#include "replay/prewarm/claim.h"
#include "replay/prewarm/prewarm.h"

/* ---- All of these are called with the lock held. ---- */

static fz_ref ref_at(const fossilize_prewarm *prewarm, size_t position)
{
    if (position < prewarm->pipelines.count)
        return prewarm->pipelines.items[position];
    position -= prewarm->pipelines.count;
    for (fossilize_type type = 0;; type++) {
        const size_t count = reported_objects(prewarm, type);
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
        *picked = (task){.ref = ref_at(prewarm, prewarm->next_position),
                         .position = prewarm->next_position,
                         .order_version = prewarm->order_version};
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
    if (postponed.order_version != prewarm->order_version)
        postponed.position = 0;
    if (prewarm->blocked_count < MAX_BLOCKED_TASKS)
        prewarm->blocked[prewarm->blocked_count++] = postponed;
    else if (prewarm->next_position > postponed.position)
        prewarm->next_position = postponed.position;
}

/* The last task of all also destroys the dependencies that were kept for later ones. */
static void end_task(fossilize_prewarm *prewarm)
{
    if (prewarm->running == 1 && prewarm->progress.done == prewarm->progress.total) {
        fz_mutex_unlock(&prewarm->lock); /* A thread that draws frames may be asking for the progress. */
        fz_prewarm_log_missing_code(prewarm);
        fz_creator_trim(prewarm->creator);
        fz_mutex_lock(&prewarm->lock);
    }
    prewarm->running--;
    fz_condition_wake_all(&prewarm->changed);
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
    end_task(prewarm);
    return creation.outcome == FZ_CREATED ? FOSSILIZE_OK : creation.reason.code;
}

fossilize_step fz_prewarm_take_step(fossilize_prewarm *prewarm, bool may_wait)
{
    task picked;
    const bool has_worked = has_tasks(prewarm) && !prewarm->is_paused &&
                            (pick_blocked(prewarm, may_wait, &picked) || pick_next(prewarm, &picked)) &&
                            run_task(prewarm, picked, may_wait) != FOSSILIZE_ERROR_BUSY;
    if (!has_tasks(prewarm))
        return FOSSILIZE_STEP_DONE;
    return has_worked ? FOSSILIZE_STEP_MORE : FOSSILIZE_STEP_BLOCKED;
}

/* A library may be compiled as another task's dependency, while its own task is still pending. */
static bool is_compiling(const fossilize_prewarm *prewarm, fz_ref pipeline)
{
    const uint8_t state = *state_of(prewarm, pipeline);
    return state == PENDING ? fz_creator_is_busy(prewarm->creator, pipeline) : state < DONE;
}

/* ---- These take the lock. ---- */

fz_claim fz_prewarm_claim(fossilize_prewarm *prewarm, fz_ref pipeline, bool may_wait)
{
    if (!prewarm)
        return FZ_CLAIM_NOT_WARM;
    const uint8_t *state = state_of(prewarm, pipeline);
    fz_mutex_lock(&prewarm->lock);
    fz_claim claim = *state == DONE + FOSSILIZE_OK ? FZ_CLAIM_WARM : FZ_CLAIM_NOT_WARM;
    while (may_wait && is_compiling(prewarm, pipeline)) {
        claim = FZ_CLAIM_WAITED;
        fz_condition_wait(&prewarm->changed, &prewarm->lock);
    }
    if (*state == PENDING) {
        prewarm->running++;
        fz_prewarm_finish_object(prewarm, pipeline, FZ_PREWARM_LENT, FOSSILIZE_OK);
        end_task(prewarm);
    }
    fz_mutex_unlock(&prewarm->lock);
    return claim;
}

fossilize_step fossilize_prewarm_step(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return FOSSILIZE_STEP_DONE;
    fz_mutex_lock(&prewarm->lock);
    const fossilize_step step = fz_prewarm_take_step(prewarm, false);
    fz_mutex_unlock(&prewarm->lock);
    return step;
}

static fossilize_result create_now(fossilize_prewarm *prewarm, fz_ref ref, fossilize_error *error)
{
    const task wanted = {.ref = ref};
    const uint8_t *state = state_of(prewarm, ref);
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
        return FZ_FAIL(error, result, "%s " FZ_HASH_FORMAT " was skipped", fossilize_type_name(ref.type),
                       fz_index_hash(&prewarm->desc.archive->index, ref));
    return FOSSILIZE_OK;
}

fossilize_result fossilize_prewarm_now(fossilize_prewarm *prewarm, fossilize_type type, uint64_t hash,
                                       fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    fz_ref ref = {.type = type};
    FZ_TRY(fossilize_archive_find(prewarm->desc.archive, type, hash, &ref.index, error));
    return create_now(prewarm, ref, error);
}

fossilize_result fossilize_prewarm_now_by_id(fossilize_prewarm *prewarm, fossilize_type type, uint64_t id,
                                             fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    fz_ref ref = {.type = type};
    FZ_TRY(fossilize_archive_find_id(prewarm->desc.archive, type, id, &ref.index, error));
    return create_now(prewarm, ref, error);
}

static void set_flag(fossilize_prewarm *prewarm, bool *flag, bool value)
{
    fz_mutex_lock(&prewarm->lock);
    *flag = value;
    fz_condition_wake_all(&prewarm->changed);
    fz_mutex_unlock(&prewarm->lock);
}

void fossilize_prewarm_pause(fossilize_prewarm *prewarm)
{
    if (prewarm)
        set_flag(prewarm, &prewarm->is_paused, true);
}

void fossilize_prewarm_resume(fossilize_prewarm *prewarm)
{
    if (prewarm)
        set_flag(prewarm, &prewarm->is_paused, false);
}

void fossilize_prewarm_cancel(fossilize_prewarm *prewarm)
{
    if (prewarm)
        set_flag(prewarm, &prewarm->is_cancelled, true);
}
