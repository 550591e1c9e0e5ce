/* What the parts of `fossilize synth` share. plan.c lists the pipelines to make. For each, a worker reflects
 * its shaders and writes their partner stages. pipeline.c then makes its state, and adds it to the output. */
#ifndef CLI_SYNTH_H
#define CLI_SYNTH_H

#include "cli/archive/rewrite.h"
#include "cli/pool/pool.h"
#include "cli/spirv/fit.h"
#include "device/check.h"

/* The indices of a pipeline's stages. Those of graphics are in the order in which they run. */
typedef enum synth_stage_index {
    SYNTH_VERT,
    SYNTH_TESC,
    SYNTH_TESE,
    SYNTH_GEOM,
    SYNTH_TASK,
    SYNTH_MESH,
    SYNTH_FRAG,
    SYNTH_COMP,
    SYNTH_RGEN,
    SYNTH_OTHER_RAY_STAGE,
    SYNTH_STAGE_COUNT,
    SYNTH_OPTION_COUNT = SYNTH_RGEN /* The stages before this have an option. */
} synth_stage_index;

/* The VkShaderStageFlags of each stage index. */
extern const uint32_t synth_stages[SYNTH_STAGE_COUNT];

enum {
    SYNTH_MAX_CONSTANTS = 1024,
    SYNTH_MAX_VARIANTS = 65536,
    SYNTH_MAX_SETS = 32,
    SYNTH_MAX_ATTACHMENTS = 32,
};

typedef struct synth_settings {
    const char *files[SYNTH_OPTION_COUNT], *entry_points[SYNTH_OPTION_COUNT];
    const char *output;
    cli_texts constants;
    const char *multi_spec[2];
    uint64_t view_count;
    bool is_robust, drop_unsupported, json;
} synth_settings;

/* What --spec and --multi-spec give. It holds no pointer, so that workers can use a copy. */
typedef struct synth_constants {
    uint32_t count;
    uint32_t varied, variant_count; /* Variant 0 has the given values, and variant N has N - 1 in `varied`. */
    FzSpecializationMapEntry entries[SYNTH_MAX_CONSTANTS];
    uint32_t values[SYNTH_MAX_CONSTANTS];
} synth_constants;

/* It points into `constants`, and to `values`, which it fills. */
FzSpecializationInfo synth_specialize(const synth_constants *constants, uint32_t variant,
                                      uint32_t values[SYNTH_MAX_CONSTANTS]);

typedef struct synth_shader {
    uint32_t stage;   /* 0 if the pipeline lacks this stage. */
    const char *path; /* NULL for a partner. */
    const char *name; /* Of its module. */
    const char *entry_point;
    fz_spirv_code partner;
    spirv_requirements requirements;
} synth_shader;

typedef struct synth_pipeline {
    synth_shader shaders[SYNTH_STAGE_COUNT];
    const char *name;
    uint32_t variant;
    fz_ref added;        /* In the output. */
    const char *failure; /* Why it cannot be made, or NULL. */
} synth_pipeline;

typedef struct synth {
    const synth_settings *settings;
    synth_constants constants;
    FZ_VECTOR(synth_pipeline) pipelines;
    fz_arena arena;

    cli_rewrite rewrite;
    fz_map facts;                 /* Of the output's render passes. */
    fz_requirements requirements; /* Of all its objects. */
    fit_checker checker;
} synth;

extern const pool_worker_type synth_worker_type;

/* Fills `pipelines` with the shaders of the options and the operands. */
cli_status synth_plan(synth *synth, const cli_texts *operands);
/* Adds the partners to each pipeline, and gives each shader its requirements. */
cli_status synth_reflect(synth *synth);
/* Adds a pipeline to the output, with all that it refers to, or else sets its `failure`. */
cli_status synth_add_pipeline(synth *synth, synth_pipeline *pipeline);

/* ---- For synth_add_pipeline. All return false once the pipeline has failed, or the command has. ---- */

typedef struct synth_builder {
    synth *synth;
    synth_pipeline *pipeline;
    fz_arena arena;
    cli_status status;
} synth_builder;

bool synth_fail(synth_builder *builder, const char *format, ...) FZ_PRINTF(2, 3);
/* Adds an object to the output. Its handles are the output's numbers, and `number` gets its own. */
bool synth_add_object(synth_builder *builder, const void *info, const char *name, uint64_t *number);
void *synth_allocate(synth_builder *builder, size_t count, size_t size);

bool synth_add_layout(synth_builder *builder, uint64_t *number);
/* Sets all of the create-info but its stages and its layout. */
bool synth_set_graphics_state(synth_builder *builder, FzGraphicsPipelineCreateInfo *info);

#endif
