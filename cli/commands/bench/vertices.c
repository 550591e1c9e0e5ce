/* A grid of primitives over the whole target. Nothing says which attribute is the position, so every
 * attribute that a shader reads as floats gets it; that also makes smooth texture coordinates. */
#include "cli/commands/bench/setup.h"

enum {
    CELLS = 16, /* The grid has this many rows and columns. */
    STRIP_ROW = 2 * (CELLS + 1) + 2,
    MAX_STRIDE = 1 << 16,
};

typedef struct point {
    uint32_t x, y;
} point;

static bool is_strip(uint32_t topology)
{
    return topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP || topology == VK_PRIMITIVE_TOPOLOGY_LINE_STRIP ||
           topology == VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY ||
           topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY;
}

/* With adjacency, only every second vertex belongs to the triangle itself. */
static uint32_t spacing_of(uint32_t topology)
{
    return topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY ||
                   topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY
               ? 2
               : 1;
}

/* The fewest vertices that draw something: a triangle, or a strip's quad. */
static uint32_t primitive_size(const bench_vertices *vertices)
{
    if (vertices->topology == VK_PRIMITIVE_TOPOLOGY_PATCH_LIST)
        return vertices->patch_size;
    const bool is_triangles = vertices->topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST ||
                              vertices->topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY;
    return (is_triangles ? 3 : 4) * spacing_of(vertices->topology);
}

static uint32_t cell_size(const bench_vertices *vertices)
{
    const uint32_t size = primitive_size(vertices) / spacing_of(vertices->topology);
    return size == 3 ? 6 : size;
}

static uint32_t grid_size(const bench_vertices *vertices)
{
    if (vertices->topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN)
        return 4;
    const uint32_t row = is_strip(vertices->topology) ? STRIP_ROW : CELLS * cell_size(vertices);
    return CELLS * row * spacing_of(vertices->topology);
}

static point point_of(const bench_vertices *vertices, uint32_t index)
{
    static const point corners[] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}, {0, 0}, {1, 1}};
    index /= spacing_of(vertices->topology);
    if (vertices->topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN)
        return (point){corners[index].x * CELLS, corners[index].y * CELLS};
    if (is_strip(vertices->topology)) { /* Each row repeats its ends, so degenerate triangles join it to the
                                           next. */
        const uint32_t along = index % STRIP_ROW;
        const uint32_t step = bench_min(along ? along - 1 : 0, STRIP_ROW - 3);
        return (point){step / 2, index / STRIP_ROW + step % 2};
    }
    const uint32_t size = cell_size(vertices), cell = index / size;
    const point corner = corners[index % size % (size == 6 ? 6 : 4)];
    return (point){cell % CELLS + corner.x, cell / CELLS + corner.y};
}

static void write_attribute(const bench_setup *setup, const VkVertexInputBindingDescription2EXT *binding,
                            const VkVertexInputAttributeDescription2EXT *attribute, char *bytes)
{
    const fz_format_layout texel = bench_layout_of(attribute->format);
    bench_values values = bench_values_for(&setup->inputs.values, attribute->location);
    values.has_integer = false;
    const bool varies = binding->inputRate == VK_VERTEX_INPUT_RATE_VERTEX && binding->stride;
    for (uint32_t i = 0; i < (varies ? setup->vertices.count : 1); i++) {
        const point at = point_of(&setup->vertices, i);
        double value[4] = {2.0 * at.x / CELLS - 1, 2.0 * at.y / CELLS - 1, 0.5, 1};
        for (uint32_t k = 0; k < 4 && (!varies || bench_is_integer(texel.numeric)); k++)
            value[k] = bench_value_at(&values, texel.numeric, (uint64_t)i * 4 + k);
        bench_write_texel(&texel, value, bytes + (size_t)i * binding->stride + attribute->offset);
    }
}

static fossilize_result create_buffer(bench_setup *setup, uint32_t index)
{
    bench_vertices *vertices = &setup->vertices;
    VkVertexInputBindingDescription2EXT *binding = &vertices->bindings[index];
    uint64_t end = 16;
    for (uint32_t i = 0; i < vertices->attribute_count; i++) {
        const VkVertexInputAttributeDescription2EXT *attribute = &vertices->attributes[i];
        const uint64_t attribute_end = (uint64_t)attribute->offset + bench_layout_of(attribute->format).size;
        end = attribute->binding == binding->binding && attribute_end > end ? attribute_end : end;
    }
    if (end > MAX_STRIDE || binding->stride > MAX_STRIDE)
        return BENCH_SKIP(&setup->objects, "its vertices are over %d bytes long", MAX_STRIDE);
    if (!binding->stride && bench_is_dynamic(setup, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE))
        binding->stride = (uint32_t)(end + 7) / 8 * 8;
    bench_buffer buffer;
    FZ_TRY(bench_create_buffer(&setup->objects, (uint64_t)vertices->count * binding->stride + end,
                               VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, &buffer));
    vertices->buffers[index] = buffer.handle;
    for (uint32_t i = 0; i < vertices->attribute_count; i++) {
        if (vertices->attributes[i].binding == binding->binding)
            write_attribute(setup, binding, &vertices->attributes[i], buffer.bytes);
    }
    return FOSSILIZE_OK;
}

