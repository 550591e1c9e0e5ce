#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/archive/walk.h"
#include "cli/commands/unpacked/layout.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "json/write.h"

typedef struct unpack_settings {
    const char *output;
    bool drop_unsupported;
} unpack_settings;

typedef struct unpacking {
    const unpack_settings *settings;
    cli_input *input;
    cli_output_folder folder;
    cli_ref_set written;
    uint64_t written_count;
    fz_buffer text;
} unpacking;

/* Only digits, so nothing in an archive can steer a path. The index keeps the order, and twins apart. */
static cli_short_text name_of(const fz_index *index, uint32_t section, uint32_t position)
{
    const int width = snprintf(NULL, 0, "%zu", index->entries[section].count - 1);
    cli_short_text name;
    snprintf(name.text, sizeof name.text, "%0*" PRIu32 "-" FZ_HASH_FORMAT, width % 16, position,
             index->entries[section].items[position].hash);
    return name;
}

static void write_reference(void *user, fz_buffer *out, fossilize_type type, uint64_t reference)
{
    const unpacking *state = user;
    if (reference)
        fz_json_write_string(out, name_of(state->input->index, type, (uint32_t)reference - 1).text);
    else
        fz_buffer_text(out, "0");
}

static cli_status write_file(unpacking *state, const fz_object *object, const char *suffix, const void *bytes,
                             size_t size)
{
    char *path = cli_format("%s/%s%s", fz_section_key(object->type),
                            name_of(state->input->index, object->type, object->index).text, suffix);
    const cli_status status = cli_folder_write(&state->folder, path, bytes, size);
    free(path);
    return status;
}

static cli_status write_json(unpacking *state, const fz_object *object)
{
    fz_buffer *out = &state->text;
    fz_buffer_clear(out);
    fz_buffer_printf(out, "{\n  \"type\": \"%s\"", fz_section_key(object->type));
    /* A hash that is the id must follow it through an edit. */
    if (object->hash != object->id)
        fz_buffer_printf(out, ",\n  \"hash\": \"" FZ_HASH_FORMAT "\"", object->hash);
    if (object->name) {
        fz_buffer_text(out, ",\n  \"name\": ");
        fz_json_write_string(out, object->name);
    }
    fz_json_write_members(out, object,
                          &(fz_json_style){.readable = true, .reference = write_reference, .user = state});
    fz_buffer_text(out, "\n}\n");
    cli_need_memory(!out->failed);
    return write_file(state, object, ".json", out->bytes, out->size);
}

static cli_status write_object(void *user, fz_object *object)
{
    unpacking *state = user;
    cli_ref_set_add(&state->written, (fz_ref){object->type, object->index});
    state->written_count++;
    CLI_TRY(write_json(state, object));
    if (object->type != FOSSILIZE_SHADER_MODULE)
        return CLI_OK;
    const FzShaderModuleCreateInfo *module = object->info;
    return write_file(state, object, ".spv", module->pCode, module->codeSize);
}

static cli_status skip_object(void *user, fz_ref ref, const fossilize_error *error)
{
    const unpacking *state = user;
    return cli_report_uncopied(state->input, ref, error, state->settings->drop_unsupported);
}

static cli_status write_environments(unpacking *state)
{
    const fz_index *index = state->input->index;
    for (uint32_t i = 0; i < index->environments.count; i++) {
        const fz_object object = {.type = (fossilize_type)FZ_ENVIRONMENTS,
                                  .index = i,
                                  .hash = index->entries[FZ_ENVIRONMENTS].items[i].hash,
                                  .id = index->entries[FZ_ENVIRONMENTS].items[i].id,
                                  .schema = &fz_structs[FZ_STRUCT_Environment],
                                  .info = (void *)index->environments.items[i]};
        if (object.info)
            CLI_TRY(write_json(state, &object));
    }
    return CLI_OK;
}

static void write_link(unpacking *state, fz_mark link)
{
    if (!cli_ref_set_has(&state->written, link.pipeline))
        return;
    const fz_index *index = state->input->index;
    fz_buffer *out = &state->text;
    cli_need_memory(!out->failed);
    fz_buffer_printf(out, "%s\n    {\"pipeline\": \"%s/%s\"", out->bytes[out->size - 1] == '[' ? "" : ",",
                     fz_type_key(link.pipeline.type),
                     name_of(index, link.pipeline.type, link.pipeline.index).text);
    if (fz_index_environment(index, link.environment))
        fz_buffer_printf(out, ", \"environment\": \"%s\"",
                         name_of(index, FZ_ENVIRONMENTS, link.environment - 1).text);
    if (link.signal)
        fz_buffer_printf(out, ", \"signal\": %" PRIu32, link.signal);
    fz_buffer_text(out, "}");
}

static cli_status write_manifest(unpacking *state)
{
    const fz_index *index = state->input->index;
    fz_buffer_clear(&state->text);
    fz_buffer_printf(&state->text, "{\n  \"version\": %d,\n  \"uses\": [", UNPACKED_VERSION);
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *use = &index->uses.items[i];
        for (uint32_t j = 0; j < use->count; j++)
            write_link(state,
                       (fz_mark){.pipeline = {use->type, use->first + j}, .environment = use->environment});
    }
    fz_buffer_text(&state->text, "\n  ],\n  \"unfinished\": [");
    for (size_t i = 0; i < index->marks.count; i++)
        write_link(state, index->marks.items[i]);
    fz_buffer_text(&state->text, "\n  ]\n}\n");
    return cli_folder_write_buffer(&state->folder, UNPACKED_MANIFEST, &state->text);
}

static cli_status write_folder(unpacking *state)
{
    CLI_TRY(cli_check_copyable(state->input, state->settings->drop_unsupported));
    CLI_TRY(cli_folder_open(&state->folder, state->settings->output));
    CLI_TRY(cli_walk_all(
        state->input,
        &(cli_walker){.label = "Unpacking", .visit = write_object, .fail = skip_object, .user = state}));
    CLI_TRY(write_environments(state));
    CLI_TRY(write_manifest(state));
    CLI_TRY(cli_folder_commit(&state->folder));
    cli_note("Wrote %s: %" PRIu64 " object%s.", state->settings->output, state->written_count,
             cli_plural(state->written_count));
    return CLI_OK;
}

static cli_status unpack(cli_input *input, const void *settings)
{
    unpacking state = {.settings = settings, .input = input, .written = cli_ref_set_create(input)};
    const cli_status status = write_folder(&state);
    cli_folder_close(&state.folder);
    cli_ref_set_deinit(&state.written);
    fz_buffer_deinit(&state.text);
    return status;
}

static cli_status run_unpack(const cli_call *call)
{
    return cli_run_on_inputs(call, unpack);
}

static const cli_option options[] = {
    CLI_OUTPUT_OPTION(unpack_settings, "DIR", "The folder to write. It must be new or empty."),
    CLI_DROP_UNSUPPORTED_OPTION(unpack_settings),
    {0},
};

const cli_command unpack_command = {
    .name = "unpack",
    .summary = "Write an archive as files that you can edit",
    .usage = "FILE... -o DIR",
    .description =
        "Each object becomes a JSON file, with enums and flags by name, and each module a .spv file too. "
        "'fossilize pack' takes them back.",
    .examples = "fossilize unpack crash.json -o crash",
    .options = options,
    .settings_size = sizeof(unpack_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_unpack,
};
