/* Writes canonical structs and their members as C initialisers. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/export/c/file.h"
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

const char *c_oldest_name(const char *name)
{
    const fz_spelling *found =
        bsearch(name, fz_older_spellings, fz_older_spelling_count, sizeof(*found), compare_spellings);
    return found ? found->older : name;
}

/* Octal, because a hex escape would swallow the digits after it. A question mark could start a trigraph. */
void c_write_string(c_file *file, const char *text)
{
    C_WRITE(file, "\"");
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at < ' ' || *at > '~')
            C_WRITE(file, "\\%03o", *at);
        else
            C_WRITE(file, "%s%c", strchr("\"\\?", *at) ? "\\" : "", *at);
    }
    C_WRITE(file, "\"");
}

void c_write_name(c_file *file, fz_ref ref)
{
    for (const char *at = fossilize_type_name(ref.type); *at; at++)
        C_WRITE(file, "%c", *at == ' ' ? '_' : *at);
    C_WRITE(file, "_%" PRIu32, ref.index);
}

static void start_line(c_file *file, int depth)
{
    C_WRITE(file, "\n%*s", depth * INDENT, "");
}

void c_write_words(c_file *file, const uint32_t *words, size_t count, int depth)
{
    const bool is_long = count > WORDS_PER_LINE / 2;
    C_WRITE(file, "{");
    for (size_t i = 0; i < count; i++) {
        if (is_long && i % WORDS_PER_LINE == 0)
            start_line(file, depth + 1);
        C_WRITE(file, "%s0x%08" PRIx32 "%s", i % WORDS_PER_LINE ? " " : "", words[i],
                is_long || i + 1 < count ? "," : "");
    }
    if (is_long)
        start_line(file, depth);
    C_WRITE(file, "}");
}

static void write_float(c_file *file, uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof(value));
    if (isfinite(value)) {
        char digits[FZ_NUMBER_SIZE];
        C_WRITE(file, "%.*sf", (int)(fz_format_float(digits, value) - digits), digits);
    } else {
        file->helpers |= C_USES_FLOAT_BITS;
        C_WRITE(file, "float_from_bits(0x%08" PRIx32 ")", bits);
    }
}

static void write_enum(c_file *file, const fz_member *member, uint64_t value)
{
    fz_buffer names = {0};
    fz_write_enum_text(&names, member, value);
    cli_need_memory(fz_buffer_string(&names) != NULL);
    for (char *name = names.bytes, *end; name; name = end ? end + strlen(" | ") : NULL) {
        if ((end = strchr(name, ' ')))
            *end = '\0';
        C_WRITE(file, "%s%s", c_oldest_name(name), end ? " | " : "");
    }
    fz_buffer_deinit(&names);
}

static const char *name_of_uint32_max(const fz_member *member)
{
    if (strstr(member->name, "ttachment"))
        return "VK_ATTACHMENT_UNUSED";
    if (fz_has_suffix(member->name, "Subpass"))
        return "VK_SUBPASS_EXTERNAL";
    return fz_has_suffix(member->name, "Shader") ? "VK_SHADER_UNUSED_KHR" : "UINT32_MAX";
}

static void write_scalar(c_file *file, const fz_member *member, uint64_t value)
{
    if (member->kind == FZ_KIND_ENUM || member->kind == FZ_KIND_FLAGS || member->kind == FZ_KIND_FLAGS64)
        write_enum(file, member, value);
    else if (member->kind == FZ_KIND_FLOAT)
        write_float(file, (uint32_t)value);
    else if (member->kind == FZ_KIND_HANDLE && value)
        c_write_name(file, (fz_ref){fz_target_type(file->object->type, member), (uint32_t)(value - 1)});
    else if (member->kind == FZ_KIND_HANDLE)
        C_WRITE(file, "VK_NULL_HANDLE");
    else if (member->kind == FZ_KIND_BOOL && value <= 1)
        C_WRITE(file, "%s", value ? "VK_TRUE" : "VK_FALSE");
    else if (member->kind == FZ_KIND_I32)
        C_WRITE(file, "%" PRId32, (int32_t)value);
    else if (member->kind == FZ_KIND_U32 && value == UINT32_MAX)
        C_WRITE(file, "%s", name_of_uint32_max(member));
    else
        C_WRITE(file, value > UINT16_MAX ? "0x%" PRIx64 : "%" PRIu64, value);
}

static void write_element(c_file *file, const fz_member *member, const void *element, int depth)
{
    if (member->kind == FZ_KIND_STRUCT)
        c_write_struct(file, &fz_structs[member->type], element, depth);
    else if (member->kind != FZ_KIND_STRING)
        write_scalar(file, member, fz_get_value(element, member->size));
    else if (*(const char *const *)element)
        c_write_string(file, *(const char *const *)element);
    else
        C_WRITE(file, "NULL");
}

static const char *element_type(const c_file *file, const fz_member *member)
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
        return c_oldest_name(fz_structs[member->type].name);
    if (member->kind == FZ_KIND_ENUM)
        return c_oldest_name(fz_enums[member->type].name);
    if (member->kind != FZ_KIND_HANDLE)
        return scalars[member->kind];
    const fossilize_type target = fz_target_type(file->object->type, member);
    return fz_is_pipeline(target) ? "VkPipeline" : handles[target];
}

