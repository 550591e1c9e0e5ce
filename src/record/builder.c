#include "record/builder.h"

#include "object/pipeline.h"
#include "json/text.h"

fossilize_result fz_builder_init(fz_archive_builder *builder, const fossilize_host *host,
                                 fossilize_error *error)
{
    *builder = (fz_archive_builder){0};
    fz_archive_init(&builder->archive, &fz_container_only, host);
    builder->archive.host.log = NULL;
    host = &builder->archive.host;
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        builder->numbers[i].host = host;
    builder->later_uses.host = builder->increment.host = builder->path.host = builder->temporary_path.host =
        host;
    return fz_index_add_source(&builder->archive.index, "(capture)", &(fz_store){.memory.host = host}, error);
}

void fz_builder_deinit(fz_archive_builder *builder)
{
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++)
        fz_map_deinit(&builder->numbers[i]);
    fz_map_deinit(&builder->later_uses);
    fz_buffer_deinit(&builder->increment);
    fz_buffer_deinit(&builder->path);
    fz_buffer_deinit(&builder->temporary_path);
    fz_fold_buffers_deinit(&builder->fold_buffers);
    fz_archive_deinit(&builder->archive);
}

static uint64_t key_of(const fz_archive_builder *builder, uint64_t id, uint64_t hash)
{
    return builder->ignores_hashes ? id : fz_map_key(hash, id);
}

uint32_t fz_builder_find(const fz_archive_builder *builder, uint32_t section, uint64_t id, uint64_t hash)
{
    return (uint32_t)fz_map_get(&builder->numbers[section], key_of(builder, id, hash));
}

void fz_builder_prefetch(const fz_archive_builder *builder, uint32_t section, uint64_t id, uint64_t hash)
{
    fz_map_prefetch(&builder->numbers[section], key_of(builder, id, hash));
}

/* 64 neighbouring pipelines share a key, as thousands of them may each be used in thousands of environments.
 */
static uint64_t later_use_key(fz_ref pipeline, uint32_t environment)
{
    return fz_use_key((fz_ref){pipeline.type, pipeline.index / 64}, environment);
}

static bool has_later_use(const fz_archive_builder *builder, fz_ref pipeline, uint32_t environment)
{
    return fz_map_get(&builder->later_uses, later_use_key(pipeline, environment)) >> pipeline.index % 64 & 1;
}

static bool add_later_use(fz_archive_builder *builder, fz_ref pipeline, uint32_t environment)
{
    const uint64_t key = later_use_key(pipeline, environment);
    return fz_map_put(&builder->later_uses, key,
                      fz_map_get(&builder->later_uses, key) | (uint64_t)1 << pipeline.index % 64);
}

fossilize_result fz_builder_rebuild_maps(fz_archive_builder *builder, fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    for (size_t section = 0; section < FZ_SECTION_COUNT; section++) {
        const fz_entry *entries = index->entries[section].items;
        if (!fz_map_reserve(&builder->numbers[section], index->entries[section].count))
            return FZ_OUT_OF_MEMORY(error);
        for (size_t i = index->entries[section].count; i; i--)
            (void)fz_map_put(&builder->numbers[section],
                             key_of(builder, entries[i - 1].id, entries[i - 1].hash), i);
    }
    FZ_FOR_EACH_USE (use, index) {
        if (fz_index_entry(index, use.pipeline)->environment != use.environment &&
            !add_later_use(builder, use.pipeline, use.environment))
            return FZ_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < index->marks.count; i++)
        index->marks.items[i].folded = true;
    return fz_index_format_usage(index, error);
}

