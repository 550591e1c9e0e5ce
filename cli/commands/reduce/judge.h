/* Deciding whether an archive still shows the failure, and is still valid Vulkan. */
#ifndef CLI_REDUCE_JUDGE_H
#define CLI_REDUCE_JUDGE_H

#include "cli/archive/input.h"
#include "cli/gpu/gpu.h"

/* A pipeline in an environment, which is numbered as in an fz_use. */
typedef struct reduce_task {
    fz_ref ref;
    uint32_t environment;
} reduce_task;

typedef FZ_VECTOR(reduce_task) reduce_tasks;

/* Appends every task of an archive, in order of first use. */
void reduce_list_tasks(const fz_index *index, reduce_tasks *tasks);

typedef enum reduce_outcome {
    REDUCE_CREATED,
    REDUCE_REFUSED,   /* By our own checks, so the driver did not see it. */
    REDUCE_NO_ANSWER, /* Interrupted, out of time, or there was no device. */
    REDUCE_CRASHED,
    REDUCE_HUNG,
    REDUCE_FAILED,
} reduce_outcome;

enum {
    REDUCE_MAX_COMPLAINTS = 64,
    REDUCE_COMMAND_SIZE = 4096
};

typedef struct reduce_trial {
    reduce_outcome outcome;
    uint32_t task;
    char reason[256]; /* "SIGSEGV while creating a graphics pipeline". The same failure has the same one. */
    uint64_t complaints[REDUCE_MAX_COMPLAINTS]; /* The hashed ids of validation errors. */
    uint32_t complaint_count;
    bool has_invalid_object; /* Not all of them are about the device. */
} reduce_trial;

/* A plain value, which another process can take over. */
typedef struct reduce_judge {
    gpu_info gpu;
    double timeout;
    uint64_t deadline;                 /* In fz_nanoseconds, or 0. */
    char command[REDUCE_COMMAND_SIZE]; /* Of --test, or empty. */
    bool fails_on_validation;
    bool checks_validity;  /* With the validation layer. */
    reduce_trial failure;  /* What must stay. */
    reduce_trial validity; /* How the original did under validation. A candidate may do no worse. */
} reduce_judge;

bool reduce_must_stop(const reduce_judge *judge);

/* Creates pipelines in workers, up to the first failure. With one worker they are created in order. */
reduce_trial reduce_replay(const reduce_judge *judge, const cli_input *input, const reduce_tasks *tasks,
                           uint32_t worker_count, bool validation);
/* The same for all of a file, with one worker. */
reduce_trial reduce_replay_file(const reduce_judge *judge, const char *path, bool validation);

/* The exit status of --test for this archive, or -1 if it gave none. */
int reduce_run_command(const reduce_judge *judge, const char *path, bool shows_errors);
bool reduce_still_fails(const reduce_judge *judge, const char *path);
bool reduce_is_valid(const reduce_judge *judge, const char *path);

#endif
