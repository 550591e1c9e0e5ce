/* Puts repro.c together: each object's function once, and for each environment a device and the calls. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/walk.h"
#include "cli/commands/export/c/file.h"
#include "cli/commands/export/c/fixed_text.h"
#include "cli/commands/export/export.h"

typedef struct c_program {
    cli_input *input;
    c_file file;
    cli_ref_set has_code, has_function;
    fz_buffer main;
    bool has_several_devices;
} c_program;

/* What one device creates. */
typedef struct device_batch {
    c_program *program;
    cli_selection objects; /* Each after its dependencies. */
    fz_map handles;        /* The modules that are needed as VkShaderModules, not just as code. */
    fz_requirements requirements;
} device_batch;

static bool is_listed(void *user, fz_ref ref)
{
    return cli_selection_has(&((device_batch *)user)->objects, ref);
}

static fossilize_result list_object(void *user, fz_object *object, fossilize_error *error)
{
    device_batch *batch = user;
    if (object->type == FOSSILIZE_SHADER_OBJECT && !((const FzShaderSet *)object->info)->shaderCount)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "shader object " FZ_HASH_FORMAT " has no shader",
                       object->hash);
    cli_selection_add(&batch->objects, (fz_ref){object->type, object->index});
    for (size_t i = 0; object->type != FOSSILIZE_SHADER_OBJECT && i < object->reference_count; i++) {
        if (object->references[i].target.type == FOSSILIZE_SHADER_MODULE)
            cli_need_memory(fz_map_put(&batch->handles, object->references[i].target.index, 1));
    }
    /* An invalid object is exported too, as it may be the subject of the bug report. */
    fossilize_error ignored;
    fz_add_requirements(&batch->requirements, object, &batch->program->input->loader.arena, &ignored);
    return FOSSILIZE_OK;
}

static cli_status add_pipeline(device_batch *batch, fz_ref pipeline)
{
    const fz_walker walker = {.is_done = is_listed, .visit = list_object, .user = batch};
    fz_refs *refs = &batch->objects.refs;
    const size_t before = refs->count;
    fossilize_error error;
    if (fz_walk(&batch->program->input->loader, pipeline, &walker, &error) == FOSSILIZE_OK)
        return CLI_OK;
    while (refs->count > before)
        fz_map_remove(&batch->objects.members, fz_ref_key(refs->items[--refs->count]));
    return cli_report_unloadable(&error);
}

static bool is_created(const device_batch *batch, fz_ref ref)
{
    return ref.type != FOSSILIZE_SHADER_MODULE || fz_map_get(&batch->handles, ref.index);
}

static cli_status load(c_program *program, fz_ref ref, fz_object *object)
{
    fossilize_error error;
    fz_arena_reset(&program->input->loader.arena);
    return cli_check(fz_load_object(&program->input->loader, ref, object, &error), &error);
}

static cli_status define_object(const device_batch *batch, fz_ref ref)
{
    c_program *program = batch->program;
    fz_object object;
    CLI_TRY(load(program, ref, &object));
    if (ref.type == FOSSILIZE_SHADER_MODULE && !cli_ref_set_has(&program->has_code, ref)) {
        cli_ref_set_add(&program->has_code, ref);
        c_write_code(&program->file, &object);
    }
    if (is_created(batch, ref) && !cli_ref_set_has(&program->has_function, ref)) {
        cli_ref_set_add(&program->has_function, ref);
        c_write_creation(&program->file, &object, &program->input->loader.arena);
    }
    return CLI_OK;
}

static cli_status write_calls(const device_batch *batch, const char *suffix)
{
    c_file *file = &batch->program->file;
    const fz_refs *refs = &batch->objects.refs;
    C_WRITE(file, "\nstatic void create_pipelines%s(void)\n{\n", suffix);
    for (size_t i = 0; i < refs->count; i++) {
        if (!is_created(batch, refs->items[i]))
            continue;
        C_WRITE(file, "    create_");
        c_write_name(file, refs->items[i]);
        C_WRITE(file, "();\n");
    }
    C_WRITE(file, "}\n\nstatic void destroy_all%s(void)\n{\n", suffix);
    for (size_t i = refs->count; i--;) {
        fz_object object;
        if (!is_created(batch, refs->items[i]))
            continue;
        CLI_TRY(load(batch->program, refs->items[i], &object));
        c_write_destruction(file, &object);
    }
    if (file->conversion_count)
        C_WRITE(
            file,
            "    for (int i = 0; i < %" PRIu32 "; i++) {\n"
            "        if (conversions[i])\n"
            "            DEVICE_FUNCTION(vkDestroySamplerYcbcrConversion)(device, conversions[i], NULL);\n"
            "        conversions[i] = VK_NULL_HANDLE;\n"
            "    }\n",
            file->conversion_count);
    C_WRITE(file, "    vkDestroyDevice(device, NULL);\n    vkDestroyInstance(instance, NULL);\n}\n");
    return CLI_OK;
}

