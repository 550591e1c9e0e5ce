/* Finds the name closest to a mistyped one, for "did you mean". Start from {.typed = text}, offer every name,
 * then read `best`. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

typedef struct cli_suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is close. */
    size_t distance;
} cli_suggestion;

void cli_offer_name(cli_suggestion *suggestion, const char *name);

#endif
