#include "cli/commands/export/vulkan_sc/to_json.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "cli/common/message.h"
#include "cli/common/text.h"
#include "encoding/base64.h"
#include "encoding/number.h"

#define CLASSIC_STAGES (FZ_SHADER_STAGE_ALL_GRAPHICS | FZ_SHADER_STAGE_COMPUTE_BIT)

static cJSON *null_pointer(void)
{
    return cJSON_CreateString("NULL");
}

static cJSON *bool_to_json(bool value)
{
    return cJSON_CreateString(value ? "VK_TRUE" : "VK_FALSE");
}

static cJSON *unsigned_to_json(uint64_t value)
{
    char digits[FZ_NUMBER_SIZE + 1];
    *fz_format_unsigned(digits, value) = '\0';
    return cJSON_CreateRaw(digits);
}

/* JSON has no infinity. The largest float has the same effect as a limit. */
static cJSON *float_to_json(float value)
{
    char digits[FZ_NUMBER_SIZE + 1];
    *fz_format_float(digits, isnan(value) ? 0 : isinf(value) ? copysignf(FLT_MAX, value) : value) = '\0';
    return cJSON_CreateRaw(digits);
}

/* Frees the buffer. */
static cJSON *buffer_to_json(fz_buffer *text)
{
    cli_need_memory(fz_buffer_string(text) != NULL);
    cJSON *string = cJSON_CreateString(text->bytes);
    fz_buffer_deinit(text);
    return string;
}

static void require(sc_json_writer *writer, uint16_t origin, const char *name)
{
    if (!fz_origin_holds(origin, SC_SCHEMA_MINOR, writer->extensions))
        SC_REFUSE(writer, "Vulkan SC has no %s", name);
    else if (!fz_origin_holds(origin, SC_BASE_MINOR, writer->extensions))
        writer->newer_than_1_0 = name;
}

static const char *name_of(sc_json_writer *writer, const fz_member *member, uint64_t value)
{
    const fz_enum_value *known = fz_enum_find((fz_enum_id)member->type, value);
    if (!known) {
        SC_REFUSE(writer, "%s holds 0x%" PRIx64 ", which has no name", member->name, value);
        return "";
    }
    require(writer, known->origin, known->name);
    return known->name;
}

static cJSON *flags_to_json(sc_json_writer *writer, const fz_member *member, uint64_t value)
{
    /* A layout may be visible to stages that no Vulkan SC pipeline has. */
    if (strcmp(member->name, "stageFlags") == 0 && value != FZ_SHADER_STAGE_ALL)
        value &= CLASSIC_STAGES;
    if (member->type == FZ_ENUM_SampleCountFlagBits || member->type == FZ_ENUM_ResolveModeFlagBits ||
        (value && fz_enum_find((fz_enum_id)member->type, value)))
        return cJSON_CreateString(name_of(writer, member, value));
    if (!value)
        return unsigned_to_json(0);
    fz_buffer names = {0};
    for (uint64_t bit = 1; bit; bit <<= 1) {
        if (value & bit)
            fz_buffer_printf(&names, "%s%s", names.size ? " | " : "", name_of(writer, member, bit));
    }
    return buffer_to_json(&names);
}

static cJSON *text_to_json(sc_json_writer *writer, const fz_member *member, const char *text)
{
    uint32_t character;
    for (size_t at = 0, size = 1; text && size && text[at]; at += size) {
        size = fz_utf8_decode(text + at, &character);
        if (!size)
            SC_REFUSE(writer, "%s is not UTF-8", member->name);
    }
    return text ? cJSON_CreateString(text) : null_pointer();
}

/* Only set layouts and samplers are referred to by name. The other objects have their own keys in the
 * document. */
static cJSON *handle_to_json(sc_json_writer *writer, const fz_member *member, uint64_t reference)
{
    if (member->type != FOSSILIZE_SET_LAYOUT && member->type != FOSSILIZE_SAMPLER)
        return cJSON_CreateString("");
    if (!reference) {
        SC_REFUSE(writer, "Vulkan SC has no null handle in %s", member->name);
        return null_pointer();
    }
    const fz_ref target = fz_target_of((fossilize_type)member->type, reference);
    return cJSON_CreateString(writer->name_object(writer->user, target));
}

static cJSON *element_to_json(sc_json_writer *writer, const fz_member *member, const void *element)
{
    switch (member->kind) {
    case FZ_KIND_BOOL:
        return bool_to_json(*(const uint32_t *)element);
    case FZ_KIND_ENUM:
        return cJSON_CreateString(name_of(writer, member, *(const uint32_t *)element));
    case FZ_KIND_FLAGS:
    case FZ_KIND_FLAGS64:
        return flags_to_json(writer, member, fz_get_value(element, member->size));
    case FZ_KIND_I32:
        return cJSON_CreateNumber(*(const int32_t *)element);
    case FZ_KIND_FLOAT:
        if (isnan(*(const float *)element))
            SC_REFUSE(writer, "%s is not a number", member->name);
        return float_to_json(*(const float *)element);
    case FZ_KIND_HANDLE:
        return handle_to_json(writer, member, *(const uint64_t *)element);
    case FZ_KIND_STRING:
        return text_to_json(writer, member, *(const char *const *)element);
    case FZ_KIND_STRUCT:
        return sc_struct_to_json(writer, &fz_structs[member->type], element);
    case FZ_KIND_UNION:
        SC_REFUSE(writer, "Vulkan SC has no %s", member->name);
        return null_pointer();
    default:
        return unsigned_to_json(fz_get_value(element, member->size));
    }
}

