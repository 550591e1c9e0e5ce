/* Each piece follows an empty container. One that starts like an increment is given the right size and
 * checksums, which no fuzzer could guess; any other stays as it is, as damage. */
#include "container/container.h"
#include "fuzz.h"

static void append_with_checksums(fz_buffer *archive, fuzz_bytes piece)
{
    fz_increment *increment = malloc(piece.size);
    FUZZ_REQUIRE(increment);
    memcpy(increment, piece.data, piece.size);
    const uint32_t payload_size = (uint32_t)(piece.size - sizeof *increment);
    increment->code_size = increment->code_size < payload_size ? increment->code_size : payload_size;
    increment->json_size = payload_size - increment->code_size;
    fz_seal_increment(increment);
    fz_buffer_append(archive, increment, piece.size);
    free(increment);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint8_t empty[] = "{\"version\":1}";
    fz_buffer archive = {0};
    fuzz_frame_container(&archive, (fuzz_bytes){empty, sizeof empty - 1}, (fuzz_bytes){empty, 0});
    for (fuzz_bytes rest = {data, size}, piece; fuzz_next_piece(&rest, &piece);) {
        if (piece.size >= sizeof(fz_increment) && piece.data[0] == (uint8_t)FZ_INCREMENT_MAGIC[0])
            append_with_checksums(&archive, piece);
        else
            fz_buffer_append(&archive, piece.data, piece.size);
    }
    fuzz_built_archive(&archive);
    return 0;
}
