#include "cli/commands/synth/partner.h"

#include <stdlib.h>

#include "cli/commands/synth/emit.h"

enum {
    MAX_PATCH_SIZE = 32, /* The length that compilers give to the inputs of tessellation. */
    MESH_VERTICES = 3,
    MAX_STEPS = 16 * SPIRV_MAX_LOCATIONS,
    MAX_DEPTH = 64,
};

typedef struct partner {
    emitter out;
    synth_stage_index stage_index;
    uint32_t value;         /* A float that depends on all that was read so far. */
    uint32_t written;       /* Scalars. */
    uint32_t steps;         /* Through types, which may be of any size. */
    uint32_t output_length; /* Of the array around each per-vertex output, or 0. */
    uint32_t invocation;    /* In tessellation control: the id of its InvocationId. */
    /* The variable that is being read or written, and the indices of one of its scalars. */
    uint32_t storage, chain[MAX_DEPTH + 4], chain_length;
} partner;

#define VECTOR_OF(kind, count)                                                                               \
    {                                                                                                        \
        .numeric = FZ_NUMERIC_##kind, .bits = 32, .rows = (count), .columns = 1, .length = 1                 \
    }
static const spirv_type float_type = VECTOR_OF(SFLOAT, 1), vec3_type = VECTOR_OF(SFLOAT, 3),
                        vec4_type = VECTOR_OF(SFLOAT, 4);
static const spirv_type int_type = VECTOR_OF(SINT, 1), uint_type = VECTOR_OF(UINT, 1),
                        uvec3_type = VECTOR_OF(UINT, 3);

/* ---- Declarations ---- */

static void use_mesh_shading(partner *partner)
{
    emit_capability(&partner->out, FzSpvCapabilityMeshShadingEXT, "SPV_EXT_mesh_shader", 4);
}

static uint32_t scalar_of(partner *partner, const spirv_type *type)
{
    const bool is_float = type->numeric == FZ_NUMERIC_SFLOAT;
    if (type->bits < 8)
        return emit_type(&partner->out, FzSpvOpTypeBool, NULL, 0);
    if (type->bits == 8)
        emit_capability(&partner->out, FzSpvCapabilityInt8, NULL, 0);
    if (type->bits == 16 && partner->stage_index == SYNTH_TASK)
        emit_capability(&partner->out, is_float ? FzSpvCapabilityFloat16 : FzSpvCapabilityInt16, NULL, 0);
    else if (type->bits == 16)
        emit_capability(&partner->out, FzSpvCapabilityStorageInputOutput16, NULL, 3);
    if (type->bits == 64)
        emit_capability(&partner->out, is_float ? FzSpvCapabilityFloat64 : FzSpvCapabilityInt64, NULL, 0);
    return is_float ? emit_type(&partner->out, FzSpvOpTypeFloat, EMIT_WORDS(type->bits))
                    : emit_type(&partner->out, FzSpvOpTypeInt,
                                EMIT_WORDS(type->bits, type->numeric == FZ_NUMERIC_SINT));
}

static uint32_t number(partner *partner, uint32_t value)
{
    return emit_constant(&partner->out, scalar_of(partner, &uint_type), value);
}

static uint32_t array_of(partner *partner, uint32_t element, uint32_t length)
{
    const uint32_t constant = number(partner, length);
    return emit_type(&partner->out, FzSpvOpTypeArray, EMIT_WORDS(element, constant));
}

static void decorate(partner *partner, const uint32_t *operands, size_t count)
{
    emit_op(&partner->out, EMIT_DECORATIONS, FzSpvOpDecorate, operands, count);
}

static uint32_t declare_type(partner *partner, const spirv_type *type, bool is_block, bool *needs_flat);

static uint32_t declare_struct(partner *partner, const spirv_type *type, bool is_block, bool *needs_flat)
{
    uint32_t *members = cli_allocate(type->member_count + (size_t)1, sizeof(*members));
    for (uint32_t i = 0; i < type->member_count && ++partner->steps < MAX_STEPS; i++)
        members[i] = declare_type(partner, &type->members[i].type, false, needs_flat);
    const uint32_t id = emit_type(&partner->out, FzSpvOpTypeStruct, members, type->member_count);
    free(members);
    if (is_block)
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationBlock));
    for (uint32_t i = 0; i < type->member_count; i++) {
        const spirv_member *member = &type->members[i];
        if (member->has_location)
            emit_op(&partner->out, EMIT_DECORATIONS, FzSpvOpMemberDecorate,
                    EMIT_WORDS(id, i, FzSpvDecorationLocation, member->location));
        if (member->component)
            emit_op(&partner->out, EMIT_DECORATIONS, FzSpvOpMemberDecorate,
                    EMIT_WORDS(id, i, FzSpvDecorationComponent, member->component));
    }
    return id;
}

