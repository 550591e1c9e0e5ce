/* The list of the pipelines in a cache file, for drivers that do not report cache hits. It is stored beside
 * the cache file, and is valid only while that file has the checksum that the journal records. */
#ifndef CLI_REPLAY_JOURNAL_H
#define CLI_REPLAY_JOURNAL_H

#include "base/error.h"
#include "base/memory.h"

typedef FZ_VECTOR(uint64_t) journal_keys;

/* Appends the keys. A journal that is missing, damaged or of another cache file has none. */
void journal_read(const char *cache_path, uint64_t cache_checksum, journal_keys *keys);

/* Write it before the cache file. The first `old_count` keys stay valid for the old file, so that a kill
 * between the two writes loses nothing. */
fossilize_result journal_write(const char *cache_path, const journal_keys *keys, size_t old_count,
                               uint64_t old_checksum, uint64_t new_checksum, fossilize_error *error);
/* See fz_output_remove_leftovers. */
void journal_remove_leftovers(const char *cache_path);

#endif
