#include "cli/commands/bench/objects.h"

#include <stdio.h>

#include "cli/common/message.h"

fossilize_result bench_check(const bench_objects *objects, const char *function, VkResult status)
{
    if (status == VK_SUCCESS)
        return FOSSILIZE_OK;
    return FZ_FAIL(objects->error, FOSSILIZE_ERROR_VULKAN, "%s returned %s", function,
                   fz_vk_result_name(status));
}

PFN_vkVoidFunction bench_function(const bench_objects *objects, const char *name)
{
    static const char *const suffixes[] = {"KHR", "EXT", "NV", ""};
    PFN_vkVoidFunction function = NULL;
    for (size_t i = 0; !function && i < FZ_COUNT_OF(suffixes); i++) {
        char full_name[96];
        snprintf(full_name, sizeof(full_name), "%s%s", name, suffixes[i]);
        function = fz_device_function(&objects->gpu->device, full_name);
    }
    return function;
}

void bench_own(bench_objects *objects, VkObjectType type, uint64_t handle)
{
    CLI_PUSH(&objects->owned, (bench_owned){type, handle});
}

void *bench_allocate(bench_objects *objects, size_t count, size_t size)
{
    void *memory = fz_arena_zeroed(&objects->arena, count ? count : 1, size);
    cli_need_memory(memory != NULL);
    return memory;
}

static void destroy(VkDevice device, bench_owned owned)
{
#define DESTROY(type, function, handle_type)                                                                 \
    case VK_OBJECT_TYPE_##type:                                                                              \
        function(device, (handle_type)owned.handle, NULL);                                                   \
        break
    switch (owned.type) {
        DESTROY(BUFFER, vkDestroyBuffer, VkBuffer);
        DESTROY(BUFFER_VIEW, vkDestroyBufferView, VkBufferView);
        DESTROY(COMMAND_POOL, vkDestroyCommandPool, VkCommandPool);
        DESTROY(DESCRIPTOR_POOL, vkDestroyDescriptorPool, VkDescriptorPool);
        DESTROY(DEVICE_MEMORY, vkFreeMemory, VkDeviceMemory);
        DESTROY(FRAMEBUFFER, vkDestroyFramebuffer, VkFramebuffer);
        DESTROY(IMAGE, vkDestroyImage, VkImage);
        DESTROY(IMAGE_VIEW, vkDestroyImageView, VkImageView);
        DESTROY(QUERY_POOL, vkDestroyQueryPool, VkQueryPool);
        DESTROY(SAMPLER, vkDestroySampler, VkSampler);
    default:
        break;
    }
#undef DESTROY
}

void bench_objects_deinit(bench_objects *objects)
{
    while (objects->owned.count)
        destroy(bench_device(objects), objects->owned.items[--objects->owned.count]);
    fz_release(NULL, objects->owned.items);
    fz_release(NULL, objects->contents.items);
    fz_arena_deinit(&objects->arena);
}

static fossilize_result allocate_memory(bench_objects *objects, const VkMemoryRequirements *requirements,
                                        VkMemoryPropertyFlags wanted, VkDeviceMemory *memory)
{
    VkPhysicalDeviceMemoryProperties available;
    vkGetPhysicalDeviceMemoryProperties(objects->gpu->device.vulkan.physical_device, &available);
    for (uint32_t i = 0; i < available.memoryTypeCount; i++) {
        if (!(requirements->memoryTypeBits >> i & 1) ||
            (available.memoryTypes[i].propertyFlags & wanted) != wanted)
            continue;
        const VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                           .allocationSize = requirements->size,
                                           .memoryTypeIndex = i};
        BENCH_CREATE(objects, vkAllocateMemory, DEVICE_MEMORY, &info, memory);
        return FOSSILIZE_OK;
    }
    return BENCH_SKIP(objects, "the device has no memory type that suits the pipeline's input");
}

static fossilize_result create_buffer(bench_objects *objects, VkBufferUsageFlags usage,
                                      VkMemoryPropertyFlags properties, bench_buffer *buffer)
{
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                     .size = buffer->size,
                                     .usage = usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    BENCH_CREATE(objects, vkCreateBuffer, BUFFER, &info, &buffer->handle);
    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(bench_device(objects), buffer->handle, &requirements);
    VkDeviceMemory memory;
    FZ_TRY(allocate_memory(objects, &requirements, properties, &memory));
    BENCH_CALL(objects, vkBindBufferMemory, bench_device(objects), buffer->handle, memory, 0);
    if (properties & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) {
        BENCH_CALL(objects, vkMapMemory, bench_device(objects), memory, 0, VK_WHOLE_SIZE, 0, &buffer->bytes);
        memset(buffer->bytes, 0, (size_t)buffer->size);
    }
    return FOSSILIZE_OK;
}

fossilize_result bench_create_host_buffer(bench_objects *objects, VkDeviceSize size, bench_buffer *buffer)
{
    *buffer = (bench_buffer){.size = size};
    return create_buffer(objects, VK_BUFFER_USAGE_TRANSFER_SRC_BIT,
                         VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, buffer);
}

fossilize_result bench_create_buffer(bench_objects *objects, VkDeviceSize size, VkBufferUsageFlags usage,
                                     bench_buffer *buffer)
{
    bench_buffer source;
    FZ_TRY(bench_create_host_buffer(objects, size, &source));
    *buffer = (bench_buffer){.size = size, .bytes = source.bytes};
    FZ_TRY(create_buffer(objects, usage, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, buffer));
    CLI_PUSH(&objects->contents, (bench_content){.source = source, .buffer = buffer->handle});
    return FOSSILIZE_OK;
}

