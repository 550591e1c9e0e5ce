#include "cli/pool/shared_input.h"

#include <stdlib.h>

#include "cli/pool/snapshot.h"

cli_status pool_share_input(const cli_input *input, pool_shared_input *loan)
{
    fossilize_error error;
    CLI_TRY(cli_check(os_shared_memory_create(1, &loan->snapshot, &error), &error));
    CLI_PUSH(&loan->files, loan->snapshot.file);
    const fz_index *index = input->index;
    for (size_t i = 0; i < index->sources.count; i++) {
        if (index->sources.items[i].store.file.handle)
            CLI_PUSH(&loan->files, index->sources.items[i].store.file);
    }
    return cli_check(fz_archive_snapshot(input->archive, loan->snapshot.file, &error), &error);
}

void pool_shared_input_deinit(pool_shared_input *loan)
{
    free(loan->files.items);
    os_shared_memory_close(&loan->snapshot);
    *loan = (pool_shared_input){0};
}

bool pool_open_input(pool_worker *worker, fz_file snapshot, cli_input *input)
{
    *input = (cli_input){0};
    fossilize_error error;
    if (fz_archive_from_snapshot(snapshot, &input->archive, &error) != FOSSILIZE_OK) {
        pool_fail(worker, &error);
        return false;
    }
    input->index = &input->archive->index;
    fz_loader_init(&input->loader, input->archive, NULL);
    return true;
}
