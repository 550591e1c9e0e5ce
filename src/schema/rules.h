/* Which members Vulkan ignores, and when. The registry cannot say, so this part is written by hand.
 *
 * An ignored pointer may dangle. So each rule gets a shallow copy of one struct before any of its pointers is
 * followed, and clears what is ignored. When unsure, a rule keeps a scalar: that costs only a duplicate. */
#ifndef FZ_RULES_H
#define FZ_RULES_H

#include "schema/pipeline_state.h"

/* What the rules need to know of a pipeline's subpass. */
typedef struct fz_subpass_facts {
    uint16_t color_count;
    bool uses_color;
    bool uses_depth_stencil;
} fz_subpass_facts;

/* What the rules need to know of a graphics library, including the libraries that it links. */
typedef struct fz_library_facts {
    uint32_t stages;
    bool discards; /* rasterizerDiscardEnable is on, and not dynamic. */
} fz_library_facts;

/* What the rules must know of the environment. */
typedef struct fz_rule_options {
    bool advanced_blend; /* The advancedBlendCoherentOperations feature is on. */
    /* RADV reads, and puts in its cache key, every subset that a VkGraphicsPipelineLibraryCreateInfoEXT
     * names, even where rasterizer discard or a mesh shader makes Vulkan ignore it. With any other driver
     * those pointers may dangle. */
    bool reads_named_subsets;
} fz_rule_options;

/* A zeroed one is right for every object but a graphics pipeline. */
typedef struct fz_rule_context {
    /* The caller sets these five. */
    fz_library_facts linked;
    fz_subpass_facts subpass; /* If fz_render_pass_is_live. */
    fz_rule_options options;
    bool links_known_pass; /* It links libraries, and its `renderPass` and `subpass` exist. */
    bool has_known_layout; /* It has no shaders, but its `layout` exists. RADV's cache key includes that
                              layout. */

    uint32_t subsets; /* Those that the pipeline describes, and that have an effect. */
    bool has_render_pass;
    const FzPipelineDynamicStateCreateInfo *dynamic;
    uint64_t dynamic_hints; /* The fz_dynamic_hint of each dynamic state, ORed together. */
} fz_rule_context;

/* A state's bit in a 64-bit filter. Most states are not dynamic, and a clear bit shows that without a search.
 */
static inline uint64_t fz_dynamic_hint(uint32_t state)
{
    return (uint64_t)1 << (state & 63);
}

static inline bool fz_has_dynamic(const fz_rule_context *context, uint32_t state)
{
    return context->dynamic_hints & fz_dynamic_hint(state) && fz_is_dynamic(context->dynamic, state);
}

/* Whether Vulkan reads `renderPass`. If not, it may be garbage. */
bool fz_render_pass_is_live(const fz_rule_context *context, const FzGraphicsPipelineCreateInfo *info);
fz_library_facts fz_facts_of_library(const FzGraphicsPipelineCreateInfo *info, fz_library_facts linked);
/* For either kind of render pass. */
fz_subpass_facts fz_facts_of_subpass(const void *render_pass, uint32_t subpass);

/* `via` is the member that led to the struct, or NULL. False means that a chained struct is ignored whole. */
bool fz_apply_rules(fz_rule_context *context, const fz_struct *type, const fz_member *via, void *value);

/* The parts of fz_apply_rules. */
bool fz_apply_graphics_rules(fz_rule_context *context, const fz_struct *type, void *value);
void fz_clear_dynamic_values(const fz_rule_context *context, const fz_struct *type, void *value);

#endif
