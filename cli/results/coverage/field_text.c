/* The names and values of fields, for people. */
#include "cli/results/coverage/fields.h"

#include "base/text.h"

bool cli_field_is_presence(const cli_field *field)
{
    if (field->kind != CLI_FIELD_MEMBER)
        return field->kind != CLI_FIELD_ELEMENT;
    return field->member && field->member->shape >= FZ_SHAPE_POINTER && field->member->kind != FZ_KIND_BYTES;
}

/* The length of what the names of an enum's values repeat of its own: VK_CULL_MODE_ for VkCullModeFlagBits.
 */
static size_t prefix_length(const char *type_name, const char *name)
{
    size_t length = 0;
    for (size_t i = 0; name[i]; i++) {
        if (name[i] == '_')
            length = i + 1;
        else if (fz_to_upper(*type_name++) != name[i])
            break;
    }
    return length;
}

static void write_enum(fz_buffer *out, fz_enum_id type, uint64_t number)
{
    const fz_enum_value *found = fz_enum_find(type, number);
    if (!found) {
        fz_buffer_printf(out, "%" PRIu64, number);
        return;
    }
    const char *name = found->name + prefix_length(fz_enums[type].name, found->name);
    fz_buffer_append(out, name, strlen(name) - (fz_has_suffix(name, "_BIT") ? strlen("_BIT") : 0));
}

static void write_flags(fz_buffer *out, fz_enum_id type, uint64_t flags)
{
    if (!flags || fz_enum_find(type, flags)) {
        write_enum(out, type, flags);
        return;
    }
    for (; flags; flags &= flags - 1) {
        write_enum(out, type, flags & ~(flags - 1));
        fz_buffer_text(out, flags & (flags - 1) ? "|" : "");
    }
}

bool cli_write_value(const cli_fields *fields, cli_value value, fz_buffer *out)
{
    const cli_field *field = &fields->all.items[value.field];
    if (cli_field_is_presence(field)) {
        fz_buffer_text(out, value.number ? "present" : "absent");
        return true;
    }
    const uint32_t word = (uint32_t)value.number;
    float real;
    switch (field->member->kind) {
    case FZ_KIND_HANDLE:
    case FZ_KIND_BYTES:
        return false;
    case FZ_KIND_STRING:
        fz_buffer_printf(out, "'%s'",
                         value.number ? (const char *)(uintptr_t)fz_map_get(&fields->texts, value.number)
                                      : "");
        break;
    case FZ_KIND_BOOL:
        fz_buffer_text(out, word ? "true" : "false");
        break;
    case FZ_KIND_ENUM:
        write_enum(out, field->member->type, value.number);
        break;
    case FZ_KIND_FLAGS:
    case FZ_KIND_FLAGS64:
        write_flags(out, field->member->type, value.number);
        break;
    case FZ_KIND_FLOAT:
        memcpy(&real, &word, sizeof real);
        fz_buffer_printf(out, "%.8g", real);
        break;
    case FZ_KIND_I32:
        fz_buffer_printf(out, "%" PRId32, (int32_t)word);
        break;
    default:
        fz_buffer_printf(out, "%" PRIu64, value.number);
    }
    return true;
}

static bool is_state_block(const cli_field *field)
{
    return field->kind == CLI_FIELD_MEMBER && field->member && fz_has_suffix(field->member->name, "State");
}

/* Whether the name of a member would be unclear without its parent's. */
static bool needs_parent(const cli_fields *fields, const cli_field *field)
{
    const cli_field *parent = &fields->all.items[field->parent];
    if (!parent->parent)
        return false;
    if (field->kind == CLI_FIELD_CHAINED)
        return !is_state_block(parent);
    if (field->kind != CLI_FIELD_MEMBER || strcmp(field->member->name, "flags") == 0)
        return true;
    if (parent->kind == CLI_FIELD_CHAINED)
        return needs_parent(fields, parent);
    return !is_state_block(parent);
}

void cli_write_field_name(const cli_fields *fields, uint32_t number, fz_buffer *out)
{
    const cli_field *field = &fields->all.items[number];
    const bool has_parent = needs_parent(fields, field);
    if (has_parent)
        cli_write_field_name(fields, field->parent, out);
    if (field->kind == CLI_FIELD_MEMBER || field->kind == CLI_FIELD_CHAINED) {
        fz_buffer_text(out, has_parent ? "." : "");
        fz_buffer_text(out, field->member ? field->member->name : fz_structs[field->index].name);
        return;
    }
    fz_buffer_text(out, "[");
    if (field->kind == CLI_FIELD_ELEMENT)
        fz_buffer_printf(out, "%" PRIu32, field->index);
    else
        write_enum(out, field->kind == CLI_FIELD_STAGE ? FZ_ENUM_ShaderStageFlagBits : FZ_ENUM_DynamicState,
                   field->index);
    fz_buffer_text(out, "]");
}
