/* Whether a shipped archive covers a pipeline that was played, and if not, why. It needs no shader code. */
#ifndef CLI_COVERAGE_H
#define CLI_COVERAGE_H

#include "cli/archive/input.h"

/* A pipeline gets the first that fits. */
typedef enum cli_verdict {
    CLI_VERDICT_ENVIRONMENT, /* Shipped, but made with other features that change compiling. */
    CLI_VERDICT_EXACT,
    CLI_VERDICT_EQUIVALENT,
    CLI_VERDICT_STATE,  /* Its modules are shipped. */
    CLI_VERDICT_SHADER, /* One of its modules is not. */
    CLI_VERDICT_UNRECORDED,
    CLI_VERDICT_COUNT
} cli_verdict;

/* "exact", as --json has it. */
const char *cli_verdict_name(cli_verdict verdict);

static inline bool cli_verdict_is_shipped(cli_verdict verdict)
{
    return verdict == CLI_VERDICT_EXACT || verdict == CLI_VERDICT_EQUIVALENT;
}

/* Its texts last until the next judgement. They hold names from the archives: escape them for a terminal. */
typedef struct cli_judgement {
    cli_verdict verdict;
    uint64_t id;
    bool is_played; /* The played archive holds it, as `played`. */
    fz_ref played;
    uint64_t hash;    /* The played archive's, else the shipped one's, else the id. */
    const char *name; /* Or NULL. */
    bool is_library;
    bool has_nearest; /* Always for an exact or an equivalent one. */
    uint64_t nearest_hash, nearest_id;
    const char *const *members; /* For `state`: those that differ from the nearest, such as "cullMode". */
    size_t member_count;
    const char *why;   /* "like 81aa03c2d9e0f6b7, but cullMode is NONE, not BACK". Empty if exact. */
    const char *cause; /* What misses of one kind share: "differing only in cullMode". Empty if exact. */
} cli_judgement;

typedef struct cli_coverage cli_coverage;

/* Reads all of `shipped`, and reports its damage. `played` may be NULL. Both must stay open. Destroy the
 * result even on failure. */
cli_status cli_coverage_create(cli_input *shipped, cli_input *played, bool compares_environments,
                               cli_coverage **out);
void cli_coverage_destroy(cli_coverage *coverage);

/* These two reset the played input's loader. A pipeline that does not load is reported, and is `unrecorded`.
 * A library may be judged too. */
cli_status cli_coverage_judge(cli_coverage *coverage, fz_ref played, cli_judgement *judgement);
/* For an id from a trace, which may be in either archive or in neither. */
cli_status cli_coverage_judge_id(cli_coverage *coverage, uint64_t id, cli_judgement *judgement);

#endif
