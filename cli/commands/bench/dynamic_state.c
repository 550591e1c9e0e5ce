/* Sets each dynamic state of the pipeline, to the value that lets the most fragments through. */
#include "cli/commands/bench/setup.h"

#include "cli/common/message.h"

/* What a vkCmdSet* function takes after the command buffer. */
typedef enum arguments {
    ONE_WORD,
    TWO_WORDS,
    ONE_FLOAT,
    DEPTH_BIAS,
    DEPTH_BOUNDS,
    BLEND_CONSTANTS,
    STENCIL_OPS,
    LINE_STIPPLE,
    SHADING_RATE,
    SAMPLE_MASK,
    TOPOLOGY,
    PATCH_SIZE,
    SAMPLE_COUNT,
    VIEWPORTS,
    SCISSORS,
    VERTEX_INPUT,
    WORD_FOR_EACH_COLOR,
    WRITE_ENABLES,
    BLEND_EQUATIONS,
    SET_WITH_VERTEX_BUFFERS,
} arguments;

typedef struct setter {
    uint32_t state;
    const char *function;
    arguments arguments;
    uint32_t first, second; /* The values to pass. For viewports and scissors, `first` means "with count". */
} setter;

#define SET(dynamic_state, name, ...)                                                                        \
    {                                                                                                        \
        .state = FZ_DYNAMIC_STATE_##dynamic_state, .function = "vkCmdSet" name, .arguments = __VA_ARGS__     \
    }
#define WORD(dynamic_state, name, value) SET(dynamic_state, name, ONE_WORD, .first = (value))
#define BOTH_FACES(dynamic_state, name, value)                                                               \
    SET(dynamic_state, name, TWO_WORDS, .first = VK_STENCIL_FACE_FRONT_AND_BACK, .second = (value))

static const setter setters[] = {
    SET(VIEWPORT, "Viewport", VIEWPORTS),
    SET(SCISSOR, "Scissor", SCISSORS),
    SET(VIEWPORT_WITH_COUNT, "ViewportWithCount", VIEWPORTS, .first = true),
    SET(SCISSOR_WITH_COUNT, "ScissorWithCount", SCISSORS, .first = true),
    SET(LINE_WIDTH, "LineWidth", ONE_FLOAT, .first = 1),
    SET(EXTRA_PRIMITIVE_OVERESTIMATION_SIZE_EXT, "ExtraPrimitiveOverestimationSize", ONE_FLOAT),
    SET(DEPTH_BIAS, "DepthBias", DEPTH_BIAS),
    SET(DEPTH_BOUNDS, "DepthBounds", DEPTH_BOUNDS),
    SET(BLEND_CONSTANTS, "BlendConstants", BLEND_CONSTANTS),
    SET(STENCIL_OP, "StencilOp", STENCIL_OPS),
    SET(LINE_STIPPLE, "LineStipple", LINE_STIPPLE),
    SET(FRAGMENT_SHADING_RATE_KHR, "FragmentShadingRate", SHADING_RATE),
    SET(SAMPLE_MASK_EXT, "SampleMask", SAMPLE_MASK),
    SET(PRIMITIVE_TOPOLOGY, "PrimitiveTopology", TOPOLOGY),
    SET(PATCH_CONTROL_POINTS_EXT, "PatchControlPoints", PATCH_SIZE),
    SET(RASTERIZATION_SAMPLES_EXT, "RasterizationSamples", SAMPLE_COUNT),
    SET(VERTEX_INPUT_EXT, "VertexInput", VERTEX_INPUT),
    SET(VERTEX_INPUT_BINDING_STRIDE, "", SET_WITH_VERTEX_BUFFERS),
    SET(COLOR_BLEND_ENABLE_EXT, "ColorBlendEnable", WORD_FOR_EACH_COLOR, .first = VK_FALSE),
    SET(COLOR_WRITE_MASK_EXT, "ColorWriteMask", WORD_FOR_EACH_COLOR, .first = 0xf),
    SET(COLOR_WRITE_ENABLE_EXT, "ColorWriteEnable", WRITE_ENABLES, .first = VK_TRUE),
    SET(COLOR_BLEND_EQUATION_EXT, "ColorBlendEquation", BLEND_EQUATIONS),
    BOTH_FACES(STENCIL_COMPARE_MASK, "StencilCompareMask", 0xff),
    BOTH_FACES(STENCIL_WRITE_MASK, "StencilWriteMask", 0),
    BOTH_FACES(STENCIL_REFERENCE, "StencilReference", 0),
    WORD(CULL_MODE, "CullMode", VK_CULL_MODE_NONE),
    WORD(FRONT_FACE, "FrontFace", VK_FRONT_FACE_COUNTER_CLOCKWISE),
    WORD(DEPTH_TEST_ENABLE, "DepthTestEnable", VK_FALSE),
    WORD(DEPTH_WRITE_ENABLE, "DepthWriteEnable", VK_FALSE),
    WORD(DEPTH_COMPARE_OP, "DepthCompareOp", VK_COMPARE_OP_LESS_OR_EQUAL),
    WORD(DEPTH_BOUNDS_TEST_ENABLE, "DepthBoundsTestEnable", VK_FALSE),
    WORD(STENCIL_TEST_ENABLE, "StencilTestEnable", VK_FALSE),
    WORD(RASTERIZER_DISCARD_ENABLE, "RasterizerDiscardEnable", VK_FALSE),
    WORD(DEPTH_BIAS_ENABLE, "DepthBiasEnable", VK_FALSE),
    WORD(PRIMITIVE_RESTART_ENABLE, "PrimitiveRestartEnable", VK_FALSE),
    WORD(LOGIC_OP_EXT, "LogicOp", VK_LOGIC_OP_COPY),
    WORD(LOGIC_OP_ENABLE_EXT, "LogicOpEnable", VK_FALSE),
    WORD(TESSELLATION_DOMAIN_ORIGIN_EXT, "TessellationDomainOrigin",
         VK_TESSELLATION_DOMAIN_ORIGIN_UPPER_LEFT),
    WORD(DEPTH_CLAMP_ENABLE_EXT, "DepthClampEnable", VK_FALSE),
    WORD(DEPTH_CLIP_ENABLE_EXT, "DepthClipEnable", VK_TRUE),
    WORD(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, "DepthClipNegativeOneToOne", VK_FALSE),
    WORD(POLYGON_MODE_EXT, "PolygonMode", VK_POLYGON_MODE_FILL),
    WORD(ALPHA_TO_COVERAGE_ENABLE_EXT, "AlphaToCoverageEnable", VK_FALSE),
    WORD(ALPHA_TO_ONE_ENABLE_EXT, "AlphaToOneEnable", VK_FALSE),
    WORD(RASTERIZATION_STREAM_EXT, "RasterizationStream", 0),
    WORD(CONSERVATIVE_RASTERIZATION_MODE_EXT, "ConservativeRasterizationMode",
         VK_CONSERVATIVE_RASTERIZATION_MODE_DISABLED_EXT),
    WORD(SAMPLE_LOCATIONS_ENABLE_EXT, "SampleLocationsEnable", VK_FALSE),
    WORD(PROVOKING_VERTEX_MODE_EXT, "ProvokingVertexMode", VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT),
    WORD(LINE_RASTERIZATION_MODE_EXT, "LineRasterizationMode", VK_LINE_RASTERIZATION_MODE_DEFAULT_EXT),
    WORD(LINE_STIPPLE_ENABLE_EXT, "LineStippleEnable", VK_FALSE),
    WORD(DISCARD_RECTANGLE_ENABLE_EXT, "DiscardRectangleEnable", VK_FALSE),
    WORD(ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT, "AttachmentFeedbackLoopEnable", 0),
};

