/* Starting and watching other programs, and the signals, priority and memory of this process. For the tools
 * only. An error gives the cause; the caller adds the program's name. */
#ifndef OS_PROCESS_H
#define OS_PROCESS_H

#include "base/file.h"

#define OS_FOREVER UINT32_MAX

/* ---- Other programs ---- */

typedef enum os_stream {
    OS_STREAM_INHERIT,
    OS_STREAM_NONE,
    OS_STREAM_PIPE,      /* For output and errors, which share one pipe: see os_process_read. */
    OS_STREAM_TO_ERRORS, /* For output: it goes to our standard error. */
} os_stream;

typedef struct os_process_desc {
    const char *const *arguments;   /* Ends with NULL. */
    const char *program;            /* NULL looks for arguments[0] in PATH. */
    const char *const *environment; /* "NAME=value" sets and "NAME" removes. Ends with NULL, or is NULL. */
    os_stream input, output, errors;
    const fz_file *files; /* The program gets these under the same handles. */
    size_t file_count;
    bool
        dies_with_parent; /* It is killed when this process ends in any way. Start it from the main thread. */
    bool owns_group;      /* Ctrl-C does not reach it, and killing it kills all that it started. */
    bool no_core_files;
} os_process_desc;

typedef struct os_exit {
    int status;      /* As a shell gives it: 128 plus the signal, if there was one. */
    uint32_t signal; /* Or a Windows exception code. 0 if it exited by itself. */
    bool was_killed; /* By a signal that comes from outside, not from a fault. */
} os_exit;

/* Zeroed means no process. */
typedef struct os_process {
    intptr_t handle;
    fz_file pipe;
    fz_file exit_watch; /* POSIX: a pipe that closes when it ends. Windows: its job object. */
    bool owns_group;
    bool has_ended;
    os_exit exit; /* Once it has ended. */
} os_process;

/* FOSSILIZE_ERROR_NOT_FOUND if there is no such program. */
fossilize_result os_process_start(const os_process_desc *desc, os_process *process, fossilize_error *error);
/* Returns whether the process has ended. Returns early when an interrupt is caught. */
bool os_process_wait(os_process *process, uint32_t milliseconds);
/* Sleeps until one of the processes may have ended: check each with os_process_wait. Zeroed ones are ignored.
 */
void os_process_wait_any(os_process *processes, size_t count, uint32_t milliseconds);
/* Appends what it writes to its pipe, waiting that long for some. False once the pipe is at its end. */
bool os_process_read(os_process *process, fz_buffer *text, uint32_t milliseconds);
/* Sends the process a signal that os_interrupt_signal returned. */
void os_process_interrupt(const os_process *process, uint32_t signal);
/* Stops or continues it. Only on POSIX: on Windows it does nothing. */
void os_process_pause(const os_process *process, bool is_paused);
/* Ends it at once and waits, if it has not ended. */
void os_process_kill(os_process *process);
/* Kills it if need be, and leaves it zeroed. */
void os_process_close(os_process *process);

/* Runs a program until it ends. Meanwhile, signals sent to this process are forwarded to it. */
fossilize_result os_process_run_in_foreground(const os_process_desc *desc, os_exit *exit,
                                              fossilize_error *error);
/* The separator of the folders in a variable such as PATH. */
const char *os_path_list_separator(void);

/* A command line for the system's shell, as `arguments`. */
void os_shell_arguments(const char *command, const char *arguments[4]);
/* Appends a word so that the system's shell reads it back unchanged. On POSIX the result is printable UTF-8
 * whatever bytes the word has, so it is still correct after being escaped for a terminal or for JSON. */
void os_shell_quote(fz_buffer *out, const char *word);
/* Appends the start of a command line that runs `program` with these variables, each "NAME=value" with a
 * plain name. */
void os_shell_program(fz_buffer *out, const char *const *variables, size_t count, const char *program);
/* "SIGSEGV" or "EXCEPTION_ACCESS_VIOLATION", on any system. NULL for an unknown one. */
const char *os_signal_name(uint32_t signal);

/* ---- This process ---- */

/* Appends the absolute path of this program, and a terminator. */
fossilize_result os_own_executable(fz_buffer *path, fossilize_error *error);
/* Whether a debugger is attached to this process. A tracer such as strace is none. */
bool os_has_debugger(void);
/* Gives this process and its future children idle CPU and disk priority. */
void os_become_idle(void);
/* Linux may share a core equally among sessions (autogroups) before it looks at priorities. If so, this moves
 * the process to a new session with the lowest priority, which the terminal's Ctrl-C and Ctrl-Z do not reach.
 */
void os_enter_idle_session(void);
/* A variable of the environment, in UTF-8, which getenv() is not on Windows. NULL if it is unset. */
const char *os_variable(const char *name);
/* Appends each variable as "NAME=value" and a terminator. */
void os_list_variables(fz_buffer *out);
void os_set_variable(const char *name, const char *value);
/* Removes a variable from the environment, so that what we start does not get it. */
void os_unset_variable(const char *name);

/* From now on Ctrl-C or a request to terminate only sets os_interrupt_signal. A second Ctrl-C, at least a
 * second later, ends the process. */
void os_catch_interrupts(void);
/* The signal that was caught, or 0. */
uint32_t os_interrupt_signal(void);

/* ---- Memory ---- */

typedef struct os_usage {
    uint64_t resident_bytes;
    uint64_t cpu_nanoseconds;
    bool is_runnable; /* Running, or waiting for a core. */
    bool is_stopped;
} os_usage;

/* NULL means this process. All zero if the system does not report it. */
os_usage os_process_usage(const os_process *process);

typedef struct os_memory_use {
    uint64_t resident_bytes;
    uint64_t shared_bytes; /* The part of those that maps files or shared memory. 0 if unknown. */
} os_memory_use;

/* NULL means this process. */
os_memory_use os_process_memory_use(const os_process *process);
/* The bytes that can be allocated without swapping, within any cgroup limits. 0 if unknown. */
uint64_t os_available_memory(void);

/* Zeroed memory that has no name and so cannot be left behind. Another process gets it by inheriting `file`.
 */
typedef struct os_shared_memory {
    fz_file file;
    void *bytes;
    size_t size;
} os_shared_memory;

fossilize_result os_shared_memory_create(size_t size, os_shared_memory *memory, fossilize_error *error);
/* Takes over an inherited file, on failure too. */
fossilize_result os_shared_memory_attach(fz_file file, size_t size, os_shared_memory *memory,
                                         fossilize_error *error);
void os_shared_memory_close(os_shared_memory *memory);

#endif
