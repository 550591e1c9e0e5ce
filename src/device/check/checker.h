/* What the parts of the check share. The same code checks against a device, or lists needs without one. */
#ifndef FZ_CHECKER_H
#define FZ_CHECKER_H

#include "base/bits.h"
#include "device/caps_tables.h"
#include "device/check.h"
#include "spirv/module.h"

typedef struct fz_checker {
    const fz_device_caps *device; /* NULL when listing. */
    fz_requirements *needs;       /* NULL when checking. */
    const fz_check_context *context;
    fz_traits *traits; /* Of the object at hand. */
    fossilize_error *error;
} fz_checker;

/* A number in a shader that specialization may replace. */
typedef struct fz_constant {
    uint32_t value; /* 0 where it is absent, or takes evaluating. */
    uint32_t spec_id;
    bool is_specializable;
} fz_constant;

typedef struct fz_execution_modes {
    fz_constant local_size[3];
    uint32_t output_vertices, output_primitives, invocations;
} fz_execution_modes;

typedef struct fz_entry_point {
    const char *name;
    uint32_t model;
    const fz_execution_modes *modes;
    const struct fz_entry_point *next;
} fz_entry_point;

typedef struct fz_subpass_traits {
    uint32_t color_count;
    uint32_t unblendable; /* Bit N: colour attachment N has a format that the device cannot blend. */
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
            const fz_entry_point *entry_points;
            bool uses_subgroups;
        } module;
        struct {
            const fz_subpass_traits *subpasses;
            uint32_t subpass_count;
        } render_pass;
        struct {
            /* The last row is for all stages together. */
            const uint32_t (*counts)[FZ_DESCRIPTOR_CLASSES];
            bool is_update_after_bind;
        } set_layout;
        struct {
            uint64_t flags;
            uint32_t subsets, stages; /* With those of its libraries. */
            bool discards;
            bool is_partly_known; /* The traits of a library are missing. */
        } pipeline;
    };
};

#define FZ_INVALID(checker, ...) FZ_FAIL((checker)->error, FOSSILIZE_ERROR_DAMAGED, __VA_ARGS__)
#define FZ_LACKING(checker, ...) FZ_FAIL((checker)->error, FOSSILIZE_ERROR_UNSUPPORTED, __VA_ARGS__)

/* `what` starts the reason: "WHAT needs the feature NAME". */
fossilize_result fz_require_origin(fz_checker *checker, uint16_t origin, const char *what);
fossilize_result fz_require_feature(fz_checker *checker, fz_feature_id feature, const char *what);
fossilize_result fz_require_minor(fz_checker *checker, uint32_t minor, const char *what);
/* An upper limit, and bits that a property must have. Both pass where the device cannot be asked. */
fossilize_result fz_require_limit(fz_checker *checker, fz_property_id limit, uint64_t value);
fossilize_result fz_require_property(fz_checker *checker, fz_property_id property, uint32_t bits,
                                     const char *what);
fossilize_result fz_beyond_limit(fz_checker *checker, const char *name, uint32_t limit);
/* Any one of the VkFormatFeatureFlags will do. `use` ends the reason: "FORMAT cannot be USE". */
fossilize_result fz_require_format(fz_checker *checker, uint32_t format, uint32_t features, const char *use);
bool fz_format_has(const fz_checker *checker, uint32_t format, uint32_t features);
fossilize_result fz_require_samples(fz_checker *checker, uint32_t samples);
fossilize_result fz_require_views(fz_checker *checker, uint32_t view_mask);

/* These return from the function that they are in, which must have a `checker`. */
#define FZ_REQUIRE_IF(condition, feature, what)                                                              \
    FZ_TRY((condition) ? fz_require_feature(checker, FZ_FEATURE_##feature, what) : FOSSILIZE_OK)
#define FZ_WITHIN(limit, value)                                                                              \
    FZ_TRY(checker->device && (value) > checker->device->properties.limits.limit                             \
               ? fz_beyond_limit(checker, #limit, checker->device->properties.limits.limit)                  \
               : FOSSILIZE_OK)
#define FZ_VALID_IF(condition, ...) FZ_TRY((condition) ? FOSSILIZE_OK : FZ_INVALID(checker, __VA_ARGS__))

static inline bool fz_has_feature(const fz_checker *checker, fz_feature_id feature)
{
    return checker->device && fz_feature_has(&checker->device->features, feature);
}

static inline bool fz_is_one_bit(uint32_t bits)
{
    return bits && !(bits & (bits - 1));
}

/* NULL for a null reference, and where the caller does not know. */
static inline const fz_traits *fz_traits_of(const fz_checker *checker, fossilize_type type,
                                            uint64_t reference)
{
    const fz_check_context *context = checker->context;
    return reference && context->traits_of
               ? context->traits_of(context->user, (fz_ref){type, (uint32_t)(reference - 1)})
               : NULL;
}

/* feature_rules.c: the features behind a value, and behind the non-zero members of a struct. With a NULL
 * `value`, behind every member. */
fossilize_result fz_check_value_features(fz_checker *checker, fz_enum_id type, const fz_enum_value *value);
fossilize_result fz_check_member_features(fz_checker *checker, fz_struct_id type, const void *value);

/* What the tables cannot say about each kind of struct. */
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

/* `allowed` holds the stages that may stand here. */
fossilize_result fz_check_stage(fz_checker *checker, const FzPipelineShaderStageCreateInfo *stage,
                                uint32_t allowed);
/* What all three kinds of pipeline share: flags, layout and libraries. Fills the traits from the libraries.
 */
fossilize_result fz_check_pipeline(fz_checker *checker, fossilize_type type, const void *info,
                                   bool needs_layout);
fossilize_result fz_check_vertex_input(fz_checker *checker,
                                       const FzPipelineVertexInputStateCreateInfo *state);

#endif
