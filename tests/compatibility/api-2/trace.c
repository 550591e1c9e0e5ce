/* Traces, and names that are given after recording. */
#include "program.h"

#include "fill.comp.h"

static int count_lines_with(const char *path, const char *text)
{
    FILE *file = fopen(path, "r");
    CHECK(file != NULL);
    int count = 0;
    for (char line[1024]; fgets(line, sizeof(line), file);)
        count += strstr(line, text) != NULL;
    fclose(file);
    return count;
}

/* The recorder calls no driver, so any numbers will do as handles. */
void use_trace(void)
{
    fossilize_recorder *recorder;
    CHECK_OK(fossilize_recorder_create(&(fossilize_recorder_desc){.trace_path = "run.trace.json"}, &recorder,
                                       &error));
    CHECK(strstr(fossilize_trace_path(recorder), "run.trace.json") != NULL);
    const VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO};
    fossilize_entry entry;
    CHECK_OK(fossilize_record(recorder, &layout, NULL, &entry, &error));
    CHECK_OK(fossilize_record_handle(recorder, entry, 1, &error));

    fossilize_trace_frame(recorder);
    fossilize_trace_scene(recorder, "harbour");
    const VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = sizeof(fill_comp),
                                           .pCode = fill_comp};
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .pNext = &code,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .pName = "main"},
        .layout = (VkPipelineLayout)1};
    CHECK_OK(fossilize_record(recorder, &info, NULL, &entry, &error));
    CHECK_OK(fossilize_record_name(recorder, entry, "fill", &error));
    CHECK_OK(fossilize_record_handle(recorder, entry, 2, &error));
    fossilize_trace_bind(recorder, FOSSILIZE_COMPUTE_PIPELINE, 2);
    fossilize_trace_bind(recorder, FOSSILIZE_COMPUTE_PIPELINE, 2);
    fossilize_trace_frame(recorder);
    fossilize_recorder_destroy(recorder);

    CHECK(count_lines_with("run.trace.json", "\"create\"") == 1);
    CHECK(count_lines_with("run.trace.json", "\"bind\"") == 1);
    CHECK(count_lines_with("run.trace.json", "\"frame\"") == 1);
    CHECK(count_lines_with("run.trace.json", "\"harbour\"") == 1);
    CHECK(count_lines_with("run.trace.json", "\"fill\"") > 0);
}
