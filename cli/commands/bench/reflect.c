#include "cli/commands/bench/reflect.h"

#include "cli/common/message.h"
#include "cli/spirv/glsl.h"

bench_resource *bench_find_resource(const bench_interface *shaders, uint32_t set, uint32_t binding)
{
    for (size_t i = 0; i < shaders->resources.count; i++) {
        if (shaders->resources.items[i].set == set && shaders->resources.items[i].binding == binding)
            return &shaders->resources.items[i];
    }
    return NULL;
}

void bench_destroy_interface(bench_interface *shaders)
{
    for (size_t i = 0; i < shaders->resources.count; i++)
        fz_buffer_deinit(&shaders->resources.items[i].block);
    fz_buffer_deinit(&shaders->push_constants);
    fz_release(NULL, shaders->resources.items);
    fz_release(NULL, shaders->vertex_inputs.items);
}

#if CLI_HAVE_SPIRV_CROSS
#include <spirv_cross_c.h>

enum {
    MAX_BLOCK = 32 << 20, /* Robust access covers what lies beyond. */
    DISTINCT_ELEMENTS = 1024,
    UNKNOWN_LENGTH = 64, /* Of an array whose length takes evaluating. */
    MAX_LOCATIONS = 64,
    MAX_STRUCT = 32,
};

typedef struct reflector {
    bench_interface *shaders;
    const FzPipelineShaderStageCreateInfo *stage;
    spvc_compiler compiler;
    spvc_resources resources;
} reflector;

typedef struct block_filler {
    const reflector *reflector;
    bench_values values;
    fz_buffer *block;
    uint32_t depth;
} block_filler;

static uint32_t decoration_of(const reflector *reflector, SpvId id, SpvDecoration decoration)
{
    return spvc_compiler_get_decoration(reflector->compiler, id, decoration);
}

static uint32_t constant_value(const reflector *reflector, SpvId id, uint32_t fallback)
{
    const FzSpecializationInfo *given = reflector->stage->pSpecializationInfo;
    const bool has_id = spvc_compiler_has_decoration(reflector->compiler, id, SpvDecorationSpecId);
    for (uint32_t i = 0; given && has_id && i < given->mapEntryCount; i++) {
        const FzSpecializationMapEntry *entry = &given->pMapEntries[i];
        uint32_t value;
        if (entry->constantID == decoration_of(reflector, id, SpvDecorationSpecId) &&
            (uint64_t)entry->offset + sizeof(value) <= given->dataSize) {
            memcpy(&value, (const char *)given->pData + entry->offset, sizeof(value));
            return value;
        }
    }
    spvc_constant constant = spvc_compiler_get_constant_handle(reflector->compiler, id);
    return constant ? spvc_constant_get_scalar_u32(constant, 0, 0) : fallback;
}

static uint32_t array_length(const reflector *reflector, spvc_type type, uint32_t dimension)
{
    const SpvId length = spvc_type_get_array_dimension(type, dimension);
    if (!spvc_type_array_dimension_is_literal(type, dimension))
        return constant_value(reflector, length, UNKNOWN_LENGTH);
    return length ? length : reflector->shaders->runtime_length;
}

/* Of all its dimensions together, from the innermost up to `dimensions`. */
static uint64_t element_count(const reflector *reflector, spvc_type type, uint32_t dimensions)
{
    uint64_t count = 1;
    for (uint32_t i = 0; i < dimensions && count <= MAX_BLOCK; i++)
        count *= array_length(reflector, type, i);
    return count ? count : 1;
}

static bench_numeric numeric_of(spvc_type type)
{
    switch (spvc_type_get_basetype(type)) {
    case SPVC_BASETYPE_FP16:
    case SPVC_BASETYPE_FP32:
    case SPVC_BASETYPE_FP64:
        return BENCH_FLOAT;
    case SPVC_BASETYPE_INT8:
    case SPVC_BASETYPE_INT16:
    case SPVC_BASETYPE_INT32:
    case SPVC_BASETYPE_INT64:
        return BENCH_SINT;
    default:
        return BENCH_UINT;
    }
}

