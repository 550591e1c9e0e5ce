#include "cli/commands/export/vulkan_sc/document.h"

#include <stdio.h>

#include "base/hash.h"
#include "cli/common/message.h"
#include "device/check.h"
#include "object/pipeline.h"

enum {
    MAX_NAMED_LIST = 255
};

/* These flags concern compiling at run time, which Vulkan SC never does, or dynamic rendering, which it
 * lacks. */
#define DROPPED_FLAGS                                                                                        \
    (FZ_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT | FZ_PIPELINE_CREATE_DERIVATIVE_BIT |                          \
     FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT |                                              \
     FZ_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT | FZ_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR |        \
     FZ_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR |                                           \
     FZ_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR)

typedef struct builder {
    fz_loader *loader;
    sc_document *document;
    sc_json_writer writer;
    cJSON *state;
    fz_map names; /* From fz_ref_key to a name. */
    fz_requirements requirements;
    fossilize_error failure; /* The first error in loading an object. */
} builder;

void sc_identifier_of(uint64_t id, uint8_t identifier[VK_UUID_SIZE])
{
    for (int i = 0; i < 8; i++)
        identifier[i] = (uint8_t)(id >> (56 - 8 * i));
    const uint64_t rest = fz_xxh3(identifier, 8);
    for (int i = 0; i < 8; i++)
        identifier[8 + i] = (uint8_t)(rest >> (56 - 8 * i));
}

static void add_requirements(builder *builder, const fz_object *object)
{
    if (builder->failure.code || fz_add_requirements(&builder->requirements, object, &builder->loader->arena,
                                                     &builder->failure) == FOSSILIZE_OK)
        return;
    const fz_index *index = &builder->loader->archive->index;
    const fz_ref ref = {object->type, object->index};
    fz_prefix_error_with_location(index, ref, fz_index_entry(index, ref)->offset, &builder->failure);
}

/* `info` is NULL after a failure. */
static fz_object load_dependency(builder *builder, fz_ref ref)
{
    fz_object part;
    if (builder->failure.code ||
        fz_load_object(builder->loader, ref, &part, &builder->failure) != FOSSILIZE_OK)
        return (fz_object){0};
    add_requirements(builder, &part);
    CLI_PUSH(&builder->document->dependencies, part);
    return part;
}

static const char *add_named(builder *builder, const char *list_key, const char *prefix, cJSON *value)
{
    cJSON *list = cJSON_GetObjectItemCaseSensitive(builder->state, list_key);
    list = list ? list : cJSON_AddArrayToObject(builder->state, list_key);
    const int count = cJSON_GetArraySize(list);
    if (count >= MAX_NAMED_LIST) {
        SC_REFUSE(&builder->writer, "Vulkan SC's JSON takes at most %d %s", MAX_NAMED_LIST, list_key);
        cJSON_Delete(value);
        return "";
    }
    char name[32];
    snprintf(name, sizeof(name), "%s%d", prefix, count + 1);
    cJSON_AddItemToObject(cli_json_append_object(list), name, value);
    return value->string;
}

static const char *name_object(void *user, fz_ref target)
{
    builder *builder = user;
    const char *name = (const char *)(uintptr_t)fz_map_get(&builder->names, fz_ref_key(target));
    if (name)
        return name;
    const fz_object part = load_dependency(builder, target);
    if (!part.info)
        return "";
    cJSON *value = sc_struct_to_json(&builder->writer, part.schema, part.info);
    name = target.type == FOSSILIZE_SAMPLER
               ? add_named(builder, "ImmutableSamplers", "ImmutableSampler", value)
               : add_named(builder, "DescriptorSetLayouts", "DescriptorSetLayout", value);
    cli_need_memory(fz_map_put(&builder->names, fz_ref_key(target), (uintptr_t)name));
    return name;
}

