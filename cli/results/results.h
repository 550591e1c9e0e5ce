/* Reads the output of `replay --json` and `bench --json`, and matches its rows to an archive's pipelines. */
#ifndef CLI_RESULTS_RESULTS_H
#define CLI_RESULTS_RESULTS_H

#include "cli/archive/select.h"
#include "cli/common/json.h"

/* Appends to `runs` an object for each device in the file: `command`, `device`, and `rows` of [type, index,
 * outcome, reason, compileNs, runNs]. Pipelines that failed, crashed or hung are added to `failed`. */
cli_status results_read(const cli_input *input, const char *path, cJSON *runs, cli_selection *failed);

#endif
