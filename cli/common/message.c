#include "cli/common/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/common/text.h"

enum {
    MAX_PRINTED_REPEATS = 5,
    MAX_FORMATS = 64,
    LINE_SIZE = 4096,
};

typedef struct format_counter {
    const char *format;
    uint64_t count;
} format_counter;

static struct {
    fz_mutex lock;
    const char *program;
    char status_line[256];
    format_counter counters[MAX_FORMATS];
    uint64_t suppressed_warnings, suppressed_damage;
    bool saw_damage;
} messages = {.program = "fossilize"};

void cli_set_program_name(const char *name)
{
    messages.program = name;
}

static void erase_status_line(void)
{
    if (messages.status_line[0])
        fprintf(stderr, "\r%*s\r", (int)strlen(messages.status_line), "");
}

void cli_set_status_line(const char *text)
{
    fz_mutex_lock(&messages.lock);
    if (strlen(text) < strlen(messages.status_line))
        erase_status_line();
    snprintf(messages.status_line, sizeof messages.status_line, "%s", text);
    if (text[0])
        fprintf(stderr, "\r%s", messages.status_line);
    fz_mutex_unlock(&messages.lock);
}

/* `label` follows the program's name; NULL leaves both out. */
FZ_PRINTF(3, 0)
static void print_line(const char *label, bool point_to_help, const char *format, va_list values)
{
    char raw[LINE_SIZE];
    char line[LINE_SIZE];
    vsnprintf(raw, sizeof raw, format, values);
    cli_make_safe(line, sizeof line, raw);

    fz_mutex_lock(&messages.lock);
    erase_status_line();
    if (!label)
        fprintf(stderr, "%s\n", line);
    else if (point_to_help)
        fprintf(stderr, "%s: %s (see '%s --help')\n", messages.program, line, messages.program);
    else
        fprintf(stderr, "%s: %s%s\n", messages.program, label, line);
    fputs(messages.status_line, stderr);
    fz_mutex_unlock(&messages.lock);
}

#define PRINT_ARGUMENTS(label, point_to_help, format)                                                        \
    do {                                                                                                     \
        va_list values;                                                                                      \
        va_start(values, format);                                                                            \
        print_line(label, point_to_help, format, values);                                                    \
        va_end(values);                                                                                      \
    } while (0)

void cli_error(const char *format, ...)
{
    PRINT_ARGUMENTS("", false, format);
}

void cli_usage_error(const char *format, ...)
{
    PRINT_ARGUMENTS("", true, format);
}

void cli_note(const char *format, ...)
{
    PRINT_ARGUMENTS(NULL, false, format);
}

cli_status cli_check(fossilize_result result, const fossilize_error *error)
{
    if (result == FOSSILIZE_OK)
        return CLI_OK;
    return CLI_FAIL(result == FOSSILIZE_ERROR_DAMAGED ? CLI_FOUND : CLI_BAD_INPUT, "%s", error->message);
}

/* Only the first few messages with each format string are printed. */
static bool count_and_should_print(const char *format, bool is_damage)
{
    fz_mutex_lock(&messages.lock);
    format_counter *counter = messages.counters;
    while (counter < &messages.counters[MAX_FORMATS - 1] && counter->format && counter->format != format)
        counter++;
    counter->format = format;
    const bool should_print = ++counter->count <= MAX_PRINTED_REPEATS;
    if (!should_print)
        ++*(is_damage ? &messages.suppressed_damage : &messages.suppressed_warnings);
    messages.saw_damage |= is_damage;
    fz_mutex_unlock(&messages.lock);
    return should_print;
}

void cli_warn(const char *format, ...)
{
    if (count_and_should_print(format, false))
        PRINT_ARGUMENTS("warning: ", false, format);
}

void cli_damage(const char *format, ...)
{
    if (count_and_should_print(format, true))
        PRINT_ARGUMENTS("", false, format);
}

static void log_as_warning(void *user, fossilize_log_level level, const char *message)
{
    (void)user;
    if (level != FOSSILIZE_LOG_INFO)
        cli_warn("%s", message);
}

const fossilize_host cli_host = {.log = log_as_warning};

cli_status cli_finish_messages(cli_status status)
{
    cli_set_status_line("");
    if (messages.suppressed_warnings)
        cli_error("%" PRIu64 " more warning%s like those above", messages.suppressed_warnings,
                  cli_plural(messages.suppressed_warnings));
    if (messages.suppressed_damage)
        cli_error("%" PRIu64 " more problem%s like those above", messages.suppressed_damage,
                  cli_plural(messages.suppressed_damage));
    if (fflush(stdout) != 0 || ferror(stdout))
        return CLI_FAIL(CLI_BAD_INPUT, "cannot write to standard output");
    return status == CLI_OK && messages.saw_damage ? CLI_FOUND : status;
}

_Noreturn void cli_out_of_memory(void)
{
    cli_error("out of memory");
    exit(CLI_BAD_INPUT);
}

void *cli_allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size ? size : 1);
    cli_need_memory(memory != NULL);
    return memory;
}

char *cli_format(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *text = cli_allocate(size, 1);
    va_start(values, format);
    vsnprintf(text, size, format, values);
    va_end(values);
    return text;
}
