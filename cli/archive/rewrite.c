#include "cli/archive/rewrite.h"

#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/common/progress.h"
#include "cli/common/text.h"

#define CODE_HINT "; --code says where it is"
#define DROP_HINT "; --drop-unsupported leaves it out"

static fossilize_result check_output_can_hold(cli_rewrite *rewrite, const fz_object *object,
                                              fossilize_error *error)
{
    fossilize_error cause;
    if (fz_format_of_name(rewrite->path) != FZ_FORMAT_FOZ || fz_foz_can_hold(object, &cause) == FOSSILIZE_OK)
        return FOSSILIZE_OK;
    fz_prefix_error(&cause, "%s %s", fossilize_type_name(object->type),
                    cli_format_hash_and_name(object->hash, object->name).text);
    if (!rewrite->drop_unsupported)
        fz_set_error(&rewrite->refusal, cause.code, "%s%s", cause.message,
                     fz_lacks_code(object) ? CODE_HINT : "");
    else if (fz_lacks_code(object))
        cli_warn_of_missing_code(CLI_PIPELINES_ARE_SKIPPED);
    else
        cli_warn("left out: %s", cause.message);
    return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "%s", cause.message);
}

static fossilize_result edit_for_output(void *user, fz_object *object, fz_arena *arena,
                                        fossilize_error *error)
{
    cli_rewrite *rewrite = user;
    if (rewrite->edit)
        FZ_TRY(rewrite->edit(rewrite->user, object, arena, error));
    return check_output_can_hold(rewrite, object, error);
}

/* In a container that fails its checksum, an unknown struct is more likely a flipped bit than a newer
 * release. */
static bool unknown_struct_may_be_damage(const fz_source *source)
{
    return source->has_damage && source->format != FZ_FORMAT_FOZ;
}

static bool is_too_new(const cli_input *input, fz_ref ref, const fossilize_error *error)
{
    return error->code == FOSSILIZE_ERROR_UNSUPPORTED &&
           !unknown_struct_may_be_damage(cli_source_of(input->index, ref));
}

cli_status cli_report_uncopied(const cli_input *input, fz_ref ref, const fossilize_error *error,
                               bool drop_unsupported)
{
    if (fz_is_missing_code(error) && !drop_unsupported)
        return CLI_FAIL(CLI_BAD_INPUT, "%s" CODE_HINT DROP_HINT, error->message);
    if (is_too_new(input, ref, error) && !drop_unsupported)
        return CLI_FAIL(CLI_BAD_INPUT, "%s" DROP_HINT, error->message);
    if (!cli_needs_other_archive(input, ref))
        return cli_report_unloadable(error);
    if (!drop_unsupported)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "%s. Only a .foz can hold it: name the archive that has the rest as an input too, or "
                        "write a .foz" DROP_HINT,
                        error->message);
    cli_warn("left out: %s", error->message);
    return CLI_OK;
}

cli_status cli_check_copyable(const cli_input *input, bool drop_unsupported)
{
    for (size_t i = 0; i < input->index->sources.count; i++) {
        const fz_source *source = &input->index->sources.items[i];
        if (source->has_unknown_parts && !drop_unsupported && !unknown_struct_may_be_damage(source))
            return CLI_FAIL(CLI_BAD_INPUT, "%s: rewriting it would lose the newer part" DROP_HINT,
                            source->name);
    }
    return CLI_OK;
}

cli_status cli_rewrite_begin(cli_rewrite *rewrite)
{
    if (cli_code_options.omits_code && fz_format_of_name(rewrite->path) == FZ_FORMAT_FOZ)
        return CLI_BAD_USAGE("%s: a .foz always has code; for --without-code, write a .zst", rewrite->path);
    fossilize_error error;
    CLI_TRY(cli_check(fz_writer_create(NULL, &rewrite->writer, &error), &error));
    fz_writer_set_code_policy(rewrite->writer,
                              cli_code_options.omits_code ? FZ_CODE_OMITTED : FZ_CODE_OPTIONAL);
    return CLI_OK;
}

cli_status cli_rewrite_set_source(cli_rewrite *rewrite, cli_input *input)
{
    CLI_TRY(cli_check_copyable(input, rewrite->drop_unsupported));
    fossilize_error error;
    if (!rewrite->writer)
        CLI_TRY(cli_rewrite_begin(rewrite));
    rewrite->source = input;
    rewrite->is_overwriting_damage |=
        (input->index->damage_count || input->has_lost_file) && cli_is_among(rewrite->path, &input->paths);
    const bool edits = rewrite->edit || fz_format_of_name(rewrite->path) == FZ_FORMAT_FOZ;
    return cli_check(fz_writer_set_source(rewrite->writer, input->archive, edits ? edit_for_output : NULL,
                                          rewrite, &error),
                     &error);
}

cli_status cli_rewrite_report_uncopied(cli_rewrite *rewrite, fz_ref ref, const fossilize_error *error)
{
    if (is_too_new(rewrite->source, ref, error) || cli_needs_other_archive(rewrite->source, ref))
        rewrite->dropped++;
    else if (rewrite->lost++ == 0)
        rewrite->is_overwriting_damage |= cli_is_among(rewrite->path, &rewrite->source->paths);
    return cli_report_uncopied(rewrite->source, ref, error, rewrite->drop_unsupported);
}

