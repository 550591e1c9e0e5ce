/* `fossilize synth` makes pipelines from SPIR-V files. */
#include <errno.h>
#include <stdlib.h>

#include "cli/commands/synth/synth.h"
#include "cli/common/json.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "cli/spirv/glsl.h"
#include "object/environment.h"

/* Decimal, or hexadecimal after "0x". */
static bool parse_integer(const char *text, int64_t min, int64_t max, uint32_t *bits)
{
    char *end;
    errno = 0;
    const long long value = strtoll(text, &end, fz_skip_prefix(text, "0x") ? 16 : 10);
    *bits = (uint32_t)value;
    return end != text && !*end && !errno && value >= min && value <= max;
}

static cli_status parse_value(const char *type, const char *text, uint32_t *bits)
{
    bool is_valid;
    if (fz_equal_ignoring_case(type, "f32")) {
        char *end;
        const float value = strtof(text, &end);
        memcpy(bits, &value, sizeof(*bits));
        is_valid = end != text && !*end;
    } else if (fz_equal_ignoring_case(type, "u32")) {
        is_valid = parse_integer(text, 0, UINT32_MAX, bits);
    } else if (fz_equal_ignoring_case(type, "i32")) {
        is_valid = parse_integer(text, INT32_MIN, INT32_MAX, bits);
    } else {
        return CLI_BAD_USAGE("--spec takes the type f32, u32 or i32, not '%s'", type);
    }
    return is_valid ? CLI_OK : CLI_BAD_USAGE("--spec: '%s' is not a value of the type %s", text, type);
}

static cli_status parse_constants(const synth_settings *settings, synth_constants *constants)
{
    if (settings->constants.count / 3 > SYNTH_MAX_CONSTANTS)
        return CLI_BAD_USAGE("--spec may be given at most %d times", SYNTH_MAX_CONSTANTS);
    for (size_t at = 0; at < settings->constants.count; at += 3) {
        const char *const *words = &settings->constants.items[at];
        FzSpecializationMapEntry entry = {.offset = constants->count * (uint32_t)sizeof(uint32_t),
                                          .size = sizeof(uint32_t)};
        if (!parse_integer(words[0], 0, UINT32_MAX, &entry.constantID))
            return CLI_BAD_USAGE("--spec takes a constant's ID first, not '%s'", words[0]);
        for (uint32_t i = 0; i < constants->count; i++) {
            if (constants->entries[i].constantID == entry.constantID)
                return CLI_BAD_USAGE("--spec gives constant %s twice", words[0]);
        }
        CLI_TRY(parse_value(words[1], words[2], &constants->values[constants->count]));
        constants->entries[constants->count++] = entry;
    }
    if (!settings->multi_spec[0])
        return CLI_OK;
    if (!parse_integer(settings->multi_spec[0], 0, (int64_t)constants->count - 1, &constants->varied))
        return CLI_BAD_USAGE("--multi-spec takes the position of a --spec, counted from 0, not '%s'",
                             settings->multi_spec[0]);
    if (!parse_integer(settings->multi_spec[1], 0, SYNTH_MAX_VARIANTS, &constants->variant_count))
        return CLI_BAD_USAGE("--multi-spec takes a count from 0 to %d, not '%s'", SYNTH_MAX_VARIANTS,
                             settings->multi_spec[1]);
    return CLI_OK;
}

/* It is partial, so that replay enables whatever else the device has. */
static fossilize_result add_environment(synth *synth, fossilize_error *error)
{
    static const fz_feature_id robustness[] = {FZ_FEATURE_robustBufferAccess, FZ_FEATURE_robustBufferAccess2,
                                               FZ_FEATURE_robustImageAccess2, FZ_FEATURE_nullDescriptor};
    fz_feature_set *features = &synth->requirements.features;
    for (size_t i = 0; synth->settings->is_robust && i < FZ_COUNT_OF(robustness); i++)
        fz_feature_put(features, robustness[i], true);
    FzEnvironment environment = {
        .pApplicationName = "fossilize-synth", .apiVersion = VK_API_VERSION_1_3, .partial = true};
    cli_need_memory(
        fz_features_to_names(features, &synth->arena, &environment.ppFeatures, &environment.featureCount));
    uint32_t number;
    FZ_TRY(fz_writer_add_environment(synth->rewrite.writer, &environment, 0, &number, error));
    for (size_t i = 0; i < synth->pipelines.count; i++) {
        if (!synth->pipelines.items[i].failure)
            FZ_TRY(fz_writer_add_use(synth->rewrite.writer, synth->pipelines.items[i].added, number, error));
    }
    return FOSSILIZE_OK;
}

static void print_json(const synth *synth)
{
    cJSON *document = cJSON_CreateObject();
    cJSON *pipelines = cJSON_AddArrayToObject(document, "pipelines"),
          *problems = cJSON_AddArrayToObject(document, "problems");
    for (size_t i = 0; i < synth->pipelines.count; i++) {
        const synth_pipeline *pipeline = &synth->pipelines.items[i];
        cJSON *row = cli_json_append_object(pipeline->failure ? problems : pipelines);
        cli_json_add_text(row, "name", pipeline->name);
        cli_json_add_text(row, "reason", pipeline->failure);
        if (pipeline->failure)
            continue;
        cli_json_add_hash(row, "hash",
                          fz_index_hash(fz_writer_index(synth->rewrite.writer), pipeline->added));
        cJSON *partners = cJSON_AddArrayToObject(row, "partners");
        for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
            if (pipeline->shaders[stage_index].partner.words)
                cJSON_AddItemToArray(
                    partners, cJSON_CreateString(fz_spirv_stage_name(pipeline->shaders[stage_index].stage)));
        }
    }
    cli_json_print(document);
}

