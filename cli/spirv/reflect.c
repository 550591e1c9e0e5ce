#include "cli/spirv/reflect.h"

#include "base/map.h"
#include "cli/common/message.h"
#include "cli/spirv/files.h"
#include "cli/spirv/glsl.h"
#include "cli/spirv/heaps.h"

void spirv_interface_deinit(spirv_interface *shader)
{
    fz_release(NULL, shader->resources.items);
    fz_release(NULL, shader->inputs.items);
    fz_release(NULL, shader->outputs.items);
    fz_release(NULL, shader->constants.items);
    fz_arena_deinit(&shader->arena);
}

#if CLI_HAVE_SPIRV_CROSS
#include <spirv_cross_c.h>

typedef struct reflector {
    spirv_interface *shader;
    const FzPipelineShaderStageCreateInfo *stage;
    fz_spirv_op entry_point;
    spvc_compiler compiler;
    spvc_resources declared, used;
    fz_map members_of_struct; /* By type id, so that a struct which appears often is read once. */
} reflector;

typedef struct variable_list {
    const spvc_reflected_resource *items;
    size_t count;
} variable_list;

static variable_list variables_of(spvc_resources resources, spvc_resource_type kind)
{
    variable_list list = {0};
    spvc_resources_get_resource_list_for_type(resources, kind, &list.items, &list.count);
    return list;
}

static uint32_t decoration_of(const reflector *reflector, SpvId id, SpvDecoration decoration)
{
    return spvc_compiler_get_decoration(reflector->compiler, id, decoration);
}

/* After specialization. 0 if the constant is computed from others. */
static uint32_t constant_value(const reflector *reflector, SpvId id)
{
    spvc_constant constant = spvc_compiler_get_constant_handle(reflector->compiler, id);
    uint64_t value = constant ? spvc_constant_get_scalar_u32(constant, 0, 0) : 0;
    if (spvc_compiler_has_decoration(reflector->compiler, id, SpvDecorationSpecId))
        fz_specialization_find(reflector->stage->pSpecializationInfo,
                               decoration_of(reflector, id, SpvDecorationSpecId), &value);
    return (uint32_t)value;
}

/* ---- Types ---- */

static fz_numeric numeric_of(spvc_type type)
{
    switch (spvc_type_get_basetype(type)) {
    case SPVC_BASETYPE_FP16:
    case SPVC_BASETYPE_FP32:
    case SPVC_BASETYPE_FP64:
        return FZ_NUMERIC_SFLOAT;
    case SPVC_BASETYPE_INT8:
    case SPVC_BASETYPE_INT16:
    case SPVC_BASETYPE_INT32:
    case SPVC_BASETYPE_INT64:
        return FZ_NUMERIC_SINT;
    default:
        return FZ_NUMERIC_UINT;
    }
}

/* Fills in only what describes an array, for this many dimensions from the innermost. */
static spirv_type read_dimensions(const reflector *reflector, spvc_type type, uint32_t dimensions)
{
    spirv_type array = {.is_array = dimensions > 0, .length = 1};
    for (uint32_t i = 0; i < dimensions; i++) {
        const bool is_literal = spvc_type_array_dimension_is_literal(type, i);
        const SpvId dimension = spvc_type_get_array_dimension(type, i);
        const uint32_t length = is_literal ? dimension : constant_value(reflector, dimension);
        if (!is_literal &&
            spvc_compiler_has_decoration(reflector->compiler, dimension, SpvDecorationSpecId)) {
            array.is_specializable = true;
            array.length_spec_id = decoration_of(reflector, dimension, SpvDecorationSpecId);
        }
        if (length)
            array.length = length < UINT32_MAX / array.length ? array.length * length : UINT32_MAX;
        else if (is_literal)
            array.is_runtime_array = true;
        else
            array.has_computed_length = true;
    }
    return array;
}

static spirv_type read_type(reflector *reflector, spvc_type_id id);

