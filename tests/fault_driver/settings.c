/* The environment variables, and the logs that they name. */
#include "driver.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *text_setting(const char *name, const char *fallback)
{
    const char *text = getenv(name);
    return text && *text ? text : fallback;
}

static uint32_t number_setting(const char *name, const char *fallback)
{
    return (uint32_t)strtoul(text_setting(name, fallback), NULL, 0);
}

static bool open_log(const char *name, int *file)
{
    const char *path = text_setting(name, NULL);
    *file = path ? system_open_for_append(path) : -1;
    if (path && *file < 0)
        fprintf(stderr, "fault driver: cannot open \"%s\"\n", path);
    return !path || *file >= 0;
}

bool settings_read(driver_settings *settings)
{
    snprintf(settings->name, sizeof settings->name, "%s", text_setting("FAULT_DRIVER_NAME", "Fault driver"));
    snprintf(settings->hidden_extensions, sizeof settings->hidden_extensions, ",%s,",
             text_setting("FAULT_DRIVER_HIDE", ""));
    const uint32_t gpu_count = number_setting("FAULT_DRIVER_GPUS", "1");
    settings->gpu_count = gpu_count < MAX_GPUS ? gpu_count : MAX_GPUS;
    settings->api_version = VK_MAKE_API_VERSION(0, 1, number_setting("FAULT_DRIVER_API_MINOR", "3"), 0);
    settings->driver_version = number_setting("FAULT_DRIVER_VERSION", "1");
    settings->cache_uuid = number_setting("FAULT_DRIVER_CACHE_UUID", "1");
    settings->cache = number_setting("FAULT_DRIVER_CACHE", "0");
    settings->reuse_handles = number_setting("FAULT_DRIVER_REUSE_HANDLES", "0");
    settings->check_handles = number_setting("FAULT_DRIVER_CHECK_HANDLES", "1");
    settings->counts = -1;
    return open_log("FAULT_DRIVER_LOG", &settings->log) &&
           open_log("FAULT_DRIVER_COUNTS", &settings->counts) &&
           faults_parse(&settings->faults, text_setting("FAULT_DRIVER_FAULTS", ""));
}

void settings_close(const driver_settings *settings)
{
    if (settings->log >= 0)
        system_close(settings->log);
    if (settings->counts >= 0)
        system_close(settings->counts);
}

void log_event(int file, const char *format, ...)
{
    if (file < 0)
        return;
    char members[900], line[1000];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(members, sizeof members, format, arguments);
    va_end(arguments);
    const int size = snprintf(line, sizeof line, "{\"pid\":%ld,%s}\n", system_process_id(), members);
    system_write(file, line, (size_t)size);
}
