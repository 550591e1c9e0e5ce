#include <math.h>
#include <stdlib.h>

#include "cli/commands/export/c/source.h"
#include "cli/common/text.h"
#include "encoding/number.h"
#include "schema/spellings.h"
#include "json/write.h"

enum {
    INDENT = 4,
    WORDS_PER_LINE = 8
};

static int compare_spellings(const void *name, const void *spelling)
{
    return strcmp(name, ((const fz_spelling *)spelling)->current);
}

const char *c_spelling(const char *name)
{
    const fz_spelling *found =
        bsearch(name, fz_older_spellings, fz_older_spelling_count, sizeof(*found), compare_spellings);
    return found ? found->older : name;
}

/* Octal, because a hex escape would swallow the digits after it. A question mark could start a trigraph. */
void c_write_string(c_source *source, const char *text)
{
    C_WRITE(source, "\"");
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < ' ' || *at > '~')
            C_WRITE(source, "\\%03o", *at);
        else
            C_WRITE(source, "%s%c", strchr("\"\\?", *at) ? "\\" : "", *at);
    }
    C_WRITE(source, "\"");
}

void c_write_name(c_source *source, fz_ref ref)
{
    for (const char *at = fossilize_type_name(ref.type); *at; at++)
        C_WRITE(source, "%c", *at == ' ' ? '_' : *at);
    C_WRITE(source, "_%" PRIu32, ref.index);
}

static void start_line(c_source *source, int depth)
{
    C_WRITE(source, "\n%*s", depth * INDENT, "");
}

void c_write_words(c_source *source, const uint32_t *words, size_t count, int depth)
{
    const bool is_long = count > WORDS_PER_LINE / 2;
    C_WRITE(source, "{");
    for (size_t i = 0; i < count; i++) {
        if (is_long && i % WORDS_PER_LINE == 0)
            start_line(source, depth + 1);
        C_WRITE(source, "%s0x%08" PRIx32 "%s", i % WORDS_PER_LINE ? " " : "", words[i],
                is_long || i + 1 < count ? "," : "");
    }
    if (is_long)
        start_line(source, depth);
    C_WRITE(source, "}");
}

static void write_float(c_source *source, uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof(value));
    if (isfinite(value)) {
        char digits[FZ_NUMBER_SIZE];
        C_WRITE(source, "%.*sf", (int)(fz_format_float(digits, value) - digits), digits);
    } else {
        source->helpers |= C_USES_FLOAT_BITS;
        C_WRITE(source, "float_from_bits(0x%08" PRIx32 ")", bits);
    }
}

static void write_enum(c_source *source, const fz_member *member, uint64_t value)
{
    fz_buffer names = {0};
    fz_write_enum_text(&names, member, value);
    cli_need_memory(fz_buffer_string(&names) != NULL);
    for (char *name = names.bytes, *end; name; name = end ? end + strlen(" | ") : NULL) {
        if ((end = strchr(name, ' ')))
            *end = '\0';
        C_WRITE(source, "%s%s", c_spelling(name), end ? " | " : "");
    }
    fz_buffer_deinit(&names);
}

static const char *name_of_all_ones(const fz_member *member)
{
    if (strstr(member->name, "ttachment"))
        return "VK_ATTACHMENT_UNUSED";
    if (fz_has_suffix(member->name, "Subpass"))
        return "VK_SUBPASS_EXTERNAL";
    return fz_has_suffix(member->name, "Shader") ? "VK_SHADER_UNUSED_KHR" : "UINT32_MAX";
}

static void write_scalar(c_source *source, const fz_member *member, uint64_t value)
{
    if (member->kind == FZ_KIND_ENUM || member->kind == FZ_KIND_FLAGS || member->kind == FZ_KIND_FLAGS64)
        write_enum(source, member, value);
    else if (member->kind == FZ_KIND_FLOAT)
        write_float(source, (uint32_t)value);
    else if (member->kind == FZ_KIND_HANDLE && value)
        c_write_name(source, (fz_ref){fz_target_type(source->object->type, member), (uint32_t)(value - 1)});
    else if (member->kind == FZ_KIND_HANDLE)
        C_WRITE(source, "VK_NULL_HANDLE");
    else if (member->kind == FZ_KIND_BOOL && value <= 1)
        C_WRITE(source, "%s", value ? "VK_TRUE" : "VK_FALSE");
    else if (member->kind == FZ_KIND_I32)
        C_WRITE(source, "%" PRId32, (int32_t)value);
    else if (member->kind == FZ_KIND_U32 && value == UINT32_MAX)
        C_WRITE(source, "%s", name_of_all_ones(member));
    else
        C_WRITE(source, value > UINT16_MAX ? "0x%" PRIx64 : "%" PRIu64, value);
}

