/* Running a program under the layer. */
#ifndef CLI_CAPTURE_LAUNCH_H
#define CLI_CAPTURE_LAUNCH_H

#include "cli/common/message.h"
#include "cli/os/process.h"

/* The layer's settings. Each is absolute. The last two may be NULL. */
typedef struct capture_paths {
    const char *dump, *sibling, *trace, *baseline;
} capture_paths;

/* It fails only if the program could not be started. */
cli_status capture_launch(const char *const *arguments, const capture_paths *paths, os_exit *exit);

#endif
