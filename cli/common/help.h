/* What --help prints, and the wording that it shares with the man pages. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/common/command.h"

#define CLI_PROGRAM_SUMMARY "Record, inspect and replay Vulkan pipelines"

/* One for each exit status, from 0. */
extern const char *const cli_status_meanings[CLI_NO_DEVICE + 1];

extern const char *const cli_group_titles[CLI_GROUP_COUNT];

/* `program` is "fossilize replay" or "fossilize-replay". */
void cli_print_command_help(const cli_command *command, const char *program);
void cli_print_program_help(const cli_command *const *commands);

/* An indented heading, and text that is wrapped from `column` on. */
void cli_print_item(const char *heading, const char *explanation, int column);

/* "-o, --output OUT". Free it. */
char *cli_option_heading(const cli_option *option);
/* Its help, with its choices and whether it repeats. Free it. */
char *cli_option_explanation(const cli_option *option);

/* for (const char *rest = text; cli_next_line(&rest, &line, &size);) */
bool cli_next_line(const char **rest, const char **line, int *size);

#endif
