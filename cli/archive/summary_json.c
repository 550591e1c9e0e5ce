/* An archive's summary as the JSON of `info --json`. */
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/summary.h"
#include "cli/common/json.h"

static const char *format_key(const fz_source *source)
{
    return source->format == FZ_FORMAT_FOZ ? "foz" : "fossilize";
}

static void add_files(cJSON *document, const fz_index *index)
{
    cJSON *files = cJSON_AddArrayToObject(document, "files");
    for (size_t i = 0; i < index->sources.count; i++) {
        const fz_source *source = &index->sources.items[i];
        cJSON *file = cli_json_append_object(files);
        cli_json_add_text(file, "path", source->name);
        cli_json_add_text(file, "format", format_key(source));
        cli_json_add_count(file, "version", source->version);
        cli_json_add_count(file, "size", source->file_size);
        cJSON_AddBoolToObject(file, "zstd", source->format == FZ_FORMAT_ZSTD);
        cJSON_AddBoolToObject(file, "live", info_is_live(source));
    }
}

static void add_by_type(cJSON *document, const char *key, const uint64_t *values)
{
    cJSON *object = cJSON_AddObjectToObject(document, key);
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        cli_json_add_count(object, fz_type_key(type), values[type]);
}

static void add_names(cJSON *object, const char *key, const char *const *names, size_t count)
{
    cJSON *list = cJSON_AddArrayToObject(object, key);
    for (size_t i = 0; i < count; i++)
        cJSON_AddItemToArray(list, cJSON_CreateString(names[i]));
}

static void add_marks(cJSON *document, const info_summary *summary)
{
    const fz_index *index = summary->index;
    cJSON *hashes = cJSON_AddArrayToObject(document, "unfinished");
    for (size_t i = 0; i < summary->unfinished.refs.count; i++)
        cJSON_AddItemToArray(hashes, cli_json_hash(fz_index_hash(index, summary->unfinished.refs.items[i])));
    cJSON *marks = cJSON_AddArrayToObject(document, "marks");
    for (size_t i = 0; i < index->marks.count; i++) {
        const fz_mark *mark = &index->marks.items[i];
        const FzEnvironment *environment = fz_index_environment(index, mark->environment);
        cJSON *row = cli_json_append_object(marks);
        cli_json_add_text(row, "type", fz_type_key(mark->pipeline.type));
        cli_json_add_hash(row, "hash", fz_index_hash(index, mark->pipeline));
        cli_json_add_text(row, "name", cli_name_of(summary->input, mark->pipeline));
        cli_json_add_text(row, "device", environment ? environment->pDeviceName : NULL);
        if (mark->signal)
            cli_json_add_count(row, "signal", mark->signal);
    }
}

static void add_environment(cJSON *row, const FzEnvironment *environment)
{
    cli_json_add_text(row, "name", environment->pApplicationName);
    cli_json_add_count(row, "version", environment->applicationVersion);
    cli_json_add_text(row, "engine", environment->pEngineName);
    cli_json_add_count(row, "engineVersion", environment->engineVersion);
    cli_json_add_text(row, "apiVersion",
                      environment->apiVersion ? info_version_text(environment->apiVersion).text : NULL);
    cli_json_add_text(row, "device", environment->pDeviceName);
    cli_json_add_text(row, "driver", environment->pDriverName);
    add_names(row, "features", environment->ppFeatures, environment->featureCount);
    if (!environment->partial)
        add_names(row, "extensions", environment->ppExtensions, environment->extensionCount);
}

static void add_applications(cJSON *document, const info_summary *summary)
{
    const fz_index *index = summary->index;
    cJSON *applications = cJSON_AddArrayToObject(document, "applications");
    for (size_t i = 0; i < index->environments.count; i++) {
        if (!index->environments.items[i])
            continue;
        cJSON *row = cli_json_append_object(applications);
        cli_json_add_hash(row, "hash", index->entries[FZ_ENVIRONMENTS].items[i].hash);
        cli_json_add_count(row, "pipelines", summary->pipelines_of_environment[i + 1]);
        add_environment(row, index->environments.items[i]);
    }
}

static void add_usage(cJSON *document, const info_summary *summary)
{
    const fz_usage *usage = &summary->index->usage;
    cJSON_AddBoolToObject(document, "onlyMisses", fz_index_has_only_misses(summary->index));
    cli_json_add_count(document, "runs", usage->runs.count);
    cli_json_add_count(document, "bound", usage->pipelines.count);
    cJSON *scenes = cJSON_AddArrayToObject(document, "scenes");
    for (size_t i = 0; i < usage->scenes.count; i++) {
        if (!summary->pipelines_of_scene[i])
            continue;
        cJSON *row = cli_json_append_object(scenes);
        cli_json_add_text(row, "name", usage->scenes.items[i]);
        cli_json_add_count(row, "pipelines", summary->pipelines_of_scene[i]);
    }
}

static void add_and_free_names(cJSON *object, const char *key, cli_texts names)
{
    add_names(object, key, names.items, names.count);
    free((void *)names.items);
}

static void add_details(cJSON *document, const info_summary *summary)
{
    cli_json_add_count(document, "unreadable", summary->unreadable);
    cli_json_add_count(document, "spirvBytes", summary->spirv_bytes);
    cli_json_add_count(document, "modulesWithoutCode", summary->modules_without_code);
    cJSON *needs = cJSON_AddObjectToObject(document, "needs");
    cli_json_add_text(needs, "apiVersion",
                      info_version_text(VK_MAKE_API_VERSION(0, 1, summary->requirements.minor, 0)).text);
    add_and_free_names(needs, "extensions", info_needed_extensions(summary));
    add_and_free_names(needs, "features", info_needed_features(summary));
    cJSON *shared = cJSON_AddArrayToObject(document, "sharedModules");
    for (const info_shared_module *module = summary->shared; module->pipelines; module++) {
        cJSON *row = cli_json_append_object(shared);
        cli_json_add_hash(row, "hash", fz_index_hash(summary->index, module->ref));
        cli_json_add_text(row, "name", cli_name_of(summary->input, module->ref));
        cli_json_add_count(row, "pipelines", module->pipelines);
    }
}

cJSON *info_to_json(const info_summary *summary)
{
    cJSON *document = cJSON_CreateObject();
    cli_json_add_text(document, "format", format_key(&summary->index->sources.items[0]));
    add_files(document, summary->index);
    add_by_type(document, "counts", summary->counts);
    add_by_type(document, "storedBytes", summary->stored_bytes);
    add_marks(document, summary);
    add_applications(document, summary);
    add_usage(document, summary);
    if (summary->has_details)
        add_details(document, summary);
    return document;
}
