/* The launcher's shared block and socket on Linux. */
#include "cli/commands/replay/launcher/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

fossilize_result launcher_check_system(fossilize_error *error)
{
    (void)error;
    return FOSSILIZE_OK;
}

fossilize_result launcher_map_block(int descriptor, os_shared_memory *memory, fossilize_error *error)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "this descriptor is not open");
    if (!S_ISREG(status.st_mode) || status.st_size < (off_t)sizeof(launcher_block) ||
        status.st_size > INT32_MAX)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "this is not shared memory of %zu bytes to 2 GiB",
                       sizeof(launcher_block));
    return os_shared_memory_attach((fz_file){.handle = (intptr_t)descriptor + 1}, (size_t)status.st_size,
                                   memory, error);
}

fossilize_result launcher_open_socket(int descriptor, fz_file *socket, fossilize_error *error)
{
    int type = 0;
    socklen_t size = sizeof(type);
    if (getsockopt(descriptor, SOL_SOCKET, SO_TYPE, &type, &size) != 0 && errno == EBADF)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "this descriptor is not open");
    if (type != SOCK_SEQPACKET)
        return FZ_FAIL(error, FOSSILIZE_ERROR_IO, "this is not a SOCK_SEQPACKET socket");
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    *socket = (fz_file){.handle = (intptr_t)descriptor + 1};
    return FOSSILIZE_OK;
}

bool launcher_try_lock(launcher_block *block)
{
    unsigned unlocked = 0;
    return atomic_compare_exchange_strong(&block->lock, &unlocked, 1);
}

void launcher_unlock(launcher_block *block)
{
    if (atomic_exchange(&block->lock, 0) != 1)
        syscall(SYS_futex, &block->lock, FUTEX_WAKE, 1, NULL, NULL, 0);
}

launcher_receipt launcher_receive(fz_file socket, char *command, size_t size)
{
    const ssize_t received = recv((int)socket.handle - 1, command, size - 1, MSG_DONTWAIT);
    if (received < 0 && (errno == EAGAIN || errno == EINTR))
        return LAUNCHER_NOTHING;
    if (received <= 0)
        return LAUNCHER_CLOSED;
    command[received] = '\0';
    return LAUNCHER_COMMAND;
}
