// Counts the graphics pipelines that each archive replays through a lambda.
#include <fossilize/fossilize.h>

#include <iostream>

static fossilize_result count_pipelines(const char *path, int &count, fossilize_error &error)
{
    fossilize_replayer_desc desc{};
    desc.user = &count;
    desc.object = [](void *user, const fossilize_replay_object *object) {
        *static_cast<int *>(user) += object->type == FOSSILIZE_GRAPHICS_PIPELINE;
        object->handles[0] = 1;
        return true;
    };
    fossilize_replayer *replayer = nullptr;
    fossilize_result result = fossilize_archive_open_file(path, &desc.archive, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_replayer_create(&desc, &replayer, &error);
    if (result == FOSSILIZE_OK)
        result = fossilize_replayer_run(replayer, &error);
    fossilize_replayer_destroy(replayer);
    fossilize_archive_close(desc.archive);
    return result;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        int count = 0;
        fossilize_error error;
        if (count_pipelines(argv[i], count, error) != FOSSILIZE_OK) {
            std::cerr << error.message << '\n';
            return 1;
        }
        std::cout << count << '\n';
    }
}
