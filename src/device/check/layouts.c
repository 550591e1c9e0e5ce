/* Samplers, set layouts and pipeline layouts. */
#include "device/check/checker.h"

#include <stdlib.h>

static fossilize_result check_conversion(fz_checker *checker, const FzSamplerCreateInfo *sampler,
                                         const FzSamplerYcbcrConversionCreateInfo *conversion)
{
    const uint32_t format = conversion->format;
    if (format == FZ_FORMAT_UNDEFINED) /* An external format, which only its own driver can check. */
        return FOSSILIZE_OK;
    const uint32_t cosited = VK_FORMAT_FEATURE_COSITED_CHROMA_SAMPLES_BIT;
    const uint32_t midpoint = VK_FORMAT_FEATURE_MIDPOINT_CHROMA_SAMPLES_BIT;
    FZ_TRY(fz_require_format(checker, format, cosited | midpoint, "used in a YCbCr conversion"));
    const fz_enum_value *named = fz_enum_find(FZ_ENUM_Format, format);
    const bool is_half_height = named && strstr(named->name, "_420_");
    if (is_half_height || (named && strstr(named->name, "_422_")))
        FZ_TRY(fz_require_format(checker, format, conversion->xChromaOffset ? midpoint : cosited,
                                 "sampled at that xChromaOffset"));
    if (is_half_height)
        FZ_TRY(fz_require_format(checker, format, conversion->yChromaOffset ? midpoint : cosited,
                                 "sampled at that yChromaOffset"));
    if (conversion->chromaFilter == FZ_FILTER_LINEAR)
        FZ_TRY(fz_require_format(checker, format,
                                 VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_LINEAR_FILTER_BIT,
                                 "converted with a linear chroma filter"));
    if (conversion->forceExplicitReconstruction)
        FZ_TRY(fz_require_format(
            checker, format,
            VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE_BIT,
            "converted with forceExplicitReconstruction"));
    if (sampler->minFilter != conversion->chromaFilter || sampler->magFilter != conversion->chromaFilter)
        FZ_TRY(fz_require_format(
            checker, format,
            VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_SEPARATE_RECONSTRUCTION_FILTER_BIT,
            "sampled with another filter than its chroma filter"));
    return FOSSILIZE_OK;
}

fossilize_result fz_check_sampler(fz_checker *checker, const FzSamplerCreateInfo *info)
{
    FZ_REQUIRE_LIMIT(maxSamplerLodBias, info->mipLodBias < 0 ? -info->mipLodBias : info->mipLodBias);
    if (info->anisotropyEnable)
        FZ_REQUIRE_LIMIT(maxSamplerAnisotropy, info->maxAnisotropy);
    if (info->borderColor == FZ_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
        info->borderColor == FZ_BORDER_COLOR_INT_CUSTOM_EXT) {
        const FzSamplerCustomBorderColorCreateInfoEXT *color =
            fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT);
        FZ_INVALID_UNLESS(color,
                          "borderColor is custom, but no VkSamplerCustomBorderColorCreateInfoEXT is chained");
        FZ_REQUIRE_IF(color->format == FZ_FORMAT_UNDEFINED, customBorderColorWithoutFormat,
                      "a border color without a format");
    }
    const FzSamplerYcbcrConversionCreateInfo *conversion =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO);
    return conversion ? check_conversion(checker, info, conversion) : FOSSILIZE_OK;
}

/* The classes of descriptors that limits apply to. The first six are in the order of their update-after-bind
 * properties. */
enum {
    SAMPLERS,
    UNIFORM_BUFFERS,
    STORAGE_BUFFERS,
    SAMPLED_IMAGES,
    STORAGE_IMAGES,
    INPUT_ATTACHMENTS,
    DYNAMIC_UNIFORM_BUFFERS,
    DYNAMIC_STORAGE_BUFFERS,
    ALL_STAGES = FZ_COUNTED_STAGES
};

typedef uint32_t descriptor_counts[FZ_COUNTED_STAGES + 1][FZ_DESCRIPTOR_CLASSES];

