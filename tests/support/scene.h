/* A recorder with a few objects, and a complete graphics pipeline over them, in mirror structs and without a
 * driver. */
#ifndef TEST_SCENE_H
#define TEST_SCENE_H

#include "object/pipeline.h"

enum {
    SCENE_MODULE = 0x100,
    SCENE_SAMPLER,
    SCENE_SET_LAYOUT,
    SCENE_LAYOUT,
    SCENE_PASS, /* Subpass 0 has colour and depth; 1 has neither; 2 has only unused references. */
};

/* It must not move. */
typedef struct scene {
    fossilize_recorder *recorder;
    FzGraphicsPipelineCreateInfo info;
    FzComputePipelineCreateInfo compute;
    FzPipelineShaderStageCreateInfo stages[2];
    FzPipelineVertexInputStateCreateInfo vertex_input;
    FzPipelineInputAssemblyStateCreateInfo input_assembly;
    FzPipelineViewportStateCreateInfo viewport;
    FzPipelineRasterizationStateCreateInfo rasterization;
    FzPipelineMultisampleStateCreateInfo multisample;
    FzPipelineDepthStencilStateCreateInfo depth_stencil;
    FzPipelineColorBlendAttachmentState attachment;
    FzPipelineColorBlendStateCreateInfo blend;
    FzPipelineDynamicStateCreateInfo dynamic;
    uint32_t dynamic_states[8];
} scene;

extern const FzShaderModuleCreateInfo scene_code;

/* `desc` may be NULL. Destroy `recorder` when done. */
void scene_start(scene *out, const fossilize_recorder_desc *desc);
/* Puts both pipelines back as they started. */
void scene_reset(scene *out);
void scene_make_dynamic(scene *out, uint32_t state);
/* These fail the test if the recorder refuses. A handle of 0 is not attached. */
fossilize_entry scene_record(const scene *in, const void *info, uint64_t handle);
/* Records a compute pipeline that is distinct for each number. */
fossilize_entry scene_record_numbered(scene *in, uint32_t number, bool begin_call);

#endif
