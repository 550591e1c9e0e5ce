#include "pipelines.h"

#include "layouts.h"
#include "scene.mesh.h"
#include "scene.rchit.h"
#include "scene.rgen.h"
#include "scene.rmiss.h"
#include "scene.task.h"
#include "warmth.comp.h"
#include "warmth.frag.h"
#include "warmth.geom.h"
#include "warmth.tesc.h"
#include "warmth.tese.h"
#include "warmth.vert.h"

#include <string.h>

enum {
    VERTEX_INPUT = 1,
    PRE_RASTERIZATION = 2,
    FRAGMENT_SHADER = 4,
    FRAGMENT_OUTPUT = 8,
    ALL_PARTS = 15
};

#define SHADER(stage, code)                                                                                  \
    {                                                                                                        \
        VK_SHADER_STAGE_##stage, code, sizeof(code)                                                          \
    }

static const struct {
    VkShaderStageFlagBits stage;
    const uint32_t *code;
    size_t size;
} shaders[] = {
    SHADER(VERTEX_BIT, warmth_vert),
    SHADER(TESSELLATION_CONTROL_BIT, warmth_tesc),
    SHADER(TESSELLATION_EVALUATION_BIT, warmth_tese),
    SHADER(GEOMETRY_BIT, warmth_geom),
    SHADER(TASK_BIT_EXT, scene_task),
    SHADER(MESH_BIT_EXT, scene_mesh),
    SHADER(FRAGMENT_BIT, warmth_frag),
    SHADER(COMPUTE_BIT, warmth_comp),
    SHADER(RAYGEN_BIT_KHR, scene_rgen),
    SHADER(MISS_BIT_KHR, scene_rmiss),
    SHADER(CLOSEST_HIT_BIT_KHR, scene_rchit),
};

typedef struct builder {
    const create_options *options;
    const state *state;
    bool optimizes_link, has_missed;
    layouts layouts;
    VkSpecializationInfo specialization;
    VkShaderModuleCreateInfo code[5];
    VkPipelineShaderStageCreateInfo stages[5]; /* The fragment stage is last. */
    uint32_t stage_count;
    VkPipelineCreateFlags2CreateInfo flags2;
    VkPipeline pipelines[8];
    uint32_t pipeline_count;
} builder;

static void create_stages(builder *b)
{
    static const VkSpecializationMapEntry entry = {.size = sizeof(uint32_t)};
    const state *s = b->state;
    b->specialization = (VkSpecializationInfo){1, &entry, sizeof(uint32_t), &b->options->number};
    for (size_t i = 0; i < COUNT_OF(shaders); i++) {
        if (!(s->stages & shaders[i].stage))
            continue;
        VkShaderModuleCreateInfo *code = &b->code[b->stage_count];
        *code = (VkShaderModuleCreateInfo){VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, s->stage_chain, 0,
                                           shaders[i].size, shaders[i].code};
        b->stages[b->stage_count++] = (VkPipelineShaderStageCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .pNext = s->has_inline_code ? code : s->stage_chain,
            .flags = s->stage_flags,
            .stage = shaders[i].stage,
            .module = s->has_inline_code
                          ? VK_NULL_HANDLE
                          : test_module_create(b->options->device, code->pCode, code->codeSize),
            .pName = "main",
            .pSpecializationInfo = &b->specialization,
        };
    }
}

/* Returns the value for `flags`, and puts Flags2 before `*chain` if the case uses it. */
static VkPipelineCreateFlags choose_flags(builder *b, VkPipelineCreateFlags flags, const void **chain)
{
    flags |= b->state->flags;
    if (!b->options->may_compile)
        flags |= VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    if (!b->pipeline_count)
        flags &= ~(VkPipelineCreateFlags)VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    if (!b->state->has_flags2)
        return flags;
    b->flags2 = (VkPipelineCreateFlags2CreateInfo){VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO,
                                                   *chain, flags | (uint64_t)b->state->flags2_high << 32};
    *chain = &b->flags2;
    return VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT; /* Flags2 replaces it. */
}

static VkPipeline store_pipeline(builder *b, VkResult result)
{
    if (result == VK_PIPELINE_COMPILE_REQUIRED)
        b->has_missed = true;
    else
        test_check_result(result, "creating a pipeline");
    return b->pipelines[b->pipeline_count++];
}

