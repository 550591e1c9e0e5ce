#include "cli/commands/report/nodes.h"

#include <math.h>
#include <stdio.h>

#include "base/hash.h"
#include "encoding/number.h"
#include "json/write.h"

/* A module is not written as its create-info, so its shape gets the number after the last struct's. */
#define MODULE_SHAPE FZ_STRUCT_COUNT

typedef struct node_writer {
    report_nodes *nodes;
    fz_buffer *out;
    fossilize_type type;
} node_writer;

static void write_struct(const node_writer *writer, const fz_struct *type, const void *value,
                         bool with_chain);

static void write_reference(fz_buffer *out, uint32_t node)
{
    fz_buffer_text(out, node ? "-" : "null");
    if (node)
        fz_json_write_unsigned(out, node);
}

/* Finishes the node whose text begins at `start` in `open`, and returns its index plus one. */
static uint32_t close_node(report_nodes *nodes, size_t start)
{
    cli_need_memory(fz_buffer_string(&nodes->open) != NULL);
    const char *text = nodes->open.bytes + start;
    const size_t size = nodes->open.size - start;
    const uint64_t key = fz_xxh3(text, size);
    uint32_t node = (uint32_t)fz_map_get(&nodes->number_of_text, key);
    if (!node) {
        fz_json_put_raw(&nodes->list, NULL, text);
        node = ++nodes->count;
        cli_need_memory(fz_map_put(&nodes->number_of_text, key, node));
    }
    nodes->open.size = start;
    return node;
}

static void write_float(fz_buffer *out, float value)
{
    char digits[FZ_NUMBER_SIZE + 1] = "NaN";
    if (isfinite(value))
        *fz_format_float(digits, value) = '\0';
    if (isinf(value))
        fz_json_write_string(out, value < 0 ? "-Infinity" : "Infinity");
    else
        fz_json_write_string(out, digits);
}

/* Signed and 64-bit numbers are written as strings: a negative number means a node, and JavaScript would
 * round. */
static void write_element(const node_writer *writer, const fz_member *member, const void *element)
{
    fz_buffer *out = writer->out;
    switch (member->kind) {
    case FZ_KIND_BOOL:
        fz_buffer_text(out, *(const uint32_t *)element ? "true" : "false");
        break;
    case FZ_KIND_ENUM:
    case FZ_KIND_FLAGS:
    case FZ_KIND_FLAGS64: {
        const uint64_t value = fz_get_value(element, member->size);
        const char *quote = value || fz_enum_find((fz_enum_id)member->type, 0) ? "\"" : "";
        fz_buffer_text(out, quote);
        fz_write_enum_text(out, member, value);
        fz_buffer_text(out, quote);
        break;
    }
    case FZ_KIND_I32:
        fz_buffer_printf(out, "\"%" PRId32 "\"", *(const int32_t *)element);
        break;
    case FZ_KIND_U64:
        fz_buffer_printf(out, "\"%" PRIu64 "\"", *(const uint64_t *)element);
        break;
    case FZ_KIND_FLOAT:
        write_float(out, *(const float *)element);
        break;
    case FZ_KIND_STRING:
        fz_json_write_string(out, *(const char *const *)element ? *(const char *const *)element : "");
        break;
    case FZ_KIND_HANDLE: {
        const uint64_t number = *(const uint64_t *)element;
        const fz_ref target = {fz_target_type(writer->type, member), (uint32_t)(number - 1)};
        write_reference(out, number ? FZ_REF_ELEMENT(uint32_t, &writer->nodes->of_object, target) : 0);
        break;
    }
    case FZ_KIND_STRUCT:
        write_struct(writer, &fz_structs[member->type], element, true);
        break;
    default:
        fz_json_write_unsigned(out, fz_get_value(element, member->size));
    }
}

static void write_bytes(fz_buffer *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    fz_buffer_text(out, "\"");
    for (size_t i = 0; i < size; i++)
        fz_buffer_append(out, (const char[]){digits[bytes[i] >> 4], digits[bytes[i] & 15]}, 2);
    fz_buffer_text(out, "\"");
}

static void write_member(const node_writer *writer, const fz_struct *type, const fz_member *member,
                         const void *owner)
{
    member = fz_live_member(type, member, &owner);
    const char *elements = member ? fz_member_elements(member, owner) : NULL;
    if (!elements) {
        fz_buffer_text(writer->out, "null");
    } else if (member->kind == FZ_KIND_BYTES) {
        write_bytes(writer->out, (const uint8_t *)elements, fz_member_length(type, member, owner));
    } else if (member->shape == FZ_SHAPE_VALUE || member->shape == FZ_SHAPE_POINTER) {
        write_element(writer, member, elements);
    } else {
        fz_buffer_text(writer->out, "[");
        for (size_t i = 0; i < fz_member_length(type, member, owner); i++) {
            fz_buffer_text(writer->out, i ? "," : "");
            write_element(writer, member, elements + i * member->size);
        }
        fz_buffer_text(writer->out, "]");
    }
}

/* Leaves out counts, as an array shows its length, and base pipelines, which do not change what is compiled.
 */
static bool is_shown(const fz_member *member)
{
    const bool is_only_a_count = (member->flags & (FZ_MEMBER_COUNT | FZ_MEMBER_ALWAYS)) == FZ_MEMBER_COUNT;
    return !is_only_a_count && strncmp(member->name, "basePipeline", strlen("basePipeline")) != 0;
}