static uint32_t declare_type(partner *partner, const spirv_type *type, bool is_block, bool *needs_flat)
{
    uint32_t id =
        type->is_struct ? declare_struct(partner, type, is_block, needs_flat) : scalar_of(partner, type);
    *needs_flat |= !type->is_struct && (type->numeric != FZ_NUMERIC_SFLOAT || type->bits == 64);
    if (type->rows > 1)
        id = emit_type(&partner->out, FzSpvOpTypeVector, EMIT_WORDS(id, type->rows));
    if (type->columns > 1)
        id = emit_type(&partner->out, FzSpvOpTypeMatrix, EMIT_WORDS(id, type->columns));
    return type->is_array ? array_of(partner, id, type->length) : id;
}

/* `length` is that of the array around it, or 0 for none. */
static uint32_t declare_variable(partner *partner, uint32_t storage, const spirv_variable *variable,
                                 uint32_t length)
{
    bool needs_flat = false;
    const uint32_t type = declare_type(partner, &variable->type, variable->is_block, &needs_flat);
    const uint32_t id =
        emit_variable(&partner->out, storage, length ? array_of(partner, type, length) : type);
    if (needs_flat && partner->stage_index == SYNTH_FRAG)
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationFlat));
    if (variable->is_patch)
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationPatch));
    if (variable->is_per_primitive && partner->stage_index >= SYNTH_MESH) {
        use_mesh_shading(partner);
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationPerPrimitiveEXT));
    }
    return id;
}

static uint32_t declare_built_in(partner *partner, uint32_t storage, uint32_t built_in,
                                 spirv_variable variable, uint32_t length)
{
    const uint32_t id = declare_variable(partner, storage, &variable, length);
    decorate(partner, EMIT_WORDS(id, FzSpvDecorationBuiltIn, built_in));
    return id;
}

static uint32_t declare_at_location(partner *partner, uint32_t storage, const spirv_variable *variable,
                                    uint32_t length)
{
    const uint32_t id = declare_variable(partner, storage, variable, length);
    if (!variable->type.member_count || !variable->type.members[0].has_location)
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationLocation, variable->location));
    if (variable->component)
        decorate(partner, EMIT_WORDS(id, FzSpvDecorationComponent, variable->component));
    return id;
}

/* ---- Reading and writing, a scalar at a time ---- */

static uint32_t apply(partner *partner, uint32_t opcode, const spirv_type *type, uint32_t operand)
{
    return emit_value(&partner->out, opcode, scalar_of(partner, type), &operand, 1);
}

/* A sum would let a compiler move the additions to the stage before, and pass one value between the two. */
static void read_scalar(partner *partner, const spirv_type *type, uint32_t pointer)
{
    const bool is_float = type->numeric == FZ_NUMERIC_SFLOAT;
    uint32_t value = apply(partner, FzSpvOpLoad, type, pointer);
    if (type->bits != 32)
        value = is_float ? apply(partner, FzSpvOpFConvert, &float_type, value)
                         : apply(partner, FzSpvOpSConvert, &int_type, value);
    if (!is_float)
        value = apply(partner, FzSpvOpConvertSToF, &float_type, value);
    if (partner->value) {
        const uint32_t result = scalar_of(partner, &float_type);
        const uint32_t square =
            emit_value(&partner->out, FzSpvOpFMul, result, EMIT_WORDS(partner->value, partner->value));
        value = emit_value(&partner->out, FzSpvOpFAdd, result, EMIT_WORDS(square, value));
    }
    partner->value = value;
}

