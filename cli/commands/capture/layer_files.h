/* The files of --trace and --baseline, checked and made ready for the layer before the program starts. */
#ifndef CLI_CAPTURE_LAYER_FILES_H
#define CLI_CAPTURE_LAYER_FILES_H

#include "base/buffer.h"
#include "cli/common/message.h"

/* Start from zero. Each path is absolute, or has no bytes. */
typedef struct layer_files {
    fz_buffer trace, baseline;
    int first_new_sibling;      /* Of the trace. Those before it were there already. */
    fz_buffer temporary_folder; /* Holds the baseline, if that had to be converted. */
} layer_files;

/* Removes an earlier trace, so that a run which writes none is not judged by it. */
cli_status layer_files_prepare_trace(layer_files *files, const char *trace, const char *output);
/* The layer reads only a container, so any other archive is converted. */
cli_status layer_files_prepare_baseline(layer_files *files, const char *baseline, const char *output);
/* After the program has ended: says where the trace is, or that there is none. */
void layer_files_report_trace(const layer_files *files, const char *trace);
void layer_files_deinit(layer_files *files);

#endif
