/* Finding where a JSON object ends, without parsing it. */
#ifndef FZ_SCANNER_H
#define FZ_SCANNER_H

#include <stddef.h>

/* `text` starts at the opening brace. Returns the size including the closing brace, or 0 if there is none. */
size_t fz_json_object_size(const char *text, size_t size);

#endif
