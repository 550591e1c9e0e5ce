#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MIN_PREFIX_SIZE = 64,
    MAX_PREFIX_SIZE = 4096 + 256 /* A path, and some words. */
};

/* A message may quote a file, so control characters become '?': it stays one line and is safe to print. */
static void format_line(char *line, size_t size, const char *format, va_list arguments)
{
    vsnprintf(line, size, format, arguments);
    for (unsigned char *letter = (unsigned char *)line; *letter; letter++) {
        if (letter[0] == 0xc2 && letter[1] >= 0x80 && letter[1] < 0xa0)
            letter[0] = letter[1] = '?';
        else if (*letter < ' ' || *letter == 0x7f)
            *letter = '?';
    }
}

void fz_set_error(fossilize_error *error, fossilize_result code, const char *format, ...)
{
    if (!error)
        return;
    char line[sizeof(error->message)]; /* The old message may be an argument. */
    va_list arguments;
    va_start(arguments, format);
    format_line(line, sizeof(line), format, arguments);
    va_end(arguments);
    error->code = code;
    error->structure_type = 0;
    memcpy(error->message, line, strlen(line) + 1);
}

/* Replaces the start of a long path by "...", so that the file's name and the cause still fit. */
static const char *shorten_prefix(char *prefix, const fossilize_error *error)
{
    const size_t taken = strlen(error->message) + sizeof(": ");
    const size_t left = taken < sizeof(error->message) ? sizeof(error->message) - taken : 0;
    const size_t size = strlen(prefix);
    if (size <= left || size <= MIN_PREFIX_SIZE)
        return prefix;
    char *tail = prefix + size - (left / 2 > MIN_PREFIX_SIZE ? left / 2 : MIN_PREFIX_SIZE) + strlen("...");
    while (((unsigned char)*tail & 0xc0) == 0x80) /* Inside a UTF-8 character. */
        tail++;
    memset(tail - strlen("..."), '.', strlen("..."));
    return tail - strlen("...");
}

void fz_prefix_error(fossilize_error *error, const char *format, ...)
{
    if (!error)
        return;
    char prefix[MAX_PREFIX_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_line(prefix, sizeof(prefix), format, arguments);
    va_end(arguments);
    const uint32_t structure_type = error->structure_type;
    fz_set_error(error, error->code, "%s: %s", shorten_prefix(prefix, error), error->message);
    error->structure_type = structure_type;
}

void fz_log(const fossilize_host *host, fossilize_log_level level, const char *format, ...)
{
    if (!host || !host->log)
        return;
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    format_line(line, sizeof(line), format, arguments);
    va_end(arguments);
    host->log(host->user, level, line);
}
