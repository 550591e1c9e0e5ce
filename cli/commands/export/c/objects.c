/* Writes the functions that create an object, and the calls that destroy it. */
#include "cli/commands/export/c/file.h"
#include "cli/common/text.h"
#include "object/bind.h"

typedef struct object_calls {
    const char *handle, *create, *destroy;
    const char *arguments; /* Between the device and the create-info. */
    bool is_core;          /* In Vulkan 1.0, so that every loader exports it. */
} object_calls;

static const object_calls *calls_of(const fz_object *object)
{
    static const object_calls render_pass_2 = {"VkRenderPass", "vkCreateRenderPass2", "vkDestroyRenderPass",
                                               "", false};
    static const object_calls calls[FZ_STORED_TYPE_COUNT] = {
        [FOSSILIZE_SAMPLER] = {"VkSampler", "vkCreateSampler", "vkDestroySampler", "", true},
        [FOSSILIZE_SET_LAYOUT] = {"VkDescriptorSetLayout", "vkCreateDescriptorSetLayout",
                                  "vkDestroyDescriptorSetLayout", "", true},
        [FOSSILIZE_PIPELINE_LAYOUT] = {"VkPipelineLayout", "vkCreatePipelineLayout",
                                       "vkDestroyPipelineLayout", "", true},
        [FOSSILIZE_SHADER_MODULE] = {"VkShaderModule", "vkCreateShaderModule", "vkDestroyShaderModule", "",
                                     true},
        [FOSSILIZE_RENDER_PASS] = {"VkRenderPass", "vkCreateRenderPass", "vkDestroyRenderPass", "", true},
        [FOSSILIZE_COMPUTE_PIPELINE] = {"VkPipeline", "vkCreateComputePipelines", "vkDestroyPipeline",
                                        "VK_NULL_HANDLE, 1, ", true},
        [FOSSILIZE_GRAPHICS_PIPELINE] = {"VkPipeline", "vkCreateGraphicsPipelines", "vkDestroyPipeline",
                                         "VK_NULL_HANDLE, 1, ", true},
        [FOSSILIZE_RAYTRACING_PIPELINE] = {"VkPipeline", "vkCreateRayTracingPipelinesKHR",
                                           "vkDestroyPipeline", "VK_NULL_HANDLE, VK_NULL_HANDLE, 1, ", false},
        [FOSSILIZE_SHADER_OBJECT] = {"VkShaderEXT", "vkCreateShadersEXT", "vkDestroyShaderEXT", NULL, false},
    };
    return fz_struct_id_of(object->schema) == FZ_STRUCT_RenderPassCreateInfo2 ? &render_pass_2
                                                                              : &calls[object->type];
}

static void write_object_name(c_file *file, const char *before, const fz_object *object, const char *after)
{
    C_WRITE(file, "%s", before);
    c_write_name(file, (fz_ref){object->type, object->index});
    C_WRITE(file, "%s", after);
}

static void write_function(c_file *file, const char *name, bool is_core)
{
    file->helpers |= is_core ? 0 : C_USES_DEVICE_FUNCTION;
    C_WRITE(file, is_core ? "%s" : "DEVICE_FUNCTION(%s)", name);
}

void c_write_code(c_file *file, const fz_object *module)
{
    const FzShaderModuleCreateInfo *info = module->info;
    C_WRITE(file, "\n/* SPIR-V of shader module " FZ_HASH_FORMAT "%s%s */\n", module->hash,
            module->name ? " " : "", module->name ? cli_safe_file_name(module->name).text : "");
    write_object_name(file, "static const uint32_t ", module, "_code[] = ");
    c_write_words(file, info->pCode, info->codeSize / sizeof(uint32_t), 0);
    C_WRITE(file, ";\n");
}

static fossilize_result keep_reference(void *user, fz_ref target, uint64_t *handle, fossilize_error *error)
{
    (void)user, (void)error;
    *handle = target.index + 1;
    return FOSSILIZE_OK;
}

/* The create-info will refer to the module's NAME_code array, so fz_bind needs no code. */
static fossilize_result leave_code_out(void *user, fz_ref module, const FzShaderModuleCreateInfo **info,
                                       fossilize_error *error)
{
    static const FzShaderModuleCreateInfo none = {0};
    (void)user, (void)module, (void)error;
    *info = &none;
    return FOSSILIZE_OK;
}