static spirv_member read_member(reflector *reflector, spvc_type parent, uint32_t index)
{
    spvc_compiler compiler = reflector->compiler;
    const spvc_type_id id = spvc_type_get_member_type(parent, index);
    const spvc_type_id parent_id = spvc_type_get_base_type_id(parent);
    spirv_member member = {
        .type = read_type(reflector, id),
        .offset = spvc_compiler_get_member_decoration(compiler, parent_id, index, SpvDecorationOffset),
        .is_row_major =
            spvc_compiler_has_member_decoration(compiler, parent_id, index, SpvDecorationRowMajor),
        .has_location =
            spvc_compiler_has_member_decoration(compiler, parent_id, index, SpvDecorationLocation),
        .location = spvc_compiler_get_member_decoration(compiler, parent_id, index, SpvDecorationLocation),
        .component = spvc_compiler_get_member_decoration(compiler, parent_id, index, SpvDecorationComponent),
    };
    /* Only the members of a buffer have one, and SPIRV-Cross crashes if it is asked for another's. */
    if (spvc_compiler_has_member_decoration(compiler, parent_id, index, SpvDecorationMatrixStride))
        spvc_compiler_type_struct_member_matrix_stride(compiler, parent, index, &member.matrix_stride);
    if (member.type.is_array) {
        spvc_type type = spvc_compiler_get_type_handle(compiler, id);
        const spirv_type element =
            read_dimensions(reflector, type, spvc_type_get_num_array_dimensions(type) - 1);
        member.array_stride = decoration_of(reflector, id, SpvDecorationArrayStride) / element.length;
    }
    return member;
}

static const spirv_member *read_members(reflector *reflector, spvc_type type, uint32_t count)
{
    const spvc_type_id id = spvc_type_get_base_type_id(type);
    spirv_member *members = (spirv_member *)(uintptr_t)fz_map_get(&reflector->members_of_struct, id);
    if (members || !count)
        return members;
    members = fz_arena_zeroed(&reflector->shader->arena, count, sizeof(*members));
    cli_need_memory(members && fz_map_put(&reflector->members_of_struct, id, (uintptr_t)members));
    for (uint32_t i = 0; i < count; i++)
        members[i] = read_member(reflector, type, i);
    return members;
}

static spirv_type read_inner_type(reflector *reflector, spvc_type_id id, bool skips_outer_array)
{
    spvc_type type = spvc_compiler_get_type_handle(reflector->compiler, id);
    const uint32_t dimensions = spvc_type_get_num_array_dimensions(type);
    spirv_type result = read_dimensions(reflector, type, dimensions - (skips_outer_array && dimensions));
    if (spvc_type_get_storage_class(type) == SpvStorageClassPhysicalStorageBuffer) {
        result.numeric = FZ_NUMERIC_UINT;
        result.bits = 64;
        result.rows = result.columns = 1;
    } else if (spvc_type_get_basetype(type) == SPVC_BASETYPE_STRUCT) {
        result.is_struct = true;
        result.member_count = spvc_type_get_num_member_types(type);
        result.members = read_members(reflector, type, result.member_count);
    } else {
        result.numeric = numeric_of(type);
        result.bits = spvc_type_get_bit_width(type);
        result.rows = spvc_type_get_vector_size(type);
        result.columns = spvc_type_get_columns(type);
    }
    return result;
}

static spirv_type read_type(reflector *reflector, spvc_type_id id)
{
    return read_inner_type(reflector, id, false);
}

/* ---- Descriptors ---- */

static VkImageViewType view_type_of(spvc_type image)
{
    const bool is_array = spvc_type_get_image_arrayed(image);
    switch (spvc_type_get_image_dimension(image)) {
    case SpvDim1D:
        return is_array ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
    case SpvDim3D:
        return VK_IMAGE_VIEW_TYPE_3D;
    case SpvDimCube:
        return is_array ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
    default:
        return is_array ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    }
}

static VkFormat format_of(spvc_type image)
{
    const uint32_t declared = spvc_type_get_image_storage_format(image);
    for (size_t i = 0; declared != SpvImageFormatUnknown && i < fz_format_layout_count; i++) {
        if (fz_format_layouts[i].spirv_image_format == declared)
            return (VkFormat)fz_format_layouts[i].format;
    }
    return VK_FORMAT_UNDEFINED;
}

