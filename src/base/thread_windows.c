#include "base/thread.h"

#include "base/system_windows.h"

#include <process.h>

/* SRWLOCK_INIT and CONDITION_VARIABLE_INIT are zeros. */

void fz_mutex_lock(fz_mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

bool fz_mutex_try_lock(fz_mutex *mutex)
{
    return TryAcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void fz_mutex_unlock(fz_mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void fz_condition_wait(fz_condition *condition, fz_mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

void fz_condition_wake_all(fz_condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

static unsigned __stdcall run_thread(void *argument)
{
    fz_thread *thread = argument;
    thread->run(thread->user);
    return 0;
}

bool fz_thread_start(fz_thread *thread, void (*run)(void *user), void *user)
{
    *thread = (fz_thread){.run = run, .user = user};
    thread->storage[0] = _beginthreadex(NULL, FZ_THREAD_STACK_SIZE, run_thread, thread,
                                        STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->storage[0] != 0;
}

void fz_thread_join(fz_thread *thread)
{
    const HANDLE handle = (HANDLE)(uintptr_t)thread->storage[0];
    WaitForSingleObject(handle, INFINITE);
    CloseHandle(handle);
}

uint32_t fz_core_count(void)
{
    DWORD_PTR allowed = 0, present = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    uint32_t count = 0;
    for (DWORD_PTR left = allowed; left; left &= left - 1)
        count++;
    if (allowed == present) /* A mask covers only one group of 64. */
        count = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count ? count : 1;
}

uint64_t fz_nanoseconds(void)
{
    LARGE_INTEGER counter, frequency;
    QueryPerformanceCounter(&counter);
    QueryPerformanceFrequency(&frequency);
    const uint64_t ticks = (uint64_t)counter.QuadPart, each_second = (uint64_t)frequency.QuadPart;
    return ticks / each_second * 1000000000u + ticks % each_second * 1000000000u / each_second;
}

void fz_sleep_milliseconds(uint32_t milliseconds)
{
    Sleep(milliseconds);
}
