/* Hands a creator's work out to threads, and its results to the engine, each exactly once. */
#include "fossilize/prewarm.h"

#include "record/learn.h"
#include "replay/creator.h"

/* One byte for each object that counts. */
enum {
    PENDING,
    STARTED,
    REPORTING, /* Its callback is running. */
    DONE       /* Plus its fossilize_result. */
};

enum {
    MAX_BLOCKED_TASKS = 64,
    MAX_THREADS = 1024
};

typedef struct task {
    fz_ref ref;
    size_t position;
    fz_ref blocker;
} task;

struct fossilize_prewarm {
    fossilize_prewarm_desc desc;
    fz_device device;
    fz_creator *creator;
    fz_learner learner;
    uint32_t given_types;
    fz_refs pipelines; /* The first tasks. After them come the other objects that count, type by type. */

    fz_mutex lock; /* Guards the rest. */
    fz_condition changed;
    uint8_t *states[FZ_STORED_TYPE_COUNT]; /* NULL for a type that does not count. */
    size_t next_position;
    task blocked[MAX_BLOCKED_TASKS];
    size_t blocked_count;
    size_t running;
    bool is_cancelled;
    fossilize_progress progress;
    fossilize_error first_failure;
};

static uint8_t *state_of(const fossilize_prewarm *prewarm, fz_ref ref)
{
    return prewarm->states[ref.type] ? &prewarm->states[ref.type][ref.index] : NULL;
}

static uint64_t hash_of(const fossilize_prewarm *prewarm, fz_ref ref)
{
    return fz_index_entry(&prewarm->desc.archive->index, ref)->hash;
}

/* ---- Results ---- */

/* False if the object does not count, or has been reported: a released one may be created many times. */
static bool begin_report(fossilize_prewarm *prewarm, fz_ref ref)
{
    uint8_t *state = state_of(prewarm, ref);
    if (!state)
        return false;
    fz_mutex_lock(&prewarm->lock);
    const bool is_first = *state < REPORTING;
    if (is_first)
        *state = REPORTING;
    fz_mutex_unlock(&prewarm->lock);
    return is_first;
}

static void end_report(fossilize_prewarm *prewarm, fz_ref ref, uint64_t *counter,
                       const fossilize_error *reason)
{
    fz_mutex_lock(&prewarm->lock);
    *state_of(prewarm, ref) = (uint8_t)(DONE + (reason ? reason->code : FOSSILIZE_OK));
    if (reason && counter == &prewarm->progress.failed && !*counter)
        prewarm->first_failure = *reason;
    ++*counter;
    prewarm->progress.done++;
    fz_condition_wake_all(&prewarm->changed);
    fz_mutex_unlock(&prewarm->lock);
}

static void report_skipped(fossilize_prewarm *prewarm, const fz_object *object, fossilize_error *reason,
                           bool names_object)
{
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    const fz_ref ref = {object->type, object->index};
    const fossilize_object skipped = {
        .type = ref.type, .index = ref.index, .hash = hash_of(prewarm, ref), .name = object->name};
    if (desc->skipped)
        desc->skipped(desc->user, &skipped, reason);
    if (!names_object)
        fz_prefix_error(reason, "%s " FZ_HASH_FORMAT, fossilize_type_name(ref.type), skipped.hash);
    if (!desc->skipped)
        fz_log(&desc->host, FOSSILIZE_LOG_WARNING, "not prewarmed: %s", reason->message);
    fossilize_progress *progress = &prewarm->progress;
    end_report(prewarm, ref,
               reason->code == FOSSILIZE_ERROR_UNSUPPORTED ? &progress->unsupported : &progress->failed,
               reason);
}

