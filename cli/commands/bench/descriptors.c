/* Descriptor sets and push constants. Each binding gets a resource with synthetic contents, and all elements
 * of an array share it. */
#include "cli/commands/bench/setup.h"

#include "cli/common/message.h"

enum {
    TEXTURE_SIDE = 256,
    VOLUME_SIDE = 32,
    ARRAY_LAYERS = 6,    /* Also the faces of one cube. */
    MAX_BINDLESS = 4096, /* Descriptors to write where a binding need not be full. */
    MAX_DESCRIPTORS = 1 << 20,
};

typedef struct descriptor {
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
    VkBufferView texels;
} descriptor;

static bench_values values_of(const bench_setup *setup, const bench_resource *resource)
{
    return bench_values_for(&setup->inputs.values, (uint64_t)resource->set << 32 | resource->binding);
}

static VkFormat format_of(const bench_resource *resource)
{
    if (resource->image.format)
        return resource->image.format;
    if (resource->image.is_compared)
        return VK_FORMAT_D16_UNORM;
    static const VkFormat formats[] = {[FZ_NUMERIC_SFLOAT] = VK_FORMAT_R8G8B8A8_UNORM,
                                       [FZ_NUMERIC_SINT] = VK_FORMAT_R8G8B8A8_SINT,
                                       [FZ_NUMERIC_UINT] = VK_FORMAT_R8G8B8A8_UINT};
    return formats[resource->image.numeric];
}

static fossilize_result create_block(bench_setup *setup, const bench_resource *resource, descriptor *out)
{
    const bool is_storage = resource->type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    const VkPhysicalDeviceLimits *limits = bench_limits(&setup->objects);
    const uint32_t size =
        bench_min(resource->block.size / 16 * 16 + 16,
                  is_storage ? limits->maxStorageBufferRange : limits->maxUniformBufferRange);
    bench_buffer buffer;
    FZ_TRY(bench_create_buffer(&setup->objects, size,
                               VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT,
                               &buffer));
    if (resource->block.size)
        memcpy(buffer.bytes, resource->block.bytes, bench_min(resource->block.size, size));
    out->buffer = (VkDescriptorBufferInfo){buffer.handle, 0, size};
    return FOSSILIZE_OK;
}

static fossilize_result create_texel_buffer(bench_setup *setup, const bench_resource *resource,
                                            descriptor *out)
{
    bench_objects *objects = &setup->objects;
    const bool is_storage = resource->type == VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER;
    const fz_format_layout texel = bench_layout_of(format_of(resource));
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(objects->gpu->device.vulkan.physical_device, format_of(resource),
                                        &properties);
    if (!(properties.bufferFeatures & (is_storage ? VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT
                                                  : VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT)))
        return BENCH_SKIP(objects, "the device lacks the format of one of its texel buffers");
    const size_t count = bench_min(resource->is_unused ? 1 : setup->inputs.runtime_length,
                                   bench_limits(objects)->maxTexelBufferElements);
    bench_buffer buffer;
    FZ_TRY(bench_create_buffer(objects, count * texel.size,
                               is_storage ? VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT
                                          : VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
                               &buffer));
    const bench_values values = values_of(setup, resource);
    bench_fill_texels(&values, &texel, buffer.bytes, count);
    const VkBufferViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                         .buffer = buffer.handle,
                                         .format = format_of(resource),
                                         .range = VK_WHOLE_SIZE};
    BENCH_CREATE(objects, vkCreateBufferView, BUFFER_VIEW, &info, &out->texels);
    return FOSSILIZE_OK;
}