/* ---- Blocks ---- */

/* NULL past the largest block. */
static char *place_in(fz_buffer *block, uint64_t offset, uint64_t size)
{
    if (offset + size > MAX_BLOCK)
        return NULL;
    if (offset + size > block->size) {
        const size_t more = (size_t)(offset + size) - block->size;
        char *room = fz_buffer_room(block, more);
        cli_need_memory(room != NULL);
        memset(room, 0, more);
        block->size += more;
    }
    return block->bytes + offset;
}

static void fill_numbers(const block_filler *filler, spvc_type parent, uint32_t member, spvc_type type,
                         uint64_t start)
{
    spvc_compiler compiler = filler->reflector->compiler;
    const bool is_untyped =
        filler->values.style == BENCH_UNTYPED && filler->depth == 1 && spvc_type_get_bit_width(type) == 32 &&
        spvc_type_get_num_member_types(parent) == 1 && spvc_type_get_num_array_dimensions(type);
    const bench_texel scalar =
        bench_scalar(is_untyped ? BENCH_FLOAT : numeric_of(type), spvc_type_get_bit_width(type));
    const uint32_t columns = spvc_type_get_columns(type), rows = spvc_type_get_vector_size(type);
    unsigned stride = 0;
    if (columns > 1)
        spvc_compiler_type_struct_member_matrix_stride(compiler, parent, member, &stride);
    const bool is_row_major =
        columns > 1 && spvc_compiler_has_member_decoration(compiler, spvc_type_get_base_type_id(parent),
                                                           member, SpvDecorationRowMajor);
    for (uint32_t i = 0; scalar.size && scalar.size <= 8 && rows <= 4 && i < columns * rows && i < 16; i++) {
        const uint64_t column = i / rows, row = i % rows;
        const uint64_t offset = start + (is_row_major ? row * stride + column * scalar.size
                                                      : column * stride + row * scalar.size);
        const double value[4] = {columns > 1 ? row == column
                                             : bench_value_at(&filler->values, scalar.numeric, offset)};
        char *place = place_in(filler->block, offset, scalar.size);
        if (place)
            bench_write_texel(&scalar, value, place);
    }
}

static void fill_struct(block_filler filler, spvc_type type, uint64_t start);

static void fill_member(const block_filler *filler, spvc_type parent, uint32_t member, uint64_t start)
{
    const reflector *reflector = filler->reflector;
    spvc_type type =
        spvc_compiler_get_type_handle(reflector->compiler, spvc_type_get_member_type(parent, member));
    const uint32_t dimensions = spvc_type_get_num_array_dimensions(type);
    unsigned stride = 0;
    if (dimensions) {
        spvc_compiler_type_struct_member_array_stride(reflector->compiler, parent, member, &stride);
        stride /= element_count(reflector, type, dimensions - 1);
    }
    const uint64_t count = stride ? element_count(reflector, type, dimensions) : 1;
    for (uint64_t i = 0; i < count && i < DISTINCT_ELEMENTS && start + i * stride < MAX_BLOCK; i++) {
        if (spvc_type_get_basetype(type) == SPVC_BASETYPE_STRUCT)
            fill_struct(*filler, type, start + i * stride);
        else
            fill_numbers(filler, parent, member, type, start + i * stride);
    }
    if (count > DISTINCT_ELEMENTS && start < MAX_BLOCK) {
        const uint64_t size = count < (MAX_BLOCK - start) / stride ? count * stride : MAX_BLOCK - start;
        bench_repeat(place_in(filler->block, start, size), (size_t)stride * DISTINCT_ELEMENTS, (size_t)size);
    }
}

