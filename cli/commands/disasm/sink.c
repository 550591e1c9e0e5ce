#include <stdlib.h>

#include "base/hash.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/common/help.h"
#include "cli/common/text.h"

cli_status disasm_sink_open(disasm_sink *sink)
{
    fossilize_error error;
    if (sink->is_folder)
        return cli_folder_open(&sink->folder, sink->path);
    return sink->path ? cli_check(fz_output_open(&sink->file, NULL, sink->path, &error), &error) : CLI_OK;
}

/* Stages can share a name: a ray tracing pipeline may use a module twice, and hashes need not be unique. */
static cli_status add_file(disasm_sink *sink, const char *name, const char *text)
{
    const uint64_t key = fz_xxh3(name, strlen(name)), uses = fz_map_get(&sink->names, key) + 1;
    cli_need_memory(fz_map_put(&sink->names, key, uses));
    const char *dot = strrchr(name, '.'), *suffix = dot ? dot : name + strlen(name);
    char *numbered = cli_format("%.*s-%" PRIu64 "%s", (int)(suffix - name), name, uses, suffix);
    const cli_status status = cli_folder_write(&sink->folder, uses > 1 ? numbered : name, text, strlen(text));
    free(numbered);
    return status;
}

/* All but the code is comments, so one stage still assembles or compiles. */
static cli_status add_to_stream(disasm_sink *sink, disasm_piece_kind kind, const char *heading,
                                const char *text)
{
    fz_buffer out = {0};
    if (sink->has_headings)
        fz_buffer_printf(&out, "%s%s ==== %s ====\n", sink->count ? "\n" : "", sink->comment, heading);
    const char *line = NULL;
    int size = 0;
    if (kind == DISASM_CODE)
        fz_buffer_text(&out, text);
    for (const char *rest = text; kind == DISASM_STATE && cli_next_line(&rest, &line, &size);)
        fz_buffer_printf(&out, "%s %.*s\n", sink->comment, size, line);
    cli_need_memory(fz_buffer_string(&out) != NULL);
    fossilize_error error;
    cli_status status = CLI_OK;
    if (sink->path)
        status = cli_check(fz_output_write(&sink->file, out.bytes, out.size, &error), &error);
    else
        cli_print_safe_lines(out.bytes);
    fz_buffer_deinit(&out);
    return status;
}

cli_status disasm_sink_add(disasm_sink *sink, disasm_piece_kind kind, const char *name, const char *heading,
                           const char *text)
{
    CLI_TRY(sink->is_folder ? add_file(sink, name, text) : add_to_stream(sink, kind, heading, text));
    sink->count++;
    return CLI_OK;
}

cli_status disasm_sink_commit(disasm_sink *sink)
{
    fossilize_error error;
    if (!sink->is_folder)
        return sink->path ? cli_check(fz_output_commit(&sink->file, &error), &error) : CLI_OK;
    CLI_TRY(cli_folder_commit(&sink->folder));
    cli_note("Wrote %" PRIu64 " file%s to %s.", sink->count, cli_plural(sink->count), sink->path);
    return CLI_OK;
}

void disasm_sink_close(disasm_sink *sink)
{
    cli_folder_close(&sink->folder);
    fz_output_close(&sink->file);
    fz_map_deinit(&sink->names);
}
