/* `fossilize diff` compares two archives by the ids of their objects. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/ids.h"
#include "cli/archive/names.h"
#include "cli/archive/rewrite.h"
#include "cli/common/json.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"

enum {
    LISTED_PIPELINES = 10
};

typedef struct diff_settings {
    const char *output;
    bool all;
    bool json;
    bool drop_unsupported;
} diff_settings;

typedef struct side {
    const char *path;
    cli_input input;
    cli_ids ids;
    fz_refs unique; /* The first entry of each id that the other side lacks. */
    uint64_t unique_count[FZ_STORED_TYPE_COUNT];
    uint64_t pipelines, unique_pipelines;
} side;

/* False for an object that did not load, which cli_read_ids has already reported. */
static bool find_id(side *self, fz_ref ref, uint64_t *id)
{
    return cli_find_id(&self->input, ref, id) && cli_ids_has(&self->ids, ref.type, *id);
}

static void find_unique(side *self, const side *other)
{
    CLI_FOR_EACH_REF (ref, &self->input) {
        uint64_t id;
        if (!find_id(self, ref, &id) || fz_map_get(&self->ids.first_entry[ref.type], id) != ref.index + 1)
            continue;
        self->pipelines += fz_is_pipeline(ref.type);
        if (cli_ids_has(&other->ids, ref.type, id))
            continue;
        CLI_PUSH(&self->unique, ref);
        self->unique_count[ref.type]++;
        self->unique_pipelines += fz_is_pipeline(ref.type);
    }
}

static uint64_t common_count(const side *self, fossilize_type type)
{
    return self->ids.first_entry[type].count - self->unique_count[type];
}

static double coverage(const side *b)
{
    return b->pipelines ? (double)(b->pipelines - b->unique_pipelines) / (double)b->pipelines : 1;
}

static void print_unique(const side *self, const char *letter, bool all)
{
    uint64_t printed = 0;
    for (size_t i = 0; i < self->unique.count; i++) {
        const fz_ref ref = self->unique.items[i];
        if (!all && (!fz_is_pipeline(ref.type) || printed == LISTED_PIPELINES))
            continue;
        if (printed++ == 0)
            printf("\nOnly in %s:\n", letter);
        printf("  %-19s %s\n", fz_type_key(ref.type), cli_hash_and_name(&self->input, ref).text);
    }
    if (printed && printed < self->unique.count)
        printf("  and %" PRIu64 " more; --all lists them\n", self->unique.count - printed);
}

static void print_text(const side *a, const side *b, bool all)
{
    printf("A: %s\nB: %s\n\n%-19s %10s %10s %10s\n", cli_safe(a->path).text, cli_safe(b->path).text, "",
           "in both", "only in A", "only in B");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        if (a->ids.first_entry[type].count || b->ids.first_entry[type].count)
            printf("%-19s %10" PRIu64 " %10" PRIu64 " %10" PRIu64 "\n", fz_type_key(type),
                   common_count(a, type), a->unique_count[type], b->unique_count[type]);
    print_unique(a, "A", all);
    print_unique(b, "B", all);
    /* Rounded down, so that 100.0% means all. */
    const uint64_t covered = b->pipelines - b->unique_pipelines;
    const int per_mille = b->pipelines ? (int)(covered * 1000 / b->pipelines) : 1000;
    printf("\nA covers %" PRIu64 " of B's %" PRIu64 " pipeline%s (%d.%d%%). The archives %s.\n", covered,
           b->pipelines, cli_plural(b->pipelines), per_mille / 10, per_mille % 10,
           a->unique.count || b->unique.count ? "differ" : "are equal");
}

static void add_unique(cJSON *document, const char *key, side *self)
{
    cJSON *list = cJSON_AddArrayToObject(document, key);
    for (size_t i = 0; i < self->unique.count; i++) {
        const fz_ref ref = self->unique.items[i];
        uint64_t id = 0;
        find_id(self, ref, &id);
        cJSON *row = cli_json_append_object(list);
        cli_json_add_text(row, "type", fz_type_key(ref.type));
        cli_json_add_hash(row, "hash", fz_index_hash(self->input.index, ref));
        cli_json_add_hash(row, "id", id);
        cli_json_add_text(row, "name", cli_name_of(&self->input, ref));
    }
}

