#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/folder.h"
#include "base/hash.h"

_Static_assert(sizeof(off_t) == 8, "build with _FILE_OFFSET_BITS=64");

enum {
    FIRST_PRIVATE_DESCRIPTOR = 200,
    MAX_LINKS = 40,
    CACHED_SIZE = 256 << 20,
    WRITE_OUT_STEP = 16 << 20
};

/* A guard is the descriptor's file position, which pread and pwrite never use. Comparing inodes would cost
 * more, and would pass a descriptor that the program itself opened on our file, or on a new one with its
 * inode. */
bool fz_file_was_closed(fz_file file)
{
    return file.guard && lseek((int)file.handle - 1, 0, SEEK_CUR) != (off_t)file.guard;
}

static int descriptor_of(fz_file file)
{
    return fz_file_was_closed(file) ? -1 : (int)file.handle - 1;
}

static fossilize_result fail(fossilize_error *error, const char *action, int cause)
{
    if (error)
        fz_set_error(error, FOSSILIZE_ERROR_IO, "cannot %s: %s", action, strerror(cause));
    return FOSSILIZE_ERROR_IO;
}

static fz_file_status status_from(const struct stat *status)
{
    const fz_file_kind special = S_ISDIR(status->st_mode) ? FZ_FILE_FOLDER : FZ_FILE_OTHER;
    return (fz_file_status){
        .kind = S_ISREG(status->st_mode) ? FZ_FILE_REGULAR : special,
        .size = (uint64_t)status->st_size,
        .identity = {status->st_dev, status->st_ino},
        .permissions = status->st_mode & 07777,
        .owner = status->st_uid,
        .group = status->st_gid,
        .is_ours = status->st_uid == geteuid(),
        .has_one_name = status->st_nlink <= 1,
    };
}

fz_file_status fz_path_status(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status_from(&status) : (fz_file_status){0};
}

fz_file_status fz_file_get_status(fz_file file)
{
    struct stat status;
    return fstat(descriptor_of(file), &status) == 0 ? status_from(&status) : (fz_file_status){0};
}

void fz_file_guard(fz_file *file)
{
    const fz_file_status status = fz_file_get_status(*file);
    /* From 1 to 2 GiB, which every file system can seek to. */
    const uint32_t position = 1u << 30 | (uint32_t)(fz_xxh3(status.identity, sizeof(status.identity)) >> 34);
    if (lseek(descriptor_of(*file), (off_t)position, SEEK_SET) == (off_t)position)
        file->guard = position;
}

/* Leaves the low numbers to a program that counts on getting them, such as one that reopens its standard
 * streams. */
static int move_to_high_descriptor(int descriptor)
{
    const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_PRIVATE_DESCRIPTOR);
    if (moved < 0)
        return descriptor;
    close(descriptor);
    return moved;
}

fossilize_result fz_file_open(const char *path, fz_file_mode mode, fz_file *file, fossilize_error *error)
{
    static const int flags[] = {
        [FZ_FILE_READ] = O_RDONLY,
        [FZ_FILE_UPDATE] = O_RDWR | O_CREAT,
        [FZ_FILE_CREATE] = O_RDWR | O_CREAT | O_EXCL,
    };
    *file = (fz_file){0};
    const fz_file_kind kind = fz_path_status(path).kind; /* Even opening a device or a pipe has effects. */
    if (kind == FZ_FILE_FOLDER || kind == FZ_FILE_OTHER)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot open: it is %s",
                       kind == FZ_FILE_FOLDER ? "a folder" : "not a regular file");
    int descriptor = open(path, flags[mode] | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666);
    if (descriptor < 0 && errno == EEXIST)
        return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "cannot create: it exists");
    if (descriptor < 0)
        return fail(error, mode == FZ_FILE_READ || kind == FZ_FILE_REGULAR ? "open" : "create", errno);
    if (mode != FZ_FILE_READ)
        descriptor = move_to_high_descriptor(descriptor);
    file->handle = (intptr_t)descriptor + 1;
    return FOSSILIZE_OK;
}

fossilize_result fz_file_open_scratch(fz_file *file, fossilize_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof(path), "%s/fossilize-XXXXXX", fz_temporary_folder());
    const int descriptor = mkostemp(path, O_CLOEXEC);
    *file = (fz_file){.handle = (intptr_t)descriptor + 1};
    if (descriptor < 0)
        return fail(error, "create a file in the temporary folder (TMPDIR)", errno);
    unlink(path);
    return FOSSILIZE_OK;
}

void fz_file_close(fz_file *file)
{
    if (file->handle)
        close(descriptor_of(*file));
    *file = (fz_file){0};
}

fossilize_result fz_file_read(fz_file file, uint64_t offset, void *bytes, size_t size, fossilize_error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(descriptor_of(file), (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count == 0)
            return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot read: the file shrank while it was open");
        if (count < 0 && errno != EINTR)
            return fail(error, "read", errno);
        done += count > 0 ? (size_t)count : 0;
    }
    return FOSSILIZE_OK;
}

/* Going past the limit raises SIGXFSZ, which kills. The program may lower it at any time. */
static bool within_size_limit(uint64_t size)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY || size <= limit.rlim_cur;
}

