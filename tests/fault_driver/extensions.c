/* The device's extensions and features. Every feature that the driver knows is supported. */
#include "driver.h"

#include <stdio.h>
#include <string.h>

/* A feature struct is its sType and pNext, then nothing but VkBool32 members. Numbers stand for the
 * sTypes, which keeps this list the same whatever the age of the headers. */
static const struct extension {
    const char *name;
    uint32_t feature_type;
    uint32_t feature_count;
} extensions[] = {
    {.name = "VK_AMD_shader_info"},
    {"VK_KHR_16bit_storage", 1000083000, 4},
    {"VK_KHR_8bit_storage", 1000177000, 3},
    {"VK_KHR_acceleration_structure", 1000150013, 5},
    {"VK_KHR_buffer_device_address", 1000257000, 3},
    {.name = "VK_KHR_create_renderpass2"},
    {.name = "VK_KHR_deferred_host_operations"},
    {.name = "VK_KHR_depth_stencil_resolve"},
    {.name = "VK_KHR_driver_properties"},
    {"VK_KHR_dynamic_rendering", 1000044003, 1},
    {"VK_KHR_dynamic_rendering_local_read", 1000232000, 1},
    {.name = "VK_KHR_format_feature_flags2"},
    {"VK_KHR_fragment_shader_barycentric", 1000203000, 1},
    {"VK_KHR_fragment_shading_rate", 1000226003, 3},
    {.name = "VK_KHR_maintenance1"},
    {.name = "VK_KHR_maintenance2"},
    {.name = "VK_KHR_maintenance3"},
    {"VK_KHR_maintenance4", 1000413000, 1},
    {"VK_KHR_maintenance5", 1000470000, 1},
    {"VK_KHR_multiview", 1000053001, 3},
    {"VK_KHR_pipeline_binary", 1000483000, 1},
    {.name = "VK_KHR_pipeline_library"},
    {.name = "VK_KHR_push_descriptor"},
    {"VK_KHR_ray_query", 1000348013, 1},
    {"VK_KHR_ray_tracing_pipeline", 1000347000, 5},
    {.name = "VK_KHR_sampler_mirror_clamp_to_edge"},
    {"VK_KHR_sampler_ycbcr_conversion", 1000156004, 1},
    {"VK_KHR_separate_depth_stencil_layouts", 1000241000, 1},
    {"VK_KHR_shader_atomic_int64", 1000180000, 2},
    {"VK_KHR_shader_clock", 1000181000, 2},
    {.name = "VK_KHR_shader_draw_parameters"},
    {"VK_KHR_shader_float16_int8", 1000082000, 2},
    {.name = "VK_KHR_shader_float_controls"},
    {"VK_KHR_shader_integer_dot_product", 1000280000, 1},
    {.name = "VK_KHR_shader_non_semantic_info"},
    {"VK_KHR_shader_subgroup_extended_types", 1000175000, 1},
    {"VK_KHR_shader_terminate_invocation", 1000215000, 1},
    {.name = "VK_KHR_spirv_1_4"},
    {.name = "VK_KHR_storage_buffer_storage_class"},
    {.name = "VK_KHR_swapchain"},
    {"VK_KHR_synchronization2", 1000314007, 1},
    {"VK_KHR_uniform_buffer_standard_layout", 1000253000, 1},
    {"VK_KHR_variable_pointers", 1000120000, 2},
    {"VK_KHR_vulkan_memory_model", 1000211000, 3},
    {"VK_KHR_workgroup_memory_explicit_layout", 1000336000, 4},
    {"VK_KHR_zero_initialize_workgroup_memory", 1000325000, 1},
    {"VK_EXT_attachment_feedback_loop_layout", 1000339000, 1},
    {"VK_EXT_border_color_swizzle", 1000411000, 2},
    {"VK_EXT_color_write_enable", 1000381000, 1},
    {.name = "VK_EXT_conservative_rasterization"},
    {"VK_EXT_custom_border_color", 1000287002, 2},
    {"VK_EXT_depth_clip_control", 1000355000, 1},
    {"VK_EXT_depth_clip_enable", 1000102000, 1},
    {.name = "VK_EXT_depth_range_unrestricted"},
    {"VK_EXT_descriptor_buffer", 1000316002, 4},
    {"VK_EXT_descriptor_indexing", 1000161001, 20},
    {.name = "VK_EXT_discard_rectangles"},
    {"VK_EXT_extended_dynamic_state", 1000267000, 1},
    {"VK_EXT_extended_dynamic_state2", 1000377000, 3},
    {"VK_EXT_extended_dynamic_state3", 1000455000, 31},
    {"VK_EXT_fragment_shader_interlock", 1000251000, 3},
    {"VK_EXT_graphics_pipeline_library", 1000320000, 1},
    {"VK_EXT_image_robustness", 1000335000, 1},
    {"VK_EXT_inline_uniform_block", 1000138000, 2},
    {"VK_EXT_line_rasterization", 1000259000, 6},
    {"VK_EXT_mesh_shader", 1000328000, 5},
    {"VK_EXT_multisampled_render_to_single_sampled", 1000376000, 1},
    {"VK_EXT_mutable_descriptor_type", 1000351000, 1},
    {"VK_EXT_non_seamless_cube_map", 1000422000, 1},
    {"VK_EXT_pipeline_creation_cache_control", 1000297000, 1},
    {.name = "VK_EXT_pipeline_creation_feedback"},
    {"VK_EXT_pipeline_robustness", 1000068001, 1},
    {.name = "VK_EXT_post_depth_coverage"},
    {"VK_EXT_primitive_topology_list_restart", 1000356000, 2},
    {"VK_EXT_provoking_vertex", 1000254000, 2},
    {"VK_EXT_rasterization_order_attachment_access", 1000342000, 3},
    {"VK_EXT_robustness2", 1000286000, 3},
    {.name = "VK_EXT_sample_locations"},
    {.name = "VK_EXT_sampler_filter_minmax"},
    {"VK_EXT_scalar_block_layout", 1000221000, 1},
    {"VK_EXT_shader_atomic_float", 1000260000, 12},
    {"VK_EXT_shader_demote_to_helper_invocation", 1000276000, 1},
    {"VK_EXT_shader_module_identifier", 1000462000, 1},
    {"VK_EXT_shader_object", 1000482000, 1},
    {.name = "VK_EXT_shader_stencil_export"},
    {.name = "VK_EXT_shader_subgroup_ballot"},
    {.name = "VK_EXT_shader_subgroup_vote"},
    {.name = "VK_EXT_shader_viewport_index_layer"},
    {"VK_EXT_subgroup_size_control", 1000225002, 2},
    {"VK_EXT_transform_feedback", 1000028000, 2},
    {"VK_EXT_vertex_attribute_divisor", 1000190002, 2},
    {"VK_EXT_vertex_input_dynamic_state", 1000352000, 1},
};

