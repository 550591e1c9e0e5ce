#include "cli/commands/bench/inputs.h"

#include "cli/common/message.h"

enum {
    MAX_BLOCK_SIZE = 32 << 20, /* Robust buffer access makes reads beyond it safe. */
    DISTINCT_ELEMENTS = 1024,  /* A longer array repeats them. */
    ASSUMED_LENGTH = 64,       /* For an array whose length is computed from specialization constants. */
    MAX_LOCATIONS = 64,
    MAX_STRUCT_DEPTH = 32,
};

bench_resource *bench_find_resource(const bench_inputs *inputs, uint32_t set, uint32_t binding)
{
    for (size_t i = 0; i < inputs->resources.count; i++) {
        if (inputs->resources.items[i].set == set && inputs->resources.items[i].binding == binding)
            return &inputs->resources.items[i];
    }
    return NULL;
}

void bench_inputs_deinit(bench_inputs *inputs)
{
    for (size_t i = 0; i < inputs->resources.count; i++)
        fz_buffer_deinit(&inputs->resources.items[i].block);
    fz_buffer_deinit(&inputs->push_constants);
    fz_release(NULL, inputs->resources.items);
    fz_release(NULL, inputs->vertex_inputs.items);
}

static uint64_t element_count(const bench_inputs *inputs, const spirv_type *type)
{
    const uint64_t count =
        bench_min(type->length, MAX_BLOCK_SIZE) * (uint64_t)(type->has_computed_length ? ASSUMED_LENGTH : 1);
    return type->is_runtime_array ? count * inputs->runtime_length : count;
}

/* ---- The contents of blocks ---- */

typedef struct block_filler {
    const bench_inputs *inputs;
    bench_values values;
    fz_buffer *block;
    uint32_t depth; /* Of structs. The block itself is 1. */
} block_filler;