static void fill_struct(block_filler filler, spvc_type type, uint64_t start)
{
    filler.depth++;
    for (uint32_t i = 0; filler.depth < MAX_STRUCT && i < spvc_type_get_num_member_types(type); i++) {
        unsigned offset = 0;
        spvc_compiler_type_struct_member_offset(filler.reflector->compiler, type, i, &offset);
        fill_member(&filler, type, i, start + offset);
    }
}

static void fill_block(const reflector *reflector, const spvc_reflected_resource *variable, uint64_t key,
                       fz_buffer *block)
{
    const block_filler filler = {reflector, bench_values_for(&reflector->shaders->values, key), block, 0};
    fill_struct(filler, spvc_compiler_get_type_handle(reflector->compiler, variable->base_type_id), 0);
}

/* ---- Descriptors ---- */

/* By SpvImageFormat. */
#define F(name) VK_FORMAT_##name
static const VkFormat image_formats[] = {
    F(UNDEFINED),
    F(R32G32B32A32_SFLOAT),
    F(R16G16B16A16_SFLOAT),
    F(R32_SFLOAT),
    F(R8G8B8A8_UNORM),
    F(R8G8B8A8_SNORM),
    F(R32G32_SFLOAT),
    F(R16G16_SFLOAT),
    F(B10G11R11_UFLOAT_PACK32),
    F(R16_SFLOAT),
    F(R16G16B16A16_UNORM),
    F(A2B10G10R10_UNORM_PACK32),
    F(R16G16_UNORM),
    F(R8G8_UNORM),
    F(R16_UNORM),
    F(R8_UNORM),
    F(R16G16B16A16_SNORM),
    F(R16G16_SNORM),
    F(R8G8_SNORM),
    F(R16_SNORM),
    F(R8_SNORM),
    F(R32G32B32A32_SINT),
    F(R16G16B16A16_SINT),
    F(R8G8B8A8_SINT),
    F(R32_SINT),
    F(R32G32_SINT),
    F(R16G16_SINT),
    F(R8G8_SINT),
    F(R16_SINT),
    F(R8_SINT),
    F(R32G32B32A32_UINT),
    F(R16G16B16A16_UINT),
    F(R8G8B8A8_UINT),
    F(R32_UINT),
    F(A2B10G10R10_UINT_PACK32),
    F(R32G32_UINT),
    F(R16G16_UINT),
    F(R8G8_UINT),
    F(R16_UINT),
    F(R8_UINT),
    F(R64_UINT),
    F(R64_SINT),
};
#undef F

static void describe_image(const reflector *reflector, spvc_type type, bench_resource *resource)
{
    const SpvDim dimension = spvc_type_get_image_dimension(type);
    const bool is_array = spvc_type_get_image_arrayed(type);
    if (dimension == SpvDimBuffer)
        resource->type = resource->type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                             ? VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
                             : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    else if (dimension == SpvDim1D)
        resource->view_type = is_array ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
    else if (dimension == SpvDim3D)
        resource->view_type = VK_IMAGE_VIEW_TYPE_3D;
    else if (dimension == SpvDimCube)
        resource->view_type = is_array ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
    else
        resource->view_type = is_array ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    const size_t format = spvc_type_get_image_storage_format(type);
    resource->format = image_formats[format < FZ_COUNT_OF(image_formats) ? format : 0];
    resource->numeric = numeric_of(
        spvc_compiler_get_type_handle(reflector->compiler, spvc_type_get_image_sampled_type(type)));
    resource->is_multisampled = spvc_type_get_image_multisampled(type);
}

