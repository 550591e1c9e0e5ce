/* Copying objects from an archive into a capture, each once, with all that it needs. */
#ifndef FZ_IMPORT_H
#define FZ_IMPORT_H

#include "record/builder.h"

/* Changes an object on its way in, with its references still those of the source. It may see one twice. A
 * failure drops the object and its dependants. Ids follow the change, and so does a hash that was the id. */
typedef fossilize_result fz_editor(void *user, fz_object *object, fz_arena *arena, fossilize_error *error);

typedef struct fz_import {
    fz_archive_builder *capture;
    fz_loader loader;
    uint32_t
        *copies[FZ_STORED_TYPE_COUNT]; /* For each of the source's objects, its reference in the capture. */
    fz_editor *edit;
    fz_editor *edit_mapped; /* Called once for each object, when its references are those of the copy. */
    void *user;
    fz_note note; /* For each pipeline that it adds. */
} fz_import;

/* Finish it on failure too. A zeroed one may be finished. */
fossilize_result fz_import_init(fz_import *import, fz_archive_builder *capture, fossilize_archive *source,
                                const fossilize_host *host, fossilize_error *error);
void fz_import_deinit(fz_import *import);
fossilize_result fz_import_object(fz_import *import, fz_ref ref, fossilize_error *error);

/* An fz_id_of for references to a capture. */
uint64_t fz_id_in_builder(void *capture, fz_ref target);

#endif
