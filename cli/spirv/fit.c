#include "cli/spirv/fit.h"

#include "object/environment.h"
#include "object/pipeline.h"

/* Evaluates to false. */
#define MISFIT(check, ...)                                                                                   \
    (fz_set_error(&(check)->result->reason, FOSSILIZE_ERROR_INVALID_ARGUMENT, __VA_ARGS__), false)

/* In the order in which one's outputs are the next one's inputs. */
static const uint32_t connected_stages[] = {
    FZ_SHADER_STAGE_VERTEX_BIT,
    FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
    FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    FZ_SHADER_STAGE_GEOMETRY_BIT,
    FZ_SHADER_STAGE_MESH_BIT_EXT,
    FZ_SHADER_STAGE_FRAGMENT_BIT,
};

struct fit_library {
    const spirv_requirements *stages[FZ_COUNT_OF(connected_stages)];
    const FzPipelineVertexInputStateCreateInfo *vertex_input; /* NULL if it is dynamic. */
};

typedef struct check {
    fit_checker *checker;
    fit_result *result;
    fit_library whole;               /* The pipeline together with its libraries. */
    uint32_t input_attachment_count; /* UINT32_MAX without a render pass. */
} check;

void fit_add_environments(fit_checker *checker, const fz_index *index)
{
    fz_feature_set features = {0};
    for (size_t i = 0; i < index->environments.count; i++) {
        const FzEnvironment *environment = index->environments.items[i];
        if (environment)
            fz_features_add_names(&features, environment->ppFeatures, environment->featureCount);
    }
    checker->allows_missing_attributes |= fz_feature_has(&features, FZ_FEATURE_vertexAttributeRobustness) ||
                                          fz_feature_has(&features, FZ_FEATURE_maintenance9);
}

void fit_add_object(fit_checker *checker, const fz_object *object)
{
    const uint64_t key = fz_ref_key((fz_ref){object->type, object->index});
    if (object->type == FOSSILIZE_SHADER_MODULE || object->type == FOSSILIZE_SAMPLER ||
        fz_map_get(&checker->objects, key))
        return;
    const void *copy = fz_clone(object->schema, object->info, &checker->arena);
    cli_need_memory(copy && fz_map_put(&checker->objects, key, (uintptr_t)copy));
}

void fit_checker_deinit(fit_checker *checker)
{
    fz_map_deinit(&checker->objects);
    fz_arena_deinit(&checker->arena);
}

static const void *find_object(const check *check, fossilize_type type, uint64_t number)
{
    return number ? (const void *)(uintptr_t)fz_map_get(&check->checker->objects,
                                                        fz_ref_key(fz_target_of(type, number)))
                  : NULL;
}

static const char *enum_name(fz_enum_id type, uint32_t value)
{
    const fz_enum_value *found = fz_enum_find(type, value);
    return found ? found->name : "unknown";
}

/* ---- A stage against its layout ---- */

static bool can_hold(uint32_t layout_type, uint32_t shader_type)
{
    switch (layout_type) {
    case FZ_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case FZ_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK:
        return shader_type == FZ_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    case FZ_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return shader_type == FZ_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    case FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
        return shader_type == layout_type || shader_type == FZ_DESCRIPTOR_TYPE_SAMPLER ||
               shader_type == FZ_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    case FZ_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM:
    case FZ_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM:
        return shader_type == FZ_DESCRIPTOR_TYPE_SAMPLED_IMAGE ||
               shader_type == FZ_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    case FZ_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV:
    case FZ_DESCRIPTOR_TYPE_PARTITIONED_ACCELERATION_STRUCTURE_NV:
        return shader_type == FZ_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
    default:
        return shader_type == layout_type;
    }
}

