/* Filling in a fossilize_error, and writing to the host's log. Every `error` may be NULL. */
#ifndef FZ_ERROR_H
#define FZ_ERROR_H

#include <inttypes.h>

#include "fossilize/common.h"

#if defined(__MINGW32__) && !defined(__clang__)
#define FZ_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define FZ_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define FZ_PRINTF(text, first)
#endif

#define FZ_HASH_FORMAT "%016" PRIx64
/* A hash, then the start of any name in quotes. FZ_NAMED gives the arguments; `name` may be NULL. */
#define FZ_NAMED_FORMAT FZ_HASH_FORMAT "%s%.96s%s"
#define FZ_NAMED(hash, name) (hash), (name) ? " \"" : "", (name) ? (name) : "", (name) ? "\"" : ""

#define FZ_TRY(call)                                                                                         \
    do {                                                                                                     \
        const fossilize_result tried = (call);                                                               \
        if (tried != FOSSILIZE_OK)                                                                           \
            return tried;                                                                                    \
    } while (0)

/* Fills the error and has the value `code`. A macro, so that analysers see that it is never FOSSILIZE_OK. */
#define FZ_FAIL(error, code, ...) (fz_set_error(error, code, __VA_ARGS__), (code))
#define FZ_OUT_OF_MEMORY(error) FZ_FAIL(error, FOSSILIZE_ERROR_OUT_OF_MEMORY, "out of memory")

/* With a NULL error it formats nothing, and so is async-signal-safe. */
void fz_set_error(fossilize_error *error, fossilize_result code, const char *format, ...) FZ_PRINTF(3, 4);
/* Puts "WHERE: " before the message. */
void fz_prefix_error(fossilize_error *error, const char *format, ...) FZ_PRINTF(2, 3);
void fz_log(const fossilize_host *host, fossilize_log_level level, const char *format, ...) FZ_PRINTF(3, 4);

#endif
