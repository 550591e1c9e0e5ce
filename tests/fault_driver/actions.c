/* The actions of fault rules: crashing, hanging, failing and leaking. */
#include "driver.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    ACTION_SEGV,
    ACTION_BUS,
    ACTION_ILL,
    ACTION_FPE,
    ACTION_ABORT,
    ACTION_KILL,
    ACTION_OVERFLOW,
    ACTION_THREAD_SEGV,
    ACTION_EXIT,
    ACTION_HANG,
    ACTION_STOP,
    ACTION_FAIL,
    ACTION_SLEEP,
    ACTION_LEAK,
    ACTION_PROBE,
    ACTION_ASSERT,
    ACTION_SEGV_READ,
};

const char *const fault_action_names[] = {"segv",     "bus",         "ill",   "fpe",    "abort",     "kill",
                                          "overflow", "thread-segv", "exit",  "hang",   "stop",      "fail",
                                          "sleep",    "leak",        "probe", "assert", "segv-read", NULL};

static void write_to_null(void)
{
    static volatile int *volatile null_pointer;
    *null_pointer = 1;
}

static int read_from_null(void)
{
    static volatile int *volatile null_pointer;
    return *null_pointer;
}

static void overflow_stack(const volatile char *outer)
{
    static void (*volatile again)(const volatile char *) = overflow_stack; /* Hidden from the optimiser. */
    volatile char frame[512];
    frame[0] = *outer;
    again(frame);
    frame[1] = 0;
}

/* Every page is touched and stays reachable: it counts as resident, and leak checkers do not report it. */
static VkResult leak(size_t megabytes)
{
    static void *_Atomic last;
    const size_t size = (megabytes << 20) + sizeof(void *);
    void **block = malloc(size);
    if (!block)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    for (size_t at = 0; at < size; at += 4096)
        ((volatile char *)block)[at] = 1;
    *block = atomic_exchange(&last, (void *)block);
    return VK_SUCCESS;
}

VkResult fault_perform(const fault_rule *rule)
{
    switch (rule->action) {
    case ACTION_SEGV:
        write_to_null();
        break;
    case ACTION_SEGV_READ:
        return (VkResult)read_from_null();
    case ACTION_ASSERT:
        fprintf(stderr, "compiler.c:%ld: Assertion failed for %p\n", rule->argument, (const void *)rule);
        abort();
    case ACTION_BUS:
        system_bus_error();
        break;
    case ACTION_ILL:
        system_illegal_instruction();
        break;
    case ACTION_FPE:
        system_divide_error();
        break;
    case ACTION_ABORT:
        abort();
    case ACTION_KILL:
        system_kill_self();
        break;
    case ACTION_OVERFLOW:
        overflow_stack("");
        break;
    case ACTION_THREAD_SEGV:
        system_run_on_new_thread(write_to_null);
        break;
    case ACTION_PROBE:
        system_probe_address((void *)16);
        break;
    case ACTION_EXIT:
        _Exit(rule->has_argument ? (int)rule->argument : 1);
    case ACTION_HANG:
        for (;;)
            system_sleep(1000);
    case ACTION_STOP:
        system_stop_self();
        break;
    case ACTION_FAIL:
        return rule->has_argument ? (VkResult)rule->argument : VK_ERROR_UNKNOWN;
    case ACTION_SLEEP:
        system_sleep(rule->argument);
        break;
    default:
        return leak((size_t)rule->argument);
    }
    return VK_SUCCESS;
}
