/* SPIR-V words as unsigned LEB128. */
#ifndef FZ_VARINT_H
#define FZ_VARINT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most bytes that encoding writes: SIMD stores may go past the end of the result. */
#define FZ_VARINT_ROOM(word_count) ((word_count)*5 + 32)

/* `bytes` needs FZ_VARINT_ROOM. Returns the size. */
size_t fz_varint_encode(const uint32_t *words, size_t word_count, uint8_t *bytes);
/* Returns NULL if the bytes encode exactly `word_count` words, or else an error message. */
const char *fz_varint_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count);

#endif
