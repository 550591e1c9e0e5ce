#include "cli/archive/last_use.h"

#include <stdlib.h>
#include <time.h>

#include "cli/common/text.h"

cli_status cli_last_use_open(cli_last_use *last_use, const char *option_name, const char *const values[2])
{
    *last_use = (cli_last_use){0};
    uint64_t seconds;
    if (!cli_parse_number(values[1], &seconds))
        return CLI_BAD_USAGE("--%s takes a file and a whole number of seconds, not '%s'", option_name,
                             values[1]);
    const uint64_t now = (uint64_t)time(NULL);
    last_use->oldest_recent_time = seconds < now ? now - seconds : 0;

    raw_foz *file = &last_use->file;
    fossilize_error error;
    CLI_TRY(cli_check(raw_foz_open(file, values[0], &error), &error));
    last_use->times = cli_allocate(file->entries.count + 1, sizeof(uint64_t));
    for (size_t i = 0; i < file->entries.count; i++)
        CLI_TRY(
            cli_check(raw_foz_read_time(file, &file->entries.items[i], &last_use->times[i], &error), &error));
    return CLI_OK;
}

void cli_last_use_close(cli_last_use *last_use)
{
    raw_foz_close(&last_use->file);
    free(last_use->times);
}

uint64_t cli_last_use_time(const cli_last_use *last_use, uint64_t tag, uint64_t hash)
{
    const fz_foz_entry *entry = raw_foz_find(&last_use->file, tag, hash);
    return entry ? last_use->times[entry - last_use->file.entries.items] : 0;
}

bool cli_last_use_is_recent(const cli_last_use *last_use, uint64_t tag, uint64_t hash)
{
    return raw_foz_find(&last_use->file, tag, hash) &&
           cli_last_use_time(last_use, tag, hash) >= last_use->oldest_recent_time;
}
