/* What the parts of `fossilize report` share. Together they write the JSON document of the page, whose types
 * page/document.js lists. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/archive/select.h"
#include "cli/commands/report/nodes.h"
#include "cli/common/json.h"
#include "cli/results/coverage.h"

typedef struct report_settings {
    const char *output;
    cli_texts replays, benchmarks, traces, shipped, skipped_scenes;
    double threshold;
    uint64_t shader_limit;
} report_settings;

/* A row of the table. The document refers to a pipeline by the position of its row. */
typedef struct report_row {
    fz_ref ref;
    uint64_t id;
    bool is_captured; /* Otherwise only a trace shows it, and it has no `ref`. */
    bool is_duplicate;
    bool is_library; /* As far as the traces tell. */
} report_row;

/* A time that a pipeline took. */
typedef struct report_cost {
    fz_ref pipeline;
    double time;
} report_cost;

typedef FZ_VECTOR(report_cost) report_costs;

typedef enum report_cost_kind {
    REPORT_STALL, /* In a hitch. */
    REPORT_COMPILE,
    REPORT_RUN,
    REPORT_CREATE, /* In a trace. */
    REPORT_SUSPECT_FRAME,
    REPORT_COST_KIND_COUNT
} report_cost_kind;

typedef struct report_state {
    const report_settings *settings;
    cli_input *input;
    cli_input shipped;
    cli_coverage *coverage; /* NULL without --shipped. */
    cli_texts traces;       /* With folders replaced by their files. */
    fz_json_stream json;    /* The document. */
    fz_json_stream rows_json;
    FZ_VECTOR(report_row) rows;
    fz_map row_of_id; /* The first, plus one. */
    report_nodes nodes;
    fz_refs modules; /* One for each id that has code. */
    fz_map module_of_id;
    cli_selection failed; /* Pipelines that are unfinished, or failed in a replay or a benchmark. */
    report_costs costs[REPORT_COST_KIND_COUNT];
    fz_arena arena;
} report_state;

/* rows.c */
cli_status report_read_archive(report_state *report);
/* Adds a row if the archive has none for it. `name` may be NULL. */
size_t report_row_of_traced(report_state *report, uint64_t id, const char *name, bool is_library);
void report_write_usage(report_state *report);
cli_status report_write_verdicts(report_state *report);

/* overview.c */
cli_status report_write_overview(report_state *report);
/* A message with the path of each input replaced by its file name. It lives in the report's arena. */
const char *report_without_folders(report_state *report, const char *message);

/* traces.c */
cli_status report_write_traces(report_state *report);

/* shaders.c. Call it once `failed` and `costs` are complete. */
cli_status report_write_shaders(report_state *report);

#endif
