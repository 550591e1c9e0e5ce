/* `fossilize disasm`: plan.c lists the jobs, workers turn each into pieces of text (worker.c, isa.c), and
 * output.c writes those to standard output, a file or a folder. */
#ifndef CLI_DISASM_H
#define CLI_DISASM_H

#include "base/output.h"
#include "cli/commands/disasm/libraries.h"
#include "cli/common/output_folder.h"
#include "cli/gpu/compiler.h"
#include "cli/gpu/options.h"

typedef enum disasm_target {
    DISASM_ASM,
    DISASM_GLSL,
    DISASM_ISA,
} disasm_target;

typedef struct disasm_settings {
    int target;
    const char *output, *match;
    cli_texts pipelines, modules;
    cli_numbers graphics_indices, compute_indices, stages;
    cli_texts filters[FZ_STORED_TYPE_COUNT];
    bool module_only, state, raw_ids;
    gpu_options gpu;
    uint64_t jobs;
    double timeout;
} disasm_settings;

typedef enum disasm_job_kind {
    DISASM_JOB_MODULE,
    DISASM_JOB_STAGE,
    DISASM_JOB_ISA, /* A driver compiles a pipeline's stages together. */
    DISASM_JOB_STATE,
} disasm_job_kind;

typedef struct disasm_job {
    disasm_job_kind kind;
    fz_ref ref;         /* The pipeline, or the module on its own. */
    disasm_stage stage; /* For DISASM_JOB_STAGE. */
    uint32_t stages;    /* For ISA: the ones that are wanted. */
} disasm_job;

typedef FZ_VECTOR(disasm_job) disasm_jobs;

cli_status disasm_plan(cli_input *input, const disasm_settings *settings, disasm_jobs *jobs);
/* Whether the user asked for particular pipelines or modules. */
bool disasm_is_selective(const disasm_settings *settings);

/* ---- Workers ---- */

extern const pool_worker_type disasm_worker_type;

typedef struct disasm_worker_settings {
    disasm_target target;
    bool raw_ids, validation;
    gpu_info gpu;
} disasm_worker_settings;

/* A job's one message is a series of pieces. Each is one of these bytes, then a file name, a heading and a
 * text, which each end with a terminator. */
typedef enum disasm_piece_kind {
    DISASM_CODE = 'c',
    DISASM_STATE = 's',
    DISASM_FAILURE = 'f', /* For these two, the text is the cause. */
    DISASM_SKIP = 'u',
    DISASM_NO_CODE = 'n', /* A module lacks its code. One warning covers all such pieces. */
} disasm_piece_kind;

typedef struct disasm_worker {
    const disasm_worker_settings *settings;
    cli_input *input;
    cli_stages stages;
    gpu_compiler compiler;
    fz_buffer message;
} disasm_worker;

void disasm_add_problem(disasm_worker *worker, disasm_piece_kind kind, const char *cause);
/* Starts a piece: append its text and a terminator to the message. */
void disasm_start_stage(disasm_worker *worker, fz_ref pipeline, const cli_stage *stage);
void disasm_init_compiler(disasm_worker *worker, pool_worker *pool);
void disasm_write_isa(disasm_worker *worker, const disasm_job *job);

/* ---- The output ---- */

/* Standard output, a file or a folder. */
typedef struct disasm_output {
    /* Set these, and leave the rest zero. */
    const char *path;    /* Or NULL. */
    const char *comment; /* What starts a comment in the target language. */
    bool is_folder, has_headings;

    cli_output_folder folder;
    fz_output file;
    fz_map names; /* How often each file name was used. */
    uint64_t count;
} disasm_output;

cli_status disasm_output_open(disasm_output *output);
cli_status disasm_output_add(disasm_output *output, disasm_piece_kind kind, const char *name,
                             const char *heading, const char *text);
cli_status disasm_output_commit(disasm_output *output);
void disasm_output_close(disasm_output *output);

#endif