static cli_status write_archive(synth *synth)
{
    bool has_pipeline = false;
    for (size_t i = 0; i < synth->pipelines.count; i++) {
        synth_pipeline *pipeline = &synth->pipelines.items[i];
        if (!pipeline->failure)
            CLI_TRY(synth_add_pipeline(synth, pipeline));
        if (pipeline->failure)
            cli_damage("no pipeline for %s: %s", pipeline->name, pipeline->failure);
        has_pipeline |= !pipeline->failure;
    }
    if (has_pipeline) {
        fossilize_error error;
        CLI_TRY(cli_check(add_environment(synth, &error), &error));
        CLI_TRY(cli_rewrite_save(&synth->rewrite));
    }
    if (synth->settings->json)
        print_json(synth);
    return CLI_OK;
}

static cli_status run_steps(synth *synth, const cli_texts *operands)
{
    CLI_TRY(parse_constants(synth->settings, &synth->constants));
    CLI_TRY(synth_plan(synth, operands));
    CLI_TRY(cli_check_writable(synth->settings->output));
    CLI_TRY(cli_rewrite_begin(&synth->rewrite));
    CLI_TRY(synth_reflect(synth));
    return write_archive(synth);
}

static cli_status run_synth(const cli_call *call)
{
    const synth_settings *settings = call->settings;
    if (!CLI_HAVE_SPIRV_CROSS)
        return CLI_FAIL(CLI_BAD_INPUT, SPIRV_CROSS_MISSING);
    synth synth = {.settings = settings,
                   .rewrite = {.path = settings->output, .drop_unsupported = settings->drop_unsupported}};
    const cli_status status = run_steps(&synth, &call->operands);
    free(synth.pipelines.items);
    cli_rewrite_deinit(&synth.rewrite);
    fit_checker_deinit(&synth.checker);
    fz_map_deinit(&synth.facts);
    fz_arena_deinit(&synth.arena);
    return status;
}

#define STAGE_OPTIONS(word, stage_index, stage)                                                              \
    CLI_OPTION(word, CLI_TEXT, synth_settings, files[stage_index], .value = "FILE",                          \
               .help = "The " stage " shader."),                                                             \
        CLI_OPTION(word "-entry-point", CLI_TEXT, synth_settings, entry_points[stage_index],                 \
                   .value = "NAME", .help = "Its entry point.")

static const cli_option options[] = {
    STAGE_OPTIONS("vert", SYNTH_VERT, "vertex"),
    STAGE_OPTIONS("tesc", SYNTH_TESC, "tessellation control"),
    STAGE_OPTIONS("tese", SYNTH_TESE, "tessellation evaluation"),
    STAGE_OPTIONS("geom", SYNTH_GEOM, "geometry"),
    STAGE_OPTIONS("task", SYNTH_TASK, "task"),
    STAGE_OPTIONS("mesh", SYNTH_MESH, "mesh"),
    STAGE_OPTIONS("frag", SYNTH_FRAG, "fragment"),
    STAGE_OPTIONS("comp", SYNTH_COMP, "compute"),
    CLI_OPTION("spec", CLI_TRIPLES, synth_settings, constants, .value = "ID TYPE VALUE",
               .help = "Set a specialization constant. TYPE is f32, u32 or i32."),
    CLI_OPTION("multi-spec", CLI_PAIR, synth_settings, multi_spec, .value = "I N",
               .help = "Add N variants, with the I-th --spec (from 0) set to 0 to N - 1."),
    CLI_OPTION("multiview", CLI_NUMBER, synth_settings, view_count, .value = "N", .max = 32,
               .help = "Render to N views."),
    CLI_OPTION("robustness", CLI_FLAG, synth_settings, is_robust,
               .help = "Enable robustBufferAccess and the features of VK_EXT_robustness2."),
    CLI_OUTPUT_OPTION(synth_settings, "OUT",
                      "The archive to write. Its name picks .foz, .zst or the container."),
    CLI_DROP_UNSUPPORTED_OPTION(synth_settings),
    CLI_JSON_OPTION(synth_settings),
    {0},
};

const cli_command synth_command = {
    .name = "synth",
    .group = CLI_TEST_COMPILER,
    .summary = "Make pipelines from SPIR-V files",
    .usage = "FILE... -o OUT\nDIR -o OUT\n--vert FILE --frag FILE --output OUT",
    .description =
        "The layout, the vertex input and the render pass are made by reflection. Files of different "
        "graphics stages make one pipeline. Otherwise, and in a folder, each entry point gets its own.\n"
        "A stage that a pipeline needs and was not given is made up. It reads all outputs of the stage "
        "before it, and writes all inputs of the stage after it.",
    .examples = "fossilize synth water.frag.spv -o water.foz\n"
                "fossilize synth shaders/ -o shaders.zst\n"
                "fossilize-synth --comp blur.spv --spec 0 u32 8 --output blur.foz",
    .options = options,
    .settings_size = sizeof(synth_settings),
    .max_operands = CLI_ANY_NUMBER,
    .run = run_synth,
    .worker_type = &synth_worker_type,
    .alias_fails_with_1 = true,
};