static void write_element(c_source *source, const fz_member *member, const void *element, int depth)
{
    if (member->kind == FZ_KIND_STRUCT)
        c_write_struct(source, &fz_structs[member->type], element, depth);
    else if (member->kind != FZ_KIND_STRING)
        write_scalar(source, member, fz_get_value(element, member->size));
    else if (*(const char *const *)element)
        c_write_string(source, *(const char *const *)element);
    else
        C_WRITE(source, "NULL");
}

static const char *element_type(const c_source *source, const fz_member *member)
{
    static const char *const scalars[FZ_KIND_UNION] = {
        [FZ_KIND_U32] = "uint32_t",      [FZ_KIND_BOOL] = "VkBool32",     [FZ_KIND_FLAGS] = "VkFlags",
        [FZ_KIND_I32] = "int32_t",       [FZ_KIND_FLOAT] = "float",       [FZ_KIND_U16] = "uint16_t",
        [FZ_KIND_U64] = "uint64_t",      [FZ_KIND_FLAGS64] = "VkFlags64", [FZ_KIND_SIZE] = "size_t",
        [FZ_KIND_STRING] = "char *const"};
    static const char *const handles[] = {[FOSSILIZE_SAMPLER] = "VkSampler",
                                          [FOSSILIZE_SET_LAYOUT] = "VkDescriptorSetLayout",
                                          [FOSSILIZE_PIPELINE_LAYOUT] = "VkPipelineLayout",
                                          [FOSSILIZE_SHADER_MODULE] = "VkShaderModule",
                                          [FOSSILIZE_RENDER_PASS] = "VkRenderPass"};
    if (member->kind == FZ_KIND_STRUCT)
        return c_spelling(fz_structs[member->type].name);
    if (member->kind == FZ_KIND_ENUM)
        return c_spelling(fz_enums[member->type].name);
    if (member->kind != FZ_KIND_HANDLE)
        return scalars[member->kind];
    const fossilize_type target = fz_target_type(source->object->type, member);
    return fz_is_pipeline(target) ? "VkPipeline" : handles[target];
}

static void write_list(c_source *source, const fz_member *member, const char *elements, size_t length,
                       int depth)
{
    const bool is_long = member->kind == FZ_KIND_STRUCT || length > (member->kind == FZ_KIND_ENUM ? 1 : 4);
    C_WRITE(source, "{");
    for (size_t i = 0; i < length; i++) {
        if (is_long)
            start_line(source, depth + 1);
        write_element(source, member, elements + i * member->size, depth + 1);
        C_WRITE(source, "%s", is_long ? "," : i + 1 < length ? ", " : "");
    }
    if (is_long)
        start_line(source, depth);
    C_WRITE(source, "}");
}

/* Words where that fits, since nearly all specialization constants have 32 bits. */
static void write_bytes(c_source *source, const uint8_t *bytes, size_t size, int depth)
{
    if (size % sizeof(uint32_t) == 0) {
        C_WRITE(source, "(const uint32_t[])");
        c_write_words(source, (const uint32_t *)bytes, size / sizeof(uint32_t), depth);
        return;
    }
    C_WRITE(source, "(const uint8_t[]){");
    for (size_t i = 0; i < size; i++)
        C_WRITE(source, "%s0x%02x", i ? ", " : "", bytes[i]);
    C_WRITE(source, "}");
}

static bool is_a_place(const fz_member *member)
{
    static const char *const names[] = {
        "attachment", "binding",       "constantID",       "location",     "srcSubpass",
        "dstSubpass", "generalShader", "closestHitShader", "anyHitShader", "intersectionShader"};
    for (size_t i = 0; i < FZ_COUNT_OF(names); i++) {
        if (strcmp(member->name, names[i]) == 0)
            return true;
    }
    return false;
}

