/* Builds an archive one object at a time: in a live file, which is readable after each write, or in a private
 * store that is folded at the end. The caller does the locking. */
#ifndef FZ_BUILDER_H
#define FZ_BUILDER_H

#include "archive/archive.h"
#include "container/container.h"

typedef struct fz_archive_builder {
    fossilize_archive archive;        /* Has one source, and no log. */
    fz_map numbers[FZ_SECTION_COUNT]; /* From an object's id and hash to its number. */
    fz_map later_uses;                /* A bit for each use after a pipeline's first. */
    fz_buffer increment;
    bool ignores_hashes;  /* Objects with equal ids are one object. */
    bool stays_in_memory; /* The private store never moves to a scratch file. */
    bool omits_code;      /* Modules are stored without their code. Not for a live file. */
    /* Only for a live file. */
    bool is_live;
    bool syncs;
    bool is_folding;         /* A thread is in a fold that releases the lock. No other fold may start. */
    bool has_changed;        /* Since the last fold. A mark that was added and cleared does not count. */
    uint64_t unchanged_size; /* Unless `has_changed`, the file can be truncated to this. */
    fz_buffer path, temporary_path;
    const char *stable_path;  /* A copy of `path` that stays valid when `path` changes. */
    const char *sibling_base; /* Siblings are numbered from this path. NULL means the requested one. */
    fz_file temporary;
    fz_fold_buffers fold_buffers;
    fossilize_error write_error; /* After the first, no more objects are stored. */
} fz_archive_builder;

/* What to store about a pipeline in an environment: that it is used there, and that its create call has
 * begun. */
typedef struct fz_use_desc {
    bool add_use, add_mark;
    uint32_t environment;
} fz_use_desc;

/* The builder starts with a private store. Call fz_builder_deinit on failure too. */
fossilize_result fz_builder_init(fz_archive_builder *builder, const fossilize_host *host,
                                 fossilize_error *error);
void fz_builder_deinit(fz_archive_builder *builder);

static inline fz_source *fz_builder_source(fz_archive_builder *builder)
{
    return builder->archive.index.sources.items;
}

/* The object's number, or 0. */
uint32_t fz_builder_find(const fz_archive_builder *builder, uint32_t section, uint64_t id, uint64_t hash);
/* Loads the cache line that the same fz_builder_find will read. */
void fz_builder_prefetch(const fz_archive_builder *builder, uint32_t section, uint64_t id, uint64_t hash);
/* Stores a new object and its use in one write, and sets `object->index`. The object must refer to the
 * builder's own numbers. Like the calls below, this changes nothing on failure. */
fossilize_result fz_builder_add(fz_archive_builder *builder, uint32_t section, fz_object *object,
                                fz_use_desc use, fossilize_error *error);
fossilize_result fz_builder_add_use(fz_archive_builder *builder, fz_ref pipeline, fz_use_desc use,
                                    fossilize_error *error);
/* Names a stored object, unless it has a name. */
fossilize_result fz_builder_add_name(fz_archive_builder *builder, fz_ref ref, const char *name,
                                     fossilize_error *error);
/* Says that the archive lacks what a baseline had. */
fossilize_result fz_builder_set_only_misses(fz_archive_builder *builder, fossilize_error *error);
/* `hash` may be 0 for none. `number` is what uses and marks call the environment. */
fossilize_result fz_builder_add_environment(fz_archive_builder *builder, const FzEnvironment *environment,
                                            uint64_t hash, uint32_t *number, fossilize_error *error);
/* Clears the pipeline's mark, once every call that set it has ended. */
fossilize_result fz_builder_end_call(fz_archive_builder *builder, fz_ref pipeline, uint32_t environment,
                                     fossilize_error *error);
/* Adds a crash's signal to the pipeline's mark. Async-signal-safe. */
void fz_builder_add_signal(fz_archive_builder *builder, fz_ref pipeline, uint32_t environment,
                           uint32_t signal);
/* Opens the live file again if the program has closed its descriptor, as closefrom() does. Given a NULL
 * error, it is async-signal-safe. */
fossilize_result fz_builder_reopen_if_closed(fz_archive_builder *builder, fossilize_error *error);
/* Fills `numbers` and `later_uses` from an index that was read from a file. */
fossilize_result fz_builder_rebuild_maps(fz_archive_builder *builder, fossilize_error *error);

/* The feature of this object that format version 1, which the 2018 tools read, cannot express; or NULL. */
const char *fz_version_2_cause(const fz_object *object);

#endif