static const char *name_conversion(void *user, const FzSamplerYcbcrConversionCreateInfo *conversion)
{
    builder *builder = user;
    return add_named(builder, "YcbcrSamplers", "YcbcrSampler",
                     sc_struct_to_json(&builder->writer,
                                       &fz_structs[FZ_STRUCT_SamplerYcbcrConversionCreateInfo], conversion));
}

static void add_dependency(builder *builder, fossilize_type type, uint64_t reference, const char *key)
{
    const fz_object part = load_dependency(builder, fz_target_of(type, reference));
    if (!part.info)
        return;
    const bool is_render_pass_2 = fz_struct_id_of(part.schema) == FZ_STRUCT_RenderPassCreateInfo2;
    cJSON_AddItemToObject(builder->state, is_render_pass_2 ? "Renderpass2" : key,
                          sc_struct_to_json(&builder->writer, part.schema, part.info));
}

static void add_shader_files(builder *builder, const fz_pipeline_parts *parts)
{
    cJSON *files = cJSON_AddArrayToObject(builder->state, "ShaderFileNames");
    for (uint32_t i = 0; i < parts->stage_count; i++) {
        const fz_enum_value *stage = fz_enum_find(FZ_ENUM_ShaderStageFlagBits, parts->stages[i].stage);
        if (!parts->stages[i].module || !stage) {
            SC_REFUSE(&builder->writer, "the archive lacks the code of one of its shaders");
            return;
        }
        char name[40];
        snprintf(name, sizeof(name), SC_MODULE_FILE,
                 load_dependency(builder, fz_target_of(FOSSILIZE_SHADER_MODULE, parts->stages[i].module)).id);
        cJSON *file = cli_json_append_object(files);
        cli_json_add_text(file, "stage", stage->name);
        cli_json_add_text(file, "filename", name);
    }
}

/* Vulkan SC 1.0 has only the 32-bit flags, and wants a base index of 0. */
static void drop_run_time_state(void *info)
{
    const uint64_t flags = fz_pipeline_flags(info) & ~(uint64_t)DROPPED_FLAGS;
    for (fz_chained *chained = info; flags <= INT32_MAX && chained; chained = (fz_chained *)chained->pNext) {
        if (chained->pNext && chained->pNext->sType == FZ_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO)
            chained->pNext = chained->pNext->pNext;
    }
    fz_clear_base_pipeline(info);
    fz_set_pipeline_flags(info, flags);
    *fz_pipeline_parts_of(info).base_index = 0;
}

static const char *why_not_exportable(const fz_object *pipeline)
{
    if (pipeline->type == FOSSILIZE_RAYTRACING_PIPELINE)
        return "Vulkan SC has no ray tracing";
    if (pipeline->type == FOSSILIZE_SHADER_OBJECT)
        return "Vulkan SC has no shader objects";
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    if (parts.library_count || fz_pipeline_flags(pipeline->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        return "Vulkan SC has no pipeline libraries";
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        if (parts.stages[i].stage > FZ_SHADER_STAGE_COMPUTE_BIT)
            return "Vulkan SC has no mesh shaders";
    }
    if (pipeline->type == FOSSILIZE_GRAPHICS_PIPELINE &&
        !((const FzGraphicsPipelineCreateInfo *)pipeline->info)->renderPass)
        return "Vulkan SC needs a render pass, and this pipeline uses dynamic rendering";
    return *parts.layout ? NULL : "Vulkan SC needs a pipeline layout";
}

/* Checks the extensions and version that the shaders require, which converting the structs does not reveal.
 */
static void check_requirements(builder *builder)
{
    sc_json_writer *writer = &builder->writer;
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
        const fz_extension *extension = &fz_extensions[i];
        if (!builder->requirements.extensions.has[i] || writer->extensions->has[i] || !extension->is_device)
            continue;
        if (!extension->promoted_minor)
            SC_REFUSE(writer, "Vulkan SC has no %s", extension->name);
        else if (extension->promoted_minor > SC_BASE_MINOR && !writer->newer_than_1_0)
            writer->newer_than_1_0 = extension->name;
    }
    if (builder->requirements.minor > SC_BASE_MINOR && !writer->newer_than_1_0)
        writer->newer_than_1_0 = "functionality newer than Vulkan 1.2";
}

