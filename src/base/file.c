#include "base/file.h"

enum {
    MAX_LOCK_TRIES = 100
};

/* The volume is not compared: Wine forgets it once an open file has been renamed. */
bool fz_file_is_at(fz_file_status file, const char *path)
{
    const fz_file_status named = fz_path_status(path);
    return named.kind == FZ_FILE_REGULAR && named.identity[1] == file.identity[1];
}

/* The previous holder may replace or remove the file between our open and our lock. We then hold a file that
 * has no name, and must try again. */
fossilize_result fz_file_open_locked(const char *path, fz_file_mode mode, fz_file *file,
                                     fossilize_error *error)
{
    for (int i = 0; i < MAX_LOCK_TRIES; i++) {
        FZ_TRY(fz_file_open(path, mode, file, error));
        const bool is_locked = fz_file_try_lock(*file);
        if (is_locked && fz_file_is_at(fz_file_get_status(*file), path))
            return FOSSILIZE_OK;
        fz_file_close(file);
        if (!is_locked)
            break;
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "another recorder is writing it");
}

void fz_sibling_path(const char *path, int number, fz_buffer *sibling)
{
    const char *name = fz_path_name(path);
    const char *dot = strrchr(name, '.');
    const char *extension = dot && dot != name ? dot : name + strlen(name);
    if (number)
        fz_buffer_printf(sibling, "%.*s.%d%s", (int)(extension - path), path, number, extension);
    else
        fz_buffer_text(sibling, path);
}
