#include "cli/archive/ids.h"
#include "cli/archive/code.h"

#include "cli/archive/walk.h"

static cli_status add_id(void *user, fz_object *object)
{
    cli_ids *ids = user;
    if (!cli_ids_has(ids, object->type, object->id))
        cli_need_memory(fz_map_put(&ids->first_entry[object->type], object->id, object->index + 1));
    return CLI_OK;
}

cli_status cli_read_ids(cli_input *input, cli_ids *ids)
{
    cli_allow_missing_code(input);
    *ids = (cli_ids){0};
    return cli_walk_all(input, &(cli_walker){.label = "Reading", .visit = add_id, .user = ids});
}

void cli_ids_deinit(cli_ids *ids)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_map_deinit(&ids->first_entry[type]);
}
