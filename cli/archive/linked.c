#include "cli/archive/linked.h"

#include "cli/archive/select.h"
#include "object/pipeline.h"

typedef struct linker {
    fz_loader *loader;
    cli_linked *linked;
    FZ_VECTOR(FzPipelineShaderStageCreateInfo) stages;
    FZ_VECTOR(uint32_t) dynamic_states;
    FzPipelineRenderingCreateInfo rendering;
    cli_selection parts; /* The pipeline, then its libraries as they are found. */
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

static void add_shader_objects(linker *linker, const FzShaderSet *set)
{
    for (uint32_t i = 0; i < set->shaderCount; i++) {
        const FzShaderCreateInfoEXT *shader = &set->pShaders[i];
        CLI_PUSH(&linker->stages,
                 (FzPipelineShaderStageCreateInfo){.stage = shader->stage,
                                                   .module = set->pModules[i],
                                                   .pName = shader->pName,
                                                   .pSpecializationInfo = shader->pSpecializationInfo});
    }
}

static void add_part(linker *linker, const fz_object *part)
{
    if (part->type == FOSSILIZE_SHADER_OBJECT) {
        add_shader_objects(linker, part->info);
        return;
    }
    const fz_pipeline_parts parts = fz_pipeline_parts_of(part->info);
    for (uint32_t i = 0; i < parts.stage_count; i++)
        CLI_PUSH(&linker->stages, parts.stages[i]);
    if (!linker->linked->layout)
        linker->linked->layout = *parts.layout;
    if (part->type == FOSSILIZE_GRAPHICS_PIPELINE)
        add_graphics_state(linker, part->info);
    for (uint32_t i = 0; i < parts.library_count; i++)
        if (parts.libraries[i])
            cli_selection_add(&linker->parts, fz_target_of(part->type, parts.libraries[i]));
}

static fossilize_result add_libraries(linker *linker, fossilize_error *error)
{
    for (size_t i = 1; i < linker->parts.refs.count; i++) {
        fz_object library;
        FZ_TRY(fz_load_object(linker->loader, linker->parts.refs.items[i], &library, error));
        add_part(linker, &library);
    }
    return FOSSILIZE_OK;
}

static void *copy_to_arena(const linker *linker, const void *bytes, size_t size)
{
    void *copy = size ? fz_arena_copy(&linker->loader->arena, bytes, size) : NULL;
    cli_need_memory(copy || !size);
    return copy;
}

static void store_results(const linker *linker)
{
    cli_linked *linked = linker->linked;
    linked->stages =
        copy_to_arena(linker, linker->stages.items, linker->stages.count * sizeof(*linked->stages));
    linked->stage_count = (uint32_t)linker->stages.count;
    linked->graphics.pStages = linked->stages;
    linked->graphics.stageCount = linked->stage_count;
    linked->graphics.layout = linked->layout;
    const FzPipelineDynamicStateCreateInfo dynamic = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = (uint32_t)linker->dynamic_states.count,
        .pDynamicStates =
            copy_to_arena(linker, linker->dynamic_states.items, linker->dynamic_states.count * 4),
    };
    if (dynamic.dynamicStateCount)
        linked->graphics.pDynamicState = copy_to_arena(linker, &dynamic, sizeof(dynamic));
    if (linker->rendering.sType)
        linked->rendering = copy_to_arena(linker, &linker->rendering, sizeof(linker->rendering));
}

fossilize_result cli_load_linked(fz_loader *loader, fz_ref ref, cli_linked *linked, fossilize_error *error)
{
    *linked = (cli_linked){0};
    FZ_TRY(fz_load_object(loader, ref, &linked->object, error));
    if (ref.type == FOSSILIZE_GRAPHICS_PIPELINE)
        linked->graphics = *(const FzGraphicsPipelineCreateInfo *)linked->object.info;
    linker linker = {.loader = loader, .linked = linked};
    cli_selection_add(&linker.parts, ref);
    add_part(&linker, &linked->object);
    const fossilize_result result = add_libraries(&linker, error);
    store_results(&linker);
    cli_selection_deinit(&linker.parts);
    fz_release(NULL, linker.stages.items);
    fz_release(NULL, linker.dynamic_states.items);
    return result;
}
