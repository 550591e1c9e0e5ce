/* The variables of the environment that choose a Vulkan driver or change what it does. A printed command
 * needs them to reproduce a failure from another shell. */
#ifndef CLI_DRIVER_VARIABLES_H
#define CLI_DRIVER_VARIABLES_H

#include "base/buffer.h"

/* Appends the start of a command line that runs `program` with those of them that are set now. */
void cli_write_program_with_driver_variables(fz_buffer *out, const char *program);

#endif
