#include "cli/results/coverage/features.h"

#include <stdlib.h>

#include "cli/common/message.h"
#include "object/environment.h"

/* Robustness changes the code of any driver. The others are in RADV's cache key. */
static const fz_feature_id compiling_features[] = {
    FZ_FEATURE_robustBufferAccess, FZ_FEATURE_robustBufferAccess2,      FZ_FEATURE_robustImageAccess,
    FZ_FEATURE_robustImageAccess2, FZ_FEATURE_nullDescriptor,           FZ_FEATURE_image2DViewOf3D,
    FZ_FEATURE_meshShaderQueries,  FZ_FEATURE_primitivesGeneratedQuery, FZ_FEATURE_shaderObject,
    FZ_FEATURE_smoothLines,
};

static uint16_t mask_of(const char *const *names, uint32_t count)
{
    fz_feature_set set = {0};
    fz_features_add_names(&set, names, count);
    uint16_t mask = 0;
    for (size_t i = 0; i < FZ_COUNT_OF(compiling_features); i++)
        mask |= (uint16_t)(fz_feature_has(&set, compiling_features[i]) << i);
    return mask;
}

cli_features *cli_features_of_environments(const fz_index *index)
{
    cli_features *all = cli_allocate(index->environments.count + 1, sizeof *all);
    for (uint32_t number = 1; number <= index->environments.count; number++) {
        const FzEnvironment *environment = fz_index_environment(index, number);
        if (!environment)
            continue;
        all[number].on = mask_of(environment->ppFeatures, environment->featureCount);
        all[number].known = environment->partial ? all[number].on | mask_of(environment->ppFeaturesOff,
                                                                            environment->featureOffCount)
                                                 : UINT16_MAX;
    }
    return all;
}

#define FOR_EACH_NODE(node, lists, key)                                                                      \
    for (const struct cli_feature_node *(node) = node_at(lists, fz_map_get(&(lists)->first, key)); (node);   \
         (node) = node_at(lists, (node)->next))

static const struct cli_feature_node *node_at(const cli_feature_lists *lists, uint64_t number)
{
    return number ? &lists->nodes.items[number - 1] : NULL;
}

void cli_feature_lists_add(cli_feature_lists *lists, uint64_t key, cli_features features)
{
    FOR_EACH_NODE (node, lists, key) {
        if (node->features.on == features.on && node->features.known == features.known)
            return;
    }
    CLI_PUSH(&lists->nodes, (struct cli_feature_node){features, (uint32_t)fz_map_get(&lists->first, key)});
    cli_need_memory(fz_map_put(&lists->first, key, lists->nodes.count));
}

void cli_feature_lists_deinit(cli_feature_lists *lists)
{
    fz_map_deinit(&lists->first);
    free(lists->nodes.items);
}

static unsigned count_bits(uint32_t mask)
{
    unsigned count = 0;
    for (; mask; mask &= mask - 1)
        count++;
    return count;
}

static uint32_t fewest_differences(cli_features played, const cli_feature_lists *shipped, uint64_t key)
{
    uint32_t fewest = UINT32_MAX;
    FOR_EACH_NODE (node, shipped, key) {
        const uint32_t differences = (played.on ^ node->features.on) & played.known & node->features.known;
        if (count_bits(differences) < count_bits(fewest))
            fewest = differences;
    }
    return fewest == UINT32_MAX ? 0 : fewest;
}

bool cli_write_feature_differences(const cli_feature_lists *played, uint64_t played_key,
                                   const cli_feature_lists *shipped, uint64_t shipped_key, fz_buffer *out)
{
    FOR_EACH_NODE (node, played, played_key) {
        const uint32_t differences = fewest_differences(node->features, shipped, shipped_key);
        for (uint32_t left = differences; left; left &= left - 1) {
            const size_t i = fz_lowest_bit(left);
            fz_buffer_printf(out, "%s%s %s", left == differences ? "" : ", ",
                             fz_feature_names[compiling_features[i]],
                             node->features.on >> i & 1 ? "on" : "off");
        }
        if (differences)
            return true;
    }
    return false;
}
