#include "record/import.h"

fossilize_result fz_import_init(fz_import *import, fz_archive_builder *capture, fossilize_archive *source,
                                const fossilize_host *host, fossilize_error *error)
{
    *import = (fz_import){.capture = capture};
    fz_loader_init(&import->loader, source, host);
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        if (!(import->copies[type] = fz_allocate(host, source->index.entries[type].count, sizeof(uint32_t))))
            return FZ_OUT_OF_MEMORY(error);
    }
    return FOSSILIZE_OK;
}

void fz_import_deinit(fz_import *import)
{
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_release(import->loader.arena.host, import->copies[type]);
    fz_loader_deinit(&import->loader);
    *import = (fz_import){0};
}

uint64_t fz_id_in_builder(void *capture, fz_ref target)
{
    return fz_index_entry(&((fz_archive_builder *)capture)->archive.index, target)->id;
}

static bool is_copied(void *user, fz_ref ref)
{
    return ((const fz_import *)user)->copies[ref.type][ref.index];
}

static fossilize_result edit(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    const fz_import *import = user;
    return import->edit(import->user, object, arena, error);
}

static fossilize_result copy(void *user, fz_object *object, fossilize_error *error)
{
    fz_import *import = user;
    uint32_t *copied = &import->copies[object->type][object->index];
    for (size_t i = 0; i < object->reference_count; i++) {
        const fz_ref target = object->references[i].target;
        *object->references[i].slot = import->copies[target.type][target.index];
    }
    const bool hash_is_id = object->hash == object->id;
    if (import->edit_mapped) {
        FZ_TRY(import->edit_mapped(import->user, object, &import->loader.arena, error));
        if (!fz_find_references(object, &import->loader.arena))
            return FZ_OUT_OF_MEMORY(error);
    }
    if (import->edit || import->edit_mapped) {
        if (!fz_compute_id(object, fz_id_in_builder, import->capture, &import->loader.scratch))
            return FZ_OUT_OF_MEMORY(error);
        object->hash = hash_is_id ? object->id : object->hash;
    }
    if ((*copied = fz_builder_find(import->capture, object->type, object->id, object->hash)))
        return FOSSILIZE_OK;
    FZ_TRY(fz_builder_add(import->capture, object->type, object,
                          fz_is_pipeline(object->type) ? import->note : (fz_note){0}, error));
    *copied = object->index + 1;
    return FOSSILIZE_OK;
}

fossilize_result fz_import_object(fz_import *import, fz_ref ref, fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&import->loader.archive->index, ref);
    if (entry->flags & FZ_ENTRY_STORED_ID)
        fz_builder_expect(import->capture, ref.type, entry->id, entry->hash);
    const fz_walker walker = {
        .is_done = is_copied, .edit = import->edit ? edit : NULL, .visit = copy, .user = import};
    return fz_walk(&import->loader, ref, &walker, error);
}
