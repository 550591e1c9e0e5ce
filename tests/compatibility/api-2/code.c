/* Module ids, and the callback that supplies code. */
#include "program.h"

#include "fill.comp.h"

static bool read_code(void *call_count, uint64_t id, const char *name, void *code, size_t size)
{
    (void)name;
    ++*(int *)call_count;
    if (id != fossilize_module_id(fill_comp, sizeof(fill_comp)) || size != sizeof(fill_comp))
        return false;
    memcpy(code, fill_comp, size);
    return true;
}

void use_module_ids(void)
{
    remove("module.json");
    fossilize_recorder *recorder;
    CHECK_OK(fossilize_recorder_create(&(fossilize_recorder_desc){.path = "module.json"}, &recorder, &error));
    const VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = sizeof(fill_comp),
                                           .pCode = fill_comp};
    fossilize_entry entry;
    CHECK_OK(fossilize_record(recorder, &info, NULL, &entry, &error));
    fossilize_recorder_destroy(recorder);
    CHECK(entry.id == fossilize_module_id(fill_comp, sizeof(fill_comp)));

    int call_count = 0;
    const fossilize_archive_desc desc = {.paths = (const char *[]){"module.json"},
                                         .path_count = 1,
                                         .read_code = read_code,
                                         .user = &call_count};
    fossilize_archive *archive;
    CHECK_OK(fossilize_archive_open(&desc, &archive, &error));
    CHECK(fossilize_archive_count(archive, FOSSILIZE_SHADER_MODULE) == 1);
    fossilize_archive_close(archive);
}
