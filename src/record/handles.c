/* Maps Vulkan handles to entries, and holds the objects that stay in memory only while a handle refers to
 * them. */
#include "record/recorder.h"

#include "base/hash.h"
#include "record/create.h"

/* A driver may give one value to several live objects, so a handle's slot counts them. */
typedef struct handle_slot {
    uint32_t number; /* 0 if recording failed. */
    fossilize_type type;
    uint32_t count;
} handle_slot;

enum {
    MAX_HANDLE_COUNT = (1 << 24) - 1
};

static uint64_t pack(handle_slot slot)
{
    return (uint64_t)slot.count << 40 | (uint64_t)slot.type << 32 | slot.number;
}

static handle_slot unpack(uint64_t value)
{
    return (handle_slot){(uint32_t)value, (fossilize_type)(value >> 32 & 0xff), (uint32_t)(value >> 40)};
}

static fz_map *handles_of(const fossilize_recorder *recorder, fossilize_type type)
{
    const bool is_vk_pipeline = fz_is_pipeline(type) && type != FOSSILIZE_SHADER_OBJECT;
    return (fz_map *)&recorder->handles[is_vk_pipeline ? FOSSILIZE_GRAPHICS_PIPELINE : type];
}

static fz_held *held_at(const fz_session *session, uint32_t number)
{
    const uint32_t index = (number - 1) & ~(uint32_t)FZ_LOCATION_MASK;
    const bool is_held = number && fz_location_of(number) == FZ_HELD && index < session->held.count;
    return is_held ? &session->held.items[index] : NULL;
}

fossilize_result fz_session_hold(fz_session *session, const fz_object *object, uint32_t *number,
                                 fossilize_error *error)
{
    fz_held held = {.arena.host = &session->host, .object = *object};
    held.object.info = fz_clone(object->schema, object->info, &held.arena);
    held.object.name = object->name ? fz_arena_string(&held.arena, object->name) : NULL;
    if (!held.object.info || (object->name && !held.object.name) ||
        (!session->first_free_held && !FZ_PUSH(&session->host, &session->held, (fz_held){0}))) {
        fz_arena_deinit(&held.arena);
        return FZ_OUT_OF_MEMORY(error);
    }
    const uint32_t index =
        (session->first_free_held ? session->first_free_held : (uint32_t)session->held.count) - 1;
    session->first_free_held = session->held.items[index].next_free;
    session->held.items[index] = held;
    *number = FZ_HELD + index + 1;
    return FOSSILIZE_OK;
}

static void free_held(fz_session *session, uint32_t number)
{
    fz_held *held = held_at(session, number);
    fz_arena_deinit(&held->arena);
    *held = (fz_held){.next_free = session->first_free_held};
    session->first_free_held = number - FZ_HELD;
}

static void release_held(fz_session *session, uint32_t number)
{
    fz_held *held = held_at(session, number);
    if (held && --held->handle_count == 0)
        free_held(session, number);
}

void fz_session_release_held(fz_session *session)
{
    for (size_t i = 0; i < session->held.count; i++)
        fz_arena_deinit(&session->held.items[i].arena);
    fz_release(&session->host, session->held.items);
}

fossilize_entry fz_session_entry(fz_session *session, fz_ref target)
{
    const uint32_t location = target.index & FZ_LOCATION_MASK;
    const uint32_t index = target.index - location;
    fossilize_entry entry = {.type = target.type, .index = FOSSILIZE_NO_INDEX, .reference = target.index + 1};
    if (location == FZ_HELD || location == FZ_INLINE) {
        const fz_object *object =
            location == FZ_HELD ? &session->held.items[index].object : &session->inline_modules.items[index];
        entry.id = object->id;
        entry.hash = object->hash;
        return entry;
    }
    const fossilize_archive *archive =
        location == FZ_IN_BASELINE ? session->baseline.loader.archive : &session->builder.archive;
    const fz_entry *stored = fz_index_entry(&archive->index, (fz_ref){target.type, index});
    entry.id = stored->id;
    entry.hash = stored->hash;
    entry.in_baseline = location == FZ_IN_BASELINE;
    entry.index = entry.in_baseline ? FOSSILIZE_NO_INDEX : index;
    return entry;
}

