/* Handing an open archive to another process of the same program, which then need not scan its files. */
#ifndef CLI_POOL_SNAPSHOT_H
#define CLI_POOL_SNAPSHOT_H

#include "archive/archive.h"

/* Writes the index to `file`. No thread may be loading from the archive. */
fossilize_result pool_write_snapshot(const fossilize_archive *archive, fz_file file, fossilize_error *error);

/* The process must have inherited the file of each source's store, which the new archive takes over. So it
 * reads what the first process opened, even if a capture has been folded or replaced since. It has no
 * problems or usage, and its marks cannot be searched. On failure *out is NULL. */
fossilize_result pool_open_snapshot(fz_file file, fossilize_archive **out, fossilize_error *error);

#endif
