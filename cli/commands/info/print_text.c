/* An archive's summary as the text that `info` prints. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/archive/summary.h"
#include "cli/common/help.h"
#include "cli/os/process.h"

enum {
    LISTED_FILES = 10,
    LISTED_MARKS = 20,
};

static const char *describe_format(const fz_source *source)
{
    if (source->format == FZ_FORMAT_FOZ)
        return ".foz archive";
    if (source->format == FZ_FORMAT_ZSTD)
        return "FOSSILIZE container in zstd frames";
    return info_is_live(source) ? "live FOSSILIZE capture" : "FOSSILIZE container";
}

static void print_files(const fz_index *index)
{
    for (size_t i = 0; i < index->sources.count && i < LISTED_FILES; i++) {
        const fz_source *source = &index->sources.items[i];
        printf("%s: %s, version %" PRIu32 ", %s\n", cli_safe(source->name).text, describe_format(source),
               source->version, cli_size_text(source->file_size).text);
    }
    if (index->sources.count > LISTED_FILES)
        printf("and %zu more\n", index->sources.count - LISTED_FILES);
}

static void print_marks(const cli_input *input)
{
    const fz_index *index = input->index;
    if (index->marks.count)
        puts("\nUnfinished (the driver was not seen to return):");
    for (size_t i = 0; i < index->marks.count && i < LISTED_MARKS; i++) {
        const fz_mark *mark = &index->marks.items[i];
        const FzEnvironment *environment = fz_index_environment(index, mark->environment);
        printf("  %s %s", fossilize_type_name(mark->pipeline.type),
               cli_hash_and_name(input, mark->pipeline).text);
        if (environment && environment->pDeviceName)
            printf(" on %s", cli_safe(environment->pDeviceName).text);
        if (os_signal_name(mark->signal))
            printf(", %s", os_signal_name(mark->signal));
        else if (mark->signal)
            printf(", exception 0x%" PRIx32, mark->signal);
        putchar('\n');
    }
    if (index->marks.count > LISTED_MARKS)
        printf("  and %zu more\n", index->marks.count - LISTED_MARKS);
}

static void print_counts(const info_summary *summary)
{
    printf("\n%-21s %9s %11s\n", "Objects:", "count", "stored");
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++) {
        printf("  %-19s %9" PRIu64 " %11s", fz_type_key(type), summary->counts[type],
               cli_size_text(summary->stored_bytes[type]).text);
        if (type == FOSSILIZE_SHADER_MODULE && summary->spirv_bytes)
            printf("  (%s of SPIR-V)", cli_size_text(summary->spirv_bytes).text);
        putchar('\n');
    }
    if (summary->modules_without_code)
        printf("  %" PRIu64 " of the modules have no code, so what they need is unknown.\n",
               summary->modules_without_code);
    if (summary->unreadable)
        printf("  %" PRIu64 " of these cannot be read.\n", summary->unreadable);
}

/* Vulkan leaves the encoding to the application. Most pack three numbers, as in the API's; a small one is
 * plain. */
static void print_version(const char *prefix, uint32_t version)
{
    if (version >= VK_MAKE_API_VERSION(0, 0, 1, 0))
        printf("%s%" PRIu32 " (%s)", prefix, version, info_version_text(version).text);
    else if (version)
        printf("%s%" PRIu32, prefix, version);
}

static void print_environment(const FzEnvironment *environment, uint64_t hash, uint64_t pipelines)
{
    const char *name = environment->pApplicationName;
    printf("  %s (" FZ_HASH_FORMAT "): %" PRIu64 " pipeline%s",
           cli_safe(name && *name ? name : "unknown").text, hash, pipelines, cli_plural(pipelines));
    print_version(", version ", environment->applicationVersion);
    if (environment->apiVersion)
        printf(", Vulkan %s", info_version_text(environment->apiVersion).text);
    if (environment->pEngineName && *environment->pEngineName) {
        printf(", engine %s", cli_safe(environment->pEngineName).text);
        print_version(" ", environment->engineVersion);
    }
    putchar('\n');
    if (environment->pDeviceName)
        printf("    on %s%s%s\n", cli_safe(environment->pDeviceName).text,
               environment->pDriverName ? ", " : "", cli_safe(environment->pDriverName).text);
}

static void print_applications(const info_summary *summary)
{
    const fz_index *index = summary->index;
    const uint64_t *pipelines = summary->pipelines_of_environment;
    if (index->environments.count)
        puts("\nApplications:");
    for (size_t i = 0; i < index->environments.count; i++)
        if (index->environments.items[i])
            print_environment(index->environments.items[i], index->entries[FZ_ENVIRONMENTS].items[i].hash,
                              pipelines[i + 1]);
    if (index->environments.count && pipelines[0])
        printf("  unknown: %" PRIu64 " pipeline%s\n", pipelines[0], cli_plural(pipelines[0]));
}

static void print_usage(const info_summary *summary)
{
    const fz_usage *usage = &summary->index->usage;
    if (fz_index_has_only_misses(summary->index))
        puts("\nIt was recorded against a baseline, and holds only what that lacked.");
    if (fz_usage_is_empty(usage))
        return;
    printf("\nUsage: %zu run%s bound %zu pipeline%s.\n", usage->runs.count, cli_plural(usage->runs.count),
           usage->pipelines.count, cli_plural(usage->pipelines.count));
    for (size_t i = 0; i < usage->scenes.count; i++)
        if (summary->pipelines_of_scene[i])
            printf("  scene %s: %" PRIu64 " pipeline%s\n", cli_safe(usage->scenes.items[i]).text,
                   summary->pipelines_of_scene[i], cli_plural(summary->pipelines_of_scene[i]));
}

static void print_and_free_names(const char *heading, cli_texts names)
{
    fz_buffer text = {0};
    for (size_t i = 0; i < names.count; i++)
        fz_buffer_printf(&text, "%s%s", i ? ", " : "", names.items[i]);
    cli_need_memory(fz_buffer_string(&text) != NULL);
    cli_print_item(heading, names.count ? text.bytes : "none", 14);
    fz_buffer_deinit(&text);
    free((void *)names.items);
}

static void print_details(const info_summary *summary)
{
    printf("\nNeeds:\n  Vulkan      1.%" PRIu32 "\n", summary->requirements.minor);
    print_and_free_names("extensions", info_needed_extensions(summary));
    print_and_free_names("features", info_needed_features(summary));
    if (summary->shared[0].pipelines)
        puts("\nMost shared modules:");
    for (const info_shared_module *module = summary->shared; module->pipelines; module++)
        printf("  %s  %" PRIu32 " pipelines\n", cli_hash_and_name(summary->input, module->ref).text,
               module->pipelines);
}

void info_print_text(const info_summary *summary)
{
    print_files(summary->index);
    print_marks(summary->input);
    print_counts(summary);
    print_applications(summary);
    print_usage(summary);
    if (summary->has_details)
        print_details(summary);
}
