/* Tables that are filled once for a device, so that checking an object never calls the driver. */
#ifndef FZ_DEVICE_TABLES_H
#define FZ_DEVICE_TABLES_H

#include "device/caps.h"

typedef VkResult(VKAPI_PTR *fz_create_function)(VkDevice device, const void *info,
                                                const VkAllocationCallbacks *allocator, uint64_t *handle);
typedef void(VKAPI_PTR *fz_destroy_function)(VkDevice device, uint64_t handle,
                                             const VkAllocationCallbacks *allocator);

typedef struct fz_format_features {
    uint32_t image; /* With either tiling. */
    uint32_t buffer;
} fz_format_features;

typedef struct fz_device_tables {
    /* Handles are uint64_t here, so that one signature serves many types. Those of pipelines and shader
     * objects need a cast. NULL where the device lacks the function. */
    PFN_vkVoidFunction create[FOSSILIZE_TYPE_COUNT];
    fz_destroy_function destroy[FOSSILIZE_TYPE_COUNT];
    PFN_vkVoidFunction create_render_pass2;
    PFN_vkGetDescriptorSetLayoutSupport get_set_layout_support;

    /* A property is unknown if the device lacks its struct, or if a Vulkan 1.0 instance cannot query it. */
    bool is_property_known[FZ_PROPERTY_COUNT];
    uint32_t properties[FZ_PROPERTY_COUNT];

    /* No matrices: the device lacks cooperativeMatrix, or lists more than fit. */
    FzCooperativeMatrixPropertiesKHR matrices[128];
    uint32_t matrix_count;

    /* These list what the device is known to support, so that checks can skip it. Anything else goes through
     * the full check, which also words the reason. */
    bool is_struct_usable[FZ_STRUCT_COUNT];     /* Whatever its members hold. */
    uint64_t members_to_check[FZ_STRUCT_COUNT]; /* Bit N for member N. */
    uint64_t usable_bits[FZ_ENUM_COUNT];
    uint64_t usable_small_values[FZ_ENUM_COUNT]; /* Bit N for the value N. */
    uint16_t first_value[FZ_ENUM_COUNT];         /* Where each enum's values start in is_value_usable. */
    bool is_value_usable[FZ_ENUM_VALUE_COUNT];

    fz_format_features formats[]; /* Parallel to the values of fz_enums[FZ_ENUM_Format]. */
} fz_device_tables;

/* Fills the members from is_struct_usable to is_value_usable. */
void fz_fill_check_tables(const fz_device_caps *device, fz_device_tables *tables);

#endif