fossilize_result fz_file_write(fz_file file, uint64_t offset, const void *bytes, size_t size,
                               fossilize_error *error)
{
    if (!within_size_limit(offset + size))
        return fail(error, "write", EFBIG);
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pwrite(descriptor_of(file), (const char *)bytes + done, size - done, (off_t)(offset + done));
        if (count == 0 || (count < 0 && errno != EINTR))
            return fail(error, "write", count ? errno : ENOSPC);
        done += count > 0 ? (size_t)count : 0;
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_file_write_out(fz_file file, uint64_t offset, const void *bytes, size_t size,
                                   fossilize_error *error)
{
#ifdef POSIX_FADV_DONTNEED
    /* Without waiting, this starts to write what is dirty, and drops what earlier calls have written. */
    if (offset > CACHED_SIZE && offset / WRITE_OUT_STEP != (offset + size) / WRITE_OUT_STEP)
        posix_fadvise(descriptor_of(file), CACHED_SIZE, (off_t)(offset - CACHED_SIZE), POSIX_FADV_DONTNEED);
#endif
    return fz_file_write(file, offset, bytes, size, error);
}

fossilize_result fz_file_truncate(fz_file file, uint64_t size, fossilize_error *error)
{
    return ftruncate(descriptor_of(file), (off_t)size) == 0 ? FOSSILIZE_OK : fail(error, "truncate", errno);
}

fossilize_result fz_file_sync(fz_file file, fossilize_error *error)
{
    /* EINVAL means that the file system does not support fsync. */
    return fsync(descriptor_of(file)) == 0 || errno == EINVAL ? FOSSILIZE_OK : fail(error, "write", errno);
}

void fz_file_copy_access(fz_file file, const fz_file_status *replaced)
{
    const bool has_group = fchown(descriptor_of(file), (uid_t)-1, (gid_t)replaced->group) == 0;
    /* If the group had to change, it gets only the permissions that "others" had. */
    const uint32_t withheld = has_group ? 0 : S_IRWXG & ~(replaced->permissions << 3);
    fchmod(descriptor_of(file), (mode_t)(replaced->permissions & ~withheld));
}

bool fz_file_try_lock(fz_file file)
{
    /* A file system without locks must not stop the capture. */
    return flock(descriptor_of(file), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

fossilize_result fz_file_rename(fz_file *file, const char *from, const char *to, fz_file *replaced,
                                fossilize_error *error)
{
    (void)file, (void)replaced;
    return rename(from, to) == 0 ? FOSSILIZE_OK : fail(error, "replace", errno);
}

void fz_path_remove(const char *path)
{
    unlink(path);
}

const char *fz_path_name(const char *path)
{
    const char *separator = strrchr(path, '/');
    return separator ? separator + 1 : path;
}

/* Copies the folder part of `path`, with its final separator. */
static void copy_folder(const char *path, char folder[PATH_MAX])
{
    const size_t size = (size_t)(fz_path_name(path) - path);
    const bool has_folder = size > 0 && size < PATH_MAX;
    memcpy(folder, has_folder ? path : "./", has_folder ? size : 2);
    folder[has_folder ? size : 2] = '\0';
}

fossilize_result fz_file_give_name(fz_file file, const char *path, fossilize_error *error)
{
    char link[32];
    snprintf(link, sizeof(link), "/proc/self/fd/%d", descriptor_of(file));
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0 ? FOSSILIZE_OK
                                                                          : fail(error, "create", errno);
}

static fz_file open_tmpfile(const char *folder)
{
    const int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    return (fz_file){.handle = descriptor < 0 ? 0 : (intptr_t)move_to_high_descriptor(descriptor) + 1};
}

/* linkat() fails without /proc, and in an Android app, so try it on a probe file before anything is written.
 */
bool fz_file_open_nameless(const char *path, fz_file *file)
{
    char folder[PATH_MAX];
    copy_folder(path, folder);
    fz_file probe = open_tmpfile(folder);
    const bool can_name = probe.handle && fz_file_give_name(probe, path, NULL) == FOSSILIZE_OK;
    if (can_name)
        unlink(path);
    fz_file_close(&probe);
    *file = can_name ? open_tmpfile(folder) : (fz_file){0};
    return file->handle != 0;
}

void fz_path_sync_folder(const char *path)
{
    char folder[PATH_MAX];
    copy_folder(path, folder);
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

/* realpath() fails on a symbolic link whose target does not exist yet. */
static int follow_links(char path[PATH_MAX])
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t size = readlink(path, target, sizeof(target));
        if (size <= 0)
            return 0;
        const size_t kept = target[0] == '/' ? 0 : (size_t)(fz_path_name(path) - path);
        if (kept + (size_t)size >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(path + kept, target, (size_t)size);
        path[kept + (size_t)size] = '\0';
    }
    return ELOOP;
}

fossilize_result fz_path_resolve(const char *path, fz_buffer *resolved, fossilize_error *error)
{
    char followed[PATH_MAX];
    char folder[PATH_MAX];
    char real_folder[PATH_MAX];
    const bool fits = snprintf(followed, sizeof(followed), "%s", path) < PATH_MAX;
    const int cause = fits ? follow_links(followed) : ENAMETOOLONG;
    if (cause)
        return fail(error, "create", cause);
    copy_folder(followed, folder);
    if (!realpath(folder, real_folder))
        return fail(error, "create", errno);
    fz_buffer_printf(resolved, "%s/%s", real_folder[1] ? real_folder : "", fz_path_name(followed));
    return fz_buffer_string(resolved) ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}
