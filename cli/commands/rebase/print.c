/* The summary of a rebase, as text or JSON. */
#include <stdio.h>
#include <stdlib.h>

#include "base/hash.h"
#include "cli/archive/names.h"
#include "cli/commands/rebase/rebase.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    PRINTED_REASONS = 20
};

static const char *const outcome_names[] = {[MODULE_REPLACED] = "replaced",
                                            [MODULE_UNCHANGED] = "unchanged",
                                            [MODULE_GONE] = "gone",
                                            [MODULE_UNKNOWN] = "unknown"};

static const char *failure_of(const unchecked_module *unchecked)
{
    return unchecked->module->failure ? unchecked->module->failure : "its stage is not known";
}

static void print_json(const rebase *rebase)
{
    fz_json_stream json = cli_json_stdout(2);
    fz_json_begin_object(&json, NULL);
    cJSON *modules = cJSON_CreateObject(), *pipelines = cJSON_CreateObject(),
          *unchecked = cJSON_CreateArray();
    for (size_t i = 0; i < MODULE_OUTCOME_COUNT; i++)
        cli_json_add_count(modules, outcome_names[i], rebase->module_counts[i]);
    cli_json_put(&json, "modules", modules);
    cli_json_add_count(pipelines, "rebased", rebase->rebased);
    cli_json_add_count(pipelines, "unchanged", rebase->unchanged);
    cli_json_add_count(pipelines, "dropped", rebase->dropped.count);
    cli_json_add_count(pipelines, "unchecked", rebase->unchecked);
    cli_json_add_count(pipelines, "limited", rebase->limited);
    cli_json_put(&json, "pipelines", pipelines);
    for (size_t i = 0; i < rebase->unchecked_modules.count; i++) {
        cJSON *module = cli_json_append_object(unchecked);
        cli_json_add_hash(module, "id", rebase->unchecked_modules.items[i].id);
        cli_json_add_text(module, "file", rebase->unchecked_modules.items[i].module->path);
        cli_json_add_text(module, "reason", failure_of(&rebase->unchecked_modules.items[i]));
    }
    cli_json_put(&json, "unchecked", unchecked);
    fz_json_begin_array(&json, "dropped");
    for (size_t i = 0; i < rebase->dropped.count; i++) {
        cJSON *pipeline = cJSON_CreateObject();
        cli_json_add_hash(pipeline, "hash", rebase->dropped.items[i].hash);
        cli_json_add_text(pipeline, "name", rebase->dropped.items[i].name);
        cli_json_add_text(pipeline, "reason", rebase->dropped.items[i].reason);
        cli_json_put(&json, NULL, pipeline);
    }
    fz_json_end(&json);
    fz_json_end(&json);
}

typedef struct reason_group {
    const dropped_pipeline *first;
    uint64_t count;
} reason_group;

static int compare_groups(const void *first, const void *second)
{
    const reason_group *left = first, *right = second;
    if (left->count != right->count)
        return left->count > right->count ? -1 : 1;
    return (left->first > right->first) - (left->first < right->first);
}

static void print_reasons(const rebase *rebase)
{
    reason_group *groups = cli_allocate(rebase->dropped.count + 1, sizeof(*groups));
    fz_map numbers = {0};
    for (size_t i = 0; i < rebase->dropped.count; i++) {
        const dropped_pipeline *pipeline = &rebase->dropped.items[i];
        const uint64_t key = fz_xxh3(pipeline->reason, strlen(pipeline->reason));
        if (!fz_map_get(&numbers, key)) {
            groups[numbers.count].first = pipeline;
            cli_need_memory(fz_map_put(&numbers, key, numbers.count + 1));
        }
        groups[fz_map_get(&numbers, key) - 1].count++;
    }
    qsort(groups, numbers.count, sizeof(*groups), compare_groups);
    for (size_t i = 0; i < numbers.count && i < PRINTED_REASONS; i++) {
        const dropped_pipeline *first = groups[i].first;
        printf("  %" PRIu64 " dropped, such as %s: %s\n", groups[i].count,
               cli_format_hash_and_name(first->hash, first->name).text, cli_safe(first->reason).text);
    }
    if (numbers.count > PRINTED_REASONS)
        printf("  %zu more reasons; --json lists each pipeline\n", numbers.count - PRINTED_REASONS);
    fz_map_deinit(&numbers);
    free(groups);
}

static void print_text(const rebase *rebase)
{
    fputs("Modules:  ", stdout);
    for (size_t i = 0; i < MODULE_OUTCOME_COUNT; i++)
        printf("%s %" PRIu64 " %s", i ? "," : "", rebase->module_counts[i], outcome_names[i]);
    printf("\nPipelines: %" PRIu64 " rebased", rebase->rebased);
    if (rebase->unchecked)
        printf(" (%" PRIu64 " of them unchecked)", rebase->unchecked);
    printf(", %" PRIu64 " unchanged, %zu dropped\n", rebase->unchanged, rebase->dropped.count);
    print_reasons(rebase);
}

void rebase_print(const rebase *rebase)
{
    for (size_t i = 0; i < rebase->unchecked_modules.count; i++) {
        const unchecked_module *unchecked = &rebase->unchecked_modules.items[i];
        char *id = cli_format("shader module " FZ_HASH_FORMAT, unchecked->id);
        cli_warn("%s is unchecked, and its pipelines are kept: %s",
                 unchecked->module->path ? unchecked->module->path : id, failure_of(unchecked));
        free(id);
    }
    if (rebase->limited)
        cli_warn("%" PRIu64
                 " pipeline%s had more combinations of successors than were tried; see --max-combinations",
                 rebase->limited, cli_plural(rebase->limited));
    const uint64_t *counts = rebase->module_counts;
    if ((rebase->settings->to || rebase->settings->map) && counts[MODULE_UNKNOWN] &&
        !(counts[MODULE_REPLACED] + counts[MODULE_UNCHANGED] + counts[MODULE_GONE]))
        cli_warn("no module was identified: give --from with the build that was played, name the modules by "
                 "their files, or give --map");
    if (rebase->settings->json)
        print_json(rebase);
    else
        print_text(rebase);
}