/* Features are left out for a partial environment (a .foz's), as a guess would be mistaken for the device's.
 */
static void add_device(builder *builder, const FzEnvironment *environment)
{
    fz_extension_set enabled = builder->requirements.extensions;
    if (environment)
        fz_extensions_add_names(&enabled, environment->ppExtensions, environment->extensionCount);
    cJSON *names = cJSON_AddArrayToObject(builder->document->json, "EnabledExtensions");
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
        if (enabled.has[i] && builder->writer.extensions->has[i])
            cJSON_AddItemToArray(names, cJSON_CreateString(fz_extensions[i].name));
    }
    if (!environment || environment->partial)
        return;
    fz_feature_set features = {0};
    fz_features_add_names(&features, environment->ppFeatures, environment->featureCount);
    cJSON_AddItemToObject(builder->state, "PhysicalDeviceFeatures",
                          sc_features_to_json(&builder->writer, &features));
}

static void build(builder *builder, const FzEnvironment *environment)
{
    sc_document *document = builder->document;
    const fz_object *pipeline = &document->pipeline;
    const bool is_compute = pipeline->type == FOSSILIZE_COMPUTE_PIPELINE;
    const fz_pipeline_parts parts = fz_pipeline_parts_of(pipeline->info);
    drop_run_time_state(pipeline->info);
    add_requirements(builder, pipeline);
    document->json = cJSON_CreateObject();
    builder->state = cJSON_AddObjectToObject(document->json,
                                             is_compute ? "ComputePipelineState" : "GraphicsPipelineState");
    if (!is_compute)
        add_dependency(builder, FOSSILIZE_RENDER_PASS,
                       ((const FzGraphicsPipelineCreateInfo *)pipeline->info)->renderPass, "Renderpass");
    add_dependency(builder, FOSSILIZE_PIPELINE_LAYOUT, *parts.layout, "PipelineLayout");
    cJSON_AddItemToObject(builder->state, is_compute ? "ComputePipeline" : "GraphicsPipeline",
                          sc_struct_to_json(&builder->writer, pipeline->schema, pipeline->info));
    add_shader_files(builder, &parts);
    check_requirements(builder);
    add_device(builder, environment);
    uint8_t identifier[VK_UUID_SIZE];
    sc_identifier_of(pipeline->id, identifier);
    cJSON *bytes = cJSON_AddArrayToObject(document->json, "PipelineUUID");
    for (size_t i = 0; i < VK_UUID_SIZE; i++)
        cJSON_AddItemToArray(bytes, cJSON_CreateNumber(identifier[i]));
}

fossilize_result sc_make_document(fz_loader *loader, fz_ref pipeline, sc_document *document,
                                  fossilize_error *error)
{
    *document = (sc_document){0};
    FZ_TRY(fz_load_object(loader, pipeline, &document->pipeline, error));
    const char *reason = why_not_exportable(&document->pipeline);
    if (reason)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "%s", reason);
    const fz_extension_set extensions = sc_extensions();
    const fz_index *index = &loader->archive->index;
    builder builder = {.loader = loader, .document = document};
    builder.writer = (sc_json_writer){.extensions = &extensions,
                                      .name_object = name_object,
                                      .name_conversion = name_conversion,
                                      .user = &builder};
    build(&builder, fz_index_environment(index, fz_index_entry(index, pipeline)->environment));
    fz_map_deinit(&builder.names);
    document->newer_than_1_0 = builder.writer.newer_than_1_0;
    *error = builder.failure.code ? builder.failure : builder.writer.refusal;
    return error->code;
}

void sc_document_deinit(sc_document *document)
{
    cJSON_Delete(document->json);
    fz_release(NULL, document->dependencies.items);
}
