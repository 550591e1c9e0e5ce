#include "spirv/value.h"

enum {
    MAX_DEPTH = 64,      /* Of a type, of a constant and of a formula. It bounds the recursion. */
    MAX_FORMULAS = 4096, /* For a module. It bounds the memory, and the time for each pipeline. */
    /* Operations besides those of OpSpecConstantOp. No opcode is this large. */
    SATURATING_ADD = 1 << 16,
    SATURATING_MULTIPLY,
    MAXIMUM,
};

typedef struct fz_spirv_formula {
    uint32_t operation; /* An opcode. For OpSpecConstant, the operands are the SpecId and the default. */
    uint32_t depth;
    fz_spirv_value operands[3];
} fz_spirv_formula;

static uint32_t saturate(uint64_t number)
{
    return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}

/* False for an operation that is not implemented. */
static bool apply(uint32_t operation, uint32_t a, uint32_t b, uint32_t c, uint32_t *result)
{
    const int64_t signed_a = (int32_t)a, signed_b = (int32_t)b;
#define OPERATION(name, expression)                                                                          \
    case name:                                                                                               \
        *result = (uint32_t)(expression);                                                                    \
        return true
    switch (operation) {
        OPERATION(SATURATING_ADD, saturate((uint64_t)a + b));
        OPERATION(SATURATING_MULTIPLY, saturate((uint64_t)a * b));
        OPERATION(MAXIMUM, a > b ? a : b);
        OPERATION(FzSpvOpIAdd, a + b);
        OPERATION(FzSpvOpISub, a - b);
        OPERATION(FzSpvOpIMul, a * b);
        OPERATION(FzSpvOpUDiv, b ? a / b : 0);
        OPERATION(FzSpvOpSDiv, b ? signed_a / signed_b : 0);
        OPERATION(FzSpvOpUMod, b ? a % b : 0);
        OPERATION(FzSpvOpShiftLeftLogical, b < 32 ? a << b : 0);
        OPERATION(FzSpvOpShiftRightLogical, b < 32 ? a >> b : 0);
        OPERATION(FzSpvOpShiftRightArithmetic, b < 32 ? signed_a >> b : 0);
        OPERATION(FzSpvOpBitwiseAnd, a & b);
        OPERATION(FzSpvOpBitwiseOr, a | b);
        OPERATION(FzSpvOpIEqual, a == b);
        OPERATION(FzSpvOpINotEqual, a != b);
        OPERATION(FzSpvOpULessThan, a < b);
        OPERATION(FzSpvOpUGreaterThan, a > b);
        OPERATION(FzSpvOpSLessThan, signed_a < signed_b);
        OPERATION(FzSpvOpSGreaterThan, signed_a > signed_b);
        OPERATION(FzSpvOpSelect, a ? b : c);
    default:
        return false;
    }
#undef OPERATION
}

uint32_t fz_spirv_evaluate_formula(const fz_spirv_formula *formula,
                                   const FzSpecializationInfo *specialization)
{
    uint32_t operands[3], result = 0;
    for (size_t i = 0; i < 3; i++)
        operands[i] = fz_spirv_evaluate(formula->operands[i], specialization);
    if (formula->operation == FzSpvOpSpecConstant) {
        uint64_t value = operands[1];
        fz_specialization_find(specialization, operands[0], &value);
        return (uint32_t)value;
    }
    apply(formula->operation, operands[0], operands[1], operands[2], &result);
    return result;
}