static bool binding_can_hold(const FzDescriptorSetLayoutCreateInfo *set, uint32_t position,
                             uint32_t shader_type)
{
    if (set->pBindings[position].descriptorType != FZ_DESCRIPTOR_TYPE_MUTABLE_EXT)
        return can_hold(set->pBindings[position].descriptorType, shader_type);
    const FzMutableDescriptorTypeCreateInfoEXT *lists =
        fz_chain_find(set->pNext, FZ_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT);
    if (!lists || !lists->pMutableDescriptorTypeLists || position >= lists->mutableDescriptorTypeListCount)
        return false;
    const FzMutableDescriptorTypeListEXT *list = &lists->pMutableDescriptorTypeLists[position];
    for (uint32_t i = 0; list->pDescriptorTypes && i < list->descriptorTypeCount; i++) {
        if (can_hold(list->pDescriptorTypes[i], shader_type))
            return true;
    }
    return false;
}

static bool check_binding(check *check, const FzPipelineShaderStageCreateInfo *stage,
                          const spirv_descriptor *used, const FzDescriptorSetLayoutCreateInfo *set)
{
    const uint32_t binding_count = set && set->pBindings ? set->bindingCount : 0;
    uint32_t position =
        used->binding < binding_count && set->pBindings[used->binding].binding == used->binding
            ? used->binding
            : 0;
    while (position < binding_count && set->pBindings[position].binding != used->binding)
        position++;
    if (position == binding_count)
        return MISFIT(check, "the layout lacks it");
    const FzDescriptorSetLayoutBinding *binding = &set->pBindings[position];
    if (!binding_can_hold(set, position, used->type))
        return MISFIT(check, "it needs %s, and the layout has %s",
                      enum_name(FZ_ENUM_DescriptorType, used->type),
                      enum_name(FZ_ENUM_DescriptorType, binding->descriptorType));
    uint64_t count = used->count;
    if (used->is_specializable)
        fz_specialization_find(stage->pSpecializationInfo, used->count_spec_id, &count);
    if (count > binding->descriptorCount && (!used->has_unknown_length || binding->descriptorCount))
        return MISFIT(check, "it needs %" PRIu64 " descriptors, and the layout has %" PRIu32, count,
                      binding->descriptorCount);
    if (!(binding->stageFlags & stage->stage) && binding->descriptorCount)
        return MISFIT(check, "the layout's stageFlags leave this stage out");
    if (used->type == FZ_DESCRIPTOR_TYPE_INPUT_ATTACHMENT &&
        used->input_index >= check->input_attachment_count)
        return MISFIT(check, "the subpass lacks input attachment %" PRIu32, used->input_index);
    return true;
}

static bool check_descriptors(check *check, const FzPipelineShaderStageCreateInfo *stage,
                              const spirv_requirements *requirements,
                              const FzPipelineLayoutCreateInfo *layout)
{
    if (requirements->execution.uses_heaps)
        return MISFIT(check, "the %s shader uses descriptor heaps, and the pipeline has a layout",
                      fz_spirv_stage_name(stage->stage));
    for (uint32_t i = 0; i < requirements->descriptor_count; i++) {
        const spirv_descriptor *used = &requirements->descriptors[i];
        const uint64_t set =
            layout->pSetLayouts && used->set < layout->setLayoutCount ? layout->pSetLayouts[used->set] : 0;
        if (check_binding(check, stage, used, find_object(check, FOSSILIZE_SET_LAYOUT, set)))
            continue;
        fz_prefix_error(&check->result->reason, "the %s shader uses set %" PRIu32 ", binding %" PRIu32,
                        fz_spirv_stage_name(stage->stage), used->set, used->binding);
        return false;
    }
    return true;
}

