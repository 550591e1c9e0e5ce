#include "cli/commands/capture/parts.h"

#include <stdlib.h>

#include "base/output.h"
#include "base/thread.h"
#include "cli/archive/rewrite.h"
#include "record/live_file.h"

enum {
    MAX_WAIT_MILLISECONDS = 3000,
    PAUSE_MILLISECONDS = 10
};

static bool has_content(const char *path)
{
    const fz_file_status status = fz_path_status(path);
    return status.kind == FZ_FILE_REGULAR && status.size > 0;
}

/* ---- Before the program runs ---- */

fossilize_result capture_test_write(const char *path, fossilize_error *error)
{
    static const char zeros[512];
    fz_output probe;
    fossilize_result result = fz_output_open(&probe, NULL, path, error);
    if (result == FOSSILIZE_OK) {
        result = fz_file_write(probe.file, 0, zeros, sizeof zeros, error);
        if (result != FOSSILIZE_OK)
            fz_prefix_error(error, "%s", path);
    }
    fz_output_close(&probe);
    return result;
}

/* A file that is being recorded may look damaged, so it is not refused. */
static cli_status read_earlier(capture_parts *parts, const char *path, bool is_busy)
{
    fossilize_archive *archive;
    fossilize_error error;
    if (fossilize_archive_open_file(path, &archive, &error) != FOSSILIZE_OK)
        return is_busy ? CLI_OK : cli_check(error.code, &error);
    const fz_index *index = &archive->index;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        parts->earlier_count += index->entries[type].count;
    for (size_t i = 0; i < index->marks.count; i++)
        cli_need_memory(
            fz_map_put(&parts->earlier_marks, fz_index_hash(index, index->marks.items[i].pipeline), 1));
    const bool is_damaged = !is_busy && fossilize_archive_check(archive, &error) != FOSSILIZE_OK;
    fossilize_archive_close(archive);
    return is_damaged ? CLI_FAIL(CLI_BAD_INPUT, "%s; name another output, or use repair", error.message)
                      : CLI_OK;
}

/* Locks the file while reading it, since a file that changes meanwhile may look damaged. */
static cli_status check_existing(capture_parts *parts, const char *path)
{
    if (!has_content(path))
        return CLI_OK;
    fz_file lock;
    const bool is_busy = fz_file_open_locked(path, FZ_FILE_READ, &lock, NULL) == FOSSILIZE_ERROR_BUSY;
    const cli_status status = has_content(path) ? read_earlier(parts, path, is_busy) : CLI_OK;
    fz_file_close(&lock);
    return status;
}

cli_status capture_parts_prepare(capture_parts *parts, const char *output)
{
    fossilize_error error;
    CLI_TRY(cli_check(capture_test_write(output, &error), &error));
    fz_buffer resolved = {0};
    if (fz_path_resolve(output, &resolved, &error) != FOSSILIZE_OK) {
        fz_buffer_deinit(&resolved);
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", output, error.message);
    }
    parts->output = output;
    parts->live_is_output = fz_format_of_name(output) == FZ_FORMAT_CONTAINER;
    parts->live = cli_move_to_arena(
        &parts->run.arena, cli_format("%s%s", resolved.bytes, parts->live_is_output ? "" : ".live.json"));
    fz_buffer_deinit(&resolved);

    CLI_TRY(capture_run_begin(&parts->run, parts->live));
    /* Otherwise a run that ends now would take the locks below for those of a recording process. */
    CLI_TRY(capture_run_lock_output(&parts->run));
    CLI_TRY(check_existing(parts, output));
    if (!parts->live_is_output)
        CLI_TRY(check_existing(parts, parts->live));
    capture_run_unlock_output(&parts->run);
    return CLI_OK;
}

/* ---- After it ---- */

/* FOSSILIZE_ERROR_BUSY if a process is recording to the file. */
static fossilize_result lock(capture_parts *parts, const char *path, fz_file_mode mode,
                             fossilize_error *error)
{
    fz_file file;
    fossilize_result result = fz_file_open_locked(path, mode, &file, error);
    for (; result == FOSSILIZE_ERROR_BUSY && parts->wait_milliseconds;
         parts->wait_milliseconds -= PAUSE_MILLISECONDS) {
        fz_sleep_milliseconds(PAUSE_MILLISECONDS);
        result = fz_file_open_locked(path, mode, &file, error);
    }
    if (result == FOSSILIZE_OK)
        CLI_PUSH(&parts->locks, file);
    return result;
}