fossilize_result fz_builder_reopen_if_closed(fz_archive_builder *builder, fossilize_error *error)
{
    fz_store *store = &fz_builder_source(builder)->store;
    if (!fz_file_was_closed(store->file))
        return FOSSILIZE_OK;
    /* Closing released the lock, so another recorder may have used the file since. */
    fz_file file = {0};
    if (fz_path_status(builder->stable_path).kind == FZ_FILE_REGULAR &&
        fz_file_open(builder->stable_path, FZ_FILE_UPDATE, &file, NULL) == FOSSILIZE_OK) {
        fz_file_guard(&file);
        if (file.guard == store->file.guard && fz_file_try_lock(file) &&
            fz_file_get_status(file).size == store->file_size) {
            store->file = file;
            return FOSSILIZE_OK;
        }
    }
    fz_file_close(&file);
    return FZ_FAIL(error, FOSSILIZE_ERROR_IO,
                   "%s: the program closed its descriptor, and the file has changed or is in use since",
                   builder->stable_path);
}

static fossilize_result append_live(fz_archive_builder *builder, fz_increment *increment,
                                    fossilize_error *error)
{
    fz_store *store = &fz_builder_source(builder)->store;
    const size_t size = sizeof(*increment) + increment->json_size + increment->code_size;
    fz_seal_increment(increment);
    fossilize_result result = fz_file_write(store->file, store->file_size, increment, size, NULL);
    if (result != FOSSILIZE_OK) {
        FZ_TRY(fz_builder_reopen_if_closed(builder, error));
        result = fz_file_write(store->file, store->file_size, increment, size, error);
    }
    if (result == FOSSILIZE_OK) {
        store->file_size += size;
        return FOSSILIZE_OK;
    }
    (void)fz_file_truncate(store->file, store->file_size, NULL);
    fz_prefix_error(error, "%s", builder->path.bytes);
    return result;
}

/* A private store needs only payloads: folding takes the rest from the index. */
static fossilize_result append(fz_archive_builder *builder, fz_increment *increment, fossilize_error *error)
{
    fz_store *store = &fz_builder_source(builder)->store;
    const size_t payload_size = (size_t)increment->json_size + increment->code_size;
    if (builder->stays_in_memory) {
        store->memory.failed = false;
        fz_buffer_append(&store->memory, increment + 1, payload_size);
        return store->memory.failed ? FZ_OUT_OF_MEMORY(error) : FOSSILIZE_OK;
    }
    if (!builder->is_live)
        return fz_store_gather(store, increment + 1, payload_size, error);
    if (builder->write_error.code == FOSSILIZE_OK &&
        append_live(builder, increment, &builder->write_error) == FOSSILIZE_OK)
        return FOSSILIZE_OK;
    if (error)
        *error = builder->write_error;
    return builder->write_error.code;
}

/* Memory is reserved before the write, so that the index cannot fall behind the file. */
static bool reserve_use(fz_archive_builder *builder, fz_use_desc use, bool is_later_use)
{
    fz_index *index = &builder->archive.index;
    return (!use.add_use || FZ_RESERVE(index->host, &index->uses, index->uses.count + 1)) &&
           (!is_later_use || fz_map_reserve(&builder->later_uses, builder->later_uses.count + 1)) &&
           (!use.add_mark || (FZ_RESERVE(index->host, &index->marks, index->marks.count + 1) &&
                              fz_map_reserve(&index->mark_positions, index->marks.count + 1)));
}

static void put_use(fz_increment *increment, fz_use_desc use)
{
    increment->flags |= (use.add_use ? FZ_INCREMENT_USED : 0) | (use.add_mark ? FZ_INCREMENT_BEGUN : 0);
    increment->environment = use.environment;
}

