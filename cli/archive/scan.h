/* Reading every object of an input. */
#ifndef CLI_SCAN_H
#define CLI_SCAN_H

#include "cli/archive/input.h"

/* A set of objects that suits millions. */
typedef struct cli_ref_set {
    uint8_t *bits[FZ_STORED_TYPE_COUNT];
} cli_ref_set;

cli_ref_set cli_ref_set_create(const cli_input *input);
void cli_ref_set_deinit(cli_ref_set *set);

static inline void cli_ref_set_add(cli_ref_set *set, fz_ref ref)
{
    set->bits[ref.type][ref.index / 8] |= (uint8_t)(1 << ref.index % 8);
}

static inline bool cli_ref_set_has(const cli_ref_set *set, fz_ref ref)
{
    return set->bits[ref.type][ref.index / 8] >> ref.index % 8 & 1;
}

typedef struct cli_scanner {
    const char *label; /* For progress. */
    /* Once for each object that loads with all that it needs, and after those. */
    cli_status (*visit)(void *user, fz_object *object);
    /* For each of the others. NULL is cli_report_unloadable. */
    cli_status (*fail)(void *user, fz_ref ref, const fossilize_error *error);
    void *user;
} cli_scanner;

/* Stops at the first status that is not CLI_OK. */
cli_status cli_walk_all(cli_input *input, const cli_scanner *scanner);
/* The same for one object and what it needs. */
cli_status cli_scan_from(cli_input *input, fz_ref root, const cli_scanner *scanner);

#endif
