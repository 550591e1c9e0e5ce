/* Folding the file of a live capture: writing it again as one plain container, and renaming that over it.
 * Error messages include its path.
 *
 * `lock` is the builder's, which the caller holds. It is released while the new file is written, so that
 * other threads go on recording; set `is_folding` first. With NULL the lock stays held, nothing is allocated,
 * and given a NULL error the fold is async-signal-safe. */
#ifndef FZ_LIVE_FOLD_H
#define FZ_LIVE_FOLD_H

#include "base/thread.h"
#include "record/builder.h"

enum {
    FZ_SMALL_CAPTURE = 1 << 20,
    FZ_LARGE_CAPTURE = 64 << 20
};

/* A folded part of over `small_size` bytes is written again only once the file has grown by a quarter of it.
 * So all folds together write a bounded multiple of what was recorded. */
fossilize_result fz_live_file_fold(fz_archive_builder *builder, uint64_t small_size, fz_mutex *lock,
                                   fossilize_error *error);
/* If the file was removed or replaced, writes it folded to the first free one of `path` and its siblings, and
 * logs a warning. */
fossilize_result fz_live_file_restore(fz_archive_builder *builder, const char *path, fz_mutex *lock,
                                      const fossilize_host *host, fossilize_error *error);
/* Before a driver call, for a capture that syncs. Folds a small one, with the lock held. */
fossilize_result fz_live_file_sync(fz_archive_builder *builder, fossilize_error *error);

#endif
