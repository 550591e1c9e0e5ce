/* Decides which shaders make one pipeline. */
#include <stdlib.h>

#include "cli/commands/synth/synth.h"
#include "cli/common/output_folder.h"
#include "cli/spirv/files.h"

const uint32_t synth_stages[SYNTH_STAGE_COUNT] = {
    [SYNTH_VERT] = FZ_SHADER_STAGE_VERTEX_BIT,
    [SYNTH_TESC] = FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
    [SYNTH_TESE] = FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    [SYNTH_GEOM] = FZ_SHADER_STAGE_GEOMETRY_BIT,
    [SYNTH_TASK] = FZ_SHADER_STAGE_TASK_BIT_EXT,
    [SYNTH_MESH] = FZ_SHADER_STAGE_MESH_BIT_EXT,
    [SYNTH_FRAG] = FZ_SHADER_STAGE_FRAGMENT_BIT,
    [SYNTH_COMP] = FZ_SHADER_STAGE_COMPUTE_BIT,
    [SYNTH_RGEN] = FZ_SHADER_STAGE_RAYGEN_BIT_KHR,
    [SYNTH_OTHER_RAY_STAGE] = FZ_SHADER_STAGE_INTERSECTION_BIT_KHR | FZ_SHADER_STAGE_ANY_HIT_BIT_KHR |
                              FZ_SHADER_STAGE_CLOSEST_HIT_BIT_KHR | FZ_SHADER_STAGE_MISS_BIT_KHR |
                              FZ_SHADER_STAGE_CALLABLE_BIT_KHR,
};

typedef FZ_VECTOR(synth_shader) shader_list;

static synth_stage_index index_of_stage(uint32_t stage)
{
    synth_stage_index stage_index = 0;
    while (stage_index < SYNTH_STAGE_COUNT && !(synth_stages[stage_index] & stage))
        stage_index++;
    return stage_index;
}

/* Appends a shader for each entry point of the file. */
static fossilize_result list_entry_points(synth *synth, spirv_file file, shader_list *shaders,
                                          fossilize_error *error)
{
    fz_buffer bytes = {0};
    const size_t count_before = shaders->count;
    const fossilize_result result = spirv_read_file(file.path, &bytes, error);
    for (fz_spirv_op op = {0}; result == FOSSILIZE_OK && fz_spirv_next(spirv_code_in(&bytes), &op);) {
        const char *name = op.opcode == FzSpvOpEntryPoint ? fz_spirv_string(&op, 3) : NULL;
        const uint32_t stage = name ? fz_spirv_stage_of_model(op.words[1]) : 0;
        if (stage)
            CLI_PUSH(shaders,
                     (synth_shader){.stage = stage,
                                    .path = file.path,
                                    .name = spirv_name_without_suffix(&synth->arena, file.name),
                                    .entry_point = cli_move_to_arena(&synth->arena, cli_format("%s", name))});
    }
    fz_buffer_deinit(&bytes);
    if (result == FOSSILIZE_OK && shaders->count == count_before)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "%s: it has no entry point for a Vulkan stage",
                       file.path);
    return result;
}

static bool fit_in_one_pipeline(const synth_shader *shaders, size_t count)
{
    uint32_t stages = 0;
    for (size_t i = 0; i < count; i++) {
        if (stages & shaders[i].stage || (count > 1 && index_of_stage(shaders[i].stage) > SYNTH_FRAG))
            return false;
        stages |= shaders[i].stage;
    }
    const uint32_t mesh_stages = FZ_SHADER_STAGE_TASK_BIT_EXT | FZ_SHADER_STAGE_MESH_BIT_EXT;
    return !(stages & mesh_stages) || !(stages & ~(mesh_stages | FZ_SHADER_STAGE_FRAGMENT_BIT));
}

/* Adds it once for each variant of --multi-spec. */
static void add_pipeline(synth *synth, const synth_shader *shaders, size_t count)
{
    synth_pipeline pipeline = {0};
    for (size_t i = 0; i < count; i++)
        pipeline.shaders[index_of_stage(shaders[i].stage)] = shaders[i];
    fz_buffer name = {0};
    for (const synth_shader *shader = pipeline.shaders; shader < pipeline.shaders + SYNTH_STAGE_COUNT;
         shader++) {
        if (shader->stage)
            fz_buffer_printf(&name, "%s%s", name.size ? " + " : "", shader->name);
        if (shader->stage && strcmp(shader->entry_point, "main") != 0)
            fz_buffer_printf(&name, ":%s", shader->entry_point);
    }
    cli_need_memory(fz_buffer_string(&name) != NULL);
    const synth_constants *constants = &synth->constants;
    for (; pipeline.variant <= constants->variant_count; pipeline.variant++) {
        pipeline.name = cli_move_to_arena(
            &synth->arena, pipeline.variant ? cli_format("%s, constant %" PRIu32 " = %" PRIu32, name.bytes,
                                                         constants->entries[constants->varied].constantID,
                                                         pipeline.variant - 1)
                                            : cli_format("%s", name.bytes));
        CLI_PUSH(&synth->pipelines, pipeline);
    }
    fz_buffer_deinit(&name);
}

