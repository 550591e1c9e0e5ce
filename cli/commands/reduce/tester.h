/* Testing a candidate archive: does it still fail in the same way, and is it still valid Vulkan? */
#ifndef CLI_REDUCE_TESTER_H
#define CLI_REDUCE_TESTER_H

#include "cli/archive/input.h"
#include "cli/gpu/gpu.h"
#include "cli/pool/crash.h"

typedef FZ_VECTOR(fz_pipeline_use) reduce_uses;

/* Appends each pipeline of an archive, once for each environment that it was created in. */
void reduce_list_uses(const fz_index *index, reduce_uses *uses);

typedef enum reduce_outcome {
    REDUCE_CREATED,
    REDUCE_REFUSED,       /* The device check rejected it, so the driver did not see it. */
    REDUCE_INCONCLUSIVE,  /* Interrupted, out of time, or there was no device. */
    REDUCE_OTHER_FAILURE, /* It failed without the text of --match. */
    REDUCE_CRASHED,
    REDUCE_HUNG,
    REDUCE_FAILED,
} reduce_outcome;

enum {
    REDUCE_MAX_VALIDATION_ERRORS = 64,
    REDUCE_COMMAND_SIZE = 4096,
    REDUCE_MATCH_SIZE = 1024
};

typedef struct reduce_trial {
    reduce_outcome outcome;
    uint32_t job;     /* The position, among the uses, of the one that failed. */
    char reason[256]; /* "SIGSEGV while creating a graphics pipeline". Equal for equal failures. */
    pool_crash crash; /* So is this. */
    uint64_t validation_errors[REDUCE_MAX_VALIDATION_ERRORS]; /* The hashed ids of validation errors. */
    uint32_t validation_error_count;
    bool has_invalid_object; /* One of them is about an object, not about creating the device. */
} reduce_trial;

/* It holds no pointers, so that it can be passed to another process in a file. */
typedef struct reduce_tester {
    gpu_info gpu;
    double timeout;
    uint64_t deadline;                      /* In fz_nanoseconds, or 0. */
    char command[REDUCE_COMMAND_SIZE];      /* Of --test, or empty. */
    char match[REDUCE_MATCH_SIZE];          /* Of --match, or empty. */
    bool ignores_location, ignores_message; /* They differed between two runs of the original. */
    bool fails_on_validation;
    bool checks_validity;  /* With the validation layer. */
    reduce_trial failure;  /* The failure that every candidate must reproduce. */
    reduce_trial validity; /* The original's result with validation. A candidate may add no errors. */
} reduce_tester;

/* After Ctrl-C or --time-limit. */
bool reduce_must_stop(const reduce_tester *tester);

/* Creates pipelines in workers, up to the first failure. With one worker they are created in order. */
reduce_trial reduce_replay(const reduce_tester *tester, const cli_input *input, const reduce_uses *uses,
                           uint32_t worker_count, bool validation);
/* The same for all of a file, with one worker. */
reduce_trial reduce_replay_file(const reduce_tester *tester, const char *path, bool validation);

/* "SIGABRT while creating a graphics pipeline, in libx.so+0x12: Assertion `x' failed". Free it. */
char *reduce_describe_failure(const reduce_trial *trial);
/* Replays the original again, and from then on ignores each part of its crash that differs. */
void reduce_ignore_what_varies(reduce_tester *tester, const char *path);

/* The exit status of --test for this archive, or -1 if it gave none. */
int reduce_run_command(const reduce_tester *tester, const char *path, bool shows_errors);
bool reduce_still_fails(const reduce_tester *tester, const char *path);
bool reduce_is_valid(const reduce_tester *tester, const char *path);

#endif
