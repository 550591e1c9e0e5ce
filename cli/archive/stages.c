#include "cli/archive/stages.h"

#include "cli/archive/linked.h"
#include "cli/common/message.h"
#include "object/pipeline.h"

static void add_stage(cli_stages *stages, uint64_t module, uint32_t stage, const char *entry_point,
                      const FzSpecializationInfo *specialization)
{
    if (module)
        CLI_PUSH(stages, (cli_stage){fz_target_of(FOSSILIZE_SHADER_MODULE, module), stage,
                                     entry_point ? entry_point : "", specialization});
}

static void add_stages(cli_stages *stages, const FzPipelineShaderStageCreateInfo *infos, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        add_stage(stages, infos[i].module, infos[i].stage, infos[i].pName, infos[i].pSpecializationInfo);
}

void cli_list_own_stages(const fz_object *pipeline, cli_stages *stages)
{
    stages->count = 0;
    if (pipeline->type != FOSSILIZE_SHADER_OBJECT) {
        const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
        add_stages(stages, parts.stages, parts.stage_count);
        return;
    }
    const FzShaderSet *set = pipeline->info;
    for (uint32_t i = 0; i < set->shaderCount; i++) {
        const FzShaderCreateInfoEXT *shader = &set->pShaders[i];
        add_stage(stages, set->pModules[i], shader->stage, shader->pName, shader->pSpecializationInfo);
    }
}

fossilize_result cli_find_stages(fz_loader *loader, fz_ref pipeline, cli_stages *stages,
                                 fossilize_error *error)
{
    cli_linked linked;
    stages->count = 0;
    FZ_TRY(cli_load_linked(loader, pipeline, &linked, error));
    add_stages(stages, linked.stages, linked.stage_count);
    return FOSSILIZE_OK;
}