fossilize_result fz_session_check_entry(fz_session *session, fossilize_entry entry, fossilize_error *error)
{
    const uint32_t location = (entry.reference - 1) & ~(uint32_t)FZ_MAX_SECTION_LENGTH;
    const uint32_t index = entry.reference - 1 - location;
    const fz_held *held = held_at(session, entry.reference);
    bool exists = location == FZ_HELD && held && held->object.info && held->object.type == entry.type;
    if (location == FZ_IN_CAPTURE)
        exists =
            index == entry.index && index < fossilize_archive_count(&session->builder.archive, entry.type);
    else if (location == FZ_IN_BASELINE)
        exists = index < fossilize_archive_count(session->baseline.loader.archive, entry.type);
    if (exists && fz_session_entry(session, (fz_ref){entry.type, entry.reference - 1}).id == entry.id)
        return FOSSILIZE_OK;
    return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the entry of this %s %s",
                   fossilize_type_name(entry.type),
                   entry.reference ? "is out of range: it is not from this recorder" : "was not recorded");
}

fossilize_result fz_recorder_attach(fossilize_recorder *recorder, fossilize_type type, uint32_t number,
                                    uint64_t handle, fossilize_error *error)
{
    fz_held *held = held_at(recorder->session, number);
    if (!handle) {
        if (held && !held->handle_count)
            free_held(recorder->session, number);
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the handle is VK_NULL_HANDLE");
    }
    fz_map *handles = handles_of(recorder, type);
    const handle_slot old = unpack(fz_map_get(handles, handle));
    if (!fz_map_put(handles, handle,
                    pack((handle_slot){number, type, old.count + (old.count < MAX_HANDLE_COUNT)})))
        return FZ_OUT_OF_MEMORY(error);
    if (held)
        held->handle_count++;
    release_held(recorder->session, old.number);
    fz_trace *trace = fz_is_pipeline(type) ? recorder->session->trace : NULL;
    if (trace && number)
        fz_trace_add_handle(trace, fz_traced_handles(recorder, type), handle,
                            fz_session_entry(recorder->session, fz_target_of(type, number)));
    else if (trace)
        fz_trace_remove_handle(trace, fz_traced_handles(recorder, type), handle);
    return FOSSILIZE_OK;
}

static fossilize_result check_type(fossilize_type type, fossilize_error *error)
{
    if ((unsigned)type >= FOSSILIZE_TYPE_COUNT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%u is not a fossilize_type", (unsigned)type);
    return FOSSILIZE_OK;
}

static fossilize_result attach_entry(fossilize_recorder *recorder, fossilize_entry entry, uint64_t handle,
                                     uint64_t now, fossilize_error *error)
{
    FZ_TRY(check_type(entry.type, error));
    if (fz_is_pipeline(entry.type))
        fz_session_close_call(recorder->session, entry, now, !handle);
    const fossilize_result checked = fz_session_check_entry(recorder->session, entry, error);
    FZ_TRY(fz_recorder_attach(recorder, entry.type, checked == FOSSILIZE_OK ? entry.reference : 0, handle,
                              error));
    return checked;
}

fossilize_result fossilize_record_handle(fossilize_recorder *recorder, fossilize_entry entry, uint64_t handle,
                                         fossilize_error *error)
{
    const uint64_t now = fz_recorder_trace(recorder) ? fz_nanoseconds() : 0;
    FZ_RETURN_LOCKED(recorder, error, attach_entry(recorder, entry, handle, now, error));
}

static fossilize_result unknown_handle(fossilize_type type, uint64_t handle, const char *cause,
                                       fossilize_error *error)
{
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNKNOWN_HANDLE, "the %s with the handle 0x%" PRIx64 " %s",
                   fossilize_type_name(type), handle, cause);
}

