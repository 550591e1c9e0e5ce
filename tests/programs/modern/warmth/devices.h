/* The instances and devices on which the cases run. */
#ifndef WARMTH_DEVICES_H
#define WARMTH_DEVICES_H

#include "test_device.h"

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The member of `features`, its type, its sType and its extension. */
// clang-format off
#define USUAL_FEATURE_STRUCTS(X) \
    X(v11, Vulkan11Features, VULKAN_1_1_FEATURES, NULL) \
    X(v12, Vulkan12Features, VULKAN_1_2_FEATURES, NULL) \
    X(v13, Vulkan13Features, VULKAN_1_3_FEATURES, NULL) \
    X(dynamic2, ExtendedDynamicState2FeaturesEXT, EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT, "VK_EXT_extended_dynamic_state2") \
    X(dynamic3, ExtendedDynamicState3FeaturesEXT, EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT, "VK_EXT_extended_dynamic_state3") \
    X(vertex_input, VertexInputDynamicStateFeaturesEXT, VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT, "VK_EXT_vertex_input_dynamic_state") \
    X(divisor, VertexAttributeDivisorFeatures, VERTEX_ATTRIBUTE_DIVISOR_FEATURES, "VK_KHR_vertex_attribute_divisor") \
    X(library, GraphicsPipelineLibraryFeaturesEXT, GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, "VK_EXT_graphics_pipeline_library") \
    X(line, LineRasterizationFeatures, LINE_RASTERIZATION_FEATURES, "VK_EXT_line_rasterization") \
    X(provoking, ProvokingVertexFeaturesEXT, PROVOKING_VERTEX_FEATURES_EXT, "VK_EXT_provoking_vertex") \
    X(depth_clip, DepthClipEnableFeaturesEXT, DEPTH_CLIP_ENABLE_FEATURES_EXT, "VK_EXT_depth_clip_enable") \
    X(clip_control, DepthClipControlFeaturesEXT, DEPTH_CLIP_CONTROL_FEATURES_EXT, "VK_EXT_depth_clip_control") \
    X(clamp_control, DepthClampControlFeaturesEXT, DEPTH_CLAMP_CONTROL_FEATURES_EXT, "VK_EXT_depth_clamp_control") \
    X(color_write, ColorWriteEnableFeaturesEXT, COLOR_WRITE_ENABLE_FEATURES_EXT, "VK_EXT_color_write_enable") \
    X(feedback, AttachmentFeedbackLoopLayoutFeaturesEXT, ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT, "VK_EXT_attachment_feedback_loop_layout") \
    X(dynamic_feedback, AttachmentFeedbackLoopDynamicStateFeaturesEXT, ATTACHMENT_FEEDBACK_LOOP_DYNAMIC_STATE_FEATURES_EXT, "VK_EXT_attachment_feedback_loop_dynamic_state") \
    X(local_read, DynamicRenderingLocalReadFeatures, DYNAMIC_RENDERING_LOCAL_READ_FEATURES, "VK_KHR_dynamic_rendering_local_read") \
    X(rate, FragmentShadingRateFeaturesKHR, FRAGMENT_SHADING_RATE_FEATURES_KHR, "VK_KHR_fragment_shading_rate") \
    X(mesh, MeshShaderFeaturesEXT, MESH_SHADER_FEATURES_EXT, "VK_EXT_mesh_shader") \
    X(acceleration, AccelerationStructureFeaturesKHR, ACCELERATION_STRUCTURE_FEATURES_KHR, "VK_KHR_acceleration_structure") \
    X(rays, RayTracingPipelineFeaturesKHR, RAY_TRACING_PIPELINE_FEATURES_KHR, "VK_KHR_ray_tracing_pipeline") \
    X(maintenance5, Maintenance5Features, MAINTENANCE_5_FEATURES, "VK_KHR_maintenance5") \
    X(executables, PipelineExecutablePropertiesFeaturesKHR, PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR, "VK_KHR_pipeline_executable_properties") \
    X(binary, PipelineBinaryFeaturesKHR, PIPELINE_BINARY_FEATURES_KHR, "VK_KHR_pipeline_binary") \
    X(generated, DeviceGeneratedCommandsFeaturesEXT, DEVICE_GENERATED_COMMANDS_FEATURES_EXT, "VK_EXT_device_generated_commands") \
    X(descriptor_buffer, DescriptorBufferFeaturesEXT, DESCRIPTOR_BUFFER_FEATURES_EXT, "VK_EXT_descriptor_buffer") \
    X(mutable_type, MutableDescriptorTypeFeaturesEXT, MUTABLE_DESCRIPTOR_TYPE_FEATURES_EXT, "VK_EXT_mutable_descriptor_type") \
    X(border, CustomBorderColorFeaturesEXT, CUSTOM_BORDER_COLOR_FEATURES_EXT, "VK_EXT_custom_border_color") \
    X(pipeline_robustness, PipelineRobustnessFeatures, PIPELINE_ROBUSTNESS_FEATURES, "VK_EXT_pipeline_robustness")
