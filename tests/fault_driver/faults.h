/* The rules of FAULT_DRIVER_FAULTS: which action happens, in which call, and on which conditions. */
#ifndef FAULT_DRIVER_FAULTS_H
#define FAULT_DRIVER_FAULTS_H

#include <vulkan/vulkan_core.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MAX_RULES = 32,
    MAX_CONDITIONS = 6,
    MAX_SPEC_VALUES = 16
};

typedef enum fault_place {
    PLACE_INSTANCE,
    PLACE_DEVICE,
    PLACE_SAMPLER,
    PLACE_SET_LAYOUT,
    PLACE_PIPELINE_LAYOUT,
    PLACE_RENDER_PASS,
    PLACE_MODULE,
    PLACE_PIPELINE,
    PLACE_CREATE_CACHE,
    PLACE_LOAD_CACHE,
    PLACE_CACHE_DATA,
    PLACE_DESTROY_PIPELINE,
    PLACE_DESTROY_DEVICE,
    PLACE_DESTROY_INSTANCE,
    PLACE_COUNT,
} fault_place;

typedef enum pipeline_kind {
    KIND_GRAPHICS,
    KIND_COMPUTE,
    KIND_RAYTRACING,
    KIND_SHADER
} pipeline_kind;

extern const char *const pipeline_kind_names[];

/* One call, as the conditions see it. Members that do not apply are zero. */
typedef struct fault_site {
    fault_place place;
    uint32_t gpu;
    uint32_t code_rules;
    pipeline_kind kind;
    bool library;
    uint32_t spec_count;
    uint32_t spec_values[MAX_SPEC_VALUES];
    /* The last three may legally dangle, so they are read only for a rule that asks. */
    const VkPipelineInputAssemblyStateCreateInfo *input_assembly;
    const VkPipelineRasterizationStateCreateInfo *rasterization;
    const VkPipelineMultisampleStateCreateInfo *multisample;
    const VkPipelineDepthStencilStateCreateInfo *depth_stencil;
    const VkPipelineColorBlendStateCreateInfo *blend;
} fault_site;

typedef struct fault_rule {
    uint32_t action;
    bool has_argument;
    long argument;
    fault_place place;
    const char *once_path;
    uint32_t condition_count;
    struct fault_condition {
        uint32_t subject;
        uint32_t low, high;
    } conditions[MAX_CONDITIONS];
} fault_rule;

typedef struct fault_rules {
    char text[4096];
    uint32_t count;
    fault_rule rules[MAX_RULES];
} fault_rules;

/* Prints an error and returns false if a rule is malformed. */
bool faults_parse(fault_rules *faults, const char *text);

/* Bit N is set if this SPIR-V meets the conditions that rule N puts on code. */
uint32_t faults_matching_code(const fault_rules *faults, const uint32_t *words, size_t count);

/* Carries out every rule that matches, in order. If it returns, it gives what the call should return. */
VkResult faults_trigger(const fault_rules *faults, int log, const fault_site *site);

/* actions.c */
extern const char *const fault_action_names[];
VkResult fault_perform(const fault_rule *rule);

#endif