/* Computes the value now unless it depends on specialization. If it cannot, leaves `value` alone. */
static bool build(fz_spirv_reader *reader, fz_spirv_formula formula, fz_spirv_value *value)
{
    const fz_spirv_value *operands = formula.operands;
    formula.depth = formula.operation == FzSpvOpSpecConstant;
    for (size_t i = 0; i < 3; i++) {
        if (operands[i].formula && operands[i].formula->depth >= formula.depth)
            formula.depth = operands[i].formula->depth + 1;
    }
    uint32_t number = 0;
    reader->formula_count += formula.depth != 0;
    if (formula.depth > MAX_DEPTH || (formula.depth && reader->formula_count > MAX_FORMULAS) ||
        (formula.operation != FzSpvOpSpecConstant &&
         !apply(formula.operation, operands[0].number, operands[1].number, operands[2].number, &number)))
        return false;
    const fz_spirv_formula *copy =
        formula.depth ? fz_arena_copy(reader->arena, &formula, sizeof(formula)) : NULL;
    reader->is_out_of_memory |= formula.depth && !copy;
    *value = (fz_spirv_value){formula.depth ? 0 : number, copy};
    return true;
}

/* Where no formula can be built, the result is `first`. */
static fz_spirv_value combine(fz_spirv_reader *reader, uint32_t operation, fz_spirv_value first,
                              fz_spirv_value second)
{
    build(reader, (fz_spirv_formula){.operation = operation, .operands = {first, second}}, &first);
    return first;
}

fz_spirv_value fz_spirv_sum(fz_spirv_reader *reader, fz_spirv_value first, fz_spirv_value second)
{
    return combine(reader, SATURATING_ADD, first, second);
}

fz_spirv_value fz_spirv_max(fz_spirv_reader *reader, fz_spirv_value first, fz_spirv_value second)
{
    return combine(reader, MAXIMUM, first, second);
}

/* ---- Constants ---- */

static bool read_constant(fz_spirv_reader *reader, uint32_t id, uint32_t depth, fz_spirv_value *value);

static bool read_operation(fz_spirv_reader *reader, const fz_spirv_op *op, uint32_t depth,
                           fz_spirv_value *value)
{
    fz_spirv_formula formula = {.operation = fz_spirv_word(op, 3)};
    if (formula.operation == FzSpvOpCompositeExtract) { /* As for gl_WorkGroupSize.x. */
        const fz_spirv_op composite = fz_spirv_definition(reader->index, fz_spirv_word(op, 4));
        return op->size == 6 && op->words[5] < composite.size &&
               (composite.opcode == FzSpvOpSpecConstantComposite ||
                composite.opcode == FzSpvOpConstantComposite) &&
               read_constant(reader, fz_spirv_word(&composite, 3 + op->words[5]), depth + 1, value);
    }
    for (uint32_t i = 0; i < 3 && 4 + i < op->size; i++) {
        if (!read_constant(reader, op->words[4 + i], depth + 1, &formula.operands[i]))
            return false;
    }
    return build(reader, formula, value);
}

static bool read_constant(fz_spirv_reader *reader, uint32_t id, uint32_t depth, fz_spirv_value *value)
{
    const fz_spirv_op op = fz_spirv_definition(reader->index, id);
    const fz_spirv_op type = fz_spirv_type_of(reader->index, id);
    if (depth > MAX_DEPTH || !fz_spirv_take_step(reader) || type.opcode == FzSpvOpTypeFloat ||
        (type.opcode == FzSpvOpTypeInt && fz_spirv_word(&type, 2) != 32))
        return false;
    uint32_t number = 0, spec_id;
    switch (op.opcode) {
    case FzSpvOpSpecConstantOp:
        return read_operation(reader, &op, depth, value);
    case FzSpvOpConstant:
    case FzSpvOpSpecConstant:
        number = fz_spirv_word(&op, 3);
        break;
    case FzSpvOpConstantTrue:
    case FzSpvOpSpecConstantTrue:
        number = 1;
        break;
    case FzSpvOpConstantFalse:
    case FzSpvOpSpecConstantFalse:
        break;
    default:
        return false;
    }
    if (fz_spirv_decoration(reader->index, id, FZ_SPIRV_NO_MEMBER, FzSpvDecorationSpecId, &spec_id))
        return build(reader,
                     (fz_spirv_formula){.operation = FzSpvOpSpecConstant,
                                        .operands = {{.number = spec_id}, {.number = number}}},
                     value);
    *value = (fz_spirv_value){.number = number};
    return true;
}

