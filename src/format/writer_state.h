/* What writer.c shares with the files that copy a delta's entries. */
#ifndef FZ_WRITER_STATE_H
#define FZ_WRITER_STATE_H

#include "format/writer.h"

enum {
    FZ_ENVIRONMENT_NOT_COPIED = 0,
    FZ_ENVIRONMENT_DROPPED = -1
};

struct fz_writer {
    fz_archive_builder builder;
    fz_import import;
    uint32_t
        *environments; /* For each number of the archive being copied: the output's, or one of the above. */
    bool allows_missing_code;
    bool has_whole_source; /* One that does not hold only misses. */
    bool has_copied_usage; /* Of the archive being copied. */
    fz_foz_verbatim verbatim;
    fz_map verbatim_refs; /* The fz_ref_keys of the objects that were copied into it. */
};

/* Adds to the output an environment of the archive being copied, unless it has been added or dropped. */
fossilize_result fz_writer_copy_environment(fz_writer *writer, uint32_t number, fossilize_error *error);
/* Keeps the links that name an application or an object of another archive. */
fossilize_result fz_writer_copy_delta_links(fz_writer *writer, fossilize_error *error);

#endif
