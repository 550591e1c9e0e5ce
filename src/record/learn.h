/* For prewarming: telling a recorder about handles that were made from an archive. */
#ifndef FZ_LEARN_H
#define FZ_LEARN_H

#include "record/import.h"

typedef struct fz_learner {
    fossilize_recorder *recorder;
    fz_import import;
} fz_learner;

/* Finish it on failure too. A zeroed one may be finished. */
fossilize_result fz_learner_init(fz_learner *learner, fossilize_recorder *recorder,
                                 fossilize_archive *archive, const fossilize_host *host,
                                 fossilize_error *error);
void fz_learner_deinit(fz_learner *learner);

/* Like fossilize_record_handle, on any thread. From the recorder's baseline nothing is stored until a new
 * object needs it; from another archive it is stored now. Undo it with fossilize_forget_handle. */
fossilize_result fz_learn_handle(fz_learner *learner, fz_ref ref, uint64_t handle, fossilize_error *error);

#endif
