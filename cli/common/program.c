#include "cli/common/program.h"

#include <stdio.h>

#include "cli/common/help.h"
#include "cli/common/json.h"
#include "cli/common/options.h"
#include "cli/common/suggest.h"

static const cli_command *find_command(const cli_command *const *commands, const char *name,
                                       bool is_valve_program)
{
    while (*commands &&
           (strcmp((*commands)->name, name) != 0 || (*commands)->is_valve_program != is_valve_program))
        commands++;
    return *commands;
}

static cli_status refuse_unknown_command(const cli_command *const *commands, const char *name)
{
    cli_suggestion suggestion = {.typed = name};
    for (; *commands; commands++)
        if (cli_command_is_listed(*commands))
            cli_offer_name(&suggestion, (*commands)->name);
    if (suggestion.best)
        return CLI_FAIL(CLI_BAD_INPUT, "unknown command '%s'; did you mean '%s'?", name, suggestion.best);
    return CLI_BAD_USAGE("unknown command '%s'", name);
}

/* `separator` comes between "fossilize" and the command in messages. */
static cli_status run_command(const cli_command *const *commands, const char *name, char separator,
                              char *const *arguments)
{
    const cli_command *valve_program = separator == '-' ? find_command(commands, name, true) : NULL;
    cli_call call = {.command = valve_program ? valve_program : find_command(commands, name, false),
                     .commands = commands};
    if (!call.command)
        return refuse_unknown_command(commands, name);
    static char program[64];
    snprintf(program, sizeof program, "fossilize%c%s", separator, name);
    cli_set_program_name(program);
    call.program = program;

    bool wants_help;
    cli_status status = cli_parse_call(&call, arguments, &wants_help);
    if (wants_help)
        cli_print_command_help(call.command, program);
    if (status == CLI_OK)
        status = wants_help ? call.command->help_status : call.command->run(&call);
    if (status == CLI_BAD_INPUT && call.command->bad_input_status)
        status = call.command->bad_input_status(arguments);
    cli_call_deinit(&call);
    return status;
}

static cli_status dispatch(const cli_command *const *commands, const char *only, char *const *arguments)
{
    const char *first = arguments[0] ? arguments[0] : "";
    if (strcmp(first, "--version") == 0) {
        puts("fossilize " CLI_VERSION);
        return CLI_OK;
    }
    const cli_command *named = find_command(commands, first, false);
    if (*only && !(named && named->internal))
        return run_command(commands, only, '-', arguments);
    if (!arguments[0])
        return CLI_BAD_USAGE("no command given");
    if (strcmp(first, "help") != 0 && strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0)
        return run_command(commands, first, ' ', arguments + 1);
    if (arguments[1])
        return run_command(commands, arguments[1], ' ', (char *const[]){"--help", NULL});
    cli_print_program_help(commands);
    return CLI_OK;
}

cli_status cli_run_program(const cli_command *const *commands, const char *only, int argc, char **argv)
{
    cli_json_init();
    const cli_status status = cli_finish_messages(dispatch(commands, only, argv + (argc > 0)));
    const cli_command *aliased = find_command(commands, only, false);
    const bool fails_with_1 = find_command(commands, only, true) || (aliased && aliased->alias_fails_with_1);
    return status != CLI_OK && fails_with_1 ? CLI_FOUND : status;
}
