/* Base64 with the standard alphabet and padding (RFC 4648). */
#ifndef FZ_BASE64_H
#define FZ_BASE64_H

#include "base/buffer.h"

void fz_base64_encode(fz_buffer *out, const void *bytes, size_t size);
/* `bytes` needs room for text_size / 4 * 3. False if the text is not valid base64. */
bool fz_base64_decode(const char *text, size_t text_size, void *bytes, size_t *size);

#endif
