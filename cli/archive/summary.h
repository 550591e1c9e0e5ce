/* The summary of an archive that `info` and `report` print. */
#ifndef CLI_INFO_SUMMARY_H
#define CLI_INFO_SUMMARY_H

#include "cli/archive/select.h"
#include "cli/common/json.h"
#include "cli/common/text.h"
#include "device/check.h"

enum {
    INFO_SHARED_MODULES = 5
};

typedef struct info_shared_module {
    fz_ref ref;
    uint32_t pipelines;
} info_shared_module;

typedef struct info_summary {
    const cli_input *input;
    const fz_index *index;
    uint64_t counts[FZ_STORED_TYPE_COUNT];
    uint64_t stored_bytes[FZ_STORED_TYPE_COUNT];
    uint64_t *pipelines_of_environment; /* By environment number; 0 is the unknown one. */
    uint64_t *pipelines_of_scene;
    cli_selection unfinished;

    bool has_details; /* Whether every object was read, which the members below need. */
    uint64_t unreadable;
    uint64_t spirv_bytes;
    uint64_t modules_without_code; /* What they need is unknown. */
    fz_requirements requirements;
    info_shared_module shared[INFO_SHARED_MODULES + 1]; /* Most shared first, then one with no pipelines. */
} info_summary;

/* Deinit the summary even on failure. */
cli_status info_summarize(cli_input *input, bool with_details, info_summary *summary);
void info_summary_deinit(info_summary *summary);

/* Sorted. Free the items. */
cli_texts info_needed_extensions(const info_summary *summary);
cli_texts info_needed_features(const info_summary *summary);

static inline bool info_is_live(const fz_source *source)
{
    return source->format != FZ_FORMAT_FOZ && source->folded_size < fz_store_size(&source->store);
}

/* "1.3.239" */
cli_short_text info_version_text(uint32_t version);

void info_print_text(const info_summary *summary);
cJSON *info_to_json(const info_summary *summary);

#endif
