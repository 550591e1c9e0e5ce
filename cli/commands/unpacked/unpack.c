/* `fossilize unpack` writes an archive as the folder that layout.h describes. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/archive/rewrite.h"
#include "cli/archive/walk.h"
#include "cli/commands/unpacked/layout.h"
#include "cli/common/output_folder.h"
#include "cli/common/text.h"
#include "json/stream.h"
#include "json/text.h"
#include "json/write.h"

enum {
    MAX_SINGLE_USES = 100000
};

typedef struct unpack_settings {
    const char *output;
    bool drop_unsupported;
} unpack_settings;

typedef struct unpack_state {
    const unpack_settings *settings;
    cli_input *input;
    cli_output_folder folder;
    cli_ref_set written;
    uint64_t written_count;
    fz_buffer text;
} unpack_state;

/* "INDEX-HASH". It has only digits, so an archive cannot choose a path. The index keeps the order, and
 * separates objects that share a hash. */
static cli_short_text file_stem(const fz_index *index, uint32_t section, uint32_t position)
{
    const int width = snprintf(NULL, 0, "%zu", index->entries[section].count - 1);
    cli_short_text name;
    snprintf(name.text, sizeof name.text, "%0*" PRIu32 "-" FZ_HASH_FORMAT, width % 16, position,
             index->entries[section].items[position].hash);
    return name;
}

static void write_reference(void *user, fz_buffer *out, fossilize_type type, uint64_t reference)
{
    const unpack_state *state = user;
    if (reference)
        fz_json_write_string(out, file_stem(state->input->index, type, (uint32_t)reference - 1).text);
    else
        fz_buffer_text(out, "0");
}

static cli_status write_file(unpack_state *state, const fz_object *object, const char *suffix,
                             const void *bytes, size_t size)
{
    char *path = cli_format("%s/%s%s", fz_section_key(object->type),
                            file_stem(state->input->index, object->type, object->index).text, suffix);
    const cli_status status = cli_folder_write(&state->folder, path, bytes, size);
    free(path);
    return status;
}

static cli_status write_json(unpack_state *state, const fz_object *object)
{
    fz_buffer *out = &state->text;
    fz_buffer_clear(out);
    fz_json_stream json = {.out = out, .line_depth = 1, .is_lossless = true};
    fz_json_begin_object(&json, NULL);
    fz_json_put_string(&json, "type", fz_section_key(object->type));
    /* A hash that equals the id is left out, so that it becomes the new id after an edit. */
    if (object->hash != object->id)
        fz_json_put_hash(&json, "hash", object->hash);
    if (object->name)
        fz_json_put_string(&json, "name", object->name);
    fz_json_write_members(out, object,
                          &(fz_json_style){.readable = true, .reference = write_reference, .user = state});
    fz_json_end(&json);
    fz_buffer_text(out, "\n");
    cli_need_memory(!out->failed);
    return write_file(state, object, ".json", out->bytes, out->size);
}

static cli_status write_object(void *user, fz_object *object)
{
    unpack_state *state = user;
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
    const unpack_state *state = user;
    return cli_report_uncopied(state->input, ref, error, state->settings->drop_unsupported);
}

static cli_status write_environments(unpack_state *state)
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

static void put_pipeline(fz_json_stream *json, const char *key, const fz_index *index, fz_ref pipeline)
{
    char *path =
        cli_format("%s/%s", fz_type_key(pipeline.type), file_stem(index, pipeline.type, pipeline.index).text);
    fz_json_put_string(json, key, path);
    free(path);
}

/* `last` is the index of the last pipeline that the entry covers. */
static void write_use_or_mark(const unpack_state *state, fz_json_stream *json, fz_mark mark, uint32_t last)
{
    const fz_index *index = state->input->index;
    fz_json_begin_object(json, NULL);
    put_pipeline(json, "pipeline", index, mark.pipeline);
    if (last != mark.pipeline.index)
        put_pipeline(json, "through", index, (fz_ref){mark.pipeline.type, last});
    if (fz_index_environment(index, mark.environment))
        fz_json_put_string(json, "environment", file_stem(index, FZ_ENVIRONMENTS, mark.environment - 1).text);
    if (mark.signal)
        fz_json_put_unsigned(json, "signal", mark.signal);
    fz_json_end(json);
}

/* An entry for each use is easier to edit. But a small archive can hold millions of uses, which need ranges.
 */
static cli_status write_uses(const unpack_state *state, fz_json_stream *json)
{
    const fz_index *index = state->input->index;
    uint64_t use_count = 0;
    for (size_t i = 0; i < index->uses.count; i++)
        use_count += index->uses.items[i].count;
    for (size_t i = 0; i < index->uses.count; i++) {
        const fz_use *run = &index->uses.items[i];
        const uint32_t end = run->first + run->count;
        for (uint32_t next = run->first; next < end; next++) {
            const fz_mark use = {.pipeline = {run->type, next}, .environment = run->environment};
            if (!cli_ref_set_has(&state->written, use.pipeline))
                continue;
            while (use_count > MAX_SINGLE_USES && next + 1 < end &&
                   cli_ref_set_has(&state->written, (fz_ref){run->type, next + 1}))
                next++;
            write_use_or_mark(state, json, use, next);
            if (json->out->size > FZ_MAX_OBJECT_SIZE)
                return CLI_FAIL(
                    CLI_BAD_INPUT,
                    "%s/" UNPACKED_MANIFEST
                    " would be larger than the %d MiB that pack reads; use extract or prune first",
                    state->settings->output, FZ_MAX_OBJECT_SIZE >> 20);
        }
    }
    return CLI_OK;
}

static cli_status write_manifest(unpack_state *state)
{
    const fz_index *index = state->input->index;
    fz_buffer_clear(&state->text);
    fz_json_stream json = {.out = &state->text, .line_depth = 2};
    fz_json_begin_object(&json, NULL);
    fz_json_put_unsigned(&json, "version", UNPACKED_VERSION);
    fz_json_begin_array(&json, "uses");
    CLI_TRY(write_uses(state, &json));
    fz_json_end(&json);
    fz_json_begin_array(&json, "unfinished");
    for (size_t i = 0; i < index->marks.count; i++)
        if (cli_ref_set_has(&state->written, index->marks.items[i].pipeline))
            write_use_or_mark(state, &json, index->marks.items[i], index->marks.items[i].pipeline.index);
    fz_json_end(&json);
    if (fz_index_has_only_misses(index))
        fz_json_put_unsigned(&json, "missesOnly", 1);
    if (!fz_usage_is_empty(&index->usage)) {
        fz_buffer usage = {0};
        fz_usage_write_json(&index->usage, fz_json_write_string, &usage);
        cli_need_memory(fz_buffer_string(&usage) != NULL);
        fz_json_put_raw(&json, "usage", usage.bytes);
        fz_buffer_deinit(&usage);
    }
    fz_json_end(&json);
    fz_buffer_text(&state->text, "\n");
    return cli_folder_write_buffer(&state->folder, UNPACKED_MANIFEST, &state->text);
}

static cli_status write_folder(unpack_state *state)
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
    unpack_state state = {.settings = settings, .input = input, .written = cli_ref_set_create(input)};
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
    CLI_CODE_OPTION,
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command unpack_command = {
    .name = "unpack",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Write an archive as files that you can edit",
    .usage = "FILE... -o DIR",
    .description =
        "Each object becomes a JSON file, with enums and flags by name, and each module a .spv file too. "
        "'fossilize pack' turns them into an archive again.",
    .examples = "fossilize unpack crash.json -o crash",
    .options = options,
    .settings_size = sizeof(unpack_settings),
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_unpack,
};
