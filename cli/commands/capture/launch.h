/* Running a program under the layer. */
#ifndef CLI_CAPTURE_LAUNCH_H
#define CLI_CAPTURE_LAUNCH_H

#include "cli/common/message.h"
#include "cli/os/process.h"

/* Both paths are absolute. It fails only if the program could not be started. */
cli_status capture_launch(const char *const *arguments, const char *dump_path, const char *sibling_path,
                          os_exit *exit);

#endif
