/* What /proc tells of a process, and the memory that is in use, available and shared. */
#include "cli/os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    TEXT_SIZE = 8192
};

/* Where one version of cgroups keeps its figures. */
typedef struct cgroup_files {
    const char *marker; /* What comes before our path in /proc/self/cgroup. */
    const char *root;
    const char *limit, *usage;
    const char *reclaimable; /* A key of memory.stat. */
} cgroup_files;

/* The kernel's files claim to be empty, so fz_read_whole_file cannot read them. */
static bool read_text(const char *folder, const char *name, char text[TEXT_SIZE])
{
    char path[PATH_MAX];
    if (snprintf(path, sizeof(path), "%s/%s", folder, name) >= PATH_MAX)
        return false;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const ssize_t size = read(descriptor, text, TEXT_SIZE - 1);
    close(descriptor);
    text[size > 0 ? size : 0] = '\0';
    return size > 0;
}

/* The number after `key`, which may be empty. 0 if there is none. */
static uint64_t read_number(const char *folder, const char *name, const char *key)
{
    char text[TEXT_SIZE];
    const char *found = read_text(folder, name, text) ? strstr(text, key) : NULL;
    return found ? strtoull(found + strlen(key), NULL, 10) : 0;
}

static bool read_process_file(const os_process *process, const char *name, char text[TEXT_SIZE])
{
    char folder[32] = "/proc/self";
    if (process)
        snprintf(folder, sizeof(folder), "/proc/%d", (int)process->handle);
    return read_text(folder, name, text);
}

bool os_has_debugger(void)
{
    const os_process tracer = {.handle = (intptr_t)read_number("/proc/self", "status", "\nTracerPid:")};
    char name[TEXT_SIZE];
    return tracer.handle && read_process_file(&tracer, "comm", name) &&
           (strstr(name, "gdb") || strstr(name, "lldb") || strcmp(name, "rr\n") == 0);
}

os_memory_use os_process_memory_use(const os_process *process)
{
    char text[TEXT_SIZE];
    char *next = read_process_file(process, "statm", text) ? strchr(text, ' ') : NULL;
    if (!next)
        return (os_memory_use){0};
    const uint64_t page = (uint64_t)sysconf(_SC_PAGESIZE), resident = strtoull(next, &next, 10);
    return (os_memory_use){resident * page, strtoull(next, NULL, 10) * page};
}

os_usage os_process_usage(const os_process *process)
{
    /* The fields of /proc/PID/stat, as proc(5) numbers them. */
    enum {
        STATE = 3,
        USER_TIME = 14,
        SYSTEM_TIME = 15,
        RESIDENT_PAGES = 24
    };
    char text[TEXT_SIZE];
    char *name_end = read_process_file(process, "stat", text) ? strrchr(text, ')') : NULL;
    if (!name_end || strlen(name_end) < 3)
        return (os_usage){0};
    const char state = name_end[2];
    uint64_t fields[RESIDENT_PAGES + 1] = {0};
    char *next = name_end + 3;
    for (int i = STATE + 1; i <= RESIDENT_PAGES; i++)
        fields[i] = strtoull(next, &next, 10);
    const uint64_t tick = 1000000000 / (uint64_t)sysconf(_SC_CLK_TCK);
    return (os_usage){
        .resident_bytes = fields[RESIDENT_PAGES] * (uint64_t)sysconf(_SC_PAGESIZE),
        .cpu_nanoseconds = (fields[USER_TIME] + fields[SYSTEM_TIME]) * tick,
        .is_runnable = state == 'R',
        .is_stopped = state == 'T',
    };
}

/* Every group from ours up to the root may have a limit. */
static uint64_t min_free_memory(const cgroup_files *files, const char *membership, uint64_t min)
{
    const char *path = strstr(membership, files->marker);
    if (!path)
        return min;
    path += strlen(files->marker);
    char folder[PATH_MAX];
    snprintf(folder, sizeof(folder), "%s%.*s", files->root, (int)strcspn(path, "\n"), path);
    for (char *end = folder + strlen(folder); end && end >= folder + strlen(files->root);
         end = strrchr(folder, '/')) {
        *end = '\0';
        const uint64_t limit = read_number(folder, files->limit, "");
        if (!limit)
            continue;
        const uint64_t usage = read_number(folder, files->usage, "");
        const uint64_t reclaimable = read_number(folder, "memory.stat", files->reclaimable);
        const uint64_t held = usage > reclaimable ? usage - reclaimable : 0;
        const uint64_t room = limit > held ? limit - held : 1;
        min = min && min < room ? min : room;
    }
    return min;
}

uint64_t os_available_memory(void)
{
    static const cgroup_files versions[] = {
        {"0::", "/sys/fs/cgroup", "memory.max", "memory.current", "\ninactive_file "},
        {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes",
         "\ntotal_inactive_file "},
    };
    uint64_t available = read_number("/proc", "meminfo", "MemAvailable:") * 1024;
    char membership[TEXT_SIZE];
    if (read_text("/proc/self", "cgroup", membership)) {
        for (size_t i = 0; i < FZ_COUNT_OF(versions); i++)
            available = min_free_memory(&versions[i], membership, available);
    }
    return available;
}

fossilize_result os_shared_memory_attach(fz_file file, size_t size, os_shared_memory *memory,
                                         fossilize_error *error)
{
    *memory = (os_shared_memory){0};
    const int descriptor = (int)file.handle - 1;
    void *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (bytes == MAP_FAILED) {
        const int cause = errno;
        fz_file_close(&file);
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "cannot map shared memory: %s", strerror(cause));
    }
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    *memory = (os_shared_memory){file, bytes, size};
    return FOSSILIZE_OK;
}

fossilize_result os_shared_memory_create(size_t size, os_shared_memory *memory, fossilize_error *error)
{
    *memory = (os_shared_memory){0};
    /* By number, as bionic has no wrapper before API level 30. */
    fz_file file = {.handle = syscall(SYS_memfd_create, "fossilize", 0) + 1};
    if (!file.handle)
        FZ_TRY(fz_file_open_scratch(&file, error));
    if (fz_file_write(file, size - 1, "", 1, error) != FOSSILIZE_OK) {
        fz_prefix_error(error, "shared memory");
        fz_file_close(&file);
        return FOSSILIZE_ERROR_IO;
    }
    return os_shared_memory_attach(file, size, memory, error);
}

void os_shared_memory_close(os_shared_memory *memory)
{
    if (memory->bytes)
        munmap(memory->bytes, memory->size);
    fz_file_close(&memory->file);
    *memory = (os_shared_memory){0};
}