static void add_resource(const reflector *reflector, const spvc_reflected_resource *variable,
                         VkDescriptorType descriptor_type)
{
    bench_interface *shaders = reflector->shaders;
    const uint32_t set = decoration_of(reflector, variable->id, SpvDecorationDescriptorSet);
    const uint32_t binding = decoration_of(reflector, variable->id, SpvDecorationBinding);
    if (!bench_find_resource(shaders, set, binding))
        CLI_PUSH(&shaders->resources, (bench_resource){.set = set, .binding = binding});
    bench_resource *resource = bench_find_resource(shaders, set, binding);
    resource->type = descriptor_type;
    spvc_type type = spvc_compiler_get_type_handle(reflector->compiler, variable->base_type_id);
    if (spvc_type_get_basetype(type) == SPVC_BASETYPE_STRUCT) {
        fill_block(reflector, variable, (uint64_t)set << 32 | binding, &resource->block);
        return;
    }
    if (descriptor_type != VK_DESCRIPTOR_TYPE_SAMPLER)
        describe_image(reflector, type, resource);
    resource->is_compared |= spvc_compiler_variable_is_depth_or_compare(reflector->compiler, variable->id);
    resource->input_index = decoration_of(reflector, variable->id, SpvDecorationInputAttachmentIndex);
}

typedef struct variable_list {
    const spvc_reflected_resource *items;
    size_t count;
} variable_list;

static variable_list variables_of(const reflector *reflector, spvc_resource_type kind)
{
    variable_list list = {0};
    spvc_resources_get_resource_list_for_type(reflector->resources, kind, &list.items, &list.count);
    return list;
}

/* SPIRV-Cross learns which samplers compare only as it starts to write GLSL. The GLSL itself may fail. */
static void find_comparisons(const reflector *reflector)
{
    spvc_compiler_options options;
    const char *glsl;
    const bool samples = variables_of(reflector, SPVC_RESOURCE_TYPE_SEPARATE_SAMPLERS).count ||
                         variables_of(reflector, SPVC_RESOURCE_TYPE_SAMPLED_IMAGE).count;
    if (!samples || spvc_compiler_create_compiler_options(reflector->compiler, &options) != SPVC_SUCCESS)
        return;
    spvc_compiler_options_set_bool(options, SPVC_COMPILER_OPTION_GLSL_VULKAN_SEMANTICS, SPVC_TRUE);
    spvc_compiler_install_compiler_options(reflector->compiler, options);
    spvc_compiler_compile(reflector->compiler, &glsl);
}

static void add_resources(const reflector *reflector)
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
    };
    find_comparisons(reflector);
    for (size_t i = 0; i < FZ_COUNT_OF(kinds); i++) {
        const variable_list list = variables_of(reflector, kinds[i].kind);
        for (size_t k = 0; k < list.count; k++)
            add_resource(reflector, &list.items[k], kinds[i].type);
    }
    const variable_list pushed = variables_of(reflector, SPVC_RESOURCE_TYPE_PUSH_CONSTANT);
    for (size_t i = 0; i < pushed.count; i++)
        fill_block(reflector, &pushed.items[i], UINT64_MAX, &reflector->shaders->push_constants);
}

/* ---- The rest of a stage ---- */

static void add_vertex_inputs(const reflector *reflector, variable_list inputs)
{
    static const VkFormat formats[] = {[BENCH_FLOAT] = VK_FORMAT_R32G32B32A32_SFLOAT,
                                       [BENCH_SINT] = VK_FORMAT_R32G32B32A32_SINT,
                                       [BENCH_UINT] = VK_FORMAT_R32G32B32A32_UINT};
    uint64_t taken = 0;
    for (size_t i = 0; i < inputs.count; i++) {
        spvc_type type = spvc_compiler_get_type_handle(reflector->compiler, inputs.items[i].type_id);
        const uint64_t first = decoration_of(reflector, inputs.items[i].id, SpvDecorationLocation);
        const uint64_t count = spvc_type_get_columns(type) *
                               element_count(reflector, type, spvc_type_get_num_array_dimensions(type));
        for (uint64_t at = first; at < first + count && at < MAX_LOCATIONS; at++) {
            if (!(taken >> at & 1))
                CLI_PUSH(&reflector->shaders->vertex_inputs,
                         (bench_vertex_input){(uint32_t)at, formats[numeric_of(type)]});
            taken |= (uint64_t)1 << at;
        }
    }
}

