/* `fossilize-prune` copies the chosen pipelines of a .foz and what they need, as Valve's program of that name
 * does. */
#include <stdlib.h>

#include "cli/commands/valve/choose.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"

#define LOG_PREFIX "Fossilize INFO: "

typedef struct prune_settings {
    const char *input, *output, *application;
    cli_texts only[RAW_FOZ_TAG_COUNT], skipped[RAW_FOZ_TAG_COUNT];
    const char *whitelist, *blacklist, *timestamp[2], *max_size;
    bool skip_links, invert_modules;
} prune_settings;

static cli_status add_hash(fz_map *set, const char *text)
{
    uint64_t hash;
    if (!cli_parse_hex(text, &hash))
        return CLI_BAD_USAGE("'%s' is not a hash of 1 to 16 hex digits", text);
    cli_need_memory(fz_map_put(set, hash, 1));
    return CLI_OK;
}

static cli_status add_hashes(fz_map *set, const cli_texts *texts)
{
    for (size_t i = 0; i < texts->count; i++)
        CLI_TRY(add_hash(set, texts->items[i]));
    return CLI_OK;
}

static cli_status parse_size(const char *text, uint64_t *size)
{
    const size_t digit_count = strspn(text, "0123456789");
    const char *unit = text + digit_count;
    const int shift = fz_to_upper(*unit) == 'K' ? 10 : fz_to_upper(*unit) == 'M' ? 20 : 0;
    /* As in Valve's program, 5MB and 5MiB are 5M. */
    const bool has_unit = !*unit || shift;
    char *digits = cli_format("%.*s", (int)digit_count, text);
    const bool is_size = has_unit && cli_parse_number(digits, size) && *size <= UINT64_MAX >> shift;
    free(digits);
    if (!is_size)
        return CLI_BAD_USAGE("--max-size takes a number of bytes, which may end in K or M, not '%s'", text);
    *size <<= shift;
    return CLI_OK;
}

static cli_status open_list(raw_foz *list, const char *path, const char *output)
{
    if (!path)
        return CLI_OK;
    CLI_TRY(cli_refuse_overwriting(output, &(cli_texts){.items = &path, .count = 1}));
    fossilize_error error;
    return cli_check(raw_foz_open(list, path, &error), &error);
}

static cli_status read_filters(const prune_settings *settings, prune_filters *filters)
{
    filters->skips_links = settings->skip_links;
    filters->inverts_modules = settings->invert_modules;
    for (size_t tag = 0; tag < RAW_FOZ_TAG_COUNT; tag++) {
        CLI_TRY(add_hashes(&filters->only[tag], &settings->only[tag]));
        CLI_TRY(add_hashes(&filters->skipped[tag], &settings->skipped[tag]));
    }
    if (settings->application)
        CLI_TRY(add_hash(&filters->only[FZ_FOZ_APPLICATION], settings->application));
    if (settings->max_size)
        CLI_TRY(parse_size(settings->max_size, &filters->max_size));
    CLI_TRY(open_list(&filters->whitelist, settings->whitelist, settings->output));
    CLI_TRY(open_list(&filters->blacklist, settings->blacklist, settings->output));
    const char *times = settings->timestamp[0];
    if (!times)
        return CLI_OK;
    CLI_TRY(cli_refuse_overwriting(settings->output, &(cli_texts){.items = &times, .count = 1}));
    return cli_last_use_open(&filters->last_use, "filter-timestamp", settings->timestamp);
}

static void deinit_filters(prune_filters *filters)
{
    for (size_t tag = 0; tag < RAW_FOZ_TAG_COUNT; tag++) {
        fz_map_deinit(&filters->only[tag]);
        fz_map_deinit(&filters->skipped[tag]);
    }
    raw_foz_close(&filters->whitelist);
    raw_foz_close(&filters->blacklist);
    cli_last_use_close(&filters->last_use);
}

static void log_application_info(fz_text payload)
{
    fz_arena arena = {0};
    fz_json_cursor cursor = fz_json_cursor_at(payload.bytes, payload.size, NULL);
    const char *engine = "N/A", *application = "N/A";
    uint32_t engine_version = 0, application_version = 0;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(&cursor, i, &key) && !fz_text_is(key, "applicationInfo"); i++)
        fz_json_skip(&cursor);
    size_t key_count = 0;
    for (; fz_json_next_key(&cursor, key_count, &key); key_count++) {
        if (fz_text_is(key, "engineName"))
            fz_json_string(&cursor, &arena, &engine);
        else if (fz_text_is(key, "applicationName"))
            fz_json_string(&cursor, &arena, &application);
        else if (fz_text_is(key, "engineVersion"))
            fz_json_u32(&cursor, &engine_version);
        else if (fz_text_is(key, "applicationVersion"))
            fz_json_u32(&cursor, &application_version);
        else
            fz_json_skip(&cursor);
    }
    if (key_count && cursor.result == FOSSILIZE_OK)
        cli_note(LOG_PREFIX
                 "  applicationInfo: engineName = %s, applicationName = %s, engineVersion = %" PRIu32
                 ", appVersion = %" PRIu32,
                 engine, application, engine_version, application_version);
    fz_arena_deinit(&arena);
}

