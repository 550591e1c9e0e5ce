/* The entry point that `fossilize` and the single-command programs share. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include "cli/common/command.h"

#define CLI_QUOTE(text) #text
#define CLI_JOIN_VERSION(major, minor, patch) CLI_QUOTE(major) "." CLI_QUOTE(minor) "." CLI_QUOTE(patch)
#define CLI_VERSION                                                                                          \
    CLI_JOIN_VERSION(FOSSILIZE_VERSION_MAJOR, FOSSILIZE_VERSION_MINOR, FOSSILIZE_VERSION_PATCH)

/* Finds the command, parses its options and runs it. `commands` ends with NULL. `only` is "replay" in
 * fossilize-replay, and empty in fossilize. */
cli_status cli_run_program(const cli_command *const *commands, const char *only, int argc, char **argv);

#endif
