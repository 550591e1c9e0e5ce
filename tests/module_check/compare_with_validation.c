/* For each SPIR-V file, prints whether our device check accepts it and whether the validation layer does. */
#include <stdio.h>

#include "base/output.h"
#include "cli/gpu/gpu.h"
#include "device/check.h"

static fossilize_result compare_module(gpu_context *gpu, const char *path, fz_buffer *code, fz_arena *arena,
                                       fossilize_error *error)
{
    FZ_TRY(fz_read_whole_file(path, FZ_MAX_OBJECT_SIZE, code, error));
    VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = code->size,
                                     .pCode = (const uint32_t *)code->bytes};
    const fz_object object = {
        .type = FOSSILIZE_SHADER_MODULE, .schema = fz_schema_of_type(FOSSILIZE_SHADER_MODULE), .info = &info};
    const fossilize_result ours =
        fz_check_object(&gpu->device, &object, &(fz_check_context){.arena = arena}, NULL, NULL);

    const uint32_t errors_before = gpu->validation_errors;
    VkShaderModule module = VK_NULL_HANDLE;
    vkCreateShaderModule(gpu->device.vulkan.device, &info, NULL, &module);
    vkDestroyShaderModule(gpu->device.vulkan.device, module, NULL);
    printf("%s %s %s\n", ours == FOSSILIZE_OK ? "accepted" : "refused",
           gpu->validation_errors == errors_before ? "accepted" : "refused", path);
    return FOSSILIZE_OK;
}

static void ignore_message(void *user, bool is_error, const char *id, const char *text)
{
    (void)user, (void)is_error, (void)id, (void)text;
}

int main(int argc, char **argv)
{
    static gpu_list list;
    gpu_context gpu = {0};
    fossilize_error error;
    fossilize_result result = gpu_find_all_here(&list, &error);
    if (result == FOSSILIZE_OK)
        result = gpu_open(
            &(gpu_desc){
                .gpu = list.items, .wants_all_features = true, .validation = true, .message = ignore_message},
            &gpu, &error);
    for (int i = 1; i < argc && result == FOSSILIZE_OK; i++) {
        fz_buffer code = {0};
        fz_arena arena = {0};
        result = compare_module(&gpu, argv[i], &code, &arena, &error);
        fz_arena_deinit(&arena);
        fz_buffer_deinit(&code);
    }
    if (result != FOSSILIZE_OK)
        fprintf(stderr, "%s\n", error.message);
    gpu_close(&gpu);
    return result != FOSSILIZE_OK;
}