fz_spirv_value fz_spirv_read_constant(fz_spirv_reader *reader, uint32_t id)
{
    fz_spirv_value value = {0};
    read_constant(reader, id, 0, &value);
    return value;
}

/* ---- The sizes of types ---- */

static fz_spirv_value read_size(fz_spirv_reader *reader, uint32_t id, fz_spirv_unit unit, uint32_t depth);

static fz_spirv_value read_struct_size(fz_spirv_reader *reader, const fz_spirv_op *type, fz_spirv_unit unit,
                                       uint32_t depth)
{
    const uint32_t placement = unit == FZ_SPIRV_LOCATIONS ? FzSpvDecorationLocation : FzSpvDecorationOffset;
    fz_spirv_value size = {0};
    for (uint32_t member = 0; 2 + member < type->size && reader->steps_left; member++) {
        const fz_spirv_value member_size = read_size(reader, type->words[2 + member], unit, depth + 1);
        fz_spirv_value start = {0};
        if (unit != FZ_SPIRV_PACKED_BYTES &&
            fz_spirv_decoration(reader->index, type->words[1], member, placement, &start.number))
            size = fz_spirv_max(reader, size, fz_spirv_sum(reader, start, member_size));
        else if (unit != FZ_SPIRV_EXPLICIT_BYTES || depth)
            size = fz_spirv_sum(reader, size, member_size);
        /* What is left is a member of a block that transform feedback does not capture. */
    }
    return size;
}

static fz_spirv_value read_size(fz_spirv_reader *reader, uint32_t id, fz_spirv_unit unit, uint32_t depth)
{
    if (depth > MAX_DEPTH || !fz_spirv_take_step(reader))
        return (fz_spirv_value){0};
    const fz_spirv_op type = fz_spirv_definition(reader->index, id);
    fz_spirv_value count = {.number = fz_spirv_word(&type, 3)}, element = {0};
    uint32_t bytes = 0;
    switch (type.opcode) {
    case FzSpvOpTypeStruct:
        return read_struct_size(reader, &type, unit, depth);
    case FzSpvOpTypeArray:
        count = fz_spirv_read_constant(reader, fz_spirv_word(&type, 3));
        if (unit != FZ_SPIRV_EXPLICIT_BYTES ||
            !fz_spirv_decoration(reader->index, id, FZ_SPIRV_NO_MEMBER, FzSpvDecorationArrayStride,
                                 &element.number))
            element = read_size(reader, fz_spirv_word(&type, 2), unit, depth + 1);
        return combine(reader, SATURATING_MULTIPLY, element, count);
    case FzSpvOpTypeMatrix:
        return combine(reader, SATURATING_MULTIPLY,
                       read_size(reader, fz_spirv_word(&type, 2), unit, depth + 1), count);
    case FzSpvOpTypeVector:
        element = read_size(reader, fz_spirv_word(&type, 2), FZ_SPIRV_PACKED_BYTES, depth + 1);
        bytes = saturate((uint64_t)element.number * count.number);
        break;
    case FzSpvOpTypeInt:
    case FzSpvOpTypeFloat:
        bytes = fz_spirv_word(&type, 2) / 8;
        break;
    case FzSpvOpTypeBool: /* Vulkan counts it as a 32-bit integer. */
        bytes = 4;
        break;
    case FzSpvOpTypePointer:
        bytes = 8;
        break;
    default:
        break;
    }
    return (fz_spirv_value){.number = unit == FZ_SPIRV_LOCATIONS ? bytes / 16 + (bytes % 16 != 0) : bytes};
}

fz_spirv_value fz_spirv_read_size(fz_spirv_reader *reader, uint32_t type, fz_spirv_unit unit)
{
    return read_size(reader, type, unit, 0);
}
