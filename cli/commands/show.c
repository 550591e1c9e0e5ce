/* `fossilize show` prints one object as JSON. */
#include <stdio.h>

#include "cli/archive/code.h"
#include "cli/archive/describe.h"
#include "cli/archive/select.h"
#include "cli/archive/walk.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

typedef struct show_settings {
    cli_numbers types;
    bool deep;
    bool json;
} show_settings;

typedef struct show_state {
    cli_input *input;
    cli_selection unfinished;
    cli_selection shown;
    bool is_array;
    fz_json_stream json;
    fz_buffer text; /* Of one object. */
} show_state;

static cli_status write_object(void *user, fz_object *object)
{
    show_state *state = user;
    const fz_ref ref = {object->type, object->index};
    if (cli_selection_has(&state->shown, ref))
        return CLI_OK;
    fz_buffer_clear(&state->text);
    cli_describe_object(&state->text, state->input->index, object,
                        cli_selection_has(&state->unfinished, ref));
    cli_need_memory(fz_buffer_string(&state->text) != NULL);
    if (state->is_array && state->shown.refs.count == 0)
        fz_json_begin_array(&state->json, NULL);
    fz_json_put_raw(&state->json, NULL, state->text.bytes);
    cli_selection_add(&state->shown, ref);
    return CLI_OK;
}

static cli_status show_one(show_state *state, fz_ref ref, bool deep)
{
    if (deep)
        return cli_walk_from(state->input, ref, &(cli_walker){.visit = write_object, .user = state});
    fz_object object;
    CLI_TRY(cli_load(state->input, ref, &object));
    return object.info ? write_object(state, &object) : CLI_OK;
}

static cli_status show(show_state *state, const char *selector, const show_settings *settings,
                       cli_selection *chosen)
{
    const uint32_t types = settings->types.count ? cli_types_of(&settings->types) : CLI_ALL_TYPES;
    cli_allow_missing_code(state->input);
    CLI_TRY(cli_select_one(state->input, selector, types, chosen));
    cli_select_unfinished(state->input, &state->unfinished);
    /* Any other selector matches one content, however many entries have it. */
    const bool is_group = fz_equal_ignoring_case(selector, "unfinished") || fz_skip_prefix(selector, "name:");
    const size_t count = is_group ? chosen->refs.count : 1;
    state->is_array = settings->deep || count > 1;
    for (size_t i = 0; i < count; i++)
        CLI_TRY(show_one(state, chosen->refs.items[i], settings->deep));
    if (state->shown.refs.count == 0)
        return CLI_FOUND;
    if (state->is_array)
        fz_json_end(&state->json);
    return CLI_OK;
}

static cli_status run_show(const cli_call *call)
{
    const size_t file_count = call->operands.count - 1;
    cli_input input;
    show_state state = {.input = &input, .json = cli_json_stdout(0)};
    cli_selection chosen = {0};
    cli_status status = cli_open_inputs(&input, call->operands.items, file_count);
    if (status == CLI_OK)
        status = show(&state, call->operands.items[file_count], call->settings, &chosen);
    cli_selection_deinit(&chosen);
    cli_selection_deinit(&state.shown);
    cli_selection_deinit(&state.unfinished);
    fz_buffer_deinit(&state.text);
    cli_close_input(&input);
    return status;
}

static const cli_option options[] = {
    CLI_OPTION("deep", CLI_FLAG, show_settings, deep,
               .help = "Print an array: the object's dependencies, then the object."),
    CLI_OPTION("type", CLI_CHOICES, show_settings, types, .value = "TYPE", .choices = cli_type_choices,
               .help = "Look only among objects of this type."),
    CLI_OPTION("json", CLI_FLAG, show_settings, json,
               .help = "Print one JSON document, which is the default."),
    CLI_RECURSIVE_OPTION,
    {0},
};

const cli_command show_command = {
    .name = "show",
    .group = CLI_HANDLE_ARCHIVES,
    .summary = "Print one object's whole state",
    .usage = "FILE... HASH",
    .description = "HASH is a hash, an id, a unique prefix of either, name:GLOB or 'unfinished'; the last "
                   "two give an array if "
                   "several objects match. Enums and flags appear by name, and references as hashes. For a "
                   "module's code, use 'fossilize disasm'.",
    .examples = "fossilize show game.json 5d0c1f",
    .options = options,
    .settings_size = sizeof(show_settings),
    .min_operands = 2,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_show,
};
