/* From an entry's bytes to its struct, in either format. */
#ifndef FZ_PARSE_ENTRY_H
#define FZ_PARSE_ENTRY_H

#include "archive/archive.h"

/* References are left as the file has them, and nothing is normalised. *has_id says that we wrote it. Errors
 * do not name the file; *error_offset gets the offset of the error. */
fossilize_result fz_parse_entry(fz_loader *loader, fz_ref ref, fz_arena *arena, fz_object *object,
                                bool *has_id, uint64_t *error_offset, fossilize_error *error);

#endif
