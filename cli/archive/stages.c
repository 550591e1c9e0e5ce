#include "cli/archive/stages.h"

#include "cli/archive/select.h"
#include "object/pipeline.h"

static void add_stage(cli_stages *stages, uint64_t module, uint32_t stage, const char *entry_point,
                      const FzSpecializationInfo *specialization)
{
    const fz_ref ref = {FOSSILIZE_SHADER_MODULE, (uint32_t)(module - 1)};
    if (module)
        CLI_PUSH(stages, (cli_stage){ref, stage, entry_point ? entry_point : "", specialization});
}

static void add_stages(const fz_object *object, cli_stages *stages, cli_selection *pipelines)
{
    if (object->type == FOSSILIZE_SHADER_OBJECT) {
        const FzShaderSet *set = object->info;
        for (uint32_t i = 0; i < set->shaderCount; i++) {
            const FzShaderCreateInfoEXT *shader = &set->pShaders[i];
            add_stage(stages, set->pModules[i], shader->stage, shader->pName, shader->pSpecializationInfo);
        }
        return;
    }
    const fz_pipeline_parts parts = fz_pipeline_parts_of(object->info);
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        const FzPipelineShaderStageCreateInfo *stage = &parts.stages[i];
        add_stage(stages, stage->module, stage->stage, stage->pName, stage->pSpecializationInfo);
    }
    for (uint32_t i = 0; i < parts.library_count; i++) {
        if (parts.libraries[i])
            cli_selection_add(pipelines, (fz_ref){object->type, (uint32_t)(parts.libraries[i] - 1)});
    }
}

fossilize_result cli_find_stages(fz_loader *loader, fz_ref pipeline, cli_stages *stages,
                                 fossilize_error *error)
{
    cli_selection pipelines = {0};
    cli_selection_add(&pipelines, pipeline);
    stages->count = 0;
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; i < pipelines.refs.count && result == FOSSILIZE_OK; i++) {
        fz_object object;
        result = fz_load_object(loader, pipelines.refs.items[i], &object, error);
        if (result == FOSSILIZE_OK)
            add_stages(&object, stages, &pipelines);
    }
    cli_selection_deinit(&pipelines);
    return result;
}
