/* All that the layer asks of an operating system beyond src/base. Text is UTF-8. */
#ifndef LAYER_PLATFORM_H
#define LAYER_PLATFORM_H

#include "base/buffer.h"
#include "settings.h"

/* ---- Settings and names. Each function appends its result, without a terminator. ---- */

/* A setting such as "dump_path" from the environment or the system's properties. False if unset or empty. */
bool platform_setting(const char *name, fz_buffer *value);
/* The vk_layer_settings.txt that applies. False if there is none. */
bool platform_settings_file(fz_buffer *path);
void platform_default_dump_path(fz_buffer *path);
/* May include a folder. */
void platform_program_name(fz_buffer *name);

/* One line, given without a newline. Async-signal-safe, and raises no signal whatever the log is. */
void platform_log(fossilize_log_level level, const char *message);

/* ---- The program's threads ---- */

/* The thread state that the layer must not change. */
typedef struct platform_state {
    int error_number;
    uint32_t other; /* The cancellation state on Linux; GetLastError() on Windows. */
} platform_state;

platform_state platform_save_state(void);
void platform_restore_state(platform_state state);

/* One pointer for each thread, NULL at first. Reading it is async-signal-safe. */
void *platform_thread_value(void);
bool platform_set_thread_value(void *value);

/* ---- The process ---- */

/* Called once, before any thread value is set. From then on the layer stays loaded, and the layer_on_*
 * functions are called. */
void platform_start(void);

/* For each device that records. Never called twice at once. */
void platform_prepare_for_crashes(const layer_settings *settings);
/* Makes every driver call that creates something, so that the platform can watch it for faults. */
void platform_call_driver(void (*call)(void *context), void *context);

/* ---- What the platform calls ---- */

void layer_on_thread_exit(void *thread_value);
/* In the child. Async-signal-safe. */
void layer_on_fork(void);
/* Other threads may still be running. Where they were killed instead, call layer_on_crash(0, true). */
void layer_on_exit(void);
/* On the thread that faulted; async-signal-safe. `code` is a signal or an exception code. Unless the fault is
 * known to be `fatal`, it acts only inside a create call. Gives the path of a capture that it saved, or NULL.
 */
const char *layer_on_crash(uint32_t code, bool fatal);

/* For a loader that looks these up by name instead of negotiating. */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_get_instance_proc_addr(VkInstance instance, const char *name);
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_get_device_proc_addr(VkDevice device, const char *name);

#endif