/* Each scalar gets another value, since a compiler may merge equal outputs. */
static void write_scalar(partner *partner, const spirv_type *type, uint32_t pointer)
{
    const bool is_float = type->numeric == FZ_NUMERIC_SFLOAT;
    const float offset = (float)++partner->written;
    uint32_t offset_bits;
    memcpy(&offset_bits, &offset, sizeof(offset_bits));
    const uint32_t result = scalar_of(partner, &float_type),
                   constant = emit_constant(&partner->out, result, offset_bits);
    uint32_t value = emit_value(&partner->out, FzSpvOpFAdd, result, EMIT_WORDS(partner->value, constant));
    if (!is_float)
        value = apply(partner, FzSpvOpConvertFToS, type->bits == 32 ? type : &int_type, value);
    if (type->bits != 32)
        value = apply(partner, is_float ? FzSpvOpFConvert : FzSpvOpSConvert, type, value);
    emit_op(&partner->out, EMIT_BODY, FzSpvOpStore, EMIT_WORDS(pointer, value));
}

static uint32_t point_at(partner *partner, uint32_t type)
{
    const uint32_t pointer = emit_type(&partner->out, FzSpvOpTypePointer, EMIT_WORDS(partner->storage, type));
    return partner->chain_length > 1
               ? emit_value(&partner->out, FzSpvOpAccessChain, pointer, partner->chain, partner->chain_length)
               : partner->chain[0];
}

static void access_scalars(partner *partner, const spirv_type *type)
{
    const uint32_t count = type->is_array      ? type->length
                           : type->is_struct   ? type->member_count
                           : type->columns > 1 ? type->columns
                                               : type->rows;
    if (!type->is_array && !type->is_struct && count == 1) {
        const uint32_t pointer = point_at(partner, scalar_of(partner, type));
        (partner->storage == FzSpvStorageClassInput ? read_scalar : write_scalar)(partner, type, pointer);
        return;
    }
    if (partner->chain_length > MAX_DEPTH)
        partner->steps = MAX_STEPS;
    for (uint32_t i = 0; i < count && ++partner->steps < MAX_STEPS; i++) {
        spirv_type part = *type;
        if (type->is_array)
            part.is_array = false;
        else if (type->is_struct)
            part = type->members[i].type;
        else
            *(type->columns > 1 ? &part.columns : &part.rows) = 1;
        partner->chain[partner->chain_length++] = number(partner, i);
        access_scalars(partner, &part);
        partner->chain_length--;
    }
}

/* `element` is the id of the index into the array around it, or 0 for none. */
static void access_variable(partner *partner, uint32_t storage, uint32_t variable, const spirv_type *type,
                            uint32_t element)
{
    partner->storage = storage;
    partner->chain[0] = variable;
    partner->chain[1] = element;
    partner->chain_length = element ? 2 : 1;
    access_scalars(partner, type);
}

static uint32_t input_length(const partner *partner, const spirv_variable *variable)
{
    return (partner->stage_index == SYNTH_TESC || partner->stage_index == SYNTH_TESE) && !variable->is_patch
               ? MAX_PATCH_SIZE
               : 0;
}

static uint32_t output_length(const partner *partner, const spirv_variable *variable)
{
    return variable->is_patch                                                 ? 0
           : variable->is_per_primitive && partner->stage_index == SYNTH_MESH ? 1
                                                                              : partner->output_length;
}

static void read_input(partner *partner, uint32_t id, const spirv_type *type, uint32_t length)
{
    access_variable(partner, FzSpvStorageClassInput, id, type,
                    !length               ? 0
                    : partner->invocation ? partner->invocation
                                          : number(partner, 0));
}

static void write_output(partner *partner, uint32_t id, const spirv_type *type, uint32_t length)
{
    if (!length || partner->invocation)
        access_variable(partner, FzSpvStorageClassOutput, id, type, length ? partner->invocation : 0);
    for (uint32_t i = 0; !partner->invocation && i < length; i++)
        access_variable(partner, FzSpvStorageClassOutput, id, type, number(partner, i));
}

static void read_built_in(partner *partner, uint32_t built_in, const spirv_type *type, uint32_t length)
{
    read_input(
        partner,
        declare_built_in(partner, FzSpvStorageClassInput, built_in, (spirv_variable){.type = *type}, length),
        type, length);
}

static void write_built_in(partner *partner, uint32_t built_in, spirv_variable variable)
{
    const uint32_t length = output_length(partner, &variable);
    write_output(partner, declare_built_in(partner, FzSpvStorageClassOutput, built_in, variable, length),
                 &variable.type, length);
}

