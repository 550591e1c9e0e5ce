/* The typed calls: fossilize_record, with a check that the sType is that of the parameter's type. */
#include "base/error.h"
#include "object/object.h"

fossilize_result fossilize_record(fossilize_recorder *recorder, const void *create_info,
                                  const fossilize_label *label, fossilize_entry *entry,
                                  fossilize_error *error)
{
    return fossilize_record_with(
        recorder, &(fossilize_record_desc){.create_info = create_info, .label = label}, entry, error);
}

static fossilize_result record_as(fz_struct_id expected, fossilize_recorder *recorder, const void *info,
                                  const fossilize_label *label, fossilize_entry *entry,
                                  fossilize_error *error)
{
    const fz_struct *type = &fz_structs[expected];
    if (!info || ((const fz_chained *)info)->sType == type->stype)
        return fossilize_record(recorder, info, label, entry, error);
    if (entry)
        *entry = (fossilize_entry){.type = fz_type_of_stype(type->stype), .index = FOSSILIZE_NO_INDEX};
    return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the sType of a %s is %" PRIu32 ", not %s",
                   type->name, ((const fz_chained *)info)->sType, type->stype_name);
}

#define TYPED_CALL(name, type)                                                                               \
    fossilize_result name(fossilize_recorder *recorder, const Vk##type *info, const fossilize_label *label,  \
                          fossilize_entry *entry, fossilize_error *error)                                    \
    {                                                                                                        \
        return record_as(FZ_STRUCT_##type, recorder, info, label, entry, error);                             \
    }

TYPED_CALL(fossilize_record_sampler, SamplerCreateInfo)
TYPED_CALL(fossilize_record_set_layout, DescriptorSetLayoutCreateInfo)
TYPED_CALL(fossilize_record_pipeline_layout, PipelineLayoutCreateInfo)
TYPED_CALL(fossilize_record_shader_module, ShaderModuleCreateInfo)
TYPED_CALL(fossilize_record_render_pass, RenderPassCreateInfo)
TYPED_CALL(fossilize_record_render_pass2, RenderPassCreateInfo2)
TYPED_CALL(fossilize_record_compute_pipeline, ComputePipelineCreateInfo)
TYPED_CALL(fossilize_record_graphics_pipeline, GraphicsPipelineCreateInfo)
TYPED_CALL(fossilize_record_raytracing_pipeline, RayTracingPipelineCreateInfoKHR)
