#include "record/import.h"

fossilize_result fz_import_init(fz_import *import, fz_archive_builder *builder, fossilize_archive *from,
                                const fossilize_host *host, fossilize_error *error)
{
    *import = (fz_import){.builder = builder};
    fz_loader_init(&import->loader, from, host);
    return fz_ref_table_init(&import->numbers, &from->index, sizeof(uint32_t), host)
               ? FOSSILIZE_OK
               : FZ_OUT_OF_MEMORY(error);
}

void fz_import_deinit(fz_import *import)
{
    fz_ref_table_deinit(&import->numbers);
    fz_loader_deinit(&import->loader);
    *import = (fz_import){0};
}

uint64_t fz_id_in_builder(void *builder, fz_ref target)
{
    return fz_index_entry(&((fz_archive_builder *)builder)->archive.index, target)->id;
}

static bool is_copied(void *user, fz_ref ref)
{
    return fz_imported_number(user, ref);
}

static fossilize_result edit(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    const fz_import *import = user;
    return import->edit(import->user, object, arena, error);
}

static fossilize_result copy(void *user, fz_object *object, fossilize_error *error)
{
    fz_import *import = user;
    uint32_t *copied = fz_ref_table_at(&import->numbers, (fz_ref){object->type, object->index});
    for (size_t i = 0; i < object->reference_count; i++)
        *object->references[i].slot = fz_imported_number(import, object->references[i].target);
    const bool hash_is_id = object->hash == object->id;
    if (import->edit_mapped) {
        FZ_TRY(import->edit_mapped(import->user, object, &import->loader.arena, error));
        if (!fz_find_references(object, &import->loader.arena))
            return FZ_OUT_OF_MEMORY(error);
    }
    if (import->edit || import->edit_mapped) {
        if (!fz_compute_id(object, fz_id_in_builder, import->builder, &import->loader.scratch))
            return FZ_OUT_OF_MEMORY(error);
        object->hash = hash_is_id ? object->id : object->hash;
    }
    if ((*copied = fz_builder_find(import->builder, object->type, object->id, object->hash)))
        return object->name ? fz_builder_add_name(import->builder, fz_target_of(object->type, *copied),
                                                  object->name, error)
                            : FOSSILIZE_OK;
    FZ_TRY(fz_builder_add(import->builder, object->type, object,
                          fz_is_pipeline(object->type) ? import->use : (fz_use_desc){0}, error));
    *copied = object->index + 1;
    return FOSSILIZE_OK;
}

fossilize_result fz_import_object(fz_import *import, fz_ref ref, fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&import->loader.archive->index, ref);
    if (entry->flags & FZ_ENTRY_STORED_ID)
        fz_builder_prefetch(import->builder, ref.type, entry->id, entry->hash);
    const fz_walker walker = {
        .is_done = is_copied, .edit = import->edit ? edit : NULL, .visit = copy, .user = import};
    return fz_walk(&import->loader, ref, &walker, error);
}