static const struct descriptor_type {
    uint32_t type;
    uint8_t classes;
    uint16_t update_after_bind; /* The feature that allows it, or FZ_FEATURE_COUNT. */
} descriptor_types[] = {
    // clang-format off
    {FZ_DESCRIPTOR_TYPE_SAMPLER, 1 << SAMPLERS, FZ_FEATURE_descriptorBindingSampledImageUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1 << SAMPLERS | 1 << SAMPLED_IMAGES, FZ_FEATURE_descriptorBindingSampledImageUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 1 << SAMPLED_IMAGES, FZ_FEATURE_descriptorBindingSampledImageUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1 << STORAGE_IMAGES, FZ_FEATURE_descriptorBindingStorageImageUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, 1 << SAMPLED_IMAGES, FZ_FEATURE_descriptorBindingUniformTexelBufferUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER, 1 << STORAGE_IMAGES, FZ_FEATURE_descriptorBindingStorageTexelBufferUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1 << UNIFORM_BUFFERS, FZ_FEATURE_descriptorBindingUniformBufferUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1 << STORAGE_BUFFERS, FZ_FEATURE_descriptorBindingStorageBufferUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, 1 << UNIFORM_BUFFERS | 1 << DYNAMIC_UNIFORM_BUFFERS, FZ_FEATURE_COUNT},
    {FZ_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, 1 << STORAGE_BUFFERS | 1 << DYNAMIC_STORAGE_BUFFERS, FZ_FEATURE_COUNT},
    {FZ_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1 << INPUT_ATTACHMENTS, FZ_FEATURE_COUNT},
    {FZ_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, 0, FZ_FEATURE_descriptorBindingInlineUniformBlockUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, 0, FZ_FEATURE_descriptorBindingAccelerationStructureUpdateAfterBind},
    {FZ_DESCRIPTOR_TYPE_TENSOR_ARM, 0, FZ_FEATURE_descriptorBindingStorageTensorUpdateAfterBind},
    {UINT32_MAX, 0, FZ_FEATURE_COUNT}, /* Any other. */
    // clang-format on
};

static void add_count(uint32_t *total, uint32_t count)
{
    *total = count < UINT32_MAX - *total ? *total + count : UINT32_MAX;
}

static fossilize_result check_binding(fz_checker *checker, const FzDescriptorSetLayoutBinding *binding,
                                      uint32_t flags, descriptor_counts counts)
{
    const struct descriptor_type *type = descriptor_types;
    while (type->type != binding->descriptorType && type->type != UINT32_MAX)
        type++;
    if (flags & FZ_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT && type->update_after_bind != FZ_FEATURE_COUNT)
        FZ_TRY(fz_require_feature(checker, (fz_feature_id)type->update_after_bind,
                                  "VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT"));
    for (uint32_t i = 0; binding->pImmutableSamplers && i < binding->descriptorCount; i++)
        FZ_INVALID_UNLESS(binding->pImmutableSamplers[i], "binding %" PRIu32 " has a null immutable sampler",
                          binding->binding);
    const uint32_t rows = (binding->stageFlags & ((1 << ALL_STAGES) - 1)) | 1 << ALL_STAGES;
    for (uint32_t classes = type->classes; classes; classes &= classes - 1) {
        for (uint32_t left = rows; left; left &= left - 1)
            add_count(&counts[fz_lowest_bit(left)][fz_lowest_bit(classes)], binding->descriptorCount);
    }
    return FOSSILIZE_OK;
}

static int compare_numbers(const void *first, const void *second)
{
    return (*(const uint32_t *)first > *(const uint32_t *)second) -
           (*(const uint32_t *)first < *(const uint32_t *)second);
}

