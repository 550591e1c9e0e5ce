/* Finding where a JSON object ends, without reading it. */
#ifndef FZ_SCANNER_H
#define FZ_SCANNER_H

#include <stddef.h>

/* `text` starts at the opening brace. Gives the size with the closing one, or 0 if that is not there. */
size_t fz_json_object_size(const char *text, size_t size);

#endif
