/* The scanner and the varint codec, once for each instruction set. All give the same results. */
#ifndef FZ_VECTOR_PATH_H
#define FZ_VECTOR_PATH_H

#include <stddef.h>
#include <stdint.h>

typedef struct fz_vector_path {
    const char *name;
    size_t (*scan_object)(const char *text, size_t size);
    size_t (*encode)(const uint32_t *words, size_t word_count, uint8_t *bytes);
    const char *(*decode)(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count);
} fz_vector_path;

extern const fz_vector_path fz_scalar_path;

/* The implementations that this processor supports, the fastest first. The scalar one is last, and NULL
 * follows it. */
const fz_vector_path *const *fz_vector_paths(void);

#if defined(__x86_64__) || defined(_M_X64) || defined(__SSE2__) || (defined(_M_IX86_FP) && _M_IX86_FP >= 2)
#define FZ_VECTOR_X86 1
#elif defined(__ARM_NEON)
#define FZ_VECTOR_NEON 1
#endif

#endif