/* A layout has at most one range for each stage. */
static bool check_push_constants(check *check, const spirv_requirements *requirements,
                                 const FzPipelineLayoutCreateInfo *layout)
{
    if (!requirements->push_constant_end)
        return true;
    for (uint32_t i = 0; layout->pPushConstantRanges && i < layout->pushConstantRangeCount; i++) {
        const FzPushConstantRange *range = &layout->pPushConstantRanges[i];
        if (range->stageFlags & requirements->stage && range->offset <= requirements->push_constant_begin &&
            requirements->push_constant_end - range->offset <= range->size)
            return true;
    }
    return MISFIT(check,
                  "the %s shader has push constants in bytes %" PRIu32 " to %" PRIu32
                  ", and no range of the layout gives it those",
                  fz_spirv_stage_name(requirements->stage), requirements->push_constant_begin,
                  requirements->push_constant_end - 1);
}

static bool check_specialization(check *check, const spirv_requirements *requirements,
                                 const FzSpecializationInfo *info)
{
    for (uint32_t i = 0; info && info->pMapEntries && i < info->mapEntryCount; i++) {
        const FzSpecializationMapEntry *entry = &info->pMapEntries[i];
        for (uint32_t k = 0; k < requirements->constant_count; k++) {
            const spirv_constant *constant = &requirements->constants[k];
            if (constant->spec_id == entry->constantID && constant->size != entry->size)
                return MISFIT(check,
                              "specialization constant %" PRIu32 " of the %s shader has %" PRIu32
                              " bytes, and the pipeline gives %zu",
                              constant->spec_id, fz_spirv_stage_name(requirements->stage), constant->size,
                              entry->size);
        }
    }
    return true;
}

/* A pipeline that uses descriptor heaps has no `layout`. */
static bool check_stage(check *check, const FzPipelineShaderStageCreateInfo *stage,
                        const FzPipelineLayoutCreateInfo *layout)
{
    static const spirv_requirements unknown = {0};
    if (!stage->module || !stage->pName)
        return true;
    const spirv_module *module = check->checker->module_of(check->checker->user, stage->module);
    const spirv_requirements *requirements = spirv_find_requirements(module, stage->pName, stage->stage);
    /* The tables have no execution model for some stages of vendor extensions. */
    if (!requirements && (!module->has_all_entry_points || spirv_find_requirements(module, stage->pName, 0)))
        requirements = &unknown;
    const bool fits = requirements ? check_specialization(check, requirements, stage->pSpecializationInfo) &&
                                         (!layout || (check_descriptors(check, stage, requirements, layout) &&
                                                      check_push_constants(check, requirements, layout)))
                                   : MISFIT(check, "the module has no %s entry point \"%.80s\"",
                                            fz_spirv_stage_name(stage->stage), stage->pName);
    if (!fits || !requirements->is_known) {
        check->result->verdict = FIT_UNCHECKED;
        check->result->module = stage->module;
    }
    for (size_t i = 0; i < FZ_COUNT_OF(connected_stages); i++) {
        if (connected_stages[i] == stage->stage)
            check->whole.stages[i] = requirements;
    }
    return fits;
}

/* ---- Inputs ---- */

static const char *numeric_name(uint32_t numeric)
{
    return numeric == FZ_NUMERIC_SINT   ? "signed integer"
           : numeric == FZ_NUMERIC_UINT ? "unsigned integer"
                                        : "float";
}

/* What a shader reads from it. */
static fz_numeric shader_numeric(fz_numeric numeric)
{
    return numeric == FZ_NUMERIC_SINT || numeric == FZ_NUMERIC_UINT ? numeric : FZ_NUMERIC_SFLOAT;
}

static bool check_attribute(check *check, const spirv_slot *input)
{
    const FzPipelineVertexInputStateCreateInfo *state = check->whole.vertex_input;
    for (uint32_t i = 0; state->pVertexAttributeDescriptions && i < state->vertexAttributeDescriptionCount;
         i++) {
        const FzVertexInputAttributeDescription *attribute = &state->pVertexAttributeDescriptions[i];
        if (attribute->location != input->location)
            continue;
        const fz_format_layout *format = fz_find_format_layout(attribute->format);
        return !format ||
               (shader_numeric(format->numeric) == input->numeric &&
                (format->channels[0].bits == 64) == (input->bits == 64)) ||
               MISFIT(check,
                      "the vert shader reads location %" PRIu32 " as %d-bit %s, and its attribute is %s",
                      input->location, input->bits, numeric_name(input->numeric),
                      enum_name(FZ_ENUM_Format, attribute->format));
    }
    return check->checker->allows_missing_attributes || input->is_optional ||
           MISFIT(check, "the vert shader reads location %" PRIu32 ", which has no vertex attribute",
                  input->location);
}