static const struct extension core_features[] = {
    {NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, 55},
    {NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES, 1},
    {NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, 12},
    {NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, 47},
    {NULL, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, 15},
    {NULL, TYPE_VULKAN_1_4_FEATURES, 21},
};

static bool is_hidden(const driver_settings *settings, const struct extension *extension)
{
    char item[VK_MAX_EXTENSION_NAME_SIZE];
    snprintf(item, sizeof item, ",%s,", extension->name);
    return strstr(settings->hidden_extensions, item) != NULL;
}

VkResult extensions_list(const driver_settings *settings, uint32_t *count, VkExtensionProperties *out)
{
    VkExtensionProperties shown[COUNT_OF(extensions)] = {0};
    uint32_t shown_count = 0;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (is_hidden(settings, &extensions[i]))
            continue;
        snprintf(shown[shown_count].extensionName, VK_MAX_EXTENSION_NAME_SIZE, "%s", extensions[i].name);
        shown[shown_count++].specVersion = 1;
    }
    return copy_array(count, out, shown, shown_count, sizeof *out);
}

static void fill(VkBaseOutStructure *chained, const struct extension *extension, VkBool32 value)
{
    VkBool32 *features = (VkBool32 *)(chained + 1);
    for (uint32_t i = 0; i < extension->feature_count; i++)
        features[i] = value;
}

void extensions_fill_features(const driver_settings *settings, void *chain)
{
    for (VkBaseOutStructure *chained = chain; chained; chained = chained->pNext) {
        for (size_t i = 0; i < COUNT_OF(core_features); i++)
            if (core_features[i].feature_type == (uint32_t)chained->sType)
                fill(chained, &core_features[i], VK_TRUE);
        for (size_t i = 0; i < COUNT_OF(extensions); i++)
            if (extensions[i].feature_type == (uint32_t)chained->sType)
                fill(chained, &extensions[i], !is_hidden(settings, &extensions[i]));
    }
}
