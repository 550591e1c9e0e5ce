#include "record/batch.h"

#include "object/pipeline.h"

static void report(const fz_create_call *call, const fossilize_error *error)
{
    if (call->on_error.report)
        call->on_error.report(call->on_error.user, error);
}

static void report_out_of_memory(const fz_create_call *call)
{
    fossilize_error error;
    (void)FZ_OUT_OF_MEMORY(&error);
    report(call, &error);
}

static const fossilize_host *host_of(const fz_create_call *call)
{
    return &call->recorder->session->host;
}

bool fz_create_reserve_entries(fz_create_call *call, uint32_t count)
{
    call->entries = count <= FZ_SMALL_BATCH ? call->small_batch
                                            : fz_allocate(host_of(call), count, sizeof(fossilize_entry));
    return call->entries;
}

void fz_create_deinit(fz_create_call *call)
{
    if (call->entries && call->entries != call->small_batch)
        fz_release(host_of(call), call->entries);
    call->entries = NULL;
    call->entry_count = 0;
}

/* ---- Before the driver's call ---- */

/* A failure gives an entry too. Attaching the handle to it makes the object's dependants fail to record as
 * well. */
static void add_entry(fz_create_call *call, uint32_t element, fossilize_record_desc desc)
{
    fossilize_entry *entry = &call->entries[call->entry_count++];
    *entry = (fossilize_entry){.index = FOSSILIZE_NO_INDEX};
    desc.label = call->labels ? &call->labels[element] : NULL;
    desc.begin_call = true;
    fossilize_error error;
    if (!call->skips_recording &&
        fz_recorder_record(call->recorder, &desc, call->reads_stage_names, entry, &error) != FOSSILIZE_OK)
        report(call, &error);
    entry->type = call->type;
}

static void record_pipelines(fz_create_call *call)
{
    const size_t size = fz_schema_of_type(call->type)->size;
    for (uint32_t i = 0; i < call->count; i++) {
        const void *info = (const char *)call->infos + i * size;
        /* The recorder uses the base only for a derivative. */
        const uint32_t base = (uint32_t)fz_base_pipeline_index(call->type, info);
        add_entry(
            call, i,
            (fossilize_record_desc){.create_info = info, .base = base < i ? &call->entries[base] : NULL});
    }
}

static bool is_linked_shader(const fz_create_call *call, uint32_t element)
{
    return call->type == FOSSILIZE_SHADER_OBJECT &&
           ((const FzShaderCreateInfoEXT *)call->infos)[element].flags & FZ_SHADER_CREATE_LINK_STAGE_BIT_EXT;
}

/* The linked shaders of a call are one object, wherever in the array they are. */
static void record_shaders(fz_create_call *call)
{
    const FzShaderCreateInfoEXT *infos = call->infos;
    FzShaderCreateInfoEXT *linked = NULL;
    uint32_t linked_count = 0, first_linked = 0;
    for (uint32_t i = 0; i < call->count; i++) {
        if (!is_linked_shader(call, i)) {
            add_entry(call, i, (fossilize_record_desc){.create_info = &infos[i]});
            continue;
        }
        if (!linked_count) {
            first_linked = i;
            linked = fz_allocate(host_of(call), call->count - i, sizeof(*linked));
        }
        if (linked)
            linked[linked_count] = infos[i];
        linked_count++;
    }
    if (linked) {
        add_entry(call, first_linked,
                  (fossilize_record_desc){.create_info = linked, .linked_shader_count = linked_count});
    } else if (linked_count) {
        call->entries[call->entry_count++] =
            (fossilize_entry){.type = call->type, .index = FOSSILIZE_NO_INDEX};
        report_out_of_memory(call);
    }
    fz_release(host_of(call), linked);
}

void fz_create_begin(fz_create_call *call)
{
    call->entry_count = 0;
    if (!fz_create_reserve_entries(call, call->count))
        report_out_of_memory(call);
    else if (call->type == FOSSILIZE_SHADER_OBJECT)
        record_shaders(call);
    else if (fz_is_pipeline(call->type))
        record_pipelines(call);
    else
        add_entry(call, 0, (fossilize_record_desc){.create_info = call->infos});
    call->start = fz_recorder_trace(call->recorder) ? fz_nanoseconds() : 0;
}

