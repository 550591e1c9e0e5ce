/* What `replay --json` and `bench --json` said of an archive's pipelines. */
#ifndef CLI_REPORT_RESULTS_H
#define CLI_REPORT_RESULTS_H

#include "cli/archive/select.h"
#include "cli/common/json.h"

/* Appends to `runs` an object for each device in the file: `command`, `device`, and `rows` of [type, index,
 * outcome, reason, compileNs, runNs]. Pipelines that went wrong are added to `troubled`. */
cli_status report_read_results(const cli_input *input, const char *path, cJSON *runs,
                               cli_selection *troubled);

#endif
