/* Choosing objects: by hash, by id, by a unique prefix of either, by "name:PATTERN", or "unfinished". */
#ifndef CLI_SELECT_H
#define CLI_SELECT_H

#include "cli/archive/input.h"

/* Sets of types. */
#define CLI_TYPE(type) (1U << (type))
#define CLI_ALL_TYPES (CLI_TYPE(FZ_STORED_TYPE_COUNT) - 1)
#define CLI_PIPELINE_TYPES (CLI_ALL_TYPES & ~(CLI_TYPE(FOSSILIZE_COMPUTE_PIPELINE) - 1))

/* For `cli_texts pipelines`. */
#define CLI_PIPELINE_OPTION(settings)                                                                        \
    CLI_OPTION(                                                                                              \
        "pipeline", CLI_TEXTS, settings, pipelines, .value = "HASH",                                         \
        .help = "Only this pipeline: a hash, an id, a unique prefix of either, name:GLOB, or 'unfinished'.")

/* For `cli_texts scenes`. */
#define CLI_SCENE_OPTION(settings)                                                                           \
    CLI_OPTION("scene", CLI_TEXTS, settings, scenes, .value = "NAME",                                        \
               .help =                                                                                       \
                   "Only the pipelines that were bound in this scene. `fossilize info` lists the scenes.")

/* The keys of the types, as the choices of an option. */
extern const char *const cli_type_choices[FZ_STORED_TYPE_COUNT + 1];

/* The CLI_TYPE bits that such an option chose. */
uint32_t cli_types_of(const cli_numbers *choices);

/* Each object once, in the order chosen. Start from zero. */
typedef struct cli_selection {
    fz_refs refs;
    fz_map members;
} cli_selection;

/* Adds what each selector matches among `types`: one object, with any duplicates of it, or all whose name
 * matches. No match, or a prefix of several different objects, is bad usage. */
cli_status cli_select(cli_input *input, const cli_texts *selectors, uint32_t types, cli_selection *selection);
cli_status cli_select_one(cli_input *input, const char *selector, uint32_t types, cli_selection *selection);
/* The pipelines of these scenes, with their libraries, in order of first use. A scene without one is bad
 * usage. */
cli_status cli_select_scenes(cli_input *input, const cli_texts *names, cli_selection *selection);
/* By the index that `list` shows. */
cli_status cli_select_indices(const cli_input *input, const cli_numbers *indices, fossilize_type type,
                              cli_selection *selection);
void cli_select_unfinished(const cli_input *input, cli_selection *selection);
/* Every pipeline, in order of first use. */
void cli_select_all_pipelines(const cli_input *input, cli_selection *selection);

void cli_selection_add(cli_selection *selection, fz_ref ref);
bool cli_selection_has(const cli_selection *selection, fz_ref ref);
void cli_selection_deinit(cli_selection *selection);

#endif
