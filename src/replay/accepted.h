/* Which pipelines a device's own driver accepted when they were captured. Real programs are slightly invalid,
 * so these go to the driver whatever the device check says. */
#ifndef FZ_ACCEPTED_H
#define FZ_ACCEPTED_H

#include "archive/index.h"
#include "device/caps.h"

/* A flag for each pipeline. NULL for a type of which none was accepted. */
typedef struct fz_accepted {
    bool *flags[FZ_STORED_TYPE_COUNT];
} fz_accepted;

/* Start from zero. False when memory runs out. */
bool fz_accepted_find(fz_accepted *accepted, const fz_index *index, const fz_device_caps *device,
                      const fossilize_host *host);
void fz_accepted_deinit(fz_accepted *accepted, const fossilize_host *host);

static inline bool fz_accepted_has(const fz_accepted *accepted, fz_ref ref)
{
    return accepted->flags[ref.type] && accepted->flags[ref.type][ref.index];
}

#endif
