/* The parts that a driver compiled a pipeline into, by VK_KHR_pipeline_executable_properties. */
#ifndef CLI_GPU_EXECUTABLES_H
#define CLI_GPU_EXECUTABLES_H

#include "cli/gpu/gpu.h"

typedef struct gpu_executables {
    VkPipelineExecutablePropertiesKHR *items; /* Free them. */
    uint32_t count;                           /* 0 if the driver does not say. */
} gpu_executables;

gpu_executables gpu_list_executables(const fz_device_caps *device, VkPipeline pipeline);

#endif