static fossilize_result create_image(bench_setup *setup, const bench_resource *resource, descriptor *out)
{
    const bool is_storage = resource->type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    const VkImageViewType type = resource->image.view_type;
    const uint32_t used_side = is_storage ? setup->size : TEXTURE_SIDE;
    const uint32_t side = resource->is_unused ? 1 : used_side;
    bench_image image = {
        .format = format_of(resource),
        .view_type = type,
        .extent = {side, type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY ? 1 : side, 1},
        .layers = type >= VK_IMAGE_VIEW_TYPE_CUBE ? ARRAY_LAYERS : 1,
        .samples = resource->image.is_multisampled ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT,
        .usage = is_storage ? VK_IMAGE_USAGE_STORAGE_BIT : VK_IMAGE_USAGE_SAMPLED_BIT,
        .layout = is_storage ? VK_IMAGE_LAYOUT_GENERAL : VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
    };
    if (type == VK_IMAGE_VIEW_TYPE_3D)
        image.extent = (VkExtent3D){VOLUME_SIDE, VOLUME_SIDE, VOLUME_SIDE};
    if (resource->image.numeric == FZ_NUMERIC_SFLOAT) /* For a depth image, this means a depth of 0.5. */
        image.clear.color = (VkClearColorValue){.float32 = {0.5f, 0.5f, 0.5f, 1}};
    const bench_values values = values_of(setup, resource);
    FZ_TRY(bench_create_image(&setup->objects, &image, &values));
    out->image.imageView = image.view;
    out->image.imageLayout = image.layout;
    return FOSSILIZE_OK;
}

/* Integer images cannot be filtered, and a separate sampler may be combined with any image. */
static bool may_filter(const bench_setup *setup, const bench_resource *resource)
{
    if (resource->image.is_compared)
        return false;
    if (resource->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        return resource->image.numeric == FZ_NUMERIC_SFLOAT;
    for (size_t i = 0; i < setup->inputs.resources.count; i++) {
        const bench_resource *other = &setup->inputs.resources.items[i];
        if (other->type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE && other->image.numeric != FZ_NUMERIC_SFLOAT)
            return false;
    }
    return true;
}

static fossilize_result create_sampler(bench_setup *setup, const bench_resource *resource,
                                       const FzDescriptorSetLayoutBinding *binding, descriptor *out)
{
    for (uint32_t i = 0; binding->pImmutableSamplers && i < binding->descriptorCount; i++) {
        const void *info = NULL;
        if (binding->pImmutableSamplers[i])
            FZ_TRY(bench_load(setup, FOSSILIZE_SAMPLER, binding->pImmutableSamplers[i], &info, NULL));
        if (fz_chain_find(info, FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO))
            return BENCH_SKIP(&setup->objects, "a shader samples a YCbCr image");
    }
    const VkFilter filter = may_filter(setup, resource) ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    const VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                      .magFilter = filter,
                                      .minFilter = filter,
                                      .compareEnable = resource->image.is_compared,
                                      .compareOp = VK_COMPARE_OP_LESS_OR_EQUAL,
                                      .maxLod = VK_LOD_CLAMP_NONE};
    BENCH_CREATE(&setup->objects, vkCreateSampler, SAMPLER, &info, &out->image.sampler);
    return FOSSILIZE_OK;
}

static fossilize_result create_input_attachment_view(bench_setup *setup, const bench_resource *resource,
                                                     uint32_t element, VkDescriptorImageInfo *info)
{
    const bench_target *target = &setup->target;
    const uint64_t index = (uint64_t)resource->image.input_index + element;
    if (index >= target->input_count || target->inputs[index].attachment == VK_ATTACHMENT_UNUSED)
        return element ? FOSSILIZE_OK
                       : BENCH_SKIP(&setup->objects,
                                    "a shader reads an input attachment that its subpass does not have");
    const bench_image *image = &target->images[target->inputs[index].attachment];
    VkImageAspectFlags aspects = bench_aspects_of(image->format);
    if (aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT))
        aspects = resource->image.numeric == FZ_NUMERIC_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT
                                                               : VK_IMAGE_ASPECT_STENCIL_BIT;
    info->imageLayout = (VkImageLayout)target->inputs[index].layout;
    return bench_create_view(&setup->objects, image, aspects, &info->imageView);
}

