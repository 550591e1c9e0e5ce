/* Choosing, opening and locking the file of a live capture. Error messages include its path. */
#ifndef FZ_LIVE_FILE_H
#define FZ_LIVE_FILE_H

#include "record/builder.h"

/* Switches an empty builder to the file at the resolved `path`, and indexes what that already holds. If the
 * file cannot be used, `use_sibling` takes a numbered name beside it, with one warning to `host`. */
fossilize_result fz_live_file_open(fz_archive_builder *builder, const char *path, bool use_sibling,
                                   const fossilize_host *host, fossilize_error *error);
/* Appends how the paths of the siblings start that `fossilize capture` merges into `path`: "PATH.run-". */
void fz_live_file_run_prefix(const char *path, fz_buffer *prefix);
/* Sets the builder's `path` to that of fz_sibling_path, resolved. */
fossilize_result fz_live_file_set_path(fz_archive_builder *builder, const char *path, int number,
                                       fossilize_error *error);
/* Sets its `temporary_path` and `stable_path` from its `path`. */
fossilize_result fz_live_file_derive_paths(fz_archive_builder *builder, fossilize_error *error);

#endif
