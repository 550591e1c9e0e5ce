/* The generated table that only `export` reads: the names that older headers have for promoted structs and
 * values. Newer headers keep them as aliases. */
#ifndef FZ_SPELLINGS_H
#define FZ_SPELLINGS_H

#include <stddef.h>

typedef struct fz_spelling {
    const char *current, *older;
} fz_spelling;

extern const fz_spelling fz_older_spellings[]; /* Sorted by the current name. */
extern const size_t fz_older_spelling_count;

#endif
