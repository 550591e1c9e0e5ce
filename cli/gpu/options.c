#include "cli/gpu/options.h"

cli_status gpu_choose_many_from(const cli_call *call, const gpu_options *options, double timeout,
                                const gpu_lister *lister, gpu_list *chosen)
{
    const gpu_choice choice = {options->device, cli_was_given(call, "device-index"),
                               (uint32_t)options->device_index, timeout, lister};
    fossilize_error error;
    fossilize_result result = gpu_choose_many(&choice, chosen, &error);
    if (result == FOSSILIZE_ERROR_INVALID_ARGUMENT)
        return CLI_BAD_USAGE("%s", error.message);
    if (result == FOSSILIZE_ERROR_OUT_OF_MEMORY)
        return cli_check(result, &error);
    if (result == FOSSILIZE_OK && options->validation)
        result = gpu_check_validation(&error);
    return result == FOSSILIZE_OK ? CLI_OK : CLI_FAIL(CLI_NO_DEVICE, "%s", error.message);
}

cli_status gpu_choose_from(const cli_call *call, const gpu_options *options, double timeout, gpu_info *chosen)
{
    if (gpu_choice_is_all(&(gpu_choice){.name = options->device}))
        return CLI_BAD_USAGE("this command takes one device, not all");
    gpu_list list;
    CLI_TRY(gpu_choose_many_from(call, options, timeout, NULL, &list));
    *chosen = list.items[0];
    return CLI_OK;
}
