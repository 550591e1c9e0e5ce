#include "cli/commands/capture/parts.h"

#include <stdlib.h>

#include "base/output.h"
#include "base/thread.h"
#include "cli/archive/rewrite.h"
#include "record/live_file.h"

enum {
    WIDEST_GAP = 256, /* The layer takes the first free number, so its files never lie past a wide gap. */
    PATIENCE_MILLISECONDS = 3000,
    PAUSE_MILLISECONDS = 10
};

static const char *keep(capture_parts *parts, fz_buffer *text)
{
    const char *kept = fz_buffer_string(text) ? fz_arena_string(&parts->arena, text->bytes) : NULL;
    cli_need_memory(kept != NULL);
    fz_buffer_deinit(text);
    return kept;
}

static cli_texts find_siblings(capture_parts *parts)
{
    cli_texts siblings = {0};
    for (int number = 1, last = 0; number <= last + WIDEST_GAP; number++) {
        fz_buffer path = {0};
        fz_sibling_path(parts->live, number, &path);
        if (fz_buffer_string(&path) && fz_path_status(path.bytes).kind == FZ_FILE_REGULAR) {
            CLI_PUSH(&siblings, keep(parts, &path));
            last = number;
        }
        fz_buffer_deinit(&path);
    }
    return siblings;
}

/* False if a process is recording to it. */
static bool lock(capture_parts *parts, const char *path)
{
    fz_file file;
    if (fz_file_open(path, FZ_FILE_READ, &file, NULL) != FOSSILIZE_OK)
        return false;
    if (!fz_file_try_lock(file)) {
        fz_file_close(&file);
        return false;
    }
    CLI_PUSH(&parts->locks, file);
    return true;
}

/* Each try opens the file anew, since a process that ends may fold it into another. */
static bool lock_with_patience(capture_parts *parts, const char *path)
{
    while (!lock(parts, path)) {
        if (!parts->patience) {
            parts->any_is_busy = true;
            return false;
        }
        fz_sleep_milliseconds(PAUSE_MILLISECONDS);
        parts->patience -= PAUSE_MILLISECONDS;
    }
    return true;
}

static bool has_content(const char *path)
{
    const fz_file_status status = fz_path_status(path);
    return status.kind == FZ_FILE_REGULAR && status.size > 0;
}

static cli_status check_writable(const char *path)
{
    fz_output probe;
    fossilize_error error;
    const fossilize_result result = fz_output_open(&probe, NULL, path, &error);
    fz_output_close(&probe);
    return cli_check(result, &error);
}

static void remember_earlier(capture_parts *parts, const fz_index *index)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        parts->earlier_count += index->entries[type].count;
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_entry *entry = fz_index_entry(index, index->marks.items[i].pipeline);
        cli_need_memory(fz_map_put(&parts->earlier_marks, entry->hash, 1));
    }
}

static cli_status read_earlier(capture_parts *parts, const char *path)
{
    if (!has_content(path))
        return CLI_OK;
    fossilize_archive *archive;
    fossilize_error error;
    CLI_TRY(cli_check(fossilize_archive_open_file(path, &archive, &error), &error));
    const fossilize_result result = fossilize_archive_check(archive, &error);
    remember_earlier(parts, &archive->index);
    fossilize_archive_close(archive);
    return result == FOSSILIZE_OK
               ? CLI_OK
               : CLI_FAIL(CLI_BAD_INPUT, "%s; name another output, or use repair", error.message);
}

cli_status capture_parts_prepare(capture_parts *parts, const char *output)
{
    CLI_TRY(check_writable(output));
    CLI_TRY(read_earlier(parts, output));
    fz_buffer live = {0};
    fossilize_error error;
    if (fz_path_resolve(output, &live, &error) != FOSSILIZE_OK) {
        fz_buffer_deinit(&live);
        return CLI_FAIL(CLI_BAD_INPUT, "%s: %s", output, error.message);
    }
    parts->output = output;
    parts->live_is_output = fz_format_of_name(output) == FZ_FORMAT_CONTAINER;
    if (!parts->live_is_output) {
        live.size = strlen(live.bytes);
        fz_buffer_text(&live, ".live.json");
    }
    parts->live = keep(parts, &live);
    if (!parts->live_is_output)
        CLI_TRY(read_earlier(parts, parts->live));

    /* Locked, they look busy to the layer, which then makes new ones. */
    parts->earlier_siblings = find_siblings(parts);
    for (size_t i = 0; i < parts->earlier_siblings.count; i++)
        lock(parts, parts->earlier_siblings.items[i]);
    return CLI_OK;
}

static void collect_part(capture_parts *parts, const char *path)
{
    if (!cli_may_be_archive(path))
        return; /* Missing, or somebody's file that only has the name of a part. */
    if (lock_with_patience(parts, path))
        CLI_PUSH(&parts->spent, path);
    else
        cli_warn("%s: a process is still recording to it, so it stays", path);
    CLI_PUSH(&parts->files, path);
}

void capture_parts_collect(capture_parts *parts, bool program_failed)
{
    /* A signal to a script and the program that it started ends the script a moment sooner. */
    parts->patience = program_failed ? PATIENCE_MILLISECONDS : 0;
    if (has_content(parts->output)) {
        parts->output_is_busy = !lock_with_patience(parts, parts->output);
        CLI_PUSH(&parts->files, parts->output);
    }
    if (!parts->live_is_output)
        collect_part(parts, parts->live);
    const cli_texts siblings = find_siblings(parts);
    for (size_t i = 0; i < siblings.count; i++)
        if (!cli_is_among(siblings.items[i], &parts->earlier_siblings))
            collect_part(parts, siblings.items[i]);
    free((void *)siblings.items);
}

void capture_parts_unlock(capture_parts *parts)
{
    while (parts->locks.count)
        fz_file_close(&parts->locks.items[--parts->locks.count]);
}

void capture_parts_deinit(capture_parts *parts)
{
    capture_parts_unlock(parts);
    free(parts->locks.items);
    free((void *)parts->earlier_siblings.items);
    free((void *)parts->files.items);
    free((void *)parts->spent.items);
    fz_map_deinit(&parts->earlier_marks);
    fz_arena_deinit(&parts->arena);
}
