#include "record/builder.h"

#include "object/pipeline.h"

fossilize_result fz_builder_init(fz_archive_builder *capture, const fossilize_host *host,
                                 fossilize_error *error)
{
    *capture = (fz_archive_builder){0};
    fz_archive_init(&capture->archive, &fz_container_only, host);
    capture->archive.host.log = NULL;
    host = &capture->archive.host;
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        capture->known[i].host = host;
    capture->later_uses.host = capture->increment.host = capture->path.host = capture->temporary_path.host =
        host;
    return fz_index_add_source(&capture->archive.index, "(capture)", &(fz_store){.memory.host = host}, error);
}

void fz_builder_deinit(fz_archive_builder *capture)
{
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_map_deinit(&capture->known[i]);
    fz_map_deinit(&capture->later_uses);
    fz_buffer_deinit(&capture->increment);
    fz_buffer_deinit(&capture->path);
    fz_buffer_deinit(&capture->temporary_path);
    fz_fold_buffers_deinit(&capture->fold_buffers);
    fz_archive_deinit(&capture->archive);
}

static uint64_t key_of(const fz_archive_builder *capture, uint64_t id, uint64_t hash)
{
    return capture->ignores_hashes ? id : fz_map_key(hash, id);
}

uint32_t fz_builder_find(const fz_archive_builder *capture, uint32_t section, uint64_t id, uint64_t hash)
{
    return (uint32_t)fz_map_get(&capture->known[section], key_of(capture, id, hash));
}

void fz_builder_expect(const fz_archive_builder *capture, uint32_t section, uint64_t id, uint64_t hash)
{
    fz_map_prefetch(&capture->known[section], key_of(capture, id, hash));
}

fossilize_result fz_builder_learn_index(fz_archive_builder *capture, fossilize_error *error)
{
    fz_index *index = &capture->archive.index;
    for (size_t section = 0; section < FZ_SECTION_COUNT; section++) {
        const fz_entry *entries = index->entries[section].items;
        if (!fz_map_reserve(&capture->known[section], index->entries[section].count))
            return FZ_OUT_OF_MEMORY(error);
        for (size_t i = index->entries[section].count; i; i--)
            (void)fz_map_put(&capture->known[section],
                             key_of(capture, entries[i - 1].id, entries[i - 1].hash), i);
    }
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        for (fz_ref ref = {use->type, use->first}; ref.index < use->first + use->count; ref.index++) {
            if (fz_index_entry(index, ref)->environment != use->environment &&
                !fz_map_put(&capture->later_uses, fz_use_key(ref, use->environment), 1))
                return FZ_OUT_OF_MEMORY(error);
        }
    }
    for (size_t i = 0; i < index->marks.count; i++)
        index->marks.items[i].folded = true;
    return FOSSILIZE_OK;
}

static fossilize_result append_live(fz_archive_builder *capture, fz_increment *increment,
                                    fossilize_error *error)
{
    fz_store *store = &fz_builder_source(capture)->store;
    const size_t size = sizeof(*increment) + increment->json_size + increment->code_size;
    fz_seal_increment(increment);
    const fossilize_result result = fz_file_write(store->file, store->file_size, increment, size, error);
    if (result == FOSSILIZE_OK) {
        store->file_size += size;
        return FOSSILIZE_OK;
    }
    (void)fz_file_truncate(store->file, store->file_size, NULL);
    fz_prefix_error(error, "%s", capture->path.bytes);
    return result;
}

/* A private store needs only payloads: folding takes the rest from the index. */
static fossilize_result append(fz_archive_builder *capture, fz_increment *increment, fossilize_error *error)
{
    if (!capture->is_live)
        return fz_store_gather(&fz_builder_source(capture)->store, increment + 1,
                               (size_t)increment->json_size + increment->code_size, error);
    if (capture->write_error.code == FOSSILIZE_OK &&
        append_live(capture, increment, &capture->write_error) == FOSSILIZE_OK)
        return FOSSILIZE_OK;
    if (error)
        *error = capture->write_error;
    return capture->write_error.code;
}