static void add_resource(reflector *reflector, const spvc_reflected_resource *variable,
                         VkDescriptorType descriptor_type)
{
    spvc_compiler compiler = reflector->compiler;
    spirv_resource resource = {
        .set = decoration_of(reflector, variable->id, SpvDecorationDescriptorSet),
        .binding = decoration_of(reflector, variable->id, SpvDecorationBinding),
        .descriptor_type = descriptor_type,
        .type = read_type(reflector, variable->type_id),
    };
    spvc_type type = spvc_compiler_get_type_handle(compiler, variable->base_type_id);
    const spvc_basetype base = spvc_type_get_basetype(type);
    if (base == SPVC_BASETYPE_IMAGE || base == SPVC_BASETYPE_SAMPLED_IMAGE) {
        resource.image = (spirv_image){
            .view_type = view_type_of(type),
            .format = format_of(type),
            .numeric =
                numeric_of(spvc_compiler_get_type_handle(compiler, spvc_type_get_image_sampled_type(type))),
            .is_multisampled = spvc_type_get_image_multisampled(type),
            .input_index = decoration_of(reflector, variable->id, SpvDecorationInputAttachmentIndex),
        };
        if (spvc_type_get_image_dimension(type) == SpvDimBuffer)
            resource.descriptor_type = descriptor_type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                                           ? VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
                                           : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    }
    resource.image.is_compared = spvc_compiler_variable_is_depth_or_compare(compiler, variable->id);
    CLI_PUSH(&reflector->shader->resources, resource);
}

/* SPIRV-Cross finds out which samplers compare only when it starts to write GLSL. Whether it then succeeds
 * does not matter. */
static void find_comparisons(const reflector *reflector)
{
    spvc_compiler_options options;
    const char *glsl;
    const bool has_sampler = variables_of(reflector->used, SPVC_RESOURCE_TYPE_SEPARATE_SAMPLERS).count ||
                             variables_of(reflector->used, SPVC_RESOURCE_TYPE_SAMPLED_IMAGE).count;
    if (!has_sampler || spvc_compiler_create_compiler_options(reflector->compiler, &options) != SPVC_SUCCESS)
        return;
    spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_VULKAN_SEMANTICS, SPVC_TRUE);
    spvc_compiler_install_compiler_options(reflector->compiler, options);
    spvc_compiler_compile(reflector->compiler, &glsl);
}