static void find_local_size(const reflector *reflector)
{
    spvc_specialization_constant sides[3];
    spvc_compiler_get_work_group_size_specialization_constants(reflector->compiler, sides, sides + 1,
                                                               sides + 2);
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t declared = spvc_compiler_get_execution_mode_argument_by_index(
            reflector->compiler, SpvExecutionModeLocalSize, i);
        const uint32_t side = sides[i].id ? constant_value(reflector, sides[i].id, declared) : declared;
        reflector->shaders->local_size[i] = side ? side : 1;
    }
}

static fossilize_result refuse_what_cannot_be_fed(const reflector *reflector, fossilize_error *error)
{
    const SpvCapability *capabilities = NULL;
    size_t count = 0;
    spvc_compiler_get_declared_capabilities(reflector->compiler, &capabilities, &count);
    for (size_t i = 0; i < count; i++) {
        if (capabilities[i] == SpvCapabilityPhysicalStorageBufferAddresses)
            return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader follows buffer addresses");
    }
    if (variables_of(reflector, SPVC_RESOURCE_TYPE_ACCELERATION_STRUCTURE).count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader traces rays");
    return FOSSILIZE_OK;
}

static fossilize_result reflect_in(spvc_context context, reflector *reflector,
                                   const FzShaderModuleCreateInfo *module, fossilize_error *error)
{
    const FzPipelineShaderStageCreateInfo *stage = reflector->stage;
    uint32_t model;
    if (!fz_spirv_find_entry_point(fz_spirv_code_of(module), stage->pName, stage->stage, &model))
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "a shader lacks its entry point");
    spvc_parsed_ir parsed;
    spvc_set active;
    spvc_resources declared;
    if (spvc_context_parse_spirv(context, module->pCode, module->codeSize / 4, &parsed) ||
        spvc_context_create_compiler(context, SPVC_BACKEND_GLSL, parsed, SPVC_CAPTURE_MODE_TAKE_OWNERSHIP,
                                     &reflector->compiler) ||
        spvc_compiler_set_entry_point(reflector->compiler, stage->pName, (SpvExecutionModel)model) ||
        spvc_compiler_create_shader_resources(reflector->compiler, &declared) ||
        spvc_compiler_get_active_interface_variables(reflector->compiler, &active) ||
        spvc_compiler_create_shader_resources_for_active_variables(reflector->compiler, &reflector->resources,
                                                                   active))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "SPIRV-Cross cannot read a shader: %s",
                       spvc_context_get_last_error_string(context));
    FZ_TRY(refuse_what_cannot_be_fed(reflector, error));
    if (stage->stage == FZ_SHADER_STAGE_VERTEX_BIT) {
        variable_list inputs = {0}; /* Even an unused one needs an attribute. */
        spvc_resources_get_resource_list_for_type(declared, SPVC_RESOURCE_TYPE_STAGE_INPUT, &inputs.items,
                                                  &inputs.count);
        add_vertex_inputs(reflector, inputs);
    }
    if (stage->stage == FZ_SHADER_STAGE_COMPUTE_BIT)
        find_local_size(reflector);
    add_resources(reflector);
    return FOSSILIZE_OK;
}

fossilize_result bench_reflect(bench_interface *shaders, const FzPipelineShaderStageCreateInfo *stage,
                               const FzShaderModuleCreateInfo *module, fossilize_error *error)
{
    spvc_context context;
    cli_need_memory(spvc_context_create(&context) == SPVC_SUCCESS);
    reflector reflector = {.shaders = shaders, .stage = stage};
    const fossilize_result result = reflect_in(context, &reflector, module, error);
    spvc_context_destroy(context);
    return result;
}

#else

fossilize_result bench_reflect(bench_interface *shaders, const FzPipelineShaderStageCreateInfo *stage,
                               const FzShaderModuleCreateInfo *module, fossilize_error *error)
{
    (void)shaders, (void)stage, (void)module;
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, SPIRV_CROSS_MISSING);
}

#endif