static void add_binding(bench_vertices *vertices, FzVertexInputBindingDescription binding)
{
    vertices->bindings[vertices->binding_count++] = (VkVertexInputBindingDescription2EXT){
        .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
        .binding = binding.binding,
        .stride = binding.stride,
        .inputRate = (VkVertexInputRate)binding.inputRate,
        .divisor = 1,
    };
}

static void add_attribute(bench_vertices *vertices, FzVertexInputAttributeDescription attribute)
{
    vertices->attributes[vertices->attribute_count++] = (VkVertexInputAttributeDescription2EXT){
        .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
        .location = attribute.location,
        .binding = attribute.binding,
        .format = (VkFormat)attribute.format,
        .offset = attribute.offset,
    };
}

/* Copies the pipeline's vertex input state. If that is dynamic, builds one from the vertex shader's inputs.
 */
static void describe_input(bench_setup *setup)
{
    bench_vertices *vertices = &setup->vertices;
    const FzPipelineVertexInputStateCreateInfo *state = setup->pipeline->graphics.pVertexInputState;
    const uint32_t input_count = (uint32_t)setup->inputs.vertex_inputs.count;
    const uint32_t bindings = state ? state->vertexBindingDescriptionCount : input_count > 0;
    const uint32_t attributes = state ? state->vertexAttributeDescriptionCount : input_count;
    vertices->bindings = bench_allocate(&setup->objects, bindings, sizeof(*vertices->bindings));
    vertices->buffers = bench_allocate(&setup->objects, bindings, sizeof(*vertices->buffers));
    vertices->attributes = bench_allocate(&setup->objects, attributes, sizeof(*vertices->attributes));
    for (uint32_t i = 0; i < bindings; i++)
        add_binding(vertices, state ? state->pVertexBindingDescriptions[i]
                                    : (FzVertexInputBindingDescription){.stride = 16 * input_count});
    for (uint32_t i = 0; i < attributes; i++) {
        const bench_vertex_input *input = state ? NULL : &setup->inputs.vertex_inputs.items[i];
        add_attribute(vertices,
                      state ? state->pVertexAttributeDescriptions[i]
                            : (FzVertexInputAttributeDescription){input->location, 0, input->format, 16 * i});
    }
}

fossilize_result bench_create_vertices(bench_setup *setup)
{
    const FzGraphicsPipelineCreateInfo *pipeline = &setup->pipeline->graphics;
    bench_vertices *vertices = &setup->vertices;
    const uint32_t patch_size =
        pipeline->pTessellationState ? pipeline->pTessellationState->patchControlPoints : 0;
    vertices->patch_size = patch_size ? bench_min(patch_size, 64) : 3;
    vertices->topology = pipeline->pInputAssemblyState ? pipeline->pInputAssemblyState->topology
                                                       : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    describe_input(setup);
    /* A shader without inputs most likely draws one triangle or quad over the screen. */
    vertices->count = setup->inputs.vertex_inputs.count ? grid_size(vertices) : primitive_size(vertices);
    for (uint32_t i = 0; i < vertices->binding_count; i++)
        FZ_TRY(create_buffer(setup, i));
    return FOSSILIZE_OK;
}

void bench_record_vertices(const bench_setup *setup, VkCommandBuffer commands)
{
    const bench_vertices *vertices = &setup->vertices;
    const VkDeviceSize start = 0;
    for (uint32_t i = 0; i < vertices->binding_count; i++) {
        const VkDeviceSize stride = vertices->bindings[i].stride;
        if (bench_is_dynamic(setup, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE))
            ((PFN_vkCmdBindVertexBuffers2)bench_function(&setup->objects, "vkCmdBindVertexBuffers2"))(
                commands, vertices->bindings[i].binding, 1, &vertices->buffers[i], &start, NULL, &stride);
        else
            vkCmdBindVertexBuffers(commands, vertices->bindings[i].binding, 1, &vertices->buffers[i], &start);
    }
}