static void add_counts(cJSON *parent, const char *key, uint64_t common, uint64_t only_a, uint64_t only_b)
{
    cJSON *counts = cJSON_AddObjectToObject(parent, key);
    cli_json_add_count(counts, "inBoth", common);
    cli_json_add_count(counts, "onlyInA", only_a);
    cli_json_add_count(counts, "onlyInB", only_b);
}

static void print_json(side *a, side *b)
{
    cJSON *document = cJSON_CreateObject();
    cJSON_AddBoolToObject(document, "equal", !a->unique.count && !b->unique.count);
    cJSON_AddNumberToObject(document, "coverage", coverage(b));
    add_counts(document, "pipelines", b->pipelines - b->unique_pipelines, a->unique_pipelines,
               b->unique_pipelines);
    cJSON *counts = cJSON_AddObjectToObject(document, "counts");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        add_counts(counts, fz_type_key(type), common_count(a, type), a->unique_count[type],
                   b->unique_count[type]);
    add_unique(document, "onlyInA", a);
    add_unique(document, "onlyInB", b);
    cli_json_print(document);
}

/* A delta's pipeline that needs another archive has no id, so it is compared by hash. */
static bool is_new_pipeline(const side *a, side *b, fz_ref ref)
{
    uint64_t id;
    if (find_id(b, ref, &id))
        return !cli_ids_has(&a->ids, ref.type, id);
    return fz_is_incomplete(b->input.archive, ref) &&
           fossilize_archive_find(a->input.archive, ref.type, fz_index_hash(b->input.index, ref),
                                  &(uint32_t){0}, NULL) != FOSSILIZE_OK;
}

static cli_status write_new_pipelines(const side *a, side *b, const diff_settings *settings)
{
    fz_refs pipelines = {0};
    CLI_FOR_EACH_REF (ref, &b->input) {
        if (fz_is_pipeline(ref.type) && is_new_pipeline(a, b, ref))
            CLI_PUSH(&pipelines, ref);
    }
    cli_rewrite rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported};
    const cli_status status = cli_rewrite_archive(&rewrite, &b->input, &pipelines);
    free(pipelines.items);
    return status;
}

static cli_status compare(side *a, side *b, const diff_settings *settings)
{
    CLI_TRY(cli_open_input(&a->input, a->path));
    CLI_TRY(cli_open_input(&b->input, b->path));
    if (settings->output) {
        CLI_TRY(cli_refuse_overwriting(settings->output, &a->input.paths));
        CLI_TRY(cli_refuse_overwriting(settings->output, &b->input.paths));
    }
    CLI_TRY(cli_read_ids(&a->input, &a->ids));
    CLI_TRY(cli_read_ids(&b->input, &b->ids));
    find_unique(a, b);
    find_unique(b, a);
    if (settings->output)
        CLI_TRY(write_new_pipelines(a, b, settings));
    if (settings->json)
        print_json(a, b);
    else
        print_text(a, b, settings->all);
    return a->unique.count || b->unique.count ? CLI_FOUND : CLI_OK;
}

static cli_status run_diff(const cli_call *call)
{
    side sides[] = {{.path = call->operands.items[0]}, {.path = call->operands.items[1]}};
    const cli_status status = compare(&sides[0], &sides[1], call->settings);
    for (size_t i = 0; i < FZ_COUNT_OF(sides); i++) {
        free(sides[i].unique.items);
        cli_ids_deinit(&sides[i].ids);
        cli_close_input(&sides[i].input);
    }
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("output", CLI_TEXT, diff_settings, output, .letter = 'o', .value = "OUT",
               .help = "Write the pipelines of B that A lacks to this archive."),
    CLI_OPTION("all", CLI_FLAG, diff_settings, all, .help = "List every object that differs."),
    CLI_DROP_UNSUPPORTED_OPTION(diff_settings),
    CLI_JSON_OPTION(diff_settings),
    CLI_WITHOUT_CODE_OPTION,
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command diff_command = {
    .name = "diff",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Compare the content of two archives",
    .usage = "A B",
    .description =
        "Objects are compared by id, so formats, hashes, names, order, environments and duplicates "
        "make no difference. It also gives the share of B's pipelines that A covers. The exit status "
        "is 1 if they differ.",
    .examples = "fossilize diff shipped.zst playtest.json -o missed.json",
    .options = options,
    .settings_size = sizeof(diff_settings),
    .min_operands = 2,
    .max_operands = 2,
    .run = run_diff,
};
