/* Writes the pieces of text to standard output, to one file, or to a file each in a folder. */
#include <stdlib.h>

#include "base/hash.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/common/help.h"
#include "cli/common/text.h"

cli_status disasm_output_open(disasm_output *output)
{
    fossilize_error error;
    if (output->is_folder)
        return cli_folder_open(&output->folder, output->path);
    return output->path ? cli_check(fz_output_open(&output->file, NULL, output->path, &error), &error)
                        : CLI_OK;
}

/* Stages can share a name: a ray tracing pipeline may use a module twice, and hashes need not be unique. */
static cli_status add_file(disasm_output *output, const char *name, const char *text)
{
    const uint64_t key = fz_xxh3(name, strlen(name)), uses = fz_map_get(&output->names, key) + 1;
    cli_need_memory(fz_map_put(&output->names, key, uses));
    const char *dot = strrchr(name, '.'), *suffix = dot ? dot : name + strlen(name);
    char *numbered = cli_format("%.*s-%" PRIu64 "%s", (int)(suffix - name), name, uses, suffix);
    const cli_status status =
        cli_folder_write(&output->folder, uses > 1 ? numbered : name, text, strlen(text));
    free(numbered);
    return status;
}

/* Headings and state are written as comments, so that a single stage still assembles or compiles. */
static cli_status add_to_stream(disasm_output *output, disasm_piece_kind kind, const char *heading,
                                const char *text)
{
    fz_buffer out = {0};
    if (output->has_headings)
        fz_buffer_printf(&out, "%s%s ==== %s ====\n", output->count ? "\n" : "", output->comment, heading);
    const char *line = NULL;
    int size = 0;
    if (kind == DISASM_CODE)
        fz_buffer_text(&out, text);
    for (const char *rest = text; kind == DISASM_STATE && cli_next_line(&rest, &line, &size);)
        fz_buffer_printf(&out, "%s %.*s\n", output->comment, size, line);
    cli_need_memory(fz_buffer_string(&out) != NULL);
    fossilize_error error;
    cli_status status = CLI_OK;
    if (output->path)
        status = cli_check(fz_output_write(&output->file, out.bytes, out.size, &error), &error);
    else
        cli_print_safe_lines(out.bytes);
    fz_buffer_deinit(&out);
    return status;
}

cli_status disasm_output_add(disasm_output *output, disasm_piece_kind kind, const char *name,
                             const char *heading, const char *text)
{
    CLI_TRY(output->is_folder ? add_file(output, name, text) : add_to_stream(output, kind, heading, text));
    output->count++;
    return CLI_OK;
}

cli_status disasm_output_commit(disasm_output *output)
{
    fossilize_error error;
    if (!output->is_folder)
        return output->path ? cli_check(fz_output_commit(&output->file, &error), &error) : CLI_OK;
    CLI_TRY(cli_folder_commit(&output->folder));
    cli_note("Wrote %" PRIu64 " file%s to %s.", output->count, cli_plural(output->count), output->path);
    return CLI_OK;
}

void disasm_output_close(disasm_output *output)
{
    cli_folder_close(&output->folder);
    fz_output_close(&output->file);
    fz_map_deinit(&output->names);
}
