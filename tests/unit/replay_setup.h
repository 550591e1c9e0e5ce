/* For the tests of src/replay: a device, and an archive of materials recorded with dummy handles. */
#ifndef REPLAY_SETUP_H
#define REPLAY_SETUP_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <fossilize/fossilize.h>

#include "drivers.h"
#include "materials.h"
#include "unit.h"

#include "workload.frag.h"
#include "workload.vert.h"

/* Hashes, and the dummy handles behind them. A pipeline's hash is FIRST_PIPELINE plus its number. */
enum {
    VERTEX = 1,
    FRAGMENT,
    PASS,
    SAMPLER,
    SET_LAYOUT,
    LAYOUT,
    FIRST_PIPELINE = 1000,
    SHARED_OBJECT_COUNT = LAYOUT
};

typedef struct setup {
    test_device device;
    VkDeviceCreateInfo device_info;
    fossilize_vulkan vulkan;
    char counts_path[64];
    fossilize_recorder *recorder;
    void *bytes;
    size_t size;
    fossilize_archive *archive;
} setup;

static inline void setup_open_device(setup *setup, const test_device_desc *desc)
{
    setup->device = test_device_create(desc);
    setup->device_info = (VkDeviceCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                              .pNext = desc->features,
                                              .ppEnabledExtensionNames = desc->extensions};
    while (desc->extensions && desc->extensions[setup->device_info.enabledExtensionCount])
        setup->device_info.enabledExtensionCount++;
    setup->vulkan =
        (fossilize_vulkan){.get_instance_proc_addr = vkGetInstanceProcAddr,
                           .instance = setup->device.instance,
                           .physical_device = setup->device.gpu,
                           .device = setup->device.device,
                           .api_version = desc->api_version ? desc->api_version : VK_API_VERSION_1_1,
                           .device_info = &setup->device_info};
}

static inline fossilize_result try_record(fossilize_recorder *recorder, const void *info, uint64_t hash,
                                          fossilize_error *error)
{
    fossilize_entry entry;
    const fossilize_result result =
        fossilize_record(recorder, info, &(fossilize_label){.hash = hash}, &entry, error);
    return result == FOSSILIZE_OK ? fossilize_record_handle(recorder, entry, hash, error) : result;
}

static inline void setup_record(const setup *setup, const void *info, uint64_t hash)
{
    fossilize_error error;
    if (try_record(setup->recorder, info, hash, &error) != FOSSILIZE_OK)
        fail_msg("%s", error.message);
}

static const VkAttachmentDescription setup_attachment = {.format = VK_FORMAT_R8G8B8A8_UNORM,
                                                         .samples = VK_SAMPLE_COUNT_1_BIT,
                                                         .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
static const VkAttachmentReference setup_color = {0, VK_IMAGE_LAYOUT_GENERAL};
static const VkSubpassDescription setup_subpass = {.colorAttachmentCount = 1,
                                                   .pColorAttachments = &setup_color};
static const VkRenderPassCreateInfo setup_pass = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                                  .attachmentCount = 1,
                                                  .pAttachments = &setup_attachment,
                                                  .subpassCount = 1,
                                                  .pSubpasses = &setup_subpass};
static const VkShaderModuleCreateInfo setup_vertex = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                      .codeSize = sizeof(workload_vert),
                                                      .pCode = workload_vert};
static const VkShaderModuleCreateInfo setup_fragment = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                                        .codeSize = sizeof(workload_frag),
                                                        .pCode = workload_frag};

/* A sampler, a set layout with it, and a pipeline layout with that, under three hashes from `first`. */
static inline fossilize_result try_record_layout(fossilize_recorder *recorder, uint64_t first,
                                                 uint32_t variant, fossilize_error *error)
{
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                         .maxLod = (float)variant};
    const VkSampler sampler_handle = (VkSampler)first;
    const VkDescriptorSetLayoutBinding binding = {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
                                                  VK_SHADER_STAGE_FRAGMENT_BIT, &sampler_handle};
    const VkDescriptorSetLayoutCreateInfo set = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                 .bindingCount = 1,
                                                 .pBindings = &binding};
    const VkDescriptorSetLayout set_handle = (VkDescriptorSetLayout)(first + 1);
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                               .setLayoutCount = 1,
                                               .pSetLayouts = &set_handle};
    const void *infos[] = {&sampler, &set, &layout};
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; i < 3 && result == FOSSILIZE_OK; i++)
        result = try_record(recorder, infos[i], first + i, error);
    return result;
}

static inline fossilize_result try_record_shared(fossilize_recorder *recorder, fossilize_error *error)
{
    const void *infos[] = {&setup_vertex, &setup_fragment, &setup_pass};
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; i < 3 && result == FOSSILIZE_OK; i++)
        result = try_record(recorder, infos[i], VERTEX + i, error);
    return result == FOSSILIZE_OK ? try_record_layout(recorder, SAMPLER, 0, error) : result;
}

static inline void setup_describe(material *out, uint32_t number)
{
    material_describe_graphics(out, number, (VkShaderModule)VERTEX, (VkShaderModule)FRAGMENT,
                               (VkPipelineLayout)LAYOUT, (VkRenderPass)PASS);
}

static inline void setup_record_materials(const setup *setup, uint32_t first, uint32_t count)
{
    for (uint32_t number = first; number < first + count; number++) {
        material described;
        setup_describe(&described, number);
        setup_record(setup, &described.graphics, FIRST_PIPELINE + number);
    }
}

/* On the fault driver, which aborts on a dead handle. `desc` may be NULL, and otherwise outlives the setup.
 */
