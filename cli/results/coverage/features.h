/* The features that change how a driver compiles, and those that each pipeline was made with. */
#ifndef CLI_COVERAGE_FEATURES_H
#define CLI_COVERAGE_FEATURES_H

#include "archive/index.h"

/* A bit for each such feature. A .foz does not say of every feature whether it was on. */
typedef struct cli_features {
    uint16_t on, known;
} cli_features;

/* Of each of the index's environments, by a use's number. Free it. */
cli_features *cli_features_of_environments(const fz_index *index);

/* The distinct features that go with each key. Start from zero. */
typedef struct cli_feature_lists {
    fz_map first;
    FZ_VECTOR(struct cli_feature_node {
        cli_features features;
        uint32_t next;
    })
    nodes;
} cli_feature_lists;

void cli_feature_lists_add(cli_feature_lists *lists, uint64_t key, cli_features features);
void cli_feature_lists_deinit(cli_feature_lists *lists);

/* If some features that were played match none that were shipped, it appends how they differ from the
 * closest, "robustBufferAccess on", and returns true. */
bool cli_write_feature_differences(const cli_feature_lists *played, uint64_t played_key,
                                   const cli_feature_lists *shipped, uint64_t shipped_key, fz_buffer *out);

#endif
