/* Records a sampler to a file, and finds it there under its label. Links no Vulkan loader. */
#include <fossilize/fossilize.h>

#include <stdio.h>

int main(void)
{
    const VkSamplerCreateInfo sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .maxLod = 4};
    fossilize_error error = {0};
    fossilize_recorder *recorder;
    if (fossilize_recorder_create(&(fossilize_recorder_desc){.path = "c.json"}, &recorder, &error) ==
        FOSSILIZE_OK)
        fossilize_record_sampler(recorder, &sampler, &(fossilize_label){.hash = 42}, NULL, &error);
    fossilize_recorder_destroy(recorder);

    fossilize_archive *archive;
    fossilize_entry entry;
    if (fossilize_archive_open_file("c.json", &archive, &error) == FOSSILIZE_OK &&
        fossilize_archive_entry(archive, FOSSILIZE_SAMPLER, 0, &entry, &error) == FOSSILIZE_OK)
        printf("%s %d\n", fossilize_type_name(entry.type), (int)entry.hash);
    fossilize_archive_close(archive);
    fputs(error.message, stderr);
    return error.code != FOSSILIZE_OK;
}
