/* On Windows, Valve's launchers use named objects instead of descriptors. That protocol is not supported, so
 * nothing here is reached after launcher_check_system. */
#include "cli/commands/replay/launcher/channel.h"

fossilize_result launcher_check_system(fossilize_error *error)
{
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                   "the launcher protocol is supported only on Linux; see --progress-json");
}

fossilize_result launcher_map_block(int descriptor, os_shared_memory *memory, fossilize_error *error)
{
    (void)descriptor, (void)memory;
    return launcher_check_system(error);
}

fossilize_result launcher_open_socket(int descriptor, fz_file *socket, fossilize_error *error)
{
    (void)descriptor, (void)socket;
    return launcher_check_system(error);
}

bool launcher_try_lock(launcher_block *block)
{
    (void)block;
    return false;
}

void launcher_unlock(launcher_block *block)
{
    (void)block;
}

launcher_receipt launcher_receive(fz_file socket, char *command, size_t size)
{
    (void)socket, (void)size;
    *command = '\0';
    return LAUNCHER_CLOSED;
}
