#include "format/writer_state.h"

#include "base/text.h"
#include "format/zst/zst.h"

fz_format fz_format_of_name(const char *path)
{
    if (fz_has_suffix(path, ".foz"))
        return FZ_FORMAT_FOZ;
    return fz_has_suffix(path, ".zst") ? FZ_FORMAT_ZSTD : FZ_FORMAT_CONTAINER;
}

fossilize_result fz_writer_create(const fossilize_host *host, fz_writer **out, fossilize_error *error)
{
    if (!(*out = fz_allocate(host, 1, sizeof(**out))))
        return FZ_OUT_OF_MEMORY(error);
    const fossilize_result result = fz_builder_init(&(*out)->builder, host, error);
    (*out)->verbatim.entries.memory.host = (*out)->verbatim_refs.host = &(*out)->builder.archive.host;
    if (result != FOSSILIZE_OK) {
        fz_writer_destroy(*out);
        *out = NULL;
    }
    return result;
}

static void end_source(fz_writer *writer)
{
    fz_import_deinit(&writer->import);
    fz_map_deinit(&writer->verbatim_refs);
    fz_release(&writer->builder.archive.host, writer->environments);
    writer->environments = NULL;
}

void fz_writer_destroy(fz_writer *writer)
{
    if (!writer)
        return;
    const fossilize_host host = writer->builder.archive.host;
    end_source(writer);
    fz_store_close(&writer->verbatim.entries);
    fz_release(&host, writer->verbatim.links.items);
    fz_builder_deinit(&writer->builder);
    fz_release(&host, writer);
}

fossilize_result fz_writer_copy_environment(fz_writer *writer, uint32_t number, fossilize_error *error)
{
    const fz_index *source = &writer->import.loader.archive->index;
    const FzEnvironment *environment = fz_index_environment(source, number);
    if (!environment || writer->environments[number] != FZ_ENVIRONMENT_NOT_COPIED)
        return FOSSILIZE_OK;
    return fz_writer_add_environment(writer, environment,
                                     source->entries[FZ_ENVIRONMENTS].items[number - 1].hash,
                                     &writer->environments[number], error);
}

/* Gives false for a use or mark that is not carried over. */
static bool translate(const fz_writer *writer, fz_ref *pipeline, uint32_t environment)
{
    pipeline->index = fz_imported_number(&writer->import, *pipeline) - 1;
    return pipeline->index != UINT32_MAX &&
           writer->environments[environment] != (uint32_t)FZ_ENVIRONMENT_DROPPED;
}

/* An environment without a pipeline still says which application the archive is from. */
static fossilize_result copy_unused_environments(fz_writer *writer, const fz_index *source,
                                                 fossilize_error *error)
{
    bool *has_use =
        fz_allocate(&writer->builder.archive.host, source->environments.count + 1, sizeof(*has_use));
    fossilize_result result = has_use ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
    for (size_t i = 0; has_use && i < source->uses.count; i++)
        has_use[source->uses.items[i].environment] = true;
    for (uint32_t number = 1; result == FOSSILIZE_OK && number <= source->environments.count; number++)
        result = has_use[number] ? FOSSILIZE_OK : fz_writer_copy_environment(writer, number, error);
    fz_release(&writer->builder.archive.host, has_use);
    return result;
}

static fossilize_result map_usage(fz_writer *writer, fz_usage *mapped, fossilize_error *error)
{
    fz_loader *loader = &writer->import.loader;
    const fz_index *source = &loader->archive->index;
    FZ_TRY(fz_usage_add_runs_and_scenes(mapped, &source->usage, error));
    FZ_FOR_EACH_USE (use, source) {
        const uint32_t number = fz_imported_number(&writer->import, use.pipeline);
        uint64_t id = 0;
        if (number)
            FZ_TRY(fz_archive_id(loader, use.pipeline, &id, error));
        const fz_pipeline_usage *found = number ? fz_usage_find(&source->usage, id) : NULL;
        if (!found)
            continue;
        fz_pipeline_usage pipeline = *found;
        pipeline.id = fz_id_in_builder(&writer->builder, fz_target_of(use.pipeline.type, number));
        FZ_TRY(fz_usage_add_pipeline(mapped, &source->usage, pipeline, error));
    }
    return FOSSILIZE_OK;
}

