/* Extracts from a create-info the values that fault rules, the cache and the log use. Like a real driver, it
 * does not read the members that Vulkan says to ignore. */
#include "driver.h"

#include <string.h>

enum {
    VERTEX_INPUT = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT,
    PRE_RASTERIZATION = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT,
    FRAGMENT_SHADER = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT,
    FRAGMENT_OUTPUT = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT,
};

static void begin(VkDevice device, pipeline_kind kind, const void *chain, VkFlags flags,
                  pipeline_summary *summary)
{
    const pipeline_flags_2 *flags_2 = chain_find(chain, TYPE_PIPELINE_FLAGS_2);
    *summary = (pipeline_summary){
        .site = {.place = PLACE_PIPELINE, .gpu = device->gpu->index, .kind = kind},
        .chain = chain,
        .flags = flags_2 ? flags_2->flags : flags,
        .key = hash_number(device->environment_key, kind),
    };
    summary->site.library = summary->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
}

static void add_object(VkDevice device, object_type type, uint64_t handle, pipeline_summary *summary)
{
    summary->key = hash_number(summary->key, handle_get(device, type, handle).key);
}

static void add_code(object code, const char *name, const VkSpecializationInfo *spec,
                     pipeline_summary *summary)
{
    fault_site *site = &summary->site;
    site->code_rules |= code.code_rules;
    summary->key = hash_bytes(hash_number(summary->key, code.key), name, name ? strlen(name) : 0);
    for (uint32_t i = 0; spec && i < spec->mapEntryCount; i++) {
        const VkSpecializationMapEntry *entry = &spec->pMapEntries[i];
        if (entry->size == 0)
            continue;
        const char *value = (const char *)spec->pData + entry->offset;
        summary->key = hash_bytes(hash_number(summary->key, entry->constantID), value, entry->size);
        if (entry->size == sizeof(uint32_t) && site->spec_count < MAX_SPEC_VALUES)
            memcpy(&site->spec_values[site->spec_count++], value, sizeof(uint32_t));
    }
}

static object stage_code(VkDevice device, const VkPipelineShaderStageCreateInfo *stage,
                         pipeline_summary *summary)
{
    const pipeline_binary_list *binaries = chain_find(summary->chain, TYPE_PIPELINE_BINARY_INFO);
    if (binaries && binaries->count)
        return handle_get(device, OBJECT_BINARY, binaries->binaries[0]);
    if (stage->module)
        return handle_get(device, OBJECT_MODULE, HANDLE_BITS(stage->module));
    const VkShaderModuleCreateInfo *code =
        chain_find(stage->pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    if (code)
        return describe_code(device, code->pCode, code->codeSize);

    const VkPipelineShaderStageModuleIdentifierCreateInfoEXT *identifier =
        chain_find(stage->pNext, VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT);
    object known = {.key = 0};
    if (identifier && identifier->identifierSize == sizeof known.key)
        memcpy(&known.key, identifier->pIdentifier, sizeof known.key);
    summary->lacks_code = true;
    return known;
}

static VkShaderStageFlags add_stages(VkDevice device, const VkPipelineShaderStageCreateInfo *stages,
                                     uint32_t count, pipeline_summary *summary)
{
    VkShaderStageFlags seen = 0;
    for (uint32_t i = 0; i < count; i++) {
        add_code(stage_code(device, &stages[i], summary), stages[i].pName, stages[i].pSpecializationInfo,
                 summary);
        seen |= stages[i].stage;
    }
    return seen;
}

static bool add_libraries(VkDevice device, const VkPipelineLibraryCreateInfoKHR *libraries,
                          pipeline_summary *summary)
{
    for (uint32_t i = 0; libraries && i < libraries->libraryCount; i++)
        add_object(device, OBJECT_PIPELINE, HANDLE_BITS(libraries->pLibraries[i]), summary);
    return libraries && libraries->libraryCount;
}

static void add_graphics_state(const VkGraphicsPipelineCreateInfo *info, uint32_t subsets,
                               pipeline_summary *summary)
{
    fault_site *site = &summary->site;
    if (subsets & VERTEX_INPUT)
        site->input_assembly = info->pInputAssemblyState;
    if (subsets & PRE_RASTERIZATION)
        site->rasterization = info->pRasterizationState;
    if (site->rasterization && site->rasterization->rasterizerDiscardEnable)
        return;
    if (subsets & (FRAGMENT_SHADER | FRAGMENT_OUTPUT))
        site->multisample = info->pMultisampleState;
    if (subsets & FRAGMENT_SHADER)
        site->depth_stencil = info->pDepthStencilState;
    if (subsets & FRAGMENT_OUTPUT)
        site->blend = info->pColorBlendState;
}

void describe_graphics(VkDevice device, const void *create_info, pipeline_summary *summary)
{
    const VkGraphicsPipelineCreateInfo *info = create_info;
    begin(device, KIND_GRAPHICS, info->pNext, info->flags, summary);
    const bool links = add_libraries(
        device, chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR), summary);
    const VkGraphicsPipelineLibraryCreateInfoEXT *named =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    uint32_t subsets = VERTEX_INPUT | PRE_RASTERIZATION | FRAGMENT_SHADER | FRAGMENT_OUTPUT;
    if (named || links || summary->site.library)
        subsets = named ? named->flags : 0;
    summary->key = hash_number(summary->key, subsets);

    if (subsets & (PRE_RASTERIZATION | FRAGMENT_SHADER)) {
        add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), summary);
        if (add_stages(device, info->pStages, info->stageCount, summary) & VK_SHADER_STAGE_MESH_BIT_EXT)
            subsets &= ~(uint32_t)VERTEX_INPUT;
    }
    if (subsets & ~(uint32_t)VERTEX_INPUT)
        add_object(device, OBJECT_RENDER_PASS, HANDLE_BITS(info->renderPass), summary);
    add_graphics_state(info, subsets, summary);
}

void describe_compute(VkDevice device, const void *create_info, pipeline_summary *summary)
{
    const VkComputePipelineCreateInfo *info = create_info;
    begin(device, KIND_COMPUTE, info->pNext, info->flags, summary);
    add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), summary);
    add_stages(device, &info->stage, 1, summary);
}

void describe_raytracing(VkDevice device, const void *create_info, pipeline_summary *summary)
{
    const VkRayTracingPipelineCreateInfoKHR *info = create_info;
    begin(device, KIND_RAYTRACING, info->pNext, info->flags, summary);
    add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), summary);
    add_libraries(device, info->pLibraryInfo, summary);
    add_stages(device, info->pStages, info->stageCount, summary);
}

void describe_shader(VkDevice device, const void *create_info, pipeline_summary *summary)
{
    const shader_create_info *info = create_info;
    begin(device, KIND_SHADER, info->pNext, 0, summary);
    for (uint32_t i = 0; i < info->setLayoutCount; i++)
        add_object(device, OBJECT_SET_LAYOUT, HANDLE_BITS(info->pSetLayouts[i]), summary);
    add_code(describe_code(device, info->pCode, info->codeSize), info->pName, info->pSpecializationInfo,
             summary);
}