static cJSON *member_to_json(sc_json_writer *writer, const fz_struct *type, const fz_member *member,
                             const void *owner)
{
    const char *elements = fz_member_elements(member, owner);
    const size_t length = fz_member_length(type, member, owner);
    if (!elements || !length)
        return null_pointer();
    if (member->shape == FZ_SHAPE_VALUE || member->shape == FZ_SHAPE_POINTER)
        return element_to_json(writer, member, elements);
    if (member->kind == FZ_KIND_BYTES) {
        fz_buffer text = {0};
        fz_base64_encode(&text, elements, length);
        return buffer_to_json(&text);
    }
    cJSON *array = cJSON_CreateArray();
    for (size_t i = 0; i < length; i++)
        cJSON_AddItemToArray(array, element_to_json(writer, member, elements + i * member->size));
    return array;
}

/* A member such as "offset.x" goes into an object of its own. */
static void add_member(cJSON *object, const char *name, cJSON *value)
{
    const char *dot = strchr(name, '.');
    if (dot) {
        char outer[64];
        snprintf(outer, sizeof(outer), "%.*s", (int)(dot - name), name);
        cJSON *inner = cJSON_GetObjectItemCaseSensitive(object, outer);
        object = inner ? inner : cJSON_AddObjectToObject(object, outer);
    }
    cJSON_AddItemToObject(object, dot ? dot + 1 : name, value);
}

/* The schema tables store VkComponentMapping and VkClearColorValue as arrays of four words. */
static void convert_word_arrays(cJSON *object, const fz_struct *type, const void *value)
{
    if (fz_struct_id_of(type) == FZ_STRUCT_SamplerYcbcrConversionCreateInfo) {
        cJSON *swizzles = cJSON_DetachItemFromObjectCaseSensitive(object, "components");
        cJSON *mapping = cJSON_AddObjectToObject(object, "components");
        for (const char *letter = "rgba"; *letter; letter++)
            cJSON_AddItemToObject(mapping, (const char[]){*letter, '\0'},
                                  cJSON_DetachItemFromArray(swizzles, 0));
        cJSON_Delete(swizzles);
    } else if (fz_struct_id_of(type) == FZ_STRUCT_SamplerCustomBorderColorCreateInfoEXT) {
        const VkClearColorValue *color = fz_member_address(&type->members[0], value);
        cJSON *views = cJSON_GetObjectItemCaseSensitive(object, "customBorderColor");
        cJSON *floats = cJSON_AddArrayToObject(views, "float32");
        for (size_t i = 0; i < 4; i++)
            cJSON_AddItemToArray(floats, float_to_json(color->float32[i]));
        cJSON_AddItemToObject(views, "int32", cJSON_CreateIntArray(color->int32, 4));
    }
}

static cJSON *start_struct(const char *stype_name, cJSON *next)
{
    cJSON *object = cJSON_CreateObject();
    cli_json_add_text(object, "sType", stype_name);
    cJSON_AddItemToObject(object, "pNext", next);
    return object;
}

static void add_members(sc_json_writer *writer, cJSON *object, const fz_struct *type, const void *value)
{
    require(writer, type->origin, type->name);
    for (size_t i = 0; i < type->member_count; i++)
        add_member(object, type->members[i].name, member_to_json(writer, type, &type->members[i], value));
    convert_word_arrays(object, type, value);
}

static cJSON *chain_to_json(sc_json_writer *writer, const fz_struct *parent, const fz_chained *chained)
{
    if (!chained)
        return null_pointer();
    const fz_struct *type = fz_struct_in_chain_of(parent, chained->sType);
    cJSON *next = chain_to_json(writer, parent, chained->pNext);
    if (fz_struct_id_of(type) != FZ_STRUCT_SamplerYcbcrConversionCreateInfo) {
        cJSON *object = start_struct(type->stype_name, next);
        add_members(writer, object, type, chained);
        return object;
    }
    /* The canonical form has the conversion itself where Vulkan has its handle. */
    FzSamplerYcbcrConversionCreateInfo conversion = *(const FzSamplerYcbcrConversionCreateInfo *)chained;
    conversion.pNext = NULL;
    cJSON *object = start_struct("VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO", next);
    cli_json_add_text(object, "conversion", writer->name_conversion(writer->user, &conversion));
    return object;
}

cJSON *sc_struct_to_json(sc_json_writer *writer, const fz_struct *type, const void *value)
{
    cJSON *object =
        type->stype == FZ_NO_STYPE
            ? cJSON_CreateObject()
            : start_struct(type->stype_name, chain_to_json(writer, type, ((const fz_chained *)value)->pNext));
    add_members(writer, object, type, value);
    return object;
}

static void add_features(cJSON *object, const fz_feature_struct *type, const fz_feature_set *features)
{
    for (size_t i = 0; i < type->member_count; i++)
        cJSON_AddItemToObject(object, type->members[i].name,
                              bool_to_json(fz_feature_has(features, type->members[i].feature)));
}

cJSON *sc_features_to_json(const sc_json_writer *writer, const fz_feature_set *features)
{
    const fz_feature_struct *core = fz_feature_struct_of_stype(FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    bool chosen[FZ_FEATURE_STRUCT_COUNT];
    fz_choose_feature_structs(SC_BASE_MINOR, writer->extensions, features, FZ_PREFER_VERSION_STRUCTS, chosen);
    cJSON *chain = null_pointer();
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        if (chosen[i]) {
            chain = start_struct(fz_feature_structs[i].stype_name, chain);
            add_features(chain, &fz_feature_structs[i], features);
        }
    }
    cJSON *object = start_struct("VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2", chain);
    add_features(cJSON_AddObjectToObject(object, "features"), core, features);
    return object;
}
