/* Reports which of its pipelines the driver has to compile. See docs/warm-caches.md.
 *
 *     warmth create [--cache] [DEVICE...]   creates every pipeline; with --cache, in a VkPipelineCache
 *     warmth probe [--cache] [DEVICE...]    compiles nothing; prints "DEVICE/CASE hit" or "... miss"
 *
 * A case hits if all its libraries and its pipeline do. What the GPU lacks is left out.
 */
#include "warmth/cases.h"
#include "warmth/pipelines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct run {
    const char *device_name;
    device gpu;
    create_options options;
} run;

static void add_all_dynamic_states(state *s, const device *gpu)
{
    for (const dynamic_state *entry = dynamic_states; entry->name; entry++) {
        /* Their WITH_COUNT forms exclude them. */
        const bool is_excluded =
            entry->value == VK_DYNAMIC_STATE_VIEWPORT || entry->value == VK_DYNAMIC_STATE_SCISSOR;
        if (!is_excluded && device_has(gpu, entry->feature))
            s->dynamic_states[s->dynamic.dynamicStateCount++] = entry->value;
    }
}

static void run_case(run *r, const test_case *c, const char *detail)
{
    state s;
    state_init(&s);
    if (c->is_unusual)
        state_change(&s, &r->gpu, unusual_state);
    if (c->is_all_dynamic)
        add_all_dynamic_states(&s, &r->gpu);
    if (!device_has(&r->gpu, c->feature) || !state_change(&s, &r->gpu, c->changes))
        return;
    const bool has_two_links = c->split && !c->has_one_link;
    for (int optimizes = 0; optimizes <= has_two_links; optimizes++) {
        r->options.number++;
        const bool has_hit = pipelines_create(&r->options, &s, c->split, optimizes);
        const char *link = optimizes ? "-optimized" : "-fast";
        if (!r->options.may_compile)
            printf("%s/%s%s%s %s\n", r->device_name, c->name, detail, has_two_links ? link : "",
                   has_hit ? "hit" : "miss");
    }
}

static void run_group(run *r, case_group group)
{
    for (const test_case *c = cases_of_group[group]; c->name; c++)
        run_case(r, c, "");
    if (group != STATE_CASES)
        return;
    for (const dynamic_state *entry = dynamic_states; entry->name; entry++) {
        const test_case c = {"dynamic-", .changes = {{ADD_DYNAMIC_STATE, 0, entry->value}},
                             .feature = entry->feature, .is_unusual = true};
        run_case(r, &c, entry->name);
    }
    for (const char *const *split = splits; *split; split++) {
        const test_case c = {"library-",
                             .changes = {SET(has_dynamic_rendering, VK_TRUE), SET(rendering.viewMask, 3)},
                             .is_unusual = true, .split = *split};
        run_case(r, &c, *split);
    }
}

static void run_device(const device_desc *desc, bool may_compile, bool has_cache)
{
    run r = {.device_name = desc->name};
    if (!device_create(desc, &r.gpu))
        return;
    r.options = (create_options){.device = r.gpu.vulkan.device,
                                 .may_compile = may_compile,
                                 .number = 1000 * (uint32_t)(desc - device_descs)};
    const VkPipelineCacheCreateInfo cache = {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO};
    if (has_cache)
        VK_CHECK(vkCreatePipelineCache(r.options.device, &cache, NULL, &r.options.cache));
    run_group(&r, COMMON_CASES);
    if (desc->group != COMMON_CASES)
        run_group(&r, desc->group);
    vkDestroyPipelineCache(r.options.device, r.options.cache, NULL);
    test_device_destroy(&r.gpu.vulkan);
}

static bool contains(const char *word, char **words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

int main(int argc, char **argv)
{
    if (argc < 2 || (strcmp(argv[1], "create") != 0 && strcmp(argv[1], "probe") != 0)) {
        fputs("usage: warmth create|probe [--cache] [DEVICE...]\n", stderr);
        return EXIT_FAILURE;
    }
    const bool has_cache = argc > 2 && strcmp(argv[2], "--cache") == 0;
    char **names = argv + 2 + has_cache;
    for (const device_desc *desc = device_descs; desc->name; desc++) {
        if (!*names || contains(desc->name, names))
            run_device(desc, strcmp(argv[1], "create") == 0, has_cache);
    }
    return EXIT_SUCCESS;
}
