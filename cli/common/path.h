/* Joining and comparing paths, and listing folders. */
#ifndef CLI_PATH_H
#define CLI_PATH_H

#include "cli/common/command.h"

/* "FOLDER/NAME", allocated in `arena`. */
const char *cli_join_path(fz_arena *arena, const char *folder, const char *name);
/* Whether `path` names the same regular file as one of `paths`. */
bool cli_is_among(const char *path, const cli_texts *paths);
/* fz_folder_list, with the names sorted. An error names the folder. */
fossilize_result cli_list_folder(const char *path, fz_arena *arena, cli_texts *names, fossilize_error *error);

#endif
