/* Records N graphics pipelines to a live file through the library alone, as an engine would. */
#include <stdio.h>
#include <stdlib.h>

#include "scene.h"

int main(int count, char **arguments)
{
    if (count != 3) {
        fputs("usage: bench_record N OUT.json\n", stderr);
        return 2;
    }
    const unsigned long total = strtoul(arguments[1], NULL, 10);
    scene s;
    scene_start(&s, &(fossilize_recorder_desc){.path = arguments[2]});
    for (uint32_t number = 0; number < total; number++) {
        const FzSpecializationMapEntry constant = {.size = sizeof(number)};
        s.stages[1].pSpecializationInfo = &(FzSpecializationInfo){1, &constant, sizeof(number), &number};
        scene_record(&s, &s.info, number + 1u);
    }
    const bool has_all = fossilize_recorder_count(s.recorder, FOSSILIZE_GRAPHICS_PIPELINE) == total;
    fossilize_recorder_destroy(s.recorder);
    return !has_all;
}
