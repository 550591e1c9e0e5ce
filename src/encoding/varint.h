/* SPIR-V words as unsigned LEB128. */
#ifndef FZ_VARINT_H
#define FZ_VARINT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* With some slack, which vector code writes into. */
#define FZ_VARINT_ROOM(word_count) ((word_count)*5 + 32)

/* `bytes` needs FZ_VARINT_ROOM. Gives the size. */
size_t fz_varint_encode(const uint32_t *words, size_t word_count, uint8_t *bytes);
/* NULL if the bytes are exactly that many words, else the cause. */
const char *fz_varint_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count);

#endif