/* Casts `function` to one that takes these types after the command buffer. */
#define CALL_WITH(...) ((void(VKAPI_PTR *)(VkCommandBuffer, __VA_ARGS__))function)

static const void *repeat(bench_objects *objects, const void *element, size_t size, uint32_t count)
{
    char *elements = bench_allocate(objects, count, size);
    memcpy(elements, element, size);
    bench_repeat(elements, size, size * count);
    return elements;
}

static void set_viewports(bench_setup *setup, const setter *setter, PFN_vkVoidFunction function,
                          VkCommandBuffer commands)
{
    const FzPipelineViewportStateCreateInfo *state = setup->pipeline->graphics.pViewportState;
    const uint32_t fixed_count = state ? state->viewportCount | state->scissorCount : 0;
    const uint32_t count =
        fixed_count ? bench_min(fixed_count, bench_limits(&setup->objects)->maxViewports) : 1;
    const float side = (float)setup->size;
    const VkViewport viewport = {0, setup->is_flipped ? side : 0, side, setup->is_flipped ? -side : side, 0,
                                 1};
    const VkRect2D scissor = {.extent = {setup->size, setup->size}};
    const void *all = setter->arguments == VIEWPORTS
                          ? repeat(&setup->objects, &viewport, sizeof(viewport), count)
                          : repeat(&setup->objects, &scissor, sizeof(scissor), count);
    if (setter->first)
        CALL_WITH(uint32_t, const void *)(commands, count, all);
    else
        CALL_WITH(uint32_t, uint32_t, const void *)(commands, 0, count, all);
}

static void set_colors(bench_setup *setup, const setter *setter, PFN_vkVoidFunction function,
                       VkCommandBuffer commands)
{
    static const VkColorBlendEquationEXT replace = {.srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
                                                    .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE};
    const uint32_t count = setup->target.color_count ? setup->target.color_count : 1;
    const void *all = setter->arguments == BLEND_EQUATIONS
                          ? repeat(&setup->objects, &replace, sizeof(replace), count)
                          : repeat(&setup->objects, &setter->first, sizeof(setter->first), count);
    if (setter->arguments == WRITE_ENABLES)
        CALL_WITH(uint32_t, const void *)(commands, count, all);
    else
        CALL_WITH(uint32_t, uint32_t, const void *)(commands, 0, count, all);
}

