/* The whole of repro.c: each object's function once, and for each environment a device and the calls. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/walk.h"
#include "cli/commands/export/c/fixed_text.h"
#include "cli/commands/export/c/source.h"
#include "cli/commands/export/export.h"

typedef struct program {
    cli_input *input;
    c_source source;
    cli_ref_set has_code, has_function;
    fz_buffer main;
    bool has_several_devices;
} program;

/* What one device creates. */
typedef struct batch {
    program *program;
    cli_selection objects; /* Each after those that it needs. */
    fz_map handles;        /* The modules that are needed as VkShaderModules, not just as code. */
    fz_requirements needs;
} batch;

static bool is_listed(void *user, fz_ref ref)
{
    return cli_selection_has(&((batch *)user)->objects, ref);
}

static fossilize_result list_object(void *user, fz_object *object, fossilize_error *error)
{
    batch *work = user;
    if (object->type == FOSSILIZE_SHADER_OBJECT && !((const FzShaderSet *)object->info)->shaderCount)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "shader object " FZ_HASH_FORMAT " has no shader",
                       object->hash);
    cli_selection_add(&work->objects, (fz_ref){object->type, object->index});
    for (size_t i = 0; object->type != FOSSILIZE_SHADER_OBJECT && i < object->reference_count; i++) {
        if (object->references[i].target.type == FOSSILIZE_SHADER_MODULE)
            cli_need_memory(fz_map_put(&work->handles, object->references[i].target.index, 1));
    }
    /* An invalid object is exported all the same: it may be what the report is about. */
    fossilize_error ignored;
    fz_add_requirements(&work->needs, object, &work->program->input->loader.arena, &ignored);
    return FOSSILIZE_OK;
}

static cli_status add_pipeline(batch *work, fz_ref pipeline)
{
    const fz_walker walker = {.is_done = is_listed, .visit = list_object, .user = work};
    fz_refs *refs = &work->objects.refs;
    const size_t before = refs->count;
    fossilize_error error;
    if (fz_walk(&work->program->input->loader, pipeline, &walker, &error) == FOSSILIZE_OK)
        return CLI_OK;
    while (refs->count > before)
        fz_map_remove(&work->objects.members, fz_ref_key(refs->items[--refs->count]));
    return cli_report_unloadable(&error);
}

static bool is_created(const batch *work, fz_ref ref)
{
    return ref.type != FOSSILIZE_SHADER_MODULE || fz_map_get(&work->handles, ref.index);
}

static cli_status load(program *whole, fz_ref ref, fz_object *object)
{
    fossilize_error error;
    fz_arena_reset(&whole->input->loader.arena);
    return cli_check(fz_load_object(&whole->input->loader, ref, object, &error), &error);
}

static cli_status define_object(const batch *work, fz_ref ref)
{
    program *whole = work->program;
    fz_object object;
    CLI_TRY(load(whole, ref, &object));
    if (ref.type == FOSSILIZE_SHADER_MODULE && !cli_ref_set_has(&whole->has_code, ref)) {
        cli_ref_set_add(&whole->has_code, ref);
        c_write_code(&whole->source, &object);
    }
    if (is_created(work, ref) && !cli_ref_set_has(&whole->has_function, ref)) {
        cli_ref_set_add(&whole->has_function, ref);
        c_write_creation(&whole->source, &object, &whole->input->loader.arena);
    }
    return CLI_OK;
}

static cli_status write_calls(const batch *work, const char *suffix)
{
    c_source *source = &work->program->source;
    const fz_refs *refs = &work->objects.refs;
    C_WRITE(source, "\nstatic void create_pipelines%s(void)\n{\n", suffix);
    for (size_t i = 0; i < refs->count; i++) {
        if (!is_created(work, refs->items[i]))
            continue;
        C_WRITE(source, "    create_");
        c_write_name(source, refs->items[i]);
        C_WRITE(source, "();\n");
    }
    C_WRITE(source, "}\n\nstatic void destroy_all%s(void)\n{\n", suffix);
    for (size_t i = refs->count; i--;) {
        fz_object object;
        if (!is_created(work, refs->items[i]))
            continue;
        CLI_TRY(load(work->program, refs->items[i], &object));
        c_write_destruction(source, &object);
    }
    if (source->conversion_count)
        C_WRITE(
            source,
            "    for (int i = 0; i < %" PRIu32 "; i++) {\n"
            "        if (conversions[i])\n"
            "            DEVICE_FUNCTION(vkDestroySamplerYcbcrConversion)(device, conversions[i], NULL);\n"
            "        conversions[i] = VK_NULL_HANDLE;\n"
            "    }\n",
            source->conversion_count);
    C_WRITE(source, "    vkDestroyDevice(device, NULL);\n    vkDestroyInstance(instance, NULL);\n}\n");
    return CLI_OK;
}