static fossilize_result check_binding_numbers(fz_checker *checker,
                                              const FzDescriptorSetLayoutCreateInfo *info)
{
    uint32_t ascending = 1;
    while (ascending < info->bindingCount &&
           info->pBindings[ascending - 1].binding < info->pBindings[ascending].binding)
        ascending++;
    if (ascending >= info->bindingCount || info->flags & FZ_DESCRIPTOR_SET_LAYOUT_CREATE_PER_STAGE_BIT_NV)
        return FOSSILIZE_OK;
    uint32_t *numbers = fz_arena_zeroed(checker->context->arena, info->bindingCount, sizeof(*numbers));
    if (!numbers)
        return FZ_OUT_OF_MEMORY(checker->error);
    for (uint32_t i = 0; i < info->bindingCount; i++)
        numbers[i] = info->pBindings[i].binding;
    qsort(numbers, info->bindingCount, sizeof(*numbers), compare_numbers);
    for (uint32_t i = 1; i < info->bindingCount; i++)
        FZ_INVALID_UNLESS(numbers[i - 1] != numbers[i], "binding %" PRIu32 " appears twice", numbers[i]);
    return FOSSILIZE_OK;
}

fossilize_result fz_check_set_layout(fz_checker *checker, const FzDescriptorSetLayoutCreateInfo *info)
{
    const FzDescriptorSetLayoutBindingFlagsCreateInfo *flags =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO);
    const FzMutableDescriptorTypeCreateInfoEXT *mutable_types =
        fz_chain_find(info->pNext, FZ_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT);
    const bool has_flags = flags && flags->bindingCount;
    FZ_INVALID_UNLESS(!has_flags || (flags->bindingCount == info->bindingCount && flags->pBindingFlags),
                      "the binding flags do not match the bindings");
    FZ_TRY(check_binding_numbers(checker, info));

    descriptor_counts *counts = fz_arena_zeroed(checker->context->arena, 1, sizeof(*counts));
    if (!counts)
        return FZ_OUT_OF_MEMORY(checker->error);
    uint64_t descriptors = 0;
    for (uint32_t i = 0; i < info->bindingCount; i++) {
        const FzDescriptorSetLayoutBinding *binding = &info->pBindings[i];
        FZ_TRY(check_binding(checker, binding, has_flags ? flags->pBindingFlags[i] : 0, *counts));
        FZ_INVALID_UNLESS(binding->descriptorType != FZ_DESCRIPTOR_TYPE_MUTABLE_EXT ||
                              (mutable_types && i < mutable_types->mutableDescriptorTypeListCount),
                          "mutable binding %" PRIu32 " has no list of types", binding->binding);
        if (binding->descriptorType == FZ_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK &&
            !(info->flags & FZ_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT))
            FZ_TRY(
                fz_require_limit(checker, FZ_PROPERTY_maxInlineUniformBlockSize, binding->descriptorCount));
        descriptors += binding->descriptorCount;
    }
    if (info->flags & FZ_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT)
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxPushDescriptors, descriptors));
    checker->traits->set_layout.counts = (const uint32_t(*)[FZ_DESCRIPTOR_CLASSES])counts;
    checker->traits->set_layout.is_update_after_bind =
        info->flags & FZ_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    return FOSSILIZE_OK;
}

typedef struct layout_totals {
    uint32_t max_per_stage[FZ_DESCRIPTOR_CLASSES];
    uint32_t all_stages[FZ_DESCRIPTOR_CLASSES];
    bool has_update_after_bind;
} layout_totals;

static layout_totals count_descriptors(const fz_checker *checker, const FzPipelineLayoutCreateInfo *info,
                                       bool with_update_after_bind)
{
    layout_totals totals = {0};
    descriptor_counts sums = {{0}};
    for (uint32_t i = 0; i < info->setLayoutCount; i++) {
        const fz_traits *set = fz_traits_of(checker, FOSSILIZE_SET_LAYOUT, info->pSetLayouts[i]);
        totals.has_update_after_bind |= set && set->set_layout.is_update_after_bind;
        if (!set || (set->set_layout.is_update_after_bind && !with_update_after_bind))
            continue;
        for (size_t stage = 0; stage <= ALL_STAGES; stage++) {
            for (size_t kind = 0; kind < FZ_DESCRIPTOR_CLASSES; kind++)
                add_count(&sums[stage][kind], set->set_layout.counts[stage][kind]);
        }
    }
    for (size_t stage = 0; stage < ALL_STAGES; stage++) {
        for (size_t kind = 0; kind < FZ_DESCRIPTOR_CLASSES; kind++) {
            if (totals.max_per_stage[kind] < sums[stage][kind])
                totals.max_per_stage[kind] = sums[stage][kind];
        }
    }
    memcpy(totals.all_stages, sums[ALL_STAGES], sizeof(totals.all_stages));
    return totals;
}

