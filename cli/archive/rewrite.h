/* Writing an archive from others, by the rules that all commands share: only damaged objects and their
 * dependents are lost, and what the output cannot hold is refused unless the user said to drop it. */
#ifndef CLI_REWRITE_H
#define CLI_REWRITE_H

#include "cli/archive/code.h"
#include "format/writer.h"

/* For `const char *output` and `bool drop_unsupported`. */
#define CLI_ARCHIVE_OUTPUT_OPTION(settings)                                                                  \
    CLI_OUTPUT_OPTION(settings, "OUT",                                                                       \
                      "The archive to write. Its extension selects the format: .foz, .zst, or the "          \
                      "container for any other."),                                                           \
        CLI_WITHOUT_CODE_OPTION, CLI_CODE_OPTION
#define CLI_DROP_UNSUPPORTED_OPTION(settings)                                                                \
    CLI_OPTION("drop-unsupported", CLI_FLAG, settings, drop_unsupported,                                     \
               .help = "Leave out what the output's format cannot hold, or this release does not know.")

typedef struct cli_rewrite {
    /* Set these, and leave the rest zero. */
    const char *path;
    bool drop_unsupported;
    bool may_replace_damaged; /* Otherwise a damaged input is never overwritten. */
    fz_editor
        *edit; /* Optional. FOSSILIZE_ERROR_CANCELLED drops an object silently. A module may lack its code. */
    void *user;

    fz_writer *writer; /* From the first source on. */
    cli_input *source;
    uint64_t lost, dropped;  /* Objects that were asked for, and were damaged or left out. */
    fz_map incomplete;       /* By type and hash: those that need another archive, and were copied. */
    fossilize_error refusal; /* Why the output's format cannot hold an object. */
    bool is_overwriting_damage;
} cli_rewrite;

/* Creates `writer`, which stores code as --without-code says. Setting a source does this too. */
cli_status cli_rewrite_begin(cli_rewrite *rewrite);
/* The input must stay open until the next source is set, or the rewrite is saved. */
cli_status cli_rewrite_set_source(cli_rewrite *rewrite, cli_input *input);
/* Copies objects with their dependencies. Damage is reported, and still gives CLI_OK. */
cli_status cli_rewrite_copy(cli_rewrite *rewrite, const fz_refs *refs);
cli_status cli_rewrite_copy_all(cli_rewrite *rewrite);
/* For a command that loads objects itself: fz_writer_add, unless the output's format cannot hold the object;
 * and the report on one that did not load. */
cli_status cli_rewrite_add(cli_rewrite *rewrite, fz_object *object, bool use_id, bool *is_added);
cli_status cli_rewrite_report_uncopied(cli_rewrite *rewrite, fz_ref ref, const fossilize_error *error);
/* Writes the file, and says on standard error what it holds. */
cli_status cli_rewrite_save(cli_rewrite *rewrite);
void cli_rewrite_deinit(cli_rewrite *rewrite);

/* All of that in one call. NULL `refs` is everything. */
cli_status cli_rewrite_archive(cli_rewrite *rewrite, cli_input *input, const fz_refs *refs);

/* Fails if a file has parts that are newer than this release, unless they may be dropped. */
cli_status cli_check_copyable(const cli_input *input, bool drop_unsupported);
/* cli_report_unloadable for an object that was to be copied: being too new is fatal, unless it may be
 * dropped. */
cli_status cli_report_uncopied(const cli_input *input, fz_ref ref, const fossilize_error *error,
                               bool drop_unsupported);

/* "21 pipelines and 5 other objects". Free it. */
char *cli_describe_contents(const fz_index *index);

#endif