static void refused(void *user, const fz_object *object, const fz_result *result)
{
    fossilize_prewarm *prewarm = user;
    const fz_ref ref = {object->type, object->index};
    if (!begin_report(prewarm, ref))
        return;
    fossilize_error reason = result->reason;
    const bool is_culprit = fz_ref_key(result->culprit) == fz_ref_key(ref);
    if (!is_culprit && result->outcome != FZ_DAMAGED)
        fz_prefix_error(&reason, "%s " FZ_HASH_FORMAT, fossilize_type_name(result->culprit.type),
                        hash_of(prewarm, result->culprit));
    report_skipped(prewarm, object, &reason, is_culprit && result->outcome == FZ_DAMAGED);
}

static fossilize_result teach_conversion(fossilize_recorder *recorder, const fz_conversion *conversion,
                                         fossilize_error *error)
{
    fossilize_entry entry;
    FZ_TRY(fossilize_record(recorder, conversion->info, NULL, &entry, error));
    return fossilize_record_handle(recorder, entry, conversion->handle, error);
}

/* All of the handles, or none. */
static fossilize_result teach_recorder(fossilize_prewarm *prewarm, const fz_made *made,
                                       const fz_conversion *conversions, size_t conversion_count,
                                       fossilize_error *error)
{
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    fossilize_result result = FOSSILIZE_OK;
    size_t taught = 0;
    while (result == FOSSILIZE_OK && taught < conversion_count + made->handle_count) {
        result = taught < conversion_count ? teach_conversion(desc->recorder, &conversions[taught], error)
                                           : fz_learn_handle(&prewarm->learner, made->ref,
                                                             made->handles[taught - conversion_count], error);
        taught += result == FOSSILIZE_OK;
    }
    for (size_t i = 0; result != FOSSILIZE_OK && i < taught; i++) {
        if (i < conversion_count)
            fossilize_forget_handle(desc->recorder, FOSSILIZE_YCBCR_CONVERSION, conversions[i].handle, NULL);
        else
            fossilize_forget_handle(desc->recorder, made->ref.type, made->handles[i - conversion_count],
                                    NULL);
    }
    return result;
}

static void give(const fossilize_prewarm_desc *desc, const fz_object *object, const fz_made *made,
                 const fz_conversion *conversions, size_t conversion_count)
{
    for (size_t i = 0; i < conversion_count; i++) {
        const uint64_t *handle = &conversions[i].handle;
        desc->created(desc->user, &(fossilize_object){FOSSILIZE_YCBCR_CONVERSION, object->index, object->hash,
                                                      object->name, *handle, handle, 1, true});
    }
    desc->created(desc->user, &(fossilize_object){object->type, object->index, object->hash, object->name,
                                                  made->handles[0], made->handles, made->handle_count,
                                                  made->is_building_block});
}

static fossilize_result finished(void *user, const fz_object *object, const fz_made *made,
                                 const fz_conversion *conversions, size_t conversion_count,
                                 fossilize_error *error)
{
    fossilize_prewarm *prewarm = user;
    const fossilize_prewarm_desc *desc = &prewarm->desc;
    const bool is_given = !made->is_lent && prewarm->given_types & FOSSILIZE_TYPE_BIT(object->type);
    if (!begin_report(prewarm, made->ref)) {
        /* A second try worked, but the engine was told that it gets no handle, and nobody would own this one.
         */
        return is_given ? FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "an earlier try to create it failed")
                        : FOSSILIZE_OK;
    }
    if (is_given && desc->recorder &&
        teach_recorder(prewarm, made, conversions, conversion_count, error) != FOSSILIZE_OK) {
        fossilize_error reason = *error;
        report_skipped(prewarm, object, &reason, false);
        return error->code;
    }
    if (is_given)
        give(desc, object, made, conversions, conversion_count);
    end_report(prewarm, made->ref, made->is_lent ? &prewarm->progress.lent : &prewarm->progress.created,
               NULL);
    return FOSSILIZE_OK;
}

static uint64_t lend(void *user, const fz_object *object)
{
    const fossilize_prewarm_desc *desc = &((const fossilize_prewarm *)user)->desc;
    return desc->lookup(desc->user, object->type, object->hash);
}

