/* A stand-in for an engine's job system: a queue and a few threads. */
#ifndef EXAMPLE_JOBS_H
#define EXAMPLE_JOBS_H

#include <pthread.h>
#include <stdbool.h>

enum {
    WORKER_COUNT = 4,
    MAX_JOBS = 64
};

typedef struct job {
    void (*run)(void *user);
    void *user;
} job;

typedef struct job_system {
    pthread_t workers[WORKER_COUNT];
    pthread_mutex_t lock;
    pthread_cond_t changed;
    job queue[MAX_JOBS];
    unsigned pushed, taken;
    bool is_stopping;
} job_system;

void jobs_start(job_system *jobs);
void jobs_push(job_system *jobs, void (*run)(void *user), void *user);
/* Runs the queued jobs, then joins the threads. */
void jobs_stop(job_system *jobs);

#endif
