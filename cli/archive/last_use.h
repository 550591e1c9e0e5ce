/* Which entries a last-use file of Valve's layer shows as recent. */
#ifndef CLI_LAST_USE_H
#define CLI_LAST_USE_H

#include "cli/archive/raw_foz.h"
#include "cli/common/message.h"

typedef struct cli_last_use {
    raw_foz file;
    uint64_t *times; /* For each entry of the file. */
    uint64_t oldest_recent_time;
} cli_last_use;

/* `values` are the FILE and SECONDS of the option. Close it even on failure. */
cli_status cli_last_use_open(cli_last_use *last_use, const char *option_name, const char *const values[2]);
void cli_last_use_close(cli_last_use *last_use);

/* In Unix seconds. 0 if the file has none. */
uint64_t cli_last_use_time(const cli_last_use *last_use, uint64_t tag, uint64_t hash);
/* Whether it has a time, at most SECONDS ago. */
bool cli_last_use_is_recent(const cli_last_use *last_use, uint64_t tag, uint64_t hash);

#endif
