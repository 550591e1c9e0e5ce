/* Reading an unpacked folder into an archive writer. */
#ifndef CLI_UNPACKED_READER_H
#define CLI_UNPACKED_READER_H

#include "format/writer.h"

/* Adds all of an unpacked folder to `writer`, or stops at the first error. It refuses to read `output`, which
 * is about to be replaced. */
fossilize_result unpacked_read(const char *folder, const char *output, fz_writer *writer,
                               fossilize_error *error);

#endif
