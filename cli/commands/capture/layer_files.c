#include "cli/commands/capture/layer_files.h"

#include "base/folder.h"
#include "cli/archive/rewrite.h"
#include "trace/trace.h"

static cli_status resolve(const char *path, fz_buffer *resolved)
{
    fossilize_error error;
    if (fz_path_resolve(path, resolved, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", path, error.message);
    return CLI_OK;
}

static bool is_output(const fz_buffer *resolved, const char *output)
{
    fz_buffer other = {0};
    const bool is_same =
        fz_path_resolve(output, &other, NULL) == FOSSILIZE_OK && strcmp(other.bytes, resolved->bytes) == 0;
    fz_buffer_deinit(&other);
    return is_same;
}

/* Sets `sibling` to its path. */
static bool has_sibling(const char *path, int number, fz_buffer *sibling)
{
    fz_buffer_clear(sibling);
    fz_sibling_path(path, number, sibling);
    cli_need_memory(fz_buffer_string(sibling) != NULL);
    return number <= FZ_MAX_SIBLINGS && fz_path_status(sibling->bytes).kind == FZ_FILE_REGULAR;
}

/* Opening a trace here applies the layer's own rules on which files may be replaced. */
cli_status layer_files_prepare_trace(layer_files *files, const char *trace, const char *output)
{
    CLI_TRY(resolve(trace, &files->trace));
    if (is_output(&files->trace, output))
        return CLI_BAD_USAGE("%s is both the capture and the trace; give --trace a file of its own", trace);
    fz_trace *probe;
    fossilize_error error;
    CLI_TRY(cli_check(fz_trace_create(trace, &(fossilize_host){0}, &probe, &error), &error));
    fz_path_remove(fz_trace_path(probe));
    fz_trace_destroy(probe);
    fz_buffer sibling = {0};
    files->first_new_sibling = 1;
    while (has_sibling(trace, files->first_new_sibling, &sibling))
        files->first_new_sibling++;
    fz_buffer_deinit(&sibling);
    return CLI_OK;
}

/* An object that does not load is left out, so the layer records it if the program creates it. */
static fossilize_result write_container(cli_input *input, const char *path, fossilize_error *error)
{
    fz_writer *writer;
    FZ_TRY(fz_writer_create(NULL, &writer, error));
    fz_writer_set_code_policy(writer, FZ_CODE_OPTIONAL);
    fossilize_result result = fz_writer_set_source(writer, input->archive, NULL, NULL, error);
    CLI_FOR_EACH_REF (ref, input) {
        const fossilize_result copied =
            result == FOSSILIZE_OK ? fz_writer_copy(writer, ref, NULL, error) : result;
        if (copied == FOSSILIZE_ERROR_IO || copied == FOSSILIZE_ERROR_OUT_OF_MEMORY)
            result = copied;
    }
    if (result == FOSSILIZE_OK)
        result = fz_writer_save(writer, path, FZ_FORMAT_CONTAINER, error);
    fz_writer_destroy(writer);
    return result;
}

static cli_status convert_baseline(layer_files *files, cli_input *input)
{
    fossilize_error error;
    CLI_TRY(
        cli_check(fz_folder_make_private("fossilize-baseline-", &files->temporary_folder, &error), &error));
    fz_buffer path = {0};
    fz_buffer_printf(&path, "%s/baseline.json", files->temporary_folder.bytes);
    cli_need_memory(fz_buffer_string(&path) != NULL);
    fz_buffer_clear(&files->baseline);
    cli_status status = cli_check(write_container(input, path.bytes, &error), &error);
    if (status == CLI_OK)
        status = resolve(path.bytes, &files->baseline);
    fz_buffer_deinit(&path);
    return status;
}

cli_status layer_files_prepare_baseline(layer_files *files, const char *baseline, const char *output)
{
    cli_input input = {0};
    cli_status status = cli_open_input(&input, baseline);
    if (status == CLI_OK)
        status = resolve(baseline, &files->baseline);
    if (status == CLI_OK && is_output(&files->baseline, output))
        status = CLI_BAD_USAGE("%s is both the capture and the baseline; to extend it, leave out --baseline",
                               baseline);
    if (status == CLI_OK && (fz_path_status(baseline).kind == FZ_FILE_FOLDER ||
                             input.index->sources.items->format != FZ_FORMAT_CONTAINER))
        status = convert_baseline(files, &input);
    cli_close_input(&input);
    return status;
}

void layer_files_report_trace(const layer_files *files, const char *trace)
{
    const fz_file_kind kind = fz_path_status(files->trace.bytes).kind;
    if (kind == FZ_FILE_MISSING)
        cli_warn("%s was not written: the program created no Vulkan device under the layer", trace);
    else
        cli_note("The trace is %s%s. `fossilize hitches` reads it.", kind == FZ_FILE_FOLDER ? "in " : "",
                 trace);
    fz_buffer sibling = {0};
    for (int number = files->first_new_sibling; has_sibling(trace, number, &sibling); number++)
        cli_note("The trace of another process is %s.", sibling.bytes);
    fz_buffer_deinit(&sibling);
}

void layer_files_deinit(layer_files *files)
{
    if (files->temporary_folder.size)
        fz_path_remove_tree(files->temporary_folder.bytes);
    fz_buffer_deinit(&files->trace);
    fz_buffer_deinit(&files->baseline);
    fz_buffer_deinit(&files->temporary_folder);
}