/* These lines give the hashes that --filter-application takes. */
static fossilize_result log_applications(raw_foz *input, const prune_filters *filters, const bool *kept,
                                         fossilize_error *error)
{
    fz_foz_entry *entries = raw_foz_sorted(input, FZ_FOZ_APPLICATION);
    fossilize_result result = FOSSILIZE_OK;
    for (size_t i = 0; result == FOSSILIZE_OK && i < input->numbers[FZ_FOZ_APPLICATION].count; i++) {
        const uint64_t hash = entries[i].hash;
        const bool is_expired = filters->last_use.file.path &&
                                !cli_last_use_is_recent(&filters->last_use, FZ_FOZ_APPLICATION, hash);
        if (!kept[raw_foz_find(input, FZ_FOZ_APPLICATION, hash) - input->entries.items] &&
            (is_expired || raw_foz_find(&filters->blacklist, FZ_FOZ_APPLICATION, hash)))
            continue;
        cli_note(LOG_PREFIX "Available application feature hash: " FZ_HASH_FORMAT, hash);
        fz_text payload = {0};
        result = raw_foz_read(input, &entries[i], &payload, error);
        if (result == FOSSILIZE_OK)
            log_application_info(payload);
    }
    free(entries);
    return result;
}

typedef struct entry_counts {
    size_t before[RAW_FOZ_TAG_COUNT], after[RAW_FOZ_TAG_COUNT];
} entry_counts;

static void log_counts(const entry_counts *counts)
{
    static const struct {
        uint8_t tag;
        const char *name;
    } rows[] = {
        {FZ_FOZ_APPLICATION, "AppInfo"},
        {FZ_FOZ_LINK, "Application Blob Link"},
        {TAG_MODULE, "Shader Module"},
        {TAG_SET_LAYOUT, "Descriptor Set Layout"},
        {TAG_PIPELINE_LAYOUT, "Pipeline Layout"},
        {TAG_RENDER_PASS, "Render Pass"},
        {TAG_GRAPHICS, "Graphics Pipeline"},
        {TAG_COMPUTE, "Compute Pipeline"},
        {TAG_RAYTRACING, "Raytracing Pipeline"},
    };
    for (size_t i = 0; i < FZ_COUNT_OF(rows); i++)
        cli_note(LOG_PREFIX "Pruned %s entries: %zu -> %zu entries", rows[i].name,
                 counts->before[rows[i].tag], counts->after[rows[i].tag]);
}

static cli_status refuse_in_place(const prune_settings *settings, const char *reason)
{
    const char *path = settings->input;
    if (!cli_is_among(settings->output, &(cli_texts){.items = &path, .count = 1}))
        return CLI_OK;
    return CLI_FAIL(CLI_BAD_INPUT, "%s: cannot prune it in place, because it %s; give another --output-db",
                    path, reason);
}

static cli_status copy_kept_entries(const prune_settings *settings, raw_foz *input,
                                    const prune_filters *filters, raw_foz_writer *writer,
                                    entry_counts *counts)
{
    bool *kept = cli_allocate(input->entries.count + 1, sizeof(bool));
    fossilize_error error;
    bool is_delta = false;
    cli_status status = prune_choose(input, filters, kept, &is_delta);
    if (status == CLI_OK && is_delta)
        status = refuse_in_place(settings, "refers to objects that it lacks, as a delta does, and their "
                                           "pipelines would be lost");
    if (status == CLI_OK)
        status = cli_check(log_applications(input, filters, kept, &error), &error);
    for (size_t i = 0; status == CLI_OK && i < input->entries.count; i++) {
        const fz_foz_entry *entry = &input->entries.items[i];
        counts->before[entry->tag] += !raw_foz_find(&filters->blacklist, entry->tag, entry->hash);
        counts->after[entry->tag] += kept[i];
        if (kept[i])
            status = cli_check(raw_foz_copy(writer, input, entry, &error), &error);
    }
    free(kept);
    return status;
}

/* Pruning it would leave nothing. */
static bool holds_only_hashes(const raw_foz *foz)
{
    for (size_t i = 0; i < foz->entries.count; i++)
        if (foz->entries.items[i].size > sizeof(uint64_t))
            return false;
    return foz->entries.count > 0;
}

