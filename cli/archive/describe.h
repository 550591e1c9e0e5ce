/* One object as JSON, as `show` and `disasm --state` print it. */
#ifndef CLI_DESCRIBE_H
#define CLI_DESCRIBE_H

#include "archive/index.h"

/* Appends an object as JSON for people: enums and flags by name, references as hashes. */
void cli_describe_object(fz_buffer *out, const fz_index *index, const fz_object *object, bool is_unfinished);

#endif
