/* For prewarming: telling a recorder about handles that were made from an archive. */
#ifndef FZ_LEARN_H
#define FZ_LEARN_H

#include "format/archive.h"

/* Like fossilize_record_handle for an object of `archive`. From the recorder's baseline nothing is stored
 * until a new object needs it; from another archive it is stored now. Undo it with fossilize_forget_handle.
 */
fossilize_result fz_recorder_learn(fossilize_recorder *recorder, fossilize_archive *archive, fz_ref ref,
                                   uint64_t handle, fossilize_error *error);

#endif
