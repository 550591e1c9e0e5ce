#include "cli/results/coverage/explain.h"

#include <stdlib.h>

enum {
    MEMBERS_IN_TEXT = 3,
    MAX_MEMBERS = 64
};

void cli_explanation_clear(cli_explanation *explanation)
{
    fz_buffer_clear(&explanation->why);
    fz_buffer_clear(&explanation->cause);
    explanation->members.count = 0;
    fz_arena_reset(&explanation->arena);
}

void cli_explanation_deinit(cli_explanation *explanation)
{
    fz_buffer_deinit(&explanation->why);
    fz_buffer_deinit(&explanation->cause);
    fz_buffer_deinit(&explanation->name);
    free((void *)explanation->members.items);
    fz_arena_deinit(&explanation->arena);
}

void cli_write_content_label(const cli_content *content, fz_buffer *out)
{
    fz_buffer_printf(out, FZ_HASH_FORMAT "%s%s", content->hash, content->name ? " " : "",
                     content->name ? content->name : "");
}

static bool is_handle(const cli_field *field)
{
    return !cli_field_is_presence(field) && field->member->kind == FZ_KIND_HANDLE;
}

static void write_values(const cli_contents *contents, cli_difference difference, fz_buffer *out)
{
    const cli_fields *fields = &contents->fields;
    const size_t start = out->size;
    fz_buffer_text(out, " is ");
    if (is_handle(&fields->all.items[difference.field]) && !(difference.played && difference.shipped)) {
        fz_buffer_text(out, difference.played ? "present, not absent" : "absent, not present");
    } else if (cli_write_value(fields, (cli_value){difference.played, difference.field}, out)) {
        fz_buffer_text(out, ", not ");
        cli_write_value(fields, (cli_value){difference.shipped, difference.field}, out);
    } else {
        out->size = start;
        fz_buffer_text(out, " differs");
    }
}

static void add_member(const cli_contents *contents, cli_difference difference, cli_explanation *explanation)
{
    const char *text = fz_buffer_string(&explanation->name);
    const char *name = text ? fz_arena_string(&explanation->arena, text) : NULL;
    cli_need_memory(name != NULL);
    const size_t position = explanation->members.count;
    CLI_PUSH(&explanation->members, name);
    if (position < MEMBERS_IN_TEXT) {
        fz_buffer_text(&explanation->why, position ? "; " : "");
        fz_buffer_text(&explanation->why, name);
        write_values(contents, difference, &explanation->why);
        fz_buffer_text(&explanation->cause, position ? ", " : "");
        fz_buffer_text(&explanation->cause, name);
    } else if (position == MEMBERS_IN_TEXT) {
        fz_buffer_text(&explanation->why, "; and more");
        fz_buffer_text(&explanation->cause, " and more");
    }
}

static int compare_fields(const void *first, const void *second)
{
    const uint32_t left = ((const cli_difference *)first)->field,
                   right = ((const cli_difference *)second)->field;
    return (left > right) - (left < right);
}

static bool differs(const cli_differences *differences, uint32_t field)
{
    return bsearch(&(cli_difference){.field = field}, differences->items, differences->count,
                   sizeof(cli_difference), compare_fields) != NULL;
}

/* If only one side has a struct, its members say nothing more. */
static bool is_implied(const cli_fields *fields, const cli_differences *differences, uint32_t field)
{
    while ((field = fields->all.items[field].parent) != 0)
        if (differs(differences, field))
            return true;
    return false;
}

static void explain(cli_contents *contents, cli_differences *differences, cli_explanation *explanation);

/* False if the field refers to nothing whose members can be compared. */
static bool explain_targets(cli_contents *contents, cli_difference difference, cli_explanation *explanation)
{
    if (!is_handle(&contents->fields.all.items[difference.field]))
        return false;
    const cli_content *played = cli_content_like(contents, difference.played);
    const cli_content *shipped = cli_content_like(contents, difference.shipped);
    /* The two kinds of render pass have different schemas, and so no field in common. */
    if (!played || !shipped || !played->values || fz_is_pipeline(played->type) ||
        played->schema != shipped->schema)
        return false;
    const cli_values played_values = cli_values_of(played), shipped_values = cli_values_of(shipped);
    cli_differences inner = {0};
    cli_compare_values(&contents->fields, &contents->table, &played_values, &shipped_values, &inner);
    fz_buffer_text(&explanation->name, ".");
    explain(contents, &inner, explanation);
    free(inner.items);
    return true;
}

/* The explanation's `name` holds the path to the object. */
static void explain(cli_contents *contents, cli_differences *differences, cli_explanation *explanation)
{
    if (differences->count > 1)
        qsort(differences->items, differences->count, sizeof(cli_difference), compare_fields);
    const size_t prefix_size = explanation->name.size;
    for (size_t i = 0; i < differences->count && explanation->members.count < MAX_MEMBERS; i++) {
        const cli_difference difference = differences->items[i];
        if (is_implied(&contents->fields, differences, difference.field))
            continue;
        explanation->name.size = prefix_size;
        cli_write_field_name(&contents->fields, difference.field, &explanation->name);
        if (!explain_targets(contents, difference, explanation))
            add_member(contents, difference, explanation);
    }
}

void cli_explain_differences(cli_contents *contents, cli_differences *differences,
                             cli_explanation *explanation)
{
    fz_buffer_clear(&explanation->name);
    explain(contents, differences, explanation);
}
