/* What create.c and deferred.c share. */
#ifndef FZ_BATCH_H
#define FZ_BATCH_H

#include "record/create.h"
#include "record/recorder.h"

/* Makes room in `entries`. False when memory runs out. */
bool fz_create_reserve_entries(fz_create_call *call, uint32_t count);
/* fz_create_end for a batch that the driver is done with, but for freeing. `call->handles` may be NULL.
 * `traced` has the end, the thread and the result. */
void fz_finish_batch(const fz_create_call *call, fz_traced_call traced);

void fz_deferred_add(const fz_create_call *call);

#endif
