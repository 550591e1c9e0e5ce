/* For the create wrappers, so that the engine and a prewarm do not both compile one pipeline. */
#ifndef FZ_CLAIM_H
#define FZ_CLAIM_H

#include "fossilize/prewarm.h"
#include "object/object.h"

typedef enum fz_claim {
    FZ_CLAIM_WARM,
    FZ_CLAIM_WAITED,
    FZ_CLAIM_NOT_WARM, /* It was not begun, was skipped, or is being compiled and `may_wait` is false. */
} fz_claim;

/* Says that the engine creates this pipeline of the archive itself. If it was not begun, it now counts as
 * lent. Only for a prewarm without `created`, or NULL. */
fz_claim fz_prewarm_claim(fossilize_prewarm *prewarm, fz_ref pipeline, bool may_wait);

#endif
