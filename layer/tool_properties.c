#include "tool_properties.h"

#include "settings.h"

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

static const VkPhysicalDeviceToolProperties this_tool = {
    .name = "Fossilize",
    .version = VERSION_TEXT(FOSSILIZE_VERSION_MAJOR, FOSSILIZE_VERSION_MINOR, FOSSILIZE_VERSION_PATCH),
    .purposes = VK_TOOL_PURPOSE_TRACING_BIT,
    .description = LAYER_DESCRIPTION,
    .layer = LAYER_NAME,
};

VkResult tool_properties_get(PFN_vkGetPhysicalDeviceToolProperties next, VkPhysicalDevice gpu,
                             uint32_t *count, VkPhysicalDeviceToolProperties *tools)
{
    if (tools && !*count)
        return VK_INCOMPLETE;
    /* With no room left for them, the other tools are only counted. */
    const bool has_room = tools && *count > 1;
    uint32_t others = has_room ? *count - 1 : 0;
    const VkResult result = next(gpu, &others, has_room ? tools + 1 : NULL);
    if (result < VK_SUCCESS)
        return result;
    if (tools) {
        VkPhysicalDeviceToolProperties filled = this_tool;
        filled.sType = tools->sType;
        filled.pNext = tools->pNext;
        *tools = filled;
    }
    if (tools && !has_room)
        return others ? VK_INCOMPLETE : VK_SUCCESS;
    *count = others + 1;
    return result;
}
