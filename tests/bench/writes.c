/* The system calls of a capture, and nothing else: for each of N pipelines a write before the driver
 * call and a mark after it, and then a fold. No layer can add less than this. */
#include <stdio.h>
#include <stdlib.h>

#include "container/container.h"

static char bytes[FZ_WINDOW_ROOM];

static fossilize_result append_all(fz_file live, unsigned long count, size_t size, fossilize_error *error)
{
    for (uint64_t offset = 0; count--; offset += size + 2 * sizeof(fz_increment)) {
        FZ_TRY(fz_file_write(live, offset, bytes, sizeof(fz_increment) + size, error));
        FZ_TRY(fz_file_write(live, offset + sizeof(fz_increment) + size, bytes, sizeof(fz_increment), error));
    }
    return FOSSILIZE_OK;
}

static fossilize_result capture(unsigned long count, size_t size, fossilize_error *error)
{
    fz_file live;
    fz_file folded;
    FZ_TRY(fz_file_open("writes.json", FZ_FILE_CREATE, &live, error));
    FZ_TRY(append_all(live, count, size, error));
    FZ_TRY(fz_file_open("writes.folding", FZ_FILE_CREATE, &folded, error));
    for (uint64_t offset = 0; offset + sizeof(bytes) <= (uint64_t)count * size; offset += sizeof(bytes)) {
        FZ_TRY(fz_file_read(live, offset, bytes, sizeof(bytes), error));
        FZ_TRY(fz_file_write_out(folded, offset, bytes, sizeof(bytes), error));
    }
    FZ_TRY(fz_file_sync(folded, error));
    return fz_file_rename(&folded, "writes.folding", "writes.json", &live, error);
}

int main(int count, char **arguments)
{
    const size_t size = count == 3 ? strtoul(arguments[2], NULL, 10) : SIZE_MAX;
    if (size > sizeof(bytes) / 2) {
        fputs("usage: bench_writes N BYTES_OF_JSON_EACH\n", stderr);
        return 2;
    }
    fossilize_error error;
    if (capture(strtoul(arguments[1], NULL, 10), size, &error) == FOSSILIZE_OK)
        return 0;
    fprintf(stderr, "%s\n", error.message);
    return 1;
}