static void write_list(c_file *file, const fz_member *member, const char *elements, size_t length, int depth)
{
    const bool is_long = member->kind == FZ_KIND_STRUCT || length > (member->kind == FZ_KIND_ENUM ? 1 : 4);
    C_WRITE(file, "{");
    for (size_t i = 0; i < length; i++) {
        if (is_long)
            start_line(file, depth + 1);
        write_element(file, member, elements + i * member->size, depth + 1);
        if (is_long || i + 1 < length)
            C_WRITE(file, "%s", is_long ? "," : ", ");
    }
    if (is_long)
        start_line(file, depth);
    C_WRITE(file, "}");
}

/* Writes 32-bit words if the size allows, since nearly all specialization constants have 32 bits. */
static void write_bytes(c_file *file, const uint8_t *bytes, size_t size, int depth)
{
    if (size % sizeof(uint32_t) == 0) {
        C_WRITE(file, "(const uint32_t[])");
        c_write_words(file, (const uint32_t *)bytes, size / sizeof(uint32_t), depth);
        return;
    }
    C_WRITE(file, "(const uint8_t[]){");
    for (size_t i = 0; i < size; i++)
        C_WRITE(file, "%s0x%02x", i ? ", " : "", bytes[i]);
    C_WRITE(file, "}");
}

static bool is_index(const fz_member *member)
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

/* Zero members are left out, except enums and indices, where 0 is as meaningful as any other value. */
static bool can_be_left_out(const fz_member *member, const char *elements, size_t length)
{
    if (member->shape >= FZ_SHAPE_POINTER)
        return !elements || !length;
    if (member->kind == FZ_KIND_ENUM || is_index(member))
        return false;
    for (size_t i = 0; i < length * member->size; i++) {
        if (elements[i])
            return false;
    }
    return true;
}

static void write_member(c_file *file, const fz_struct *type, const fz_member *declared, const void *owner,
                         int depth)
{
    const fz_member *member = fz_live_member(type, declared, &owner);
    if (!member)
        return;
    const char *elements = fz_member_elements(member, owner);
    const size_t length = fz_member_length(type, member, owner);
    if (can_be_left_out(member, elements, length))
        return;
    start_line(file, depth);
    if (member != declared)
        C_WRITE(file, ".%s", declared->name);
    C_WRITE(file, ".%s = ", member->name);
    if (member->kind == FZ_KIND_BYTES) {
        write_bytes(file, (const uint8_t *)elements, length, depth);
    } else if (member->shape == FZ_SHAPE_VALUE) {
        write_element(file, member, elements, depth);
    } else if (member->shape != FZ_SHAPE_FIXED && member->kind == FZ_KIND_STRUCT && length == 1) {
        C_WRITE(file, "&(const %s)", element_type(file, member));
        write_element(file, member, elements, depth);
    } else {
        if (member->shape != FZ_SHAPE_FIXED)
            C_WRITE(file, "(const %s[])", element_type(file, member));
        write_list(file, member, elements, length, depth);
    }
    C_WRITE(file, ",");
}

static void write_chain(c_file *file, const fz_struct *type, const fz_chained *chained, int depth)
{
    start_line(file, depth);
    C_WRITE(file, ".sType = %s,", c_oldest_name(type->stype_name));
    if (!chained->pNext)
        return;
    const fz_struct *next = fz_struct_of_stype(chained->pNext->sType);
    start_line(file, depth);
    C_WRITE(file, ".pNext = &(%s)", c_oldest_name(next->name)); /* Not const: some pNexts are not. */
    c_write_struct(file, next, chained->pNext, depth);
    C_WRITE(file, ",");
}

/* Writes the members that the schema tables lack, because the canonical form stores them differently. */
static void write_bound_members(c_file *file, const fz_struct *type, const void *value, int depth)
{
    if (fz_struct_id_of(type) == FZ_STRUCT_SamplerYcbcrConversionInfo) {
        start_line(file, depth);
        C_WRITE(file, ".conversion = conversions[%" PRIu64 "],",
                ((const FzSamplerYcbcrConversionInfo *)value)->conversion);
    } else if (fz_struct_id_of(type) == FZ_STRUCT_ShaderCreateInfoEXT) {
        const FzShaderSet *set = file->object->info;
        const uint64_t module = set->pModules[(const FzShaderCreateInfoEXT *)value - set->pShaders];
        for (int line = 0; module && line < 2; line++) {
            start_line(file, depth);
            C_WRITE(file, "%s", line ? ".pCode = " : ".codeSize = sizeof ");
            c_write_name(file, (fz_ref){FOSSILIZE_SHADER_MODULE, (uint32_t)(module - 1)});
            C_WRITE(file, "_code,");
        }
    }
}

void c_write_struct(c_file *file, const fz_struct *type, const void *value, int depth)
{
    file->uses_android |= fz_has_suffix(type->name, "ANDROID");
    C_WRITE(file, "{");
    const size_t empty_size = file->text.size;
    if (type->stype != FZ_NO_STYPE)
        write_chain(file, type, value, depth + 1);
    for (size_t i = 0; i < type->member_count; i++)
        write_member(file, type, &type->members[i], value, depth + 1);
    write_bound_members(file, type, value, depth + 1);
    if (file->text.size == empty_size)
        C_WRITE(file, "0");
    else
        start_line(file, depth);
    C_WRITE(file, "}");
}
