/* Only the tools leave code out and add scenes, so this writes the container itself. */
#include "shipped.h"

#include <inttypes.h>

#include "fill.comp.h"

const VkShaderModuleCreateInfo fill_info = {
    .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = sizeof(fill_comp), .pCode = fill_comp};
const VkPipelineLayoutCreateInfo layout_info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};

VkComputePipelineCreateInfo describe_pipeline(VkPipelineCreateFlags flags, VkShaderModule module,
                                              VkPipelineLayout layout)
{
    return (VkComputePipelineCreateInfo){
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .flags = flags,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = module,
                  .pName = "main"},
        .layout = layout};
}

static bool read_code(void *user, uint64_t id, const char *name, void *code, size_t size)
{
    shipped *self = user;
    self->code_requests++;
    CHECK(id == fossilize_module_id(fill_comp, sizeof(fill_comp)) && size == sizeof(fill_comp));
    CHECK(strcmp(name, "fill.comp") == 0);
    memcpy(code, fill_comp, size);
    return !self->withholds_code;
}

static uint64_t attach(fossilize_recorder *recorder, const void *info)
{
    fossilize_entry entry;
    CHECK_OK(fossilize_record(recorder, info, NULL, &entry, &error));
    CHECK_OK(fossilize_record_handle(recorder, entry, 1, &error));
    return entry.id;
}

static void put_number(char *place, uint64_t number)
{
    for (int i = 0; i < 8; i++)
        place[i] = (char)(number >> 8 * i);
}

#define ID "\"id\":\"%016" PRIx64 "\""
#define STAGE                                                                                                \
    "\"stage\":{\"flags\":0,\"stage\":32,\"module\":1,\"name\":\"main\"},\"layout\":1,"                      \
    "\"basePipelineHandle\":0,\"basePipelineIndex\":0"

void make_shipped(shipped *out)
{
    *out = (shipped){.bytes = "FOSSILIZE0000001........JSON    "};
    fossilize_recorder *recorder;
    CHECK_OK(fossilize_recorder_create(NULL, &recorder, &error));
    const uint64_t module_id = attach(recorder, &fill_info), layout_id = attach(recorder, &layout_info);
    CHECK(module_id == fossilize_module_id(fill_comp, sizeof(fill_comp)));
    uint64_t *ids = out->pipeline_ids;
    for (uint32_t flags = 0; flags < 2; flags++) {
        const VkComputePipelineCreateInfo info =
            describe_pipeline(flags, (VkShaderModule)1, (VkPipelineLayout)1);
        CHECK_OK(fossilize_compute_id(recorder, &info, &ids[flags], &error));
    }
    fossilize_recorder_destroy(recorder);

    const size_t size = (size_t)snprintf(
        out->bytes + 40, sizeof(out->bytes) - 56,
        "{\"version\":3,\n\"pipelineLayouts\":[\n{\"hash\":1," ID ",\"at\":[2,0],\"flags\":0,"
        "\"setLayouts\":[],\"pushConstantRanges\":[]}],\n"
        "\"shaderModules\":[\n{\"hash\":2," ID
        ",\"at\":[3,0],\"name\":\"fill.comp\",\"flags\":0,\"codeSize\":%zu}],\n"
        "\"computePipelines\":[\n{\"hash\":10," ID ",\"at\":[5,0],\"flags\":0," STAGE "},\n"
        "{\"hash\":11," ID ",\"at\":[5,1],\"flags\":1," STAGE "}],\n"
        "\"environments\":[\n{\"hash\":3,\"applicationName\":\"game\",\"applicationVersion\":2,"
        "\"engineName\":"
        "\"engine\","
        "\"engineVersion\":3,\"apiVersion\":4194304,\"partial\":0,\"features\":[\"robustBufferAccess\"],"
        "\"extensions\":[\"VK_KHR_swapchain\"],\"deviceName\":\"gpu\",\"driverName\":\"driver\",\"vendorID\":"
        "4,"
        "\"deviceID\":5,\"driverVersion\":6}],\n"
        "\"uses\":[\n{\"type\":\"computePipelines\",\"first\":1,\"count\":1,\"environment\":1}],\n"
        "\"usage\":{\"runs\":[\"0000000000000001\"],\"scenes\":[\"menu\",\"harbour\"],\"pipelines\":[\n"
        "{" ID ",\"runs\":1,\"firstBindUs\":70,\"scenes\":[0,1]},\n"
        "{" ID ",\"runs\":1,\"firstBindUs\":80,\"scenes\":[1]}]}}",
        layout_id, module_id, sizeof(fill_comp), ids[0], ids[1], ids[0], ids[1]);
    put_number(out->bytes + 16, 56 + size);
    put_number(out->bytes + 32, size);
    memcpy(out->bytes + 40 + size, "SPIR-V  ", 9);
    out->desc =
        (fossilize_archive_desc){.bytes = out->bytes, .size = 56 + size, .read_code = read_code, .user = out};
}