/* Keeps the entry point that the option names, else "main", else the only one of the stage. */
static cli_status choose_entry_point(const synth *synth, synth_stage_index stage_index, shader_list *shaders,
                                     size_t first)
{
    const char *wanted = synth->settings->entry_points[stage_index],
               *stage = fz_spirv_stage_name(synth_stages[stage_index]);
    const synth_shader *named = NULL, *last = NULL, other = shaders->items[first];
    size_t count = 0;
    for (const synth_shader *shader = shaders->items + first; shader < shaders->items + shaders->count;
         shader++) {
        if (shader->stage != synth_stages[stage_index])
            continue;
        count++;
        last = shader;
        named = strcmp(shader->entry_point, wanted ? wanted : "main") == 0 ? shader : named;
    }
    if (!count)
        return CLI_FAIL(CLI_BAD_INPUT, "%s: it is a %s shader, not a %s shader", other.path,
                        fz_spirv_stage_name(other.stage), stage);
    if (!named && (wanted || count > 1))
        return CLI_FAIL(CLI_BAD_INPUT,
                        "%s: it has no %s entry point \"%s\"; name one such as \"%s\" with --%s-entry-point",
                        other.path, stage, wanted ? wanted : "main", last->entry_point, stage);
    shaders->items[first] = named ? *named : *last;
    shaders->count = first + 1;
    return CLI_OK;
}

static cli_status add_named_file(synth *synth, const char *path, shader_list *shaders)
{
    fossilize_error error;
    if (list_entry_points(synth, (spirv_file){path, fz_path_name(path)}, shaders, &error) != FOSSILIZE_OK)
        return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
    return CLI_OK;
}

static cli_status add_folder(synth *synth, const char *folder, shader_list *shaders)
{
    spirv_files files = {0};
    fossilize_error error;
    cli_status status = cli_check(spirv_find_files(folder, &synth->arena, &files, &error), &error);
    if (status == CLI_OK && !files.count)
        status = CLI_FAIL(CLI_BAD_INPUT, "%s: no file in this folder or below it is SPIR-V", folder);
    for (size_t i = 0; status == CLI_OK && i < files.count; i++) {
        if (list_entry_points(synth, files.items[i], shaders, &error) != FOSSILIZE_OK)
            CLI_PUSH(&synth->pipelines,
                     (synth_pipeline){.name = files.items[i].name,
                                      .failure =
                                          cli_move_to_arena(&synth->arena, cli_format("%s", error.message))});
    }
    free(files.items);
    return status;
}

static cli_status plan(synth *synth, const cli_texts *operands, shader_list *shaders)
{
    const synth_settings *settings = synth->settings;
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_OPTION_COUNT; stage_index++) {
        const char *stage = fz_spirv_stage_name(synth_stages[stage_index]);
        if (!settings->files[stage_index] && settings->entry_points[stage_index])
            return CLI_BAD_USAGE("--%s-entry-point needs --%s", stage, stage);
        if (!settings->files[stage_index])
            continue;
        const size_t first = shaders->count;
        CLI_TRY(add_named_file(synth, settings->files[stage_index], shaders));
        CLI_TRY(choose_entry_point(synth, stage_index, shaders, first));
    }
    const bool has_stage_option = shaders->count;
    if (!has_stage_option && !operands->count)
        return CLI_BAD_USAGE("name a SPIR-V file or a folder of them");
    bool has_folder = false;
    for (size_t i = 0; i < operands->count; i++) {
        const bool is_folder = fz_path_status(operands->items[i]).kind == FZ_FILE_FOLDER;
        has_folder |= is_folder;
        CLI_TRY(is_folder ? add_folder(synth, operands->items[i], shaders)
                          : add_named_file(synth, operands->items[i], shaders));
    }
    if (!has_folder && fit_in_one_pipeline(shaders->items, shaders->count)) {
        add_pipeline(synth, shaders->items, shaders->count);
        return CLI_OK;
    }
    if (has_stage_option)
        return CLI_BAD_USAGE(
            "these shaders cannot be in one pipeline; name them without stage options to get one for each");
    for (size_t i = 0; i < shaders->count; i++)
        add_pipeline(synth, &shaders->items[i], 1);
    return CLI_OK;
}

cli_status synth_plan(synth *synth, const cli_texts *operands)
{
    shader_list shaders = {0};
    cli_status status = plan(synth, operands, &shaders);
    for (size_t i = 0; status == CLI_OK && i < shaders.count; i++)
        status = cli_refuse_overwriting(synth->settings->output,
                                        &(cli_texts){.items = &shaders.items[i].path, .count = 1});
    free(shaders.items);
    return status;
}
