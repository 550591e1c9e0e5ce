/* The names, keys and structs of the object types. */
#include "object/object.h"

static const struct {
    const char *name;
    const char *key;
    fz_struct_id schema;
} types[FOSSILIZE_TYPE_COUNT] = {
    [FOSSILIZE_SAMPLER] = {"sampler", "samplers", FZ_STRUCT_SamplerCreateInfo},
    [FOSSILIZE_SET_LAYOUT] = {"set layout", "setLayouts", FZ_STRUCT_DescriptorSetLayoutCreateInfo},
    [FOSSILIZE_PIPELINE_LAYOUT] = {"pipeline layout", "pipelineLayouts", FZ_STRUCT_PipelineLayoutCreateInfo},
    [FOSSILIZE_SHADER_MODULE] = {"shader module", "shaderModules", FZ_STRUCT_ShaderModuleCreateInfo},
    [FOSSILIZE_RENDER_PASS] = {"render pass", "renderPasses", FZ_STRUCT_RenderPassCreateInfo},
    [FOSSILIZE_COMPUTE_PIPELINE] = {"compute pipeline", "computePipelines",
                                    FZ_STRUCT_ComputePipelineCreateInfo},
    [FOSSILIZE_GRAPHICS_PIPELINE] = {"graphics pipeline", "graphicsPipelines",
                                     FZ_STRUCT_GraphicsPipelineCreateInfo},
    [FOSSILIZE_RAYTRACING_PIPELINE] = {"ray tracing pipeline", "raytracingPipelines",
                                       FZ_STRUCT_RayTracingPipelineCreateInfoKHR},
    [FOSSILIZE_SHADER_OBJECT] = {"shader object", "shaderObjects", FZ_STRUCT_ShaderSet},
    [FOSSILIZE_YCBCR_CONVERSION] = {"YCbCr conversion", "conversions",
                                    FZ_STRUCT_SamplerYcbcrConversionCreateInfo},
};

const char *fossilize_type_name(fossilize_type type)
{
    return (unsigned)type < FOSSILIZE_TYPE_COUNT ? types[type].name : "unknown type";
}

const char *fz_type_key(fossilize_type type)
{
    return types[type].key;
}

const fz_struct *fz_schema_of_type(fossilize_type type)
{
    return &fz_structs[types[type].schema];
}

fossilize_type fz_type_of_stype(uint32_t stype)
{
    if (stype == FZ_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2)
        return FOSSILIZE_RENDER_PASS;
    if (stype == FZ_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT)
        return FOSSILIZE_SHADER_OBJECT;
    int type = 0;
    while (type < FOSSILIZE_TYPE_COUNT && fz_structs[types[type].schema].stype != stype)
        type++;
    return (fossilize_type)type;
}

fossilize_result fz_fail_on_stype(fossilize_error *error, const fz_struct *parent, uint32_t stype)
{
    const fz_struct *known = fz_struct_of_stype(stype);
    if (known)
        fz_set_error(error, FOSSILIZE_ERROR_UNSUPPORTED, "a %s does not belong in the chain of a %s",
                     known->name, parent->name);
    else
        fz_set_error(error, FOSSILIZE_ERROR_UNSUPPORTED,
                     "the chain of a %s has sType %" PRIu32 ", which this release does not know",
                     parent->name, stype);
    if (error)
        error->structure_type = stype;
    return FOSSILIZE_ERROR_UNSUPPORTED;
}