static void read_variable(partner *partner, const spirv_variable *variable)
{
    const uint32_t length = input_length(partner, variable);
    read_input(partner, declare_at_location(partner, FzSpvStorageClassInput, variable, length),
               &variable->type, length);
}

static void write_variable(partner *partner, const spirv_variable *variable)
{
    const uint32_t length = output_length(partner, variable);
    write_output(partner, declare_at_location(partner, FzSpvStorageClassOutput, variable, length),
                 &variable->type, length);
}

/* ---- The stages ---- */

static void set_mode(partner *partner, uint32_t mode)
{
    emit_op(&partner->out, EMIT_MODES, FzSpvOpExecutionMode, EMIT_WORDS(EMIT_MAIN, mode));
}

static void set_count(partner *partner, uint32_t mode, uint32_t count)
{
    emit_op(&partner->out, EMIT_MODES, FzSpvOpExecutionMode, EMIT_WORDS(EMIT_MAIN, mode, count));
}

/* Either tessellation stage may declare each mode, and the two must agree. */
static void set_tessellation_modes(partner *partner, const spirv_execution *other)
{
    static const uint32_t groups[][3] = {
        {FzSpvExecutionModeTriangles, FzSpvExecutionModeQuads, FzSpvExecutionModeIsolines},
        {FzSpvExecutionModeSpacingEqual, FzSpvExecutionModeSpacingFractionalEven,
         FzSpvExecutionModeSpacingFractionalOdd},
        {FzSpvExecutionModeVertexOrderCcw, FzSpvExecutionModeVertexOrderCw, FzSpvExecutionModeVertexOrderCw},
    };
    emit_capability(&partner->out, FzSpvCapabilityTessellation, NULL, 0);
    for (size_t i = 0; i < FZ_COUNT_OF(groups); i++)
        set_mode(partner, groups[i][spirv_has_mode(other, groups[i][1])   ? 1
                                    : spirv_has_mode(other, groups[i][2]) ? 2
                                                                          : 0]);
}

static void begin_control(partner *partner, const spirv_execution *evaluation)
{
    set_tessellation_modes(partner, evaluation);
    partner->output_length = evaluation->output_vertices ? evaluation->output_vertices
                             : spirv_has_mode(evaluation, FzSpvExecutionModeQuads) ? 4
                                                                                   : 3;
    set_count(partner, FzSpvExecutionModeOutputVertices, partner->output_length);
    const uint32_t id = declare_built_in(partner, FzSpvStorageClassInput, FzSpvBuiltInInvocationId,
                                         (spirv_variable){.type = int_type}, 0);
    partner->invocation = apply(partner, FzSpvOpLoad, &int_type, id);
    read_built_in(partner, FzSpvBuiltInPosition, &vec4_type, MAX_PATCH_SIZE);

    spirv_variable levels = {.type = float_type, .is_patch = true};
    levels.type.is_array = true;
    levels.type.length = 4;
    write_built_in(partner, FzSpvBuiltInTessLevelOuter, levels);
    levels.type.length = 2;
    write_built_in(partner, FzSpvBuiltInTessLevelInner, levels);
}

static void begin_task_or_mesh(partner *partner)
{
    use_mesh_shading(partner);
    emit_op(&partner->out, EMIT_MODES, FzSpvOpExecutionMode,
            EMIT_WORDS(EMIT_MAIN, FzSpvExecutionModeLocalSize, 1, 1, 1));
}

/* The payload is memory, so a compiler keeps the mesh shader's reads although nothing is written. */
static void write_task(partner *partner, const spirv_type *payload_type)
{
    begin_task_or_mesh(partner);
    const uint32_t payload = declare_variable(partner, FzSpvStorageClassTaskPayloadWorkgroupEXT,
                                              &(spirv_variable){.type = *payload_type}, 0);
    const uint32_t one = number(partner, 1);
    emit_op(&partner->out, EMIT_BODY, FzSpvOpEmitMeshTasksEXT, EMIT_WORDS(one, one, one, payload));
    partner->out.is_terminated = true;
}

