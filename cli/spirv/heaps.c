#include "cli/spirv/heaps.h"

#include "cli/common/message.h"

bool spirv_uses_heaps(fz_spirv_code code)
{
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode == FzSpvOpCapability;) {
        if (op.size == 2 && op.words[1] == FzSpvCapabilityDescriptorHeapEXT)
            return true;
    }
    return false;
}

/* Appends the first `size` words of the instruction, with another opcode. */
static void put_as(fz_buffer *copy, const fz_spirv_op *op, uint32_t opcode, uint32_t size)
{
    size = size < op->size ? size : op->size;
    fz_buffer_append(copy, &(uint32_t){size << 16 | opcode}, sizeof(uint32_t));
    fz_buffer_append(copy, op->words + 1, (size - 1) * sizeof(uint32_t));
}

static void put_declaration(fz_buffer *copy, const fz_spirv_op *op)
{
    switch (op->opcode) {
    case FzSpvOpDecorateId:
    case FzSpvOpMemberDecorateIdEXT:
        return;
    case FzSpvOpTypeUntypedPointerKHR:
    case FzSpvOpTypeBufferEXT:
        put_as(copy, op, FzSpvOpTypeSampler, 2);
        return;
    case FzSpvOpUntypedVariableKHR:
        put_as(copy, op, FzSpvOpUndef, 3);
        return;
    case FzSpvOpConstantSizeOfEXT:
        put_as(copy, op, FzSpvOpConstantNull, 3);
        return;
    default:
        put_as(copy, op, op->opcode, op->size);
    }
}

bool spirv_copy_without_heaps(fz_spirv_code code, fz_buffer *copy)
{
    fz_buffer_append(copy, code.words, FZ_SPIRV_HEADER_WORDS * sizeof(uint32_t));
    bool is_in_body = false;
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op);) {
        if (op.opcode == FzSpvOpDecorate && op.size > 2 && op.words[2] == FzSpvDecorationBinding)
            return false;
        is_in_body &= op.opcode != FzSpvOpFunctionEnd;
        if (is_in_body)
            continue;
        put_declaration(copy, &op);
        is_in_body = op.opcode == FzSpvOpLabel;
        if (is_in_body)
            put_as(copy, &op, FzSpvOpUnreachable, 1);
    }
    cli_need_memory(!copy->failed);
    return true;
}
