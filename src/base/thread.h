/* Threads, locks and the clock. Nothing here allocates. */
#ifndef FZ_THREAD_H
#define FZ_THREAD_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed mutex is unlocked. It needs no cleanup. Not recursive. */
typedef struct fz_mutex {
    uint64_t storage[8];
} fz_mutex;

void fz_mutex_lock(fz_mutex *mutex);
bool fz_mutex_try_lock(fz_mutex *mutex);
void fz_mutex_unlock(fz_mutex *mutex);

/* A condition variable. A zeroed one is ready for use, and it needs no cleanup. */
typedef struct fz_condition {
    uint64_t storage[8];
} fz_condition;

void fz_condition_wait(fz_condition *condition, fz_mutex *mutex);
void fz_condition_wake_all(fz_condition *condition);

/* Must stay in place from start to join. */
typedef struct fz_thread {
    void (*run)(void *user);
    void *user;
    uint64_t storage[2];
} fz_thread;

/* The least that a thread gets. Shader compilers recurse deeply, and the default is 128 KiB on musl and 1 MiB
 * on Android and Windows. */
enum {
    FZ_THREAD_STACK_SIZE = 8 << 20
};

bool fz_thread_start(fz_thread *thread, void (*run)(void *user), void *user);
void fz_thread_join(fz_thread *thread);

/* The system's own numbers, as its profilers show them. A thread's is not 0, and takes no system call. */
uint32_t fz_thread_id(void);
uint32_t fz_process_id(void);

enum {
    FZ_THREAD_NAME_SIZE = 64,
    FZ_PROGRAM_NAME_SIZE = 256
};

/* Each is empty if unknown, and cut if too long. The program's name has no folder. */
void fz_thread_name(char name[FZ_THREAD_NAME_SIZE]);
void fz_program_name(char name[FZ_PROGRAM_NAME_SIZE]);

/* The cores that this process may use. */
uint32_t fz_core_count(void);
/* Monotonic. */
uint64_t fz_nanoseconds(void);
/* Async-signal-safe. */
void fz_sleep_milliseconds(uint32_t milliseconds);

#endif
