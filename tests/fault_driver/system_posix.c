#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

long system_process_id(void)
{
    return getpid();
}

void system_yield(void)
{
    sched_yield();
}

void system_sleep(long milliseconds)
{
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

int system_open_for_append(const char *path)
{
    return open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
}

void system_write(int file, const void *bytes, size_t size)
{
    if (write(file, bytes, size) < 0)
        perror("fault driver: cannot write its log");
}

void system_close(int file)
{
    close(file);
}

bool system_create_new(const char *path)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file >= 0 && close(file) == 0;
}

/* Real faults where the CPU allows: unlike raise(), they recur when a handler returns. */
void system_bus_error(void)
{
    FILE *empty = tmpfile();
    void *page = empty ? mmap(NULL, 1, PROT_WRITE, MAP_SHARED, fileno(empty), 0) : MAP_FAILED;
    if (page != MAP_FAILED)
        *(volatile char *)page = 1;
    raise(SIGBUS);
}

void system_illegal_instruction(void)
{
#if defined(__x86_64__) || defined(__i386__)
    __builtin_trap();
#endif
    raise(SIGILL);
}

void system_divide_error(void)
{
    static volatile int dividend = 2, zero;
    dividend = dividend / zero; /* ARM does not trap on this. */
    raise(SIGFPE);
}

void system_probe_address(void *address)
{
    (void)access(address, F_OK);
}

void system_kill_self(void)
{
    raise(SIGKILL);
}

void system_stop_self(void)
{
    raise(SIGSTOP);
}

static void *call(void *function)
{
    (*(void (**)(void))function)();
    return NULL;
}

void system_run_on_new_thread(void (*function)(void))
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, call, (void *)&function) == 0)
        pthread_join(thread, NULL);
}
