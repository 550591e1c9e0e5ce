/* Man pages and bash completion, from the tables that --help uses. The build runs this. */
#include <stdlib.h>

#include "base/output.h"
#include "cli/common/help.h"
#include "cli/common/options.h"
#include "cli/common/output_folder.h"
#include "cli/common/program.h"

static void write_roff_line(fz_buffer *out, const char *text, size_t size)
{
    if (text[0] == '.')
        fz_buffer_text(out, "\\&");
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '-')
            fz_buffer_text(out, "\\-");
        else if (text[i] == '\'')
            fz_buffer_text(out, "\\(aq");
        else if (text[i] == '\\')
            fz_buffer_text(out, "\\e");
        else
            fz_buffer_append(out, &text[i], 1);
    }
    fz_buffer_text(out, "\n");
}

/* Each line of `text`, after `before`. */
static void write_roff(fz_buffer *out, const char *before, const char *text)
{
    const char *line;
    int size;
    while (cli_next_line(&text, &line, &size)) {
        fz_buffer_text(out, before);
        write_roff_line(out, line, (size_t)size);
    }
}

static void write_title(fz_buffer *out, const char *page, const char *summary)
{
    fz_buffer_printf(out, ".TH %s 1 \"\" \"Fossilize " CLI_VERSION "\" \"Fossilize Manual\"\n.SH NAME\n%s",
                     page, page);
    write_roff(out, " \\- ", summary);
}

static void write_option(fz_buffer *out, const cli_option *option)
{
    char *heading = cli_option_heading(option);
    char *explanation = cli_option_explanation(option);
    write_roff(out, ".TP\n.B ", heading);
    write_roff(out, "", explanation);
    free(heading);
    free(explanation);
}

/* `heading` is the macro for its headings. */
static void write_command(fz_buffer *out, const cli_command *command, const char *heading)
{
    char *synopsis = cli_format(".PP\n.B fossilize%s%s\n[OPTION...] ",
                                command->is_valve_program ? "\\-" : " ", command->name);
    fz_buffer_printf(out, "%s SYNOPSIS\n", heading);
    write_roff(out, synopsis, command->usage && *command->usage ? command->usage : "\n");
    fz_buffer_printf(out, "%s DESCRIPTION\n", heading);
    write_roff(out, ".PP\n", command->description ? command->description : command->summary);
    fz_buffer_printf(out, "%s OPTIONS\n", heading);
    CLI_FOR_EACH_OPTION (option, command)
        if (cli_option_is_listed(option))
            write_option(out, option);
    write_option(out,
                 &(cli_option){.name = "help", .letter = 'h', .help = "Print a short form of this page."});
    fz_buffer_printf(out, "%s EXAMPLES\n.nf\n", heading);
    write_roff(out, "", command->examples);
    fz_buffer_text(out, ".fi\n");
    free(synopsis);
}

/* The other command of this name, or NULL. `fossilize list` and fossilize-list have to share a page. */
static const cli_command *find_namesake(const cli_command *const *commands, const cli_command *command)
{
    while (*commands && (*commands == command || strcmp((*commands)->name, command->name) != 0))
        commands++;
    return *commands;
}

static void write_command_page(fz_buffer *out, const cli_command *command, const cli_command *namesake)
{
    char *page = cli_format("fossilize-%s", command->name);
    write_title(out, page, command->summary);
    if (namesake)
        fz_buffer_printf(out,
                         ".SH NOTE\nThe program fossilize\\-%s has other options, which are further down.\n",
                         command->name);
    write_command(out, command, ".SH");
    if (namesake) {
        fz_buffer_printf(out, ".SH THE PROGRAM fossilize\\-%s\n", command->name);
        write_roff(out, "", namesake->summary);
        write_command(out, namesake, ".SS");
    }
    fz_buffer_text(out, ".SH SEE ALSO\n.BR fossilize (1)\n");
    free(page);
}

static void write_program_page(fz_buffer *out, const cli_command *const *commands)
{
    write_title(out, "fossilize", CLI_PROGRAM_SUMMARY);
    fz_buffer_text(out, ".SH SYNOPSIS\n.B fossilize\nCOMMAND [OPTION...] [ARGUMENT...]\n.SH DESCRIPTION\n");
    write_roff(out, ".PP\n",
               "An archive is a FOSSILIZE container, the same in zstd frames, or a .foz file. Inputs are "
               "recognized by their content, and a folder means all archives in it. An output's extension "
               "selects its "
               "format: .foz, .zst, or the container for any other.\n"
               "A hash, an id or a unique prefix of either selects an object. Results go to standard output; "
               "progress and warnings go to standard error.");
    fz_buffer_text(out, ".SH COMMANDS\n");
    for (cli_group group = 0; group < CLI_GROUP_COUNT; group++) {
        fz_buffer_printf(out, ".SS %s\n", cli_group_titles[group]);
        for (const cli_command *const *command = commands; *command; command++) {
            if (!cli_command_is_listed(*command) || (*command)->group != group)
                continue;
            fz_buffer_printf(out, ".TP\n.BR fossilize\\-%s (1)\n", (*command)->name);
            write_roff(out, "", (*command)->summary);
        }
    }
    fz_buffer_text(out, ".SH EXIT STATUS\n");
    for (unsigned i = 0; i < FZ_COUNT_OF(cli_status_meanings); i++)
        fz_buffer_printf(out, ".TP\n.B %u\n%s\n", i, cli_status_meanings[i]);
}