static void begin_mesh(partner *partner)
{
    begin_task_or_mesh(partner);
    set_mode(partner, FzSpvExecutionModeOutputTrianglesEXT);
    set_count(partner, FzSpvExecutionModeOutputVertices, MESH_VERTICES);
    set_count(partner, FzSpvExecutionModeOutputPrimitivesEXT, 1);
    partner->output_length = MESH_VERTICES;
    const uint32_t vertices = number(partner, MESH_VERTICES), primitives = number(partner, 1);
    emit_op(&partner->out, EMIT_BODY, FzSpvOpSetMeshOutputsEXT, EMIT_WORDS(vertices, primitives));
    read_built_in(partner, FzSpvBuiltInWorkgroupId, &uvec3_type, 0);

    partner->storage = FzSpvStorageClassOutput;
    partner->chain[0] = declare_built_in(partner, partner->storage, FzSpvBuiltInPrimitiveTriangleIndicesEXT,
                                         (spirv_variable){.type = uvec3_type}, 1);
    partner->chain_length = 2;
    uint32_t corners[MESH_VERTICES];
    for (uint32_t i = 0; i < MESH_VERTICES; i++)
        corners[i] = number(partner, i);
    partner->chain[1] = corners[0];
    bool needs_flat = false;
    const uint32_t type = declare_type(partner, &uvec3_type, false, &needs_flat),
                   pointer = point_at(partner, type);
    const uint32_t triangle =
        emit_value(&partner->out, FzSpvOpCompositeConstruct, type, corners, MESH_VERTICES);
    emit_op(&partner->out, EMIT_BODY, FzSpvOpStore, EMIT_WORDS(pointer, triangle));
}

/* Writes what is particular to the stage, and gives its execution model. */
static uint32_t begin_stage(partner *partner, const spirv_interface *before, const spirv_interface *after)
{
    switch (partner->stage_index) {
    case SYNTH_VERT:
        read_variable(partner, &(spirv_variable){.type = vec4_type});
        return FzSpvExecutionModelVertex;
    case SYNTH_TESC:
        begin_control(partner, &after->execution);
        return FzSpvExecutionModelTessellationControl;
    case SYNTH_TESE:
        set_tessellation_modes(partner, &before->execution);
        read_built_in(partner, FzSpvBuiltInTessCoord, &vec3_type, 0);
        read_built_in(partner, FzSpvBuiltInPosition, &vec4_type, MAX_PATCH_SIZE);
        return FzSpvExecutionModelTessellationEvaluation;
    case SYNTH_TASK:
        write_task(partner, &after->task_payload);
        return FzSpvExecutionModelTaskEXT;
    case SYNTH_MESH:
        begin_mesh(partner);
        return FzSpvExecutionModelMeshEXT;
    case SYNTH_FRAG:
        set_mode(partner, FzSpvExecutionModeOriginUpperLeft);
        read_built_in(partner, FzSpvBuiltInFragCoord, &vec4_type, 0);
        return FzSpvExecutionModelFragment;
    default:
        emit_capability(&partner->out, FzSpvCapabilityRayTracingKHR, "SPV_KHR_ray_tracing", 4);
        return FzSpvExecutionModelRayGenerationKHR;
    }
}

fossilize_result synth_write_partner(synth_stage_index stage_index, const spirv_interface *before,
                                     const spirv_interface *after, fz_buffer *code, fossilize_error *error)
{
    partner partner = {.stage_index = stage_index};
    emit_capability(&partner.out, FzSpvCapabilityShader, NULL, 0);
    const uint32_t model = begin_stage(&partner, before, after);
    for (size_t i = 0; i < before->outputs.count && ++partner.steps < MAX_STEPS; i++)
        read_variable(&partner, &before->outputs.items[i]);
    for (size_t i = 0; i < after->inputs.count && ++partner.steps < MAX_STEPS; i++)
        write_variable(&partner, &after->inputs.items[i]);
    if (stage_index == SYNTH_FRAG)
        write_variable(&partner, &(spirv_variable){.type = vec4_type});
    else if (stage_index != SYNTH_RGEN && stage_index != SYNTH_TASK)
        write_built_in(&partner, FzSpvBuiltInPosition, (spirv_variable){.type = vec4_type});
    emit_finish(&partner.out, model, code);
    return partner.steps < MAX_STEPS ? FOSSILIZE_OK
                                     : FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT,
                                               "it has more inputs or outputs than any device allows");
}