static void collect_part(capture_parts *parts, const char *path, bool is_inherited)
{
    const fossilize_result locked = lock(parts, path, FZ_FILE_READ, NULL);
    const bool is_busy = locked == FOSSILIZE_ERROR_BUSY;
    if (is_busy && parts->has_other_run && path == parts->live)
        parts->left_to_other_run = true;
    else if (has_content(path))
        CLI_PUSH(&parts->files, (capture_part){path, path, is_busy, is_inherited});
    else if (locked == FOSSILIZE_OK) /* A killed process or a full disk left it empty. */
        fz_path_remove(path);
}

static cli_status collect_output(capture_parts *parts, bool has_siblings)
{
    /* A missing output is created and locked too. A process could otherwise start recording to it during the
     * merge, and the merged file would replace what it records. */
    const bool creates =
        parts->live_is_output && has_siblings && fz_path_status(parts->live).kind == FZ_FILE_MISSING;
    fossilize_error error;
    const fossilize_result result =
        lock(parts, parts->output, creates ? FZ_FILE_UPDATE : FZ_FILE_READ, &error);
    parts->output_is_busy = result == FOSSILIZE_ERROR_BUSY;
    parts->left_to_other_run = parts->output_is_busy && parts->has_other_run;
    parts->created_output = creates && result == FOSSILIZE_OK;
    if (creates && result != FOSSILIZE_OK && !parts->output_is_busy)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", parts->output, error.message);
    if (has_content(parts->output))
        CLI_PUSH(&parts->files, (capture_part){parts->output, parts->output, parts->output_is_busy, false});
    return CLI_OK;
}

cli_status capture_parts_collect(capture_parts *parts, bool program_failed)
{
    CLI_TRY(capture_run_lock_output(&parts->run));
    capture_siblings siblings;
    capture_run_find_siblings(&parts->run, &siblings);
    parts->has_other_run = siblings.has_other_run;
    /* A signal to a script and to the program that it started ends the script a moment sooner. */
    parts->wait_milliseconds = program_failed ? MAX_WAIT_MILLISECONDS : 0;
    const cli_status status = collect_output(parts, siblings.own.count || siblings.inherited.count);
    if (!parts->live_is_output)
        collect_part(parts, parts->live, false);
    for (size_t i = 0; i < siblings.inherited.count; i++)
        collect_part(parts, siblings.inherited.items[i], true);
    for (size_t i = 0; i < siblings.own.count; i++)
        collect_part(parts, siblings.own.items[i], false);
    free((void *)siblings.own.items);
    free((void *)siblings.inherited.items);
    return status;
}

const capture_part *capture_part_of(const capture_parts *parts, const fz_source *source)
{
    size_t i = 0;
    while (i + 1 < parts->files.count && strcmp(parts->files.items[i].path, source->name) != 0)
        i++;
    return &parts->files.items[i];
}

/* Creating the file first reserves the name, so that the rename replaces nobody's file. */
static fossilize_result rename_if_free(const char *from, const char *to)
{
    fz_file reserved;
    FZ_TRY(fz_file_open_locked(to, FZ_FILE_CREATE, &reserved, NULL));
    fz_file unused = {0};
    const fossilize_result result = fz_file_rename(&unused, from, to, &reserved, NULL);
    if (result != FOSSILIZE_OK && reserved.handle)
        fz_path_remove(to);
    fz_file_close(&reserved);
    return result;
}

void capture_parts_keep(capture_parts *parts, capture_part *part)
{
    fz_buffer path = {0};
    fossilize_result result = FOSSILIZE_ERROR_BUSY;
    for (int number = 1; part->path != parts->live && result == FOSSILIZE_ERROR_BUSY; number++) {
        fz_buffer_clear(&path);
        fz_sibling_path(parts->live, number, &path);
        cli_need_memory(fz_buffer_string(&path) != NULL);
        result = rename_if_free(part->path, path.bytes);
    }
    if (result == FOSSILIZE_OK)
        part->final_path = cli_move_to_arena(&parts->run.arena, cli_format("%s", path.bytes));
    fz_buffer_deinit(&path);
    cli_note("Kept %s.", part->final_path);
}

void capture_parts_unlock(capture_parts *parts)
{
    while (parts->locks.count)
        fz_file_close(&parts->locks.items[--parts->locks.count]);
}

void capture_parts_deinit(capture_parts *parts)
{
    if (parts->created_output && !has_content(parts->live))
        fz_path_remove(parts->live);
    capture_parts_unlock(parts);
    free(parts->locks.items);
    free(parts->files.items);
    fz_map_deinit(&parts->earlier_marks);
    capture_run_end(&parts->run);
}
