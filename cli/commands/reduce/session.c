#include "cli/commands/reduce/session.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/output.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "format/writer.h"

cli_status reduce_session_init(reduce_session *session)
{
    static const char *const names[][2] = {[FZ_FORMAT_CONTAINER] = {"candidate.json", "best.json"},
                                           [FZ_FORMAT_ZSTD] = {"candidate.zst", "best.zst"},
                                           [FZ_FORMAT_FOZ] = {"candidate.foz", "best.foz"}};
    fossilize_error error;
    fz_buffer path = {0};
    if (fz_folder_make_private("fossilize-reduce-", &path, &error) != FOSSILIZE_OK) {
        fz_buffer_deinit(&path);
        return CLI_FAIL(CLI_BAD_INPUT, "%s: cannot make a folder: %s", fz_temporary_folder(), error.message);
    }
    char *folder = path.bytes;
    session->folder = folder;
    session->candidate_path =
        cli_join_path(&session->arena, folder, names[fz_format_of_name(session->output)][0]);
    session->best_path = cli_join_path(&session->arena, folder, names[fz_format_of_name(session->output)][1]);
    return CLI_OK;
}

void reduce_session_deinit(reduce_session *session)
{
    cli_close_input(&session->best);
    if (session->folder)
        fz_path_remove_tree(session->folder);
    free((void *)session->folder);
    free(session->uses.items);
    fz_map_deinit(&session->tested);
    fz_map_deinit(&session->reduced_modules);
    fz_arena_deinit(&session->arena);
}

static cli_status measure_best(reduce_session *session)
{
    session->uses.count = 0;
    reduce_list_uses(session->best.index, &session->uses);
    session->spirv_size = 0;
    session->keeps_outputs = !session->tester.checks_validity;
    for (fz_ref ref = {FOSSILIZE_SHADER_MODULE, 0}; ref.index < cli_count(&session->best, ref.type);
         ref.index++) {
        fz_object module;
        CLI_TRY(cli_load(&session->best, ref, &module));
        const fz_spirv_code code = module.info ? fz_spirv_code_of(module.info) : (fz_spirv_code){0};
        session->spirv_size += code.count * sizeof(uint32_t);
        session->keeps_outputs |= reduce_interface_of(code).reads_earlier_stage;
    }
    return CLI_OK;
}

/* `is_new` is false if an earlier candidate had the same bytes. */
static cli_status read_candidate(reduce_session *session, fz_buffer *bytes, bool *is_new)
{
    fossilize_error error;
    CLI_TRY(cli_check(fz_read_whole_file(session->candidate_path, SIZE_MAX, bytes, &error), &error));
    const uint64_t hash = fz_xxh3(bytes->bytes, bytes->size);
    *is_new = !fz_map_get(&session->tested, hash);
    cli_need_memory(fz_map_put(&session->tested, hash, 1));
    return CLI_OK;
}

static cli_status adopt(reduce_session *session, const fz_buffer *bytes)
{
    fossilize_error error;
    cli_close_input(&session->best);
    CLI_TRY(cli_check(fz_write_whole_file(NULL, session->output, bytes->bytes, bytes->size, &error), &error));
    CLI_TRY(
        cli_check(fz_write_whole_file(NULL, session->best_path, bytes->bytes, bytes->size, &error), &error));
    CLI_TRY(cli_check(cli_open_quietly(&session->best, &session->best_path, 1, &error), &error));
    session->improvements++;
    return measure_best(session);
}

cli_status reduce_adopt_candidate(reduce_session *session)
{
    fz_buffer bytes = {0};
    bool is_new = false;
    cli_status status = read_candidate(session, &bytes, &is_new);
    if (status == CLI_OK)
        status = adopt(session, &bytes);
    fz_buffer_deinit(&bytes);
    return status;
}

reduce_change reduce_begin_change(const reduce_session *session, const reduce_pass *pass)
{
    return (reduce_change){.pass = pass,
                           .is_validated = session->tester.checks_validity,
                           .keeps_outputs = session->keeps_outputs};
}

cli_status reduce_try(reduce_session *session, reduce_change *change, bool *is_better)
{
    const char *path = session->candidate_path;
    fossilize_error error;
    *is_better = false;
    const fossilize_result result = reduce_write(&session->best, &session->uses, change, path, &error);
    if (result != FOSSILIZE_OK) /* Apart from I/O errors, the edit made the archive invalid. */
        return result == FOSSILIZE_ERROR_IO ? cli_check(result, &error) : CLI_OK;
    fz_buffer bytes = {0};
    bool is_new = false;
    cli_status status = read_candidate(session, &bytes, &is_new);
    session->test_count += is_new;
    /* Dropping pipelines cannot make the others invalid. */
    *is_better = is_new && reduce_still_fails(&session->tester, path) &&
                 (change->pass->drops_pipelines || reduce_is_valid(&session->tester, path));
    if (*is_better)
        status = adopt(session, &bytes);
    fz_buffer_deinit(&bytes);
    return status;
}

void reduce_report(const reduce_session *session, const char *step)
{
    uint64_t pipelines = 0;
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++)
        pipelines += cli_count(&session->best, type);
    cli_note("%s: %" PRIu64 " pipeline%s, %s of SPIR-V, %s in all, after %" PRIu64 " test%s", step, pipelines,
             cli_plural(pipelines), cli_size_text(session->spirv_size).text,
             cli_size_text(fz_path_status(session->best_path).size).text, session->test_count,
             cli_plural(session->test_count));
}