static cli_status prune(const prune_settings *settings, prune_filters *filters, raw_foz *input,
                        raw_foz_writer *writer)
{
    fossilize_error error;
    CLI_TRY(read_filters(settings, filters));
    CLI_TRY(cli_check(raw_foz_replace(writer, settings->output, &error), &error));
    CLI_TRY(cli_check(raw_foz_open(input, settings->input, &error), &error));
    if (input->damage_offset || holds_only_hashes(input))
        CLI_TRY(refuse_in_place(settings, input->damage_offset ? "is damaged" : "holds only hashes"));
    entry_counts counts = {0};
    CLI_TRY(copy_kept_entries(settings, input, filters, writer, &counts));
    raw_foz_close(input); /* Windows cannot replace an open file. */
    CLI_TRY(cli_check(raw_foz_commit(writer, &error), &error));
    log_counts(&counts);
    return CLI_OK;
}

static cli_status run_prune(const cli_call *call)
{
    prune_filters filters = {0};
    raw_foz input = {0};
    raw_foz_writer writer = {0};
    const cli_status status = prune(call->settings, &filters, &input, &writer);
    raw_foz_writer_close(&writer);
    raw_foz_close(&input);
    deinit_filters(&filters);
    return status;
}

#define HASHES_OPTION(name, member, text)                                                                    \
    CLI_OPTION(name, CLI_TEXTS, prune_settings, member, .value = "HASH", .help = (text))

static const cli_option options[] = {
    CLI_OPTION("input-db", CLI_TEXT, prune_settings, input, .value = "FILE", .required = true,
               .help = "The .foz to read."),
    CLI_OPTION("output-db", CLI_TEXT, prune_settings, output, .value = "OUT", .required = true,
               .help = "The .foz to write. It may be the input."),
    CLI_OPTION("filter-application", CLI_TEXT, prune_settings, application, .value = "HASH",
               .help = "Keep only this application, and the pipelines that are linked to it."),
    HASHES_OPTION("filter-graphics", only[TAG_GRAPHICS],
                  "Keep this graphics pipeline, and no pipeline that is not named."),
    HASHES_OPTION("filter-compute", only[TAG_COMPUTE], "The same for a compute pipeline."),
    HASHES_OPTION("filter-raytracing", only[TAG_RAYTRACING], "The same for a ray tracing pipeline."),
    HASHES_OPTION(
        "filter-module", only[TAG_MODULE],
        "Keep only pipelines with this shader module, libraries, and pipelines that only link libraries."),
    CLI_OPTION("filter-timestamp", CLI_PAIR, prune_settings, timestamp, .value = "FILE SECONDS",
               .help = "Keep only what this last-use file shows as used in the last SECONDS."),
    HASHES_OPTION("skip-graphics", skipped[TAG_GRAPHICS],
                  "Drop this graphics pipeline, and those that link it."),
    HASHES_OPTION("skip-compute", skipped[TAG_COMPUTE], "Drop this compute pipeline."),
    HASHES_OPTION("skip-raytracing", skipped[TAG_RAYTRACING],
                  "Drop this ray tracing pipeline, and those that link it."),
    HASHES_OPTION("skip-module", skipped[TAG_MODULE], "Drop the pipelines that use this shader module."),
    CLI_OPTION("skip-application-info-links", CLI_FLAG, prune_settings, skip_links,
               .help = "Write no links."),
    CLI_OPTION("whitelist", CLI_TEXT, prune_settings, whitelist, .value = "FILE",
               .help = "Keep only the pipelines that this .foz lists."),
    CLI_OPTION("blacklist", CLI_TEXT, prune_settings, blacklist, .value = "FILE",
               .help = "Drop the entries that this .foz lists. The pipelines of a listed module stay."),
    CLI_OPTION("invert-module-pruning", CLI_FLAG, prune_settings, invert_modules,
               .help = "Write only the applications, and the shader modules that would have been dropped."),
    CLI_OPTION(
        "max-size", CLI_TEXT, prune_settings, max_size, .value = "N[K|M]",
        .help =
            "Keep what fits in this many bytes, without the links. Ray tracing gets up to half, compute up "
            "to 60% of the rest, and graphics the remainder."),
    {0},
};

const cli_command valve_prune_command = {
    .name = "prune",
    .summary = "Copy some pipelines of a .foz, as Valve's program does",
    .usage = "--input-db FILE --output-db OUT",
    .description =
        "Copies the chosen pipelines, what they need, the applications and the links, byte for byte. Filters "
        "combine. A hash is a hex number, not a prefix, and need not match anything.\n"
        "OUT is written whole or not at all. The exit status is 0, or 1 for any error.",
    .examples =
        "fossilize-prune --input-db game.foz --output-db recent.foz --filter-timestamp used.foz 2592000",
    .options = options,
    .settings_size = sizeof(prune_settings),
    .is_valve_program = true,
    .run = run_prune,
};
