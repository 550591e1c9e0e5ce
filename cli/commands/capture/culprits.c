#include "cli/commands/capture/culprits.h"

#include <stdlib.h>

#include "cli/os/process.h"

enum {
    MAX_NAMED = 8
};

static void print_replay_command(const char *path, const char *selector)
{
    fz_buffer quoted = {0};
    os_shell_quote(&quoted, path);
    cli_need_memory(fz_buffer_string(&quoted) != NULL);
    cli_note("  fossilize replay %s%s --pipeline %s", *path == '-' ? "./" : "", quoted.bytes, selector);
    fz_buffer_deinit(&quoted);
}

static void name_one(const fz_mark *mark, uint64_t hash, const char *path, const char *opening)
{
    char *selector = cli_format(FZ_HASH_FORMAT, hash);
    const char *signal = os_signal_name(mark->signal);
    cli_note("%s from %s %s%s%s%s. To replay it:", opening, fossilize_type_name(mark->pipeline.type),
             selector, signal ? " (" : "", signal ? signal : "", signal ? ")" : "");
    print_replay_command(path, selector);
    free(selector);
}

static bool is_earlier(const fz_index *index, const capture_parts *parts, const fz_mark *mark)
{
    return fz_map_get(&parts->earlier_marks, fz_index_entry(index, mark->pipeline)->hash) != 0;
}

static bool has_earlier_mark(const fz_index *index, const capture_parts *parts)
{
    for (size_t i = 0; i < index->marks.count; i++)
        if (is_earlier(index, parts, &index->marks.items[i]))
            return true;
    return false;
}

static void name_some(const fz_index *index, const capture_parts *parts, bool were_merged, bool earlier_ones)
{
    const char *opening = earlier_ones         ? "In this run or an earlier one, the driver never returned"
                          : parts->any_is_busy ? "The driver has not returned"
                                               : "The driver never returned";
    fz_map named = {0};
    for (size_t i = index->marks.count; i-- > 0;) {
        const fz_mark *mark = &index->marks.items[i];
        const fz_entry *entry = fz_index_entry(index, mark->pipeline);
        const char *path = were_merged ? parts->output : index->sources.items[entry->source].name;
        if (is_earlier(index, parts, mark) != earlier_ones || fz_map_get(&named, entry->hash))
            continue;
        if (named.count == MAX_NAMED) {
            cli_note("More are unfinished. To replay them all:");
            print_replay_command(path, "unfinished");
            break;
        }
        cli_need_memory(fz_map_put(&named, entry->hash, 1));
        name_one(mark, entry->hash, path, opening);
    }
    fz_map_deinit(&named);
}

/* A mark does not tell which runs left it. Those that are surely this run's come last. */
void capture_name_culprits(const fz_index *index, const capture_parts *parts, bool were_merged,
                           bool program_failed)
{
    if (program_failed)
        name_some(index, parts, were_merged, true);
    else if (has_earlier_mark(index, parts))
        cli_note("An earlier run left unfinished pipelines: 'fossilize info' lists them.");
    name_some(index, parts, were_merged, false);
}
