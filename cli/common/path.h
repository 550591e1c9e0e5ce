/* Joining and comparing paths, listing folders, and lock files. */
#ifndef CLI_PATH_H
#define CLI_PATH_H

#include "cli/common/command.h"

/* Copies the result of cli_format to `arena`, and frees it. */
char *cli_move_to_arena(fz_arena *arena, char *text);
/* "FOLDER/NAME", allocated in `arena`. */
const char *cli_join_path(fz_arena *arena, const char *folder, const char *name);
/* Whether `path` names the same regular file as one of `paths`. */
bool cli_is_among(const char *path, const cli_texts *paths);
/* fz_folder_list, with the names sorted. An error names the folder. */
fossilize_result cli_list_folder(const char *path, fz_arena *arena, cli_texts *names, fossilize_error *error);

/* --recursive applies to every folder of archives or traces that the command reads. */
extern bool cli_is_recursive;

#define CLI_RECURSIVE_OPTION                                                                                 \
    {                                                                                                        \
        .name = "recursive", .kind = CLI_FLAG, .global = &cli_is_recursive,                                  \
        .help = "Search folders to any depth."                                                               \
    }

/* Appends the folder and, if `is_recursive`, those below it that are not hidden, each once, by name. New
 * paths live in `arena`. */
cli_status cli_find_folders(const char *folder, bool is_recursive, fz_arena *arena, cli_texts *folders);

/* An empty file that exists only to be locked. The lock ends with its process, so one that can be acquired
 * was left by a process that was killed. */
typedef struct cli_lock_file {
    char *path; /* NULL unless the lock is held. */
    fz_file file;
} cli_lock_file;

/* Fails like fz_file_open_locked. */
fossilize_result cli_lock_file_acquire(cli_lock_file *lock, const char *path, fz_file_mode mode,
                                       fossilize_error *error);
/* Removes the file and releases the lock, if it is held. */
void cli_lock_file_remove(cli_lock_file *lock);

#endif
