/* Opening, locking and folding the file of a live capture. Error messages include its path. */
#ifndef FZ_LIVE_FILE_H
#define FZ_LIVE_FILE_H

#include "record/builder.h"

/* Switches an empty builder to the file at the resolved `path`, and indexes what that already holds. If the
 * file cannot be used, `use_sibling` takes a numbered name beside it, with one warning to `host`. */
fossilize_result fz_live_file_open(fz_archive_builder *builder, const char *path, bool use_sibling,
                                   const fossilize_host *host, fossilize_error *error);
/* Appends NAME.NUMBER.EXT, or for 0 the path itself. */
void fz_sibling_path(const char *path, int number, fz_buffer *sibling);
/* Allocates nothing. Given a NULL error, it is async-signal-safe. */
fossilize_result fz_live_file_fold(fz_archive_builder *builder, fossilize_fold_mode mode,
                                   fossilize_error *error);
/* If the file was removed or replaced, writes it folded to the first free one of `path` and its siblings, and
 * logs a warning. */
fossilize_result fz_live_file_restore(fz_archive_builder *builder, const char *path,
                                      const fossilize_host *host, fossilize_error *error);
/* Before a driver call, for a capture that syncs. */
fossilize_result fz_live_file_sync(fz_archive_builder *builder, fossilize_error *error);

enum {
    FZ_LARGE_CAPTURE = 64 << 20
};

#endif