static fossilize_result create_descriptor(bench_setup *setup, const bench_resource *resource,
                                          const FzDescriptorSetLayoutBinding *binding, VkDescriptorType type,
                                          descriptor *out)
{
    switch (type) {
    case VK_DESCRIPTOR_TYPE_SAMPLER:
        return create_sampler(setup, resource, binding, out);
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
        FZ_TRY(create_sampler(setup, resource, binding, out));
        return create_image(setup, resource, out);
    case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return create_image(setup, resource, out);
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        return create_texel_buffer(setup, resource, out);
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return create_block(setup, resource, out);
    case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT:
        return FOSSILIZE_OK;
    default:
        return BENCH_SKIP(&setup->objects, "cannot generate input for a descriptor of type %d", (int)type);
    }
}

static void write_inline_block(bench_objects *objects, const bench_resource *resource,
                               VkWriteDescriptorSet *write)
{
    void *bytes = bench_allocate(objects, write->descriptorCount, 1);
    if (resource->block.size)
        memcpy(bytes, resource->block.bytes, bench_min(resource->block.size, write->descriptorCount));
    VkWriteDescriptorSetInlineUniformBlock *block = bench_allocate(objects, 1, sizeof(*block));
    *block = (VkWriteDescriptorSetInlineUniformBlock){
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK,
        .dataSize = write->descriptorCount,
        .pData = bytes,
    };
    write->pNext = block;
}

static fossilize_result fill_write(bench_setup *setup, const bench_resource *resource,
                                   const FzDescriptorSetLayoutBinding *binding, VkWriteDescriptorSet *write)
{
    bench_objects *objects = &setup->objects;
    if (write->descriptorType == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK) {
        write_inline_block(objects, resource, write);
        return FOSSILIZE_OK;
    }
    descriptor out = {0};
    FZ_TRY(create_descriptor(setup, resource, binding, write->descriptorType, &out));
    VkDescriptorImageInfo *images = bench_allocate(objects, write->descriptorCount, sizeof(*images));
    VkDescriptorBufferInfo *buffers = bench_allocate(objects, write->descriptorCount, sizeof(*buffers));
    VkBufferView *views = bench_allocate(objects, write->descriptorCount, sizeof(*views));
    for (uint32_t i = 0; i < write->descriptorCount; i++) {
        if (write->descriptorType == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT)
            FZ_TRY(create_input_attachment_view(setup, resource, i, &out.image));
        images[i] = out.image;
        buffers[i] = out.buffer;
        views[i] = out.texels;
    }
    write->pImageInfo = images;
    write->pBufferInfo = buffers;
    write->pTexelBufferView = views;
    return FOSSILIZE_OK;
}

static uint32_t flags_of_binding(const FzDescriptorSetLayoutCreateInfo *layout, uint32_t index)
{
    const FzDescriptorSetLayoutBindingFlagsCreateInfo *flags =
        fz_chain_find(layout->pNext, FZ_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO);
    return flags && index < flags->bindingCount ? flags->pBindingFlags[index] : 0;
}

static uint32_t count_to_write(const FzDescriptorSetLayoutCreateInfo *layout, uint32_t index)
{
    const bool may_be_partial =
        flags_of_binding(layout, index) &
        (VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT);
    return bench_min(layout->pBindings[index].descriptorCount,
                     may_be_partial ? MAX_BINDLESS : MAX_DESCRIPTORS);
}

/* Vulkan lets a binding that no shader uses stay empty, but lavapipe 22 reads it all the same. */
static const bench_resource *resource_for(const bench_setup *setup, uint32_t set,
                                          const FzDescriptorSetLayoutBinding *binding, bench_resource *filler)
{
    const bench_resource *used = bench_find_resource(&setup->inputs, set, binding->binding);
    *filler = (bench_resource){.type = (VkDescriptorType)binding->descriptorType,
                               .image.view_type = VK_IMAGE_VIEW_TYPE_2D,
                               .is_unused = true};
    const bool can_fill =
        binding->descriptorType < VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT && !binding->pImmutableSamplers;
    return !used && can_fill ? filler : used;
}

