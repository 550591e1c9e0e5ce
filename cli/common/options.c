#include "cli/common/options.h"

#include <math.h>
#include <stdlib.h>

#include "cli/common/suggest.h"
#include "cli/common/text.h"

static uint64_t option_index(const cli_call *call, const cli_option *option)
{
    return (uint64_t)(option - call->command->options);
}

static bool is_given(const cli_call *call, const cli_option *option)
{
    return fz_map_get(&call->given, option_index(call, option)) != 0;
}

static void *settings_member(const cli_call *call, const cli_option *option)
{
    return option->global ? option->global : (char *)call->settings + option->offset;
}

bool cli_was_given(const cli_call *call, const char *option_name)
{
    CLI_FOR_EACH_OPTION (option, call->command)
        if (strcmp(option->name, option_name) == 0)
            return is_given(call, option);
    return false;
}

void cli_write_choices(fz_buffer *out, const cli_option *option, const char *separator)
{
    for (size_t i = 0; option->choices[i]; i++)
        fz_buffer_printf(out, "%s%s", i ? separator : "", option->choices[i]);
}

static cli_status parse_choice(const cli_option *option, const char *text, uint64_t *position)
{
    for (*position = 0; option->choices[*position]; ++*position)
        if (fz_equal_ignoring_case(text, option->choices[*position]))
            return CLI_OK;
    fz_buffer choices = {0};
    cli_write_choices(&choices, option, ", ");
    cli_need_memory(fz_buffer_string(&choices) != NULL);
    cli_usage_error("--%s takes one of %s, not '%s'", option->name, choices.bytes, text);
    fz_buffer_deinit(&choices);
    return CLI_BAD_INPUT;
}

