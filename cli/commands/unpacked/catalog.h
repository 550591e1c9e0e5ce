/* The files of an unpacked folder, by section and name. */
#ifndef CLI_UNPACKED_CATALOG_H
#define CLI_UNPACKED_CATALOG_H

#include "base/map.h"
#include "cli/commands/unpacked/layout.h"

typedef enum unpacked_file_kind {
    UNPACKED_JSON,
    UNPACKED_SPIRV,
    UNPACKED_ASSEMBLY,
    UNPACKED_FILE_KINDS
} unpacked_file_kind;

typedef struct unpacked_item {
    const char *name;
    const char *paths[UNPACKED_FILE_KINDS]; /* NULL for what is absent. */
    uint32_t section;
    uint32_t number;          /* Once it is in the output: its index there plus one. */
    bool awaits_dependencies; /* It is on the reader's stack. */
    bool is_used;             /* Something refers to it. For a pipeline: the manifest has a use of it. */
} unpacked_item;

/* Start from zero. */
typedef struct unpacked_catalog {
    FZ_VECTOR(unpacked_item) items; /* By section, then by file name. */
    fz_map by_name;
    const char *manifest; /* Its path, or NULL. */
    fz_arena arena;
} unpacked_catalog;

fossilize_result unpacked_list(unpacked_catalog *catalog, const char *folder, fossilize_error *error);
/* NULL if there is none. Letter case counts only where two names differ in nothing else. */
unpacked_item *unpacked_find(const unpacked_catalog *catalog, uint32_t section, const char *name);
/* Call it after reading every item. It warns of files that the user added, and that nothing refers to. */
void unpacked_warn_of_unused_files(const unpacked_catalog *catalog);
void unpacked_catalog_deinit(unpacked_catalog *catalog);

#endif