static fossilize_result create_writes(bench_setup *setup, uint32_t index,
                                      const FzDescriptorSetLayoutCreateInfo *layout)
{
    bench_set *set = &setup->sets[index];
    set->writes = bench_allocate(&setup->objects, layout->bindingCount, sizeof(*set->writes));
    for (uint32_t i = 0; i < layout->bindingCount; i++) {
        const FzDescriptorSetLayoutBinding *binding = &layout->pBindings[i];
        const VkDescriptorType type = (VkDescriptorType)binding->descriptorType;
        if (type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
            type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC)
            set->dynamic_count += binding->descriptorCount;
        bench_resource filler;
        const bench_resource *resource = resource_for(setup, index, binding, &filler);
        const bool is_immutable = type == VK_DESCRIPTOR_TYPE_SAMPLER && binding->pImmutableSamplers;
        if (!resource || !binding->descriptorCount || is_immutable)
            continue;
        VkWriteDescriptorSet *write = &set->writes[set->write_count++];
        *write = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstSet = set->handle,
            .dstBinding = binding->binding,
            .descriptorCount = count_to_write(layout, i),
            .descriptorType = type == VK_DESCRIPTOR_TYPE_MUTABLE_EXT ? resource->type : type,
        };
        FZ_TRY(fill_write(setup, resource, binding, write));
    }
    return FOSSILIZE_OK;
}

static fossilize_result allocate_set(bench_objects *objects, const FzDescriptorSetLayoutCreateInfo *layout,
                                     VkDescriptorSetLayout handle, VkDescriptorSet *set)
{
    VkDescriptorPoolSize *sizes = bench_allocate(objects, layout->bindingCount, sizeof(*sizes));
    VkDescriptorPoolInlineUniformBlockCreateInfo blocks = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO};
    VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1, .pPoolSizes = sizes};
    uint32_t variable_count = 0;
    for (uint32_t i = 0; i < layout->bindingCount; i++) {
        VkDescriptorPoolSize size = {(VkDescriptorType)layout->pBindings[i].descriptorType,
                                     layout->pBindings[i].descriptorCount};
        if (flags_of_binding(layout, i) & VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT)
            size.descriptorCount = variable_count = count_to_write(layout, i);
        if (size.descriptorCount)
            sizes[info.poolSizeCount++] = size;
        blocks.maxInlineUniformBlockBindings += size.type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK;
    }
    info.pNext = blocks.maxInlineUniformBlockBindings ? &blocks : NULL;
    if (layout->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT)
        info.flags = VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT;
    VkDescriptorPool pool;
    BENCH_CREATE(objects, vkCreateDescriptorPool, DESCRIPTOR_POOL, &info, &pool);
    const VkDescriptorSetVariableDescriptorCountAllocateInfo variable = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO,
        .descriptorSetCount = 1,
        .pDescriptorCounts = &variable_count,
    };
    const VkDescriptorSetAllocateInfo wanted = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                                .pNext = variable_count ? &variable : NULL,
                                                .descriptorPool = pool,
                                                .descriptorSetCount = 1,
                                                .pSetLayouts = &handle};
    BENCH_CALL(objects, vkAllocateDescriptorSets, bench_device(objects), &wanted, set);
    return FOSSILIZE_OK;
}

static fossilize_result create_set(bench_setup *setup, uint32_t index)
{
    const void *info;
    uint64_t handle;
    FZ_TRY(bench_load(setup, FOSSILIZE_SET_LAYOUT, setup->layout_info->pSetLayouts[index], &info, &handle));
    const FzDescriptorSetLayoutCreateInfo *layout = info;
    if (layout->flags & FZ_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT)
        return BENCH_SKIP(&setup->objects, "it uses descriptor buffers");
    if (!layout->bindingCount)
        return FOSSILIZE_OK;
    bench_set *set = &setup->sets[index];
    if (!(layout->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR))
        FZ_TRY(allocate_set(&setup->objects, layout, (VkDescriptorSetLayout)handle, &set->handle));
    FZ_TRY(create_writes(setup, index, layout));
    if (set->handle)
        vkUpdateDescriptorSets(bench_device(&setup->objects), set->write_count, set->writes, 0, NULL);
    return FOSSILIZE_OK;
}