static cli_status parse_number(const cli_option *option, const char *text, uint64_t *number)
{
    if (option->choices)
        return parse_choice(option, text, number);
    if (cli_parse_number(text, number) && *number >= option->min && (!option->max || *number <= option->max))
        return CLI_OK;
    if (option->max)
        return CLI_BAD_USAGE("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                             option->name, option->min, option->max, text);
    return CLI_BAD_USAGE("--%s takes a whole number of %" PRIu64 " or more, not '%s'", option->name,
                         option->min, text);
}

static cli_status parse_real(const cli_option *option, const char *text, double *real)
{
    char *end;
    *real = strtod(text, &end);
    if (*end || !isfinite(*real) || *real < 0)
        return CLI_BAD_USAGE("--%s takes a number of 0 or more, not '%s'", option->name, text);
    return CLI_OK;
}

static cli_status store_value(const cli_option *option, void *member, const char *text)
{
    uint64_t number;
    switch (option->kind) {
    case CLI_TEXTS:
    case CLI_TRIPLES:
        CLI_PUSH((cli_texts *)member, text);
        return CLI_OK;
    case CLI_NUMBER:
        return parse_number(option, text, member);
    case CLI_NUMBERS:
    case CLI_CHOICES:
        CLI_TRY(parse_number(option, text, &number));
        CLI_PUSH((cli_numbers *)member, number);
        return CLI_OK;
    case CLI_REAL:
        return parse_real(option, text, member);
    case CLI_CHOICE:
        CLI_TRY(parse_choice(option, text, &number));
        *(int *)member = (int)number;
        return CLI_OK;
    default:
        *(const char **)member = text;
        return CLI_OK;
    }
}

/* Another option in the place of a value means that the value was forgotten. */
static const char *take_value(char *const **rest)
{
    return **rest && strncmp(**rest, "--", 2) != 0 ? *(*rest)++ : NULL;
}

/* `attached` is what followed '=' or a letter, or NULL. */
static cli_status apply_option(cli_call *call, const cli_option *option, const char *attached,
                               char *const **rest)
{
    if (option->kind == CLI_REFUSED)
        return CLI_BAD_USAGE("--%s: %s", option->name, option->help);
    const bool again = is_given(call, option);
    cli_need_memory(fz_map_put(&call->given, option_index(call, option), 1));
    if (option->kind == CLI_FLAG) {
        *(bool *)settings_member(call, option) = true;
        return attached ? CLI_BAD_USAGE("--%s takes no value", option->name) : CLI_OK;
    }
    if (again && !cli_option_repeats(option) && !call->command->is_valve_program)
        return CLI_BAD_USAGE("--%s is given twice", option->name);
    const char *value = attached ? attached : take_value(rest);
    if (!value || !*value)
        return CLI_BAD_USAGE("--%s needs a value", option->name);
    if ((option->kind == CLI_TEXT || option->kind == CLI_TEXTS) && strcmp(value, "-") == 0)
        return CLI_BAD_USAGE("--%s cannot be standard output or input; for a file called '-', write ./-",
                             option->name);
    if (option->kind == CLI_PAIR) {
        const char **pair = (const char **)settings_member(call, option);
        pair[1] = take_value(rest);
        if (!pair[1])
            return CLI_BAD_USAGE("--%s needs two values", option->name);
    }
    for (int i = 0; option->kind == CLI_TRIPLES && i < 2; i++) {
        CLI_TRY(store_value(option, settings_member(call, option), value));
        value = take_value(rest);
        if (!value)
            return CLI_BAD_USAGE("--%s needs three values: %s", option->name, option->value);
    }
    return store_value(option, settings_member(call, option), value);
}

static cli_status refuse_unknown_option(const cli_command *command, const char *argument)
{
    char *typed = cli_format("%.*s", (int)strcspn(argument, "="), argument);
    cli_suggestion suggestion = {.typed = typed + strspn(typed, "-")};
    cli_offer_name(&suggestion, "help");
    CLI_FOR_EACH_OPTION (option, command)
        if (cli_option_is_listed(option))
            cli_offer_name(&suggestion, option->name);
    if (suggestion.best)
        cli_error("unknown option '%s'; did you mean '--%s'?", typed, suggestion.best);
    else
        cli_usage_error("unknown option '%s'", typed);
    free(typed);
    return CLI_BAD_INPUT;
}

static bool is_named(const cli_option *option, const char *text)
{
    const size_t size = strcspn(text, "=");
    return strlen(option->name) == size && strncmp(option->name, text, size) == 0;
}

static cli_status parse_option(cli_call *call, const char *argument, char *const **rest)
{
    CLI_FOR_EACH_OPTION (option, call->command) {
        const char *equals = strchr(argument, '=');
        if (argument[1] == '-' && is_named(option, argument + 2))
            return apply_option(call, option, equals ? equals + 1 : NULL, rest);
        /* "-output" is a mistyped "--output", not "-o utput". */
        if (argument[1] == option->letter && !is_named(option, argument + 1))
            return apply_option(call, option, argument[2] ? argument + 2 + (argument[2] == '=') : NULL, rest);
    }
    return refuse_unknown_option(call->command, argument);
}

static cli_status check_complete(const cli_call *call)
{
    const cli_command *command = call->command;
    if (call->operands.count < command->min_operands)
        return CLI_BAD_USAGE("too few arguments: expected %.*s", (int)strcspn(command->usage, "\n"),
                             command->usage);
    if (call->operands.count > command->max_operands)
        return CLI_BAD_USAGE("unexpected argument '%s'", call->operands.items[command->max_operands]);
    CLI_FOR_EACH_OPTION (option, command)
        if (option->required && !is_given(call, option))
            return CLI_BAD_USAGE("--%s %s is required", option->name,
                                 option->value ? option->value : "VALUE");
    return CLI_OK;
}

cli_status cli_parse_call(cli_call *call, char *const *arguments, bool *wants_help)
{
    const cli_command *command = call->command;
    call->settings = cli_allocate(1, command->settings_size);
    if (command->defaults)
        memcpy(call->settings, command->defaults, command->settings_size);

    *wants_help = false;
    bool options_ended = false;
    while (*arguments) {
        const char *argument = *arguments++;
        if (options_ended || argument[0] != '-' || !argument[1]) {
            CLI_PUSH(&call->operands, argument);
            options_ended |= command->runs_program;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            *wants_help = true;
            return CLI_OK;
        } else {
            CLI_TRY(parse_option(call, argument, &arguments));
        }
    }
    CLI_PUSH(&call->operands, NULL);
    call->operands.count--;
    return check_complete(call);
}

void cli_call_deinit(cli_call *call)
{
    CLI_FOR_EACH_OPTION (option, call->command) {
        if (option->kind == CLI_TEXTS || option->kind == CLI_TRIPLES)
            free((void *)((cli_texts *)settings_member(call, option))->items);
        else if (cli_option_repeats(option))
            free(((cli_numbers *)settings_member(call, option))->items);
    }
    free((void *)call->operands.items);
    fz_map_deinit(&call->given);
    free(call->settings);
}
