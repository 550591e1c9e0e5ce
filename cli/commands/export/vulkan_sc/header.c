#include "cli/commands/export/vulkan_sc/header.h"

#include "cli/commands/export/vulkan_sc/document.h"
#include "cli/common/message.h"

static void raise_to(uint64_t *maximum, uint64_t value)
{
    *maximum = value > *maximum ? value : *maximum;
}

static void count_bindings(sc_header *header, const FzDescriptorSetLayoutCreateInfo *layout)
{
    uint64_t immutable_samplers = 0;
    for (uint32_t i = 0; i < layout->bindingCount; i++) {
        const FzDescriptorSetLayoutBinding *binding = &layout->pBindings[i];
        raise_to(&header->binding_limit, (uint64_t)binding->binding + 1);
        immutable_samplers += binding->pImmutableSamplers ? binding->descriptorCount : 0;
    }
    header->bindings += layout->bindingCount;
    raise_to(&header->max_immutable_samplers, immutable_samplers);
}

static bool count_once(sc_header *header, fossilize_type type, uint64_t id)
{
    if (fz_map_get(&header->counted, fz_map_key(type, id)))
        return false;
    cli_need_memory(fz_map_put(&header->counted, fz_map_key(type, id), true));
    header->objects[type]++;
    return true;
}

/* Samplers may share a conversion. */
static void count_conversion(sc_header *header, const FzSamplerCreateInfo *sampler)
{
    const FzSamplerYcbcrConversionCreateInfo *found =
        fz_chain_find(sampler, FZ_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO);
    if (!found)
        return;
    FzSamplerYcbcrConversionCreateInfo info = *found;
    info.pNext = NULL;
    fz_object conversion = {.type = FOSSILIZE_YCBCR_CONVERSION,
                            .schema = &fz_structs[FZ_STRUCT_SamplerYcbcrConversionCreateInfo],
                            .info = &info};
    fz_buffer scratch = {0};
    cli_need_memory(fz_compute_id(&conversion, NULL, NULL, &scratch));
    fz_buffer_deinit(&scratch);
    count_once(header, conversion.type, conversion.id);
}

bool sc_count_object(sc_header *header, const fz_object *object)
{
    if (!count_once(header, object->type, object->id))
        return false;
    if (object->type == FOSSILIZE_SAMPLER) {
        count_conversion(header, object->info);
    } else if (object->type == FOSSILIZE_SET_LAYOUT) {
        count_bindings(header, object->info);
    } else if (object->type == FOSSILIZE_RENDER_PASS) {
        const FzRenderPassCreateInfo *pass =
            object->info; /* FzRenderPassCreateInfo2 has these at the same offsets. */
        header->subpasses += pass->subpassCount;
        header->attachments += pass->attachmentCount;
    }
    return true;
}

void sc_list_pipeline(sc_header *header, const fz_object *pipeline, const char *file_name)
{
    uint8_t identifier[VK_UUID_SIZE];
    sc_identifier_of(pipeline->id, identifier);
    fz_buffer_printf(&header->rows, "    {UINT64_C(0x" FZ_HASH_FORMAT "), \"%s\",\n     {", pipeline->hash,
                     file_name);
    for (size_t i = 0; i < VK_UUID_SIZE; i++)
        fz_buffer_printf(&header->rows, "%s0x%02x", i ? ", " : "", identifier[i]);
    fz_buffer_text(&header->rows, "}},\n");
}

static const char start_text[] =
    "/* Written by `fossilize export --format vulkan-sc`. Include <vulkan/vulkan_sc.h> first. */\n"
    "#ifndef FOSSILIZE_SC_PIPELINES_H\n"
    "#define FOSSILIZE_SC_PIPELINES_H\n\n"
    "#include <stdint.h>\n\n"
    "typedef struct fossilize_sc_pipeline {\n"
    "    uint64_t hash;          /* As `fossilize list` shows it. */\n"
    "    const char *file;\n"
    "    uint8_t identifier[16]; /* For VkPipelineOfflineCreateInfo::pipelineIdentifier. */\n"
    "} fossilize_sc_pipeline;\n\n"
    "static const fossilize_sc_pipeline fossilize_sc_pipelines[] = {\n";