/* ---- Tasks. All of these are called with the lock held. ---- */

static fz_ref ref_at(const fossilize_prewarm *prewarm, size_t position)
{
    if (position < prewarm->pipelines.count)
        return prewarm->pipelines.items[position];
    position -= prewarm->pipelines.count;
    for (fossilize_type type = 0;; type++) {
        const size_t count = prewarm->states[type] ? prewarm->desc.archive->index.entries[type].count : 0;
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

/* Lets go of the lock meanwhile. FOSSILIZE_ERROR_BUSY if the task was postponed. */
static fossilize_result perform(fossilize_prewarm *prewarm, task picked, bool may_wait)
{
    uint8_t *state = state_of(prewarm, picked.ref);
    if (state)
        *state = STARTED;
    prewarm->running++;
    fz_mutex_unlock(&prewarm->lock);

    fz_result result;
    const fz_request request = {
        .ref = picked.ref, .cache = prewarm->desc.cache, .reuse = true, .never_wait = !may_wait};
    fz_create(prewarm->creator, &request, &result);
    fz_creator_release(prewarm->creator, result.made);

    fz_mutex_lock(&prewarm->lock);
    picked.blocker = result.culprit;
    if (result.outcome == FZ_BLOCKED)
        postpone(prewarm, picked);
    if (--prewarm->running == 0 && prewarm->progress.done == prewarm->progress.total)
        fz_creator_trim(prewarm->creator);
    fz_condition_wake_all(&prewarm->changed);
    return result.outcome == FZ_CREATED ? FOSSILIZE_OK : result.reason.code;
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
                            perform(prewarm, picked, may_wait) != FOSSILIZE_ERROR_BUSY;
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

fossilize_result fossilize_prewarm_now(fossilize_prewarm *prewarm, fossilize_type type, uint64_t hash)
{
    if (!prewarm)
        return FOSSILIZE_ERROR_INVALID_ARGUMENT;
    task wanted = {.ref.type = type};
    FZ_TRY(fossilize_archive_find(prewarm->desc.archive, type, hash, &wanted.ref.index, NULL));
    const uint8_t *state = state_of(prewarm, wanted.ref);
    fz_mutex_lock(&prewarm->lock);
    fossilize_result result = state ? FOSSILIZE_OK : perform(prewarm, wanted, true);
    while (state && *state < DONE) {
        if (*state == PENDING)
            perform(prewarm, wanted, true);
        else
            fz_condition_wait(&prewarm->changed, &prewarm->lock);
    }
    if (state)
        result = (fossilize_result)(*state - DONE);
    fz_mutex_unlock(&prewarm->lock);
    return result;
}

/* A step on another thread may yet postpone its task, so this ends only when none is running. */
static void work(void *user)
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
    fz_thread *helpers = wanted ? fz_allocate(&prewarm->desc.host, wanted, sizeof(*helpers)) : NULL;
    if (wanted && !helpers)
        return FZ_OUT_OF_MEMORY(error);
    uint32_t started = 0;
    while (started < wanted && fz_thread_start(&helpers[started], work, prewarm))
        started++;
    work(prewarm);
    while (started)
        fz_thread_join(&helpers[--started]);
    fz_release(&prewarm->desc.host, helpers);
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

fossilize_progress fossilize_prewarm_progress(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return (fossilize_progress){0};
    fz_mutex_lock(&prewarm->lock);
    const fossilize_progress progress = prewarm->progress;
    fz_mutex_unlock(&prewarm->lock);
    return progress;
}

fossilize_result fossilize_prewarm_check(fossilize_prewarm *prewarm, fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    fz_mutex_lock(&prewarm->lock);
    const fossilize_result failure = prewarm->first_failure.code;
    if (failure != FOSSILIZE_OK && error)
        *error = prewarm->first_failure;
    const uint64_t undone = prewarm->is_cancelled ? prewarm->progress.total - prewarm->progress.done : 0;
    fz_mutex_unlock(&prewarm->lock);
    FZ_TRY(failure);
    FZ_TRY(fossilize_archive_check(prewarm->desc.archive, error));
    if (undone)
        return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "cancelled with %" PRIu64 " objects to go", undone);
    return FOSSILIZE_OK;
}

static fossilize_result start(fossilize_prewarm *prewarm, fossilize_error *error)
{
    fossilize_prewarm_desc *desc = &prewarm->desc;
    FZ_TRY(fz_device_start(&prewarm->device, desc->vulkan, &desc->host, error));
    desc->vulkan = NULL;
    FZ_TRY(fz_archive_order(desc->archive, &desc->host, &prewarm->pipelines, error));
    prewarm->progress.total = prewarm->pipelines.count;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        const size_t count = desc->archive->index.entries[type].count;
        if (!count || !(fz_is_pipeline(type) || prewarm->given_types & FOSSILIZE_TYPE_BIT(type)))
            continue;
        if (!(prewarm->states[type] = fz_allocate(&desc->host, count, 1)))
            return FZ_OUT_OF_MEMORY(error);
        prewarm->progress.total += fz_is_pipeline(type) ? 0 : count;
    }
    const fz_creator_desc creator = {.archive = desc->archive,
                                     .device = &prewarm->device,
                                     .host = &desc->host,
                                     .lend = desc->lookup ? lend : NULL,
                                     .given_types = prewarm->given_types,
                                     .finished = finished,
                                     .refused = refused,
                                     .user = prewarm};
    return fz_creator_create(&creator, &prewarm->creator, error);
}

fossilize_result fossilize_prewarm_create(const fossilize_prewarm_desc *desc, fossilize_prewarm **out,
                                          fossilize_error *error)
{
    if (out)
        *out = NULL;
    if (!out || !desc || !desc->archive)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "a prewarm needs a description with an archive, and a place for itself");
    FZ_TRY(fz_check_host(&desc->host, error));
    const uint32_t given = desc->created ? ~desc->release_types : 0;
    if (given & FOSSILIZE_TYPE_BIT(FOSSILIZE_SET_LAYOUT) && !(given & FOSSILIZE_TYPE_BIT(FOSSILIZE_SAMPLER)))
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "release_types has samplers but not the set layouts that they must outlive");
    fossilize_prewarm *prewarm = fz_allocate(&desc->host, 1, sizeof(*prewarm));
    if (!prewarm)
        return FZ_OUT_OF_MEMORY(error);
    prewarm->desc = *desc;
    prewarm->given_types = given;
    fossilize_result result = start(prewarm, error);
    if (result == FOSSILIZE_OK && desc->recorder)
        result =
            fz_learner_start(&prewarm->learner, desc->recorder, desc->archive, &prewarm->desc.host, error);
    if (result == FOSSILIZE_OK)
        *out = prewarm;
    else
        fossilize_prewarm_destroy(prewarm);
    return result;
}

void fossilize_prewarm_destroy(fossilize_prewarm *prewarm)
{
    if (!prewarm)
        return;
    const fossilize_host host = prewarm->desc.host;
    fz_creator_destroy(prewarm->creator);
    fz_learner_finish(&prewarm->learner);
    fz_device_destroy(&prewarm->device);
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_release(&host, prewarm->states[type]);
    fz_release(&host, prewarm->pipelines.items);
    fz_release(&host, prewarm);
}

fossilize_result fossilize_prewarm_all(const fossilize_prewarm_desc *desc, uint32_t thread_count,
                                       fossilize_progress *progress, fossilize_error *error)
{
    fossilize_prewarm *prewarm = NULL;
    fossilize_result result = fossilize_prewarm_create(desc, &prewarm, error);
    if (result == FOSSILIZE_OK)
        result = fossilize_prewarm_run(prewarm, thread_count, error);
    if (progress)
        *progress = fossilize_prewarm_progress(prewarm);
    fossilize_prewarm_destroy(prewarm);
    return result;
}
