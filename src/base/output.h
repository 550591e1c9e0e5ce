/* A file that appears whole or not at all: written without a name, or else under another one, and then
 * renamed. Error messages include its path. */
#ifndef FZ_OUTPUT_H
#define FZ_OUTPUT_H

#include "base/file.h"

typedef struct fz_output {
    fz_buffer path, temporary_path;
    fz_buffer pending;
    fz_file file;
    bool is_nameless;
    uint64_t written;
} fz_output;

/* Follows links, keeps the mode of a file that is there, and refuses what is not a regular file. */
fossilize_result fz_output_open(fz_output *output, const fossilize_host *host, const char *path,
                                fossilize_error *error);
fossilize_result fz_output_write(fz_output *output, const void *bytes, size_t size, fossilize_error *error);
/* Writes at the end, or over bytes that were written before. */
fossilize_result fz_output_write_at(fz_output *output, uint64_t offset, const void *bytes, size_t size,
                                    fossilize_error *error);
fossilize_result fz_output_commit(fz_output *output, fossilize_error *error);
/* The same for a caller that has the old file open. See fz_file_rename. */
fossilize_result fz_output_commit_over(fz_output *output, fz_file *replaced, fossilize_error *error);
/* Call it after success and after failure. Without a commit, nothing is left behind. */
void fz_output_close(fz_output *output);
/* Removes temporary files that killed processes left while writing `path`. No process may be writing it now.
 */
void fz_output_remove_leftovers(const fossilize_host *host, const char *path);

fossilize_result fz_write_whole_file(const fossilize_host *host, const char *path, const void *bytes,
                                     size_t size, fossilize_error *error);
/* Appends the file to `bytes`. FOSSILIZE_ERROR_LIMIT if it is larger than `limit`. */
fossilize_result fz_read_whole_file(const char *path, size_t limit, fz_buffer *bytes, fossilize_error *error);

#endif
