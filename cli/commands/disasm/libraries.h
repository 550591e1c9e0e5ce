/* Finds the stages of many pipelines, with those of their libraries. It loads each library only once or
 * twice, and the time for a pipeline follows the number of its stages, not the depth of its libraries. */
#ifndef CLI_DISASM_LIBRARIES_H
#define CLI_DISASM_LIBRARIES_H

#include "archive/ref_table.h"
#include "cli/archive/input.h"
#include "cli/archive/stages.h"

typedef struct disasm_stage {
    fz_ref owner;      /* The pipeline or library whose create-info has it. */
    uint32_t position; /* Among the owner's own stages. */
    fz_ref module;
    uint32_t stage;
} disasm_stage;

typedef FZ_VECTOR(disasm_stage) disasm_stages;

typedef struct disasm_libraries {
    /* Set these, call disasm_libraries_init, and leave the rest zero. */
    cli_input *input;
    bool (*is_wanted)(void *user, const cli_stage *stage);
    void *user;

    fz_ref_table nodes;
    disasm_stages stages; /* The wanted stages of all nodes. */
    fz_refs links;        /* The libraries of all nodes. */
    uint32_t search_count;
} disasm_libraries;

void disasm_libraries_init(disasm_libraries *libraries);
void disasm_libraries_deinit(disasm_libraries *libraries);

/* Loads the pipeline and its libraries, and gives the bits of all their wanted stages. It resets the input's
 * loader. */
fossilize_result disasm_libraries_load(disasm_libraries *libraries, fz_ref pipeline, uint32_t *stage_bits,
                                       fossilize_error *error);
/* Replaces `stages` with the wanted ones of a loaded pipeline. With `only_new`, it leaves out the libraries
 * that an earlier call has listed. */
void disasm_libraries_list(disasm_libraries *libraries, fz_ref pipeline, bool only_new,
                           disasm_stages *stages);

#endif
