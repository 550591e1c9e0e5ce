/* Folders. Paths are UTF-8. As in file.h, errors name the cause but not the path. */
#ifndef FZ_FOLDER_H
#define FZ_FOLDER_H

#include "base/arena.h"
#include "base/file.h"

typedef FZ_VECTOR(const char *) fz_names;

/* Appends the names in a folder, without "." and "..", in no order. They live in `arena`, and the vector
 * belongs to the arena's host. */
fossilize_result fz_folder_list(const char *path, fz_arena *arena, fz_names *names, fossilize_error *error);
/* Does not create parents. FOSSILIZE_ERROR_BUSY if the path exists. */
fossilize_result fz_folder_make(const char *path, fossilize_error *error);
/* Creates a new folder in the temporary folder that only this user can open, and writes its path to
 * the empty buffer `path`. */
fossilize_result fz_folder_make_private(const char *prefix, fz_buffer *path, fossilize_error *error);
/* Removes a file, or a folder with all that it holds. Links are removed, never followed. */
void fz_path_remove_tree(const char *path);
/* Atomic. A file replaces a file, and a folder an empty folder. */
fossilize_result fz_path_rename(const char *from, const char *to, fossilize_error *error);

/* Where temporary files go. Never NULL. */
const char *fz_temporary_folder(void);

#endif
