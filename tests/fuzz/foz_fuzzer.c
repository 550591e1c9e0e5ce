/* The input is a whole file; or pieces of 40 digits and a payload, which become entries without a CRC. */
#include "fuzz.h"

enum {
    NAME_SIZE = 40,
    METHOD_PLAIN = 1,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char header[] = "\201FOSSILIZEDB\0\0\0\6";
    if (size == 0 || data[0] == (uint8_t)header[0]) {
        fuzz_archive(data, size);
        return 0;
    }
    fz_buffer archive = {0};
    fz_buffer_append(&archive, header, sizeof header - 1);
    for (fuzz_bytes rest = {data, size}, piece; fuzz_next_piece(&rest, &piece) && piece.size >= NAME_SIZE;) {
        const uint32_t payload_size = (uint32_t)(piece.size - NAME_SIZE);
        const uint32_t fields[] = {payload_size, METHOD_PLAIN, 0, payload_size};
        fz_buffer_append(&archive, piece.data, NAME_SIZE);
        fz_buffer_append(&archive, fields, sizeof fields);
        fz_buffer_append(&archive, piece.data + NAME_SIZE, payload_size);
    }
    fuzz_built_archive(&archive);
    return 0;
}
