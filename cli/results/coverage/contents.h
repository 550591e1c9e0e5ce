/* What is kept of each object of the shipped and the played archive. Objects with one id share it. */
#ifndef CLI_COVERAGE_CONTENTS_H
#define CLI_COVERAGE_CONTENTS_H

#include "archive/ref_table.h"
#include "cli/archive/input.h"
#include "cli/results/coverage/nearest.h"

typedef struct cli_content {
    uint64_t id, hash;
    uint64_t fingerprint; /* Equal for equivalent objects. A module's is its id. */
    uint64_t shaders;     /* The sum of the ids of its modules, and of its libraries' sums. */
    const char *name;
    const cli_value *values; /* Kept for all but modules and the pipelines that are no graphics library. */
    uint32_t value_count;
    uint32_t new_module; /* The content number of a module that it needs and that is not shipped, or 0. */
    uint32_t first_user; /* For a module: the content number of a shipped pipeline that has it, or 0. */
    uint16_t schema;     /* An fz_struct_id. */
    uint8_t type;
    bool is_library, is_shipped;
} cli_content;

typedef struct cli_content_source {
    cli_input *input;
    fz_ref_table numbers; /* The content number of each object that has been read. */
} cli_content_source;

typedef struct cli_contents {
    cli_content_source shipped, played;
    FZ_VECTOR(cli_content) all;   /* A content number is an index plus one. */
    fz_map by_id, by_fingerprint; /* The second prefers what is shipped. */
    cli_fields fields;
    cli_nearest_index *nearest; /* Of the shipped pipelines, by cli_group_of. */
    cli_values values; /* Of the pipeline that was read last, with those of its graphics libraries. */
    cli_value_table table;
    fz_arena arena;
} cli_contents;

/* Reads all that is shipped. `played` may be NULL. Deinit it even on failure. */
cli_status cli_contents_init(cli_contents *contents, cli_input *shipped, cli_input *played);
void cli_contents_deinit(cli_contents *contents);

/* Reads a played pipeline. `number` is 0 if it does not load, which is reported. Unless its content is
 * shipped, it sets the `values`. `name` lasts until the next call. */
cli_status cli_contents_read_played(cli_contents *contents, fz_ref pipeline, uint32_t *number,
                                    const char **name);

/* NULL for 0. Valid until the next object is read. */
static inline cli_content *cli_content_at(const cli_contents *contents, uint64_t number)
{
    return number ? &contents->all.items[number - 1] : NULL;
}

static inline cli_content *cli_content_like(const cli_contents *contents, uint64_t fingerprint)
{
    return cli_content_at(contents, fz_map_get(&contents->by_fingerprint, fingerprint));
}

static inline cli_values cli_values_of(const cli_content *content)
{
    return (cli_values){.items = (cli_value *)content->values, .count = content->value_count};
}

/* Pipelines of one type that have the same shaders, and are all libraries or all not. */
static inline uint64_t cli_group_of(const cli_content *pipeline)
{
    return fz_map_key(pipeline->shaders, 2U * pipeline->type + pipeline->is_library);
}

#endif
