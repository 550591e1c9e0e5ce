#include "cli/common/help.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/common/options.h"

enum {
    PAGE_WIDTH = 80,
    OPTION_COLUMN = 28,
    COMMAND_COLUMN = 12,
};

const char *const cli_group_titles[CLI_GROUP_COUNT] = {
    [CLI_FIND_HITCHES] = "Find hitches",
    [CLI_SHIP] = "Ship without them",
    [CLI_REPORT_CRASH] = "Report a driver crash",
    [CLI_TEST_COMPILER] = "Work on a compiler",
    [CLI_HANDLE_ARCHIVES] = "Inspect and change archives",
};

const char *const cli_status_meanings[] = {
    "Success.",
    "A pipeline failed, a file is damaged, or the inputs differ.",
    "Bad usage, or a file cannot be read, cannot be written or is not an archive.",
    "No Vulkan device, or none that supports what was asked.",
};

bool cli_next_line(const char **rest, const char **line, int *size)
{
    if (!*rest || !**rest)
        return false;
    *line = *rest;
    *size = (int)strcspn(*line, "\n");
    *rest += *size + ((*line)[*size] == '\n');
    return true;
}

char *cli_option_heading(const cli_option *option)
{
    const char letter[] = {'-', option->letter, ',', ' ', '\0'};
    const char *value = option->value ? option->value : "VALUE";
    const bool is_flag = option->kind == CLI_FLAG;
    return cli_format("%s--%s%s%s", option->letter ? letter : "", option->name, is_flag ? "" : " ",
                      is_flag ? "" : value);
}

char *cli_option_explanation(const cli_option *option)
{
    fz_buffer text = {0};
    fz_buffer_text(&text, option->help);
    if (option->choices) {
        fz_buffer_text(&text, " One of: ");
        cli_write_choices(&text, option, ", ");
        fz_buffer_text(&text, ".");
    }
    if (cli_option_repeats(option))
        fz_buffer_text(&text, " May be repeated.");
    cli_need_memory(fz_buffer_string(&text) != NULL);
    return text.bytes;
}

/* Prints up to the first line feed. The cursor is at `indent` already. */
static void print_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text && *text != '\n') {
        const int size = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + size > PAGE_WIDTH) {
            printf("\n%*s", indent, "");
            column = indent;
        }
        column += printf("%s%.*s", column > indent ? " " : "", size, text);
        text += size + (text[size] == ' ');
    }
    putchar('\n');
}

void cli_print_item(const char *heading, const char *explanation, int column)
{
    const int used = printf("  %s", heading);
    if (used + 2 > column)
        printf("\n%*s", column, "");
    else
        printf("%*s", column - used, "");
    print_wrapped(explanation, column);
}

static void print_options(const cli_command *command)
{
    puts("\nOptions:");
    CLI_FOR_EACH_OPTION (option, command) {
        if (!cli_option_is_listed(option))
            continue;
        char *heading = cli_option_heading(option);
        char *explanation = cli_option_explanation(option);
        cli_print_item(heading, explanation, OPTION_COLUMN);
        free(heading);
        free(explanation);
    }
    cli_print_item("-h, --help", "Print this help.", OPTION_COLUMN);
}

void cli_print_command_help(const cli_command *command, const char *program)
{
    const char *line;
    int size;
    if (!command->usage || !*command->usage)
        printf("Usage: %s [OPTION...]\n", program);
    for (const char *rest = command->usage; cli_next_line(&rest, &line, &size);)
        printf("%s %s [OPTION...] %.*s\n", line == command->usage ? "Usage:" : "   or:", program, size, line);
    printf("\n%s.\n", command->summary);
    for (const char *rest = command->description; cli_next_line(&rest, &line, &size);) {
        putchar('\n');
        print_wrapped(line, 0);
    }
    print_options(command);
    if (command->examples)
        puts(strchr(command->examples, '\n') ? "\nExamples:" : "\nExample:");
    for (const char *rest = command->examples; cli_next_line(&rest, &line, &size);)
        printf("  %.*s\n", size, line);
}

void cli_print_program_help(const cli_command *const *commands)
{
    puts("Usage: fossilize COMMAND [OPTION...] [ARGUMENT...]\n\n" CLI_PROGRAM_SUMMARY ".");
    for (cli_group group = 0; group < CLI_GROUP_COUNT; group++) {
        printf("\n%s:\n", cli_group_titles[group]);
        for (const cli_command *const *command = commands; *command; command++)
            if (cli_command_is_listed(*command) && (*command)->group == group)
                cli_print_item((*command)->name, (*command)->summary, COMMAND_COLUMN);
    }
    puts("\nExit status:");
    for (size_t i = 0; i < FZ_COUNT_OF(cli_status_meanings); i++)
        printf("  %u  %s\n", (unsigned)i, cli_status_meanings[i]);
    puts("\nExample:\n"
         "  fossilize capture -o cube.json -- vkcube --c 5\n"
         "  fossilize replay cube.json\n\n"
         "'fossilize COMMAND --help' explains a command; 'fossilize --version' prints the version.");
}
