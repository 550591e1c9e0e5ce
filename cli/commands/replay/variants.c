#include "cli/commands/replay/variants.h"

#include "cli/common/message.h"
#include "schema/pipeline_state.h"

/* Up to this version RADV detects Direct3D 9 by dualSrcBlend, and then changes the key of every pipeline. */
static bool is_old_dxvk(const FzEnvironment *environment)
{
    return environment && environment->pEngineName && strcmp(environment->pEngineName, "DXVK") == 0 &&
           environment->engineVersion <= VK_MAKE_API_VERSION(0, 2, 3, 0);
}

void replay_variants_begin(replay_variants *variants, const gpu_context *gpu)
{
    const FzEnvironment *environment = gpu->desc.environment;
    variants->possible = 0;
    if ((environment && !environment->partial) || strcmp(gpu->desc.gpu->driver_name, "radv") != 0)
        return;
    fz_feature_set unknown = gpu->device.features, recorded = {0};
    if (environment)
        fz_features_add_names(&recorded, environment->ppFeatures, environment->featureCount);
    for (size_t i = 0; i < FZ_COUNT_OF(unknown.bits); i++)
        unknown.bits[i] &= ~recorded.bits[i];
    if (fz_feature_has(&unknown, FZ_FEATURE_smoothLines))
        variants->possible |= REPLAY_WITHOUT_SMOOTH_LINES;
    if (fz_feature_has(&unknown, FZ_FEATURE_dualSrcBlend) && is_old_dxvk(environment))
        variants->possible |= REPLAY_WITHOUT_DUAL_SOURCE_BLEND;
}

static bool has_dynamic_line_mode(const replay_variants *variants, const fz_object *object)
{
    const FzGraphicsPipelineCreateInfo *info = object->info;
    bool has = fz_graphics_subsets(info) & FZ_PRE_RASTERIZATION &&
               fz_is_dynamic(info->pDynamicState, FZ_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT);
    for (size_t i = 0; i < object->reference_count; i++)
        has |= fz_map_get(&variants->dynamic_line_mode, fz_ref_key(object->references[i].target)) != 0;
    return has;
}

void replay_variants_add(replay_variants *variants, const fz_object *object)
{
    variants->of_pipeline = variants->possible & REPLAY_WITHOUT_DUAL_SOURCE_BLEND;
    if (object->type != FOSSILIZE_GRAPHICS_PIPELINE || !(variants->possible & REPLAY_WITHOUT_SMOOTH_LINES))
        return;
    /* smoothLines is in the key wherever the line mode is not known when the shaders are compiled. */
    const bool is_dynamic = has_dynamic_line_mode(variants, object);
    const uint32_t subsets = fz_graphics_subsets(object->info);
    if (is_dynamic || (subsets & (FZ_PRE_RASTERIZATION | FZ_FRAGMENT_SHADER)) == FZ_FRAGMENT_SHADER)
        variants->of_pipeline |= REPLAY_WITHOUT_SMOOTH_LINES;
    if (is_dynamic && fz_pipeline_flags(object->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        cli_need_memory(
            fz_map_put(&variants->dynamic_line_mode, fz_ref_key((fz_ref){object->type, object->index}), 1));
}

fz_feature_set replay_variant_features_off(uint32_t variant)
{
    fz_feature_set off = {0};
    fz_feature_put(&off, FZ_FEATURE_smoothLines, variant & REPLAY_WITHOUT_SMOOTH_LINES);
    fz_feature_put(&off, FZ_FEATURE_dualSrcBlend, variant & REPLAY_WITHOUT_DUAL_SOURCE_BLEND);
    return off;
}
