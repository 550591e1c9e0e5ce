#include "cli/commands/report/nodes.h"

#include <math.h>

#include "base/hash.h"
#include "encoding/number.h"
#include "json/write.h"

/* A module has a shape of its own, which no struct has. */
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

/* Takes the text from `start` on out of the open nodes. */
static uint32_t close_node(report_nodes *nodes, size_t start)
{
    cli_need_memory(!nodes->open.failed);
    const char *text = nodes->open.bytes + start;
    const size_t size = nodes->open.size - start;
    const uint64_t key = fz_xxh3(text, size);
    uint32_t node = (uint32_t)fz_map_get(&nodes->number_of_text, key);
    if (!node) {
        fz_buffer_text(&nodes->text, nodes->count ? ",\n" : "");
        fz_buffer_append(&nodes->text, text, size);
        node = ++nodes->count;
        cli_need_memory(fz_map_put(&nodes->number_of_text, key, node));
    }
    nodes->open.size = start;
    return node;
}

static void write_float(fz_buffer *out, float value)
{
    char digits[FZ_NUMBER_SIZE + 1];
    if (isfinite(value))
        *fz_format_float(digits, value) = '\0';
    fz_json_write_string(out, isfinite(value) ? digits
                              : isnan(value)  ? "NaN"
                              : value < 0     ? "-Infinity"
                                              : "Infinity");
}

/* What is negative, or too large for JavaScript, is a string. */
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
        const uint64_t reference = *(const uint64_t *)element;
        write_reference(
            out,
            reference ? writer->nodes->of_object[fz_target_type(writer->type, member)][reference - 1] : 0);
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

/* An array shows its own length, and a derivative is the same pipeline with any base. */
static bool is_shown(const fz_member *member)
{
    const bool is_mere_count = (member->flags & (FZ_MEMBER_COUNT | FZ_MEMBER_ALWAYS)) == FZ_MEMBER_COUNT;
    return !is_mere_count && strncmp(member->name, "basePipeline", strlen("basePipeline")) != 0;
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
    const fz_chained *link =
        with_chain && type->stype != FZ_NO_STYPE ? ((const fz_chained *)value)->pNext : NULL;
    for (; link; link = link->pNext) {
        fz_buffer_text(out, ",");
        write_struct(writer, fz_struct_in_chain_of(type, link->sType), link, false);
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
    uint32_t *node = &nodes->of_object[object->type][object->index];
    if (object->type == FOSSILIZE_SHADER_MODULE) {
        fz_buffer_printf(&nodes->open, "[%d,\"" FZ_HASH_FORMAT "\",\"" FZ_HASH_FORMAT "\",%zu]", MODULE_SHAPE,
                         object->hash, object->id,
                         ((const FzShaderModuleCreateInfo *)object->info)->codeSize);
        *node = close_node(nodes, 0);
    } else {
        *node =
            add_struct(&(node_writer){nodes, &nodes->open, object->type}, object->schema, object->info, true);
    }
    return *node - 1;
}

void report_write_shapes(const report_nodes *nodes, fz_buffer *out)
{
    fz_buffer_printf(out, "{\"%d\":[\"VkShaderModule\",\"hash\",\"id\",\"codeSize\"]", MODULE_SHAPE);
    for (int id = 0; id < FZ_STRUCT_COUNT; id++) {
        const fz_struct *type = &fz_structs[id];
        if (!nodes->has_shape[id])
            continue;
        fz_buffer_printf(out, ",\n\"%d\":[\"%s\"", id, type->name);
        for (size_t i = 0; i < type->member_count; i++) {
            if (is_shown(&type->members[i]))
                fz_buffer_printf(out, ",\"%s\"", type->members[i].name);
        }
        fz_buffer_text(out, "]");
    }
    fz_buffer_text(out, "}");
}

void report_start_nodes(report_nodes *nodes, const cli_input *input)
{
    *nodes = (report_nodes){0};
    for (fossilize_type type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        nodes->of_object[type] = cli_allocate(cli_count(input, type), sizeof(uint32_t));
}

void report_destroy_nodes(report_nodes *nodes)
{
    for (size_t type = 0; type < FZ_STORED_TYPE_COUNT; type++)
        fz_release(NULL, nodes->of_object[type]);
    fz_buffer_deinit(&nodes->text);
    fz_buffer_deinit(&nodes->open);
    fz_map_deinit(&nodes->number_of_text);
}
