#include "cli/gpu/assumed.h"

#include "format/foz/foz.h"

static bool has_engine(const FzEnvironment *environment, const char *name, uint32_t since_version)
{
    return environment->pEngineName && strcmp(environment->pEngineName, name) == 0 &&
           environment->engineVersion >= since_version;
}

/* These engines enabled these features before Valve's layer began to record them. */
static void add_engine_features(const FzEnvironment *environment, const fz_feature_set *recorded_off,
                                fz_feature_set *on)
{
    const bool is_vkd3d = has_engine(environment, "vkd3d", 0);
    const bool is_direct3d = is_vkd3d || has_engine(environment, "DXVK", 0);
    const bool is_robust = fz_feature_has(on, FZ_FEATURE_robustBufferAccess);
    const struct {
        fz_feature_id feature;
        bool is_on;
    } defaults[] = {
        {FZ_FEATURE_robustBufferAccess2, is_direct3d && is_robust},
        {FZ_FEATURE_robustImageAccess2, is_direct3d && is_robust},
        {FZ_FEATURE_nullDescriptor, is_direct3d},
        {FZ_FEATURE_pipelineFragmentShadingRate, is_vkd3d},
        {FZ_FEATURE_primitiveFragmentShadingRate, is_vkd3d},
        {FZ_FEATURE_attachmentFragmentShadingRate, is_vkd3d},
        {FZ_FEATURE_maintenance8, has_engine(environment, "vkd3d", VK_MAKE_API_VERSION(0, 2, 14, 1)) ||
                                      has_engine(environment, "DXVK", VK_MAKE_API_VERSION(0, 3, 0, 0))},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(defaults); i++) {
        if (defaults[i].is_on && !fz_feature_has(recorded_off, defaults[i].feature))
            fz_feature_put(on, defaults[i].feature, true);
    }
}

static void turn_off_extensions(const fz_feature_struct *type, const fz_requirements *needed,
                                fz_extension_set *off)
{
    const fz_origin *origin = &fz_origins[type->origin];
    for (size_t i = 0; i < origin->term_count; i++) {
        const fz_term *term = &origin->terms[i];
        if (term->extension_count == 1)
            off->has[term->extensions[0]] = !needed->extensions.has[term->extensions[0]];
    }
}

gpu_assumptions gpu_assume(const FzEnvironment *environment, const fz_requirements *needed)
{
    gpu_assumptions assumed = {0};
    fz_feature_set *off = &assumed.features_off;
    fz_feature_set on = {0};
    if (environment) {
        fz_features_add_names(off, environment->ppFeaturesOff, environment->featureOffCount);
        fz_features_add_names(&on, environment->ppFeatures, environment->featureCount);
        add_engine_features(environment, off, &on);
    }
    for (size_t i = 0; i < FZ_COUNT_OF(on.bits); i++)
        on.bits[i] |= needed->features.bits[i] & ~off->bits[i];

    fz_feature_put(off, FZ_FEATURE_robustBufferAccess, !fz_feature_has(&on, FZ_FEATURE_robustBufferAccess));
    /* Older versions of RADV take it for robustBufferAccess, so Valve's replayer leaves it off too. */
    fz_feature_put(off, FZ_FEATURE_cooperativeMatrixRobustBufferAccess,
                   !fz_feature_has(&on, FZ_FEATURE_cooperativeMatrixRobustBufferAccess));
    for (const fz_feature_struct *type = fz_feature_structs;
         type < fz_feature_structs + FZ_FEATURE_STRUCT_COUNT; type++) {
        if (!fz_foz_records_features(type->stype))
            continue;
        bool has_any = false;
        for (size_t i = 0; i < type->member_count; i++) {
            const bool is_on = fz_feature_has(&on, type->members[i].feature);
            fz_feature_put(off, type->members[i].feature, !is_on);
            has_any |= is_on;
        }
        if (!has_any)
            turn_off_extensions(type, needed, &assumed.extensions_off);
    }
    return assumed;
}
