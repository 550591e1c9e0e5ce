/* What the parts of the check share. The same code either checks an object against a device, or lists the
 * object's requirements. */
#ifndef FZ_CHECKER_H
#define FZ_CHECKER_H

#include "base/bits.h"
#include "device/caps_tables.h"
#include "device/check.h"

typedef struct fz_checker {
    const fz_device_caps *device;  /* NULL when listing requirements. */
    fz_requirements *requirements; /* NULL when checking against a device. */
    const fz_check_context *context;
    fz_traits *traits; /* To fill in, for the object that is being checked. */
    fossilize_error *error;
} fz_checker;

typedef struct fz_subpass_traits {
    uint32_t color_count;
    uint32_t unblendable_colors; /* Bit N: color attachment N has a format that the device cannot blend. */
    uint32_t view_mask;
    bool uses_color, uses_depth_stencil;
} fz_subpass_traits;

enum {
    FZ_COUNTED_STAGES = 14, /* The stage bits up to the callable shader's. */
    FZ_DESCRIPTOR_CLASSES = 8
};

struct fz_traits {
    union {
        struct {
            const struct fz_entry_point *entry_points; /* See device/check/shader.h for all three. */
            const struct fz_matrix_type *matrix_types;
            uint32_t uses; /* fz_stage_use bits. */
        } module;
        struct {
            const fz_subpass_traits *subpasses;
            uint32_t subpass_count;
        } render_pass;
        struct {
            /* Descriptors by stage and class. The last row is for all stages together. */
            const uint32_t (*counts)[FZ_DESCRIPTOR_CLASSES];
            bool is_update_after_bind;
        } set_layout;
        struct {
            uint64_t flags;
            uint32_t subsets, stages; /* With those of its libraries. */
            bool discards;            /* rasterizerDiscardEnable is statically on. */
            bool has_unknown_library; /* The traits of a library are missing. */
        } pipeline;
    };
};

#define FZ_FAIL_INVALID(checker, ...) FZ_FAIL((checker)->error, FOSSILIZE_ERROR_DAMAGED, __VA_ARGS__)
#define FZ_FAIL_UNSUPPORTED(checker, ...) FZ_FAIL((checker)->error, FOSSILIZE_ERROR_UNSUPPORTED, __VA_ARGS__)

/* `what` starts the reason: "WHAT needs the feature NAME". */
fossilize_result fz_require_origin(fz_checker *checker, uint16_t origin, const char *what);
fossilize_result fz_require_feature(fz_checker *checker, fz_feature_id feature, const char *what);
fossilize_result fz_require_minor(fz_checker *checker, uint32_t minor, const char *what);
/* An upper limit, and bits that a property must have. Both pass if the property is unknown. */
fossilize_result fz_require_limit(fz_checker *checker, fz_property_id limit, uint64_t value);
fossilize_result fz_require_property(fz_checker *checker, fz_property_id property, uint32_t bits,
                                     const char *what);
fossilize_result fz_fail_limit(fz_checker *checker, const char *name, uint32_t limit);
fossilize_result fz_fail_property(fz_checker *checker, fz_property_id property, const char *what);
/* NULL if the property is unknown, or there is no device. */
const uint32_t *fz_known_property(const fz_checker *checker, fz_property_id property);
/* Any one of the VkFormatFeatureFlags will do. `use` ends the reason: "FORMAT cannot be USE". */
fossilize_result fz_require_format(fz_checker *checker, uint32_t format, uint32_t features, const char *use);
bool fz_format_has(const fz_checker *checker, uint32_t format, uint32_t features);
fossilize_result fz_require_samples(fz_checker *checker, uint32_t samples);
fossilize_result fz_require_views(fz_checker *checker, uint32_t view_mask);

/* On failure these return from the calling function, which must have a `checker`. FZ_REQUIRE_LIMIT takes a
 * member of VkPhysicalDeviceLimits. */
#define FZ_REQUIRE_IF(condition, feature, what)                                                              \
    FZ_TRY((condition) ? fz_require_feature(checker, FZ_FEATURE_##feature, what) : FOSSILIZE_OK)
#define FZ_REQUIRE_LIMIT(limit, value)                                                                       \
    FZ_TRY(checker->device && (value) > checker->device->properties.limits.limit                             \
               ? fz_fail_limit(checker, #limit, checker->device->properties.limits.limit)                    \
               : FOSSILIZE_OK)
#define FZ_INVALID_UNLESS(condition, ...)                                                                    \
    FZ_TRY((condition) ? FOSSILIZE_OK : FZ_FAIL_INVALID(checker, __VA_ARGS__))

static inline bool fz_has_feature(const fz_checker *checker, fz_feature_id feature)
{
    return checker->device && fz_feature_has(&checker->device->features, feature);
}

static inline uint32_t fz_property_or_zero(const fz_checker *checker, fz_property_id property)
{
    return checker->device ? checker->device->tables->properties[property] : 0;
}

static inline bool fz_is_one_bit(uint32_t bits)
{
    return bits && !(bits & (bits - 1));
}

/* NULL for a null handle, and for a dependency whose traits the caller does not have. */
static inline const fz_traits *fz_traits_of(const fz_checker *checker, fossilize_type type, uint64_t number)
{
    const fz_check_context *context = checker->context;
    return number && context->traits_of
               ? context->traits_of(context->user, (fz_ref){type, (uint32_t)(number - 1)})
               : NULL;
}

/* feature_rules.c: the features that an enum value requires, and those that the non-zero members of a struct
 * do. With a NULL `value`, every member counts as non-zero. */
fossilize_result fz_check_value_features(fz_checker *checker, fz_enum_id type, const fz_enum_value *value);
fossilize_result fz_check_member_features(fz_checker *checker, fz_struct_id type, const void *value);

/* The hand-written rules for each kind of object. */
fossilize_result fz_check_sampler(fz_checker *checker, const FzSamplerCreateInfo *info);
fossilize_result fz_check_set_layout(fz_checker *checker, const FzDescriptorSetLayoutCreateInfo *info);
fossilize_result fz_check_pipeline_layout(fz_checker *checker, const FzPipelineLayoutCreateInfo *info);
fossilize_result fz_check_module(fz_checker *checker, const FzShaderModuleCreateInfo *info);
fossilize_result fz_check_render_pass(fz_checker *checker, const FzRenderPassCreateInfo *info);
fossilize_result fz_check_render_pass2(fz_checker *checker, const FzRenderPassCreateInfo2 *info);
fossilize_result fz_check_compute(fz_checker *checker, const FzComputePipelineCreateInfo *info);
fossilize_result fz_check_graphics(fz_checker *checker, const FzGraphicsPipelineCreateInfo *info);
fossilize_result fz_check_raytracing(fz_checker *checker, const FzRayTracingPipelineCreateInfoKHR *info);
fossilize_result fz_check_shader_set(fz_checker *checker, const FzShaderSet *set);

/* `allowed` holds the stages that are valid here. */
fossilize_result fz_check_stage(fz_checker *checker, const FzPipelineShaderStageCreateInfo *stage,
                                uint32_t allowed);
/* What all three kinds of pipeline share: flags, layout and libraries. Fills the traits from the libraries.
 */
fossilize_result fz_check_pipeline(fz_checker *checker, fossilize_type type, const void *info,
                                   bool needs_layout);
fossilize_result fz_check_vertex_input(fz_checker *checker,
                                       const FzPipelineVertexInputStateCreateInfo *state);

#endif
