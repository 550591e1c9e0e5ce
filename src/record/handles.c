/* Handles and entries, and the objects that live only as long as their handles. */
#include "record/recorder.h"

#include "base/hash.h"

/* A driver may give one value to several live objects, so a handle's slot counts them. */
typedef struct handle_slot {
    uint32_t reference; /* 0 if recording failed. */
    fossilize_type type;
    uint32_t count;
} handle_slot;

enum {
    MAX_COUNTED = (1 << 24) - 1
};

static uint64_t pack(handle_slot slot)
{
    return (uint64_t)slot.count << 40 | (uint64_t)slot.type << 32 | slot.reference;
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

static fz_held *held_at(const fz_session *session, uint32_t reference)
{
    const uint32_t index = (reference - 1) & ~(uint32_t)FZ_WHERE;
    const bool is_held = reference && ((reference - 1) & FZ_WHERE) == FZ_HELD && index < session->held.count;
    return is_held ? &session->held.items[index] : NULL;
}

fossilize_result fz_session_hold(fz_session *session, const fz_object *object, uint32_t *reference,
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
    const uint32_t number =
        session->first_free_held ? session->first_free_held : (uint32_t)session->held.count;
    session->first_free_held = session->held.items[number - 1].next_free;
    session->held.items[number - 1] = held;
    *reference = FZ_HELD + number;
    return FOSSILIZE_OK;
}

static void let_go(fz_session *session, uint32_t reference)
{
    fz_held *held = held_at(session, reference);
    if (!held || --held->handle_count)
        return;
    fz_arena_deinit(&held->arena);
    *held = (fz_held){.next_free = session->first_free_held};
    session->first_free_held = reference - FZ_HELD;
}

void fz_session_release_held(fz_session *session)
{
    for (size_t i = 0; i < session->held.count; i++)
        fz_arena_deinit(&session->held.items[i].arena);
    fz_release(&session->host, session->held.items);
}

fossilize_entry fz_session_entry(fz_session *session, fz_ref target)
{
    const uint32_t where = target.index & FZ_WHERE;
    const uint32_t index = target.index - where;
    fossilize_entry entry = {.type = target.type, .index = FOSSILIZE_NO_INDEX, .reference = target.index + 1};
    if (where == FZ_HELD || where == FZ_INLINE) {
        const fz_object *object =
            where == FZ_HELD ? &session->held.items[index].object : &session->inline_modules.items[index];
        entry.id = object->id;
        entry.hash = object->hash;
        return entry;
    }
    const fossilize_archive *archive =
        where == FZ_IN_BASELINE ? session->baseline.loader.archive : &session->capture.archive;
    const fz_entry *stored = fz_index_entry(&archive->index, (fz_ref){target.type, index});
    entry.id = stored->id;
    entry.hash = stored->hash;
    entry.in_baseline = where == FZ_IN_BASELINE;
    entry.index = entry.in_baseline ? FOSSILIZE_NO_INDEX : index;
    return entry;
}

fossilize_result fz_session_check_entry(fz_session *session, fossilize_entry entry, fossilize_error *error)
{
    const uint32_t where = (entry.reference - 1) & ~(uint32_t)FZ_MAX_SECTION_LENGTH;
    const uint32_t index = entry.reference - 1 - where;
    const fz_held *held = held_at(session, entry.reference);
    bool is_there = where == FZ_HELD && held && held->object.info && held->object.type == entry.type;
    if (where == FZ_IN_CAPTURE)
        is_there =
            index == entry.index && index < fossilize_archive_count(&session->capture.archive, entry.type);
    else if (where == FZ_IN_BASELINE)
        is_there = index < fossilize_archive_count(session->baseline.loader.archive, entry.type);
    if (is_there && fz_session_entry(session, (fz_ref){entry.type, entry.reference - 1}).id == entry.id)
        return FOSSILIZE_OK;
    return FZ_FAIL(
        error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the entry of this %s %s", fossilize_type_name(entry.type),
        entry.reference ? "is out of range: it is not one that this recorder has" : "was not recorded");
}

fossilize_result fz_recorder_attach(fossilize_recorder *recorder, fossilize_type type, uint32_t reference,
                                    uint64_t handle, fossilize_error *error)
{
    if (!handle)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the handle is VK_NULL_HANDLE");
    fz_map *handles = handles_of(recorder, type);
    const handle_slot old = unpack(fz_map_get(handles, handle));
    if (!fz_map_put(handles, handle,
                    pack((handle_slot){reference, type, old.count + (old.count < MAX_COUNTED)})))
        return FZ_OUT_OF_MEMORY(error);
    fz_held *held = held_at(recorder->session, reference);
    if (held)
        held->handle_count++;
    let_go(recorder->session, old.reference);
    return FOSSILIZE_OK;
}

static fossilize_result check_type(fossilize_type type, fossilize_error *error)
{
    if ((unsigned)type >= FOSSILIZE_TYPE_COUNT)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "%u is not a fossilize_type", (unsigned)type);
    return FOSSILIZE_OK;
}

