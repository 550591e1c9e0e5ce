/* The file of --on-disk-pipeline-cache as Valve's replayer keeps it: just what vkGetPipelineCacheData gives.
 */
#ifndef CLI_REPLAY_BARE_CACHE_H
#define CLI_REPLAY_BARE_CACHE_H

#include "cli/commands/replay/shared.h"
#include "device/cache_file.h"

/* fz_cache_file_read and fz_cache_file_write for the configured file, with bare data where it is allowed. */
fossilize_result replay_read_cache_file(const replay_config *config, fz_cache_file *file,
                                        fossilize_error *error);
fossilize_result replay_write_cache_file(const replay_config *config, const fz_buffer *data,
                                         uint64_t *checksum, fossilize_error *error);

#endif