static fossilize_result write_conversion(void *user, const FzSamplerYcbcrConversionCreateInfo *info,
                                         uint64_t *handle, fossilize_error *error)
{
    (void)error;
    c_file *file = user;
    const uint32_t number = file->conversion_count++;
    *handle = number;
    C_WRITE(file, "    const VkSamplerYcbcrConversionCreateInfo conversion_%" PRIu32 " = ", number);
    c_write_struct(file, &fz_structs[FZ_STRUCT_SamplerYcbcrConversionCreateInfo], info, 1);
    C_WRITE(file, ";\n    CHECK(");
    write_function(file, "vkCreateSamplerYcbcrConversion", false);
    C_WRITE(file, "(device, &conversion_%" PRIu32 ", NULL, &conversions[%" PRIu32 "]));\n", number, number);
    return FOSSILIZE_OK;
}

static void write_info(c_file *file, const fz_object *object)
{
    if (object->type == FOSSILIZE_SHADER_MODULE) {
        const uint32_t flags = ((const FzShaderModuleCreateInfo *)object->info)->flags;
        C_WRITE(file, "    const VkShaderModuleCreateInfo info = {\n"
                      "        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,\n");
        if (flags)
            C_WRITE(file, "        .flags = 0x%" PRIx32 ",\n", flags);
        write_object_name(file, "        .codeSize = sizeof ", object, "_code,\n");
        write_object_name(file, "        .pCode = ", object, "_code,\n    }");
    } else if (object->type == FOSSILIZE_SHADER_OBJECT) {
        const FzShaderSet *set = object->info;
        C_WRITE(file, "    const VkShaderCreateInfoEXT infos[] = {\n");
        for (uint32_t i = 0; i < set->shaderCount; i++) {
            C_WRITE(file, "        ");
            c_write_struct(file, &fz_structs[FZ_STRUCT_ShaderCreateInfoEXT], &set->pShaders[i], 2);
            C_WRITE(file, ",\n");
        }
        C_WRITE(file, "    }");
    } else {
        C_WRITE(file, "    const %s info = ", object->schema->name);
        c_write_struct(file, object->schema, object->info, 1);
    }
    C_WRITE(file, ";\n");
}

/* After a crash, the last line printed names the pipeline. fputs keeps its name from being read as a format.
 */
static void write_progress_message(c_file *file, const fz_object *object)
{
    C_WRITE(file, "    fputs(\"Creating %s " FZ_HASH_FORMAT, fossilize_type_name(object->type), object->hash);
    if (object->name) {
        C_WRITE(file, ": \" ");
        c_write_string(file, cli_safe(object->name).text);
        C_WRITE(file, " \"");
    }
    C_WRITE(file, "\\n\", stderr);\n");
}

void c_write_creation(c_file *file, fz_object *object, fz_arena *arena)
{
    const object_calls *calls = calls_of(object);
    const bool is_set = object->type == FOSSILIZE_SHADER_OBJECT;
    const uint32_t count = is_set ? ((const FzShaderSet *)object->info)->shaderCount : 1;
    file->object = object;
    C_WRITE(file, "\nstatic %s", calls->handle);
    write_object_name(file, " ", object, "");
    if (is_set)
        C_WRITE(file, "[%" PRIu32 "]", count);
    write_object_name(file, ";\n\nstatic void create_", object, "(void)\n{\n");

    /* Apart from memory, fz_bind fails only for a shader without code, which is then written without any. */
    const fz_binder binder = {keep_reference, write_conversion, leave_code_out, file};
    cli_need_memory(fz_bind(object, &binder, arena, NULL) != FOSSILIZE_ERROR_OUT_OF_MEMORY);
    write_info(file, object);
    if (fz_is_pipeline(object->type))
        write_progress_message(file, object);
    C_WRITE(file, "    CHECK(");
    write_function(file, calls->create, calls->is_core);
    if (is_set)
        C_WRITE(file, "(device, %" PRIu32 ", infos, NULL, ", count);
    else
        C_WRITE(file, "(device, %s&info, NULL, &", calls->arguments);
    write_object_name(file, "", object, "));\n}\n");
    file->object = NULL;
}

void c_write_destruction(c_file *file, const fz_object *object)
{
    const bool is_set = object->type == FOSSILIZE_SHADER_OBJECT;
    const uint32_t count = is_set ? ((const FzShaderSet *)object->info)->shaderCount : 1;
    for (uint32_t i = 0; i < count; i++) {
        C_WRITE(file, "    ");
        write_function(file, calls_of(object)->destroy, !is_set);
        write_object_name(file, "(device, ", object, "");
        if (is_set)
            C_WRITE(file, "[%" PRIu32 "]", i);
        C_WRITE(file, ", NULL);\n");
    }
}
