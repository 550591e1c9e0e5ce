/* How players used each pipeline: in how many runs, how early, and in which scenes. It goes by id, so entries
 * with one content share it, and every format stores the same JSON. docs/format.md describes that. */
#ifndef FZ_USAGE_H
#define FZ_USAGE_H

#include "base/buffer.h"
#include "base/map.h"
#include "json/cursor.h"

enum {
    FZ_MAX_SCENES = 4096
};

typedef struct fz_pipeline_usage {
    uint64_t id;
    uint64_t first_bind; /* The earliest of any run, in microseconds from that run's start. */
    uint32_t runs;       /* That bound it. */
    uint32_t scene_count;
    uint16_t *scenes; /* Indices into the usage's `scenes`, ascending. */
} fz_pipeline_usage;

typedef struct fz_usage {
    FZ_VECTOR(uint64_t) runs; /* The ids of those that were counted. */
    FZ_VECTOR(const char *) scenes;
    FZ_VECTOR(fz_pipeline_usage) pipelines;
    fz_map run_numbers, scene_numbers, pipeline_numbers;
    fz_arena arena;
} fz_usage;

void fz_usage_init(fz_usage *usage, const fossilize_host *host);
void fz_usage_deinit(fz_usage *usage);

static inline bool fz_usage_is_empty(const fz_usage *usage)
{
    return !usage->runs.count && !usage->pipelines.count;
}

/* NULL if no run bound it. Valid until the next addition. */
const fz_pipeline_usage *fz_usage_find(const fz_usage *usage, uint64_t id);
bool fz_usage_has_run(const fz_usage *usage, uint64_t run);
/* Its index plus one, or 0. */
uint32_t fz_usage_find_scene(const fz_usage *usage, const char *name);
/* `pipeline` may be NULL. */
bool fz_usage_is_in_scene(const fz_pipeline_usage *pipeline, uint32_t scene);

/* Adding a run or a scene twice changes nothing. */
fossilize_result fz_usage_add_run(fz_usage *usage, uint64_t run, fossilize_error *error);
fossilize_result fz_usage_add_scene(fz_usage *usage, const char *name, uint32_t *scene,
                                    fossilize_error *error);
/* Adds the runs and scenes of `from`, and none of its pipelines. */
fossilize_result fz_usage_add_runs_and_scenes(fz_usage *usage, const fz_usage *from, fossilize_error *error);

/* Adds what is known of a pipeline. The larger number of runs stays, and the earlier bind. Its scenes are
 * indices into those of `from`, which may be `usage` itself. */
fossilize_result fz_usage_add_pipeline(fz_usage *usage, const fz_usage *from, fz_pipeline_usage pipeline,
                                       fossilize_error *error);
/* Adds all of `from`. If the two share no run their numbers of runs add up; otherwise the larger stays. */
fossilize_result fz_usage_merge(fz_usage *usage, const fz_usage *from, fossilize_error *error);

/* `write_string` is one of json/text.h. */
void fz_usage_write_json(const fz_usage *usage, void (*write_string)(fz_buffer *out, const char *text),
                         fz_buffer *out);
/* Reads a value and merges it in. An error is left in the cursor. */
void fz_usage_read_json(fz_usage *usage, fz_json_cursor *cursor);

#endif
