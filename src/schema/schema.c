#include "schema/schema.h"

#include <stdlib.h>

#include "base/text.h"

const fz_struct *fz_struct_of_stype(uint32_t stype)
{
    for (size_t i = 0; i < FZ_STRUCT_COUNT && stype != FZ_NO_STYPE; i++) {
        if (fz_structs[i].stype == stype)
            return &fz_structs[i];
    }
    return NULL;
}

const fz_struct *fz_struct_in_chain_of(const fz_struct *parent, uint32_t stype)
{
    for (size_t i = 0; i < parent->chain_count; i++) {
        if (fz_structs[parent->chain[i]].stype == stype)
            return &fz_structs[parent->chain[i]];
    }
    return NULL;
}

const fz_member *fz_union_arm(const fz_struct *type, const fz_member *member, const void *owner)
{
    const uint64_t selector = fz_member_value(&type->members[member->count], owner);
    const fz_struct *arms = &fz_structs[member->type];
    for (size_t i = 0; i < arms->member_count; i++) {
        if (arms->members[i].selection == selector)
            return &arms->members[i];
    }
    return NULL;
}

const fz_enum_value *fz_enum_find(fz_enum_id type, uint64_t value)
{
    const fz_enum *table = &fz_enums[type];
    if (value < table->value_count && table->values[value].value == value)
        return &table->values[value];
    size_t low = 0;
    size_t high = table->value_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (table->values[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low < table->value_count && table->values[low].value == value ? &table->values[low] : NULL;
}

const fz_enum_value *fz_enum_find_name(fz_enum_id type, const char *name, size_t size)
{
    const fz_enum *table = &fz_enums[type];
    for (size_t i = 0; i < table->value_count; i++) {
        const char *candidate = table->values[i].name;
        size_t same = 0;
        while (same < size && candidate[same] && fz_to_upper(candidate[same]) == fz_to_upper(name[same]))
            same++;
        if (same == size && !candidate[same])
            return &table->values[i];
    }
    return NULL;
}

const char *fz_vk_result_name(int32_t result)
{
    const fz_enum_value *value = fz_enum_find(FZ_ENUM_Result, (uint64_t)(int64_t)result);
    return value ? value->name : "an unknown VkResult";
}

/* For tables whose rows start with their name. */
static int compare_with_name(const void *name, const void *row)
{
    return strcmp(name, *(const char *const *)row);
}

fz_extension_id fz_extension_find(const char *name)
{
    const fz_extension *found =
        bsearch(name, fz_extensions, FZ_EXTENSION_COUNT, sizeof(*fz_extensions), compare_with_name);
    return found ? (fz_extension_id)(found - fz_extensions) : FZ_EXTENSION_COUNT;
}

fz_feature_id fz_feature_find(const char *name)
{
    const char *const *found =
        bsearch(name, fz_feature_names, FZ_FEATURE_COUNT, sizeof(*fz_feature_names), compare_with_name);
    return found ? (fz_feature_id)(found - fz_feature_names) : FZ_FEATURE_COUNT;
}

const fz_feature_struct *fz_feature_struct_of_stype(uint32_t stype)
{
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        if (fz_feature_structs[i].stype == stype)
            return &fz_feature_structs[i];
    }
    return NULL;
}
