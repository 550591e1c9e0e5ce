/* The new code that --to and --map offer, and the keys by which an old module finds it. */
#ifndef CLI_REBASE_CANDIDATES_H
#define CLI_REBASE_CANDIDATES_H

#include "cli/commands/rebase/rebase.h"

typedef enum key_kind {
    KEY_MAPPED_ID,   /* The id or hash in a row of --map. */
    KEY_MAPPED_NAME, /* These two have a name_key. */
    KEY_NAME,
    KEY_NAME_AND_ID, /* The fz_map_key of a name_key and an id. */
    KEY_OLD_ID,      /* Of the file in OLD at the candidate's path. */
    KEY_HASH,
    KEY_NEW_ID,
} key_kind;

typedef struct candidate {
    uint64_t id;
    const char *path;    /* NULL for a module of the new archive, */
    uint32_t index;      /* which has this index. */
    const char *name;    /* A file's relative path, without ".spv". */
    const char *failure; /* Why the file cannot be used, or NULL. */
} candidate;

/* One of the candidates of a key. Both members are an index plus one, or 0 for none. */
typedef struct candidate_link {
    uint32_t candidate; /* 0 says that the module is gone. */
    uint32_t next;
} candidate_link;

typedef struct candidates {
    FZ_VECTOR(candidate) list;
    FZ_VECTOR(candidate_link) links;
    fz_map ends;    /* From a key to its first link's number, with its last one's in the high half. */
    fz_map by_path; /* From a hash of a file's path to its number. */
} candidates;

cli_status candidates_read(candidates *found, rebase *rebase);
void candidates_deinit(candidates *found);

/* The same for '\' and '/', and with or without ".spv". */
uint64_t name_key(const char *name);
/* The number of the key's first link, or 0. */
uint32_t candidates_find(const candidates *found, key_kind kind, uint64_t value);

#endif
