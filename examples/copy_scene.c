/* A tool on the public header: adds one scene's pipelines to a capture. Usage: copy_scene ARCHIVE SCENE OUT
 */
#include <stdio.h>
#include <stdlib.h>

#include "gpu.h"

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: copy_scene ARCHIVE SCENE OUT\n", stderr);
        return 2;
    }
    fossilize_error error;
    fossilize_archive *archive;
    fossilize_recorder *recorder;
    check(fossilize_archive_open_file(argv[1], &archive, &error), &error);
    check(fossilize_recorder_create(&(fossilize_recorder_desc){.path = argv[3]}, &recorder, &error), &error);

    uint32_t count;
    const fossilize_pipeline_filter filter = {.scene = argv[2]};
    check(fossilize_archive_pipelines(archive, &filter, NULL, 0, &count, &error), &error);
    fossilize_entry *entries = calloc(count, sizeof(*entries));
    check(fossilize_archive_pipelines(archive, &filter, entries, count, &count, &error), &error);
    check(fossilize_recorder_copy(recorder, archive, entries, count, NULL, &error), &error);

    free(entries);
    fossilize_recorder_destroy(recorder);
    fossilize_archive_close(archive);
    return 0;
}
