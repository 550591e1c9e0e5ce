/* Adds a pipeline and its modules to the output. */
#include <stdarg.h>
#include <stdio.h>

#include "cli/commands/synth/synth.h"
#include "cli/spirv/files.h"
#include "object/facts.h"
#include "object/normalize.h"

typedef struct pipeline_builder {
    synth_builder base;
    FzPipelineShaderStageCreateInfo stages[SYNTH_STAGE_COUNT];
    spirv_requirements requirements[SYNTH_STAGE_COUNT]; /* Beside `stages`. */
    uint32_t stage_count;
    uint64_t layout;
    const void *chain; /* The pipeline's pNext. */
    uint32_t values[SYNTH_MAX_CONSTANTS];
    FzSpecializationInfo specialization;
    spirv_module checked_module; /* For the fit check, all the stages are entry points of one module. */
    fz_buffer code;
} pipeline_builder;

bool synth_fail(synth_builder *builder, const char *format, ...)
{
    char text[sizeof(fossilize_error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    builder->pipeline->failure = cli_move_to_arena(&builder->synth->arena, cli_format("%s", text));
    return false;
}

void *synth_allocate(synth_builder *builder, size_t count, size_t size)
{
    void *memory = fz_arena_zeroed(&builder->arena, count ? count : 1, size);
    cli_need_memory(memory != NULL);
    return memory;
}

static uint64_t id_in_output(void *synth, fz_ref target)
{
    return fz_index_entry(fz_writer_index(((struct synth *)synth)->rewrite.writer), target)->id;
}

static fossilize_result keep_number(void *user, fossilize_type type, uint64_t handle, uint32_t *number,
                                    fossilize_error *error)
{
    (void)user, (void)type, (void)error;
    *number = (uint32_t)handle;
    return FOSSILIZE_OK;
}

static bool add_canonical(synth_builder *builder, const void *info, const char *name, fz_object *object)
{
    synth *synth = builder->synth;
    const fz_normalizer normalizer = {.arena = &builder->arena,
                                      .facts = &synth->facts,
                                      .id_of = id_in_output,
                                      .reference = keep_number,
                                      .user = synth};
    fossilize_error error;
    *object = (fz_object){0};
    if (fz_normalize(&normalizer, info, 1, object, &error) != FOSSILIZE_OK ||
        fz_add_requirements(&synth->requirements, object, &builder->arena, &error) != FOSSILIZE_OK)
        return synth_fail(builder, "%s", error.message);
    object->name = name;
    bool is_added = false;
    builder->status = cli_rewrite_add(&synth->rewrite, object, true, &is_added);
    return (builder->status == CLI_OK && is_added) ||
           synth_fail(builder, "the output's format cannot hold it");
}

bool synth_add_object(synth_builder *builder, const void *info, const char *name, uint64_t *number)
{
    synth *synth = builder->synth;
    fz_object object;
    if (!add_canonical(builder, info, name, &object))
        return false;
    *number = object.index + (uint64_t)1;
    if (object.type == FOSSILIZE_RENDER_PASS)
        cli_need_memory(fz_store_facts(&synth->facts, &object, id_in_output, synth));
    fit_add_object(&synth->checker, &object);
    return true;
}

static bool add_stage(pipeline_builder *builder, const synth_shader *shader)
{
    fossilize_error error;
    if (shader->path && spirv_read_file(shader->path, &builder->code, &error) != FOSSILIZE_OK)
        return synth_fail(&builder->base, "%s", error.message);
    const fz_spirv_code code = shader->path ? spirv_code_in(&builder->code) : shader->partner;
    const FzShaderModuleCreateInfo module = {.sType = FZ_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = code.count * sizeof(uint32_t),
                                             .pCode = code.words};
    builder->requirements[builder->stage_count] = shader->requirements;
    FzPipelineShaderStageCreateInfo *stage = &builder->stages[builder->stage_count++];
    *stage = (FzPipelineShaderStageCreateInfo){
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = shader->stage,
        .pName = shader->entry_point,
        .pSpecializationInfo =
            shader->path && builder->specialization.mapEntryCount ? &builder->specialization : NULL,
    };
    return synth_add_object(&builder->base, &module, shader->name, &stage->module);
}

static bool add_graphics(pipeline_builder *builder, fz_object *object)
{
    FzGraphicsPipelineCreateInfo info = {.sType = FZ_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         .pNext = builder->chain,
                                         .stageCount = builder->stage_count,
                                         .pStages = builder->stages,
                                         .layout = builder->layout};
    return synth_set_graphics_state(&builder->base, &info) &&
           add_canonical(&builder->base, &info, builder->base.pipeline->name, object);
}

static FzRayTracingShaderGroupCreateInfoKHR group_of(uint32_t stage, uint32_t index)
{
    const bool is_any_hit = stage == FZ_SHADER_STAGE_ANY_HIT_BIT_KHR,
               is_closest_hit = stage == FZ_SHADER_STAGE_CLOSEST_HIT_BIT_KHR;
    const bool is_intersection = stage == FZ_SHADER_STAGE_INTERSECTION_BIT_KHR;
    const bool is_general = !is_any_hit && !is_closest_hit && !is_intersection;
    return (FzRayTracingShaderGroupCreateInfoKHR){
        .sType = FZ_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR,
        .type = is_general        ? FZ_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR
                : is_intersection ? FZ_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR
                                  : FZ_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR,
        .generalShader = is_general ? index : VK_SHADER_UNUSED_KHR,
        .closestHitShader = is_closest_hit ? index : VK_SHADER_UNUSED_KHR,
        .anyHitShader = is_any_hit ? index : VK_SHADER_UNUSED_KHR,
        .intersectionShader = is_intersection ? index : VK_SHADER_UNUSED_KHR,
    };
}

static bool add_ray_tracing(pipeline_builder *builder, fz_object *object)
{
    FzRayTracingShaderGroupCreateInfoKHR groups[SYNTH_STAGE_COUNT];
    for (uint32_t i = 0; i < builder->stage_count; i++)
        groups[i] = group_of(builder->stages[i].stage, i);
    const FzRayTracingPipelineCreateInfoKHR info = {
        .sType = FZ_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
        .pNext = builder->chain,
        .stageCount = builder->stage_count,
        .pStages = builder->stages,
        .groupCount = builder->stage_count,
        .pGroups = groups,
        .maxPipelineRayRecursionDepth = 1,
        .layout = builder->layout,
    };
    return add_canonical(&builder->base, &info, builder->base.pipeline->name, object);
}

/* A pipeline that uses descriptor heaps has a flag instead. */
static bool choose_layout(pipeline_builder *builder)
{
    static const FzPipelineCreateFlags2CreateInfo heap_flag = {
        .sType = FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO,
        .flags = FZ_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT};
    bool uses_heaps = false, uses_bindings = false;
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
        const spirv_requirements *requirements = &builder->base.pipeline->shaders[stage_index].requirements;
        uses_heaps |= requirements->execution.uses_heaps;
        uses_bindings |= requirements->descriptor_count != 0;
    }
    if (!uses_heaps)
        return synth_add_layout(&builder->base, &builder->layout);
    builder->chain = &heap_flag;
    return !uses_bindings ||
           synth_fail(&builder->base, "one of its shaders uses descriptor heaps, and another uses bindings");
}

static bool build(pipeline_builder *builder, fz_object *object)
{
    const synth_pipeline *pipeline = builder->base.pipeline;
    builder->specialization =
        synth_specialize(&builder->base.synth->constants, pipeline->variant, builder->values);
    if (!choose_layout(builder))
        return false;
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
        if (pipeline->shaders[stage_index].stage && !add_stage(builder, &pipeline->shaders[stage_index]))
            return false;
    }
    if (pipeline->shaders[SYNTH_FRAG].stage)
        return add_graphics(builder, object);
    if (pipeline->shaders[SYNTH_RGEN].stage)
        return add_ray_tracing(builder, object);
    const FzComputePipelineCreateInfo info = {.sType = FZ_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                              .pNext = builder->chain,
                                              .stage = builder->stages[0],
                                              .layout = builder->layout};
    return add_canonical(&builder->base, &info, pipeline->name, object);
}

static const spirv_module *module_of(void *builder, uint64_t number)
{
    (void)number;
    return &((pipeline_builder *)builder)->checked_module;
}

/* The user's own stages may not fit each other, or --spec. */
static void warn_of_misfit(pipeline_builder *builder, const fz_object *object)
{
    fit_checker *checker = &builder->base.synth->checker;
    checker->module_of = module_of;
    checker->user = builder;
    builder->checked_module.entry_points.items = builder->requirements;
    builder->checked_module.entry_points.count = builder->stage_count;
    fit_result fit;
    fit_check(checker, object, &fit);
    checker->user = NULL;
    if (fit.verdict == FIT_MISFIT)
        cli_warn("%s is not a valid pipeline: %s", builder->base.pipeline->name, fit.reason.message);
}

cli_status synth_add_pipeline(synth *synth, synth_pipeline *pipeline)
{
    pipeline_builder builder = {.base = {.synth = synth, .pipeline = pipeline}};
    fz_object object;
    if (build(&builder, &object)) {
        warn_of_misfit(&builder, &object);
        pipeline->added = (fz_ref){object.type, object.index};
    }
    fz_buffer_deinit(&builder.code);
    fz_arena_deinit(&builder.base.arena);
    return builder.base.status;
}
