#include "cli/results/coverage/fields.h"

#include <stdlib.h>

#include "base/hash.h"
#include "cli/common/message.h"
#include "cli/results/coverage/equivalence.h"

typedef struct lister {
    cli_fields *fields;
    const fz_object *object;
    fz_id_of *id_of;
    void *user;
    cli_values *values;
} lister;

static uint64_t hash_pair(uint64_t first, uint64_t second)
{
    return fz_xxh3((const uint64_t[]){first, second}, 2 * sizeof(uint64_t));
}

static uint32_t add_field(cli_fields *fields, cli_field field, uint64_t name_hash)
{
    const cli_field *parent = &fields->all.items[field.parent];
    field.key = hash_pair(parent->key, name_hash);
    field.describes_link |= parent->describes_link;
    CLI_PUSH(&fields->all, field);
    return (uint32_t)fields->all.count - 1;
}

static bool struct_describes_link(uint32_t type)
{
    return type == FZ_STRUCT_PipelineLibraryCreateInfoKHR ||
           type == FZ_STRUCT_PipelineCreateFlags2CreateInfo ||
           type == FZ_STRUCT_GraphicsPipelineLibraryCreateInfoEXT;
}

static uint32_t child_of(cli_fields *fields, uint32_t parent, cli_field_kind kind, const fz_member *member,
                         uint32_t index)
{
    const uint64_t kind_and_index = (uint64_t)kind << 32 | index, key = fz_map_key(parent, kind_and_index);
    uint32_t child = (uint32_t)fz_map_get(&fields->children, key);
    if (child)
        return child;
    const cli_field field = {.member = member,
                             .parent = parent,
                             .index = index,
                             .kind = kind,
                             .describes_link = kind == CLI_FIELD_CHAINED && struct_describes_link(index)};
    /* A root has no name, so that the two kinds of render pass can be equivalent. */
    child = add_field(fields, field, parent ? kind_and_index : 0);
    cli_need_memory(fz_map_put(&fields->children, key, child));
    return child;
}

static uint32_t first_member_of(cli_fields *fields, uint32_t owner, const fz_struct *type)
{
    if (!fields->all.items[owner].first_member) {
        fields->all.items[owner].first_member = (uint32_t)fields->all.count;
        const bool is_root = !fields->all.items[owner].parent;
        for (const fz_member *member = type->members; member < type->members + type->member_count; member++) {
            const bool is_own =
                is_root && (strcmp(member->name, "flags") == 0 || strstr(member->name, "basePipeline"));
            add_field(fields, (cli_field){.member = member, .parent = owner, .describes_link = is_own},
                      fz_xxh3(member->name, strlen(member->name)));
        }
    }
    return fields->all.items[owner].first_member;
}

static void add_value(lister *list, uint32_t field, uint64_t number)
{
    if (number)
        CLI_PUSH(list->values, (cli_value){number, field});
}

static uint64_t remember_text(cli_fields *fields, const char *text)
{
    const uint64_t hash = text ? fz_xxh3(text, strlen(text)) : 0;
    if (text && !fz_map_get(&fields->texts, hash)) {
        const char *copy = fz_arena_string(&fields->arena, text);
        cli_need_memory(copy && fz_map_put(&fields->texts, hash, (uintptr_t)copy));
    }
    return hash;
}

static void list_struct(lister *list, uint32_t field, const fz_struct *type, const void *value);

static void list_element(lister *list, uint32_t field, const fz_member *member, const void *element)
{
    if (member->kind == FZ_KIND_STRUCT) {
        list_struct(list, field, &fz_structs[member->type], element);
    } else if (member->kind == FZ_KIND_STRING) {
        add_value(list, field, remember_text(list->fields, *(const char *const *)element));
    } else {
        const uint64_t number = fz_get_value(element, member->size);
        const bool is_reference = member->kind == FZ_KIND_HANDLE && number;
        add_value(list, field,
                  is_reference ? list->id_of(list->user,
                                             fz_target_of(fz_target_type(list->object->type, member), number))
                               : number);
    }
}

static bool is_array_of(const fz_member *member, fz_struct_id type)
{
    return member->kind == FZ_KIND_STRUCT && member->type == type;
}

