/* Writes a container of seeded random objects. With "foz", it has only what a .foz can hold. */
#include <stdio.h>
#include <stdlib.h>

#include "format/foz/foz.h"
#include "random_capture.h"
#include "scratch.h"

int main(int count, char **arguments)
{
    if (count != 4) {
        fputs("usage: random_archive all|foz OBJECTS_OF_A_TYPE OUT\n", stderr);
        return 2;
    }
    const bool is_for_foz = strcmp(arguments[1], "foz") == 0;
    random_capture capture = {.state = {.seed = 1, .may_chain = is_for_foz ? fz_foz_can_chain : NULL}};
    random_capture_fill(&capture, (uint32_t)strtoul(arguments[2], NULL, 10), !is_for_foz);
    fz_buffer bytes = scratch_serialize(capture.recorder);
    scratch_write(arguments[3], bytes.bytes, bytes.size);
    fz_buffer_deinit(&bytes);
    random_capture_destroy(&capture);
    return 0;
}