static bool check_vertex_input(check *check)
{
    const spirv_requirements *vertex = check->whole.stages[0];
    for (uint32_t i = 0; vertex && check->whole.vertex_input && i < vertex->inputs.count; i++) {
        if (!vertex->inputs.items[i].continues && !check_attribute(check, &vertex->inputs.items[i]))
            return false;
    }
    return true;
}

static uint32_t components_of(const spirv_slot *slot)
{
    return ((1U << slot->component_count) - 1) << slot->component;
}

/* The producer's outputs before `first` have lower locations than the input. */
static bool check_input(check *check, const spirv_requirements *producer, uint32_t first,
                        const spirv_requirements *consumer, const spirv_slot *input)
{
    uint32_t missing = components_of(input);
    const spirv_slot *other_type = NULL;
    for (uint32_t i = first;
         i < producer->outputs.count && producer->outputs.items[i].location == input->location; i++) {
        const spirv_slot *output = &producer->outputs.items[i];
        if (output->bits == input->bits &&
            (output->numeric == FZ_NUMERIC_SFLOAT) == (input->numeric == FZ_NUMERIC_SFLOAT))
            missing &= ~components_of(output);
        else if (components_of(output) & components_of(input))
            other_type = output;
    }
    if (!missing || input->is_optional || (!other_type && producer->has_specializable_slots))
        return true;
    const char *reader = fz_spirv_stage_name(consumer->stage), *writer = fz_spirv_stage_name(producer->stage);
    if (other_type)
        return MISFIT(check,
                      "the %s shader reads location %" PRIu32
                      " as %d-bit %s, and the %s shader writes %d-bit %s",
                      reader, input->location, input->bits, numeric_name(input->numeric), writer,
                      other_type->bits, numeric_name(other_type->numeric));
    return MISFIT(check, "the %s shader reads location %" PRIu32 ", and the %s shader has no output for %s",
                  reader, input->location, writer,
                  missing == components_of(input) ? "it" : "some of its components");
}

static bool check_interfaces(check *check)
{
    const spirv_requirements *producer = NULL;
    for (size_t i = 0; i < FZ_COUNT_OF(connected_stages); i++) {
        const spirv_requirements *consumer = check->whole.stages[i];
        if (!consumer)
            continue;
        for (uint32_t k = 0, first = 0; producer && producer->is_known && k < consumer->inputs.count; k++) {
            const spirv_slot *input = &consumer->inputs.items[k];
            while (first < producer->outputs.count &&
                   producer->outputs.items[first].location < input->location)
                first++;
            if (!check_input(check, producer, first, consumer, input))
                return false;
        }
        producer = consumer;
    }
    return true;
}

/* ---- Pipelines ---- */

static bool check_shader_objects(check *check, const FzShaderSet *set)
{
    for (uint32_t i = 0; i < set->shaderCount; i++) {
        const FzShaderCreateInfoEXT *shader = &set->pShaders[i];
        const FzPipelineShaderStageCreateInfo stage = {.stage = shader->stage,
                                                       .module = set->pModules[i],
                                                       .pName = shader->pName,
                                                       .pSpecializationInfo = shader->pSpecializationInfo};
        const FzPipelineLayoutCreateInfo layout = {.setLayoutCount = shader->setLayoutCount,
                                                   .pSetLayouts = shader->pSetLayouts,
                                                   .pushConstantRangeCount = shader->pushConstantRangeCount,
                                                   .pPushConstantRanges = shader->pPushConstantRanges};
        if (!check_stage(check, &stage,
                         shader->flags & FZ_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT ? NULL : &layout))
            return false;
    }
    return true;
}

