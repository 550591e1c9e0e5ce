#include "cli/archive/select.h"

#include <stdlib.h>

#include "cli/archive/names.h"
#include "cli/common/text.h"

const char *const cli_type_choices[] = {
    "samplers",         "setLayouts",        "pipelineLayouts",     "shaderModules", "renderPasses",
    "computePipelines", "graphicsPipelines", "raytracingPipelines", "shaderObjects", NULL};

uint32_t cli_types_of(const cli_numbers *choices)
{
    uint32_t types = 0;
    for (size_t i = 0; i < choices->count; i++)
        types |= CLI_TYPE(choices->items[i]);
    return types;
}

bool cli_selection_has(const cli_selection *selection, fz_ref ref)
{
    return fz_map_get(&selection->members, fz_ref_key(ref)) != 0;
}

void cli_selection_add(cli_selection *selection, fz_ref ref)
{
    if (cli_selection_has(selection, ref))
        return;
    cli_need_memory(fz_map_put(&selection->members, fz_ref_key(ref), 1));
    CLI_PUSH(&selection->refs, ref);
}

void cli_selection_deinit(cli_selection *selection)
{
    free(selection->refs.items);
    fz_map_deinit(&selection->members);
    *selection = (cli_selection){0};
}

/* The leading hex digits of a 64-bit value. */
typedef struct hash_prefix {
    uint64_t digits;
    unsigned missing_bits;
} hash_prefix;

static bool parse_prefix(const char *text, hash_prefix *parsed)
{
    const char *after_0x = fz_skip_prefix(text, "0x");
    const char *digits = after_0x ? after_0x : text;
    parsed->missing_bits = 64 - 4 * (unsigned)strlen(digits);
    return fz_parse_hex((fz_text){digits, strlen(digits)}, &parsed->digits);
}

static bool starts_with(uint64_t value, hash_prefix start)
{
    return value >> start.missing_bits == start.digits;
}

static void find_matches(cli_input *input, hash_prefix start, uint32_t types, bool by_id_too,
                         fz_refs *matches)
{
    CLI_FOR_EACH_REF (ref, input) {
        const fz_entry *entry = fz_index_entry(input->index, ref);
        if (!(types & CLI_TYPE(ref.type)) || (entry->flags & FZ_ENTRY_LOST))
            continue;
        uint64_t id;
        if (starts_with(entry->hash, start) ||
            (by_id_too && cli_find_id(input, ref, &id) && starts_with(id, start)))
            CLI_PUSH(matches, ref);
    }
}

static cli_short_text id_and_name(cli_input *input, fz_ref ref)
{
    return cli_format_hash_and_name(cli_id_or_hash(input, ref), cli_name_of(input, ref));
}

static cli_status check_unambiguous(cli_input *input, const char *selector, const fz_refs *matches)
{
    const fz_ref first = matches->items[0];
    for (size_t i = 1; i < matches->count; i++) {
        const fz_ref other = matches->items[i];
        if (other.type != first.type || cli_id_or_hash(input, other) != cli_id_or_hash(input, first))
            return CLI_FAIL(
                CLI_BAD_INPUT,
                "'%s' is ambiguous: it matches %zu objects, such as the %s with id %s and the %s with id %s",
                selector, matches->count, fossilize_type_name(first.type), id_and_name(input, first).text,
                fossilize_type_name(other.type), id_and_name(input, other).text);
    }
    return CLI_OK;
}

static const char *input_name(const cli_input *input)
{
    return input->index->sources.count == 1 ? input->index->sources.items[0].name : "the input";
}

static const char *name_of_types(uint32_t types)
{
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        if (types == CLI_TYPE(type))
            return fossilize_type_name(type);
    return types & ~CLI_PIPELINE_TYPES ? "object" : "pipeline";
}

static cli_status select_unfinished(const cli_input *input, uint32_t types, cli_selection *selection)
{
    bool found = false;
    for (size_t i = 0; i < input->index->marks.count; i++) {
        const fz_ref pipeline = input->index->marks.items[i].pipeline;
        if (types & CLI_TYPE(pipeline.type)) {
            cli_selection_add(selection, pipeline);
            found = true;
        }
    }
    if (!found)
        return CLI_FAIL(CLI_BAD_INPUT, "no %s in %s is marked unfinished", name_of_types(types),
                        input_name(input));
    return CLI_OK;
}

