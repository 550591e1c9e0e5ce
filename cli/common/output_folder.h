/* A folder that appears whole or not at all: filled under another name, then renamed. For a single file,
 * see base/output.h. */
#ifndef CLI_OUTPUT_FOLDER_H
#define CLI_OUTPUT_FOLDER_H

#include "cli/common/path.h"

typedef struct cli_output_folder {
    const char *name; /* As given. */
    char *path, *temporary_path;
    cli_lock_file lock;
} cli_output_folder;

/* Nothing of the user's is ever replaced: `path` must be new, or an empty folder. What a killed
 * process left while writing it is removed. From now on Ctrl-C only
 * makes the next write fail, so that closing can clean up. */
cli_status cli_folder_open(cli_output_folder *folder, const char *path);
/* `name` may be "a/b.txt". Pass any part of it that comes from a capture through cli_safe_file_name. */
cli_status cli_folder_write(cli_output_folder *folder, const char *name, const void *bytes, size_t size);
/* The same, after checking that the buffer did not run out of memory. */
cli_status cli_folder_write_buffer(cli_output_folder *folder, const char *name, const fz_buffer *buffer);
cli_status cli_folder_commit(cli_output_folder *folder);
/* Call it after success and after failure. Without a commit, nothing is left behind. */
void cli_folder_close(cli_output_folder *folder);

/* Makes a folder and its parents, unless it exists. */
cli_status cli_make_folders(const char *path);

/* Bad usage if `output` is one of `inputs`. For outputs that are not archives, such as a report. */
cli_status cli_refuse_overwriting(const char *output, const cli_texts *inputs);
/* Whether a file could be written, so that long work is not done in vain. */
cli_status cli_check_writable(const char *path);

#endif
