/* The struct behind fossilize_archive, and loading its objects. Errors name the file, the object and the
 * cause.
 */
#ifndef FZ_ARCHIVE_H
#define FZ_ARCHIVE_H

#include "archive/format.h"
#include "base/map.h"
#include "base/thread.h"
#include "json/read.h"

struct fossilize_archive {
    fossilize_host host;
    fz_index index; /* Read it freely, but for an entry's `id` and `state`. */
    const fz_formats *formats;
    /* As in fossilize_archive_desc. */
    bool (*read_code)(void *user, uint64_t id, const char *name, void *code, size_t size);
    void *read_code_user;
    fz_store unpacked; /* One scratch file for the sources that were unpacked whole. */
    /* For the formats that refer by hash: from a hash, alone or with its source, to a number. */
    fz_map hashed_entries[FZ_SECTION_COUNT];
    fz_mutex lock; /* Guards the rest, and the ids that loading finds. */
    fz_map facts;
    fz_map by_hash[FZ_STORED_TYPE_COUNT], by_id[FZ_STORED_TYPE_COUNT]; /* Each is made at its first use. */
};

fossilize_result fz_archive_open(const fz_formats *formats, const fossilize_archive_desc *desc,
                                 fossilize_archive **out, fossilize_error *error);
/* The number of an entry in `hashed_entries`, preferring this source's own. 0 if there is none. */
uint32_t fz_find_hashed_entry(const fossilize_archive *archive, uint32_t section, uint64_t hash,
                              uint32_t source);

static inline const fz_format_ops *fz_format_of_source(const fossilize_archive *archive,
                                                       const fz_source *source)
{
    return archive->formats->ops[source->format];
}

/* For an archive that is part of something else. Its index is empty. */
void fz_archive_init(fossilize_archive *archive, const fz_formats *formats, const fossilize_host *host);
void fz_archive_deinit(fossilize_archive *archive);

/* Puts the file, the byte and the object before the message. */
void fz_prefix_error_with_location(const fz_index *index, fz_ref ref, uint64_t offset,
                                   fossilize_error *error);
/* Fails with `result`, which the target failed with. */
fossilize_result fz_fail_on_dependency(const fz_index *index, fz_ref target, fossilize_result result,
                                       fossilize_error *error);

/* The buffers with which one thread loads objects. */
typedef struct fz_loader {
    fossilize_archive *archive;
    fz_arena arena; /* Holds loaded objects. Reset it when you are done with them. */
    /* A module whose code cannot be supplied then loads without it. Otherwise it is
     * FOSSILIZE_ERROR_UNSUPPORTED. */
    bool allows_missing_code;
    fz_arena scratch_arena, id_arena;
    fz_buffer scratch, inflated;
    fz_window window, code_window;
    void *format_states[FZ_FORMAT_COUNT];
    FZ_VECTOR(fz_ref) pending;
    fz_map failures; /* By fz_ref_key: the result of each object that fz_walk found damaged. */
    fz_key_order key_order;
    fz_block_cache blocks;
} fz_loader;

/* `host` is for the loader's own memory. */
void fz_loader_init(fz_loader *loader, fossilize_archive *archive, const fossilize_host *host);
void fz_loader_deinit(fz_loader *loader);

/* Reads, checks and normalises one object. The result is yours to change. Its references are in range and
 * form no cycle, but their targets may still fail to load. FOSSILIZE_ERROR_UNSUPPORTED means a struct newer
 * than the tables; FOSSILIZE_ERROR_DAMAGED and FOSSILIZE_ERROR_LIMIT mean damage. */
fossilize_result fz_load_object(fz_loader *loader, fz_ref ref, fz_object *object, fossilize_error *error);

/* After a failed load: whether the cause is a module whose code was not supplied. */
static inline bool fz_is_missing_code(const fossilize_error *error)
{
    return error->code == FOSSILIZE_ERROR_UNSUPPORTED &&
           error->structure_type == fz_schema_of_type(FOSSILIZE_SHADER_MODULE)->stype;
}

/* After a failed load: whether the cause is a dependency that is in none of the files. That is usual in a
 * .foz that is a delta to another archive. */
bool fz_is_incomplete(fossilize_archive *archive, fz_ref ref);
/* Such an object as the file has it: not normalised, without an id, and with null for each missing
 * dependency. */
fossilize_result fz_load_incomplete(fz_loader *loader, fz_ref ref, fz_object *object, fossilize_error *error);

/* Our containers store it. Elsewhere the first call for an object loads it. */
fossilize_result fz_archive_id(fz_loader *loader, fz_ref ref, uint64_t *id, fossilize_error *error);
/* The same, but an object that is lost or cannot be parsed has the id 0, and is no failure. */
fossilize_result fz_readable_id(fz_loader *loader, fz_ref ref, uint64_t *id, fossilize_error *error);

typedef struct fz_walker {
    bool (*is_done)(void *user, fz_ref ref); /* Must be true once `visit` has succeeded on it. */
    /* Optional. Changes an object before its references are followed; may see one twice. */
    fossilize_result (*edit)(void *user, fz_object *object, fz_arena *arena, fossilize_error *error);
    fossilize_result (*visit)(void *user, fz_object *object, fossilize_error *error);
    void *user;
} fz_walker;

/* Visits the dependencies of `root`, to any depth and each after its own, then `root`. It skips what is done,
 * stops at the first failure, and resets the loader's arena between objects. */
fossilize_result fz_walk(fz_loader *loader, fz_ref root, const fz_walker *walker, fossilize_error *error);

/* Every pipeline once, in order of first use. Free the items with `host`. */
typedef FZ_VECTOR(fz_ref) fz_refs;
fossilize_result fz_archive_order(const fossilize_archive *archive, const fossilize_host *host,
                                  fz_refs *order, fossilize_error *error);

#endif
