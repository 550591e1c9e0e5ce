#include "spirv/index.h"

#include "schema/requirements.h"

enum {
    /* A module may state any bound. Ids beyond both this and the module's size count as undefined. */
    MIN_INDEXED_IDS = 1 << 16,
    MAX_ARRAY_DIMENSIONS = 32,
};

/* Which word of an instruction holds its result id: 1, 2 if a result type comes first, or 0 for none. */
static uint32_t result_word(uint32_t opcode)
{
    return opcode < fz_spirv_result_word_count ? fz_spirv_result_words[opcode] : 0;
}

static uint64_t decoration_key(uint32_t id, uint32_t member, uint32_t decoration)
{
    return (uint64_t)id << 32 | (member & 0xffff) << 16 | (decoration & 0xffff);
}

/* `word` is where the decoration stands in the instruction. */
static bool add_decoration(fz_spirv_index *index, const fz_spirv_op *op, uint32_t member, uint32_t word)
{
    const uint32_t decoration = fz_spirv_word(op, word);
    /* These are on a large share of all instructions, and nothing asks for them. */
    if (decoration == FzSpvDecorationRelaxedPrecision || decoration == FzSpvDecorationNoContraction)
        return true;
    return fz_map_put(&index->decorations, decoration_key(fz_spirv_word(op, 1), member, decoration),
                      fz_spirv_word(op, word + 1) + (uint64_t)1);
}

static void add_contained_type(const fz_spirv_index *index, fz_spirv_id *type, uint32_t contained)
{
    type->has_8_bits |= fz_spirv_id_of(index, contained)->has_8_bits;
    type->has_16_bits |= fz_spirv_id_of(index, contained)->has_16_bits;
}

/* Returns the variable that the pointer comes from. */
static uint32_t mark_used(fz_spirv_index *index, uint32_t pointer, bool is_written)
{
    const uint32_t variable = fz_spirv_id_of(index, pointer)->variable;
    if (variable) {
        index->ids[variable].is_used = true;
        index->ids[variable].is_written |= is_written;
    }
    return variable;
}

static void add_uses(fz_spirv_index *index, const fz_spirv_op *op, fz_spirv_id *result)
{
    switch (op->opcode) {
    case FzSpvOpAccessChain:
    case FzSpvOpInBoundsAccessChain:
    case FzSpvOpPtrAccessChain:
    case FzSpvOpImageTexelPointer:
    case FzSpvOpCopyObject:
        result->variable = mark_used(index, fz_spirv_word(op, 3), false);
        break;
    case FzSpvOpLoad: {
        const uint32_t variable = mark_used(index, fz_spirv_word(op, 3), false);
        if (variable && fz_spirv_definition(index, op->words[1]).opcode == FzSpvOpTypeImage)
            result->variable = variable;
        break;
    }
    case FzSpvOpStore:
    case FzSpvOpCopyMemory:
    case FzSpvOpAtomicStore:
    case FzSpvOpImageWrite:
        mark_used(index, fz_spirv_word(op, 1), true);
        mark_used(index, fz_spirv_word(op, 2), false);
        break;
    case FzSpvOpFunctionCall:
        for (uint32_t word = 4; word < op->size; word++)
            mark_used(index, op->words[word], false);
        break;
    default:
        if (fz_spirv_is_atomic(op->opcode))
            mark_used(index, fz_spirv_word(op, 3), op->opcode != FzSpvOpAtomicLoad);
    }
}

