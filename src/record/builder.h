/* An archive that is being added to: in a live file, or in a private store. The caller does the locking. */
#ifndef FZ_BUILDER_H
#define FZ_BUILDER_H

#include "archive/archive.h"
#include "container/container.h"

typedef struct fz_archive_builder {
    fossilize_archive archive;      /* One source. It logs nothing. */
    fz_map known[FZ_SECTION_COUNT]; /* From an id with a hash to a reference. */
    fz_map later_uses;              /* By fz_use_key: environments other than an entry's first. */
    fz_buffer increment;
    bool ignores_hashes;
    /* A live file. */
    bool is_live;
    bool syncs;
    bool has_changed;        /* Beyond marks that came and went. */
    uint64_t unchanged_size; /* What the file can be cut back to until then. */
    fz_buffer path, temporary_path;
    const char *lasting_path; /* A copy of `path` that outlives a change of it. */
    fz_file temporary;
    fz_fold_buffers fold_buffers;
    fossilize_error write_error; /* The first one stops all storing. */
} fz_archive_builder;

/* What a call adds about a pipeline. */
typedef struct fz_note {
    bool is_used, is_begun;
    uint32_t environment;
} fz_note;

/* It starts with a private store. Finish it on failure too. */
fossilize_result fz_builder_init(fz_archive_builder *capture, const fossilize_host *host,
                                 fossilize_error *error);
void fz_builder_deinit(fz_archive_builder *capture);

static inline fz_source *fz_builder_source(fz_archive_builder *capture)
{
    return capture->archive.index.sources.items;
}

/* The reference, or 0. */
uint32_t fz_builder_find(const fz_archive_builder *capture, uint32_t section, uint64_t id, uint64_t hash);
/* Makes a coming fz_builder_find quicker. */
void fz_builder_expect(const fz_archive_builder *capture, uint32_t section, uint64_t id, uint64_t hash);
/* Stores an object that it lacks, with its note in the same write, and sets its index. Its references are to
 * the capture. Like the calls below, it changes nothing on failure. */
fossilize_result fz_builder_add(fz_archive_builder *capture, uint32_t section, fz_object *object,
                                fz_note note, fossilize_error *error);
fossilize_result fz_builder_add_note(fz_archive_builder *capture, fz_ref pipeline, fz_note note,
                                     fossilize_error *error);
/* `hash` may be 0 for none. Gives the number that notes go by. */
fossilize_result fz_builder_add_environment(fz_archive_builder *capture, const FzEnvironment *environment,
                                            uint64_t hash, uint32_t *number, fossilize_error *error);
fossilize_result fz_builder_end_call(fz_archive_builder *capture, fz_ref pipeline, uint32_t environment,
                                     fossilize_error *error);
/* Async-signal-safe. */
void fz_builder_add_signal(fz_archive_builder *capture, fz_ref pipeline, uint32_t environment,
                           uint32_t signal);
/* Makes `known` and `later_uses` follow an index that was read from a file. */
fossilize_result fz_builder_learn_index(fz_archive_builder *capture, fossilize_error *error);

/* What in it the 2018 tools would find invalid, for want of keys that they ignore; or NULL. */
const char *fz_version_2_cause(const fz_object *object);

#endif
