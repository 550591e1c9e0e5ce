/* Preloaded under qemu. Without binfmt_misc the kernel cannot start a program of the target, such as a
 * worker, so that goes through the emulator again. */
#include <elf.h>
#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_WORDS = 1024
};

static unsigned machine_of(const char *path)
{
    Elf32_Ehdr header = {0};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const bool is_read = read(descriptor, &header, sizeof(header)) == sizeof(header);
    close(descriptor);
    return is_read && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 ? header.e_machine : EM_NONE;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
__attribute__((visibility("default"))) int execvpe(const char *file, char *const argv[], char *const envp[])
{
    char *variables[MAX_WORDS] = {0}, *arguments[MAX_WORDS] = {EMULATOR, (char *)file};
    for (size_t count = 0; *envp && count < MAX_WORDS - 1; envp++)
        if (strncmp(*envp, "LD_PRELOAD=", strlen("LD_PRELOAD=")) != 0)
            variables[count++] = *envp;
    environ = variables;
    if (machine_of(file) != machine_of("/proc/self/exe"))
        return execvp(file, argv);
    for (size_t i = 1; argv[i] && i < MAX_WORDS - 2; i++)
        arguments[i + 1] = argv[i];
    return execv(EMULATOR, arguments);
}
