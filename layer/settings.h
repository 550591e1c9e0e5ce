/* An instance's settings. The environment overrides the settings file, which overrides VK_EXT_layer_settings.
 */
#ifndef LAYER_SETTINGS_H
#define LAYER_SETTINGS_H

#include "base/buffer.h"

#define LAYER_NAME "VK_LAYER_fossilize"
#define LAYER_DESCRIPTION "Records pipelines and the state they need, for replay"
#define SETTINGS_FILE_NAME "vk_layer_settings.txt"

typedef struct layer_settings {
    char *dump_path;             /* NULL for the platform's default. */
    char *trace_path, *baseline; /* NULL for none. */
    bool is_off;
    bool names;
    bool paranoid_mode;
    bool dump_sigsegv;
    bool message_box; /* Windows only. */
    int verbosity;    /* As in log.h. */
} layer_settings;

/* `chain` is that of VkInstanceCreateInfo. Sets the log's level, and warns of what it cannot use. */
layer_settings settings_read(const void *chain);
void settings_deinit(layer_settings *settings);

/* Appends `start` and `rest` if that names a regular file. `start` may be NULL, which names none. */
bool settings_try_file(fz_buffer *path, const char *start, const char *rest);

/* For "dump_path": FOSSILIZE_DUMP_PATH, which wins, and VK_FOSSILIZE_DUMP_PATH. */
typedef struct settings_variables {
    char own[64], khronos[64];
} settings_variables;

settings_variables settings_variables_for(const char *name);

#endif