/* Grows the block with zeros until it holds this range. NULL if that would pass MAX_BLOCK_SIZE. */
static char *reserve_range(fz_buffer *block, uint64_t offset, uint64_t size)
{
    if (offset + size > MAX_BLOCK_SIZE)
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

/* One scalar, vector or matrix. A matrix becomes the identity. */
static void fill_numbers(const block_filler *filler, const spirv_type *parent, const spirv_member *member,
                         uint64_t start)
{
    const spirv_type *type = &member->type;
    const bool holds_floats = filler->values.style == BENCH_WORDS_AS_FLOATS && filler->depth == 1 &&
                              parent->member_count == 1 && type->is_array && type->bits == 32;
    const fz_format_layout scalar =
        bench_scalar_layout(holds_floats ? FZ_NUMERIC_SFLOAT : type->numeric, type->bits);
    if (!scalar.size || scalar.size > 8 || type->rows > 4 || type->columns > 4)
        return;
    const bool is_matrix = type->columns > 1;
    for (uint32_t i = 0; i < type->columns * type->rows; i++) {
        const uint64_t column = i / type->rows, row = i % type->rows;
        const uint64_t offset =
            start + (is_matrix && member->is_row_major ? row * member->matrix_stride + column * scalar.size
                                                       : column * member->matrix_stride + row * scalar.size);
        const double value[4] = {is_matrix ? row == column
                                           : bench_value_at(&filler->values, scalar.numeric, offset)};
        char *bytes = reserve_range(filler->block, offset, scalar.size);
        if (bytes)
            bench_write_texel(&scalar, value, bytes);
    }
}

static void fill_struct(block_filler filler, const spirv_type *type, uint64_t start);

static void fill_member(const block_filler *filler, const spirv_type *parent, const spirv_member *member,
                        uint64_t start)
{
    const uint32_t stride = member->array_stride;
    const uint64_t count = stride ? element_count(filler->inputs, &member->type) : 1;
    for (uint64_t i = 0; i < count && i < DISTINCT_ELEMENTS && start + i * stride < MAX_BLOCK_SIZE; i++) {
        if (member->type.is_struct)
            fill_struct(*filler, &member->type, start + i * stride);
        else
            fill_numbers(filler, parent, member, start + i * stride);
    }
    if (count > DISTINCT_ELEMENTS && start < MAX_BLOCK_SIZE) {
        const uint64_t room = MAX_BLOCK_SIZE - start;
        const uint64_t size = count < room / stride ? count * stride : room;
        bench_repeat(reserve_range(filler->block, start, size), (size_t)stride * DISTINCT_ELEMENTS,
                     (size_t)size);
    }
}

static void fill_struct(block_filler filler, const spirv_type *type, uint64_t start)
{
    filler.depth++;
    for (uint32_t i = 0; filler.depth < MAX_STRUCT_DEPTH && i < type->member_count; i++)
        fill_member(&filler, type, &type->members[i], start + type->members[i].offset);
}

/* Each `key` gets other values. */
static void fill_block(const bench_inputs *inputs, const spirv_type *type, uint64_t key, fz_buffer *block)
{
    fill_struct((block_filler){inputs, bench_values_for(&inputs->values, key), block, 0}, type, 0);
}

/* ---- A stage ---- */

/* Several stages, or several variables of one, may use the same binding. They share one resource. */
static void add_resource(bench_inputs *inputs, const spirv_resource *used)
{
    if (!bench_find_resource(inputs, used->set, used->binding))
        CLI_PUSH(&inputs->resources, (bench_resource){.set = used->set, .binding = used->binding});
    bench_resource *resource = bench_find_resource(inputs, used->set, used->binding);
    resource->type = used->descriptor_type;
    fill_block(inputs, &used->type, (uint64_t)used->set << 32 | used->binding, &resource->block);
    const bool is_compared = resource->image.is_compared || used->image.is_compared;
    if (!used->type.is_struct && used->descriptor_type != VK_DESCRIPTOR_TYPE_SAMPLER)
        resource->image = used->image;
    resource->image.is_compared = is_compared;
}

static void add_vertex_inputs(bench_inputs *inputs, const spirv_variables *variables)
{
    static const VkFormat formats[] = {[FZ_NUMERIC_SFLOAT] = VK_FORMAT_R32G32B32A32_SFLOAT,
                                       [FZ_NUMERIC_SINT] = VK_FORMAT_R32G32B32A32_SINT,
                                       [FZ_NUMERIC_UINT] = VK_FORMAT_R32G32B32A32_UINT};
    uint64_t added = 0; /* Bit N for location N. */
    for (size_t i = 0; i < variables->count; i++) {
        const spirv_variable *variable = &variables->items[i];
        const uint64_t end =
            variable->location + variable->type.columns * element_count(inputs, &variable->type);
        for (uint32_t location = variable->location; location < end && location < MAX_LOCATIONS; location++) {
            if (!(added >> location & 1))
                CLI_PUSH(&inputs->vertex_inputs,
                         (bench_vertex_input){location, formats[variable->type.numeric]});
            added |= (uint64_t)1 << location;
        }
    }
}

static fossilize_result add_interface(bench_inputs *inputs, uint32_t stage, const spirv_interface *shader,
                                      fossilize_error *error)
{
    if (shader->uses_buffer_addresses)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader follows buffer addresses");
    for (size_t i = 0; i < shader->resources.count; i++) {
        if (shader->resources.items[i].descriptor_type == VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR)
            return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader traces rays");
        add_resource(inputs, &shader->resources.items[i]);
    }
    fill_block(inputs, &shader->push_constants, UINT64_MAX, &inputs->push_constants);
    if (stage == FZ_SHADER_STAGE_VERTEX_BIT)
        add_vertex_inputs(inputs, &shader->inputs);
    if (stage == FZ_SHADER_STAGE_COMPUTE_BIT)
        memcpy(inputs->local_size, shader->local_size, sizeof(inputs->local_size));
    return FOSSILIZE_OK;
}

fossilize_result bench_add_stage(bench_inputs *inputs, const FzPipelineShaderStageCreateInfo *stage,
                                 const FzShaderModuleCreateInfo *module, fossilize_error *error)
{
    spirv_interface shader;
    fossilize_result result =
        spirv_reflect(fz_spirv_code_of(module), stage, SPIRV_WITH_COMPARISONS, &shader, error);
    if (result == FOSSILIZE_OK && shader.execution.uses_heaps)
        result = FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "a shader uses descriptor heaps");
    if (result == FOSSILIZE_OK)
        result = add_interface(inputs, stage->stage, &shader, error);
    spirv_interface_deinit(&shader);
    return result;
}
