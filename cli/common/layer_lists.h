/* Editing the Vulkan loader's environment variables that enable the capture layer. */
#ifndef CLI_LAYER_LISTS_H
#define CLI_LAYER_LISTS_H

/* Valve's layer has this name too. */
#define CLI_LAYER_NAME "VK_LAYER_fossilize"

/* The list in VK_INSTANCE_LAYERS, without the capture layer under any of its names. A non-NULL `replacement`
 * goes where the capture layer was, or first if it was not listed. Free the result. */
char *cli_instance_layers(const char *replacement);
/* The list in VK_LOADER_LAYERS_ENABLE, without the patterns that spell out the layer. Free the result. */
char *cli_enabled_layers(void);

/* From now on no capture layer records this process, whatever its environment asked for. */
void cli_switch_recording_off(void);

#endif
