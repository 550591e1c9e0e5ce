/* Memory in use, available and shared. */
#include "cli/os/process_windows.h"

#include <psapi.h>
#include <winternl.h>

/* This lists every thread of the system, so it is done only for a process at idle priority. */
static bool has_runnable_thread(HANDLE process)
{
    enum {
        READY = 1,
        STANDBY = 3
    };
    typedef LONG(WINAPI * query_function)(SYSTEM_INFORMATION_CLASS, void *, ULONG, ULONG *);
    const query_function query = (query_function)(void (*)(void))GetProcAddress(
        GetModuleHandleW(L"ntdll.dll"), "NtQuerySystemInformation");
    ULONG size = 0;
    if (!query || GetPriorityClass(process) != IDLE_PRIORITY_CLASS)
        return false;
    query(SystemProcessInformation, NULL, 0, &size);
    size += size / 4; /* The list may grow meanwhile. */
    char *list = fz_allocate(NULL, 1, size);
    bool found = false;
    for (char *at = list && query(SystemProcessInformation, list, size, NULL) >= 0 ? list : NULL; at;) {
        const SYSTEM_PROCESS_INFORMATION *entry = (const SYSTEM_PROCESS_INFORMATION *)at;
        const SYSTEM_THREAD_INFORMATION *threads = (const SYSTEM_THREAD_INFORMATION *)(entry + 1);
        if ((uintptr_t)entry->UniqueProcessId == GetProcessId(process))
            for (ULONG i = 0; i < entry->NumberOfThreads; i++)
                found |= threads[i].ThreadState >= READY && threads[i].ThreadState <= STANDBY;
        at = entry->NextEntryOffset ? at + entry->NextEntryOffset : NULL;
    }
    fz_release(NULL, list);
    return found;
}

static uint64_t nanoseconds_of(FILETIME time)
{
    return ((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) * 100;
}

os_usage os_process_usage(const os_process *process)
{
    const HANDLE handle = process ? (HANDLE)process->handle : GetCurrentProcess();
    PROCESS_MEMORY_COUNTERS memory;
    FILETIME creation, exit, kernel, user;
    if (!K32GetProcessMemoryInfo(handle, &memory, sizeof(memory)) ||
        !GetProcessTimes(handle, &creation, &exit, &kernel, &user))
        return (os_usage){0};
    return (os_usage){
        .resident_bytes = memory.WorkingSetSize,
        .cpu_nanoseconds = nanoseconds_of(kernel) + nanoseconds_of(user),
        .is_runnable = has_runnable_thread(handle),
    };
}

os_memory_use os_process_memory_use(const os_process *process)
{
    return (os_memory_use){.resident_bytes = os_process_usage(process).resident_bytes};
}

uint64_t os_available_memory(void)
{
    MEMORYSTATUSEX memory = {.dwLength = sizeof(memory)};
    return GlobalMemoryStatusEx(&memory) ? memory.ullAvailPhys : 0;
}

fossilize_result os_shared_memory_attach(fz_file file, size_t size, os_shared_memory *memory,
                                         fossilize_error *error)
{
    *memory = (os_shared_memory){.file = file, .size = size};
    SetHandleInformation(fz_handle_of(file), HANDLE_FLAG_INHERIT, 0);
    fz_file mapping = fz_file_from(CreateFileMappingW(fz_handle_of(file), NULL, PAGE_READWRITE,
                                                      (DWORD)((uint64_t)size >> 32), (DWORD)size, NULL));
    if (mapping.handle)
        memory->bytes = MapViewOfFile(fz_handle_of(mapping), FILE_MAP_WRITE, 0, 0, size);
    const fossilize_result result =
        memory->bytes ? FOSSILIZE_OK : fz_fail_with_last_error(error, "map shared memory");
    fz_file_close(&mapping); /* The view keeps it. */
    if (result != FOSSILIZE_OK)
        os_shared_memory_close(memory);
    return result;
}

/* On a file, not the paging file, because callers also read and write it as one. */
fossilize_result os_shared_memory_create(size_t size, os_shared_memory *memory, fossilize_error *error)
{
    *memory = (os_shared_memory){0};
    fz_file file;
    FZ_TRY(fz_file_open_scratch(&file, error));
    return os_shared_memory_attach(file, size, memory, error);
}

void os_shared_memory_close(os_shared_memory *memory)
{
    if (memory->bytes)
        UnmapViewOfFile(memory->bytes);
    fz_file_close(&memory->file);
    *memory = (os_shared_memory){0};
}
