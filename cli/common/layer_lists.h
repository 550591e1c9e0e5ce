/* The loader's variables that switch the capture layer on. */
#ifndef CLI_LAYER_LISTS_H
#define CLI_LAYER_LISTS_H

/* Valve's layer has this name too. */
#define CLI_LAYER_NAME "VK_LAYER_fossilize"

/* The list in VK_INSTANCE_LAYERS, without the capture layer under any of its names. If `replacement` is not
 * NULL it takes that place, or else the first. Free the result. */
char *cli_instance_layers(const char *replacement);
/* The list in VK_LOADER_LAYERS_ENABLE, without the patterns that spell out the layer. Free the result. */
char *cli_enabled_layers(void);

/* From now on no capture layer records this process, whatever its environment asked for. */
void cli_switch_recording_off(void);

#endif
