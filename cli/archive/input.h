/* Opening the archives that a command was given. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "archive/archive.h"
#include "cli/common/path.h"

typedef struct cli_input {
    fossilize_archive *archive;
    const fz_index *index;
    fz_loader loader; /* For the main thread. */
    cli_texts paths;  /* The files, with folders replaced by their archives. Also those that did not open. */
    bool has_lost_file; /* One was too damaged to open. */
    fz_arena arena;
    struct cli_names *names; /* See names.h. */
} cli_input;

/* Opens files and folders as one archive. Damage goes to cli_damage, so the command goes on and then exits
 * with 1; a torn end is a warning. Close the input even on failure. */
cli_status cli_open_inputs(cli_input *input, const char *const *paths, size_t path_count);
cli_status cli_open_input(cli_input *input, const char *path);
void cli_close_input(cli_input *input);

/* For a command that reports problems itself. `skip` is asked about each file that does not open at all; if
 * it says no, the call fails. With every file skipped, `archive` is NULL. */
typedef bool cli_skipper(void *user, const char *path, const fossilize_error *error);
cli_status cli_open_what_opens(cli_input *input, const char *const *paths, size_t path_count,
                               cli_skipper *skip, void *user);

/* Appends those that opening the folder would try. There may be none. */
cli_status cli_find_archives_in_folder(const char *folder, fz_arena *arena, cli_texts *files);

/* Checks only the file's first bytes. A file that cannot be read counts too, so that opening it says why. */
bool cli_may_be_archive(const char *path);

/* Opens files into a zeroed input, and prints nothing. */
fossilize_result cli_open_quietly(cli_input *input, const char *const *files, size_t file_count,
                                  fossilize_error *error);

/* Reports why an object did not load. Damage goes to cli_damage and a struct newer than this release to
 * cli_warn: both give CLI_OK, so go on without the object. Anything else is fatal. */
cli_status cli_report_unloadable(const fossilize_error *error);

/* After a failed load: whether the object is part of a delta. In a damaged file, what is missing was more
 * likely lost than left to another archive. */
bool cli_needs_other_archive(const cli_input *input, fz_ref ref);
/* cli_report_unloadable for a command that only describes an archive: an object that needs another archive is
 * just a warning. */
cli_status cli_report_undescribed(const cli_input *input, fz_ref ref, const fossilize_error *error);

/* Resets the input's loader and loads one object, reporting as above. `object->info` is NULL without one. */
cli_status cli_load(cli_input *input, fz_ref ref, fz_object *object);

/* Returns false, and prints nothing, for an object that does not load. It resets the input's loader. */
bool cli_find_id(cli_input *input, fz_ref ref, uint64_t *id);
/* The id, or the hash of an object that does not load. */
uint64_t cli_id_or_hash(cli_input *input, fz_ref ref);

static inline uint32_t cli_count(const cli_input *input, fossilize_type type)
{
    return (uint32_t)input->index->entries[type].count;
}

static inline uint64_t cli_total_count(const cli_input *input)
{
    uint64_t total = 0;
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        total += cli_count(input, type);
    return total;
}

static inline const fz_source *cli_source_of(const fz_index *index, fz_ref ref)
{
    return &index->sources.items[fz_index_entry(index, ref)->source];
}

/* Every entry, type by type. */
#define CLI_FOR_EACH_REF(ref, input) for (fz_ref(ref) = {0}; cli_skip_to_entry(input, &(ref)); (ref).index++)

static inline bool cli_skip_to_entry(const cli_input *input, fz_ref *ref)
{
    while (ref->type < FZ_STORED_TYPE_COUNT && ref->index >= cli_count(input, ref->type))
        *ref = (fz_ref){.type = (fossilize_type)(ref->type + 1)};
    return ref->type < FZ_STORED_TYPE_COUNT;
}

/* Opens a command's operands as one archive, calls `run` if that worked, and closes it. */
cli_status cli_run_on_inputs(const cli_call *call, cli_status (*run)(cli_input *input, const void *settings));

#endif