#define OTHER_FEATURE_STRUCTS(X) \
    X(v14, Vulkan14Features, VULKAN_1_4_FEATURES, NULL) \
    X(robustness2, Robustness2FeaturesEXT, ROBUSTNESS_2_FEATURES_EXT, "VK_EXT_robustness2") \
    X(object, ShaderObjectFeaturesEXT, SHADER_OBJECT_FEATURES_EXT, "VK_EXT_shader_object") \
    X(query, PrimitivesGeneratedQueryFeaturesEXT, PRIMITIVES_GENERATED_QUERY_FEATURES_EXT, "VK_EXT_primitives_generated_query") \
    X(view, Image2DViewOf3DFeaturesEXT, IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, "VK_EXT_image_2d_view_of_3d") \
    X(maintenance8, Maintenance8FeaturesKHR, MAINTENANCE_8_FEATURES_KHR, "VK_KHR_maintenance8") \
    X(matrix, CooperativeMatrixFeaturesKHR, COOPERATIVE_MATRIX_FEATURES_KHR, "VK_KHR_cooperative_matrix")
// clang-format on

typedef struct features {
    VkPhysicalDeviceFeatures2 head;
#define DECLARE(member, type, structure_type, extension) VkPhysicalDevice##type member;
    USUAL_FEATURE_STRUCTS(DECLARE)
    /* Extensions that have no feature. */
    VkBool32 conservative, discard_rectangles, sample_locations, push_descriptor;
    OTHER_FEATURE_STRUCTS(DECLARE)
#undef DECLARE
} features;

/* A feature is named by its offset in `features`. 0 names none. */
#define FEATURE(member) offsetof(features, member)
#define CORE(member) FEATURE(head.features.member)

/* The cases that run on a device, besides those that run on all. */
typedef enum case_group {
    COMMON_CASES,
    STATE_CASES,
    DISCARD_CASES,
    INVALID_CASES
} case_group;

typedef struct device_desc {
    const char *name;
    size_t on[4];
    bool has_usual_features; /* Vulkan 1.0's and USUAL_FEATURE_STRUCTS, less those in RADV's key. */
    size_t off;              /* Its struct is chained, and its extension enabled. */
    case_group group;
    const char *application; /* Default: the name. */
    const char *engine;
    uint32_t application_version, engine_version;
    uint32_t api_version; /* Default: 1.3. */
} device_desc;

/* Ends with {0}. */
extern const device_desc device_descs[];

/* It points into itself, so it must not move. */
typedef struct device {
    test_device vulkan;
    features enabled;
    const char *extensions[64];
    VkDeviceCreateInfo info;
} device;

/* False if the GPU lacks one of the features. */
bool device_create(const device_desc *desc, device *out);
bool device_has(const device *gpu, size_t feature);

#endif