static cli_status write_batch(batch *work, const fz_refs *pipelines, uint32_t environment)
{
    program *whole = work->program;
    for (size_t i = 0; i < pipelines->count; i++)
        CLI_TRY(add_pipeline(work, pipelines->items[i]));
    if (!work->objects.refs.count)
        return CLI_OK;
    char suffix[16] = "";
    if (whole->has_several_devices)
        snprintf(suffix, sizeof(suffix), "_%" PRIu32, environment);
    c_write_device(&whole->source, suffix, fz_index_environment(whole->input->index, environment),
                   &work->needs);
    for (size_t i = 0; i < work->objects.refs.count; i++)
        CLI_TRY(define_object(work, work->objects.refs.items[i]));
    fz_buffer_printf(&whole->main,
                     "    create_device%s();\n    create_pipelines%s();\n    destroy_all%s();\n", suffix,
                     suffix, suffix);
    return write_calls(work, suffix);
}

/* For each environment, the selected pipelines that were made in it. Free each list and the array. */
static fz_refs *group_by_environment(const fz_index *index, const cli_ref_set *selected)
{
    fz_refs *groups = cli_allocate(index->environments.count + 1, sizeof(*groups));
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        for (fz_ref ref = {use->type, use->first}; ref.index < use->first + use->count; ref.index++) {
            if (cli_ref_set_has(selected, ref))
                CLI_PUSH(&groups[use->environment], ref);
        }
    }
    return groups;
}

static cli_status write_batches(program *whole, const fz_refs *pipelines)
{
    const fz_index *index = whole->input->index;
    cli_ref_set selected = cli_ref_set_create(whole->input);
    for (size_t i = 0; i < pipelines->count; i++)
        cli_ref_set_add(&selected, pipelines->items[i]);
    fz_refs *groups = group_by_environment(index, &selected);
    size_t device_count = 0;
    for (size_t i = 0; i <= index->environments.count; i++)
        device_count += groups[i].count != 0;
    whole->has_several_devices = device_count > 1;

    cli_status status = CLI_OK;
    for (uint32_t i = 0; i <= index->environments.count; i++) {
        batch work = {.program = whole};
        if (status == CLI_OK)
            status = write_batch(&work, &groups[i], i);
        cli_selection_deinit(&work.objects);
        fz_map_deinit(&work.handles);
        free(groups[i].items);
    }
    free(groups);
    cli_ref_set_deinit(&selected);
    return status;
}

static cli_status write_file(const program *whole, cli_output_folder *folder)
{
    const c_source *source = &whole->source;
    cli_need_memory(!source->text.failed && !whole->main.failed);
    fz_buffer file = {0};
    fz_buffer_printf(&file, "%s%s%s%s%s", c_opening,
                     source->uses_android ? "#define VK_USE_PLATFORM_ANDROID_KHR\n" : "", c_helpers,
                     source->helpers & C_USES_DEVICE_FUNCTION ? c_device_function : "",
                     source->helpers & C_USES_FLOAT_BITS ? c_float_bits : "");
    if (source->conversion_count)
        fz_buffer_printf(&file, "\nstatic VkSamplerYcbcrConversion conversions[%" PRIu32 "];\n",
                         source->conversion_count);
    fz_buffer_append(&file, source->text.bytes, source->text.size);
    fz_buffer_text(
        &file,
        "\nint main(int argc, char **argv)\n{\n    if (argc > 1)\n        gpu_index = atoi(argv[1]);\n");
    fz_buffer_append(&file, whole->main.bytes, whole->main.size);
    fz_buffer_text(&file, "    puts(\"All pipelines were created.\");\n    return 0;\n}\n");
    const cli_status status = cli_folder_write_buffer(folder, "repro.c", &file);
    if (status == CLI_OK)
        cli_note("Wrote repro.c in %s. Build it with `cc repro.c -lvulkan`.", folder->name);
    fz_buffer_deinit(&file);
    return status;
}

cli_status export_c(const export_task *task)
{
    program whole = {.input = task->input,
                     .has_code = cli_ref_set_create(task->input),
                     .has_function = cli_ref_set_create(task->input)};
    cli_status status = write_batches(&whole, task->pipelines);
    if (status == CLI_OK)
        status = whole.main.size
                     ? write_file(&whole, task->folder)
                     : CLI_FAIL(CLI_FOUND, "none of the pipelines can be read, so nothing was written");
    cli_ref_set_deinit(&whole.has_code);
    cli_ref_set_deinit(&whole.has_function);
    fz_buffer_deinit(&whole.source.text);
    fz_buffer_deinit(&whole.main);
    return status;
}
