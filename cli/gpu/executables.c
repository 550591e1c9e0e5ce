#include "cli/gpu/executables.h"

#include "cli/common/message.h"

gpu_executables gpu_list_executables(const fz_device_caps *device, VkPipeline pipeline)
{
    const PFN_vkGetPipelineExecutablePropertiesKHR get =
        (PFN_vkGetPipelineExecutablePropertiesKHR)fz_device_function(device,
                                                                     "vkGetPipelineExecutablePropertiesKHR");
    const VkPipelineInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, NULL, pipeline};
    gpu_executables list = {0};
    if (!get || get(device->vulkan.device, &info, &list.count, NULL) < 0 || !list.count)
        return (gpu_executables){0};
    list.items = cli_allocate(list.count, sizeof(*list.items));
    for (uint32_t i = 0; i < list.count; i++)
        list.items[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR;
    if (get(device->vulkan.device, &info, &list.count, list.items) < 0)
        list.count = 0;
    return list;
}
