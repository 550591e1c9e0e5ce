/* What `fossilize export` passes to the writer of a format. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/archive/select.h"
#include "cli/common/output_folder.h"

typedef struct export_settings {
    int format;
    const char *output;
    cli_texts pipelines;
} export_settings;

typedef struct export_desc {
    const export_settings *settings;
    cli_input *input;
    const fz_refs *pipelines;  /* Those of --pipeline, else all in order of first use. Never empty. */
    cli_output_folder *folder; /* Already open. It is kept if it is not empty and the status is 0 or 1. */
} export_desc;

typedef cli_status export_writer(const export_desc *desc);

#endif