static fossilize_result check_totals(fz_checker *checker, const layout_totals *totals)
{
    const uint32_t *stage = totals->max_per_stage;
    const uint32_t *all = totals->all_stages;
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorSamplers, stage[SAMPLERS]);
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorUniformBuffers, stage[UNIFORM_BUFFERS]);
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorStorageBuffers, stage[STORAGE_BUFFERS]);
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorSampledImages, stage[SAMPLED_IMAGES]);
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorStorageImages, stage[STORAGE_IMAGES]);
    FZ_REQUIRE_LIMIT(maxPerStageDescriptorInputAttachments, stage[INPUT_ATTACHMENTS]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetSamplers, all[SAMPLERS]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetUniformBuffers, all[UNIFORM_BUFFERS] - all[DYNAMIC_UNIFORM_BUFFERS]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetStorageBuffers, all[STORAGE_BUFFERS] - all[DYNAMIC_STORAGE_BUFFERS]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetSampledImages, all[SAMPLED_IMAGES]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetStorageImages, all[STORAGE_IMAGES]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetInputAttachments, all[INPUT_ATTACHMENTS]);
    if (fz_has_feature(checker, FZ_FEATURE_maintenance7)) {
        FZ_TRY(fz_require_limit(checker, FZ_PROPERTY_maxDescriptorSetTotalUniformBuffersDynamic,
                                all[DYNAMIC_UNIFORM_BUFFERS]));
        return fz_require_limit(checker, FZ_PROPERTY_maxDescriptorSetTotalStorageBuffersDynamic,
                                all[DYNAMIC_STORAGE_BUFFERS]);
    }
    FZ_REQUIRE_LIMIT(maxDescriptorSetUniformBuffersDynamic, all[DYNAMIC_UNIFORM_BUFFERS]);
    FZ_REQUIRE_LIMIT(maxDescriptorSetStorageBuffersDynamic, all[DYNAMIC_STORAGE_BUFFERS]);
    return FOSSILIZE_OK;
}

/* A device that cannot update a class of descriptors after binding may report 0 for it. */
static fossilize_result check_update_after_bind_limit(fz_checker *checker, uint32_t limit, uint32_t count)
{
    return checker->device->tables->properties[limit]
               ? fz_require_limit(checker, (fz_property_id)limit, count)
               : FOSSILIZE_OK;
}

fossilize_result fz_check_pipeline_layout(fz_checker *checker, const FzPipelineLayoutCreateInfo *info)
{
    FZ_REQUIRE_LIMIT(maxBoundDescriptorSets, info->setLayoutCount);
    for (uint32_t i = 0; i < info->setLayoutCount; i++)
        FZ_REQUIRE_IF(!info->pSetLayouts[i], graphicsPipelineLibrary, "a null set layout");
    for (uint32_t i = 0; i < info->pushConstantRangeCount; i++) {
        const FzPushConstantRange *range = &info->pPushConstantRanges[i];
        FZ_REQUIRE_LIMIT(maxPushConstantsSize, (uint64_t)range->offset + range->size);
    }
    if (!checker->device)
        return FOSSILIZE_OK;

    layout_totals totals = count_descriptors(checker, info, false);
    FZ_TRY(check_totals(checker, &totals));
    if (!totals.has_update_after_bind)
        return FOSSILIZE_OK;
    totals = count_descriptors(checker, info, true);
    for (uint32_t kind = SAMPLERS; kind <= INPUT_ATTACHMENTS; kind++) {
        FZ_TRY(check_update_after_bind_limit(checker,
                                             FZ_PROPERTY_maxPerStageDescriptorUpdateAfterBindSamplers + kind,
                                             totals.max_per_stage[kind]));
        FZ_TRY(check_update_after_bind_limit(
            checker, FZ_PROPERTY_maxDescriptorSetUpdateAfterBindSamplers + kind, totals.all_stages[kind]));
    }
    return FOSSILIZE_OK;
}
