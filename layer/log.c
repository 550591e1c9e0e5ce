#include "log.h"

#include <stdatomic.h>

#include "platform.h"

static atomic_int levels_shown;

void log_set_verbosity(int verbosity)
{
    levels_shown = verbosity;
}

const char *log_tag(fossilize_log_level level)
{
    static const char *const tags[] = {
        [FOSSILIZE_LOG_ERROR] = "Fossilize ERROR: ",
        [FOSSILIZE_LOG_WARNING] = "Fossilize WARNING: ",
        [FOSSILIZE_LOG_INFO] = "Fossilize INFO: ",
    };
    return tags[level];
}

void log_line(fossilize_log_level level, const char *message)
{
    if ((int)level < levels_shown)
        platform_log(level, message);
}

static void log_for_library(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    log_line(level, message);
}

const fossilize_host log_host = {.log = log_for_library};