/* Memory is reserved before the write, so that the index cannot fall behind the file. */
static bool reserve_note(fz_archive_builder *capture, fz_note note, bool is_later_link)
{
    fz_index *index = &capture->archive.index;
    return (!note.is_used || FZ_RESERVE(index->host, &index->uses, index->uses.count + 1)) &&
           (!is_later_link || fz_map_reserve(&capture->later_uses, capture->later_uses.count + 1)) &&
           (!note.is_begun || (FZ_RESERVE(index->host, &index->marks, index->marks.count + 1) &&
                               fz_map_reserve(&index->mark_positions, index->marks.count + 1)));
}

static void put_note(fz_increment *increment, fz_note note)
{
    increment->flags |= (note.is_used ? FZ_INCREMENT_USED : 0) | (note.is_begun ? FZ_INCREMENT_BEGUN : 0);
    increment->environment = note.environment;
}

static void keep_note(fz_archive_builder *capture, fz_ref pipeline, fz_note note, bool is_later_link)
{
    fz_index *index = &capture->archive.index;
    capture->has_changed |= note.is_used;
    if (note.is_used)
        (void)fz_index_add_use(index, (fz_use){pipeline.type, pipeline.index, 1, note.environment}, NULL);
    if (is_later_link)
        (void)fz_map_put(&capture->later_uses, fz_use_key(pipeline, note.environment), 1);
    if (note.is_begun)
        fz_index_mark(index, pipeline, note.environment)->calls++;
}

const char *fz_version_2_cause(const fz_object *object)
{
    if (object->type == FOSSILIZE_PIPELINE_LAYOUT &&
        object->reference_count != ((const FzPipelineLayoutCreateInfo *)object->info)->setLayoutCount)
        return "a null set layout";
    if (object->type != FOSSILIZE_GRAPHICS_PIPELINE && object->type != FOSSILIZE_COMPUTE_PIPELINE)
        return NULL;
    const fz_pipeline_parts parts = fz_pipeline_parts_of(object->info);
    if (parts.library_count || fz_pipeline_flags(object->info) & FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        return "pipeline libraries";
    if (!*parts.layout)
        return "a pipeline without a layout";
    if (object->type == FOSSILIZE_GRAPHICS_PIPELINE &&
        !((const FzGraphicsPipelineCreateInfo *)object->info)->renderPass)
        return "dynamic rendering";
    return NULL;
}

/* The 2018 reader checks a base pipeline's index against the number of modules. */
static bool trips_base_check(const fz_index *index, const fz_object *object)
{
    return (object->type == FOSSILIZE_GRAPHICS_PIPELINE || object->type == FOSSILIZE_COMPUTE_PIPELINE) &&
           *fz_pipeline_parts_of(object->info).base > index->entries[FOSSILIZE_SHADER_MODULE].count;
}

fossilize_result fz_builder_add(fz_archive_builder *capture, uint32_t section, fz_object *object,
                                fz_note note, fossilize_error *error)
{
    fz_index *index = &capture->archive.index;
    fz_source *source = fz_builder_source(capture);
    const size_t count = index->entries[section].count;
    object->index = (uint32_t)count;
    fz_write_increment(&capture->increment, section, object, source->code_size + source->increment_code_size);
    if (capture->increment.failed || !FZ_RESERVE(index->host, &index->entries[section], count + 1) ||
        !fz_map_reserve(&capture->known[section], count + 1) || !reserve_note(capture, note, false))
        return FZ_OUT_OF_MEMORY(error);
    fz_increment *increment = (fz_increment *)capture->increment.bytes;
    if (count == FZ_MAX_SECTION_LENGTH ||
        capture->increment.size - increment->code_size > FZ_MAX_OBJECT_SIZE / 4)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "too many %s, or one that is too large",
                       fz_section_key(section));
    if (section != FZ_ENVIRONMENTS && (fz_version_2_cause(object) || trips_base_check(index, object)))
        increment->flags |= FZ_INCREMENT_NEEDS_VERSION_2;
    put_note(increment, note);
    FZ_TRY(append(capture, increment, error));

    const fz_entry entry = {.hash = object->hash,
                            .id = object->id,
                            .offset =
                                fz_store_size(&source->store) - increment->json_size - increment->code_size,
                            .size = increment->json_size,
                            .code_size = increment->code_size,
                            .flags = FZ_ENTRY_STORED_ID | FZ_ENTRY_INCREMENT};
    (void)fz_index_add_entry(index, section, entry, NULL);
    (void)fz_map_put(&capture->known[section], key_of(capture, object->id, object->hash), count + 1);
    source->increment_code_size += increment->code_size;
    if (increment->flags & FZ_INCREMENT_NEEDS_VERSION_2)
        source->version = 2;
    capture->has_changed = true;
    keep_note(capture, (fz_ref){object->type, object->index}, note, false);
    return FOSSILIZE_OK;
}

