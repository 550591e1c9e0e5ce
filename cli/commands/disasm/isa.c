/* In a worker: compiles a pipeline, and asks the driver for its code. */
#include <stdlib.h>

#include "cli/commands/disasm/disasm.h"
#include "cli/gpu/executables.h"
#include "object/pipeline.h"

#define DEVICE_FUNCTION(device, name) ((PFN_##name)fz_device_function(device, #name))

static void append_text(fz_buffer *out, const char *text, size_t capacity)
{
    const char *end = memchr(text, 0, capacity);
    const size_t size = end ? (size_t)(end - text) : capacity;
    fz_buffer_append(out, text, size);
    if (size && text[size - 1] != '\n')
        fz_buffer_text(out, "\n");
}

/* Vulkan does not say which internal representation is the machine code, so all are written, with their
 * names. */
static void write_representations(const fz_device_caps *device, const VkPipelineExecutableInfoKHR *executable,
                                  const char *name, fz_buffer *out)
{
    const PFN_vkGetPipelineExecutableInternalRepresentationsKHR get =
        DEVICE_FUNCTION(device, vkGetPipelineExecutableInternalRepresentationsKHR);
    uint32_t count = 0;
    if (!get || get(device->vulkan.device, executable, &count, NULL) < 0 || !count)
        return;
    const uint32_t capacity = count;
    VkPipelineExecutableInternalRepresentationKHR *forms = cli_allocate(capacity, sizeof(*forms));
    for (uint32_t i = 0; i < capacity; i++)
        forms[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INTERNAL_REPRESENTATION_KHR;
    bool is_filled = get(device->vulkan.device, executable, &count, forms) >= 0;
    for (uint32_t i = 0; i < capacity; i++)
        forms[i].pData = cli_allocate(forms[i].dataSize + 1, 1);
    is_filled = is_filled && get(device->vulkan.device, executable, &count, forms) >= 0;
    for (uint32_t i = 0; i < capacity; i++) {
        if (is_filled && i < count && forms[i].isText && *(const char *)forms[i].pData) {
            fz_buffer_printf(out, "; ---- %.255s: %.255s ----\n", name, forms[i].name);
            append_text(out, forms[i].pData, forms[i].dataSize);
        }
        free(forms[i].pData);
    }
    free(forms);
}

static void write_executables(const fz_device_caps *device, VkPipeline pipeline, uint32_t stage,
                              fz_buffer *out)
{
    const gpu_executables executables = gpu_list_executables(device, pipeline);
    /* A driver may fold all ray tracing stages into an executable that names only one, or none. */
    const bool traces_rays =
        stage >= FZ_SHADER_STAGE_RAYGEN_BIT_KHR && stage <= FZ_SHADER_STAGE_CALLABLE_BIT_KHR;
    bool is_named = false;
    for (uint32_t i = 0; i < executables.count; i++)
        is_named |= (executables.items[i].stages & stage) != 0;
    for (uint32_t i = 0; i < executables.count; i++) {
        const VkPipelineExecutableInfoKHR executable = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, NULL,
                                                        pipeline, i};
        if (executables.items[i].stages & stage || (traces_rays && !is_named))
            write_representations(device, &executable, executables.items[i].name, out);
    }
    free(executables.items);
}

static void write_shader_info(const fz_device_caps *device, VkPipeline pipeline, uint32_t stage,
                              fz_buffer *out)
{
    const PFN_vkGetShaderInfoAMD get = DEVICE_FUNCTION(device, vkGetShaderInfoAMD);
    const VkShaderStageFlagBits bit = (VkShaderStageFlagBits)stage;
    size_t size = 0;
    if (!get ||
        get(device->vulkan.device, pipeline, bit, VK_SHADER_INFO_TYPE_DISASSEMBLY_AMD, &size, NULL) < 0)
        return;
    char *text = cli_allocate(size + 1, 1);
    if (get(device->vulkan.device, pipeline, bit, VK_SHADER_INFO_TYPE_DISASSEMBLY_AMD, &size, text) >= 0)
        append_text(out, text, size);
    free(text);
}

static void write_stages(disasm_worker *worker, const disasm_job *job, const fz_live_object *object)
{
    VkPipeline pipeline;
    memcpy((void *)&pipeline, object->handles, sizeof(*object->handles));
    fz_buffer *message = &worker->message;
    for (size_t i = 0; i < worker->stages.count; i++) {
        const cli_stage *stage = &worker->stages.items[i];
        if (!(stage->stage & job->stages))
            continue;
        const size_t piece_start = message->size;
        disasm_start_stage(worker, job->ref, stage);
        const size_t text_start = message->size;
        (worker->settings->gpu.has_statistics ? write_executables : write_shader_info)(
            &worker->compiler.gpu.device, pipeline, stage->stage, message);
        if (message->size == text_start)
            message->size = piece_start;
        else
            fz_buffer_append(message, "", 1);
    }
    if (!message->size)
        disasm_add_problem(worker, DISASM_SKIP,
                           object->is_building_block ? "the driver reports no code for a library"
                                                     : "the driver reports no code for it");
}

void disasm_init_compiler(disasm_worker *worker, pool_worker *pool)
{
    static const fz_extension_id standard = FZ_EXTENSION_KHR_pipeline_executable_properties;
    static const fz_extension_id older = FZ_EXTENSION_AMD_shader_info;
    static const fz_feature_id feature = FZ_FEATURE_pipelineExecutableInfo;
    const gpu_info *gpu = &worker->settings->gpu;
    worker->compiler.gpu_desc = (gpu_desc){
        .gpu = gpu,
        .extensions = gpu->has_statistics ? &standard : &older,
        .extension_count = 1,
        .features = &feature,
        .feature_count = gpu->has_statistics,
        .validation = worker->settings->validation,
    };
    worker->compiler.creator_desc = (fz_creator_desc){.archive = worker->input->archive};
    worker->compiler.worker = pool;
}

void disasm_write_isa(disasm_worker *worker, const disasm_job *job)
{
    if (job->ref.type == FOSSILIZE_SHADER_OBJECT) {
        disasm_add_problem(worker, DISASM_SKIP, "Vulkan has no way to ask for a shader object's code");
        return;
    }
    const uint32_t environment = fz_index_entry(worker->input->index, job->ref)->environment;
    fossilize_error error;
    if (gpu_compiler_use(&worker->compiler, environment, &error) != FOSSILIZE_OK) {
        disasm_add_problem(worker, DISASM_FAILURE, error.message);
        return;
    }
    const fz_request request = {.ref = job->ref,
                                .flags = worker->settings->gpu.has_statistics
                                             ? FZ_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR
                                             : 0};
    fz_creation result;
    const bool is_created = gpu_compiler_create(&worker->compiler, &request, &result) == FZ_CREATED;
    if (!is_created && fz_is_missing_code(&result.reason))
        disasm_add_problem(worker, DISASM_NO_CODE, "");
    else if (!is_created)
        disasm_add_problem(worker, result.outcome == FZ_UNSUPPORTED ? DISASM_SKIP : DISASM_FAILURE,
                           result.reason.message);
    else if (gpu_validation_result(&worker->compiler.gpu, &error) != FOSSILIZE_OK ||
             cli_find_stages(&worker->input->loader, job->ref, &worker->stages, &error) != FOSSILIZE_OK)
        disasm_add_problem(worker, DISASM_FAILURE, error.message);
    else
        write_stages(worker, job, result.object);
    fz_creator_release(worker->compiler.creator, result.object);
}
