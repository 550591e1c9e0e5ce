/* Archives without code: --without-code, and --code, which finds the SPIR-V of their modules again. */
#ifndef CLI_CODE_H
#define CLI_CODE_H

#include "cli/archive/input.h"

/* These options apply to every archive that the command opens or writes. */
typedef struct cli_code_settings {
    cli_texts sources;
    bool omits_code;
} cli_code_settings;

extern cli_code_settings cli_code_options;

#define CLI_CODE_OPTION                                                                                      \
    {                                                                                                        \
        .name = "code", .kind = CLI_TEXTS, .global = &cli_code_options.sources, .value = "DIR|ARCHIVE",      \
        .help = "Where to find the SPIR-V that an input lacks: a folder, searched to any depth, or a file."  \
    }
#define CLI_WITHOUT_CODE_OPTION                                                                              \
    {                                                                                                        \
        .name = "without-code", .kind = CLI_FLAG, .global = &cli_code_options.omits_code,                    \
        .help = "Keep each module's id, size and name, but not its SPIR-V. Not for a .foz."                  \
    }

typedef struct cli_code_entry {
    uint64_t id;
    uint64_t offset, size; /* In the table's file. The size is 0 if the code was not found. */
} cli_code_entry;

/* The modules that an input has no code for. It holds no pointer, so that a worker can use a copy. */
typedef struct cli_code_table {
    fz_file file;
    size_t count;
    cli_code_entry entries[]; /* By ascending id. */
} cli_code_table;

/* Called when an input is opened. It looks in the input's other files, and in those of --code. */
cli_status cli_find_code(cli_input *input);
/* NULL if every module has its code. */
cli_code_table *cli_code_table_of(const fossilize_archive *archive);
size_t cli_code_table_size(const cli_code_table *table);
void cli_use_code_table(fossilize_archive *archive, cli_code_table *table);

/* For a command that needs no code: a module then loads without it. */
static inline void cli_allow_missing_code(cli_input *input)
{
    input->loader.allows_missing_code = true;
}

/* Prints one warning for all modules whose code was not found, unless that was done already. `consequence`
 * follows "so". */
void cli_warn_of_missing_code(const char *consequence);

#define CLI_PIPELINES_ARE_SKIPPED "the pipelines that need them are skipped"
#define CLI_NOTHING_HAS_CODE "the code is missing for all that was selected"

#endif
