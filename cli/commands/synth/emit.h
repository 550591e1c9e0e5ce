/* Writes a SPIR-V module with one entry point, "main", whose function is a single block. */
#ifndef CLI_SYNTH_EMIT_H
#define CLI_SYNTH_EMIT_H

#include "base/buffer.h"
#include "base/map.h"
#include "spirv/module.h"

typedef enum emit_section {
    EMIT_CAPABILITIES,
    EMIT_EXTENSIONS,
    EMIT_INTERFACE, /* The ids of the entry point's variables. */
    EMIT_MODES,
    EMIT_DECORATIONS,
    EMIT_DECLARATIONS,
    EMIT_BODY,
    EMIT_SECTION_COUNT
} emit_section;

/* Start from zero. */
typedef struct emitter {
    fz_buffer sections[EMIT_SECTION_COUNT];
    fz_map declared; /* From a hash of a capability, a type or a constant to its id. */
    uint32_t last_id;
    bool is_terminated; /* The body has its last instruction, so it needs no OpReturn. */
    uint32_t minor;     /* Of the SPIR-V version. */
} emitter;

enum {
    EMIT_MAIN = 1 /* The id of the entry point's function. */
};

/* The words of a list of operands, and their number. */
#define EMIT_WORDS(...)                                                                                      \
    (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)

uint32_t emit_new_id(emitter *out);
void emit_op(emitter *out, emit_section section, uint32_t opcode, const uint32_t *operands, size_t count);
/* `extension` may be NULL. `minor` is the SPIR-V version that the capability needs. */
void emit_capability(emitter *out, uint32_t capability, const char *extension, uint32_t minor);
/* These give an id. A type or a constant is declared once. */
uint32_t emit_type(emitter *out, uint32_t opcode, const uint32_t *operands, size_t count);
uint32_t emit_constant(emitter *out, uint32_t type, uint32_t bits);
uint32_t emit_variable(emitter *out, uint32_t storage, uint32_t type);
/* An instruction of the body that has a result. */
uint32_t emit_value(emitter *out, uint32_t opcode, uint32_t type, const uint32_t *operands, size_t count);

/* Appends the module to `code`, and frees the emitter. */
void emit_finish(emitter *out, uint32_t execution_model, fz_buffer *code);

#endif
