/* The options of every command that uses a device. */
#ifndef CLI_GPU_OPTIONS_H
#define CLI_GPU_OPTIONS_H

#include "cli/common/command.h"
#include "cli/gpu/gpu.h"

/* Keep one in the command's settings, under the name `gpu`. */
typedef struct gpu_options {
    const char *device;
    uint64_t device_index;
    bool validation;
} gpu_options;

#define GPU_DEVICE_HELP "The device: its name, part of its name, or its UUID."

#define GPU_OPTIONS(settings, device_help)                                                                   \
    CLI_OPTION("device", CLI_TEXT, settings, gpu.device, .value = "NAME", .help = (device_help)),            \
        CLI_OPTION("device-index", CLI_NUMBER, settings, gpu.device_index, .value = "N", .max = UINT32_MAX,  \
                   .help = "The device, by its index in `fossilize devices`."),                              \
        CLI_OPTION("enable-validation", CLI_FLAG, settings, gpu.validation,                                  \
                   .help = "Load the validation layer. An error fails its pipeline.")

/* These print what is wrong, and give CLI_BAD_INPUT or CLI_NO_DEVICE. Only the first takes "all".
 * See gpu_choice for `timeout` and `lister`. */
cli_status gpu_choose_many_from(const cli_call *call, const gpu_options *options, double timeout,
                                const gpu_lister *lister, gpu_list *chosen);
cli_status gpu_choose_from(const cli_call *call, const gpu_options *options, double timeout,
                           gpu_info *chosen);

#endif
