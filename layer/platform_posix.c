/* What Linux and Android share: threads, fork, exit and the crash handler. */
#include "platform.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The program's own handlers run on this stack too. Pages that are never touched cost nothing. */
enum {
    SIGNAL_STACK_SIZE = 1 << 20
};

typedef struct watched_signal {
    int number;
    struct sigaction previous;
    atomic_bool was_reset; /* `previous` has SA_RESETHAND, and has been called. */
} watched_signal;

static watched_signal watched[] = {
    {.number = SIGSEGV}, {.number = SIGBUS}, {.number = SIGILL}, {.number = SIGFPE}, {.number = SIGABRT},
};

/* Keys, because the first use of a _Thread_local in a loaded library may allocate. */
static pthread_key_t value_key, stack_key;
static atomic_bool has_keys, has_handler;

void *platform_thread_value(void)
{
    return has_keys ? pthread_getspecific(value_key) : NULL;
}

bool platform_set_thread_value(void *value)
{
    return has_keys && pthread_setspecific(value_key, value) == 0;
}

static void release_signal_stack(void *memory)
{
    stack_t current;
    if (memory == MAP_FAILED || sigaltstack(NULL, &current) != 0)
        return;
    if (current.ss_sp != memory || sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL) == 0)
        munmap(memory, SIGNAL_STACK_SIZE);
}

/* A handler cannot run on a stack that has overflowed. A thread that already has a signal stack keeps it. */
static void provide_signal_stack(void)
{
    if (!has_keys || pthread_getspecific(stack_key))
        return;
    void *memory = MAP_FAILED;
    stack_t current;
    if (sigaltstack(NULL, &current) == 0 && current.ss_flags & SS_DISABLE)
        memory = mmap(NULL, SIGNAL_STACK_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory != MAP_FAILED) {
        mprotect(memory, (size_t)sysconf(_SC_PAGESIZE), PROT_NONE);
        sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = SIGNAL_STACK_SIZE}, NULL);
    }
    pthread_setspecific(stack_key, memory);
}

void platform_start(void)
{
    has_keys = pthread_key_create(&value_key, layer_on_thread_exit) == 0 &&
               pthread_key_create(&stack_key, release_signal_stack) == 0;
    pthread_atfork(NULL, NULL, layer_on_fork);
}

/* The layer is linked with -z nodelete, so this runs at exit only: after the program's atexit handlers. */
__attribute__((destructor)) static void at_exit(void)
{
    layer_on_exit();
}

/* The signal is delivered when the handler returns, so a core dump shows the fault and its address. */
static void take_default_action(int number, siginfo_t *info)
{
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    if (!info || syscall(SYS_rt_tgsigqueueinfo, getpid(), syscall(SYS_gettid), number, info) != 0)
        raise(number);
}

static void handle_signal(int number, siginfo_t *info, void *context)
{
    watched_signal *watch = watched;
    while (watch->number != number)
        watch++;
    const struct sigaction *previous = &watch->previous;
    const bool fatal = previous->sa_handler == SIG_DFL ||
                       (previous->sa_flags & SA_RESETHAND && atomic_exchange(&watch->was_reset, true));

    const platform_state state = platform_save_state();
    layer_on_crash((uint32_t)number, fatal);
    platform_restore_state(state);

    if (fatal)
        take_default_action(number, info);
    else if (previous->sa_flags & SA_SIGINFO)
        previous->sa_sigaction(number, info, context);
    else
        previous->sa_handler(number);
}

/* An ignored signal stays so. A previous handler is called with the signal mask that it asked for. */
static void watch_signal(watched_signal *watch)
{
    if (sigaction(watch->number, NULL, &watch->previous) != 0 || watch->previous.sa_handler == SIG_IGN)
        return;
    const int kept = watch->previous.sa_handler == SIG_DFL ? 0 : SA_NODEFER | SA_RESTART;
    const struct sigaction ours = {
        .sa_sigaction = handle_signal,
        .sa_mask = watch->previous.sa_mask,
        .sa_flags = SA_SIGINFO | SA_ONSTACK | (watch->previous.sa_flags & kept),
    };
    sigaction(watch->number, &ours, NULL);
}

void platform_prepare_for_crashes(const layer_settings *settings)
{
    if (!settings->dump_sigsegv)
        return;
    provide_signal_stack();
    if (atomic_exchange(&has_handler, true))
        return;
    for (size_t i = 0; i < FZ_COUNT_OF(watched); i++)
        watch_signal(&watched[i]);
}

void platform_call_driver(void (*call)(void *context), void *context)
{
    if (atomic_load_explicit(&has_handler, memory_order_relaxed)) {
        const platform_state state = platform_save_state();
        provide_signal_stack();
        platform_restore_state(state);
    }
    call(context);
}
