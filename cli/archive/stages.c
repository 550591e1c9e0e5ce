#include "cli/archive/stages.h"

#include "cli/archive/linked.h"
#include "cli/common/message.h"

fossilize_result cli_find_stages(fz_loader *loader, fz_ref pipeline, cli_stages *stages,
                                 fossilize_error *error)
{
    cli_linked linked;
    stages->count = 0;
    FZ_TRY(cli_load_linked(loader, pipeline, &linked, error));
    for (uint32_t i = 0; i < linked.stage_count; i++) {
        const FzPipelineShaderStageCreateInfo *stage = &linked.stages[i];
        if (stage->module)
            CLI_PUSH(stages, (cli_stage){fz_target_of(FOSSILIZE_SHADER_MODULE, stage->module), stage->stage,
                                         stage->pName ? stage->pName : "", stage->pSpecializationInfo});
    }
    return FOSSILIZE_OK;
}