static void list_array(lister *list, uint32_t field, const fz_member *member, const char *element,
                       size_t length)
{
    /* Ray tracing groups refer to stages by position. */
    const bool is_by_stage = list->object->type == FOSSILIZE_GRAPHICS_PIPELINE &&
                             is_array_of(member, FZ_STRUCT_PipelineShaderStageCreateInfo);
    for (uint32_t i = 0; i < length; i++, element += member->size) {
        if (is_by_stage) {
            const uint32_t stage = ((const FzPipelineShaderStageCreateInfo *)(const void *)element)->stage;
            const uint32_t child = child_of(list->fields, field, CLI_FIELD_STAGE, member, stage);
            add_value(list, child, 1);
            list_element(list, child, member, element);
        } else if (member->kind >= FZ_KIND_HANDLE || fz_get_value(element, member->size)) {
            list_element(list, child_of(list->fields, field, CLI_FIELD_ELEMENT, member, i), member, element);
        }
    }
}

static void list_dynamic_states(lister *list, uint32_t field, const FzPipelineDynamicStateCreateInfo *dynamic)
{
    for (uint32_t i = 0; dynamic->pDynamicStates && i < dynamic->dynamicStateCount; i++)
        add_value(list,
                  child_of(list->fields, field, CLI_FIELD_DYNAMIC_STATE, NULL, dynamic->pDynamicStates[i]),
                  1);
}

static void list_member(lister *list, uint32_t field, const fz_struct *type, const fz_member *member,
                        const void *owner)
{
    const fz_member *live = fz_live_member(type, member, &owner);
    const char *elements = live ? fz_member_elements(live, owner) : NULL;
    if (!elements)
        return;
    if (live != member)
        field = child_of(list->fields, field, CLI_FIELD_MEMBER, live, live->selection);
    const size_t length = fz_member_length(type, live, owner);
    if (live->kind == FZ_KIND_BYTES) {
        add_value(list, field, fz_xxh3(elements, length * live->size));
    } else if (is_array_of(live, FZ_STRUCT_PipelineDynamicStateCreateInfo)) {
        list_dynamic_states(list, field, (const void *)elements);
    } else {
        add_value(list, field, live->shape >= FZ_SHAPE_POINTER && length);
        if (live->shape == FZ_SHAPE_VALUE || live->shape == FZ_SHAPE_POINTER)
            list_element(list, field, live, elements);
        else
            list_array(list, field, live, elements, length);
    }
}

static void list_members(lister *list, uint32_t field, const fz_struct *type, const void *value)
{
    const uint32_t first = first_member_of(list->fields, field, type);
    uint32_t left = fz_all_members(type) & ~cli_members_without_effect(list->object, type, value);
    for (; left; left &= left - 1) {
        const uint32_t i = (uint32_t)fz_lowest_bit(left);
        if (type->words >> i & 1)
            add_value(list, first + i, *(const uint32_t *)fz_member_address(&type->members[i], value));
        else
            list_member(list, first + i, type, &type->members[i], value);
    }
}

static void list_struct(lister *list, uint32_t field, const fz_struct *type, const void *value)
{
    list_members(list, field, type, value);
    if (type->stype == FZ_NO_STYPE)
        return;
    for (const fz_chained *chained = ((const fz_chained *)value)->pNext; chained; chained = chained->pNext) {
        const fz_struct *inner = fz_struct_in_chain_of(type, chained->sType);
        const uint32_t child = child_of(list->fields, field, CLI_FIELD_CHAINED, NULL, fz_struct_id_of(inner));
        add_value(list, child, 1);
        list_members(list, child, inner, chained);
    }
}

void cli_list_values(cli_fields *fields, const fz_object *object, fz_id_of *id_of, void *user,
                     cli_values *values)
{
    if (!fields->all.count)
        CLI_PUSH(&fields->all, (cli_field){0});
    values->count = 0;
    const uint32_t root = child_of(fields, 0, CLI_FIELD_MEMBER, NULL, fz_struct_id_of(object->schema));
    list_struct(&(lister){fields, object, id_of, user, values}, root, object->schema, object->info);
}

uint64_t cli_hash_value(const cli_fields *fields, cli_value value)
{
    return hash_pair(fields->all.items[value.field].key, value.number);
}

void cli_fields_deinit(cli_fields *fields)
{
    free(fields->all.items);
    fz_map_deinit(&fields->children);
    fz_map_deinit(&fields->texts);
    fz_arena_deinit(&fields->arena);
}

void cli_value_table_reset(cli_value_table *table, const cli_fields *fields)
{
    if (table->capacity < fields->all.count) {
        free(table->slots);
        table->capacity = 2 * fields->all.count;
        table->slots = cli_allocate(table->capacity, sizeof *table->slots);
    }
    table->generation++;
}

void cli_value_table_fill(cli_value_table *table, const cli_fields *fields, const cli_value *values,
                          size_t count)
{
    cli_value_table_reset(table, fields);
    for (size_t i = 0; i < count; i++)
        cli_value_table_put(table, values[i]);
}
