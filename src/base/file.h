/* Files. Paths are UTF-8. Errors name the cause but not the file: the caller knows how to call it.
 * Given a NULL error, all but the path, scratch and nameless calls are async-signal-safe. */
#ifndef FZ_FILE_H
#define FZ_FILE_H

#include "base/buffer.h"

/* Zero is closed. Never inherited by another program. */
typedef struct fz_file {
    intptr_t handle;
} fz_file;

typedef enum fz_file_mode {
    FZ_FILE_READ,
    FZ_FILE_UPDATE, /* Read and write; made if missing. */
    FZ_FILE_CREATE, /* Read and write; FOSSILIZE_ERROR_BUSY if it exists. */
} fz_file_mode;

typedef enum fz_file_kind {
    FZ_FILE_MISSING,
    FZ_FILE_REGULAR,
    FZ_FILE_FOLDER,
    FZ_FILE_OTHER, /* A device, pipe or socket. */
} fz_file_kind;

typedef struct fz_file_status {
    fz_file_kind kind;
    uint64_t size;
    uint64_t identity[2]; /* The volume, and the file on it. */
    uint32_t permissions, owner, group;
    bool is_ours, has_one_name;
} fz_file_status;

/* Follows links. */
fz_file_status fz_path_status(const char *path);
fz_file_status fz_file_get_status(fz_file file);

/* Opens only regular files, and never blocks. */
fossilize_result fz_file_open(const char *path, fz_file_mode mode, fz_file *file, fossilize_error *error);
/* An empty file in the temporary folder that is gone once closed. */
fossilize_result fz_file_open_scratch(fz_file *file, fossilize_error *error);
/* An empty file that leaves nothing behind, however the process ends, until it is given the name `path`.
 * False if the system, or that folder, has no such files. */
bool fz_file_open_nameless(const char *path, fz_file *file);
fossilize_result fz_file_give_name(fz_file file, const char *path, fossilize_error *error);
void fz_file_close(fz_file *file);

/* All of it, or an error. Threads may read at once. A file size limit is an error, not a signal. */
fossilize_result fz_file_read(fz_file file, uint64_t offset, void *bytes, size_t size,
                              fossilize_error *error);
fossilize_result fz_file_write(fz_file file, uint64_t offset, const void *bytes, size_t size,
                               fossilize_error *error);
/* The same for a file that is written in order and not read back. Past its first 256 MiB it goes on to the
 * disk and leaves the page cache, so that it neither fills the memory nor leaves all the work to a sync. */
fossilize_result fz_file_write_out(fz_file file, uint64_t offset, const void *bytes, size_t size,
                                   fossilize_error *error);
fossilize_result fz_file_truncate(fz_file file, uint64_t size, fossilize_error *error);
fossilize_result fz_file_sync(fz_file file, fossilize_error *error);
/* Gives it the permissions and, if we may, the group of the file that it is to replace. */
void fz_file_copy_access(fz_file file, const fz_file_status *replaced);
/* Held until closed; it keeps out other lockers, not readers. False if another has it. */
bool fz_file_try_lock(fz_file file);

/* Atomically gives `file`, which is open under the name `from`, the name `to`. It stays open and locked.
 * `replaced` is our open file at `to`, or NULL; on success it is closed. */
fossilize_result fz_file_rename(fz_file *file, const char *from, const char *to, fz_file *replaced,
                                fossilize_error *error);
void fz_path_remove(const char *path);
/* Makes the creation or renaming of this file last through a power cut. */
void fz_path_sync_folder(const char *path);
/* Appends the absolute path, through links, and a terminator. The file itself need not exist. */
fossilize_result fz_path_resolve(const char *path, fz_buffer *resolved, fossilize_error *error);
/* What follows the last separator. */
const char *fz_path_name(const char *path);

#endif
