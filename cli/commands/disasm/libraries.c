#include "cli/commands/disasm/libraries.h"

#include <stdlib.h>

#include "object/pipeline.h"

enum {
    /* A library without stages is bypassed if it has at most this many links. The limit bounds the memory. */
    MAX_BYPASSED_LINKS = 16
};

typedef struct library_node {
    size_t first_stage, first_link;
    uint32_t stage_count, link_count;
    uint32_t stage_bits; /* With those of its libraries. */
    uint32_t last_search;
    bool is_loaded, is_unloadable;
    fz_ref unloadable; /* The library that does not load, or the pipeline itself. */
} library_node;

static library_node *node_of(const disasm_libraries *libraries, fz_ref ref)
{
    return fz_ref_table_at(&libraries->nodes, ref);
}

void disasm_libraries_init(disasm_libraries *libraries)
{
    cli_need_memory(
        fz_ref_table_init(&libraries->nodes, libraries->input->index, sizeof(library_node), NULL));
}

void disasm_libraries_deinit(disasm_libraries *libraries)
{
    fz_ref_table_deinit(&libraries->nodes);
    free(libraries->stages.items);
    free(libraries->links.items);
}

static void add_link(disasm_libraries *libraries, library_node *node, fz_ref library, fz_map *linked)
{
    if (fz_map_get(linked, library.index))
        return;
    cli_need_memory(fz_map_put(linked, library.index, true));
    CLI_PUSH(&libraries->links, library);
    node->link_count++;
}

static void add_links(disasm_libraries *libraries, library_node *node, fossilize_type type,
                      const fz_pipeline_parts *parts)
{
    fz_map linked = {0};
    node->first_link = libraries->links.count;
    for (uint32_t i = 0; i < parts->library_count; i++) {
        if (!parts->libraries[i])
            continue;
        const fz_ref ref = fz_target_of(type, parts->libraries[i]);
        const library_node *library = node_of(libraries, ref);
        node->stage_bits |= library->stage_bits;
        if (library->is_unloadable && !node->is_unloadable) {
            node->is_unloadable = true;
            node->unloadable = library->unloadable;
        }
        const bool is_bypassed = !library->stage_count && library->link_count <= MAX_BYPASSED_LINKS;
        if (!is_bypassed)
            add_link(libraries, node, ref, &linked);
        for (uint32_t k = 0; is_bypassed && k < library->link_count; k++)
            add_link(libraries, node, libraries->links.items[library->first_link + k], &linked);
    }
    fz_map_deinit(&linked);
}

static void add_stages(disasm_libraries *libraries, library_node *node, const fz_object *pipeline)
{
    cli_stages own = {0};
    cli_list_own_stages(pipeline, &own);
    node->first_stage = libraries->stages.count;
    for (uint32_t i = 0; i < own.count; i++) {
        const cli_stage *stage = &own.items[i];
        if (!libraries->is_wanted(libraries->user, stage))
            continue;
        CLI_PUSH(&libraries->stages,
                 (disasm_stage){{pipeline->type, pipeline->index}, i, stage->module, stage->stage});
        node->stage_count++;
        node->stage_bits |= stage->stage;
    }
    free(own.items);
}

/* Fills in the node, unless some of its libraries are not loaded yet: then it pushes those. */
static void load_node(disasm_libraries *libraries, fz_ref ref, fz_refs *stack)
{
    fz_loader *loader = &libraries->input->loader;
    library_node *node = node_of(libraries, ref);
    fz_object pipeline;
    fossilize_error error;
    fz_arena_reset(&loader->arena);
    if (fz_load_object(loader, ref, &pipeline, &error) != FOSSILIZE_OK) {
        *node = (library_node){.is_loaded = true, .is_unloadable = true, .unloadable = ref};
        return;
    }
    const fz_pipeline_parts parts =
        ref.type == FOSSILIZE_SHADER_OBJECT ? (fz_pipeline_parts){0} : fz_pipeline_parts_of(pipeline.info);
    const size_t depth = stack->count;
    for (uint32_t i = 0; i < parts.library_count; i++) {
        if (parts.libraries[i] && !node_of(libraries, fz_target_of(ref.type, parts.libraries[i]))->is_loaded)
            CLI_PUSH(stack, fz_target_of(ref.type, parts.libraries[i]));
    }
    if (stack->count > depth)
        return;
    add_stages(libraries, node, &pipeline);
    add_links(libraries, node, ref.type, &parts);
    node->is_loaded = true;
}

fossilize_result disasm_libraries_load(disasm_libraries *libraries, fz_ref pipeline, uint32_t *stage_bits,
                                       fossilize_error *error)
{
    fz_refs stack = {0};
    CLI_PUSH(&stack, pipeline);
    while (stack.count) {
        const fz_ref ref = stack.items[stack.count - 1];
        if (node_of(libraries, ref)->is_loaded)
            stack.count--;
        else
            load_node(libraries, ref, &stack);
    }
    free(stack.items);
    const library_node *node = node_of(libraries, pipeline);
    *stage_bits = node->stage_bits;
    if (!node->is_unloadable)
        return FOSSILIZE_OK;
    fz_object unused; /* Loading it again gives the error, which is too large to keep for each node. */
    fz_arena_reset(&libraries->input->loader.arena);
    FZ_TRY(fz_load_object(&libraries->input->loader, node->unloadable, &unused, error));
    return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the file changed while it was read");
}

void disasm_libraries_list(disasm_libraries *libraries, fz_ref pipeline, bool only_new, disasm_stages *stages)
{
    const uint32_t search = only_new ? UINT32_MAX : ++libraries->search_count;
    fz_refs queue = {0};
    CLI_PUSH(&queue, pipeline);
    stages->count = 0;
    for (size_t i = 0; i < queue.count; i++) {
        library_node *node = node_of(libraries, queue.items[i]);
        if (node->last_search == search)
            continue;
        node->last_search = search;
        for (uint32_t k = 0; k < node->stage_count; k++)
            CLI_PUSH(stages, libraries->stages.items[node->first_stage + k]);
        for (uint32_t k = 0; k < node->link_count; k++)
            CLI_PUSH(&queue, libraries->links.items[node->first_link + k]);
    }
    free(queue.items);
}