static VkImageSubresourceRange full_range(const bench_image *image)
{
    return (VkImageSubresourceRange){bench_aspects_of(image->format), 0, 1, 0, image->layers};
}

fossilize_result bench_create_view(bench_objects *objects, const bench_image *image,
                                   VkImageAspectFlags aspects, VkImageView *view)
{
    const VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                        .image = image->handle,
                                        .viewType = image->view_type,
                                        .format = image->format,
                                        .subresourceRange = {aspects, 0, 1, 0, image->layers}};
    BENCH_CREATE(objects, vkCreateImageView, IMAGE_VIEW, &info, view);
    return FOSSILIZE_OK;
}

static VkImageType image_type_of(VkImageViewType view)
{
    if (view == VK_IMAGE_VIEW_TYPE_1D || view == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
        return VK_IMAGE_TYPE_1D;
    return view == VK_IMAGE_VIEW_TYPE_3D ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
}

static VkImageCreateInfo describe_image(const bench_image *image)
{
    const VkImageViewType view = image->view_type;
    const bool is_cube = view == VK_IMAGE_VIEW_TYPE_CUBE || view == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    return (VkImageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = is_cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
        .imageType = image_type_of(view),
        .format = image->format,
        .extent = image->extent,
        .mipLevels = 1,
        .arrayLayers = image->layers,
        .samples = image->samples,
        .usage = image->usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
    };
}

static fossilize_result check_support(const bench_objects *objects, const VkImageCreateInfo *info)
{
    VkImageFormatProperties limits;
    if (vkGetPhysicalDeviceImageFormatProperties(objects->gpu->device.vulkan.physical_device, info->format,
                                                 info->imageType, info->tiling, info->usage, info->flags,
                                                 &limits) == VK_SUCCESS &&
        limits.sampleCounts & info->samples && info->arrayLayers <= limits.maxArrayLayers &&
        info->extent.width <= limits.maxExtent.width)
        return FOSSILIZE_OK;
    const fz_enum_value *format = fz_enum_find(FZ_ENUM_Format, info->format);
    return BENCH_SKIP(objects, "the device cannot create an image of %s",
                      format ? format->name : "an unknown format");
}

fossilize_result bench_create_image(bench_objects *objects, bench_image *image, const bench_values *noise)
{
    const VkImageCreateInfo info = describe_image(image);
    FZ_TRY(check_support(objects, &info));
    BENCH_CREATE(objects, vkCreateImage, IMAGE, &info, &image->handle);
    VkMemoryRequirements requirements;
    vkGetImageMemoryRequirements(bench_device(objects), image->handle, &requirements);
    VkDeviceMemory memory;
    FZ_TRY(allocate_memory(objects, &requirements, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, &memory));
    BENCH_CALL(objects, vkBindImageMemory, bench_device(objects), image->handle, memory, 0);
    const fz_format_layout texel = bench_layout_of(image->format);
    if (image->usage)
        FZ_TRY(bench_create_view(objects, image, bench_aspects_of(image->format), &image->view));

    bench_content content = {.image = *image};
    if (noise && texel.size && image->samples == VK_SAMPLE_COUNT_1_BIT) {
        const size_t count =
            (size_t)info.extent.width * info.extent.height * info.extent.depth * image->layers;
        FZ_TRY(bench_create_host_buffer(objects, count * texel.size, &content.source));
        bench_fill_texels(noise, &texel, content.source.bytes, count);
    }
    CLI_PUSH(&objects->contents, content);
    return FOSSILIZE_OK;
}

void bench_record_barrier(VkCommandBuffer commands)
{
    const VkMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT | VK_ACCESS_HOST_READ_BIT,
    };
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0,
                         NULL, 0, NULL);
}

void bench_record_transition(VkCommandBuffer commands, const bench_image *image, VkImageLayout from,
                             VkImageLayout to)
{
    const VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->handle,
        .subresourceRange = full_range(image),
    };
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0,
                         0, NULL, 0, NULL, 1, &barrier);
}

static void reset_image(VkCommandBuffer commands, const bench_image *image, VkBuffer source)
{
    const VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const VkImageSubresourceRange whole = full_range(image);
    const VkBufferImageCopy copy = {.imageSubresource = {whole.aspectMask, 0, 0, image->layers},
                                    .imageExtent = image->extent};
    bench_record_transition(commands, image, VK_IMAGE_LAYOUT_UNDEFINED, layout);
    if (source)
        vkCmdCopyBufferToImage(commands, source, image->handle, layout, 1, &copy);
    else if (whole.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
        vkCmdClearColorImage(commands, image->handle, layout, &image->clear.color, 1, &whole);
    else
        vkCmdClearDepthStencilImage(commands, image->handle, layout, &image->clear.depthStencil, 1, &whole);
    bench_record_transition(commands, image, layout, image->layout);
}

void bench_record_reset(const bench_objects *objects, VkCommandBuffer commands)
{
    for (size_t i = 0; i < objects->contents.count; i++) {
        const bench_content *content = &objects->contents.items[i];
        if (content->buffer)
            vkCmdCopyBuffer(commands, content->source.handle, content->buffer, 1,
                            &(VkBufferCopy){.size = content->source.size});
        else
            reset_image(commands, &content->image, content->source.handle);
    }
    bench_record_barrier(commands);
}