static void describe_blocks(const state *s, uint32_t parts, VkGraphicsPipelineCreateInfo *info)
{
    if ((parts & VERTEX_INPUT) && !(s->omitted & VERTEX_INPUT_BLOCK))
        info->pVertexInputState = &s->vertex_input;
    if (parts & VERTEX_INPUT)
        info->pInputAssemblyState = &s->assembly;
    if (parts & PRE_RASTERIZATION) {
        info->pTessellationState = &s->tessellation;
        info->pViewportState = s->omitted & VIEWPORT_BLOCK ? NULL : &s->viewport;
        info->pRasterizationState = &s->raster;
    }
    const bool needs_samples =
        (parts & FRAGMENT_OUTPUT) ||
        ((parts & FRAGMENT_SHADER) && (s->multisample.sampleShadingEnable || !s->has_dynamic_rendering));
    if (needs_samples && !(s->omitted & MULTISAMPLE_BLOCK))
        info->pMultisampleState = &s->multisample;
    if ((parts & FRAGMENT_SHADER) && !(s->omitted & DEPTH_BLOCK))
        info->pDepthStencilState = &s->depth;
    if ((parts & FRAGMENT_OUTPUT) && !(s->omitted & BLEND_BLOCK))
        info->pColorBlendState = &s->blend;
    if (parts && s->dynamic.dynamicStateCount)
        info->pDynamicState = &s->dynamic;
}

static VkPipeline create_graphics(builder *b, uint32_t parts, bool is_library,
                                  const VkPipelineLibraryCreateInfoKHR *libraries)
{
    const state *s = b->state;
    const uint32_t given = s->gives_only_needed_state ? parts : ALL_PARTS;
    const uint32_t early_count = b->stage_count - (s->stages & VK_SHADER_STAGE_FRAGMENT_BIT ? 1 : 0);
    const uint32_t first = parts & PRE_RASTERIZATION ? 0 : early_count;
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = given ? s->pipeline_chain : NULL,
        .stageCount = (parts & FRAGMENT_SHADER ? b->stage_count : early_count) - first,
        .pStages = b->stages + first,
        .layout = !is_library || (given & (PRE_RASTERIZATION | FRAGMENT_SHADER)) ? b->layouts.pipeline
                                                                                 : VK_NULL_HANDLE,
        .renderPass = given & ~(uint32_t)VERTEX_INPUT ? b->layouts.pass : VK_NULL_HANDLE,
        .basePipelineHandle = s->flags & VK_PIPELINE_CREATE_DERIVATIVE_BIT ? b->pipelines[0] : VK_NULL_HANDLE,
        .basePipelineIndex = -1,
    };
    VkPipelineShaderStageCreateInfo reversed[COUNT_OF(b->stages)];
    for (uint32_t i = 0; i < info.stageCount; i++)
        reversed[i] = info.pStages[info.stageCount - 1 - i];
    if (s->reverses_stages)
        info.pStages = reversed;
    describe_blocks(s, given, &info);
    VkPipelineColorBlendStateCreateInfo blend = s->blend;
    if (info.pColorBlendState && (s->omitted & BLEND_ATTACHMENTS)) {
        blend.pAttachments = NULL;
        info.pColorBlendState = &blend;
    }

    VkPipelineRenderingCreateInfo rendering = s->rendering;
    if (!(given & FRAGMENT_OUTPUT))
        rendering = (VkPipelineRenderingCreateInfo){.sType = rendering.sType, .viewMask = rendering.viewMask};
    if (s->has_dynamic_rendering && (given & ~(uint32_t)VERTEX_INPUT)) {
        rendering.pNext = info.pNext;
        info.pNext = &rendering;
    }
    const VkGraphicsPipelineLibraryCreateInfoEXT own_parts = {
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, info.pNext, parts};
    if (parts && (is_library || libraries->libraryCount))
        info.pNext = &own_parts;
    VkPipelineLibraryCreateInfoKHR linked = *libraries;
    VkPipelineCreateFlags flags = is_library ? VK_PIPELINE_CREATE_LIBRARY_BIT_KHR : 0;
    if (linked.libraryCount) {
        linked.pNext = info.pNext;
        info.pNext = &linked;
        flags |= b->optimizes_link ? VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT : 0;
    }
    if (is_library && b->optimizes_link)
        flags |= VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
    info.flags = choose_flags(b, flags, &info.pNext);
    return store_pipeline(b, vkCreateGraphicsPipelines(b->options->device, b->options->cache, 1, &info, NULL,
                                                       &b->pipelines[b->pipeline_count]));
}

