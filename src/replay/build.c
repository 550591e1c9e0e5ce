#include "replay/build.h"

#include "device/driver.h"
#include "object/bind.h"
#include "object/pipeline.h"
#include "trace/trace.h"

fz_node *fz_build_dependency(build *build, fz_ref ref)
{
    const fz_node *node = build->node;
    for (size_t tried = 0; tried < node->dependency_count; tried++) {
        fz_node *dependency = node->dependencies[build->last_dependency];
        if (fz_ref_key(dependency->live.ref) == fz_ref_key(ref))
            return dependency;
        build->last_dependency =
            build->last_dependency + 1 < node->dependency_count ? build->last_dependency + 1 : 0;
    }
    return NULL;
}

static uint64_t id_in_archive(void *archive, fz_ref target)
{
    return fz_index_entry(&((const fossilize_archive *)archive)->index, target)->id;
}

static void trace_creation(fz_trace *trace, const fz_object *pipeline, uint64_t start, VkResult status)
{
    const fossilize_entry entry = {.type = pipeline->type, .id = pipeline->id, .hash = pipeline->hash};
    fz_trace_write_create(trace, &(fz_traced_call){.start = start,
                                                   .end = fz_nanoseconds(),
                                                   .entries = &entry,
                                                   .count = 1,
                                                   .has_failed = &(bool){status != VK_SUCCESS},
                                                   .result = status,
                                                   .is_prewarm = true});
}

static fossilize_result call_driver(const build *build, fossilize_type type, const void *info,
                                    uint64_t *handles, fossilize_error *error)
{
    const fz_creator_desc *desc = &build->request->creator->desc;
    if (desc->driver_call)
        desc->driver_call(desc->user, FZ_CALL_CREATE, build->node->live.ref);
    const bool is_supported = type != FOSSILIZE_SET_LAYOUT || build->request->skips_device_check ||
                              fz_driver_supports_set_layout(desc->device, info);
    const VkResult status =
        is_supported ? fz_driver_create(desc->device, type, info, build->request->desc->cache, handles)
                     : VK_SUCCESS;
    if (desc->driver_call)
        desc->driver_call(desc->user, FZ_CALL_RETURNED, build->node->live.ref);
    if (!is_supported)
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "vkGetDescriptorSetLayoutSupport refuses a set layout");
    build->request->creation->status = status;
    if (status != VK_SUCCESS)
        return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN, "the driver returned %s for a %s",
                       fz_vk_result_name(status), fossilize_type_name(type));
    return FOSSILIZE_OK;
}

static fossilize_result bind_handle(void *user, fz_ref target, uint64_t *handle, fossilize_error *error)
{
    const fz_node *dependency = fz_build_dependency(user, target);
    if (!dependency)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "an edit added a reference without listing it");
    *handle = dependency->live.handles[0];
    return FOSSILIZE_OK;
}

static fossilize_result bind_conversion(void *user, const FzSamplerYcbcrConversionCreateInfo *info,
                                        uint64_t *handle, fossilize_error *error)
{
    const build *build = user;
    fz_node *node = build->node;
    if (!FZ_RESERVE(node->arena.host, &node->conversions, node->conversions.count + 1))
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(call_driver(build, FOSSILIZE_YCBCR_CONVERSION, info, handle, error));
    node->conversions.items[node->conversions.count++] = (fz_conversion){*handle, info};
    return FOSSILIZE_OK;
}

static fossilize_result bind_code(void *user, fz_ref module, const FzShaderModuleCreateInfo **info,
                                  fossilize_error *error)
{
    fz_object object;
    FZ_TRY(fz_load_object(((const build *)user)->request->loader, module, &object, error));
    *info = object.info;
    return FOSSILIZE_OK;
}

static fossilize_result count_sampler(const build *build)
{
    fz_nodes *nodes = &build->request->creator->nodes;
    const uint32_t border = ((const FzSamplerCreateInfo *)build->object.info)->borderColor;
    const bool is_custom =
        border == FZ_BORDER_COLOR_FLOAT_CUSTOM_EXT || border == FZ_BORDER_COLOR_INT_CUSTOM_EXT;
    fz_mutex_lock(&nodes->lock);
    const fossilize_result result = fz_node_count_sampler(nodes, build->node, is_custom, reason_of(build));
    fz_mutex_unlock(&nodes->lock);
    return result;
}

/* Debian 12's validation layer keeps the pointer to a library's constants, and reads them when it is linked.
 */
static bool keep_specialization_data(fz_node *node, const void *info)
{
    const fz_pipeline_parts parts = fz_pipeline_parts_of(info);
    for (uint32_t i = 0; i < parts.stage_count; i++) {
        FzSpecializationInfo *constants = (FzSpecializationInfo *)parts.stages[i].pSpecializationInfo;
        if (constants && constants->pData &&
            !(constants->pData = fz_arena_copy(&node->arena, constants->pData, constants->dataSize)))
            return false;
    }
    return true;
}

static void apply_request(const build *build)
{
    const fz_request *request = build->request->desc;
    void *info = build->object.info;
    if (request->flags)
        fz_set_pipeline_flags(info, fz_pipeline_flags(info) | request->flags);
    if (request->chain && build->depth == 0) {
        fz_chained *last = info;
        while (last->pNext)
            last = (fz_chained *)last->pNext;
        last->pNext = request->chain;
    }
}

fossilize_result fz_build_handles(build *build)
{
    fz_object *object = &build->object;
    fz_node *node = build->node;
    fossilize_error *error = reason_of(build);
    const uint32_t count = fz_handle_count(object);
    if (count > 1 && !(node->live.handles = fz_arena_zeroed(&node->arena, count, sizeof(uint64_t))))
        return FZ_OUT_OF_MEMORY(error);
    if (object->type == FOSSILIZE_SAMPLER)
        FZ_TRY(count_sampler(build));
    if (object->type == FOSSILIZE_SHADER_MODULE)
        node->code_size = ((const FzShaderModuleCreateInfo *)object->info)->codeSize;
    const fz_creator_desc *desc = &build->request->creator->desc;
    fz_trace *trace = fz_is_pipeline(object->type) ? desc->trace : NULL;
    if (trace)
        fz_trace_describe_pipeline(trace, object, id_in_archive, desc->archive);
    const fz_binder binder = {bind_handle, bind_conversion, bind_code, build};
    FZ_TRY(fz_bind(object, &binder, &build->request->loader->arena, error));
    if (object->type == FOSSILIZE_SHADER_OBJECT) {
        if (build->request->desc->flags & FZ_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT) {
            build->request->creation->status = VK_PIPELINE_COMPILE_REQUIRED;
            return FZ_FAIL(error, FOSSILIZE_ERROR_VULKAN,
                           "shader objects have no FAIL_ON_PIPELINE_COMPILE_REQUIRED flag");
        }
    } else if (fz_is_pipeline(object->type)) {
        if (node->live.is_building_block && !keep_specialization_data(node, object->info))
            return FZ_OUT_OF_MEMORY(error);
        apply_request(build);
    }
    const uint64_t start = trace ? fz_nanoseconds() : 0;
    const fossilize_result result = call_driver(build, object->type, object->info, node->live.handles, error);
    if (trace)
        trace_creation(trace, object, start, build->request->creation->status);
    node->live.handle_count = result == FOSSILIZE_OK ? count : 0;
    return result;
}