static void add_resources(reflector *reflector)
{
    static const struct {
        spvc_resource_type kind;
        VkDescriptorType type;
    } kinds[] = {
        {SPVC_RESOURCE_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
        {SPVC_RESOURCE_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
        {SPVC_RESOURCE_TYPE_SEPARATE_SAMPLERS, VK_DESCRIPTOR_TYPE_SAMPLER},
        {SPVC_RESOURCE_TYPE_SEPARATE_IMAGE, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE},
        {SPVC_RESOURCE_TYPE_SAMPLED_IMAGE, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER},
        {SPVC_RESOURCE_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE},
        {SPVC_RESOURCE_TYPE_SUBPASS_INPUT, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT},
        {SPVC_RESOURCE_TYPE_ACCELERATION_STRUCTURE, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(kinds); i++) {
        const variable_list list = variables_of(reflector->used, kinds[i].kind);
        for (size_t k = 0; k < list.count; k++)
            add_resource(reflector, &list.items[k], kinds[i].type);
    }
    const variable_list pushed = variables_of(reflector->used, SPVC_RESOURCE_TYPE_PUSH_CONSTANT);
    if (!pushed.count)
        return;
    size_t end = 0;
    spvc_compiler_get_declared_struct_size(
        reflector->compiler, spvc_compiler_get_type_handle(reflector->compiler, pushed.items[0].base_type_id),
        &end);
    reflector->shader->push_constants = read_type(reflector, pushed.items[0].base_type_id);
    reflector->shader->push_constant_end = (uint32_t)end;
}

/* ---- The rest of a stage ---- */

/* In a module with one entry point, SPIRV-Cross also gives the variables that it does not list. */
static bool is_in_interface(const reflector *reflector, SpvId id)
{
    const fz_spirv_op *entry_point = &reflector->entry_point;
    for (size_t i = 4 + strlen(reflector->stage->pName) / 4; i < entry_point->size; i++) {
        if (entry_point->words[i] == id)
            return true;
    }
    return false;
}

/* A block has such a decoration on itself, or on all its members. */
static bool is_decorated(const reflector *reflector, const spvc_reflected_resource *variable,
                         SpvDecoration decoration)
{
    return spvc_compiler_has_decoration(reflector->compiler, variable->id, decoration) ||
           spvc_compiler_has_member_decoration(reflector->compiler, variable->base_type_id, 0, decoration);
}

static bool is_arrayed(const reflector *reflector, const spvc_reflected_resource *variable, bool is_input)
{
    const bool is_patch = is_decorated(reflector, variable, SpvDecorationPatch);
    switch (reflector->stage->stage) {
    case FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT:
        return !is_patch;
    case FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT:
    case FZ_SHADER_STAGE_GEOMETRY_BIT:
        return is_input && !is_patch;
    case FZ_SHADER_STAGE_MESH_BIT_EXT:
        return !is_input;
    default:
        return is_decorated(reflector, variable, SpvDecorationPerVertexNV);
    }
}

static void add_variables(reflector *reflector, spvc_resource_type kind, spirv_variables *variables)
{
    const variable_list list = variables_of(reflector->declared, kind);
    for (size_t i = 0; i < list.count; i++) {
        const spvc_reflected_resource *found = &list.items[i];
        if (!is_in_interface(reflector, found->id))
            continue;
        const bool skips_outer_array = is_arrayed(reflector, found, kind == SPVC_RESOURCE_TYPE_STAGE_INPUT);
        const spirv_variable variable = {
            .location = decoration_of(reflector, found->id, SpvDecorationLocation),
            .component = decoration_of(reflector, found->id, SpvDecorationComponent),
            .type = read_inner_type(reflector, found->type_id, skips_outer_array),
            .is_block =
                spvc_compiler_has_decoration(reflector->compiler, found->base_type_id, SpvDecorationBlock),
            .is_patch = is_decorated(reflector, found, SpvDecorationPatch),
            .is_per_primitive = is_decorated(reflector, found, SpvDecorationPerPrimitiveNV),
        };
        reflector->shader->execution.has_second_source |=
            decoration_of(reflector, found->id, SpvDecorationIndex) != 0;
        CLI_PUSH(variables, variable);
    }
}

/* SPIRV-Cross has no list of these. */
static void find_task_payload(reflector *reflector, fz_spirv_code code)
{
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        if (op.opcode == FzSpvOpVariable && op.size > 3 &&
            op.words[3] == FzSpvStorageClassTaskPayloadWorkgroupEXT &&
            is_in_interface(reflector, op.words[2]))
            reflector->shader->task_payload = read_type(reflector, op.words[1]);
    }
}

static void add_constants(const reflector *reflector)
{
    spvc_compiler compiler = reflector->compiler;
    const spvc_specialization_constant *constants = NULL;
    size_t count = 0;
    spvc_compiler_get_specialization_constants(compiler, &constants, &count);
    for (size_t i = 0; i < count; i++) {
        spvc_constant constant = spvc_compiler_get_constant_handle(compiler, constants[i].id);
        spvc_type type = spvc_compiler_get_type_handle(compiler, spvc_constant_get_type(constant));
        const bool is_bool = spvc_type_get_basetype(type) == SPVC_BASETYPE_BOOLEAN;
        CLI_PUSH(&reflector->shader->constants,
                 (spirv_constant){constants[i].constant_id,
                                  is_bool ? sizeof(VkBool32) : spvc_type_get_bit_width(type) / 8});
    }
}

static void find_local_size(const reflector *reflector)
{
    spvc_specialization_constant sizes[3];
    spvc_compiler_get_work_group_size_specialization_constants(reflector->compiler, sizes, sizes + 1,
                                                               sizes + 2);
    for (uint32_t i = 0; i < 3; i++) {
        uint32_t size = sizes[i].id ? constant_value(reflector, sizes[i].id) : 0;
        if (!size)
            size = spvc_compiler_get_execution_mode_argument_by_index(reflector->compiler,
                                                                      SpvExecutionModeLocalSize, i);
        reflector->shader->local_size[i] = size ? size : 1;
    }
}

static bool has_capability(const reflector *reflector, SpvCapability capability)
{
    const SpvCapability *capabilities = NULL;
    size_t count = 0;
    spvc_compiler_get_declared_capabilities(reflector->compiler, &capabilities, &count);
    for (size_t i = 0; i < count; i++) {
        if (capabilities[i] == capability)
            return true;
    }
    return false;
}

static void find_execution(const reflector *reflector)
{
    spirv_execution *execution = &reflector->shader->execution;
    const SpvExecutionMode *modes = NULL;
    size_t count = 0;
    spvc_compiler_get_execution_modes(reflector->compiler, &modes, &count);
    for (size_t i = 0; i < count; i++)
        execution->modes |= modes[i] < 64 ? (uint64_t)1 << modes[i] : 0;
    execution->output_vertices =
        spvc_compiler_get_execution_mode_argument(reflector->compiler, SpvExecutionModeOutputVertices);
    execution->uses_samples = has_capability(reflector, SpvCapabilitySampleRateShading) ||
                              has_capability(reflector, SpvCapabilityInterpolationFunction);
    execution->exports_stencil = has_capability(reflector, SpvCapabilityStencilExportEXT);
}

static bool parse(spvc_context context, reflector *reflector, fz_spirv_code code, uint32_t model)
{
    spvc_parsed_ir parsed;
    spvc_set active;
    return !spvc_context_parse_spirv(context, code.words, code.count, &parsed) &&
           !spvc_context_create_compiler(context, SPVC_BACKEND_GLSL, parsed, SPVC_CAPTURE_MODE_TAKE_OWNERSHIP,
                                         &reflector->compiler) &&
           !spvc_compiler_set_entry_point(reflector->compiler, reflector->stage->pName,
                                          (SpvExecutionModel)model) &&
           !spvc_compiler_create_shader_resources(reflector->compiler, &reflector->declared) &&
           !spvc_compiler_get_active_interface_variables(reflector->compiler, &active) &&
           !spvc_compiler_create_shader_resources_for_active_variables(reflector->compiler, &reflector->used,
                                                                       active);
}

fossilize_result spirv_reflect(fz_spirv_code code, const FzPipelineShaderStageCreateInfo *stage,
                               spirv_detail detail, spirv_interface *shader, fossilize_error *error)
{
    *shader = (spirv_interface){0};
    fz_spirv_op entry_point;
    if (!fz_spirv_find_entry_point_op(code, stage->pName, stage->stage, &entry_point))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the module has no %s entry point \"%s\"",
                       fz_spirv_stage_name(stage->stage), stage->pName);
    fz_buffer copy = {0};
    shader->execution.uses_heaps = spirv_uses_heaps(code);
    if (shader->execution.uses_heaps && !spirv_copy_without_heaps(code, &copy)) {
        fz_buffer_deinit(&copy);
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "SPIRV-Cross cannot read a shader that uses both descriptor heaps and bindings");
    }
    spvc_context context;
    cli_need_memory(spvc_context_create(&context) == SPVC_SUCCESS);
    reflector reflector = {.shader = shader, .stage = stage, .entry_point = entry_point};
    fossilize_result result = FOSSILIZE_OK;
    if (parse(context, &reflector, copy.size ? spirv_code_in(&copy) : code, entry_point.words[1])) {
        shader->uses_buffer_addresses =
            has_capability(&reflector, SpvCapabilityPhysicalStorageBufferAddresses);
        add_variables(&reflector, SPVC_RESOURCE_TYPE_STAGE_INPUT, &shader->inputs);
        add_variables(&reflector, SPVC_RESOURCE_TYPE_STAGE_OUTPUT, &shader->outputs);
        find_local_size(&reflector);
        find_execution(&reflector);
        find_task_payload(&reflector, code);
        add_constants(&reflector);
        if (detail == SPIRV_WITH_COMPARISONS)
            find_comparisons(&reflector);
        add_resources(&reflector);
    } else {
        result = FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "SPIRV-Cross cannot read a shader: %s",
                         spvc_context_get_last_error_string(context));
    }
    fz_map_deinit(&reflector.members_of_struct);
    spvc_context_destroy(context);
    fz_buffer_deinit(&copy);
    return result;
}

#else

fossilize_result spirv_reflect(fz_spirv_code code, const FzPipelineShaderStageCreateInfo *stage,
                               spirv_detail detail, spirv_interface *shader, fossilize_error *error)
{
    (void)code, (void)stage, (void)detail;
    *shader = (spirv_interface){0};
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_CROSS_MISSING);
}

#endif
