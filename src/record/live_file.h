/* The file of a live capture: taking one, and folding it. Errors name it. */
#ifndef FZ_LIVE_FILE_H
#define FZ_LIVE_FILE_H

#include "record/builder.h"

/* Moves an empty capture to the file at `path`, which is resolved, and reads what that already holds. It logs
 * one warning to `host` if it takes a sibling. */
fossilize_result fz_live_file_open(fz_archive_builder *capture, const char *path, bool use_sibling,
                                   const fossilize_host *host, fossilize_error *error);
/* Appends NAME.NUMBER.EXT, or for 0 the path itself. */
void fz_sibling_path(const char *path, int number, fz_buffer *sibling);
/* Allocates nothing. Given a NULL error, it is async-signal-safe. */
fossilize_result fz_live_file_fold(fz_archive_builder *capture, fossilize_fold_mode mode,
                                   fossilize_error *error);
/* If the file has lost its name, writes it folded to the first free one of `path` and its siblings, and logs
 * a warning. */
fossilize_result fz_live_file_rescue(fz_archive_builder *capture, const char *path,
                                     const fossilize_host *host, fossilize_error *error);
/* Before a driver call, for a capture that syncs. */
fossilize_result fz_live_file_sync(fz_archive_builder *capture, fossilize_error *error);

enum {
    FZ_LARGE_CAPTURE = 64 << 20
};

#endif
