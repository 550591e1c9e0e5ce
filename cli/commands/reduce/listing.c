#include "cli/commands/reduce/listing.h"

#include <stdlib.h>

#include "cli/common/message.h"

#if CLI_HAVE_SPIRV_TOOLS

static spv_result_t add_op(void *user, const spv_parsed_instruction_t *parsed)
{
    listing *list = user;
    const uint32_t position = (uint32_t)list->ops.count;
    const listed_op header = {.words = list->code.words, .size = FZ_SPIRV_HEADER_WORDS};
    const listed_op previous = position ? list->ops.items[position - 1] : header;
    listed_op op = {
        .words = previous.words + previous.size,
        .opcode = parsed->opcode,
        .size = parsed->num_words,
        .result = parsed->result_id,
        .type = parsed->type_id,
        .first_id = (uint32_t)list->ids.count,
        .function = previous.opcode != FzSpvOpFunctionEnd ? previous.function : 0,
    };
    if (op.opcode == FzSpvOpFunction)
        op.function = position;
    for (uint16_t i = 0; i < parsed->num_operands; i++) {
        const spv_operand_type_t type = parsed->operands[i].type;
        if (type == SPV_OPERAND_TYPE_ID || type == SPV_OPERAND_TYPE_TYPE_ID ||
            type == SPV_OPERAND_TYPE_SCOPE_ID || type == SPV_OPERAND_TYPE_MEMORY_SEMANTICS_ID)
            CLI_PUSH(&list->ids, parsed->words[parsed->operands[i].offset]);
    }
    op.id_count = (uint32_t)list->ids.count - op.first_id;
    CLI_PUSH(&list->ops, op);
    cli_need_memory(!op.result || fz_map_put(&list->definitions, op.result, list->ops.count));
    return SPV_SUCCESS;
}

bool listing_read(listing *list, fz_spirv_code code)
{
    *list = (listing){.code = code};
    if (spirv_validate(code.words, code.count, NULL) != SPIRV_VALID || code.words[0] != FzSpvMagicNumber)
        return false;
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    const spv_result_t result = spvBinaryParse(context, list, code.words, code.count, NULL, add_op, NULL);
    spvContextDestroy(context);
    return result == SPV_SUCCESS;
}

#else

bool listing_read(listing *list, fz_spirv_code code)
{
    *list = (listing){.code = code};
    return false;
}

#endif

void listing_deinit(listing *list)
{
    free(list->ops.items);
    free(list->ids.items);
    fz_map_deinit(&list->definitions);
}

listed_op *listing_definition(const listing *list, uint32_t id)
{
    const uint64_t position = fz_map_get(&list->definitions, id);
    return position ? &list->ops.items[position - 1] : NULL;
}

bool listing_is_annotation(const listed_op *op)
{
    switch (op->opcode) {
    case FzSpvOpName:
    case FzSpvOpMemberName:
    case FzSpvOpDecorate:
    case FzSpvOpMemberDecorate:
    case FzSpvOpDecorateId:
    case FzSpvOpDecorateString:
    case FzSpvOpMemberDecorateString:
    case FzSpvOpTypeForwardPointer:
        return true;
    default:
        return false;
    }
}

uint32_t listing_interface_start(const listed_op *entry_point)
{
    return entry_point->size - (entry_point->id_count - 1);
}

/* Only numbers and aggregates. Drivers do not expect a pointer or an image to be undefined, and might crash
 * for that reason.
 */
static bool can_be_undefined(const listing *list, uint32_t type_id)
{
    const listed_op *type = listing_definition(list, type_id);
    if (!type || type->is_removed)
        return false;
    if (type->opcode == FzSpvOpTypeArray)
        return can_be_undefined(list, type->words[2]);
    return (type->opcode >= FzSpvOpTypeBool && type->opcode <= FzSpvOpTypeMatrix) ||
           type->opcode == FzSpvOpTypeStruct;
}

