/* Copies objects from an archive into a builder, each once, with its dependencies. */
#ifndef FZ_IMPORT_H
#define FZ_IMPORT_H

#include "archive/ref_table.h"
#include "record/builder.h"

/* Edits an object before it is copied, while its references are still those of the archive that it is from.
 * It may be called twice for one object. A failure drops the object and its dependants. The id is computed
 * again after the edit, and so is a hash that was equal to the id. */
typedef fossilize_result fz_editor(void *user, fz_object *object, fz_arena *arena, fossilize_error *error);

typedef struct fz_import {
    fz_archive_builder *builder;
    fz_loader loader;
    fz_ref_table numbers; /* For each object of the loader's archive, its copy's number in the builder. */
    fz_editor *edit;
    fz_editor *edit_mapped; /* Called once for each object, when its references are those of the copy. */
    void *user;
    fz_use_desc use; /* For each pipeline that it adds. */
} fz_import;

/* Call fz_import_deinit on failure too. It also accepts a zeroed import. */
fossilize_result fz_import_init(fz_import *import, fz_archive_builder *builder, fossilize_archive *from,
                                const fossilize_host *host, fossilize_error *error);
void fz_import_deinit(fz_import *import);
fossilize_result fz_import_object(fz_import *import, fz_ref ref, fossilize_error *error);

/* The number of the object's copy, or 0 if it has not been copied. */
static inline uint32_t fz_imported_number(const fz_import *import, fz_ref ref)
{
    return FZ_REF_ELEMENT(uint32_t, &import->numbers, ref);
}

/* An fz_id_of for references to a builder's objects. */
uint64_t fz_id_in_builder(void *builder, fz_ref target);

#endif
