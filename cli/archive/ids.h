/* The content of an archive as a set of ids, for comparing it with another. */
#ifndef CLI_IDS_H
#define CLI_IDS_H

#include "cli/archive/input.h"

typedef struct cli_ids {
    fz_map first_entry[FZ_STORED_TYPE_COUNT]; /* From an id to an index plus one. */
} cli_ids;

/* Reads every object, so that a damaged one does not count as present. Deinit `ids` even on failure. */
cli_status cli_read_ids(cli_input *input, cli_ids *ids);
void cli_ids_deinit(cli_ids *ids);

static inline bool cli_ids_has(const cli_ids *ids, fossilize_type type, uint64_t id)
{
    return fz_map_get(&ids->first_entry[type], id) != 0;
}

#endif
