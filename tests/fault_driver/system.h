/* The operating system, as far as the fault driver needs it. */
#ifndef FAULT_DRIVER_SYSTEM_H
#define FAULT_DRIVER_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

long system_process_id(void);
void system_yield(void);
void system_sleep(long milliseconds);

int system_open_for_append(const char *path);
void system_write(int file, const void *bytes, size_t size);
void system_close(int file);
/* True for the one caller, in any process, that creates the file. */
bool system_create_new(const char *path);

void system_bus_error(void);
void system_illegal_instruction(void);
void system_divide_error(void);
void system_probe_address(void *address);
void system_kill_self(void);
void system_stop_self(void);
void system_run_on_new_thread(void (*function)(void));

#endif