static const char reservation_text[] =
    "};\n\n"
    "#define FOSSILIZE_SC_PIPELINE_COUNT (sizeof(fossilize_sc_pipelines) / "
    "sizeof(fossilize_sc_pipelines[0]))\n\n"
    "#ifdef VKSC_API_VERSION_1_0\n"
    "/* Call it on a zeroed struct, and chain that to VkDeviceCreateInfo. */\n"
    "static inline void fossilize_sc_reserve_objects(VkDeviceObjectReservationCreateInfo *reservation)\n"
    "{\n"
    "    reservation->sType = VK_STRUCTURE_TYPE_DEVICE_OBJECT_RESERVATION_CREATE_INFO;\n\n"
    "    /* These are lower bounds. An archive holds each distinct object once, so raise them if the\n"
    "     * application keeps duplicates alive, or makes objects that were not captured. */\n";

/* The other members of VkDeviceObjectReservationCreateInfo. */
static const char *const unknown_members[] = {
    "pipelineCacheCreateInfoCount",
    "pPipelineCacheCreateInfos",
    "pipelinePoolSizeCount",
    "pPipelinePoolSizes",
    "semaphoreRequestCount",
    "commandBufferRequestCount",
    "fenceRequestCount",
    "deviceMemoryRequestCount",
    "bufferRequestCount",
    "imageRequestCount",
    "eventRequestCount",
    "queryPoolRequestCount",
    "bufferViewRequestCount",
    "imageViewRequestCount",
    "layeredImageViewRequestCount",
    "pipelineCacheRequestCount",
    "descriptorPoolRequestCount",
    "descriptorSetRequestCount",
    "framebufferRequestCount",
    "commandPoolRequestCount",
    "surfaceRequestCount",
    "swapchainRequestCount",
    "displayModeRequestCount",
    "maxImageViewMipLevels",
    "maxImageViewArrayLayers",
    "maxLayeredImageViewMipLevels",
    "maxOcclusionQueriesPerPool",
    "maxPipelineStatisticsQueriesPerPool",
    "maxTimestampQueriesPerPool",
};

void sc_write_header(const sc_header *header, fz_buffer *out)
{
    const struct {
        const char *member;
        uint64_t value;
    } known[] = {
        {"graphicsPipelineRequestCount", header->objects[FOSSILIZE_GRAPHICS_PIPELINE]},
        {"computePipelineRequestCount", header->objects[FOSSILIZE_COMPUTE_PIPELINE]},
        {"pipelineLayoutRequestCount", header->objects[FOSSILIZE_PIPELINE_LAYOUT]},
        {"descriptorSetLayoutRequestCount", header->objects[FOSSILIZE_SET_LAYOUT]},
        {"descriptorSetLayoutBindingRequestCount", header->bindings},
        {"descriptorSetLayoutBindingLimit", header->binding_limit},
        {"maxImmutableSamplersPerDescriptorSetLayout", header->max_immutable_samplers},
        {"samplerRequestCount", header->objects[FOSSILIZE_SAMPLER]},
        {"samplerYcbcrConversionRequestCount", header->objects[FOSSILIZE_YCBCR_CONVERSION]},
        {"renderPassRequestCount", header->objects[FOSSILIZE_RENDER_PASS]},
        {"subpassDescriptionRequestCount", header->subpasses},
        {"attachmentDescriptionRequestCount", header->attachments},
    };
    cli_need_memory(!header->rows.failed);
    fz_buffer_text(out, start_text);
    fz_buffer_append(out, header->rows.bytes, header->rows.size);
    fz_buffer_text(out, reservation_text);
    for (size_t i = 0; i < FZ_COUNT_OF(known); i++)
        fz_buffer_printf(out, "    reservation->%s = %" PRIu64 ";\n", known[i].member,
                         known[i].value < UINT32_MAX ? known[i].value : UINT32_MAX);
    fz_buffer_text(out,
                   "\n    /* An archive does not record these. Fill them in after this call; the first four "
                   "follow from the\n"
                   "     * output of the pipeline cache compiler.\n");
    for (size_t i = 0; i < FZ_COUNT_OF(unknown_members); i++)
        fz_buffer_printf(out, "     *     %s\n", unknown_members[i]);
    fz_buffer_text(out, "     */\n}\n#endif\n\n#endif\n");
}

void sc_header_deinit(sc_header *header)
{
    fz_map_deinit(&header->counted);
    fz_buffer_deinit(&header->rows);
}
