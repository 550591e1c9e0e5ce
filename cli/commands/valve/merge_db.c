/* `fossilize-merge-db` adds to a .foz the entries that it lacks, as Valve's program of that name does. */
#include <stdlib.h>

#include "cli/archive/raw_foz.h"
#include "cli/common/command.h"

typedef struct merge_settings {
    bool last_use;
} merge_settings;

typedef struct last_use {
    uint64_t tag, hash, time;
} last_use;

typedef struct latest_times {
    FZ_VECTOR(last_use) uses;
    fz_map numbers[RAW_FOZ_TAG_COUNT]; /* From a hash to its position in `uses`, plus 1. */
} latest_times;

static fossilize_result copy_file(raw_foz_writer *writer, const char *path, fossilize_error *error)
{
    raw_foz input;
    fossilize_result result = raw_foz_open(&input, path, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < input.entries.count; i++)
        result = raw_foz_copy(writer, &input, &input.entries.items[i], error);
    raw_foz_close(&input);
    return result;
}

static fossilize_result merge_entries(raw_foz_writer *writer, const cli_texts *paths, fossilize_error *error)
{
    FZ_TRY(raw_foz_extend_copy(writer, paths->items[0], error));
    for (size_t i = 1; i < paths->count; i++)
        FZ_TRY(copy_file(writer, paths->items[i], error));
    return raw_foz_commit(writer, error);
}

static void keep_later_time(latest_times *times, last_use use)
{
    const uint64_t number = fz_map_get(&times->numbers[use.tag], use.hash);
    if (!times->uses.count || !number) {
        CLI_PUSH(&times->uses, use);
        cli_need_memory(fz_map_put(&times->numbers[use.tag], use.hash, times->uses.count));
    } else if (use.time > times->uses.items[number - 1].time) {
        times->uses.items[number - 1] = use;
    }
}

static fossilize_result read_times(latest_times *times, const char *path, fossilize_error *error)
{
    raw_foz input;
    fossilize_result result = raw_foz_open(&input, path, error);
    for (size_t i = 0; result == FOSSILIZE_OK && i < input.entries.count; i++) {
        const fz_foz_entry *entry = &input.entries.items[i];
        last_use use = {.tag = entry->tag, .hash = entry->hash};
        result = raw_foz_read_time(&input, entry, &use.time, error);
        keep_later_time(times, use);
    }
    raw_foz_close(&input);
    return result;
}

static fossilize_result merge_times(raw_foz_writer *writer, latest_times *times, const cli_texts *paths,
                                    fossilize_error *error)
{
    const char *target = paths->items[0];
    FZ_TRY(raw_foz_replace(writer, target, error));
    for (size_t i = fz_path_status(target).size ? 0 : 1; i < paths->count; i++)
        FZ_TRY(read_times(times, paths->items[i], error));
    for (size_t i = 0; i < times->uses.count; i++) {
        const last_use *use = &times->uses.items[i];
        FZ_TRY(raw_foz_add(writer, use->tag, use->hash,
                           (fz_text){(const char *)&use->time, sizeof(use->time)}, error));
    }
    return raw_foz_commit(writer, error);
}

static cli_status run_merge(const cli_call *call)
{
    const merge_settings *settings = call->settings;
    raw_foz_writer writer;
    latest_times times = {0};
    fossilize_error error;
    const fossilize_result result = settings->last_use ? merge_times(&writer, &times, &call->operands, &error)
                                                       : merge_entries(&writer, &call->operands, &error);
    raw_foz_writer_close(&writer);
    for (size_t tag = 0; tag < RAW_FOZ_TAG_COUNT; tag++)
        fz_map_deinit(&times.numbers[tag]);
    free(times.uses.items);
    return cli_check(result, &error);
}

static const cli_option options[] = {
    CLI_OPTION("last-use", CLI_FLAG, merge_settings, last_use,
               .help = "The files are last-use files: rewrite TARGET with the latest time of each entry."),
    {0},
};

const cli_command valve_merge_db_command = {
    .name = "merge-db",
    .summary = "Add to a .foz the entries that it lacks, as Valve's program does",
    .usage = "TARGET INPUT...",
    .description =
        "Creates or extends TARGET, which is a .foz whatever its name. Entries are copied byte for byte, so "
        "the files may be captures, deltas or lists of hashes.\n"
        "After an error or a kill, TARGET is as it was. The exit status is 0, or 1 for any "
        "error and for --help.",
    .examples = "fossilize-merge-db base.foz base.1.foz base.2.foz",
    .options = options,
    .settings_size = sizeof(merge_settings),
    .min_operands = 2,
    .max_operands = CLI_ANY_NUMBER,
    .is_valve_program = true,
    .help_status = CLI_FOUND,
    .run = run_merge,
};