static inline void setup_start(setup *setup, const char *faults, const test_device_desc *desc)
{
    memset(setup, 0, sizeof(*setup));
    snprintf(setup->counts_path, sizeof(setup->counts_path), "replay-counts-%ld.jsonl", (long)getpid());
    remove(setup->counts_path);
    test_use_fault_driver(faults);
    test_set_environment("FAULT_DRIVER_COUNTS", setup->counts_path);
    setup_open_device(setup, desc ? desc : &(test_device_desc){0});
    assert_ok(fossilize_recorder_create(NULL, &setup->recorder, NULL));
    assert_ok(try_record_shared(setup->recorder, NULL));
}

static inline void setup_serialize(setup *setup)
{
    assert_ok(fossilize_recorder_serialize(setup->recorder, &setup->bytes, &setup->size, NULL));
}

static inline void setup_open_archive(setup *setup)
{
    if (!setup->bytes)
        setup_serialize(setup);
    assert_ok(fossilize_archive_open_memory(setup->bytes, setup->size, &setup->archive, NULL));
}

/* Fails if a Vulkan object is still alive. Returns the most that were, with each type at its peak. */
static inline unsigned long setup_stop(setup *setup)
{
    fossilize_archive_close(setup->archive);
    if (setup->bytes)
        fossilize_recorder_free(setup->recorder, setup->bytes);
    fossilize_recorder_destroy(setup->recorder);
    test_device_destroy(&setup->device);

    char line[1024] = "";
    FILE *counts = fopen(setup->counts_path, "r");
    assert_true(counts && fgets(line, sizeof(line), counts));
    fclose(counts);
    remove(setup->counts_path);
    const char *left = strstr(line, "\"left\"");
    unsigned long peak = 0;
    for (const char *colon = strchr(strstr(line, "\"peak\""), ':'); colon; colon = strchr(colon + 1, ':')) {
        const unsigned long count = strtoul(colon + 1, NULL, 10);
        if (colon > left && count)
            fail_msg("objects were left: %s", left);
        peak += count;
    }
    return peak;
}

static inline void setup_destroy_handle(const setup *setup, fossilize_type type, uint64_t handle)
{
    VkDevice device = setup->device.device;
    if (type == FOSSILIZE_SAMPLER)
        vkDestroySampler(device, (VkSampler)handle, NULL);
    else if (type == FOSSILIZE_SET_LAYOUT)
        vkDestroyDescriptorSetLayout(device, (VkDescriptorSetLayout)handle, NULL);
    else if (type == FOSSILIZE_PIPELINE_LAYOUT)
        vkDestroyPipelineLayout(device, (VkPipelineLayout)handle, NULL);
    else if (type == FOSSILIZE_SHADER_MODULE)
        vkDestroyShaderModule(device, (VkShaderModule)handle, NULL);
    else if (type == FOSSILIZE_RENDER_PASS)
        vkDestroyRenderPass(device, (VkRenderPass)handle, NULL);
    else if (type == FOSSILIZE_YCBCR_CONVERSION)
        vkDestroySamplerYcbcrConversion(device, (VkSamplerYcbcrConversion)handle, NULL);
    else
        vkDestroyPipeline(device, (VkPipeline)handle, NULL);
}

/* A device with pipeline libraries and YCbCr conversions. */
static inline const test_device_desc *setup_device_with_extensions(void)
{
    static const char *const extensions[] = {"VK_KHR_pipeline_library", "VK_EXT_graphics_pipeline_library",
                                             NULL};
    static VkPhysicalDeviceSamplerYcbcrConversionFeatures conversions = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES, NULL, VK_TRUE};
    static const VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT libraries = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, &conversions, VK_TRUE};
    static const test_device_desc desc = {
        .api_version = VK_API_VERSION_1_3, .extensions = extensions, .features = &libraries};
    return &desc;
}

/* A library with all but the fragment shader under `hash`, and pipelines with the next hashes that link it.
 */
static inline fossilize_result try_record_linked(fossilize_recorder *recorder, uint64_t hash, uint32_t users,
                                                 fossilize_error *error)
{
    const VkPipeline library = (VkPipeline)hash;
    const VkPipelineLibraryCreateInfoKHR links = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, 1,
                                                  &library};
    const VkFlags fragment = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
    fossilize_result result = FOSSILIZE_OK;
    for (uint32_t i = 0; i <= users && result == FOSSILIZE_OK; i++) {
        const VkGraphicsPipelineLibraryCreateInfoEXT subsets = {
            VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, i ? (void *)&links : NULL,
            i ? fragment : 0xf & ~fragment};
        material described;
        setup_describe(&described, (uint32_t)(hash + i - FIRST_PIPELINE));
        described.graphics.pNext = &subsets;
        described.graphics.flags = i ? 0 : VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
        described.graphics.stageCount = 1;
        described.graphics.pStages = &described.stages[i ? 1 : 0];
        result = try_record(recorder, &described.graphics, hash + i, error);
    }
    return result;
}

/* A conversion under `hash`, which only its sampler, under the next hash, stores. */
static inline fossilize_result try_record_ycbcr_sampler(fossilize_recorder *recorder, uint64_t hash,
                                                        fossilize_error *error)
{
    const VkSamplerYcbcrConversionCreateInfo conversion = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM};
    const VkSamplerYcbcrConversionInfo use = {VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO, NULL,
                                              (VkSamplerYcbcrConversion)hash};
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .pNext = &use};
    const fossilize_result result = try_record(recorder, &conversion, hash, error);
    return result == FOSSILIZE_OK ? try_record(recorder, &sampler, hash + 1, error) : result;
}

#endif
