/* Android: settings from the system's properties, and the log in logcat. */
#include "platform.h"

#include <android/log.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/system_properties.h>
#include <unistd.h>

#include "base/file.h"
#include "log.h"

#define DEFAULT_NAME "fossilize.json"
/* LAYER_DEVICE_ROOT is empty, except where a folder stands in for a device. */
#define SDCARD LAYER_DEVICE_ROOT "/sdcard/"
#define DATA LAYER_DEVICE_ROOT "/data/"
#define SHARED_PATH SDCARD DEFAULT_NAME

/* A uid is the Android user's number times this, plus the app's id. */
enum {
    IDS_PER_USER = 100000
};

static bool append_property(const char *prefix, const char *name, fz_buffer *value)
{
    char key[96], text[PROP_VALUE_MAX];
    snprintf(key, sizeof(key), "%s%s", prefix, name);
    if (__system_property_get(key, text) <= 0)
        return false;
    fz_buffer_text(value, text);
    return true;
}

bool platform_setting(const char *name, fz_buffer *value)
{
    return append_property("debug.fossilize.", name, value) ||
           append_property("debug.vulkan.fossilize.", name, value);
}

bool platform_settings_file(fz_buffer *path)
{
    return settings_try_file(path, DATA "local/debug/vulkan/", SETTINGS_FILE_NAME);
}

/* An app's process is named after its package; getprogname() may still give app_process. */
void platform_program_name(fz_buffer *name)
{
    char line[256] = "";
    const int descriptor = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return;
    if (read(descriptor, line, sizeof(line) - 1) > 0)
        fz_buffer_append(name, line, strcspn(line, ":")); /* Without ":service". */
    close(descriptor);
}

/* This creates a file, because access() ignores scoped storage. It uses a name of its own: removing the
 * capture's could take it from a process that has just opened it. */
static bool can_write(const char *path)
{
    char probe[PATH_MAX + 32];
    snprintf(probe, sizeof(probe), "%s.%d.tmp", path, (int)getpid());
    fz_file file;
    const fz_file_kind kind = fz_path_status(path).kind;
    if (kind == FZ_FILE_FOLDER || kind == FZ_FILE_OTHER ||
        fz_file_open(probe, FZ_FILE_CREATE, &file, NULL) != FOSSILIZE_OK)
        return false;
    fz_file_close(&file);
    fz_path_remove(probe);
    return true;
}

/* The app's folder on shared storage comes first, as `adb pull` can reach it. */
static bool find_app_path(const char *package, char path[PATH_MAX])
{
    const unsigned user = (unsigned)getuid() / IDS_PER_USER;
    if (strchr(package, '/') || !*package) { /* Not an app, but a program started from a shell. */
        snprintf(path, PATH_MAX, DATA "local/tmp/" DEFAULT_NAME);
        return can_write(path);
    }
    snprintf(path, PATH_MAX, SDCARD "Android/data/%s/files/" DEFAULT_NAME, package);
    if (can_write(path))
        return true;
    snprintf(path, PATH_MAX, DATA "user/%u/%s/" DEFAULT_NAME, user, package);
    return can_write(path);
}

void platform_default_dump_path(fz_buffer *path)
{
    fz_buffer package = {0};
    char app_path[PATH_MAX];
    platform_program_name(&package);
    const bool falls_back =
        !can_write(SHARED_PATH) && fz_buffer_string(&package) && find_app_path(package.bytes, app_path);
    if (falls_back)
        LOG_INFO("Cannot create " SHARED_PATH ". Recording to \"%s\" instead.", app_path);
    fz_buffer_text(path, falls_back ? app_path : SHARED_PATH);
    fz_buffer_deinit(&package);
}

void platform_log(fossilize_log_level level, const char *message)
{
    static const int priorities[] = {
        [FOSSILIZE_LOG_ERROR] = ANDROID_LOG_ERROR,
        [FOSSILIZE_LOG_WARNING] = ANDROID_LOG_WARN,
        [FOSSILIZE_LOG_INFO] = ANDROID_LOG_INFO,
    };
    __android_log_write(priorities[level], "Fossilize", message);
}

/* Bionic cannot cancel threads. */
platform_state platform_save_state(void)
{
    return (platform_state){.error_number = errno};
}

void platform_restore_state(platform_state state)
{
    errno = state.error_number;
}