static bool can_become_undef(const listing *list, const listed_op *definition)
{
    return definition->function && definition->opcode != FzSpvOpFunction &&
           can_be_undefined(list, definition->type);
}

static bool depends_on_removed_op(const listing *list, const listed_op *op)
{
    if (op->function && list->ops.items[op->function].is_removed)
        return true;
    const uint32_t count = listing_required_id_count(op);
    for (uint32_t i = 0; i < count; i++) {
        const listed_op *definition = listing_definition(list, list->ids.items[op->first_id + i]);
        if (definition && definition->is_removed &&
            (listing_is_annotation(op) || !can_become_undef(list, definition)))
            return true;
    }
    return false;
}

static void propagate_removals(listing *list)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < list->ops.count; i++) {
            listed_op *op = &list->ops.items[i];
            if (!op->is_removed && depends_on_removed_op(list, op))
                op->is_removed = has_changed = true;
        }
    }
    for (size_t i = 0; i < list->ops.count; i++) {
        const listed_op *op = &list->ops.items[i];
        for (uint32_t k = 0; op->function && !op->is_removed && k < op->id_count; k++) {
            listed_op *definition = listing_definition(list, list->ids.items[op->first_id + k]);
            if (definition)
                definition->is_undefined = definition->is_removed;
        }
    }
}

static void write_op(fz_buffer *out, uint32_t opcode, uint32_t size, uint32_t first, uint32_t second)
{
    fz_buffer_append(out, (const uint32_t[]){size << 16 | opcode, first, second}, size * sizeof(uint32_t));
}

static void write_entry_point(const listing *list, const listed_op *op, fz_buffer *out)
{
    const size_t start = out->size;
    for (uint32_t i = 0; i < op->size; i++) {
        if (i < listing_interface_start(op) || !listing_definition(list, op->words[i])->is_removed)
            fz_buffer_append(out, &op->words[i], sizeof(uint32_t));
    }
    cli_need_memory(!out->failed);
    *(uint32_t *)(out->bytes + start) = (uint32_t)((out->size - start) / sizeof(uint32_t)) << 16 | op->opcode;
}

/* 0 if the function returns nothing. */
static uint32_t returned_type(const listing *list, const listed_op *op)
{
    const uint32_t type = list->ops.items[op->function].type;
    return listing_definition(list, type)->opcode == FzSpvOpTypeVoid ? 0 : type;
}

/* Return values get new ids, from `next_id` on. Returns the new id bound. */
static uint32_t write_undefined_values(const listing *list, uint32_t next_id, fz_buffer *out)
{
    for (size_t i = 0; i < list->ops.count; i++) {
        const listed_op *op = &list->ops.items[i];
        if (op->is_undefined)
            write_op(out, FzSpvOpUndef, 3, op->type, op->result);
        if (op->returns && returned_type(list, op))
            write_op(out, FzSpvOpUndef, 3, returned_type(list, op), next_id++);
    }
    return next_id;
}

void listing_write(listing *list, fz_buffer *words)
{
    enum {
        BOUND = 3
    };
    propagate_removals(list);
    fz_buffer_append(words, list->code.words, FZ_SPIRV_HEADER_WORDS * sizeof(uint32_t));
    uint32_t next_id = list->code.words[BOUND], bound = 0;
    for (size_t i = 0; i < list->ops.count; i++) {
        const listed_op *op = &list->ops.items[i];
        if (op->function && !bound)
            bound = write_undefined_values(list, next_id, words);
        if (op->returns && returned_type(list, op))
            write_op(words, FzSpvOpReturnValue, 2, next_id++, 0);
        else if (op->returns)
            write_op(words, FzSpvOpReturn, 1, 0, 0);
        else if (!op->is_removed && op->opcode == FzSpvOpEntryPoint)
            write_entry_point(list, op, words);
        else if (!op->is_removed)
            fz_buffer_append(words, op->words, op->size * sizeof(uint32_t));
    }
    cli_need_memory(!words->failed);
    ((uint32_t *)words->bytes)[BOUND] = next_id;
}