static fossilize_result attach_entry(fossilize_recorder *recorder, fossilize_entry entry, uint64_t handle,
                                     fossilize_error *error)
{
    FZ_TRY(check_type(entry.type, error));
    const fossilize_result checked = fz_session_check_entry(recorder->session, entry, error);
    FZ_TRY(fz_recorder_attach(recorder, entry.type, checked == FOSSILIZE_OK ? entry.reference : 0, handle,
                              error));
    return checked;
}

fossilize_result fossilize_record_handle(fossilize_recorder *recorder, fossilize_entry entry, uint64_t handle,
                                         fossilize_error *error)
{
    FZ_RETURN_LOCKED(recorder, error, attach_entry(recorder, entry, handle, error));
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
    if (!slot.count)
        return handle ? unknown_handle(type, handle, "is unknown", error) : FOSSILIZE_OK;
    if (--slot.count) {
        (void)fz_map_put(handles, handle, pack(slot));
    } else {
        fz_map_remove(handles, handle);
        let_go(recorder->session, slot.reference);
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
        for (size_t i = 0; i < handles->capacity; i++)
            let_go(recorder->session, unpack(handles->slots[i].value).reference);
        fz_map_deinit(handles);
    }
    fz_map_deinit(&recorder->module_identifiers);
}

fossilize_result fz_recorder_look_up(const fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                     uint32_t *reference, fossilize_error *error)
{
    const handle_slot slot = unpack(fz_map_get(handles_of(recorder, type), handle));
    if (!slot.reference || slot.type != type)
        return unknown_handle(type, handle,
                              slot.count && !slot.reference ? "could not be recorded" : "is unknown", error);
    *reference = slot.reference;
    return FOSSILIZE_OK;
}

static fossilize_result look_up_entry(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                      fossilize_entry *entry, fossilize_error *error)
{
    FZ_TRY(check_type(type, error));
    const handle_slot slot = unpack(fz_map_get(handles_of(recorder, type), handle));
    uint32_t reference = 0;
    FZ_TRY(fz_recorder_look_up(recorder, slot.count ? slot.type : type, handle, &reference, error));
    *entry = fz_session_entry(recorder->session, (fz_ref){slot.type, reference - 1});
    return FOSSILIZE_OK;
}

fossilize_result fossilize_lookup_handle(fossilize_recorder *recorder, fossilize_type type, uint64_t handle,
                                         fossilize_entry *entry, fossilize_error *error)
{
    if (!entry)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the place for the entry is NULL");
    *entry = (fossilize_entry){.type = type, .index = FOSSILIZE_NO_INDEX};
    FZ_RETURN_LOCKED(recorder, error, look_up_entry(recorder, type, handle, entry, error));
}

static fossilize_result add_identifier(fossilize_recorder *recorder, fossilize_entry module,
                                       const void *identifier, size_t size, fossilize_error *error)
{
    if (module.type != FOSSILIZE_SHADER_MODULE || !identifier || !size)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "give the entry of a shader module, and its identifier");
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
