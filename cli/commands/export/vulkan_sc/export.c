/* fossilize export --format vulkan-sc: writes a JSON file for each pipeline, the SPIR-V files and a C header.
 */
#include <stdio.h>

#include "cli/archive/names.h"
#include "cli/commands/export/export.h"
#include "cli/commands/export/vulkan_sc/document.h"
#include "cli/commands/export/vulkan_sc/header.h"
#include "cli/common/progress.h"
#include "cli/common/text.h"

typedef struct exporter {
    const export_desc *desc;
    sc_header header;
    fz_map label_of_id; /* A pipeline's file is named for its label, which is never 0. */
    fz_map taken_labels;
    size_t skipped, duplicates;
} exporter;

/* The label is the pipeline's hash, or its id if that hash is taken. */
static uint64_t choose_label(exporter *exporter, const fz_object *pipeline)
{
    uint64_t label = pipeline->hash && !fz_map_get(&exporter->taken_labels, pipeline->hash) ? pipeline->hash
                                                                                            : pipeline->id;
    while (!label || fz_map_get(&exporter->taken_labels, label))
        label++;
    cli_need_memory(fz_map_put(&exporter->taken_labels, label, true) &&
                    fz_map_put(&exporter->label_of_id, pipeline->id, label));
    return label;
}

static cli_status write_dependencies(exporter *exporter, const sc_document *document)
{
    for (size_t i = 0; i < document->dependencies.count; i++) {
        const fz_object *part = &document->dependencies.items[i];
        if (!sc_count_object(&exporter->header, part) || part->type != FOSSILIZE_SHADER_MODULE)
            continue;
        const FzShaderModuleCreateInfo *module = part->info;
        char name[40];
        snprintf(name, sizeof(name), SC_MODULE_FILE, part->id);
        CLI_TRY(cli_folder_write(exporter->desc->folder, name, module->pCode, module->codeSize));
    }
    return CLI_OK;
}

/* Entries with one id share a file, as two identifiers in a cache must differ. */
static cli_status write_pipeline(exporter *exporter, const sc_document *document)
{
    const fz_object *pipeline = &document->pipeline;
    const uint64_t earlier = fz_map_get(&exporter->label_of_id, pipeline->id);
    char name[40];
    snprintf(name, sizeof(name), "pipeline_" FZ_HASH_FORMAT ".json",
             earlier ? earlier : choose_label(exporter, pipeline));
    sc_list_pipeline(&exporter->header, pipeline, name);
    exporter->duplicates += earlier != 0;
    if (earlier)
        return CLI_OK;
    if (document->newer_than_1_0)
        cli_warn("%s uses %s, which a Vulkan SC 1.0 driver need not have", name, document->newer_than_1_0);
    sc_count_object(&exporter->header, pipeline);
    CLI_TRY(write_dependencies(exporter, document));
    char *text = cJSON_Print(document->json);
    cli_need_memory(text != NULL);
    const size_t size = strlen(text);
    text[size] = '\n';
    const cli_status status = cli_folder_write(exporter->desc->folder, name, text, size + 1);
    cJSON_free(text);
    return status;
}

static cli_status export_pipeline(exporter *exporter, fz_ref ref)
{
    cli_input *input = exporter->desc->input;
    sc_document document;
    fossilize_error error = {0};
    fz_arena_reset(&input->loader.arena);
    const fossilize_result result = sc_make_document(&input->loader, ref, &document, &error);
    cli_status status = CLI_OK;
    exporter->skipped += result != FOSSILIZE_OK;
    if (result == FOSSILIZE_OK)
        status = write_pipeline(exporter, &document);
    else if (result == FOSSILIZE_ERROR_UNSUPPORTED && !fz_is_missing_code(&error))
        printf("%s %s skipped: %s\n", fossilize_type_name(ref.type), cli_hash_and_name(input, ref).text,
               cli_safe(error.message).text);
    else
        status = cli_report_unloadable(&error);
    fflush(stdout);
    sc_document_deinit(&document);
    return status;
}

/* The application also created objects that no pipeline refers to: above all, most of its samplers. */
static cli_status count_unreferenced_objects(exporter *exporter)
{
    cli_input *input = exporter->desc->input;
    CLI_FOR_EACH_REF (ref, input) {
        if (fz_is_pipeline(ref.type) || ref.type == FOSSILIZE_SHADER_MODULE ||
            fz_index_entry(input->index, ref)->flags & FZ_ENTRY_LOST)
            continue;
        fz_object object;
        CLI_TRY(cli_load(input, ref, &object));
        if (object.info)
            sc_count_object(&exporter->header, &object);
    }
    return CLI_OK;
}

static cli_status export_all(exporter *exporter)
{
    const export_desc *desc = exporter->desc;
    cli_progress progress = cli_progress_start("Exporting", desc->pipelines->count);
    cli_status status = CLI_OK;
    for (size_t i = 0; i < desc->pipelines->count && status == CLI_OK; i++) {
        status = export_pipeline(exporter, desc->pipelines->items[i]);
        cli_progress_advance(&progress, 1);
    }
    cli_progress_end(&progress);
    CLI_TRY(status);
    if (!exporter->label_of_id.count)
        return CLI_FAIL(CLI_FOUND, "none of the pipelines can be exported, so nothing is written");
    if (!desc->settings->pipelines.count)
        CLI_TRY(count_unreferenced_objects(exporter));
    fz_buffer header = {0};
    sc_write_header(&exporter->header, &header);
    status = cli_folder_write_buffer(desc->folder, "pipelines.h", &header);
    fz_buffer_deinit(&header);
    if (status == CLI_OK)
        printf("%s: %zu pipeline%s exported, %zu duplicate%s, %zu skipped.\n",
               cli_safe(desc->folder->name).text, exporter->label_of_id.count,
               cli_plural(exporter->label_of_id.count), exporter->duplicates,
               cli_plural(exporter->duplicates), exporter->skipped);
    return status;
}

export_writer export_vulkan_sc;

cli_status export_vulkan_sc(const export_desc *desc)
{
    exporter exporter = {.desc = desc};
    const cli_status status = export_all(&exporter);
    sc_header_deinit(&exporter.header);
    fz_map_deinit(&exporter.label_of_id);
    fz_map_deinit(&exporter.taken_labels);
    return status;
}
