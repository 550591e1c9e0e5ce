/* Exit statuses, and all that goes to standard error. Any thread may call these. A message is one line,
 * without its line feed, and is made safe for a terminal. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include "base/error.h"

/* A command that passes on another program's status casts it to this. */
typedef enum cli_status {
    CLI_OK = 0,
    CLI_FOUND = 1,     /* A pipeline failed, a file is damaged, two archives differ. */
    CLI_BAD_INPUT = 2, /* Bad usage, or a file that cannot be read or written, or is no archive. */
    CLI_NO_DEVICE = 3,
} cli_status;

#define CLI_TRY(call)                                                                                        \
    do {                                                                                                     \
        const cli_status tried_status = (call);                                                              \
        if (tried_status != CLI_OK)                                                                          \
            return tried_status;                                                                             \
    } while (0)

/* Prints "fossilize COMMAND: MESSAGE" and has the value `status`. */
#define CLI_FAIL(status, ...) (cli_error(__VA_ARGS__), (status))
/* The same with a pointer to --help, and the value CLI_BAD_INPUT. */
#define CLI_BAD_USAGE(...) (cli_usage_error(__VA_ARGS__), CLI_BAD_INPUT)

void cli_error(const char *format, ...) FZ_PRINTF(1, 2);
void cli_usage_error(const char *format, ...) FZ_PRINTF(1, 2);
/* CLI_OK for FOSSILIZE_OK. Otherwise it prints the error: damage is CLI_FOUND, the rest CLI_BAD_INPUT. */
cli_status cli_check(fossilize_result result, const fossilize_error *error);

/* Without a prefix: "Wrote a.foz." */
void cli_note(const char *format, ...) FZ_PRINTF(1, 2);
/* Warnings with the same `format` are printed a few times, and the rest are counted at exit. */
void cli_warn(const char *format, ...) FZ_PRINTF(1, 2);
/* Reports damaged input. It is limited like a warning, and turns the command's CLI_OK into CLI_FOUND. */
void cli_damage(const char *format, ...) FZ_PRINTF(1, 2);

/* For the library: malloc, and a log that goes to cli_warn. */
extern const fossilize_host cli_host;

/* The tools do not go on without memory: these exit with CLI_BAD_INPUT. Free with free(). */
_Noreturn void cli_out_of_memory(void);
void *cli_allocate(size_t count, size_t size); /* Zeroed. */
char *cli_format(const char *format, ...) FZ_PRINTF(1, 2);

/* Exits unless the allocation succeeded. */
static inline void cli_need_memory(bool allocated)
{
    if (!allocated)
        cli_out_of_memory();
}

#define CLI_PUSH(vector, ...) cli_need_memory(FZ_PUSH(NULL, vector, __VA_ARGS__))

/* ---- For the rest of cli/common ---- */

/* "fossilize replay". The text is not copied. */
void cli_set_program_name(const char *name);
/* Shows a line that the next one overwrites. Messages appear above it; "" removes it. */
void cli_set_status_line(const char *text);
/* Prints the counts of suppressed warnings, and returns the status to exit with. */
cli_status cli_finish_messages(cli_status status);

#endif
