/* Visiting an object after its dependencies, and listing pipelines in order of first use. */
#include "archive/archive.h"
#include "archive/ref_table.h"

/* Leaves the stack as it is if the object on top was visited. */
static fossilize_result visit_or_push_dependencies(fz_loader *loader, fz_refs *stack, fz_ref ref,
                                                   const fz_walker *walker, fossilize_error *error)
{
    const fz_index *index = &loader->archive->index;
    fz_object object;
    fz_arena_reset(&loader->arena);
    FZ_TRY(fz_load_object(loader, ref, &object, error));
    if (walker->edit) {
        FZ_TRY(walker->edit(walker->user, &object, &loader->arena, error));
        if (!fz_find_references(&object, &loader->arena))
            return FZ_OUT_OF_MEMORY(error);
    }
    const size_t depth = stack->count;
    for (size_t i = object.reference_count; i--;) {
        const fz_ref target = object.references[i].target;
        if (walker->is_done(walker->user, target))
            continue;
        const fossilize_result failure = (fossilize_result)fz_map_get(&loader->failures, fz_ref_key(target));
        if (failure != FOSSILIZE_OK) {
            stack->count = depth;
            (void)fz_fail_on_dependency(index, target, failure, error);
            fz_prefix_error_with_location(index, ref, fz_index_entry(index, ref)->offset, error);
            return failure;
        }
        if (!FZ_PUSH(loader->arena.host, stack, target))
            return FZ_OUT_OF_MEMORY(error);
    }
    return stack->count == depth ? walker->visit(walker->user, &object, error) : FOSSILIZE_OK;
}

/* Remembered, so that a long chain on a broken object is not followed again for each object in it. */
static void remember_damage(fz_loader *loader, fz_ref ref, fossilize_result result)
{
    if (result == FOSSILIZE_ERROR_DAMAGED || result == FOSSILIZE_ERROR_LIMIT)
        (void)fz_map_put(&loader->failures, fz_ref_key(ref), result);
}

fossilize_result fz_walk(fz_loader *loader, fz_ref root, const fz_walker *walker, fossilize_error *error)
{
    fz_refs stack = {0}; /* What the root waits for. */
    fossilize_result result = FOSSILIZE_OK;
    while (result == FOSSILIZE_OK && !walker->is_done(walker->user, root)) {
        const fz_ref ref = stack.count ? stack.items[stack.count - 1] : root;
        if (stack.count && walker->is_done(walker->user, ref)) {
            stack.count--;
            continue;
        }
        result = visit_or_push_dependencies(loader, &stack, ref, walker, error);
        remember_damage(loader, ref, result);
        remember_damage(loader, root, result);
        if (result != FOSSILIZE_OK && fz_ref_key(ref) != fz_ref_key(root))
            fz_prefix_error(error, "%s " FZ_HASH_FORMAT ": cannot load a dependency",
                            fossilize_type_name(root.type), fz_index_hash(&loader->archive->index, root));
    }
    fz_release(loader->arena.host, stack.items);
    return result;
}

fossilize_result fz_archive_order(const fossilize_archive *archive, const fossilize_host *host,
                                  fz_refs *order, fossilize_error *error)
{
    const fz_index *index = &archive->index;
    size_t total = 0;
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++)
        total += index->entries[type].count;
    *order = (fz_refs){0};
    fz_ref_table is_listed;
    const bool has_room =
        fz_ref_table_init(&is_listed, index, sizeof(bool), host) && FZ_RESERVE(host, order, total);
    for (fz_use_cursor use = {0}; has_room && fz_next_use(index, &use);) {
        if (!FZ_REF_ELEMENT(bool, &is_listed, use.pipeline) && order->count < order->capacity)
            order->items[order->count++] = use.pipeline;
        FZ_REF_ELEMENT(bool, &is_listed, use.pipeline) = true;
    }
    fz_ref_table_deinit(&is_listed);
    return has_room ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(error);
}
