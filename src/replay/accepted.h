/* Which pipelines a device's own driver accepted when they were captured. Real programs are slightly invalid,
 * so these go to the driver whatever the device check says. */
#ifndef FZ_ACCEPTED_H
#define FZ_ACCEPTED_H

#include "archive/ref_table.h"
#include "device/caps.h"

/* Initialises `accepted` with a bool for each object. False when memory runs out. */
bool fz_find_accepted(fz_ref_table *accepted, const fz_index *index, const fz_device_caps *device,
                      const fossilize_host *host);

#endif