static fossilize_result forget(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                               fossilize_error *error)
{
    FZ_TRY(check_type(type, error));
    fz_map *handles = handles_of(recorder, type);
    handle_slot slot = unpack(fz_map_get(handles, handle));
    if (slot.count <= 1 && handle && recorder->session->trace && fz_is_pipeline(type))
        fz_trace_remove_handle(recorder->session->trace, fz_traced_handles(recorder, type), handle);
    if (!slot.count)
        return handle ? unknown_handle(type, handle, "is unknown", error) : FOSSILIZE_OK;
    if (--slot.count) {
        (void)fz_map_put(handles, handle, pack(slot));
    } else {
        fz_map_remove(handles, handle);
        release_held(recorder->session, slot.number);
    }
    return FOSSILIZE_OK;
}

fossilize_result fossilize_forget_handle(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                         fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, forget(recorder, type, handle, error));
}

void fz_recorder_forget_all(fossilize_recorder *recorder)
{
    for (size_t type = 0; type < FOSSILIZE_TYPE_COUNT; type++) {
        fz_map *handles = &recorder->handles[type];
        const bool may_be_held = type == FOSSILIZE_SAMPLER || type == FOSSILIZE_YCBCR_CONVERSION;
        for (size_t i = 0; may_be_held && i < handles->capacity; i++)
            release_held(recorder->session, unpack(handles->slots[i].value).number);
        fz_map_deinit(handles);
    }
    fz_map_deinit(&recorder->module_identifiers);
    fz_trace_handles_deinit(recorder->session->trace, &recorder->traced_pipelines);
    fz_trace_handles_deinit(recorder->session->trace, &recorder->traced_shaders);
}

fossilize_result fz_recorder_look_up(const fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                     uint32_t *number, fossilize_error *error)
{
    const handle_slot slot = unpack(fz_map_get(handles_of(recorder, type), handle));
    if (!slot.number || slot.type != type)
        return unknown_handle(type, handle,
                              slot.count && !slot.number ? "could not be recorded" : "is unknown", error);
    *number = slot.number;
    return FOSSILIZE_OK;
}

static fossilize_result look_up_entry(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                      fossilize_entry *entry, fossilize_error *error)
{
    FZ_TRY(check_type(type, error));
    const handle_slot slot = unpack(fz_map_get(handles_of(recorder, type), handle));
    uint32_t number = 0;
    FZ_TRY(fz_recorder_look_up(recorder, slot.count ? slot.type : type, handle, &number, error));
    *entry = fz_session_entry(recorder->session, (fz_ref){slot.type, number - 1});
    return FOSSILIZE_OK;
}

fossilize_result fossilize_lookup_handle(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                         fossilize_entry *entry, fossilize_error *error)
{
    if (!entry)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "fossilize_lookup_handle: entry is NULL");
    *entry = (fossilize_entry){.type = type, .index = FOSSILIZE_NO_INDEX};
    FZ_RETURN_LOCKED(recorder, error, look_up_entry(recorder, type, handle, entry, error));
}

static fossilize_result add_identifier(fossilize_recorder *recorder, fossilize_entry module,
                                       const void *identifier, size_t size, fossilize_error *error)
{
    if (module.type != FOSSILIZE_SHADER_MODULE || !identifier || !size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "fossilize_record_module_identifier: the entry is not a shader module's, or the "
                       "identifier is empty");
    FZ_TRY(fz_session_check_entry(recorder->session, module, error));
    return fz_map_put(&recorder->module_identifiers, fz_xxh3(identifier, size), module.reference)
               ? FOSSILIZE_OK
               : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fossilize_record_module_identifier(fossilize_recorder *recorder, fossilize_entry module,
                                                    const void *identifier, size_t size,
                                                    fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, add_identifier(recorder, module, identifier, size, error));
}