/* Robust access does not cover an index past the end of an array of descriptors, so no generated integer may
 * be that large. */
static fossilize_result limit_indices(bench_setup *setup, uint64_t set_layout)
{
    const void *info;
    FZ_TRY(bench_load(setup, FOSSILIZE_SET_LAYOUT, set_layout, &info, NULL));
    const FzDescriptorSetLayoutCreateInfo *layout = info;
    uint32_t *max_index = &setup->inputs.values.max_index;
    for (uint32_t i = 0; i < layout->bindingCount; i++) {
        const uint32_t count = layout->pBindings[i].descriptorCount;
        if (count > 1 && (!*max_index || count <= *max_index))
            *max_index = count - 1;
    }
    return FOSSILIZE_OK;
}

fossilize_result bench_load_layout(bench_setup *setup)
{
    if (!setup->pipeline->layout)
        return BENCH_SKIP(&setup->objects, "it has no pipeline layout");
    const void *info;
    uint64_t handle;
    FZ_TRY(bench_load(setup, FOSSILIZE_PIPELINE_LAYOUT, setup->pipeline->layout, &info, &handle));
    setup->layout_info = info;
    setup->layout = (VkPipelineLayout)handle;
    for (uint32_t i = 0; i < setup->layout_info->setLayoutCount; i++) {
        if (setup->layout_info->pSetLayouts[i])
            FZ_TRY(limit_indices(setup, setup->layout_info->pSetLayouts[i]));
    }
    return FOSSILIZE_OK;
}

fossilize_result bench_create_descriptors(bench_setup *setup)
{
    setup->sets = bench_allocate(&setup->objects, setup->layout_info->setLayoutCount, sizeof(*setup->sets));
    for (uint32_t i = 0; i < setup->layout_info->setLayoutCount; i++) {
        if (setup->layout_info->pSetLayouts[i])
            FZ_TRY(create_set(setup, i));
    }
    return FOSSILIZE_OK;
}

/* Pushes word by word, because each must be pushed for exactly the stages whose ranges hold it. */
static void push_constants(const bench_setup *setup, VkCommandBuffer commands)
{
    const fz_buffer *values = &setup->inputs.push_constants;
    for (uint32_t at = 0; at < bench_limits(&setup->objects)->maxPushConstantsSize; at += 4) {
        VkShaderStageFlags stages = 0;
        for (uint32_t i = 0; i < setup->layout_info->pushConstantRangeCount; i++) {
            const FzPushConstantRange *range = &setup->layout_info->pPushConstantRanges[i];
            stages |= at >= range->offset && at - range->offset < range->size ? range->stageFlags : 0;
        }
        uint32_t word = 0;
        if (at < values->size)
            memcpy(&word, values->bytes + at, bench_min(values->size - at, 4));
        if (stages)
            vkCmdPushConstants(commands, setup->layout, stages, at, 4, &word);
    }
}

void bench_record_descriptors(const bench_setup *setup, VkCommandBuffer commands)
{
    for (uint32_t i = 0; i < setup->layout_info->setLayoutCount; i++) {
        const bench_set *set = &setup->sets[i];
        uint32_t *offsets = cli_allocate(set->dynamic_count + 1, sizeof(*offsets));
        if (set->handle)
            vkCmdBindDescriptorSets(commands, bench_bind_point(setup), setup->layout, i, 1, &set->handle,
                                    set->dynamic_count, offsets);
        else if (set->write_count)
            ((PFN_vkCmdPushDescriptorSetKHR)bench_function(&setup->objects, "vkCmdPushDescriptorSet"))(
                commands, bench_bind_point(setup), setup->layout, i, set->write_count, set->writes);
        fz_release(NULL, offsets);
    }
    push_constants(setup, commands);
}
