/* On valid JSON, the quick scanner and the full parser must find the same end. */
#include "encoding/scanner.h"
#include "fuzz.h"
#include "json/cursor.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *text = (const char *)data;
    if (size == 0 || text[0] != '{')
        return 0;
    const size_t scanned = fz_json_object_size(text, size);
    FUZZ_REQUIRE(scanned <= size && (scanned == 0 || text[scanned - 1] == '}'));
    fz_json_cursor cursor = fz_json_cursor_at(text, size, NULL);
    if (fz_json_skip(&cursor))
        FUZZ_REQUIRE(scanned == (size_t)(cursor.at - text));
    return 0;
}
