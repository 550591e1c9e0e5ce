/* Finds the pipeline that differs from a given one in the fewest fields, among a group with the same shaders.
 * A search takes the same time however large the group. It always finds one that differs in a single field.
 * In a group of more than 32, a result that differs in more may not be the nearest. */
#ifndef CLI_COVERAGE_NEAREST_H
#define CLI_COVERAGE_NEAREST_H

#include "cli/results/coverage/fields.h"

typedef struct cli_difference {
    uint32_t field;
    uint64_t played, shipped;
} cli_difference;

typedef FZ_VECTOR(cli_difference) cli_differences;

typedef struct cli_nearest_index cli_nearest_index;

cli_nearest_index *cli_nearest_create(const cli_fields *fields);
void cli_nearest_destroy(cli_nearest_index *index);

/* `key` names its group. Add every pipeline before the first search. `pipeline` is not 0. */
void cli_nearest_add(cli_nearest_index *index, uint64_t key, uint32_t pipeline, const cli_values *values);
/* 0 if there is no such group. Otherwise it replaces `differences`. */
uint32_t cli_nearest_find(cli_nearest_index *index, uint64_t key, const cli_values *values,
                          cli_differences *differences);

/* Appends the fields in which two lists differ. `table` is scratch. */
void cli_compare_values(const cli_fields *fields, cli_value_table *table, const cli_values *played,
                        const cli_values *shipped, cli_differences *differences);

#endif
