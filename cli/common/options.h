/* Parses a command line into a cli_call. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/common/command.h"

#define CLI_FOR_EACH_OPTION(option, command)                                                                 \
    for (const cli_option *(option) = (command)->options; (option) && (option)->name; (option)++)

static inline bool cli_option_is_listed(const cli_option *option)
{
    return !option->hidden && option->kind != CLI_REFUSED;
}

static inline bool cli_option_repeats(const cli_option *option)
{
    return option->kind == CLI_TEXTS || option->kind == CLI_TRIPLES || option->kind == CLI_NUMBERS ||
           option->kind == CLI_CHOICES;
}

/* Set `command` first. `arguments` ends with NULL. It stops at --help. Deinit the call even on failure. */
cli_status cli_parse_call(cli_call *call, char *const *arguments, bool *wants_help);
void cli_call_deinit(cli_call *call);

/* Appends the choices of an option with `separator` between them. */
void cli_write_choices(fz_buffer *out, const cli_option *option, const char *separator);

#endif
