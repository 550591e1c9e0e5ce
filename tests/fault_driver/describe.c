/* Reads from a create-info what faults, the cache and the log go by. Like a real driver, it leaves alone
 * the members that Vulkan says to ignore. */
#include "driver.h"

#include <string.h>

enum {
    VERTEX_INPUT = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT,
    PRE_RASTERIZATION = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT,
    FRAGMENT_SHADER = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT,
    FRAGMENT_OUTPUT = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT,
};

static void begin(VkDevice device, pipeline_kind kind, const void *chain, VkFlags flags,
                  pipeline_facts *facts)
{
    const pipeline_flags_2 *flags_2 = chain_find(chain, TYPE_PIPELINE_FLAGS_2);
    *facts = (pipeline_facts){
        .site = {.place = PLACE_PIPELINE, .gpu = device->gpu->index, .kind = kind},
        .chain = chain,
        .flags = flags_2 ? flags_2->flags : flags,
        .key = hash_number(device->environment_key, kind),
    };
    facts->site.library = facts->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
}

static void add_object(VkDevice device, object_type type, uint64_t handle, pipeline_facts *facts)
{
    facts->key = hash_number(facts->key, handle_get(device, type, handle).key);
}

static void add_code(object code, const char *name, const VkSpecializationInfo *spec, pipeline_facts *facts)
{
    fault_site *site = &facts->site;
    site->code_rules |= code.code_rules;
    facts->key = hash_bytes(hash_number(facts->key, code.key), name, name ? strlen(name) : 0);
    for (uint32_t i = 0; spec && i < spec->mapEntryCount; i++) {
        const VkSpecializationMapEntry *entry = &spec->pMapEntries[i];
        if (entry->size == 0)
            continue;
        const char *value = (const char *)spec->pData + entry->offset;
        facts->key = hash_bytes(hash_number(facts->key, entry->constantID), value, entry->size);
        if (entry->size == sizeof(uint32_t) && site->spec_count < MAX_SPEC_VALUES)
            memcpy(&site->spec_values[site->spec_count++], value, sizeof(uint32_t));
    }
}

static object stage_code(VkDevice device, const VkPipelineShaderStageCreateInfo *stage, pipeline_facts *facts)
{
    const pipeline_binary_list *binaries = chain_find(facts->chain, TYPE_PIPELINE_BINARY_INFO);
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
    facts->lacks_code = true;
    return known;
}

static VkShaderStageFlags add_stages(VkDevice device, const VkPipelineShaderStageCreateInfo *stages,
                                     uint32_t count, pipeline_facts *facts)
{
    VkShaderStageFlags seen = 0;
    for (uint32_t i = 0; i < count; i++) {
        add_code(stage_code(device, &stages[i], facts), stages[i].pName, stages[i].pSpecializationInfo,
                 facts);
        seen |= stages[i].stage;
    }
    return seen;
}

static bool add_libraries(VkDevice device, const VkPipelineLibraryCreateInfoKHR *libraries,
                          pipeline_facts *facts)
{
    for (uint32_t i = 0; libraries && i < libraries->libraryCount; i++)
        add_object(device, OBJECT_PIPELINE, HANDLE_BITS(libraries->pLibraries[i]), facts);
    return libraries && libraries->libraryCount;
}

static void add_graphics_state(const VkGraphicsPipelineCreateInfo *info, uint32_t subsets,
                               pipeline_facts *facts)
{
    fault_site *site = &facts->site;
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

void describe_graphics(VkDevice device, const void *create_info, pipeline_facts *facts)
{
    const VkGraphicsPipelineCreateInfo *info = create_info;
    begin(device, KIND_GRAPHICS, info->pNext, info->flags, facts);
    const bool links = add_libraries(
        device, chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR), facts);
    const VkGraphicsPipelineLibraryCreateInfoEXT *named =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    uint32_t subsets = VERTEX_INPUT | PRE_RASTERIZATION | FRAGMENT_SHADER | FRAGMENT_OUTPUT;
    if (named || links || facts->site.library)
        subsets = named ? named->flags : 0;
    facts->key = hash_number(facts->key, subsets);

    if (subsets & (PRE_RASTERIZATION | FRAGMENT_SHADER)) {
        add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), facts);
        if (add_stages(device, info->pStages, info->stageCount, facts) & VK_SHADER_STAGE_MESH_BIT_EXT)
            subsets &= ~(uint32_t)VERTEX_INPUT;
    }
    if (subsets & ~(uint32_t)VERTEX_INPUT)
        add_object(device, OBJECT_RENDER_PASS, HANDLE_BITS(info->renderPass), facts);
    add_graphics_state(info, subsets, facts);
}

void describe_compute(VkDevice device, const void *create_info, pipeline_facts *facts)
{
    const VkComputePipelineCreateInfo *info = create_info;
    begin(device, KIND_COMPUTE, info->pNext, info->flags, facts);
    add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), facts);
    add_stages(device, &info->stage, 1, facts);
}

void describe_raytracing(VkDevice device, const void *create_info, pipeline_facts *facts)
{
    const VkRayTracingPipelineCreateInfoKHR *info = create_info;
    begin(device, KIND_RAYTRACING, info->pNext, info->flags, facts);
    add_object(device, OBJECT_PIPELINE_LAYOUT, HANDLE_BITS(info->layout), facts);
    add_libraries(device, info->pLibraryInfo, facts);
    add_stages(device, info->pStages, info->stageCount, facts);
}

void describe_shader(VkDevice device, const void *create_info, pipeline_facts *facts)
{
    const shader_create_info *info = create_info;
    begin(device, KIND_SHADER, info->pNext, 0, facts);
    for (uint32_t i = 0; i < info->setLayoutCount; i++)
        add_object(device, OBJECT_SET_LAYOUT, HANDLE_BITS(info->pSetLayouts[i]), facts);
    add_code(describe_code(device, info->pCode, info->codeSize), info->pName, info->pSpecializationInfo,
             facts);
}
