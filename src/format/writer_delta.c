/* Copying a delta: a .foz whose objects depend on those of another archive. Such an object has no id, so only
 * a .foz can hold it, as the bytes that it came in. */
#include "format/writer_state.h"

static fossilize_result copy_bytes(fz_writer *writer, const fz_source *source, uint64_t offset,
                                   uint32_t stored_size, fossilize_error *error)
{
    const char *bytes = NULL;
    const size_t size = sizeof(fz_foz_header) + stored_size;
    FZ_TRY(fz_window_view(&writer->import.loader.window, &source->store, offset, size, &bytes, NULL, error));
    return fz_store_gather(&writer->verbatim.entries, bytes, size, error);
}

/* Copies the object's bytes, and adds those of its dependencies that are there to `pending`. */
static fossilize_result copy_incomplete(fz_writer *writer, fz_ref ref, fz_refs *pending,
                                        fossilize_error *error)
{
    fz_loader *loader = &writer->import.loader;
    const fz_index *index = &loader->archive->index;
    const fz_entry *entry = fz_index_entry(index, ref);
    fz_object object;
    fz_arena_reset(&loader->arena);
    FZ_TRY(fz_load_incomplete(loader, ref, &object, error));
    FZ_TRY(copy_bytes(writer, &index->sources.items[entry->source], entry->offset, entry->size, error));
    bool has_memory = fz_map_put(&writer->verbatim_refs, fz_ref_key(ref), 1);
    for (size_t i = 0; has_memory && i < object.reference_count; i++)
        has_memory = FZ_PUSH(loader->arena.host, pending, object.references[i].target);
    return has_memory ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

fossilize_result fz_writer_copy_incomplete(fz_writer *writer, fz_ref ref, fossilize_error *error)
{
    fz_refs pending = {0};
    fossilize_result result =
        fz_writer_has_copied(writer, ref) ? FOSSILIZE_OK : copy_incomplete(writer, ref, &pending, error);
    while (result == FOSSILIZE_OK && pending.count) {
        const fz_ref dependency = pending.items[--pending.count];
        if (!fz_writer_has_copied(writer, dependency))
            result = fz_writer_copy(writer, dependency, NULL, error);
        if (result == FOSSILIZE_ERROR_DAMAGED && fz_is_incomplete(writer->import.loader.archive, dependency))
            result = copy_incomplete(writer, dependency, &pending, error);
        else if (result == FOSSILIZE_ERROR_DAMAGED) /* It is then one more that another archive may have. */
            result = FOSSILIZE_OK;
    }
    fz_release(writer->import.loader.arena.host, pending.items);
    return result;
}

typedef struct link_search {
    fz_writer *writer;
    const fz_source *source;
} link_search;

static fossilize_result copy_link(void *user, const fz_foz_entry *entry, fossilize_error *error)
{
    const link_search *search = user;
    fz_writer *writer = search->writer;
    fz_loader *loader = &writer->import.loader;
    fz_text payload;
    fz_foz_link link = {0};
    uint32_t tag = 0;
    if (entry->tag != FZ_FOZ_LINK ||
        fz_foz_read_payload(loader, search->source, entry->offset, entry->stored_size, &payload, NULL) !=
            FOSSILIZE_OK ||
        fz_foz_read_link(payload, &link, &tag, NULL) != FOSSILIZE_OK ||
        fz_foz_section_of(tag) >= FZ_STORED_TYPE_COUNT)
        return FOSSILIZE_OK;
    const uint32_t source = (uint32_t)(search->source - loader->archive->index.sources.items);
    const fossilize_type type = (fossilize_type)fz_foz_section_of(tag);
    const uint32_t environment =
        fz_find_hashed_entry(loader->archive, FZ_ENVIRONMENTS, link.application, source);
    const uint32_t number = fz_find_hashed_entry(loader->archive, type, link.hash, source);
    if (number ? !fz_writer_has_copied(writer, fz_target_of(type, number)) : !writer->verbatim_refs.count)
        return FOSSILIZE_OK;
    /* The links of a pipeline to an application that is there are written from its uses. */
    if (environment && ((number && fz_is_pipeline(type)) ||
                        writer->environments[environment] == (uint32_t)FZ_ENVIRONMENT_DROPPED))
        return FOSSILIZE_OK;
    FZ_TRY(fz_writer_copy_environment(writer, environment, error));
    return copy_bytes(writer, search->source, entry->offset, entry->stored_size, error);
}

fossilize_result fz_writer_copy_delta_links(fz_writer *writer, fossilize_error *error)
{
    fz_loader *loader = &writer->import.loader;
    const fz_index *index = &loader->archive->index;
    for (fz_use_cursor use = {0}; writer->verbatim_refs.count && fz_next_use(index, &use);) {
        if (!use.environment || !fz_map_get(&writer->verbatim_refs, fz_ref_key(use.pipeline)))
            continue;
        FZ_TRY(fz_writer_copy_environment(writer, use.environment, error));
        const fz_foz_verbatim_link link = {fz_index_hash(index, use.pipeline),
                                           fz_foz_tag_of(use.pipeline.type),
                                           writer->environments[use.environment]};
        if (link.environment != (uint32_t)FZ_ENVIRONMENT_DROPPED &&
            !FZ_PUSH(loader->arena.host, &writer->verbatim.links, link))
            return FZ_OUT_OF_MEMORY(error);
    }
    for (const fz_source *source = index->sources.items; source < index->sources.items + index->sources.count;
         source++) {
        if (source->format == FZ_FORMAT_FOZ && (writer->verbatim_refs.count || source->lacks_an_application))
            FZ_TRY(fz_foz_for_each_entry(&loader->window, &source->store, FZ_FOZ_HEADER_SIZE, copy_link,
                                         &(link_search){writer, source}, error));
    }
    return FOSSILIZE_OK;
}
