/* The threads that a prewarm starts: for the length of fossilize_prewarm_run, or in the background. */
#include "replay/prewarm/prewarm.h"

enum {
    MAX_THREADS = 1024
};

/* A step on another thread may still postpone its task, so this ends only when none is running. `own` is NULL
 * for a thread of fossilize_prewarm_run. */
static void work(fossilize_prewarm *prewarm, const own_thread *own)
{
    fz_mutex_lock(&prewarm->lock);
    while (has_tasks(prewarm) || prewarm->running) {
        if (!has_tasks(prewarm) || prewarm->is_paused || (own && own->index >= prewarm->working_threads))
            fz_condition_wait(&prewarm->changed, &prewarm->lock);
        else if (fz_prewarm_take_step(prewarm, true) == FOSSILIZE_STEP_DONE)
            fz_condition_wake_all(&prewarm->changed);
    }
    fz_mutex_unlock(&prewarm->lock);
}

static void work_for_run(void *prewarm)
{
    work(prewarm, NULL);
}

static void work_in_background(void *user)
{
    const own_thread *own = user;
    work(own->prewarm, own);
}

static fossilize_result resolve_thread_count(uint32_t *count, fossilize_error *error)
{
    if (*count > MAX_THREADS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%" PRIu32 " threads are more than %d",
                       *count, MAX_THREADS);
    *count = *count ? *count : fz_core_count();
    return FOSSILIZE_OK;
}

fossilize_result fossilize_prewarm_run(fossilize_prewarm *prewarm, uint32_t thread_count,
                                       fossilize_error *error)
{
    if (!prewarm)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the prewarm is NULL");
    FZ_TRY(resolve_thread_count(&thread_count, error));
    const uint32_t wanted = thread_count - 1;
    fz_thread *threads = wanted ? fz_allocate(&prewarm->desc.host, wanted, sizeof(*threads)) : NULL;
    if (wanted && !threads)
        return FZ_OUT_OF_MEMORY(error);
    uint32_t started = 0;
    while (started < wanted && fz_thread_start(&threads[started], work_for_run, prewarm))
        started++;
    work(prewarm, NULL);
    while (started)
        fz_thread_join(&threads[--started]);
    fz_release(&prewarm->desc.host, threads);
    return fossilize_prewarm_check(prewarm, error);
}

/* Needs the lock. */
static fossilize_result add_thread(fossilize_prewarm *prewarm, fossilize_error *error)
{
    const fossilize_host *host = &prewarm->desc.host;
    const size_t index = prewarm->threads.count;
    own_thread *own =
        FZ_RESERVE(host, &prewarm->threads, index + 1) ? fz_allocate(host, 1, sizeof(*own)) : NULL;
    if (!own)
        return FZ_OUT_OF_MEMORY(error);
    *own = (own_thread){.prewarm = prewarm, .index = index};
    if (!fz_thread_start(&own->thread, work_in_background, own)) {
        fz_release(host, own);
        return FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "the system refused thread %zu", index + 1);
    }
    prewarm->threads.items[prewarm->threads.count++] = own;
    return FOSSILIZE_OK;
}

static fossilize_result set_thread_count(fossilize_prewarm *prewarm, uint32_t count, fossilize_error *error)
{
    FZ_TRY(resolve_thread_count(&count, error));
    fossilize_result result = FOSSILIZE_OK;
    fz_mutex_lock(&prewarm->lock);
    prewarm->working_threads = count;
    while (result == FOSSILIZE_OK && prewarm->threads.count < count)
        result = add_thread(prewarm, error);
    fz_condition_wake_all(&prewarm->changed);
    fz_mutex_unlock(&prewarm->lock);
    return result;
}

fossilize_result fossilize_prewarm_start(fossilize_prewarm *prewarm, uint32_t thread_count)
{
    fossilize_error error;
    if (!prewarm || set_thread_count(prewarm, thread_count, &error) == FOSSILIZE_OK)
        return FOSSILIZE_OK;
    fz_log(&prewarm->desc.host, FOSSILIZE_LOG_WARNING, "cannot start the prewarm's threads: %s",
           error.message);
    return error.code;
}

void fz_prewarm_stop_threads(fossilize_prewarm *prewarm)
{
    fossilize_prewarm_cancel(prewarm);
    for (size_t i = 0; i < prewarm->threads.count; i++) {
        fz_thread_join(&prewarm->threads.items[i]->thread);
        fz_release(&prewarm->desc.host, prewarm->threads.items[i]);
    }
    fz_release(&prewarm->desc.host, (void *)prewarm->threads.items);
}
