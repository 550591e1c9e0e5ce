/* vkGetPhysicalDeviceToolProperties, where a program can find out that it is being recorded. */
#ifndef LAYER_TOOL_PROPERTIES_H
#define LAYER_TOOL_PROPERTIES_H

#include "fossilize/common.h"

/* Lists this layer first, then the tools that `next` lists. */
VkResult tool_properties_get(PFN_vkGetPhysicalDeviceToolProperties next, VkPhysicalDevice gpu,
                             uint32_t *count, VkPhysicalDeviceToolProperties *tools);

#endif
