#include "cli/commands/synth/emit.h"

#include "base/hash.h"
#include "cli/common/message.h"

enum {
    LOGICAL_ADDRESSING = 0,
    GLSL_MEMORY_MODEL = 1
};

static void put_words(fz_buffer *out, const uint32_t *words, size_t count)
{
    fz_buffer_append(out, words, count * sizeof(*words));
}

static void put_opcode(fz_buffer *out, uint32_t opcode, size_t operand_count)
{
    put_words(out, EMIT_WORDS((uint32_t)(operand_count + 1) << 16 | opcode));
}

static size_t words_in_string(const char *text)
{
    return strlen(text) / sizeof(uint32_t) + 1;
}

static void put_string(fz_buffer *out, const char *text)
{
    fz_buffer_text(out, text);
    fz_buffer_append(out, "\0\0\0", sizeof(uint32_t) - strlen(text) % sizeof(uint32_t));
}

uint32_t emit_new_id(emitter *out)
{
    return EMIT_MAIN + ++out->last_id;
}

void emit_op(emitter *out, emit_section section, uint32_t opcode, const uint32_t *operands, size_t count)
{
    put_opcode(&out->sections[section], opcode, count);
    put_words(&out->sections[section], operands, count);
}

/* Gives the id of a declaration, and whether it is still to be written. */
static bool is_new(emitter *out, uint32_t opcode, const uint32_t *operands, size_t count, uint32_t *id)
{
    const uint64_t key = fz_map_key(opcode, count ? fz_xxh3(operands, count * sizeof(*operands)) : 0);
    *id = (uint32_t)fz_map_get(&out->declared, key);
    if (*id)
        return false;
    *id = emit_new_id(out);
    cli_need_memory(fz_map_put(&out->declared, key, *id));
    return true;
}

void emit_capability(emitter *out, uint32_t capability, const char *extension, uint32_t minor)
{
    uint32_t unused;
    if (!is_new(out, FzSpvOpCapability, &capability, 1, &unused))
        return;
    emit_op(out, EMIT_CAPABILITIES, FzSpvOpCapability, &capability, 1);
    out->minor = minor > out->minor ? minor : out->minor;
    if (extension) {
        put_opcode(&out->sections[EMIT_EXTENSIONS], FzSpvOpExtension, words_in_string(extension));
        put_string(&out->sections[EMIT_EXTENSIONS], extension);
    }
}

/* Each struct is a type of its own, since it has its own decorations. */
uint32_t emit_type(emitter *out, uint32_t opcode, const uint32_t *operands, size_t count)
{
    uint32_t id;
    if (opcode == FzSpvOpTypeStruct)
        id = emit_new_id(out);
    else if (!is_new(out, opcode, operands, count, &id))
        return id;
    fz_buffer *declarations = &out->sections[EMIT_DECLARATIONS];
    put_opcode(declarations, opcode, count + 1);
    put_words(declarations, &id, 1);
    put_words(declarations, operands, count);
    return id;
}

uint32_t emit_constant(emitter *out, uint32_t type, uint32_t bits)
{
    uint32_t id;
    if (is_new(out, FzSpvOpConstant, EMIT_WORDS(type, bits), &id))
        emit_op(out, EMIT_DECLARATIONS, FzSpvOpConstant, EMIT_WORDS(type, id, bits));
    return id;
}

uint32_t emit_variable(emitter *out, uint32_t storage, uint32_t type)
{
    const uint32_t pointer = emit_type(out, FzSpvOpTypePointer, EMIT_WORDS(storage, type)),
                   id = emit_new_id(out);
    emit_op(out, EMIT_DECLARATIONS, FzSpvOpVariable, EMIT_WORDS(pointer, id, storage));
    put_words(&out->sections[EMIT_INTERFACE], &id, 1);
    return id;
}

uint32_t emit_value(emitter *out, uint32_t opcode, uint32_t type, const uint32_t *operands, size_t count)
{
    const uint32_t id = emit_new_id(out);
    put_opcode(&out->sections[EMIT_BODY], opcode, count + 2);
    put_words(&out->sections[EMIT_BODY], EMIT_WORDS(type, id));
    put_words(&out->sections[EMIT_BODY], operands, count);
    return id;
}

void emit_finish(emitter *out, uint32_t execution_model, fz_buffer *code)
{
    const uint32_t nothing = emit_type(out, FzSpvOpTypeVoid, NULL, 0);
    const uint32_t function = emit_type(out, FzSpvOpTypeFunction, &nothing, 1), label = emit_new_id(out);
    emit_op(out, EMIT_DECLARATIONS, FzSpvOpFunction, EMIT_WORDS(nothing, EMIT_MAIN, 0, function));
    emit_op(out, EMIT_DECLARATIONS, FzSpvOpLabel, &label, 1);
    if (!out->is_terminated)
        emit_op(out, EMIT_BODY, FzSpvOpReturn, NULL, 0);
    emit_op(out, EMIT_BODY, FzSpvOpFunctionEnd, NULL, 0);
    emit_op(out, EMIT_EXTENSIONS, FzSpvOpMemoryModel, EMIT_WORDS(LOGICAL_ADDRESSING, GLSL_MEMORY_MODEL));

    put_words(code, EMIT_WORDS(FzSpvMagicNumber, 1 << 16 | out->minor << 8, 0, label + 1, 0));
    for (emit_section i = 0; i < EMIT_SECTION_COUNT; i++) {
        fz_buffer *section = &out->sections[i];
        if (i == EMIT_INTERFACE) {
            put_opcode(code, FzSpvOpEntryPoint,
                       2 + words_in_string("main") + section->size / sizeof(uint32_t));
            put_words(code, EMIT_WORDS(execution_model, EMIT_MAIN));
            put_string(code, "main");
        }
        fz_buffer_append(code, section->bytes, section->size);
        cli_need_memory(!section->failed && !code->failed);
        fz_buffer_deinit(section);
    }
    fz_map_deinit(&out->declared);
}
