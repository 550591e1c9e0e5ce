/* Files for one test program, in its working folder. */
#ifndef TEST_SCRATCH_H
#define TEST_SCRATCH_H

#include "base/buffer.h"
#include "format/writer.h"
#include "fossilize/fossilize.h"

/* These fail the test on an error. Destroy the buffer. */
fz_buffer scratch_read(const char *path);
void scratch_write(const char *path, const void *bytes, size_t size);
fossilize_archive *scratch_open(const char *path);
/* The folded bytes of a recorder. */
fz_buffer scratch_serialize(fossilize_recorder *recorder);

/* Copies every object into a new file. Returns the result of saving it. */
fossilize_result scratch_save_as(fossilize_archive *archive, const char *path, fz_format format,
                                 fossilize_error *error);

#endif
