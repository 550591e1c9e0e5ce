#include "log.h"

#include <stdatomic.h>

#include "platform.h"

static atomic_int levels_shown;

void log_set_verbosity(int verbosity)
{
    levels_shown = verbosity;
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
