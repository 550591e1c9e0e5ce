/* Puts the differences between two pipelines into words. */
#ifndef CLI_COVERAGE_EXPLAIN_H
#define CLI_COVERAGE_EXPLAIN_H

#include "cli/results/coverage/contents.h"

/* Start from zero. */
typedef struct cli_explanation {
    fz_buffer why, cause;
    cli_texts members; /* In `arena`. */
    fz_buffer name;    /* Of the member that is being explained. */
    fz_arena arena;
} cli_explanation;

void cli_explanation_clear(cli_explanation *explanation);
void cli_explanation_deinit(cli_explanation *explanation);

/* Adds the members, and appends "cullMode is NONE, not BACK" to `why` and "cullMode" to `cause`. A layout or
 * a render pass that differs is explained by its own members. It sorts `differences`. */
void cli_explain_differences(cli_contents *contents, cli_differences *differences,
                             cli_explanation *explanation);

/* Appends the hash, and the name if there is one. */
void cli_write_content_label(const cli_content *content, fz_buffer *out);

#endif
