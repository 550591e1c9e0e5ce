/* A list of hashes as Valve's replayer keeps it. BASE.foz is only read. What a run adds goes to the first
 * free BASE.N.foz, which the list's owner merges into BASE.foz between runs. */
#ifndef CLI_REPLAY_HASH_LIST_H
#define CLI_REPLAY_HASH_LIST_H

#include "cli/archive/raw_foz.h"

/* Zero is a list that is empty and ignores additions. Do not move an open one. */
typedef struct hash_list {
    char *base;
    raw_foz known;
    raw_foz_writer added;
    bool is_writing, has_uncommitted;
    bool has_failed; /* Writing failed, and the error was printed. */
} hash_list;

/* `base` may be NULL. A BASE.foz that is missing or empty is an empty list, as is, with a warning, one that
 * cannot be read. */
void hash_list_open(hash_list *list, const char *base);
/* Whether BASE.foz has it. */
bool hash_list_has(const hash_list *list, fossilize_type type, uint64_t hash);
void hash_list_add(hash_list *list, fossilize_type type, uint64_t hash);
void hash_list_commit(hash_list *list);
void hash_list_close(hash_list *list);

#endif