static const char *completion_prefix(const cli_command *command)
{
    return command->is_valve_program ? "fossilize-" : "";
}

/* A branch of `case "$command $previous"`, for the word after an option. */
static void write_value_completion(fz_buffer *out, const cli_command *command, const cli_option *option)
{
    const char *value = option->value ? option->value : "";
    fz_buffer_printf(out, "    '%s%s --%s'", completion_prefix(command), command->name, option->name);
    if (option->letter)
        fz_buffer_printf(out, " | '%s -%c'", command->name, option->letter);
    if (option->choices) {
        fz_buffer_text(out, ") words='");
        cli_write_choices(out, option, " ");
        fz_buffer_text(out, "' ;;\n");
    } else if (strstr(value, "FILE") || strstr(value, "OUT") || strstr(value, "DIR") || strchr(value, '.')) {
        fz_buffer_text(out, ") return ;;\n");
    } else {
        fz_buffer_printf(out, ") words='%s' ;;\n", strcmp(option->name, "pipeline") == 0 ? "unfinished" : "");
    }
}

static void write_command_completion(fz_buffer *out, const cli_command *command)
{
    CLI_FOR_EACH_OPTION (option, command)
        if (cli_option_is_listed(option) && option->kind != CLI_FLAG)
            write_value_completion(out, command, option);
    fz_buffer_printf(out, "    '%s%s '*)\n        [[ $current == -* ]] || return 0\n        words='--help",
                     completion_prefix(command), command->name);
    CLI_FOR_EACH_OPTION (option, command)
        if (cli_option_is_listed(option))
            fz_buffer_printf(out, " --%s", option->name);
    fz_buffer_text(out, "'\n        ;;\n");
}

static void write_completion(fz_buffer *out, const cli_command *const *commands)
{
    fz_buffer_text(out,
                   "# shellcheck shell=bash\n"
                   "# Completion for fossilize. Returning early leaves the word to the shell, as a path.\n"
                   "_fossilize() {\n"
                   "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
                   "    local program=${1##*/} command=${COMP_WORDS[1]} words\n"
                   "    COMPREPLY=()\n"
                   "    if [[ $program =~ ^fossilize-(list|merge-db|prune)$ ]]; then\n"
                   "        command=$program\n"
                   "    elif [[ $program == fossilize-* ]]; then\n"
                   "        command=${program#fossilize-}\n"
                   "    elif ((COMP_CWORD == 1)); then\n"
                   "        command=help\n"
                   "    fi\n"
                   "    [[ \" ${COMP_WORDS[*]:0:COMP_CWORD} \" == *' -- '* ]] && return\n"
                   "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
                   "    [[ $current == = ]] && current=\n"
                   "    case \"$command $previous\" in\n"
                   "    'help '*) words='--help --version");
    for (const cli_command *const *command = commands; *command; command++)
        if (cli_command_is_listed(*command))
            fz_buffer_printf(out, " %s", (*command)->name);
    fz_buffer_text(out, "' ;;\n");
    for (; *commands; commands++)
        if (!(*commands)->internal)
            write_command_completion(out, *commands);
    fz_buffer_text(out, "    *) return ;;\n"
                        "    esac\n"
                        "    compopt +o default 2>/dev/null\n"
                        "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
                        "}\n"
                        "complete -o default -F _fossilize fossilize fossilize-replay fossilize-disasm "
                        "fossilize-opt fossilize-synth fossilize-list fossilize-merge-db fossilize-prune\n");
}

/* Empties `text`. */
static cli_status save(fz_buffer *text, const char *folder, const char *command, const char *suffix)
{
    cli_need_memory(!text->failed);
    char *path = cli_format("%s/fossilize%s%s.%s", folder, *command ? "-" : "", command, suffix);
    fossilize_error error;
    const fossilize_result result = fz_write_whole_file(NULL, path, text->bytes, text->size, &error);
    free(path);
    fz_buffer_deinit(text);
    *text = (fz_buffer){0};
    return cli_check(result, &error);
}

static cli_status run_manuals(const cli_call *call)
{
    const char *folder = call->operands.items[0];
    CLI_TRY(cli_make_folders(folder));
    fz_buffer text = {0};
    for (const cli_command *const *command = call->commands; *command; command++) {
        const cli_command *namesake = find_namesake(call->commands, *command);
        if ((*command)->internal || ((*command)->is_valve_program && namesake))
            continue;
        write_command_page(&text, *command, namesake);
        CLI_TRY(save(&text, folder, (*command)->name, "1"));
    }
    write_program_page(&text, call->commands);
    CLI_TRY(save(&text, folder, "", "1"));
    write_completion(&text, call->commands);
    return save(&text, folder, "", "bash");
}

const cli_command manuals_command = {
    .name = "internal-manuals",
    .summary = "Write the man pages and the bash completion",
    .usage = "DIR",
    .min_operands = 1,
    .max_operands = 1,
    .internal = true,
    .run = run_manuals,
};
