/* warmth_prewarm ARCHIVE DEVICE: prewarms through the library, on one of the devices of warmth.c. */
#include "warmth/devices.h"

#include <fossilize/fossilize.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    const device_desc *desc = device_descs;
    while (argc == 3 && desc->name && strcmp(desc->name, argv[2]) != 0)
        desc++;
    device gpu;
    if (argc != 3 || !desc->name || !device_create(desc, &gpu)) {
        fputs("usage: warmth_prewarm ARCHIVE DEVICE\n", stderr);
        return EXIT_FAILURE;
    }
    const fossilize_vulkan vulkan = {
        .get_instance_proc_addr = vkGetInstanceProcAddr,
        .instance = gpu.vulkan.instance,
        .physical_device = gpu.vulkan.gpu,
        .device = gpu.vulkan.device,
        .api_version = desc->api_version ? desc->api_version : VK_API_VERSION_1_3,
        .device_info = &gpu.info,
    };
    fossilize_prewarm_desc prewarm = {.vulkan = &vulkan};
    fossilize_error error;
    fossilize_result result = fossilize_archive_open_file(argv[1], &prewarm.archive, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_prewarm_all(&prewarm, 1, NULL, &error);
    if (result != FOSSILIZE_OK)
        fprintf(stderr, "%s\n", error.message);
    fossilize_archive_close(prewarm.archive);
    test_device_destroy(&gpu.vulkan);
    return result == FOSSILIZE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
