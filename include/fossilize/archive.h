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

/* The same by id. In a .foz or a file of 2018, the first call for a type reads all of its objects. */
fossilize_result fossilize_archive_find_id(fossilize_archive *archive, fossilize_type type, uint64_t id,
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

/* ---- Where and when pipelines were used. All strings and arrays live as long as the archive. ---- */

/* An application on a device, as fossilize_recorder_set_environment described it. Any name may be NULL. */
typedef struct fossilize_environment {
    const char *application_name, *engine_name, *device_name, *driver_name;
    uint32_t application_version, engine_version;
    uint32_t api_version; /* 0 if the application is unknown. */
    uint32_t vendor_id, device_id, driver_version;
    const char *const *features; /* The enabled ones, such as "robustBufferAccess". */
    const char *const *extensions;
    uint32_t feature_count, extension_count;
    bool is_partial; /* More features and extensions may have been enabled. */
} fossilize_environment;

uint32_t fossilize_archive_environment_count(const fossilize_archive *archive);
fossilize_result fossilize_archive_environment(const fossilize_archive *archive, uint32_t index,
                                               fossilize_environment *environment, fossilize_error *error);

/* Scenes and usage come from `fossilize merge --trace`. An index that is out of range gives NULL. */
uint32_t fossilize_archive_scene_count(const fossilize_archive *archive);
const char *fossilize_archive_scene(const fossilize_archive *archive, uint32_t index);

typedef struct fossilize_usage {
    uint32_t runs;          /* How many bound the pipeline. */
    uint64_t first_bind_us; /* The earliest of any run, in microseconds from that run's start. */
} fossilize_usage;

/* Zero if no run bound the pipeline with this id. */
fossilize_usage fossilize_archive_usage(const fossilize_archive *archive, uint64_t id);

typedef struct fossilize_pipeline_filter {
    const char *scene;           /* Only those that were bound in it. */
    const uint32_t *environment; /* Only those that were created in the one with this index. */
} fossilize_pipeline_filter;

/* Lists pipelines and shader objects in the order of prewarming, without those whose id is lost to damage.
 * Fills up to `capacity` entries, and sets `count` to how many there are. `filter` may be NULL. */
fossilize_result fossilize_archive_pipelines(fossilize_archive *archive,
                                             const fossilize_pipeline_filter *filter,
                                             fossilize_entry *entries, uint32_t capacity, uint32_t *count,
                                             fossilize_error *error);

#ifdef __cplusplus
}
#endif

#endif
