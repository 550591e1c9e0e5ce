/* Samplers, layouts, render passes, shader modules and pipeline binaries. */
#include "driver.h"

#include <string.h>

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    const char *at = bytes;
    uint64_t word;
    for (; size >= sizeof word; at += sizeof word, size -= sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = hash_number(hash, word);
    }
    for (word = size; size; size--)
        word = word << 8 | (unsigned char)*at++;
    return hash_number(hash, word);
}

object describe_code(VkDevice device, const void *code, size_t size)
{
    return (object){.key = hash_bytes(0, code, size),
                    .code_rules = faults_matching_code(&device->settings->faults, code, size / 4)};
}

/* Handles of every type are 64 bits wide, so the commands below take them as integers. */
static VkResult create(VkDevice device, fault_place place, object_type type, object value, uint64_t *out)
{
    const fault_site site = {.place = place, .gpu = device->gpu->index, .code_rules = value.code_rules};
    const VkResult result = faults_trigger(&device->settings->faults, device->settings->log, &site);
    *out = result == VK_SUCCESS ? handle_create(device, type, value) : 0;
    return result;
}

static VkResult VKAPI_CALL create_sampler(VkDevice device, const VkSamplerCreateInfo *info,
                                          const void *allocator, uint64_t *out)
{
    return create(device, PLACE_SAMPLER, OBJECT_SAMPLER, (object){.key = 0}, out);
}

static VkResult VKAPI_CALL create_conversion(VkDevice device, const void *info, const void *allocator,
                                             uint64_t *out)
{
    *out = handle_create(device, OBJECT_CONVERSION, (object){.key = 0});
    return VK_SUCCESS;
}

static VkResult VKAPI_CALL create_set_layout(VkDevice device, const VkDescriptorSetLayoutCreateInfo *info,
                                             const void *allocator, uint64_t *out)
{
    uint64_t key = info->flags;
    for (uint32_t i = 0; i < info->bindingCount; i++) {
        const VkDescriptorSetLayoutBinding *binding = &info->pBindings[i];
        key = hash_number(hash_number(hash_number(key, binding->binding), binding->descriptorType),
                          binding->descriptorCount);
    }
    return create(device, PLACE_SET_LAYOUT, OBJECT_SET_LAYOUT, (object){.key = key}, out);
}

static void VKAPI_CALL get_set_layout_support(VkDevice device, const void *info,
                                              VkDescriptorSetLayoutSupport *support)
{
    VkDescriptorSetVariableDescriptorCountLayoutSupport *variable = (void *)chain_find(
        support->pNext, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_LAYOUT_SUPPORT);
    if (variable)
        variable->maxVariableDescriptorCount = 1U << 24;
    support->supported = VK_TRUE;
}

static VkResult VKAPI_CALL create_pipeline_layout(VkDevice device, const VkPipelineLayoutCreateInfo *info,
                                                  const void *allocator, uint64_t *out)
{
    uint64_t key =
        hash_bytes(0, info->pPushConstantRanges, info->pushConstantRangeCount * sizeof(VkPushConstantRange));
    for (uint32_t i = 0; i < info->setLayoutCount; i++)
        key = hash_number(key, handle_get(device, OBJECT_SET_LAYOUT, HANDLE_BITS(info->pSetLayouts[i])).key);
    return create(device, PLACE_PIPELINE_LAYOUT, OBJECT_PIPELINE_LAYOUT, (object){.key = key}, out);
}

/* Both versions of the create-info begin alike. */
static VkResult VKAPI_CALL create_render_pass(VkDevice device, const VkRenderPassCreateInfo *info,
                                              const void *allocator, uint64_t *out)
{
    return create(device, PLACE_RENDER_PASS, OBJECT_RENDER_PASS, (object){.key = info->attachmentCount}, out);
}

static VkResult VKAPI_CALL create_module(VkDevice device, const VkShaderModuleCreateInfo *info,
                                         const void *allocator, uint64_t *out)
{
    return create(device, PLACE_MODULE, OBJECT_MODULE, describe_code(device, info->pCode, info->codeSize),
                  out);
}

