#include "base/thread.h"

#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

/* glibc, musl and bionic all define the static initializers as zeros. */
_Static_assert(sizeof(pthread_mutex_t) <= sizeof(fz_mutex), "fz_mutex is too small");
_Static_assert(sizeof(pthread_cond_t) <= sizeof(fz_condition), "fz_condition is too small");

void fz_mutex_lock(fz_mutex *mutex)
{
    pthread_mutex_lock((pthread_mutex_t *)mutex);
}

bool fz_mutex_try_lock(fz_mutex *mutex)
{
    return pthread_mutex_trylock((pthread_mutex_t *)mutex) == 0;
}

void fz_mutex_unlock(fz_mutex *mutex)
{
    pthread_mutex_unlock((pthread_mutex_t *)mutex);
}

void fz_condition_wait(fz_condition *condition, fz_mutex *mutex)
{
    pthread_cond_wait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex);
}

void fz_condition_wake_all(fz_condition *condition)
{
    pthread_cond_broadcast((pthread_cond_t *)condition);
}

static void *run_thread(void *argument)
{
    fz_thread *thread = argument;
    thread->run(thread->user);
    return NULL;
}

bool fz_thread_start(fz_thread *thread, void (*run)(void *user), void *user)
{
    *thread = (fz_thread){.run = run, .user = user};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    size_t default_size = 0;
    pthread_attr_getstacksize(&attributes, &default_size);
    if (default_size < FZ_THREAD_STACK_SIZE)
        pthread_attr_setstacksize(&attributes, FZ_THREAD_STACK_SIZE);
    const bool has_started =
        pthread_create((pthread_t *)thread->storage, &attributes, run_thread, thread) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

void fz_thread_join(fz_thread *thread)
{
    pthread_join(*(pthread_t *)thread->storage, NULL);
}

/* gettid() is a system call in glibc and musl. Linux defines a thread's clock as ~tid << 3 with three bits of
 * flags, and the C library computes that from the id that it keeps. */
uint32_t fz_thread_id(void)
{
    clockid_t clock = 0;
    pthread_getcpuclockid(pthread_self(), &clock);
    return ~(uint32_t)clock >> 3;
}

uint32_t fz_process_id(void)
{
    return (uint32_t)getpid();
}

void fz_thread_name(char name[FZ_THREAD_NAME_SIZE])
{
    if (prctl(PR_GET_NAME, name) != 0)
        name[0] = '\0';
}

/* Under Wine it is a Windows path. */
void fz_program_name(char name[FZ_PROGRAM_NAME_SIZE])
{
    char line[PATH_MAX] = "";
    const int descriptor = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        const ssize_t size = read(descriptor, line, sizeof(line) - 1);
        line[size > 0 ? size : 0] = '\0';
        close(descriptor);
    }
    const char *start = line;
    for (const char *letter = line; *letter; letter++) {
        if (*letter == '/' || *letter == '\\')
            start = letter + 1;
    }
    snprintf(name, FZ_PROGRAM_NAME_SIZE, "%.*s", FZ_PROGRAM_NAME_SIZE - 1, start);
}

uint32_t fz_core_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? (uint32_t)CPU_COUNT(&allowed) : 1;
}

uint64_t fz_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

void fz_sleep_milliseconds(uint32_t milliseconds)
{
    const struct timespec span = {(time_t)(milliseconds / 1000), (long)(milliseconds % 1000) * 1000000};
    nanosleep(&span, NULL);
}