/* An edit changes a pipeline's id, and its usage follows. */
static fossilize_result copy_usage(fz_writer *writer, fossilize_error *error)
{
    if (writer->has_copied_usage || fz_usage_is_empty(&writer->import.loader.archive->index.usage))
        return FOSSILIZE_OK;
    writer->has_copied_usage = true;
    fz_usage mapped;
    fz_usage_init(&mapped, &writer->builder.archive.host);
    fossilize_result result = map_usage(writer, &mapped, error);
    if (result == FOSSILIZE_OK)
        result = fz_usage_merge(fz_writer_usage(writer), &mapped, error);
    fz_usage_deinit(&mapped);
    return result;
}

static fossilize_result copy_uses_and_marks(fz_writer *writer, fossilize_error *error)
{
    if (!writer->environments)
        return FOSSILIZE_OK;
    const fz_index *source = &writer->import.loader.archive->index;
    FZ_FOR_EACH_USE (use, source) {
        fz_ref pipeline = use.pipeline;
        if (!translate(writer, &pipeline, use.environment))
            continue;
        FZ_TRY(fz_writer_copy_environment(writer, use.environment, error));
        FZ_TRY(fz_writer_add_use(writer, pipeline, writer->environments[use.environment], error));
    }
    for (size_t i = 0; i < source->marks.count; i++) {
        fz_mark mark = source->marks.items[i];
        if (!translate(writer, &mark.pipeline, mark.environment))
            continue;
        FZ_TRY(fz_writer_copy_environment(writer, mark.environment, error));
        FZ_TRY(fz_writer_add_mark(writer, mark.pipeline, writer->environments[mark.environment], mark.signal,
                                  error));
    }
    FZ_TRY(copy_usage(writer, error));
    FZ_TRY(fz_writer_copy_delta_links(writer, error));
    return copy_unused_environments(writer, source, error);
}

fossilize_result fz_writer_set_source(fz_writer *writer, fossilize_archive *source, fz_editor *edit,
                                      void *user, fossilize_error *error)
{
    FZ_TRY(copy_uses_and_marks(writer, error));
    end_source(writer);
    if (!source)
        return FOSSILIZE_OK;
    FZ_TRY(fz_import_init(&writer->import, &writer->builder, source, &writer->builder.archive.host, error));
    writer->import.loader.allows_missing_code = writer->allows_missing_code;
    writer->has_copied_usage = false;
    writer->has_whole_source |= !fz_index_has_only_misses(&source->index);
    fz_builder_source(&writer->builder)->has_only_misses = !writer->has_whole_source;
    writer->import.edit = edit;
    writer->import.user = user;
    writer->environments =
        fz_allocate(&writer->builder.archive.host, source->index.environments.count + 1, sizeof(uint32_t));
    return writer->environments ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}

void fz_writer_edit_after_mapping(fz_writer *writer, fz_editor *edit)
{
    writer->import.edit_mapped = edit;
}

fossilize_result fz_writer_copy(fz_writer *writer, fz_ref ref, uint32_t *index, fossilize_error *error)
{
    FZ_TRY(fz_import_object(&writer->import, ref, error));
    if (index)
        *index = fz_imported_number(&writer->import, ref) - 1;
    return FOSSILIZE_OK;
}

bool fz_writer_has_copied(const fz_writer *writer, fz_ref ref)
{
    return fz_imported_number(&writer->import, ref) || fz_map_get(&writer->verbatim_refs, fz_ref_key(ref));
}

fossilize_result fz_writer_drop_environment(fz_writer *writer, uint32_t environment, fossilize_error *error)
{
    if (!writer->environments || environment > writer->import.loader.archive->index.environments.count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the source has no environment %" PRIu32,
                       environment);
    writer->environments[environment] = (uint32_t)FZ_ENVIRONMENT_DROPPED;
    return FOSSILIZE_OK;
}