static void call_setter(bench_setup *setup, const setter *setter, PFN_vkVoidFunction function,
                        VkCommandBuffer commands)
{
    const bench_vertices *vertices = &setup->vertices;
    switch (setter->arguments) {
    case ONE_WORD:
        CALL_WITH(uint32_t)(commands, setter->first);
        break;
    case TWO_WORDS:
        CALL_WITH(uint32_t, uint32_t)(commands, setter->first, setter->second);
        break;
    case ONE_FLOAT:
        CALL_WITH(float)(commands, (float)setter->first);
        break;
    case DEPTH_BIAS:
        vkCmdSetDepthBias(commands, 0, 0, 0);
        break;
    case DEPTH_BOUNDS:
        vkCmdSetDepthBounds(commands, 0, 1);
        break;
    case BLEND_CONSTANTS:
        vkCmdSetBlendConstants(commands, (const float[]){0.5f, 0.5f, 0.5f, 0.5f});
        break;
    case STENCIL_OPS:
        ((PFN_vkCmdSetStencilOp)function)(commands, VK_STENCIL_FACE_FRONT_AND_BACK, VK_STENCIL_OP_KEEP,
                                          VK_STENCIL_OP_KEEP, VK_STENCIL_OP_KEEP, VK_COMPARE_OP_ALWAYS);
        break;
    case LINE_STIPPLE:
        CALL_WITH(uint32_t, uint16_t)(commands, 1, UINT16_MAX);
        break;
    case SHADING_RATE:
        CALL_WITH(const VkExtent2D *, const uint32_t *)
        (commands, &(VkExtent2D){1, 1}, (const uint32_t[2]){0});
        break;
    case SAMPLE_MASK:
        CALL_WITH(uint32_t, const uint32_t *)(commands, setup->target.samples, (const uint32_t[]){~0U, ~0U});
        break;
    case TOPOLOGY:
        CALL_WITH(uint32_t)(commands, vertices->topology);
        break;
    case PATCH_SIZE:
        CALL_WITH(uint32_t)(commands, vertices->patch_size);
        break;
    case SAMPLE_COUNT:
        CALL_WITH(uint32_t)(commands, setup->target.samples);
        break;
    case VIEWPORTS:
    case SCISSORS:
        set_viewports(setup, setter, function, commands);
        break;
    case VERTEX_INPUT:
        ((PFN_vkCmdSetVertexInputEXT)function)(commands, vertices->binding_count, vertices->bindings,
                                               vertices->attribute_count, vertices->attributes);
        break;
    default:
        set_colors(setup, setter, function, commands);
    }
}

static fossilize_result set_state(bench_setup *setup, uint32_t state, VkCommandBuffer commands)
{
    for (size_t i = 0; i < FZ_COUNT_OF(setters); i++) {
        if (setters[i].state != state)
            continue;
        if (setters[i].arguments == SET_WITH_VERTEX_BUFFERS)
            return FOSSILIZE_OK;
        const PFN_vkVoidFunction function = bench_function(&setup->objects, setters[i].function);
        if (!function)
            break;
        call_setter(setup, &setters[i], function, commands);
        return FOSSILIZE_OK;
    }
    const fz_enum_value *known = fz_enum_find(FZ_ENUM_DynamicState, state);
    return BENCH_SKIP(&setup->objects, "cannot choose a value for %s",
                      known ? known->name : "a dynamic state");
}

fossilize_result bench_record_dynamic_state(bench_setup *setup, VkCommandBuffer commands)
{
    const FzPipelineDynamicStateCreateInfo *states = setup->pipeline->graphics.pDynamicState;
    for (uint32_t i = 0; states && i < states->dynamicStateCount; i++)
        FZ_TRY(set_state(setup, states->pDynamicStates[i], commands));
    return FOSSILIZE_OK;
}

void bench_adapt_graphics(FzGraphicsPipelineCreateInfo *info, fz_arena *arena)
{
    if (!info->pViewportState)
        return;
    const FzPipelineDynamicStateCreateInfo *before = info->pDynamicState;
    uint32_t count = before ? before->dynamicStateCount : 0;
    FzPipelineDynamicStateCreateInfo *after = fz_arena_allocate(arena, sizeof(*after));
    uint32_t *states = fz_arena_zeroed(arena, count + 2, sizeof(*states));
    cli_need_memory(after && states);
    if (count)
        memcpy(states, before->pDynamicStates, count * sizeof(*states));
    if (info->pViewportState->pViewports)
        states[count++] = VK_DYNAMIC_STATE_VIEWPORT;
    if (info->pViewportState->pScissors)
        states[count++] = VK_DYNAMIC_STATE_SCISSOR;
    *after = (FzPipelineDynamicStateCreateInfo){.sType = FZ_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                .dynamicStateCount = count,
                                                .pDynamicStates = states};
    info->pDynamicState = after;
}
