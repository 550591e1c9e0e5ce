/* Stands in for libFuzzer: runs a target on each file of a folder, whole and cut at a few places. */
#include "base/folder.h"
#include "base/output.h"
#include "fuzz.h"

enum {
    CUTS = 16
};

static void replay_file(const char *path)
{
    printf("%s\n", path);
    fz_buffer content = {0};
    FUZZ_REQUIRE(fz_read_whole_file(path, SIZE_MAX, &content, NULL) == FOSSILIZE_OK);
    for (size_t i = 0; i <= CUTS; i++) {
        const size_t size = content.size * i / CUTS;
        uint8_t *exact = malloc(size ? size : 1);
        FUZZ_REQUIRE(exact);
        LLVMFuzzerTestOneInput(memcpy(exact, content.bytes, size), size);
        free(exact);
    }
    fz_buffer_deinit(&content);
}

int main(int argc, char **argv)
{
    fz_arena arena = {0};
    fz_names names = {0};
    FUZZ_REQUIRE(argc == 2 && fz_folder_list(argv[1], &arena, &names, NULL) == FOSSILIZE_OK && names.count);
    for (size_t i = 0; i < names.count; i++) {
        fz_buffer path = {0};
        fz_buffer_printf(&path, "%s/%s", argv[1], names.items[i]);
        FUZZ_REQUIRE(fz_buffer_string(&path));
        replay_file(path.bytes);
        fz_buffer_deinit(&path);
    }
    free((void *)names.items);
    fz_arena_deinit(&arena);
    return 0;
}
