/* Chooses among the devices by --device or --device-index. */
#include "cli/common/text.h"
#include "cli/gpu/gpu.h"

static bool is_same_uuid(const char *uuid, const char *text)
{
    for (; *uuid; uuid++) {
        if (fz_to_lower(*text) == *uuid)
            text++;
        else if (*uuid != '-')
            return false;
    }
    return *text == '\0';
}

bool gpu_choice_is_all(const gpu_choice *choice)
{
    return choice->name && fz_equal_ignoring_case(choice->name, "all");
}

/* The devices with the highest score above 0 are chosen. */
static int score(const gpu_choice *choice, const gpu_info *gpu)
{
    const char *name = gpu->properties.deviceName;
    if (choice->has_index)
        return gpu->index == choice->index;
    if (gpu_choice_is_all(choice))
        return 1;
    if (choice->name && (fz_equal_ignoring_case(name, choice->name) || is_same_uuid(gpu->uuid, choice->name)))
        return 3;
    if (choice->name && fz_contains_ignoring_case(name, choice->name))
        return 2;
    if (choice->name)
        return fz_contains_ignoring_case(gpu->driver_name, choice->name);
    switch (gpu->properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return 4;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return 3;
    default:
        return gpu->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? 1 : 2;
    }
}

static fossilize_result fail_with_devices(const gpu_choice *choice, const gpu_list *list, bool is_ambiguous,
                                          fossilize_error *error)
{
    fz_buffer text = {0};
    if (choice->has_index)
        fz_buffer_printf(&text, "there is no device %" PRIu32 "; the devices are", choice->index);
    else if (is_ambiguous)
        fz_buffer_printf(&text, "\"%s\" matches several devices; give --device-index with one of",
                         choice->name);
    else
        fz_buffer_printf(&text, "no device is called \"%s\"; the devices are", choice->name);
    for (uint32_t i = 0; i < list->count; i++)
        fz_buffer_printf(&text, "%s %" PRIu32 ": %s", i ? "," : "", list->items[i].index,
                         list->items[i].properties.deviceName);
    const fossilize_result code = is_ambiguous ? FOSSILIZE_ERROR_INVALID_ARGUMENT : FOSSILIZE_ERROR_NOT_FOUND;
    fz_set_error(error, code, "%s", fz_buffer_string(&text) ? text.bytes : "no such device");
    fz_buffer_deinit(&text);
    return code;
}

fossilize_result gpu_choose_many(const gpu_choice *choice, gpu_list *chosen, fossilize_error *error)
{
    if (choice->name && choice->has_index)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "give --device or --device-index, not both");
    if (choice->name && !*choice->name)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "--device needs a name, a UUID or \"all\"");
    FZ_TRY(choice->lister ? gpu_find_all_with(choice->lister, choice->timeout, chosen, error)
                          : gpu_find_all(choice->timeout, chosen, error));
    int best = 0;
    for (uint32_t i = 0; i < chosen->count; i++)
        best = score(choice, &chosen->items[i]) > best ? score(choice, &chosen->items[i]) : best;
    if (best == 0)
        return fail_with_devices(choice, chosen, false, error);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < chosen->count; i++) {
        if (score(choice, &chosen->items[i]) == best && (choice->name || kept == 0))
            memmove(&chosen->items[kept++], &chosen->items[i], sizeof(gpu_info));
    }
    chosen->count = kept;
    return kept > 1 && !gpu_choice_is_all(choice) ? fail_with_devices(choice, chosen, true, error)
                                                  : FOSSILIZE_OK;
}