fossilize_result fz_writer_add(fz_writer *writer, fz_object *object, bool use_id, fossilize_error *error)
{
    fz_archive_builder *builder = &writer->builder;
    fz_arena arena = {.host = &builder->archive.host};
    fz_object added = *object;
    fossilize_result result = fz_find_references(&added, &arena) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < added.reference_count; i++) {
        const fossilize_type type = added.references[i].target.type;
        if (*added.references[i].slot > builder->archive.index.entries[type].count)
            result = FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "it refers to a %s that is not there",
                             fossilize_type_name(type));
    }
    if (result == FOSSILIZE_OK && !fz_compute_id(&added, fz_id_in_builder, builder, &builder->increment))
        result = FZ_OUT_OF_MEMORY(error);
    object->id = added.id;
    object->hash = added.hash = use_id ? added.id : added.hash;
    added.index = fz_builder_find(builder, added.type, added.id, added.hash) - 1;
    if (result == FOSSILIZE_OK && added.index == UINT32_MAX)
        result = fz_builder_add(builder, added.type, &added, (fz_use_desc){0}, error);
    object->index = added.index;
    fz_arena_deinit(&arena);
    return result;
}

fossilize_result fz_writer_add_environment(fz_writer *writer, const FzEnvironment *environment, uint64_t hash,
                                           uint32_t *number, fossilize_error *error)
{
    return fz_builder_add_environment(&writer->builder, environment, hash, number, error);
}

fossilize_result fz_writer_add_use(fz_writer *writer, fz_ref pipeline, uint32_t environment,
                                   fossilize_error *error)
{
    return fz_builder_add_use(&writer->builder, pipeline,
                              (fz_use_desc){.add_use = true, .environment = environment}, error);
}

fossilize_result fz_writer_add_mark(fz_writer *writer, fz_ref pipeline, uint32_t environment, uint32_t signal,
                                    fossilize_error *error)
{
    fz_mark *mark = fz_index_mark(&writer->builder.archive.index, pipeline, environment);
    if (!mark)
        return FZ_OUT_OF_MEMORY(error);
    mark->signal = signal ? signal : mark->signal;
    return FOSSILIZE_OK;
}

fz_usage *fz_writer_usage(fz_writer *writer)
{
    return &writer->builder.archive.index.usage;
}

void fz_writer_set_only_misses(fz_writer *writer)
{
    fz_builder_source(&writer->builder)->has_only_misses = true;
}

void fz_writer_set_code_policy(fz_writer *writer, fz_code_policy policy)
{
    writer->allows_missing_code = writer->import.loader.allows_missing_code = policy != FZ_CODE_REQUIRED;
    writer->builder.omits_code = policy == FZ_CODE_OMITTED;
}

const fz_index *fz_writer_index(const fz_writer *writer)
{
    return &writer->builder.archive.index;
}

static fossilize_result write_to_output(void *output, uint64_t offset, const void *bytes, size_t size,
                                        fossilize_error *error)
{
    return fz_output_write_at(output, offset, bytes, size, error);
}

static fossilize_result write_as(fz_writer *writer, fz_format format, fz_output *output,
                                 fossilize_error *error)
{
    fz_archive_builder *builder = &writer->builder;
    if (format == FZ_FORMAT_FOZ)
        return fz_foz_write(&builder->archive, &writer->verbatim, output, error);
    if (format == FZ_FORMAT_ZSTD)
        return fz_zstd_write(&builder->archive.index, output, error);
    fz_fold_buffers_deinit(&builder->fold_buffers);
    if (!fz_fold_buffers_init(&builder->fold_buffers, &builder->archive.host))
        return FZ_OUT_OF_MEMORY(error);
    return fz_fold(&builder->archive.index, &builder->fold_buffers, write_to_output, output, error);
}

fossilize_result fz_writer_save(fz_writer *writer, const char *path, fz_format format, fossilize_error *error)
{
    FZ_TRY(copy_uses_and_marks(writer, error));
    FZ_TRY(fz_index_add_default_uses(&writer->builder.archive.index, error));
    FZ_TRY(fz_index_format_usage(&writer->builder.archive.index, error));
    fz_output output;
    fossilize_result result = fz_output_open(&output, &writer->builder.archive.host, path, error);
    if (result == FOSSILIZE_OK)
        result = write_as(writer, format, &output, error);
    if (result == FOSSILIZE_OK)
        result = fz_output_commit(&output, error);
    fz_output_close(&output);
    return result;
}