/* An enum's zero has a name, and place 0 is a place like any other, so both say something. */
static bool can_be_left_out(const fz_member *member, const char *elements, size_t length)
{
    if (member->shape >= FZ_SHAPE_POINTER)
        return !elements || !length;
    if (member->kind == FZ_KIND_ENUM || is_a_place(member))
        return false;
    for (size_t i = 0; i < length * member->size; i++) {
        if (elements[i])
            return false;
    }
    return true;
}

static void write_member(c_source *source, const fz_struct *type, const fz_member *declared,
                         const void *owner, int depth)
{
    const fz_member *member = fz_live_member(type, declared, &owner);
    if (!member)
        return;
    const char *elements = fz_member_elements(member, owner);
    const size_t length = fz_member_length(type, member, owner);
    if (can_be_left_out(member, elements, length))
        return;
    start_line(source, depth);
    if (member != declared)
        C_WRITE(source, ".%s", declared->name);
    C_WRITE(source, ".%s = ", member->name);
    if (member->kind == FZ_KIND_BYTES) {
        write_bytes(source, (const uint8_t *)elements, length, depth);
    } else if (member->shape == FZ_SHAPE_VALUE) {
        write_element(source, member, elements, depth);
    } else if (member->shape != FZ_SHAPE_FIXED && member->kind == FZ_KIND_STRUCT && length == 1) {
        C_WRITE(source, "&(const %s)", element_type(source, member));
        write_element(source, member, elements, depth);
    } else {
        if (member->shape != FZ_SHAPE_FIXED)
            C_WRITE(source, "(const %s[])", element_type(source, member));
        write_list(source, member, elements, length, depth);
    }
    C_WRITE(source, ",");
}

static void write_chain(c_source *source, const fz_struct *type, const fz_chained *link, int depth)
{
    start_line(source, depth);
    C_WRITE(source, ".sType = %s,", c_spelling(type->stype_name));
    if (!link->pNext)
        return;
    const fz_struct *next = fz_struct_of_stype(link->pNext->sType);
    start_line(source, depth);
    C_WRITE(source, ".pNext = &(%s)", c_spelling(next->name)); /* Not const: some pNexts are not. */
    c_write_struct(source, next, link->pNext, depth);
    C_WRITE(source, ",");
}

/* What the tables have no rows for, as the canonical form holds it in another way. */
static void write_bound_members(c_source *source, const fz_struct *type, const void *value, int depth)
{
    if (fz_struct_id_of(type) == FZ_STRUCT_SamplerYcbcrConversionInfo) {
        start_line(source, depth);
        C_WRITE(source, ".conversion = conversions[%" PRIu64 "],",
                ((const FzSamplerYcbcrConversionInfo *)value)->conversion);
    } else if (fz_struct_id_of(type) == FZ_STRUCT_ShaderCreateInfoEXT) {
        const FzShaderSet *set = source->object->info;
        const uint64_t module = set->pModules[(const FzShaderCreateInfoEXT *)value - set->pShaders];
        for (int line = 0; module && line < 2; line++) {
            start_line(source, depth);
            C_WRITE(source, "%s", line ? ".pCode = " : ".codeSize = sizeof ");
            c_write_name(source, (fz_ref){FOSSILIZE_SHADER_MODULE, (uint32_t)(module - 1)});
            C_WRITE(source, "_code,");
        }
    }
}

void c_write_struct(c_source *source, const fz_struct *type, const void *value, int depth)
{
    source->uses_android |= fz_has_suffix(type->name, "ANDROID");
    C_WRITE(source, "{");
    const size_t empty_size = source->text.size;
    if (type->stype != FZ_NO_STYPE)
        write_chain(source, type, value, depth + 1);
    for (size_t i = 0; i < type->member_count; i++)
        write_member(source, type, &type->members[i], value, depth + 1);
    write_bound_members(source, type, value, depth + 1);
    if (source->text.size == empty_size)
        C_WRITE(source, "0");
    else
        start_line(source, depth);
    C_WRITE(source, "}");
}
