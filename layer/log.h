/* The layer's log, with one level for the whole process. */
#ifndef LAYER_LOG_H
#define LAYER_LOG_H

#include "base/error.h"

/* How many levels are shown: 0 for none, 1 for errors, 2 for warnings too, 3 for everything. */
void log_set_verbosity(int verbosity);
/* Async-signal-safe. */
void log_line(fossilize_log_level level, const char *message);
/* What starts a line where the log has no tags of its own. */
const char *log_tag(fossilize_log_level level);

extern const fossilize_host log_host;

#define LOG_ERROR(...) fz_log(&log_host, FOSSILIZE_LOG_ERROR, __VA_ARGS__)
#define LOG_WARNING(...) fz_log(&log_host, FOSSILIZE_LOG_WARNING, __VA_ARGS__)
#define LOG_INFO(...) fz_log(&log_host, FOSSILIZE_LOG_INFO, __VA_ARGS__)

#endif