/* Reads `*split` up to its closing bracket, or its end. */
static VkPipeline create_split(builder *b, const char **split, bool is_library)
{
    static const char letters[] = "VPFO";
    VkPipeline handles[4];
    VkPipelineLibraryCreateInfoKHR libraries = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
                                                .pLibraries = handles};
    uint32_t parts = 0;
    for (char c = *(*split)++; c && c != ')'; c = *(*split)++) {
        if (c == '(')
            handles[libraries.libraryCount++] = create_split(b, split, true);
        else
            parts |= 1u << (strchr(letters, c) - letters);
    }
    return b->has_missed ? VK_NULL_HANDLE : create_graphics(b, parts, is_library, &libraries);
}

static void create_compute(builder *b)
{
    VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .pNext = b->state->pipeline_chain,
        .stage = b->stages[0],
        .layout = b->layouts.pipeline,
    };
    info.flags = choose_flags(b, 0, &info.pNext);
    store_pipeline(
        b, vkCreateComputePipelines(b->options->device, b->options->cache, 1, &info, NULL, b->pipelines));
}

/* With the stages from `first` up to `end`, a group for each. It links the pipeline before it, if any. */
static void create_ray_tracing(builder *b, uint32_t first, uint32_t end, VkPipelineCreateFlags flags)
{
    VkRayTracingShaderGroupCreateInfoKHR groups[COUNT_OF(b->stages)];
    for (uint32_t i = 0; i < end - first; i++) {
        const bool is_hit = b->stages[first + i].stage == VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR;
        groups[i] = (VkRayTracingShaderGroupCreateInfoKHR){
            .sType = VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR,
            .type = is_hit ? VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR
                           : VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR,
            .generalShader = is_hit ? VK_SHADER_UNUSED_KHR : i,
            .closestHitShader = is_hit ? i : VK_SHADER_UNUSED_KHR,
            .anyHitShader = VK_SHADER_UNUSED_KHR,
            .intersectionShader = VK_SHADER_UNUSED_KHR,
        };
    }
    const VkPipelineLibraryCreateInfoKHR libraries = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
                                                      NULL, b->pipeline_count, b->pipelines};
    const VkRayTracingPipelineInterfaceCreateInfoKHR sizes = {
        VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR, NULL, 16, 8};
    VkRayTracingPipelineCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
        .pNext = b->state->pipeline_chain,
        .stageCount = end - first,
        .pStages = b->stages + first,
        .groupCount = end - first,
        .pGroups = groups,
        .maxPipelineRayRecursionDepth = 1,
        .pLibraryInfo = libraries.libraryCount ? &libraries : NULL,
        .pLibraryInterface = &sizes,
        .pDynamicState = &b->state->dynamic,
        .layout = b->layouts.pipeline,
    };
    info.flags = choose_flags(b, flags, &info.pNext);
    const PFN_vkCreateRayTracingPipelinesKHR create = (PFN_vkCreateRayTracingPipelinesKHR)vkGetDeviceProcAddr(
        b->options->device, "vkCreateRayTracingPipelinesKHR");
    store_pipeline(b, create(b->options->device, VK_NULL_HANDLE, b->options->cache, 1, &info, NULL,
                             &b->pipelines[b->pipeline_count]));
}

bool pipelines_create(const create_options *options, const state *s, const char *split, bool optimizes_link)
{
    builder b = {.options = options,
                 .state = s,
                 .optimizes_link = optimizes_link,
                 .layouts = layouts_create(options->device, s, options->number)};
    create_stages(&b);
    if (s->stages & VK_SHADER_STAGE_COMPUTE_BIT) {
        create_compute(&b);
    } else if (s->stages & VK_SHADER_STAGE_RAYGEN_BIT_KHR) {
        if (split)
            create_ray_tracing(&b, 1, b.stage_count, VK_PIPELINE_CREATE_LIBRARY_BIT_KHR);
        if (!b.has_missed)
            create_ray_tracing(&b, 0, split ? 1 : b.stage_count, 0);
    } else {
        create_split(&b, &(const char *){split ? split : "VPFO"}, false);
        if (s->flags & VK_PIPELINE_CREATE_DERIVATIVE_BIT) {
            const uint32_t derived_number = ~options->number;
            b.specialization.pData = &derived_number;
            create_split(&b, &(const char *){"VPFO"}, false);
            b.specialization.pData = NULL;
        }
    }
    while (b.pipeline_count)
        vkDestroyPipeline(options->device, b.pipelines[--b.pipeline_count], NULL);
    for (uint32_t i = 0; i < b.stage_count; i++)
        vkDestroyShaderModule(options->device, b.stages[i].module, NULL);
    layouts_destroy(options->device, &b.layouts);
    return !b.has_missed;
}
