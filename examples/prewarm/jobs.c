#include "jobs.h"

#include <stdlib.h>

static void *work(void *user)
{
    job_system *jobs = user;
    pthread_mutex_lock(&jobs->lock);
    while (jobs->taken != jobs->pushed || !jobs->is_stopping) {
        if (jobs->taken == jobs->pushed) {
            pthread_cond_wait(&jobs->changed, &jobs->lock);
            continue;
        }
        const job next = jobs->queue[jobs->taken++ % MAX_JOBS];
        pthread_mutex_unlock(&jobs->lock);
        next.run(next.user);
        pthread_mutex_lock(&jobs->lock);
    }
    pthread_mutex_unlock(&jobs->lock);
    return NULL;
}

void jobs_start(job_system *jobs)
{
    *jobs = (job_system){.is_stopping = false};
    pthread_mutex_init(&jobs->lock, NULL);
    pthread_cond_init(&jobs->changed, NULL);
    for (int i = 0; i < WORKER_COUNT; i++) {
        if (pthread_create(&jobs->workers[i], NULL, work, jobs) != 0)
            abort();
    }
}

void jobs_push(job_system *jobs, void (*run)(void *user), void *user)
{
    pthread_mutex_lock(&jobs->lock);
    if (jobs->pushed - jobs->taken == MAX_JOBS)
        abort();
    jobs->queue[jobs->pushed++ % MAX_JOBS] = (job){run, user};
    pthread_cond_signal(&jobs->changed);
    pthread_mutex_unlock(&jobs->lock);
}

void jobs_stop(job_system *jobs)
{
    pthread_mutex_lock(&jobs->lock);
    jobs->is_stopping = true;
    pthread_cond_broadcast(&jobs->changed);
    pthread_mutex_unlock(&jobs->lock);
    for (int i = 0; i < WORKER_COUNT; i++)
        pthread_join(jobs->workers[i], NULL);
    pthread_cond_destroy(&jobs->changed);
    pthread_mutex_destroy(&jobs->lock);
}
