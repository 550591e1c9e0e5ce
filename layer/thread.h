/* What the layer keeps for each of the program's threads. */
#ifndef LAYER_THREAD_H
#define LAYER_THREAD_H

#include "platform.h"

/* The create call that a thread is in, for the crash handler. Zero is none. */
typedef struct driver_call {
    struct layer_device *device;
    const fossilize_entry *entries;
    uint32_t entry_count; /* 0 unless it creates pipelines or shader objects. */
} driver_call;

typedef struct layer_thread {
    driver_call call;
    volatile bool busy; /* Between thread_enter and thread_leave. */
} layer_thread;

typedef struct thread_scope {
    layer_thread *thread; /* NULL if memory ran out. */
    platform_state state;
} thread_scope;

/* These go around all of the layer's own work, and never around a call down the chain. Enter before asking
 * whether a device is recording: entering from a signal handler stops the recording. */
thread_scope thread_enter(void);
void thread_leave(thread_scope scope);

/* Leaves the scope, runs `function` with `call` set for the crash handler, and enters again. */
void thread_call_driver(thread_scope *scope, driver_call call, void (*function)(void *), void *context);

#endif