static cli_status write_batch(device_batch *batch, const fz_refs *pipelines, uint32_t environment)
{
    c_program *program = batch->program;
    for (size_t i = 0; i < pipelines->count; i++)
        CLI_TRY(add_pipeline(batch, pipelines->items[i]));
    if (!batch->objects.refs.count)
        return CLI_OK;
    char suffix[16] = "";
    if (program->has_several_devices)
        snprintf(suffix, sizeof(suffix), "_%" PRIu32, environment);
    c_write_device(&program->file, suffix, fz_index_environment(program->input->index, environment),
                   &batch->requirements);
    for (size_t i = 0; i < batch->objects.refs.count; i++)
        CLI_TRY(define_object(batch, batch->objects.refs.items[i]));
    fz_buffer_printf(&program->main,
                     "    create_device%s();\n    create_pipelines%s();\n    destroy_all%s();\n", suffix,
                     suffix, suffix);
    return write_calls(batch, suffix);
}

/* For each environment, the selected pipelines that were created in it. Free each list and the array. */
static fz_refs *group_by_environment(const fz_index *index, const cli_ref_set *selected)
{
    fz_refs *groups = cli_allocate(index->environments.count + 1, sizeof(*groups));
    FZ_FOR_EACH_USE (use, index) {
        if (cli_ref_set_has(selected, use.pipeline))
            CLI_PUSH(&groups[use.environment], use.pipeline);
    }
    return groups;
}

static cli_status write_batches(c_program *program, const fz_refs *pipelines)
{
    const fz_index *index = program->input->index;
    cli_ref_set selected = cli_ref_set_create(program->input);
    for (size_t i = 0; i < pipelines->count; i++)
        cli_ref_set_add(&selected, pipelines->items[i]);
    fz_refs *groups = group_by_environment(index, &selected);
    size_t device_count = 0;
    for (size_t i = 0; i <= index->environments.count; i++)
        device_count += groups[i].count != 0;
    program->has_several_devices = device_count > 1;

    cli_status status = CLI_OK;
    for (uint32_t i = 0; i <= index->environments.count; i++) {
        device_batch batch = {.program = program};
        if (status == CLI_OK)
            status = write_batch(&batch, &groups[i], i);
        cli_selection_deinit(&batch.objects);
        fz_map_deinit(&batch.handles);
        free(groups[i].items);
    }
    free(groups);
    cli_ref_set_deinit(&selected);
    return status;
}

static cli_status write_file(const c_program *program, cli_output_folder *folder)
{
    const c_file *file = &program->file;
    cli_need_memory(!file->text.failed && !program->main.failed);
    fz_buffer text = {0};
    fz_buffer_printf(&text, "%s%s%s%s%s%s%s", c_opening_comment,
                     file->uses_android ? "#define VK_USE_PLATFORM_ANDROID_KHR\n" : "", c_helpers,
                     file->helpers & C_USES_KEEP_SUPPORTED ? c_keep_supported : "",
                     file->helpers & C_USES_CHAIN_FEATURES ? c_chain_features : "",
                     file->helpers & C_USES_DEVICE_FUNCTION ? c_device_function : "",
                     file->helpers & C_USES_FLOAT_BITS ? c_float_bits : "");
    if (file->conversion_count)
        fz_buffer_printf(&text, "\nstatic VkSamplerYcbcrConversion conversions[%" PRIu32 "];\n",
                         file->conversion_count);
    fz_buffer_append(&text, file->text.bytes, file->text.size);
    fz_buffer_text(
        &text,
        "\nint main(int argc, char **argv)\n{\n    if (argc > 1)\n        gpu_index = atoi(argv[1]);\n");
    fz_buffer_append(&text, program->main.bytes, program->main.size);
    fz_buffer_text(&text, "    puts(\"All pipelines were created.\");\n    return 0;\n}\n");
    const cli_status status = cli_folder_write_buffer(folder, "repro.c", &text);
    if (status == CLI_OK)
        cli_note("Wrote repro.c in %s. Build it with `cc repro.c -lvulkan`.", folder->name);
    fz_buffer_deinit(&text);
    return status;
}

cli_status export_c(const export_desc *desc)
{
    c_program program = {.input = desc->input,
                         .has_code = cli_ref_set_create(desc->input),
                         .has_function = cli_ref_set_create(desc->input)};
    cli_status status = write_batches(&program, desc->pipelines);
    if (status == CLI_OK)
        status = program.main.size
                     ? write_file(&program, desc->folder)
                     : CLI_FAIL(CLI_FOUND, "none of the pipelines can be read, so nothing was written");
    cli_ref_set_deinit(&program.has_code);
    cli_ref_set_deinit(&program.has_function);
    fz_buffer_deinit(&program.file.text);
    fz_buffer_deinit(&program.main);
    return status;
}
