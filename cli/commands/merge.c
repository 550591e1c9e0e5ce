/* `fossilize merge` joins archives, and reports hashes that have two contents. */
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/rewrite.h"

typedef struct merge_settings {
    const char *output;
    bool drop_unsupported;
} merge_settings;

typedef struct hash_and_id {
    uint64_t hash, id;
} hash_and_id;

static int compare_hash_then_id(const void *first, const void *second)
{
    const hash_and_id *left = first;
    const hash_and_id *right = second;
    if (left->hash != right->hash)
        return left->hash < right->hash ? -1 : 1;
    return (left->id > right->id) - (left->id < right->id);
}

/* Entries with equal hash and id were merged into one, so a hash that still occurs twice has two contents.
 */
static void report_conflicts(const cli_input *input, const fz_index *merged, fossilize_type type)
{
    const size_t count = merged->entries[type].count;
    size_t unlabelled = 0;
    while (unlabelled < count &&
           merged->entries[type].items[unlabelled].hash == merged->entries[type].items[unlabelled].id)
        unlabelled++;
    if (unlabelled == count) /* Every hash is an id, as in the layer's captures: no need to sort. */
        return;
    hash_and_id *sorted = cli_allocate(count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = (hash_and_id){merged->entries[type].items[i].hash, merged->entries[type].items[i].id};
    qsort(sorted, count, sizeof *sorted, compare_hash_then_id);
    fz_map index_of_hash = {0};
    for (uint32_t i = cli_count(input, type); i > 0; i--)
        cli_need_memory(fz_map_put(&index_of_hash, input->index->entries[type].items[i - 1].hash, i));
    for (size_t i = 1; i < count; i++) {
        if (sorted[i].hash != sorted[i - 1].hash)
            continue;
        const uint64_t number = fz_map_get(&index_of_hash, sorted[i].hash);
        const char *name = number ? cli_name_of(input, (fz_ref){type, (uint32_t)(number - 1)}) : NULL;
        cli_damage("%s %s has two contents, with the ids " FZ_HASH_FORMAT " and " FZ_HASH_FORMAT
                   "; both are kept",
                   fossilize_type_name(type), cli_format_hash_and_name(sorted[i].hash, name).text,
                   sorted[i - 1].id, sorted[i].id);
    }
    fz_map_deinit(&index_of_hash);
    free(sorted);
}

static cli_status merge_into(cli_rewrite *rewrite, cli_input *input)
{
    CLI_TRY(cli_rewrite_set_source(rewrite, input));
    CLI_TRY(cli_rewrite_copy_all(rewrite));
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        report_conflicts(input, fz_writer_index(rewrite->writer), type);
    return cli_rewrite_save(rewrite);
}

static cli_status merge(cli_input *input, const void *given)
{
    const merge_settings *settings = given;
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = merge_into(&rewrite, input);
    cli_rewrite_deinit(&rewrite);
    return status;
}

static cli_status run_merge(const cli_call *call)
{
    return cli_run_on_inputs(call, merge);
}

static const cli_option options[] = {
    CLI_ARCHIVE_OUTPUT_OPTION(merge_settings),
    CLI_DROP_UNSUPPORTED_OPTION(merge_settings),
    {0},
};

const cli_command merge_command = {
    .name = "merge",
    .group = CLI_SHIP,
    .summary = "Join archives into one, without duplicates",
    .usage = "FILE... -o OUT",
    .description =
        "Environments, the order of first use and the marks of unfinished pipelines are kept. OUT is "
        "replaced: to add to it, name it as an input too.\n"
        "Where one hash has two contents, both are kept and the exit status is 1.",
    .examples = "fossilize merge all.zst captures/ -o all.zst",
    .options = options,
    .settings_size = sizeof(merge_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_merge,
};