static uint32_t add_struct(const node_writer *writer, const fz_struct *type, const void *value,
                           bool with_chain)
{
    fz_buffer *out = writer->out;
    const size_t start = out->size;
    writer->nodes->has_shape[fz_struct_id_of(type)] = true;
    fz_buffer_text(out, "[");
    fz_json_write_unsigned(out, fz_struct_id_of(type));
    for (size_t i = 0; i < type->member_count; i++) {
        if (is_shown(&type->members[i])) {
            fz_buffer_text(out, ",");
            write_member(writer, type, &type->members[i], value);
        }
    }
    const fz_chained *chained =
        with_chain && type->stype != FZ_NO_STYPE ? ((const fz_chained *)value)->pNext : NULL;
    for (; chained; chained = chained->pNext) {
        fz_buffer_text(out, ",");
        write_struct(writer, fz_struct_in_chain_of(type, chained->sType), chained, false);
    }
    fz_buffer_text(out, "]");
    return close_node(writer->nodes, start);
}

static void write_struct(const node_writer *writer, const fz_struct *type, const void *value, bool with_chain)
{
    write_reference(writer->out, add_struct(writer, type, value, with_chain));
}

uint32_t report_add_object(report_nodes *nodes, const fz_object *object)
{
    uint32_t *node = fz_ref_table_at(&nodes->of_object, (fz_ref){object->type, object->index});
    if (object->type == FOSSILIZE_SHADER_MODULE) {
        fz_buffer_printf(&nodes->open, "[%d,\"" FZ_HASH_FORMAT "\",\"" FZ_HASH_FORMAT "\",%zu,", MODULE_SHAPE,
                         object->hash, object->id,
                         ((const FzShaderModuleCreateInfo *)object->info)->codeSize);
        if (object->name)
            fz_json_write_string(&nodes->open, object->name);
        fz_buffer_text(&nodes->open, object->name ? "]" : "null]");
        *node = close_node(nodes, 0);
    } else {
        *node =
            add_struct(&(node_writer){nodes, &nodes->open, object->type}, object->schema, object->info, true);
    }
    return *node - 1;
}

static void begin_shape(fz_json_stream *json, int number, const char *name)
{
    char key[16];
    snprintf(key, sizeof(key), "%d", number);
    fz_json_begin_array(json, key);
    fz_json_put_string(json, NULL, name);
}

static bool is_named_value(const fz_member *member)
{
    const bool has_names =
        member->kind == FZ_KIND_ENUM || member->kind == FZ_KIND_FLAGS || member->kind == FZ_KIND_FLAGS64;
    return has_names && is_shown(member) && member->type < FZ_ENUM_COUNT;
}

static void write_enums(const report_nodes *nodes, fz_json_stream *json)
{
    bool is_used[FZ_ENUM_COUNT] = {0};
    fz_json_begin_object(json, "enumOfMember");
    for (int id = 0; id < FZ_STRUCT_COUNT; id++) {
        const fz_struct *type = &fz_structs[id];
        if (!nodes->has_shape[id])
            continue;
        fz_json_begin_object(json, type->name);
        for (const fz_member *member = type->members; member < type->members + type->member_count; member++) {
            if (is_named_value(member)) {
                is_used[member->type] = true;
                fz_json_put_string(json, member->name, fz_enums[member->type].name);
            }
        }
        fz_json_end(json);
    }
    fz_json_end(json);
    fz_json_begin_object(json, "enums");
    for (const fz_enum *type = fz_enums; type < fz_enums + FZ_ENUM_COUNT; type++) {
        if (!is_used[type - fz_enums])
            continue;
        fz_json_begin_object(json, type->name);
        for (size_t i = 0; i < type->value_count; i++) {
            char digits[24];
            snprintf(digits, sizeof(digits), "%" PRIu64, type->values[i].value);
            fz_json_put_string(json, type->values[i].name, digits);
        }
        fz_json_end(json);
    }
    fz_json_end(json);
}

void report_write_shapes(const report_nodes *nodes, fz_json_stream *json)
{
    static const char *const module_members[] = {"hash", "id", "codeSize", "name"};
    fz_json_begin_object(json, "shapes");
    begin_shape(json, MODULE_SHAPE, "VkShaderModule");
    for (size_t i = 0; i < FZ_COUNT_OF(module_members); i++)
        fz_json_put_string(json, NULL, module_members[i]);
    fz_json_end(json);
    for (int id = 0; id < FZ_STRUCT_COUNT; id++) {
        const fz_struct *type = &fz_structs[id];
        if (!nodes->has_shape[id])
            continue;
        begin_shape(json, id, type->name);
        for (size_t i = 0; i < type->member_count; i++) {
            if (is_shown(&type->members[i]))
                fz_json_put_string(json, NULL, type->members[i].name);
        }
        fz_json_end(json);
    }
    fz_json_end(json);
    write_enums(nodes, json);
}

void report_nodes_init(report_nodes *nodes, const cli_input *input)
{
    *nodes = (report_nodes){.list.out = &nodes->text};
    fz_json_begin_array(&nodes->list, NULL);
    cli_need_memory(fz_ref_table_init(&nodes->of_object, input->index, sizeof(uint32_t), NULL));
}

void report_nodes_deinit(report_nodes *nodes)
{
    fz_ref_table_deinit(&nodes->of_object);
    fz_buffer_deinit(&nodes->text);
    fz_buffer_deinit(&nodes->open);
    fz_map_deinit(&nodes->number_of_text);
}
