/* Lending an open input to workers, which then read the very same files without scanning them. */
#ifndef CLI_POOL_LOAN_H
#define CLI_POOL_LOAN_H

#include "cli/archive/input.h"
#include "cli/pool/pool.h"

typedef struct pool_shared_input {
    os_shared_memory snapshot; /* Tell the workers its `file`. */
    FZ_VECTOR(fz_file) files;  /* For the pool_desc. */
} pool_shared_input;

/* Start from zero, and end the loan whatever happens. */
cli_status pool_share_input(const cli_input *input, pool_shared_input *loan);
void pool_shared_input_deinit(pool_shared_input *loan);

/* In a worker. The input has no paths, uses or marks. False has failed the run. Close it either way. */
bool pool_open_input(pool_worker *worker, fz_file snapshot, cli_input *input);

#endif
