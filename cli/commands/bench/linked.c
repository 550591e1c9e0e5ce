#include "cli/commands/bench/linked.h"

#include "cli/common/message.h"
#include "object/pipeline.h"

enum {
    MAX_PARTS = 1 << 16 /* Libraries may be linked many times over. */
};

typedef struct linker {
    fz_loader *loader;
    bench_pipeline *linked;
    FZ_VECTOR(FzPipelineShaderStageCreateInfo) stages;
    FZ_VECTOR(uint32_t) dynamic_states;
    FzPipelineRenderingCreateInfo rendering;
    uint32_t part_count;
} linker;

static void add_rendering(linker *linker, const FzGraphicsPipelineCreateInfo *part)
{
    const FzPipelineRenderingCreateInfo *rendering =
        fz_chain_find(part->pNext, FZ_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (!rendering)
        return;
    const uint32_t view_mask = linker->rendering.viewMask | rendering->viewMask;
    if (!linker->rendering.sType || fz_graphics_subsets(part) & FZ_FRAGMENT_OUTPUT)
        linker->rendering = *rendering;
    linker->rendering.viewMask = view_mask;
}

static void add_graphics_state(linker *linker, const FzGraphicsPipelineCreateInfo *part)
{
    FzGraphicsPipelineCreateInfo *whole = &linker->linked->graphics;
#define TAKE(member) (whole->member = whole->member ? whole->member : part->member)
    TAKE(pVertexInputState);
    TAKE(pInputAssemblyState);
    TAKE(pTessellationState);
    TAKE(pViewportState);
    TAKE(pRasterizationState);
    TAKE(pMultisampleState);
    TAKE(pDepthStencilState);
    TAKE(pColorBlendState);
#undef TAKE
    if (!whole->renderPass) {
        whole->renderPass = part->renderPass;
        whole->subpass = part->subpass;
    }
    for (uint32_t i = 0; part->pDynamicState && i < part->pDynamicState->dynamicStateCount; i++)
        CLI_PUSH(&linker->dynamic_states, part->pDynamicState->pDynamicStates[i]);
    add_rendering(linker, part);
}

static fossilize_result add_part(linker *linker, const fz_object *part, uint32_t depth,
                                 fossilize_error *error)
{
    if (depth > FZ_MAX_NESTING || ++linker->part_count > MAX_PARTS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "%s " FZ_HASH_FORMAT " links too many libraries",
                       fossilize_type_name(part->type), linker->linked->object.hash);
    const fz_pipeline_parts parts = fz_pipeline_parts_of(part->info);
    for (uint32_t i = 0; i < parts.stage_count; i++)
        CLI_PUSH(&linker->stages, parts.stages[i]);
    if (!linker->linked->layout)
        linker->linked->layout = *parts.layout;
    if (part->type == FOSSILIZE_GRAPHICS_PIPELINE)
        add_graphics_state(linker, part->info);
    for (uint32_t i = 0; i < parts.library_count; i++) {
        if (!parts.libraries[i])
            continue;
        fz_object library;
        FZ_TRY(fz_load_object(linker->loader, fz_target_of(part->type, parts.libraries[i]), &library, error));
        FZ_TRY(add_part(linker, &library, depth + 1, error));
    }
    return FOSSILIZE_OK;
}

static void *keep(const linker *linker, const void *bytes, size_t size)
{
    void *copy = size ? fz_arena_copy(&linker->loader->arena, bytes, size) : NULL;
    cli_need_memory(copy || !size);
    return copy;
}

static void finish(const linker *linker)
{
    bench_pipeline *linked = linker->linked;
    linked->stages = keep(linker, linker->stages.items, linker->stages.count * sizeof(*linked->stages));
    linked->stage_count = (uint32_t)linker->stages.count;
    linked->graphics.pStages = linked->stages;
    linked->graphics.stageCount = linked->stage_count;
    linked->graphics.layout = linked->layout;
    const FzPipelineDynamicStateCreateInfo dynamic = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = (uint32_t)linker->dynamic_states.count,
        .pDynamicStates = keep(linker, linker->dynamic_states.items, linker->dynamic_states.count * 4),
    };
    if (dynamic.dynamicStateCount)
        linked->graphics.pDynamicState = keep(linker, &dynamic, sizeof(dynamic));
    if (linker->rendering.sType)
        linked->rendering = keep(linker, &linker->rendering, sizeof(linker->rendering));
}

fossilize_result bench_load_pipeline(fz_loader *loader, fz_ref ref, bench_pipeline *linked,
                                     fossilize_error *error)
{
    *linked = (bench_pipeline){0};
    FZ_TRY(fz_load_object(loader, ref, &linked->object, error));
    if (ref.type == FOSSILIZE_GRAPHICS_PIPELINE)
        linked->graphics = *(const FzGraphicsPipelineCreateInfo *)linked->object.info;
    linker linker = {.loader = loader, .linked = linked};
    const fossilize_result result = add_part(&linker, &linked->object, 0, error);
    finish(&linker);
    fz_release(NULL, linker.stages.items);
    fz_release(NULL, linker.dynamic_states.items);
    return result;
}