static uint32_t count_input_attachments(const check *check, const FzGraphicsPipelineCreateInfo *info)
{
    const FzRenderPassCreateInfo *pass = find_object(check, FOSSILIZE_RENDER_PASS, info->renderPass);
    const FzRenderPassCreateInfo2 *pass2 = (const void *)pass;
    if (!pass)
        return UINT32_MAX;
    if (pass->sType == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2)
        return pass2->pSubpasses && info->subpass < pass2->subpassCount
                   ? pass2->pSubpasses[info->subpass].inputAttachmentCount
                   : 0;
    return pass->pSubpasses && info->subpass < pass->subpassCount
               ? pass->pSubpasses[info->subpass].inputAttachmentCount
               : 0;
}

/* A library's stages were checked against its own layout, which the final one must be compatible with. */
static void add_library(check *check, const fit_library *library)
{
    for (size_t i = 0; i < FZ_COUNT_OF(connected_stages); i++) {
        if (!library->stages[i])
            continue;
        check->whole.stages[i] = library->stages[i];
        if (!library->stages[i]->is_known)
            check->result->verdict = FIT_UNCHECKED;
    }
    if (library->vertex_input)
        check->whole.vertex_input = library->vertex_input;
}

static bool check_pipeline(check *check, const fz_object *pipeline)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    if (pipeline->type == FOSSILIZE_GRAPHICS_PIPELINE) {
        const FzGraphicsPipelineCreateInfo *info = pipeline->info;
        check->input_attachment_count = count_input_attachments(check, info);
        if (!fz_is_dynamic(info->pDynamicState, FZ_DYNAMIC_STATE_VERTEX_INPUT_EXT))
            check->whole.vertex_input = info->pVertexInputState;
        for (uint32_t i = 0; i < parts.library_count; i++) {
            const fit_library *library =
                parts.libraries[i] ? check->checker->library_of(check->checker->user, parts.libraries[i])
                                   : NULL;
            if (library)
                add_library(check, library);
        }
    }
    const FzPipelineLayoutCreateInfo *layout = find_object(check, FOSSILIZE_PIPELINE_LAYOUT, *parts.layout);
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        if (!check_stage(check, &parts.stages[i], layout))
            return false;
    }
    return true;
}

static const fit_library *keep_library(const check *check, const FzGraphicsPipelineCreateInfo *info)
{
    fz_arena *arena = &check->checker->arena;
    fit_library *library = fz_arena_copy(arena, &check->whole, sizeof(*library));
    cli_need_memory(library != NULL);
    if (library->vertex_input && library->vertex_input == info->pVertexInputState) {
        library->vertex_input =
            fz_clone(&fz_structs[FZ_STRUCT_PipelineVertexInputStateCreateInfo], library->vertex_input, arena);
        cli_need_memory(library->vertex_input != NULL);
    }
    return library;
}

void fit_check(fit_checker *checker, const fz_object *pipeline, fit_result *result)
{
    result->verdict = FIT_OK;
    result->module = 0;
    result->library = NULL;
    check check = {.checker = checker, .result = result, .input_attachment_count = UINT32_MAX};
    if (pipeline->type == FOSSILIZE_SHADER_OBJECT ? !check_shader_objects(&check, pipeline->info)
                                                  : !check_pipeline(&check, pipeline)) {
        result->verdict = FIT_MISFIT;
    } else if (!check_vertex_input(&check) || !check_interfaces(&check)) {
        result->verdict = FIT_MISFIT;
        result->module = 0;
    } else if (pipeline->type == FOSSILIZE_GRAPHICS_PIPELINE &&
               fz_pipeline_flags(pipeline->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR) {
        result->library = keep_library(&check, pipeline->info);
    }
}
