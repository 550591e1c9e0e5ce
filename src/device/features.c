#include "device/features.h"

void fz_extensions_add_names(fz_extension_set *set, const char *const *names, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        const fz_extension_id extension = fz_extension_find(names[i]);
        if (extension != FZ_EXTENSION_COUNT)
            set->has[extension] = true;
    }
}

/* In a term "A and B", the version that A was promoted to can replace A. It cannot in the term "A" alone,
 * because a version may adopt only part of an extension. */
static bool term_holds(const fz_term *term, uint32_t minor, const fz_extension_set *extensions)
{
    bool has_enabled = false, has_promoted = false;
    for (size_t i = 0; i < term->extension_count; i++) {
        const fz_extension *extension = &fz_extensions[term->extensions[i]];
        if (!extension->is_device)
            continue;
        if (extensions->has[term->extensions[i]])
            has_enabled = true;
        else if (extension->promoted_minor && extension->promoted_minor <= minor)
            has_promoted = true;
        else
            return false;
    }
    return term->minor <= minor && (has_enabled || !has_promoted);
}

bool fz_origin_holds(uint16_t origin, uint32_t minor, const fz_extension_set *extensions)
{
    for (size_t i = 0; i < fz_origins[origin].term_count; i++) {
        if (term_holds(&fz_origins[origin].terms[i], minor, extensions))
            return true;
    }
    return false;
}

void fz_add_implied_features(fz_feature_set *features, const fz_extension_set *extensions)
{
    /* From the valid usage of VkDeviceCreateInfo::ppEnabledExtensionNames. */
    static const struct {
        fz_extension_id extension;
        fz_feature_id feature;
    } implied[] = {
        {FZ_EXTENSION_KHR_shader_draw_parameters, FZ_FEATURE_shaderDrawParameters},
        {FZ_EXTENSION_KHR_draw_indirect_count, FZ_FEATURE_drawIndirectCount},
        {FZ_EXTENSION_KHR_sampler_mirror_clamp_to_edge, FZ_FEATURE_samplerMirrorClampToEdge},
        {FZ_EXTENSION_EXT_descriptor_indexing, FZ_FEATURE_descriptorIndexing},
        {FZ_EXTENSION_EXT_sampler_filter_minmax, FZ_FEATURE_samplerFilterMinmax},
        {FZ_EXTENSION_EXT_shader_viewport_index_layer, FZ_FEATURE_shaderOutputViewportIndex},
        {FZ_EXTENSION_EXT_shader_viewport_index_layer, FZ_FEATURE_shaderOutputLayer},
        {FZ_EXTENSION_KHR_push_descriptor, FZ_FEATURE_pushDescriptor},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(implied); i++) {
        if (extensions->has[implied[i].extension])
            fz_feature_put(features, implied[i].feature, true);
    }
}

bool fz_feature_struct_has_any(const fz_feature_struct *type, const fz_feature_set *features)
{
    for (size_t i = 0; i < type->member_count; i++) {
        if (fz_feature_has(features, type->members[i].feature))
            return true;
    }
    return false;
}

void fz_features_remove_struct(fz_feature_set *features, const fz_feature_struct *type)
{
    for (size_t i = 0; i < type->member_count; i++)
        fz_feature_put(features, type->members[i].feature, false);
}

static bool is_version_struct(const fz_feature_struct *type)
{
    return strncmp(type->name, "VkPhysicalDeviceVulkan1", strlen("VkPhysicalDeviceVulkan1")) == 0;
}

void fz_choose_feature_structs(uint32_t minor, const fz_extension_set *extensions,
                               const fz_feature_set *features, fz_struct_preference preference,
                               bool chosen[FZ_FEATURE_STRUCT_COUNT])
{
    fz_feature_set remaining = *features;
    fz_feature_set for_versions = *features; /* The features that justify a version's struct. */
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT && preference == FZ_PREFER_EXTENSION_STRUCTS; i++) {
        const fz_feature_struct *type = &fz_feature_structs[i];
        if (!is_version_struct(type) && fz_origin_holds(type->origin, minor, extensions))
            fz_features_remove_struct(&for_versions, type);
    }
    /* The versions' structs have the lowest sTypes, so they come first and take their features. */
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        const fz_feature_struct *type = &fz_feature_structs[i];
        chosen[i] = type->stype != FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2 &&
                    fz_origin_holds(type->origin, minor, extensions) &&
                    fz_feature_struct_has_any(type, is_version_struct(type) ? &for_versions : &remaining);
        if (chosen[i])
            fz_features_remove_struct(&remaining, type);
    }
}
