/* Opening a capture: a FOSSILIZE container, folded or live, the same in zstd frames, or Valve's .foz. */
#ifndef FOSSILIZE_ARCHIVE_H
#define FOSSILIZE_ARCHIVE_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An index of the objects in one or more files. Each object is read on demand. Threads may share it. */
typedef struct fossilize_archive fossilize_archive;

/* Give paths or bytes. The format is recognised by content. */
typedef struct fossilize_archive_desc {
    const char *const *paths; /* UTF-8. Several files open as one archive, in this order. */
    uint32_t path_count;
    const void *bytes; /* Borrowed until the archive is closed. */
    size_t size;
    fossilize_host host;
    /* For an archive without code (`--without-code`): copy the `size` bytes of SPIR-V of the module with this
     * id into `code`, or return false if you have no such module. `name` may be NULL. Code that does not give
     * the id is never used: the pipelines that need it are skipped. It is called until the archive is closed,
     * on any thread that reads it, and must not call the archive. */
    bool (*read_code)(void *user, uint64_t id, const char *name, void *code, size_t size);
    void *user;
} fossilize_archive_desc;

/* The id that a module with this SPIR-V has in every archive. `size` is in bytes. */
uint64_t fossilize_module_id(const void *code, size_t size);

/* A damaged file opens with what is intact: ask fossilize_archive_check. On failure *out is NULL. */
fossilize_result fossilize_archive_open(const fossilize_archive_desc *desc, fossilize_archive **out,
                                        fossilize_error *error);
fossilize_result fossilize_archive_open_file(const char *path, fossilize_archive **out,
                                             fossilize_error *error);
fossilize_result fossilize_archive_open_memory(const void *bytes, size_t size, fossilize_archive **out,
                                               fossilize_error *error);

/* Accepts NULL. */
void fossilize_archive_close(fossilize_archive *archive);

/* FOSSILIZE_ERROR_DAMAGED, with the first cause, if opening found damage. A last entry cut short is what a
 * killed program leaves, and is only logged. Each object is checked again when it is read. */
fossilize_result fossilize_archive_check(const fossilize_archive *archive, fossilize_error *error);

uint32_t fossilize_archive_count(const fossilize_archive *archive, fossilize_type type);

fossilize_result fossilize_archive_entry(fossilize_archive *archive, fossilize_type type, uint32_t index,
                                         fossilize_entry *entry, fossilize_error *error);

/* The first object with this hash, or FOSSILIZE_ERROR_NOT_FOUND. */
fossilize_result fossilize_archive_find(fossilize_archive *archive, fossilize_type type, uint64_t hash,
                                        uint32_t *index, fossilize_error *error);

/* A pipeline whose creation was not seen to return: the last run may have crashed or hung in it. */
typedef struct fossilize_unfinished {
    fossilize_type type;
    uint32_t index;
    uint64_t hash;
    uint32_t signal; /* Or a Windows exception code. 0 if unknown. */
} fossilize_unfinished;

/* Fills up to `capacity` of them, and gives how many there are. One pipeline has one for each environment. */
uint32_t fossilize_archive_unfinished(const fossilize_archive *archive, fossilize_unfinished *marks,
                                      uint32_t capacity);

#ifdef __cplusplus
}
#endif

#endif