static void index_use(fz_archive_builder *builder, fz_ref pipeline, fz_use_desc use, bool is_later_use)
{
    fz_index *index = &builder->archive.index;
    builder->has_changed |= use.add_use;
    if (use.add_use)
        (void)fz_index_add_use(index, (fz_use){pipeline.type, pipeline.index, 1, use.environment}, NULL);
    if (is_later_use)
        (void)add_later_use(builder, pipeline, use.environment);
    if (use.add_mark)
        fz_index_mark(index, pipeline, use.environment)->calls++;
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
static bool fails_2018_base_check(const fz_index *index, const fz_object *object)
{
    return (object->type == FOSSILIZE_GRAPHICS_PIPELINE || object->type == FOSSILIZE_COMPUTE_PIPELINE) &&
           *fz_pipeline_parts_of(object->info).base > index->entries[FOSSILIZE_SHADER_MODULE].count;
}

fossilize_result fz_builder_add(fz_archive_builder *builder, uint32_t section, fz_object *object,
                                fz_use_desc use, fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    fz_source *source = fz_builder_source(builder);
    const size_t count = index->entries[section].count;
    object->index = (uint32_t)count;
    fz_object stored = *object;
    FzShaderModuleCreateInfo without_code;
    if (builder->omits_code && section == FOSSILIZE_SHADER_MODULE) {
        without_code = *(const FzShaderModuleCreateInfo *)object->info;
        without_code.pCode = NULL;
        stored.info = &without_code;
    }
    fz_write_increment(&builder->increment, section, &stored,
                       source->code_size + source->increment_code_size);
    if (builder->increment.failed || !FZ_RESERVE(index->host, &index->entries[section], count + 1) ||
        !fz_map_reserve(&builder->numbers[section], count + 1) || !reserve_use(builder, use, false))
        return FZ_OUT_OF_MEMORY(error);
    fz_increment *increment = (fz_increment *)builder->increment.bytes;
    if (count == FZ_MAX_SECTION_LENGTH ||
        builder->increment.size - increment->code_size > FZ_MAX_OBJECT_SIZE / 4)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                       "cannot add to the %s: there are too many, or this one is too large",
                       fz_section_key(section));
    if (section != FZ_ENVIRONMENTS && (fz_version_2_cause(object) || fails_2018_base_check(index, object)))
        increment->flags |= FZ_INCREMENT_NEEDS_VERSION_2;
    put_use(increment, use);
    FZ_TRY(append(builder, increment, error));

    const fz_entry entry = {
        .hash = object->hash,
        .id = object->id,
        .offset = fz_store_size(&source->store) - increment->json_size - increment->code_size,
        .size = increment->json_size,
        .code_size = increment->code_size,
        .flags = FZ_ENTRY_STORED_ID | FZ_ENTRY_INCREMENT | (object->name ? 0 : FZ_ENTRY_UNNAMED)};
    (void)fz_index_add_entry(index, section, entry, NULL);
    (void)fz_map_put(&builder->numbers[section], key_of(builder, object->id, object->hash), count + 1);
    source->increment_code_size += increment->code_size;
    if (increment->flags & FZ_INCREMENT_NEEDS_VERSION_2 && source->version < 2)
        source->version = 2;
    if (fz_lacks_code(&stored))
        source->version = FZ_VERSION_WITHOUT_CODE;
    builder->has_changed = true;
    index_use(builder, (fz_ref){object->type, object->index}, use, false);
    return FOSSILIZE_OK;
}

fossilize_result fz_builder_add_use(fz_archive_builder *builder, fz_ref pipeline, fz_use_desc use,
                                    fossilize_error *error)
{
    const fz_entry *entry = fz_index_entry(&builder->archive.index, pipeline);
    const bool has_use = entry->flags & FZ_ENTRY_USED;
    if (has_use &&
        (entry->environment == use.environment || has_later_use(builder, pipeline, use.environment)))
        use.add_use = false;
    if (!use.add_use && !use.add_mark)
        return FOSSILIZE_OK;
    if (!reserve_use(builder, use, has_use && use.add_use))
        return FZ_OUT_OF_MEMORY(error);
    fz_increment increment = {.section = (uint16_t)pipeline.type, .index = pipeline.index};
    put_use(&increment, use);
    FZ_TRY(append(builder, &increment, error));
    index_use(builder, pipeline, use, has_use && use.add_use);
    return FOSSILIZE_OK;
}

