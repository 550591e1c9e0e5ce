/* A partner is a stage that a pipeline needs and the user did not give. It reads every output of the stage
 * before it and writes every input of the stage after it, so that a compiler can remove none of them. */
#ifndef CLI_SYNTH_PARTNER_H
#define CLI_SYNTH_PARTNER_H

#include "cli/commands/synth/synth.h"

/* Appends the partner's SPIR-V. `before` and `after` are the user's stages beside it, or zeroed. It fails if
 * they have more inputs or outputs than any device allows. */
fossilize_result synth_write_partner(synth_stage_index stage_index, const spirv_interface *before,
                                     const spirv_interface *after, fz_buffer *code, fossilize_error *error);

#endif