static void set_identifier(VkShaderModuleIdentifierEXT *identifier, uint64_t key)
{
    identifier->identifierSize = sizeof key;
    memcpy(identifier->identifier, &key, sizeof key);
}

static void VKAPI_CALL get_module_identifier(VkDevice device, uint64_t module,
                                             VkShaderModuleIdentifierEXT *out)
{
    set_identifier(out, handle_get(device, OBJECT_MODULE, module).key);
}

static void VKAPI_CALL get_code_identifier(VkDevice device, const VkShaderModuleCreateInfo *info,
                                           VkShaderModuleIdentifierEXT *out)
{
    set_identifier(out, describe_code(device, info->pCode, info->codeSize).key);
}

static VkResult VKAPI_CALL create_binaries(VkDevice device, const pipeline_binary_create_info *info,
                                           const void *allocator, pipeline_binary_list *list)
{
    if (list->binaries && list->count == 0)
        return VK_INCOMPLETE;
    if (list->binaries)
        list->binaries[0] = handle_create(device, OBJECT_BINARY,
                                          handle_get(device, OBJECT_PIPELINE, HANDLE_BITS(info->pipeline)));
    list->count = 1;
    return VK_SUCCESS;
}

static VkResult VKAPI_CALL release_captured_data(VkDevice device, const void *info, const void *allocator)
{
    return VK_SUCCESS;
}

#define DESTROYER(name, type)                                                                                \
    static void VKAPI_CALL name(VkDevice device, uint64_t handle, const void *allocator)                     \
    {                                                                                                        \
        handle_destroy(device, type, handle);                                                                \
    }

DESTROYER(destroy_sampler, OBJECT_SAMPLER)
DESTROYER(destroy_conversion, OBJECT_CONVERSION)
DESTROYER(destroy_set_layout, OBJECT_SET_LAYOUT)
DESTROYER(destroy_pipeline_layout, OBJECT_PIPELINE_LAYOUT)
DESTROYER(destroy_render_pass, OBJECT_RENDER_PASS)
DESTROYER(destroy_module, OBJECT_MODULE)
DESTROYER(destroy_shader, OBJECT_SHADER)
DESTROYER(destroy_binary, OBJECT_BINARY)

const entry_point object_entry_points[] = {
    ENTRY("vkCreateSampler", create_sampler),
    ENTRY("vkDestroySampler", destroy_sampler),
    ENTRY("vkCreateSamplerYcbcrConversion", create_conversion),
    ENTRY("vkDestroySamplerYcbcrConversion", destroy_conversion),
    ENTRY("vkCreateDescriptorSetLayout", create_set_layout),
    ENTRY("vkDestroyDescriptorSetLayout", destroy_set_layout),
    ENTRY("vkGetDescriptorSetLayoutSupport", get_set_layout_support),
    ENTRY("vkCreatePipelineLayout", create_pipeline_layout),
    ENTRY("vkDestroyPipelineLayout", destroy_pipeline_layout),
    ENTRY("vkCreateRenderPass", create_render_pass),
    ENTRY("vkCreateRenderPass2", create_render_pass),
    ENTRY("vkDestroyRenderPass", destroy_render_pass),
    ENTRY("vkCreateShaderModule", create_module),
    ENTRY("vkDestroyShaderModule", destroy_module),
    ENTRY("vkGetShaderModuleIdentifierEXT", get_module_identifier),
    ENTRY("vkGetShaderModuleCreateInfoIdentifierEXT", get_code_identifier),
    ENTRY("vkDestroyShaderEXT", destroy_shader),
    ENTRY("vkCreatePipelineBinariesKHR", create_binaries),
    ENTRY("vkDestroyPipelineBinaryKHR", destroy_binary),
    ENTRY("vkReleaseCapturedPipelineDataKHR", release_captured_data),
    {NULL, NULL},
};
