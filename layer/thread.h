/* What the layer keeps for each of the program's threads. Its arrays are reused from call to call. */
#ifndef LAYER_THREAD_H
#define LAYER_THREAD_H

#include "platform.h"
#include "schema/generated/mirror.h"

/* The create call that a thread is in, for the crash handler. Zero is none. */
typedef struct driver_call {
    struct layer_device *device;
    size_t first_entry;
    uint32_t entry_count; /* 0 unless it makes pipelines or shader objects. */
} driver_call;

typedef struct layer_thread {
    FZ_VECTOR(fossilize_entry) entries; /* A stack: a driver's callback may create objects too. */
    FZ_VECTOR(FzShaderCreateInfoEXT) linked_shaders;
    driver_call call;
    volatile bool busy; /* Between thread_enter and thread_leave. */
} layer_thread;

typedef struct thread_visit {
    layer_thread *thread; /* NULL if memory ran out. */
    platform_state state;
} thread_visit;

/* These go around all of the layer's own work, and never around a call down the chain. Enter before
 * asking whether a device is recording: entering may end that. */
thread_visit thread_enter(void);
void thread_leave(thread_visit visit);

/* Leaves, runs `function` while the thread is known to be in `call`, and enters again. */
void thread_call_driver(thread_visit *visit, driver_call call, void (*function)(void *), void *context);

#endif
