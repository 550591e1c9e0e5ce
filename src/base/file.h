/* Files. Paths are UTF-8. Errors name the cause but not the file: the caller adds the name that the user
 * gave. Given a NULL error, all but the path, scratch and nameless calls are async-signal-safe. */
#ifndef FZ_FILE_H
#define FZ_FILE_H

#include "base/buffer.h"

/* A zeroed fz_file is closed. Child processes do not inherit it. */
typedef struct fz_file {
    intptr_t handle;
    uint32_t guard; /* See fz_file_guard. */
} fz_file;

typedef enum fz_file_mode {
    FZ_FILE_READ,
    FZ_FILE_UPDATE, /* Read and write; created if missing. */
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
    bool is_ours;      /* The current user owns it. */
    bool has_one_name; /* It has no other hard link. */
} fz_file_status;

/* Follows links. */
fz_file_status fz_path_status(const char *path);
fz_file_status fz_file_get_status(fz_file file);

/* Opens only regular files, and never blocks. */
fossilize_result fz_file_open(const char *path, fz_file_mode mode, fz_file *file, fossilize_error *error);
/* An empty file in the temporary folder that is gone once closed. */
fossilize_result fz_file_open_scratch(fz_file *file, fossilize_error *error);
/* Creates an O_TMPFILE in the folder of `path`: it vanishes with the process unless fz_file_give_name links
 * it there. False if the system or the file system does not support that. */
bool fz_file_open_nameless(const char *path, fz_file *file);
fossilize_result fz_file_give_name(fz_file file, const char *path, fossilize_error *error);
void fz_file_close(fz_file *file);

/* For a file that stays open inside another program, which may close its descriptor and get the same number
 * for a file of its own. Every call on a guarded file then fails, and leaves that descriptor alone. Two opens
 * of one file get the same `guard`. */
void fz_file_guard(fz_file *file);
/* Whether that has happened. */
bool fz_file_was_closed(fz_file file);

/* These transfer all `size` bytes, or fail. Several threads may read at once. Exceeding RLIMIT_FSIZE is an
 * error, not a signal. */
fossilize_result fz_file_read(fz_file file, uint64_t offset, void *bytes, size_t size,
                              fossilize_error *error);
fossilize_result fz_file_write(fz_file file, uint64_t offset, const void *bytes, size_t size,
                               fossilize_error *error);
/* fz_file_write for a file that is written in order and not read back. Data past the first 256 MiB is flushed
 * and dropped from the page cache, so that it neither fills memory nor makes the final sync slow. */
fossilize_result fz_file_write_out(fz_file file, uint64_t offset, const void *bytes, size_t size,
                                   fossilize_error *error);
fossilize_result fz_file_truncate(fz_file file, uint64_t size, fossilize_error *error);
fossilize_result fz_file_sync(fz_file file, fossilize_error *error);
/* Gives it the permissions and, if we may, the group of the file that it is to replace. */
void fz_file_copy_access(fz_file file, const fz_file_status *replaced);
/* An exclusive advisory lock, held until the file is closed. False if another open file holds it. */
bool fz_file_try_lock(fz_file file);
/* Opens and locks a file. FOSSILIZE_ERROR_BUSY if another open file holds the lock. */
fossilize_result fz_file_open_locked(const char *path, fz_file_mode mode, fz_file *file,
                                     fossilize_error *error);
/* Whether `path` still names the open file that has this status. */
bool fz_file_is_at(fz_file_status file, const char *path);

/* Atomically gives `file`, which is open under the name `from`, the name `to`. It stays open and locked.
 * `replaced` is our open file at `to`, or NULL. It is closed only where Windows requires that. */
fossilize_result fz_file_rename(fz_file *file, const char *from, const char *to, fz_file *replaced,
                                fossilize_error *error);
void fz_path_remove(const char *path);
/* Makes the creation or renaming of this file last through a power cut. */
void fz_path_sync_folder(const char *path);
/* Appends the absolute path, through links, and a terminator. The file itself need not exist. */
fossilize_result fz_path_resolve(const char *path, fz_buffer *resolved, fossilize_error *error);
/* What follows the last separator. */
const char *fz_path_name(const char *path);
/* Appends NAME.NUMBER.EXT, or for 0 the path itself. */
void fz_sibling_path(const char *path, int number, fz_buffer *sibling);

enum {
    FZ_MAX_SIBLINGS = 9999
};

#endif
