/* Attaches handles that a prewarm created from an archive to a recorder, so that new create-infos can use
 * them. */
#ifndef FZ_ARCHIVE_HANDLES_H
#define FZ_ARCHIVE_HANDLES_H

#include "record/import.h"

typedef struct fz_archive_handles {
    fossilize_recorder *recorder;
    fz_import import;
} fz_archive_handles;

/* Call fz_archive_handles_deinit on failure too. It also accepts a zeroed struct. */
fossilize_result fz_archive_handles_init(fz_archive_handles *archive_handles, fossilize_recorder *recorder,
                                         fossilize_archive *archive, const fossilize_host *host,
                                         fossilize_error *error);
void fz_archive_handles_deinit(fz_archive_handles *archive_handles);

/* Like fossilize_record_handle, on any thread. An object of the recorder's baseline is stored only when a new
 * object depends on it; one of another archive is stored now. Undo it with fossilize_forget_handle. */
fossilize_result fz_attach_archive_handle(fz_archive_handles *archive_handles, fz_ref ref, uint64_t handle,
                                          fossilize_error *error);

#endif
