/* The names that are shown beside hashes. An object's name is its own; a pipeline without one has those of
 * its modules, joined by " + ". None of these calls disturbs the input's loader or prints anything. */
#ifndef CLI_NAMES_H
#define CLI_NAMES_H

#include "cli/archive/input.h"
#include "cli/common/text.h"

/* NULL without one, or if the object does not load. It may hold any bytes, and lasts until the next call. */
const char *cli_name_of(const cli_input *input, fz_ref ref);
/* The same for an object that is loaded already. */
const char *cli_name_of_loaded(const cli_input *input, const fz_object *object);

/* For a message: the hash, then any name in quotes, safe for a terminal. */
cli_short_text cli_hash_and_name(const cli_input *input, fz_ref ref);
cli_short_text cli_format_hash_and_name(uint64_t hash, const char *name);

/* Whether the pattern matches the name, or for a pipeline without one of its own, that of one of its modules.
 */
bool cli_name_matches(const cli_input *input, fz_ref ref, const char *pattern);

/* For cli_close_input. */
void cli_names_destroy(struct cli_names *names);

#endif
