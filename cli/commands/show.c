#include <stdio.h>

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

typedef struct showing {
    cli_input *input;
    cli_selection unfinished;
    cli_selection shown;
    fz_buffer text;
} showing;

static cli_status write_object(void *user, fz_object *object)
{
    showing *state = user;
    const fz_ref ref = {object->type, object->index};
    if (cli_selection_has(&state->shown, ref))
        return CLI_OK;
    fz_buffer_text(&state->text, state->text.size ? ",\n" : "");
    cli_describe_object(&state->text, state->input->index, object,
                        cli_selection_has(&state->unfinished, ref));
    cli_selection_add(&state->shown, ref);
    return CLI_OK;
}

static cli_status show_one(showing *state, fz_ref ref, bool deep)
{
    if (deep)
        return cli_walk_from(state->input, ref, &(cli_walker){.visit = write_object, .user = state});
    fz_object object;
    CLI_TRY(cli_load(state->input, ref, &object));
    return object.info ? write_object(state, &object) : CLI_OK;
}

static cli_status show(showing *state, const char *selector, const show_settings *settings,
                       cli_selection *chosen)
{
    const uint32_t types = settings->types.count ? cli_types_of(&settings->types) : CLI_ALL_TYPES;
    CLI_TRY(cli_select_one(state->input, selector, types, chosen));
    cli_select_unfinished(state->input, &state->unfinished);
    /* Any other selector matches one content, however many entries have it. */
    const size_t count = fz_equal_ignoring_case(selector, "unfinished") ? chosen->refs.count : 1;
    for (size_t i = 0; i < count; i++)
        CLI_TRY(show_one(state, chosen->refs.items[i], settings->deep));
    if (state->shown.refs.count == 0)
        return CLI_FOUND;

    cli_need_memory(fz_buffer_string(&state->text) != NULL);
    const bool is_array = settings->deep || count > 1;
    fz_json_stream json = cli_json_stdout(0);
    if (is_array)
        fz_json_begin_array(&json, NULL);
    fz_json_put_raw(&json, NULL, state->text.bytes);
    if (is_array)
        fz_json_end(&json);
    return CLI_OK;
}

static cli_status run_show(const cli_call *call)
{
    const size_t file_count = call->operands.count - 1;
    cli_input input;
    showing state = {.input = &input};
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
               .help = "Print an array: all that the object needs, then the object."),
    CLI_OPTION("type", CLI_CHOICES, show_settings, types, .value = "TYPE", .choices = cli_type_choices,
               .help = "Look only among objects of this type."),
    CLI_OPTION("json", CLI_FLAG, show_settings, json,
               .help = "Print one JSON document, which is the default."),
    {0},
};

const cli_command show_command = {
    .name = "show",
    .summary = "Print one object's whole state",
    .usage = "FILE... HASH",
    .description =
        "HASH is a hash, an id, a unique prefix of either, or 'unfinished', which gives an array if "
        "several pipelines are marked. Enums and flags appear by name, and references as hashes. For a "
        "module's code, use 'fossilize disasm'.",
    .examples = "fossilize show game.json 5d0c1f",
    .options = options,
    .settings_size = sizeof(show_settings),
    .min_operands = 2,
    .max_operands = CLI_ANY_NUMBER,
    .run = run_show,
};
