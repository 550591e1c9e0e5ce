/* Making an archive from others, in any format. Memory follows the number of objects, not their size.
 * Entries collapse when type, id and hash all match. Not for several threads at once. */
#ifndef FZ_WRITER_H
#define FZ_WRITER_H

#include "format/foz/foz.h"
#include "record/import.h"

typedef struct fz_writer fz_writer;

/* .foz or .zst in any letter case, else the container. */
fz_format fz_format_of_name(const char *path);

fossilize_result fz_writer_create(const fossilize_host *host, fz_writer **out, fossilize_error *error);
void fz_writer_destroy(fz_writer *writer);

typedef enum fz_code_policy {
    FZ_CODE_REQUIRED, /* The default. A module whose code cannot be supplied is not copied. */
    FZ_CODE_OPTIONAL, /* Such a module is copied without code, and editors see it so. */
    FZ_CODE_OMITTED,  /* Every module is stored without code. */
} fz_code_policy;

void fz_writer_set_code_policy(fz_writer *writer, fz_code_policy policy);

/* Chooses the archive to copy from, which must stay open until the next such call or the end. */
fossilize_result fz_writer_set_source(fz_writer *writer, fossilize_archive *source, fz_editor *edit,
                                      void *user, fossilize_error *error);
/* Adds a second editor for the current source, with the same `user`. It sees each object once, after its
 * dependencies are copied and its references are changed to the output's. It may drop references, not add
 * any. */
void fz_writer_edit_after_mapping(fz_writer *writer, fz_editor *edit);
/* Copies an object and all that it needs. A pipeline keeps its environments, marks and place in the order.
 * Damage costs only this object: the writer stays usable. `index`, if given, gets its index in the output. */
fossilize_result fz_writer_copy(fz_writer *writer, fz_ref ref, uint32_t *index, fossilize_error *error);
/* For an object that fz_writer_copy failed on and fz_is_incomplete is true of: keeps its bytes, and copies
 * those of its dependencies that are there. No editor sees it, and it is written only to a .foz. */
fossilize_result fz_writer_copy_incomplete(fz_writer *writer, fz_ref ref, fossilize_error *error);
/* Whether the source's object has been copied, perhaps as a dependency. */
bool fz_writer_has_copied(const fz_writer *writer, fz_ref ref);
/* Carries over no use or mark of this environment of the source (its index plus one). */
fossilize_result fz_writer_drop_environment(fz_writer *writer, uint32_t environment, fossilize_error *error);

/* Building by hand. The object's references are to the output. Sets `index` and `id`, and with `use_id`,
 * `hash`. */
fossilize_result fz_writer_add(fz_writer *writer, fz_object *object, bool use_id, fossilize_error *error);
/* `hash` is its label, or 0 for none. Gives the number that uses and marks go by. */
fossilize_result fz_writer_add_environment(fz_writer *writer, const FzEnvironment *environment, uint64_t hash,
                                           uint32_t *number, fossilize_error *error);
fossilize_result fz_writer_add_use(fz_writer *writer, fz_ref pipeline, uint32_t environment,
                                   fossilize_error *error);
fossilize_result fz_writer_add_mark(fz_writer *writer, fz_ref pipeline, uint32_t environment, uint32_t signal,
                                    fossilize_error *error);

/* The output's usage, by the output's ids. That of a source arrives with its uses. */
fz_usage *fz_writer_usage(fz_writer *writer);
/* Otherwise the output holds only misses if all that it was copied from did. */
void fz_writer_set_only_misses(fz_writer *writer);

/* The output so far: its entries all have ids. A source's uses and marks arrive with the next source, or the
 * save. */
const fz_index *fz_writer_index(const fz_writer *writer);

/* Writes the file, whole or not at all. It may be the source's own. For FZ_FORMAT_FOZ, an object that the
 * format cannot hold fails it with FOSSILIZE_ERROR_UNSUPPORTED: to drop those, use fz_foz_can_hold in an
 * editor. */
fossilize_result fz_writer_save(fz_writer *writer, const char *path, fz_format format,
                                fossilize_error *error);

#endif
