#include "thread.h"

#include <stdatomic.h>

#include "capture.h"

static layer_thread *this_thread(void)
{
    layer_thread *thread = platform_thread_value();
    if (thread)
        return thread;
    thread = fz_allocate(NULL, 1, sizeof(*thread));
    if (thread && platform_set_thread_value(thread))
        return thread;
    fz_release(NULL, thread);
    return NULL;
}

void layer_on_thread_exit(void *thread_value)
{
    fz_release(NULL, thread_value);
}

static void set_busy(layer_thread *thread, bool busy)
{
    atomic_signal_fence(memory_order_seq_cst);
    if (thread)
        thread->busy = busy;
    atomic_signal_fence(memory_order_seq_cst);
}

thread_scope thread_enter(void)
{
    thread_scope scope = {.state = platform_save_state()};
    scope.thread = this_thread();
    if (scope.thread && scope.thread->busy)
        capture_abandon_all();
    set_busy(scope.thread, true);
    return scope;
}

void thread_leave(thread_scope scope)
{
    set_busy(scope.thread, false);
    platform_restore_state(scope.state);
}

void thread_call_driver(thread_scope *scope, driver_call call, void (*function)(void *), void *context)
{
    layer_thread *thread = scope->thread;
    const driver_call outer = thread ? thread->call : (driver_call){0};
    if (thread)
        thread->call = call;
    thread_leave(*scope);

    platform_call_driver(function, context);

    scope->state = platform_save_state();
    set_busy(thread, true);
    if (thread)
        thread->call = outer;
}
