#include "encoding/varint.h"

#include "encoding/vector/path.h"

size_t fz_varint_encode(const uint32_t *words, size_t word_count, uint8_t *bytes)
{
    return fz_vector_paths()[0]->encode(words, word_count, bytes);
}

const char *fz_varint_decode(const uint8_t *bytes, size_t size, uint32_t *words, size_t word_count)
{
    return fz_vector_paths()[0]->decode(bytes, size, words, word_count);
}