fossilize_result fz_builder_add_note(fz_archive_builder *capture, fz_ref pipeline, fz_note note,
                                     fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&capture->archive.index, pipeline);
    const bool has_use = entry->flags & FZ_ENTRY_USED;
    if (has_use && (entry->environment == note.environment ||
                    fz_map_get(&capture->later_uses, fz_use_key(pipeline, note.environment))))
        note.is_used = false;
    if (!note.is_used && !note.is_begun)
        return FOSSILIZE_OK;
    if (!reserve_note(capture, note, has_use && note.is_used))
        return FZ_OUT_OF_MEMORY(error);
    fz_increment increment = {.section = (uint16_t)pipeline.type, .index = pipeline.index};
    put_note(&increment, note);
    FZ_TRY(append(capture, &increment, error));
    keep_note(capture, pipeline, note, has_use && note.is_used);
    return FOSSILIZE_OK;
}

fossilize_result fz_builder_add_environment(fz_archive_builder *capture, const FzEnvironment *environment,
                                            uint64_t hash, uint32_t *number, fossilize_error *error)
{
    fz_index *index = &capture->archive.index;
    fz_object object = {.schema = &fz_structs[FZ_STRUCT_Environment], .info = (void *)environment};
    if (!fz_compute_id(&object, NULL, NULL, &capture->increment))
        return FZ_OUT_OF_MEMORY(error);
    object.hash = hash ? hash : object.id;
    if ((*number = fz_builder_find(capture, FZ_ENVIRONMENTS, object.id, object.hash)))
        return FOSSILIZE_OK;
    const FzEnvironment *kept = fz_clone(object.schema, environment, &index->arena);
    if (!kept || !FZ_RESERVE(index->host, &index->environments, index->environments.count + 1))
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_builder_add(capture, FZ_ENVIRONMENTS, &object, (fz_note){0}, error));
    index->environments.items[object.index] = kept;
    *number = object.index + 1;
    return FOSSILIZE_OK;
}

/* It is tried even after a write error: a mark that stays would blame a pipeline wrongly. */
fossilize_result fz_builder_end_call(fz_archive_builder *capture, fz_ref pipeline, uint32_t environment,
                                     fossilize_error *error)
{
    fz_mark *mark = fz_index_find_mark(&capture->archive.index, pipeline, environment);
    if (mark && mark->calls && --mark->calls)
        return FOSSILIZE_OK; /* Another thread is still in the driver with it. */
    capture->has_changed |= fz_index_clear_marks(&capture->archive.index, pipeline, environment);
    fz_increment increment = {.section = (uint16_t)pipeline.type,
                              .flags = FZ_INCREMENT_ENDED,
                              .index = pipeline.index,
                              .environment = environment};
    return capture->is_live ? append_live(capture, &increment, error) : FOSSILIZE_OK;
}

void fz_builder_add_signal(fz_archive_builder *capture, fz_ref pipeline, uint32_t environment,
                           uint32_t signal)
{
    fz_mark *mark = fz_index_find_mark(&capture->archive.index, pipeline, environment);
    if (!mark)
        return;
    mark->signal = signal;
    capture->has_changed = true;
    fz_increment increment = {.section = (uint16_t)pipeline.type,
                              .flags = FZ_INCREMENT_BEGUN,
                              .index = pipeline.index,
                              .environment = environment,
                              .signal = signal};
    if (capture->is_live)
        (void)append_live(capture, &increment, NULL);
}
