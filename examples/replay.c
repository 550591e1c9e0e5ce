/* Prints each object of an archive as the replayer hands it out. It needs no device. Usage: replay [FILE] */
#include <fossilize/fossilize.h>

#include <inttypes.h>
#include <stdio.h>

static bool print_object(void *user, const fossilize_replay_object *object)
{
    uint64_t *last_handle = user;
    printf("%s %016" PRIx64 "\n", fossilize_type_name(object->type), object->hash);
    for (uint32_t i = 0; i < object->create_info_count; i++)
        object->handles[i] = ++*last_handle; /* Or the handle from vkCreate* with object->create_info. */
    return true;
}

int main(int argc, char **argv)
{
    const char *path = argc > 1 ? argv[1] : "example.json";
    uint64_t last_handle = 0;
    fossilize_error error;
    fossilize_replayer *replayer = NULL;
    fossilize_replayer_desc desc = {.object = print_object, .user = &last_handle};

    fossilize_result result = fossilize_archive_open_file(path, &desc.archive, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_replayer_create(&desc, &replayer, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_replayer_run(replayer, &error);
    if (result != FOSSILIZE_OK)
        fprintf(stderr, "%s\n", error.message);

    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(desc.archive);
    return result != FOSSILIZE_OK;
}
