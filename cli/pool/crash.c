#include "cli/pool/crash.h"

#include <stdio.h>

#include "base/text.h"

#define DIGITS "0123456789"
#define OUTPUT_SEPARATOR "\x1e\n"

enum {
    KEPT_OUTPUT_SIZE = 256 << 10,
    MAX_READS = 256 /* In one call, so that a worker that prints without end cannot hold up the pool. */
};

void pool_collect_output(os_process *process, fz_buffer *output)
{
    for (int i = 0; i < MAX_READS && process->pipe.handle; i++) {
        const size_t before = output->size;
        os_process_read(process, output, 0);
        if (output->size == before)
            break;
        for (size_t at = before; at < output->size; at++)
            output->bytes[at] = (char)(output->bytes[at] ? output->bytes[at] : ' ');
    }
    if (output->size > (size_t)2 * KEPT_OUTPUT_SIZE) {
        memmove(output->bytes, output->bytes + output->size - KEPT_OUTPUT_SIZE, KEPT_OUTPUT_SIZE);
        output->size = KEPT_OUTPUT_SIZE;
    }
    cli_need_memory(fz_buffer_string(output) != NULL);
}

void pool_forget_output(void)
{
    fputs(OUTPUT_SEPARATOR, stderr);
    fflush(stderr);
}

const char *pool_recent_output(const pool_loss *loss)
{
    const char *separator = loss->output ? strrchr(loss->output, *OUTPUT_SEPARATOR) : NULL;
    if (separator)
        return separator + 1;
    return loss->output ? loss->output : "";
}

/* "file.c:12" */
static bool has_source_location(const char *line)
{
    for (const char *dot = line; (dot = strchr(dot, '.')); dot++) {
        const char *end = dot + 1 + strspn(dot + 1, "chprs");
        if (end > dot + 1 && *end == ':' && strspn(end + 1, DIGITS))
            return true;
    }
    return false;
}

/* How likely the line is to name the cause. Of the lines with the highest rank, the last is taken. */
static int rank_of(const char *line)
{
    if (fz_contains_ignoring_case(line, "assert") || fz_contains_ignoring_case(line, "unreachable"))
        return 3;
    if (has_source_location(line))
        return 2;
    return line[strspn(line, " \t")] != '\0';
}

/* Replaces hex addresses, SSA ids such as %12, and long numbers other than line numbers. */
static void copy_without_varying_numbers(char *out, const char *line)
{
    for (const char *at = line + strspn(line, " \t"); *at;) {
        const bool is_hex = fz_skip_prefix(at, "0x") != NULL;
        const size_t size = is_hex ? 2 + strspn(at + 2, DIGITS "abcdefABCDEF") : strspn(at, DIGITS);
        const char before = (char)(at > line ? at[-1] : ' ');
        if (size && (before == '%' || (before != ':' && size >= (is_hex ? 8U : 4U)))) {
            *out++ = '#';
            at += size;
            continue;
        }
        for (const char *end = at + (size ? size : 1); at < end;)
            *out++ = *at++;
    }
    *out = '\0';
}

pool_crash pool_identify_crash(const pool_loss *loss)
{
    /* A driver does not announce a bad access, so a plain line before one is only a log message. */
    const char *signal = os_signal_name(loss->exit.signal);
    const bool is_bad_access = signal && (strcmp(signal, "SIGSEGV") == 0 || strcmp(signal, "SIGBUS") == 0 ||
                                          strcmp(signal, "EXCEPTION_ACCESS_VIOLATION") == 0);
    pool_crash crash = {0};
    int best_rank = is_bad_access ? 3 : 1;
    for (const char *rest = pool_recent_output(loss); *rest; rest += strspn(rest, "\r\n")) {
        char line[sizeof(crash.message)];
        const size_t size = strcspn(rest, "\r\n");
        snprintf(line, sizeof(line), "%.*s", (int)size, rest);
        rest += size;
        const char *location = fz_skip_prefix(line, OS_FAULT_LOCATION_PREFIX);
        if (location) {
            snprintf(crash.location, sizeof(crash.location), "%.159s", location);
        } else if (rank_of(line) >= best_rank) {
            best_rank = rank_of(line);
            copy_without_varying_numbers(crash.message, line);
        }
    }
    return crash;
}
