/* The input is a whole file, plain or in zstd frames; or, starting with '{', the JSON and the code as two
 * pieces. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0 || data[0] != '{') {
        fuzz_archive(data, size);
        return 0;
    }
    fuzz_bytes code = {data, size};
    fuzz_bytes json;
    fuzz_next_piece(&code, &json);
    fz_buffer archive = {0};
    fuzz_frame_container(&archive, json, code);
    fuzz_built_archive(&archive);
    return 0;
}
