#include "cli/archive/summary.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/walk.h"

typedef struct module_users {
    uint32_t count;
    uint32_t last; /* So that a pipeline counts once, in however many stages it has the module. */
} module_users;

typedef struct detail_reader {
    const cli_input *input;
    info_summary *summary;
    module_users *users;
    uint32_t objects_read;
    fz_arena scratch;
} detail_reader;

static cli_status count_unreadable(void *user, fz_ref ref, const fossilize_error *error)
{
    detail_reader *reader = user;
    reader->summary->unreadable += !(fz_index_entry(reader->summary->index, ref)->flags & FZ_ENTRY_LOST);
    return cli_report_undescribed(reader->input, ref, error);
}

static cli_status add_details(void *user, fz_object *object)
{
    detail_reader *reader = user;
    reader->objects_read++;
    if (object->type == FOSSILIZE_SHADER_MODULE)
        reader->summary->spirv_bytes += ((const FzShaderModuleCreateInfo *)object->info)->codeSize;
    for (size_t i = 0; i < object->reference_count; i++) {
        const fz_ref target = object->references[i].target;
        if (target.type == FOSSILIZE_SHADER_MODULE &&
            reader->users[target.index].last != reader->objects_read)
            reader->users[target.index] =
                (module_users){reader->users[target.index].count + 1, reader->objects_read};
    }

    /* Only a warning: the file is intact even if the application created an object that no device supports.
     */
    fossilize_error error;
    reader->summary->modules_without_code += fz_lacks_code(object);
    if (fz_lacks_code(object))
        return CLI_OK;
    fz_arena_reset(&reader->scratch);
    if (fz_add_requirements(&reader->summary->requirements, object, &reader->scratch, &error) != FOSSILIZE_OK)
        cli_warn("%s %s: %s", fossilize_type_name(object->type),
                 cli_format_hash_and_name(object->hash, object->name).text, error.message);
    return CLI_OK;
}

static void insert_shared_module(info_summary *summary, info_shared_module module)
{
    info_shared_module *shared = summary->shared;
    size_t position = INFO_SHARED_MODULES;
    for (; position > 0 && shared[position - 1].pipelines < module.pipelines; position--)
        shared[position] = shared[position - 1];
    shared[position] = module;
    shared[INFO_SHARED_MODULES] = (info_shared_module){0};
}

static cli_status read_details(cli_input *input, info_summary *summary)
{
    const uint32_t module_count = cli_count(input, FOSSILIZE_SHADER_MODULE);
    detail_reader reader = {
        .input = input, .summary = summary, .users = cli_allocate(module_count, sizeof(module_users))};
    const cli_status status = cli_walk_all(
        input,
        &(cli_walker){.label = "Reading", .visit = add_details, .fail = count_unreadable, .user = &reader});
    for (uint32_t i = 0; i < module_count; i++)
        if (reader.users[i].count > 1)
            insert_shared_module(summary,
                                 (info_shared_module){{FOSSILIZE_SHADER_MODULE, i}, reader.users[i].count});
    free(reader.users);
    fz_arena_deinit(&reader.scratch);
    return status;
}

static uint64_t *count_pipelines_of_scenes(const fz_usage *usage)
{
    uint64_t *counts = cli_allocate(usage->scenes.count + 1, sizeof *counts);
    for (size_t i = 0; i < usage->pipelines.count; i++)
        for (uint32_t j = 0; j < usage->pipelines.items[i].scene_count; j++)
            counts[usage->pipelines.items[i].scenes[j]]++;
    return counts;
}

cli_status info_summarize(cli_input *input, bool with_details, info_summary *summary)
{
    const fz_index *index = input->index;
    *summary = (info_summary){.input = input, .index = index, .has_details = with_details};
    CLI_FOR_EACH_REF (ref, input) {
        const fz_entry *entry = fz_index_entry(index, ref);
        if (entry->flags & FZ_ENTRY_LOST)
            continue;
        summary->counts[ref.type]++;
        summary->stored_bytes[ref.type] += entry->size;
        if (ref.type == FOSSILIZE_SHADER_MODULE && (entry->flags & FZ_ENTRY_INCREMENT))
            summary->stored_bytes[ref.type] += entry->code_size;
    }
    for (size_t i = 0; i < index->sources.count; i++)
        summary->stored_bytes[FOSSILIZE_SHADER_MODULE] += index->sources.items[i].code_size;
    summary->pipelines_of_environment = cli_allocate(index->environments.count + 1, sizeof(uint64_t));
    for (size_t i = 0; i < index->uses.count; i++)
        summary->pipelines_of_environment[index->uses.items[i].environment] += index->uses.items[i].count;
    summary->pipelines_of_scene = count_pipelines_of_scenes(&index->usage);
    cli_select_unfinished(input, &summary->unfinished);
    return with_details ? read_details(input, summary) : CLI_OK;
}

void info_summary_deinit(info_summary *summary)
{
    free(summary->pipelines_of_environment);
    free(summary->pipelines_of_scene);
    cli_selection_deinit(&summary->unfinished);
}

cli_texts info_needed_extensions(const info_summary *summary)
{
    cli_texts names = {0};
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++)
        if (summary->requirements.extensions.has[i])
            CLI_PUSH(&names, fz_extensions[i].name);
    return names;
}

cli_texts info_needed_features(const info_summary *summary)
{
    cli_texts names = {0};
    for (fz_feature_id i = 0; i < FZ_FEATURE_COUNT; i++)
        if (fz_feature_has(&summary->requirements.features, i))
            CLI_PUSH(&names, fz_feature_names[i]);
    return names;
}

cli_short_text info_version_text(uint32_t version)
{
    cli_short_text result;
    snprintf(result.text, sizeof result.text, "%u.%u.%u", VK_API_VERSION_MAJOR(version),
             VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
    return result;
}