fossilize_result fz_builder_add_name(fz_archive_builder *builder, fz_ref ref, const char *name,
                                     fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    if (!fz_entry_lacks_name(fz_index_entry(index, ref)))
        return FOSSILIZE_OK;
    fz_buffer *bytes = &builder->increment;
    fz_buffer_clear(bytes);
    fz_buffer_append(
        bytes, &(fz_increment){.section = (uint16_t)ref.type, .flags = FZ_INCREMENT_NAME, .index = ref.index},
        sizeof(fz_increment));
    fz_json_write_string(bytes, name);
    if (bytes->size > FZ_MAX_OBJECT_SIZE / 4)
        return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "the name is too long");
    if (bytes->failed || !fz_index_add_name(index, ref, name))
        return FZ_OUT_OF_MEMORY(error);
    fz_increment *increment = (fz_increment *)bytes->bytes;
    increment->json_size = (uint32_t)(bytes->size - sizeof(*increment));
    const fossilize_result result = builder->is_live ? append(builder, increment, error) : FOSSILIZE_OK;
    if (result != FOSSILIZE_OK)
        fz_index_entry(index, ref)->flags &= (uint8_t)~FZ_ENTRY_NAMED_LATER;
    builder->has_changed |= result == FOSSILIZE_OK;
    return result;
}

fossilize_result fz_builder_set_only_misses(fz_archive_builder *builder, fossilize_error *error)
{
    fz_source *source = fz_builder_source(builder);
    if (source->has_only_misses)
        return FOSSILIZE_OK;
    FZ_TRY(append(builder, &(fz_increment){.flags = FZ_INCREMENT_MISSES_ONLY}, error));
    source->has_only_misses = builder->has_changed = true;
    return FOSSILIZE_OK;
}

fossilize_result fz_builder_add_environment(fz_archive_builder *builder, const FzEnvironment *environment,
                                            uint64_t hash, uint32_t *number, fossilize_error *error)
{
    fz_index *index = &builder->archive.index;
    fz_object object = {.schema = &fz_structs[FZ_STRUCT_Environment], .info = (void *)environment};
    if (!fz_compute_id(&object, NULL, NULL, &builder->increment))
        return FZ_OUT_OF_MEMORY(error);
    object.hash = hash ? hash : object.id;
    if ((*number = fz_builder_find(builder, FZ_ENVIRONMENTS, object.id, object.hash)))
        return FOSSILIZE_OK;
    const FzEnvironment *kept = fz_clone(object.schema, environment, &index->arena);
    if (!kept || !FZ_RESERVE(index->host, &index->environments, index->environments.count + 1))
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_builder_add(builder, FZ_ENVIRONMENTS, &object, (fz_use_desc){0}, error));
    index->environments.items[object.index] = kept;
    *number = object.index + 1;
    return FOSSILIZE_OK;
}

/* This writes even after a write error: otherwise a pipeline whose call returned would stay marked
 * unfinished. */
fossilize_result fz_builder_end_call(fz_archive_builder *builder, fz_ref pipeline, uint32_t environment,
                                     fossilize_error *error)
{
    fz_mark *mark = fz_index_find_mark(&builder->archive.index, pipeline, environment);
    if (mark && mark->calls && --mark->calls)
        return FOSSILIZE_OK; /* Another thread is still in the driver with it. */
    builder->has_changed |= fz_index_clear_marks(&builder->archive.index, pipeline, environment);
    fz_increment increment = {.section = (uint16_t)pipeline.type,
                              .flags = FZ_INCREMENT_ENDED,
                              .index = pipeline.index,
                              .environment = environment};
    return builder->is_live ? append_live(builder, &increment, error) : FOSSILIZE_OK;
}

void fz_builder_add_signal(fz_archive_builder *builder, fz_ref pipeline, uint32_t environment,
                           uint32_t signal)
{
    fz_mark *mark = fz_index_find_mark(&builder->archive.index, pipeline, environment);
    if (!mark)
        return;
    mark->signal = signal;
    builder->has_changed = true;
    fz_increment increment = {.section = (uint16_t)pipeline.type,
                              .flags = FZ_INCREMENT_BEGUN,
                              .index = pipeline.index,
                              .environment = environment,
                              .signal = signal};
    if (builder->is_live)
        (void)append_live(builder, &increment, NULL);
}