static cli_status select_by_name(const cli_input *input, const char *pattern, uint32_t types,
                                 cli_selection *selection)
{
    bool found = false;
    CLI_FOR_EACH_REF (ref, input) {
        if ((types & CLI_TYPE(ref.type)) && cli_name_matches(input, ref, pattern)) {
            cli_selection_add(selection, ref);
            found = true;
        }
    }
    if (!found)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "no %s in %s has a name that matches '%s'; 'fossilize list' shows the names",
                        name_of_types(types), input_name(input), pattern);
    return CLI_OK;
}

cli_status cli_select_one(cli_input *input, const char *selector, uint32_t types, cli_selection *selection)
{
    if (fz_equal_ignoring_case(selector, "unfinished"))
        return select_unfinished(input, types, selection);
    const char *pattern = fz_skip_prefix(selector, "name:");
    if (pattern)
        return select_by_name(input, pattern, types, selection);
    hash_prefix start;
    if (!parse_prefix(selector, &start))
        return CLI_BAD_USAGE("'%s' is not a hash: give 1 to 16 hex digits, name:GLOB, or 'unfinished'",
                             selector);

    /* A whole hash comes first, because finding the ids of an imported file means reading all of it. */
    fz_refs matches = {0};
    if (start.missing_bits == 0)
        find_matches(input, start, types, false, &matches);
    if (matches.count == 0)
        find_matches(input, start, types, true, &matches);
    if (matches.count == 0)
        return CLI_FAIL(CLI_BAD_INPUT, "no %s in %s matches '%s'", name_of_types(types), input_name(input),
                        selector);

    const cli_status status = check_unambiguous(input, selector, &matches);
    for (size_t i = 0; status == CLI_OK && i < matches.count; i++)
        cli_selection_add(selection, matches.items[i]);
    free(matches.items);
    return status;
}

cli_status cli_select(cli_input *input, const cli_texts *selectors, uint32_t types, cli_selection *selection)
{
    for (size_t i = 0; i < selectors->count; i++)
        CLI_TRY(cli_select_one(input, selectors->items[i], types, selection));
    return CLI_OK;
}

static cli_status select_scene(cli_input *input, const char *name, cli_selection *selection)
{
    const fz_usage *usage = &input->index->usage;
    if (!usage->scenes.count)
        return CLI_FAIL(CLI_BAD_INPUT, "there is no scene '%s': %s has no scenes; `merge --trace` adds them",
                        name, input_name(input));
    const uint32_t number = fz_usage_find_scene(usage, name);
    bool is_found = false;
    FZ_FOR_EACH_USE (use, input->index) {
        uint64_t id;
        if (number && cli_find_id(input, use.pipeline, &id) &&
            fz_usage_is_in_scene(fz_usage_find(usage, id), number - 1)) {
            cli_selection_add(selection, use.pipeline);
            is_found = true;
        }
    }
    if (!is_found)
        return CLI_FAIL(CLI_BAD_INPUT,
                        "no pipeline in %s was bound in the scene '%s'; `fossilize info` lists the scenes",
                        input_name(input), name);
    return CLI_OK;
}

cli_status cli_select_scenes(cli_input *input, const cli_texts *names, cli_selection *selection)
{
    for (size_t i = 0; i < names->count; i++)
        CLI_TRY(select_scene(input, names->items[i], selection));
    return CLI_OK;
}

cli_status cli_select_indices(const cli_input *input, const cli_numbers *indices, fossilize_type type,
                              cli_selection *selection)
{
    for (size_t i = 0; i < indices->count; i++) {
        if (indices->items[i] >= cli_count(input, type))
            return CLI_FAIL(CLI_BAD_INPUT, "there is no %s %" PRIu64 ": %s has %" PRIu32 ", counted from 0",
                            fossilize_type_name(type), indices->items[i], input_name(input),
                            cli_count(input, type));
        cli_selection_add(selection, (fz_ref){type, (uint32_t)indices->items[i]});
    }
    return CLI_OK;
}

void cli_select_unfinished(const cli_input *input, cli_selection *selection)
{
    for (size_t i = 0; i < input->index->marks.count; i++)
        cli_selection_add(selection, input->index->marks.items[i].pipeline);
}

void cli_select_all_pipelines(const cli_input *input, cli_selection *selection)
{
    fz_refs order = {0};
    cli_need_memory(fz_archive_order(input->archive, NULL, &order, NULL) == FOSSILIZE_OK);
    for (size_t i = 0; i < order.count; i++)
        cli_selection_add(selection, order.items[i]);
    free(order.items);
}
