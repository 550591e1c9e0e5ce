#include "cli/commands/capture/unfinished.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/common/driver_variables.h"
#include "cli/os/process.h"

enum {
    MAX_PRINTED = 8
};

static void print_replay_command(const char *path, const char *selector)
{
    fz_buffer command = {0};
    cli_write_program_with_driver_variables(&command, "fossilize");
    fz_buffer_text(&command, *path == '-' ? " replay ./" : " replay ");
    os_shell_quote(&command, path);
    cli_need_memory(fz_buffer_string(&command) != NULL);
    /* Not cli_note, which cuts a long line. Each word is printable once it is quoted. */
    fprintf(stderr, "  %s --pipeline %s\n", command.bytes, selector);
    fz_buffer_deinit(&command);
}

static void print_mark(const cli_input *input, const fz_mark *mark, uint64_t hash, const char *path,
                       const char *opening)
{
    char *selector = cli_format(FZ_HASH_FORMAT, hash);
    const char *signal = os_signal_name(mark->signal);
    cli_note("%s from %s %s%s%s%s. To replay it:", opening, fossilize_type_name(mark->pipeline.type),
             cli_hash_and_name(input, mark->pipeline).text, signal ? " (" : "", signal ? signal : "",
             signal ? ")" : "");
    print_replay_command(path, selector);
    free(selector);
}

static const capture_part *part_with(const fz_index *index, const capture_parts *parts, const fz_mark *mark)
{
    return capture_part_of(parts, cli_source_of(index, mark->pipeline));
}

typedef enum mark_kind {
    MARK_EARLIER,     /* It was there before this run, which may have set it again. */
    MARK_OTHER_RUN,   /* It is in a file that was inherited from another run. */
    MARK_IN_PROGRESS, /* Its process is still running, so the call may yet return. */
    MARK_THIS_RUN,
} mark_kind;

static mark_kind kind_of(const fz_index *index, const capture_parts *parts, const fz_mark *mark)
{
    const capture_part *part = part_with(index, parts, mark);
    if (part->is_inherited)
        return MARK_OTHER_RUN;
    if (fz_map_get(&parts->earlier_marks, fz_index_hash(index, mark->pipeline)))
        return MARK_EARLIER;
    return part->is_busy ? MARK_IN_PROGRESS : MARK_THIS_RUN;
}

static bool has_marks(const fz_index *index, const capture_parts *parts, mark_kind kind)
{
    for (size_t i = 0; i < index->marks.count; i++)
        if (kind_of(index, parts, &index->marks.items[i]) == kind)
            return true;
    return false;
}

static void print_marks(const cli_input *input, const capture_parts *parts, mark_kind kind,
                        const char *opening)
{
    const fz_index *index = input->index;
    fz_map printed = {0};
    for (size_t i = index->marks.count; i-- > 0;) {
        const fz_mark *mark = &index->marks.items[i];
        const uint64_t hash = fz_index_hash(index, mark->pipeline);
        const char *path = part_with(index, parts, mark)->final_path;
        if (kind_of(index, parts, mark) != kind || fz_map_get(&printed, hash))
            continue;
        if (printed.count == MAX_PRINTED) {
            cli_note("More are unfinished. To replay them all:");
            print_replay_command(path, "unfinished");
            break;
        }
        cli_need_memory(fz_map_put(&printed, hash, 1));
        print_mark(input, mark, hash, path, opening);
    }
    fz_map_deinit(&printed);
}

/* The marks that are most likely this run's are printed last, where the user sees them. */
void capture_print_unfinished(const cli_input *input, const capture_parts *parts, bool program_failed)
{
    const fz_index *index = input->index;
    if (has_marks(index, parts, MARK_OTHER_RUN) || (!program_failed && has_marks(index, parts, MARK_EARLIER)))
        cli_note("An earlier run left unfinished pipelines: 'fossilize info' lists them.");
    if (program_failed) {
        print_marks(input, parts, MARK_EARLIER, "In this run or an earlier one, the driver never returned");
        print_marks(input, parts, MARK_IN_PROGRESS, "The driver has not returned");
    }
    print_marks(input, parts, MARK_THIS_RUN, "The driver never returned");
}