static cli_status copy_one(cli_rewrite *rewrite, fz_ref ref)
{
    fossilize_error error;
    fossilize_result result = fz_writer_copy(rewrite->writer, ref, NULL, &error);
    if (result == FOSSILIZE_ERROR_DAMAGED && fz_format_of_name(rewrite->path) == FZ_FORMAT_FOZ &&
        fz_is_incomplete(rewrite->source->archive, ref)) {
        result = fz_writer_copy_incomplete(rewrite->writer, ref, &error);
        const uint64_t key = fz_map_key(ref.type, fz_index_hash(rewrite->source->index, ref));
        cli_need_memory(result != FOSSILIZE_OK || fz_map_put(&rewrite->incomplete, key, 1));
    }
    if (rewrite->refusal.code != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s" DROP_HINT, rewrite->path, rewrite->refusal.message);
    if (result == FOSSILIZE_OK)
        return CLI_OK;
    if (result == FOSSILIZE_ERROR_CANCELLED) {
        rewrite->dropped++;
        return CLI_OK;
    }
    return cli_rewrite_report_uncopied(rewrite, ref, &error);
}

cli_status cli_rewrite_add(cli_rewrite *rewrite, fz_object *object, bool use_id, bool *is_added)
{
    fossilize_error error;
    *is_added = check_output_can_hold(rewrite, object, &error) == FOSSILIZE_OK;
    if (rewrite->refusal.code != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s" DROP_HINT, rewrite->path, rewrite->refusal.message);
    rewrite->dropped += !*is_added;
    return *is_added ? cli_check(fz_writer_add(rewrite->writer, object, use_id, &error), &error) : CLI_OK;
}

cli_status cli_rewrite_copy(cli_rewrite *rewrite, const fz_refs *refs)
{
    cli_progress progress = cli_progress_start("Copying", refs->count);
    cli_status status = CLI_OK;
    for (size_t i = 0; i < refs->count && status == CLI_OK; i++) {
        status = copy_one(rewrite, refs->items[i]);
        cli_progress_advance(&progress, 1);
    }
    cli_progress_end(&progress);
    return status;
}

cli_status cli_rewrite_copy_all(cli_rewrite *rewrite)
{
    fz_refs refs = {0};
    CLI_FOR_EACH_REF (ref, rewrite->source)
        CLI_PUSH(&refs, ref);
    const cli_status status = cli_rewrite_copy(rewrite, &refs);
    free(refs.items);
    return status;
}

char *cli_describe_contents(const fz_index *index)
{
    uint64_t pipelines = 0;
    uint64_t others = 0;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        *(fz_is_pipeline(type) ? &pipelines : &others) += index->entries[type].count;
    return cli_format("%" PRIu64 " pipeline%s and %" PRIu64 " other object%s", pipelines,
                      cli_plural(pipelines), others, cli_plural(others));
}

static void print_output_summary(const cli_rewrite *rewrite)
{
    char *contents = cli_describe_contents(fz_writer_index(rewrite->writer));
    fz_buffer line = {0};
    fz_buffer_printf(&line, "%s, %s", contents, cli_size_text(fz_path_status(rewrite->path).size).text);
    free(contents);
    if (fz_writer_index(rewrite->writer)->sources.items->version == FZ_VERSION_WITHOUT_CODE)
        fz_buffer_text(&line, cli_code_options.omits_code ? ", without code" : "; some modules have no code");
    if (rewrite->incomplete.count)
        fz_buffer_printf(&line, "; %zu more that need another archive", rewrite->incomplete.count);
    if (rewrite->dropped)
        fz_buffer_printf(&line, "; %" PRIu64 " left out", rewrite->dropped);
    if (rewrite->lost)
        fz_buffer_printf(&line, "; %" PRIu64 " lost to damage", rewrite->lost);
    cli_need_memory(fz_buffer_string(&line) != NULL);
    cli_note("Wrote %s: %s.", rewrite->path, line.bytes);
    fz_buffer_deinit(&line);
}

cli_status cli_rewrite_save(cli_rewrite *rewrite)
{
    if (rewrite->is_overwriting_damage && !rewrite->may_replace_damaged)
        return CLI_FAIL(CLI_FOUND,
                        "%s: left as it is, since an input is damaged; name another output, or use repair",
                        rewrite->path);
    const fz_format format = fz_format_of_name(rewrite->path);
    fossilize_error error;
    CLI_TRY(cli_check(fz_writer_save(rewrite->writer, rewrite->path, format, &error), &error));
    const fz_index *written = fz_writer_index(rewrite->writer);
    if (format == FZ_FORMAT_FOZ && !fz_usage_is_empty(&written->usage) && !written->environments.count)
        cli_warn("%s: without an application, a .foz has no place for the usage", rewrite->path);
    if (format == FZ_FORMAT_FOZ && written->marks.count && !written->environments.count)
        cli_warn("%s: without an application, a .foz has no place for the marks of unfinished pipelines",
                 rewrite->path);
    if (cli_code_options.sources.count && !cli_code_options.omits_code)
        cli_warn_of_missing_code("they stay without it");
    print_output_summary(rewrite);
    return CLI_OK;
}

void cli_rewrite_deinit(cli_rewrite *rewrite)
{
    if (rewrite->writer)
        fz_writer_destroy(rewrite->writer);
    rewrite->writer = NULL;
    fz_map_deinit(&rewrite->incomplete);
}

cli_status cli_rewrite_archive(cli_rewrite *rewrite, cli_input *input, const fz_refs *refs)
{
    cli_status status = cli_rewrite_set_source(rewrite, input);
    if (status == CLI_OK)
        status = refs ? cli_rewrite_copy(rewrite, refs) : cli_rewrite_copy_all(rewrite);
    if (status == CLI_OK)
        status = cli_rewrite_save(rewrite);
    cli_rewrite_deinit(rewrite);
    return status;
}
