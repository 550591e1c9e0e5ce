#include "container/container.h"

#define COPY_VECTOR(host, to, from)                                                                          \
    (FZ_RESERVE(host, to, (from)->count) &&                                                                  \
     ((to)->count = (from)->count,                                                                           \
      !(to)->count || memcpy((to)->items, (from)->items, (to)->count * sizeof(*(to)->items))))

/* It copies only what a fold reads, and borrows the file. */
fz_snapshot *fz_snapshot_create(fz_index *original, fz_mutex *lock)
{
    const fossilize_host *host = original->host;
    fz_snapshot *snapshot = fz_allocate(host, 1, sizeof(*snapshot));
    if (!snapshot)
        return NULL;
    snapshot->original = original;
    snapshot->lock = lock;
    fz_index *copy = &snapshot->index;
    *copy = (fz_index){.host = host, .usage_json = original->usage_json};
    for (size_t section = 0; section < FZ_SECTION_COUNT; section++)
        copy->entries[section].count = original->entries[section].count;
    if (fz_map_copy(&copy->later_names, &original->later_names) &&
        COPY_VECTOR(host, &copy->sources, &original->sources) &&
        COPY_VECTOR(host, &copy->uses, &original->uses) && COPY_VECTOR(host, &copy->marks, &original->marks))
        return snapshot;
    fz_snapshot_destroy(snapshot);
    return NULL;
}

void fz_snapshot_destroy(fz_snapshot *snapshot)
{
    if (!snapshot)
        return;
    const fossilize_host *host = snapshot->index.host;
    snapshot->index.sources.count = 0; /* The files belong to the original, and stay open. */
    fz_index_deinit(&snapshot->index);
    fz_release(host, snapshot);
}
