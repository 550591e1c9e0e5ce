#include "base/thread.h"

#include "base/system_windows.h"

#include <process.h>
#include <wchar.h>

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

uint32_t fz_thread_id(void)
{
    return GetCurrentThreadId();
}

uint32_t fz_process_id(void)
{
    return GetCurrentProcessId();
}

/* A UTF-16 code unit takes at most three bytes. */
static void copy_as_utf8(const wchar_t *text, char *name, int size)
{
    const int length = (int)wcsnlen(text, (size_t)(size - 1) / 3);
    name[WideCharToMultiByte(CP_UTF8, 0, text, length, name, size - 1, NULL, NULL)] = '\0';
}

/* The first releases of Windows 10 lack GetThreadDescription. */
void fz_thread_name(char name[FZ_THREAD_NAME_SIZE])
{
    typedef HRESULT(WINAPI * get_description_function)(HANDLE, wchar_t **);
    const get_description_function get_description = (get_description_function)(void (*)(void))GetProcAddress(
        GetModuleHandleW(L"kernel32.dll"), "GetThreadDescription");
    wchar_t *description = NULL;
    name[0] = '\0';
    if (get_description && SUCCEEDED(get_description(GetCurrentThread(), &description))) {
        copy_as_utf8(description, name, FZ_THREAD_NAME_SIZE);
        LocalFree(description);
    }
}

void fz_program_name(char name[FZ_PROGRAM_NAME_SIZE])
{
    wchar_t path[FZ_WIDE_PATH_LENGTH] = L"";
    GetModuleFileNameW(NULL, path, FZ_WIDE_PATH_LENGTH);
    const wchar_t *separator = wcsrchr(path, L'\\');
    copy_as_utf8(separator ? separator + 1 : path, name, FZ_PROGRAM_NAME_SIZE);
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
