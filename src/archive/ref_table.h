/* A zeroed element for each object of an index: a flag, a number, a pointer. */
#ifndef FZ_REF_TABLE_H
#define FZ_REF_TABLE_H

#include "archive/index.h"

/* Zero is a table that may be deinitialised. */
typedef struct fz_ref_table {
    const fossilize_host *host;
    char *elements[FZ_STORED_TYPE_COUNT];
    size_t element_size;
} fz_ref_table;

/* For the objects that the index has now. False when memory runs out. */
bool fz_ref_table_init(fz_ref_table *table, const fz_index *index, size_t element_size,
                       const fossilize_host *host);
void fz_ref_table_deinit(fz_ref_table *table);

static inline void *fz_ref_table_at(const fz_ref_table *table, fz_ref ref)
{
    return table->elements[ref.type] + ref.index * table->element_size;
}

/* The element itself, to read or assign. */
#define FZ_REF_ELEMENT(type, table, ref) (*(type *)fz_ref_table_at(table, ref))

#endif