static bool add_instruction(fz_spirv_index *index, const fz_spirv_op *op)
{
    const uint32_t id = result_word(op->opcode) ? fz_spirv_word(op, result_word(op->opcode)) : 0;
    const bool is_indexed = id && id < index->id_count;
    fz_spirv_id result = {.at = (uint32_t)op->at};
    switch (op->opcode) {
    case FzSpvOpDecorate:
        return add_decoration(index, op, FZ_SPIRV_NO_MEMBER, 2);
    case FzSpvOpMemberDecorate:
        return add_decoration(index, op, fz_spirv_word(op, 2), 3);
    case FzSpvOpDecorationGroup:
        index->has_decoration_groups = true;
        break;
    case FzSpvOpTypeInt:
    case FzSpvOpTypeFloat:
        result.has_8_bits = op->opcode == FzSpvOpTypeInt && fz_spirv_word(op, 2) == 8;
        result.has_16_bits = fz_spirv_word(op, 2) == 16;
        break;
    case FzSpvOpTypeVector:
    case FzSpvOpTypeMatrix:
    case FzSpvOpTypeArray:
    case FzSpvOpTypeRuntimeArray:
        add_contained_type(index, &result, fz_spirv_word(op, 2));
        break;
    case FzSpvOpTypeStruct:
        for (uint32_t word = 2; word < op->size; word++)
            add_contained_type(index, &result, op->words[word]);
        break;
    case FzSpvOpVariable:
        result.variable = id;
        break;
    default:
        add_uses(index, op, &result);
    }
    if (is_indexed)
        index->ids[id] = result;
    return true;
}

bool fz_spirv_index_init(fz_spirv_index *index, fz_spirv_code code, const fossilize_host *host)
{
    const size_t max_count = code.count > MIN_INDEXED_IDS ? code.count : MIN_INDEXED_IDS;
    const uint32_t bound = code.words[3] ? code.words[3] : 1;
    *index = (fz_spirv_index){
        .code = code, .id_count = bound < max_count ? bound : (uint32_t)max_count, .decorations.host = host};
    index->ids = fz_allocate(host, index->id_count, sizeof(*index->ids));
    bool has_memory = index->ids != NULL;
    for (fz_spirv_op op = {0}; has_memory && fz_spirv_next(code, &op);)
        has_memory = add_instruction(index, &op);
    return has_memory;
}

void fz_spirv_index_deinit(fz_spirv_index *index)
{
    fz_release(index->decorations.host, index->ids);
    fz_map_deinit(&index->decorations);
}

fz_spirv_op fz_spirv_definition(const fz_spirv_index *index, uint32_t id)
{
    const size_t at = fz_spirv_id_of(index, id)->at;
    const uint32_t *words = index->code.words + at;
    return at ? (fz_spirv_op){at, words[0] & 0xffff, words[0] >> 16, words} : (fz_spirv_op){.words = words};
}

fz_spirv_op fz_spirv_type_of(const fz_spirv_index *index, uint32_t id)
{
    const fz_spirv_op value = fz_spirv_definition(index, id);
    return fz_spirv_definition(index, result_word(value.opcode) == 2 ? value.words[1] : 0);
}

fz_spirv_op fz_spirv_scalar_type(const fz_spirv_index *index, fz_spirv_op type)
{
    if (type.opcode == FzSpvOpTypeMatrix)
        type = fz_spirv_definition(index, fz_spirv_word(&type, 2));
    if (type.opcode == FzSpvOpTypeVector || type.opcode == FzSpvOpTypeVectorIdEXT)
        type = fz_spirv_definition(index, fz_spirv_word(&type, 2));
    return type;
}

fz_spirv_op fz_spirv_element_type(const fz_spirv_index *index, fz_spirv_op type)
{
    for (int i = 0; i < MAX_ARRAY_DIMENSIONS &&
                    (type.opcode == FzSpvOpTypeArray || type.opcode == FzSpvOpTypeRuntimeArray);
         i++)
        type = fz_spirv_definition(index, fz_spirv_word(&type, 2));
    return type;
}

bool fz_spirv_literal(const fz_spirv_index *index, uint32_t id, uint32_t *value)
{
    const fz_spirv_op constant = fz_spirv_definition(index, id);
    if (constant.opcode != FzSpvOpConstant)
        return false;
    *value = fz_spirv_word(&constant, 3);
    return true;
}

bool fz_spirv_decoration(const fz_spirv_index *index, uint32_t id, uint32_t member, uint32_t decoration,
                         uint32_t *operand)
{
    const uint64_t found = fz_map_get(&index->decorations, decoration_key(id, member, decoration));
    if (found && operand)
        *operand = (uint32_t)(found - 1);
    return found != 0;
}