void fz_create_waited(fz_create_call *call, const fossilize_entry *entries, uint32_t count)
{
    fz_trace *trace = fz_recorder_trace(call->recorder);
    if (!trace)
        return;
    fz_trace_write_wait(
        trace,
        &(fz_traced_call){.start = call->start, .end = fz_nanoseconds(), .entries = entries, .count = count});
    call->start = fz_nanoseconds();
}

/* ---- After it ---- */

static uint64_t handle_at(const fz_create_call *call, uint32_t element)
{
    uint64_t handle;
    memcpy(&handle, (const char *)call->handles + element * sizeof(handle), sizeof(handle));
    return handle;
}

/* The index of an element's entry. Call it for each in order, with `next` starting at 0. */
static uint32_t entry_of(const fz_create_call *call, uint32_t element, uint32_t *next)
{
    return is_linked_shader(call, element) ? call->entry_count - 1 : (*next)++;
}

/* A batch that failed may still have created some pipelines, so each handle is checked, not the result. */
static void trace_batch(const fz_create_call *call, fz_trace *trace, fz_traced_call traced)
{
    bool *has_failed = NULL;
    bool has_all_handles = call->handles;
    for (uint32_t i = 0, next = 0; call->handles && i < call->count; i++) {
        const uint32_t entry = entry_of(call, i, &next);
        if (handle_at(call, i))
            continue;
        has_all_handles = false;
        if (has_failed || (has_failed = fz_allocate(host_of(call), call->entry_count, sizeof(*has_failed))))
            has_failed[entry] = true;
    }
    if (traced.result == FZ_UNKNOWN_VK_RESULT && has_all_handles)
        traced.result = VK_SUCCESS;
    traced.start = call->start;
    traced.entries = call->entries;
    traced.count = call->entry_count;
    traced.has_failed = has_failed;
    fz_trace_write_create(trace, &traced);
    fz_release(host_of(call), has_failed);
}

void fz_finish_batch(const fz_create_call *call, fz_traced_call traced)
{
    fz_session *session = call->recorder->session;
    fossilize_error error, write_error;
    write_error.code = FOSSILIZE_OK;
    fz_mutex_lock(&session->lock);
    for (uint32_t i = 0; i < call->entry_count; i++) {
        if (call->entries[i].reference &&
            fz_recorder_mark_call(call->recorder, call->entries[i], false, &error) == FOSSILIZE_ERROR_IO)
            write_error = error;
    }
    for (uint32_t i = 0, next = 0; call->handles && i < call->count; i++) {
        const fossilize_entry *entry = &call->entries[entry_of(call, i, &next)];
        if (handle_at(call, i))
            (void)fz_recorder_attach(call->recorder, call->type, entry->reference, handle_at(call, i), NULL);
    }
    fz_mutex_unlock(&session->lock);
    if (session->trace)
        trace_batch(call, session->trace, traced);
    if (write_error.code != FOSSILIZE_OK)
        report(call, &write_error);
}

/* Attaching 0 frees the recorder's copy of a sampler or conversion that no handle will refer to. */
static void finish_object(const fz_create_call *call, VkResult result)
{
    if (result != VK_SUCCESS ||
        fossilize_record_handle(call->recorder, call->entries[0], handle_at(call, 0), NULL) != FOSSILIZE_OK)
        fossilize_record_handle(call->recorder, call->entries[0], 0, NULL);
}

void fz_create_end(fz_create_call *call, VkResult result)
{
    if (!call->entry_count)
        return;
    if (!fz_is_pipeline(call->type))
        finish_object(call, result);
    else if (result == VK_OPERATION_DEFERRED_KHR)
        fz_deferred_add(call);
    else
        fz_finish_batch(call, (fz_traced_call){.end = call->start ? fz_nanoseconds() : 0, .result = result});
    fz_create_deinit(call);
}
