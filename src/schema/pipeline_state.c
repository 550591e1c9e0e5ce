#include "schema/pipeline_state.h"

uint64_t fz_pipeline_flags(const void *info)
{
    const FzComputePipelineCreateInfo *pipeline =
        info; /* All three kinds start with sType, pNext and flags. */
    const FzPipelineCreateFlags2CreateInfo *wide =
        fz_chain_find(pipeline->pNext, FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
    return wide ? wide->flags : pipeline->flags;
}

uint32_t fz_graphics_subsets(const FzGraphicsPipelineCreateInfo *info)
{
    const FzGraphicsPipelineLibraryCreateInfoEXT *named =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    if (named)
        return named->flags & FZ_ALL_SUBSETS;
    const FzPipelineLibraryCreateInfoKHR *linked =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    if ((linked && linked->libraryCount) || fz_pipeline_flags(info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        return 0;
    return FZ_ALL_SUBSETS;
}

bool fz_is_dynamic(const FzPipelineDynamicStateCreateInfo *states, uint32_t state)
{
    for (uint32_t i = 0; states && states->pDynamicStates && i < states->dynamicStateCount; i++) {
        if (states->pDynamicStates[i] == state)
            return true;
    }
    return false;
}
