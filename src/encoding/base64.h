#ifndef FZ_BASE64_H
#define FZ_BASE64_H

#include "base/buffer.h"

/* Standard and padded. */
void fz_base64_encode(fz_buffer *out, const void *bytes, size_t size);
/* `bytes` needs room for text_size / 4 * 3. False unless the text is standard and padded. */
bool fz_base64_decode(const char *text, size_t text_size, void *bytes, size_t *size);

#endif
