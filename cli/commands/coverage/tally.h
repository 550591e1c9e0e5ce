/* The verdicts of `fossilize coverage`, added up and printed. */
#ifndef CLI_COVERAGE_TALLY_H
#define CLI_COVERAGE_TALLY_H

#include "cli/results/coverage.h"

typedef struct coverage_cause {
    cli_verdict verdict;
    const char *text;
    uint64_t count;
    size_t first_miss;
} coverage_cause;

/* Set `is_strict`, and leave the rest zero. */
typedef struct coverage_tally {
    bool is_strict;
    uint64_t counts[CLI_VERDICT_COUNT];
    uint64_t pipelines, covered;
    uint64_t without_id; /* Created in a trace, but not recordable. They have no entry in `misses`. */
    FZ_VECTOR(cli_judgement) misses; /* Their texts are in `arena`. */
    FZ_VECTOR(coverage_cause) causes;
    fz_map cause_numbers, texts;
    fz_arena arena;
} coverage_tally;

void coverage_tally_deinit(coverage_tally *tally);

static inline bool coverage_is_covered(const coverage_tally *tally, cli_verdict verdict)
{
    return tally->is_strict ? verdict == CLI_VERDICT_EXACT : cli_verdict_is_shipped(verdict);
}

static inline double coverage_percent(const coverage_tally *tally)
{
    return tally->pipelines ? 100.0 * (double)tally->covered / (double)tally->pipelines : 100;
}

void coverage_add(coverage_tally *tally, const cli_judgement *judgement);
void coverage_add_without_id(coverage_tally *tally, uint64_t count);

/* Both sort the causes, so add nothing afterwards. */
void coverage_print_text(coverage_tally *tally, bool lists_all);
void coverage_print_json(coverage_tally *tally, bool has_only_misses);

#endif
