/* What the variables of one entry point add up to: locations, built-in arrays, shared memory and storage. */
#include "device/check/shader.h"

enum {
    MAX_XFB_STREAMS = 4, /* No device has more streams or buffers. A higher number is left out of the sums. */
    MAX_XFB_BUFFERS = 4,
};

typedef struct entry_reader {
    fz_module_check *module;
    const fz_spirv_index *index;
    fz_spirv_reader *values;
    fz_entry_point *entry;
    uint32_t xfb_sizes[MAX_XFB_STREAMS][MAX_XFB_BUFFERS];
} entry_reader;

typedef struct variable {
    uint32_t id, storage;
    uint32_t type;       /* The id of the type that it points to. */
    fz_spirv_op element; /* That type without its array dimensions. */
} variable;

static uint32_t member_count(const fz_spirv_op *type)
{
    return type->opcode == FzSpvOpTypeStruct ? type->size - 2 : 0;
}

static bool decoration_of(const entry_reader *reader, const variable *variable, uint32_t decoration,
                          uint32_t *operand)
{
    return fz_spirv_decoration(reader->index, variable->id, FZ_SPIRV_NO_MEMBER, decoration, operand);
}

/* Whether the variable has the decoration, or every member of its block does. Once no step is left, it says
 * yes. */
static bool is_all_decorated(const entry_reader *reader, const variable *variable, uint32_t decoration)
{
    if (decoration_of(reader, variable, decoration, NULL))
        return true;
    const uint32_t count = member_count(&variable->element);
    for (uint32_t member = 0; member < count && fz_spirv_take_step(reader->values); member++) {
        if (!fz_spirv_decoration(reader->index, variable->element.words[1], member, decoration, NULL))
            return false;
    }
    return count > 0;
}

/* ---- Inputs and outputs ---- */

static void add_built_in(const entry_reader *reader, fz_stage_interface *interface, uint32_t built_in,
                         uint32_t type)
{
    reader->entry->has_fully_covered |= built_in == FzSpvBuiltInFullyCoveredEXT;
    reader->entry->has_primitive_shading_rate |= built_in == FzSpvBuiltInPrimitiveShadingRateKHR;
    /* gl_PerVertex declares both kinds of distance even in a shader that uses neither. */
    fz_spirv_value *length = NULL;
    if (built_in == FzSpvBuiltInClipDistance && reader->module->has_clip_distances)
        length = &interface->clip_distances;
    else if (built_in == FzSpvBuiltInCullDistance && reader->module->has_cull_distances)
        length = &interface->cull_distances;
    else if (built_in == FzSpvBuiltInSampleMask)
        length = &interface->sample_mask_words;
    else
        return;
    fz_spirv_op array = fz_spirv_definition(reader->index, type);
    const fz_spirv_op inner = fz_spirv_definition(reader->index, fz_spirv_word(&array, 2));
    if (inner.opcode == FzSpvOpTypeArray) /* The outer array is of vertices. */
        array = inner;
    if (array.opcode == FzSpvOpTypeArray)
        *length = fz_spirv_read_constant(reader->values, fz_spirv_word(&array, 3));
}

/* Whether its outermost array has an element for each vertex or primitive, which takes no extra locations. */
static bool is_arrayed(const entry_reader *reader, const variable *variable)
{
    const bool is_input = variable->storage == FzSpvStorageClassInput;
    switch (fz_spirv_stage_of_model(reader->entry->model)) {
    case FZ_SHADER_STAGE_TESSELLATION_CONTROL_BIT:
        return true;
    case FZ_SHADER_STAGE_TESSELLATION_EVALUATION_BIT:
    case FZ_SHADER_STAGE_GEOMETRY_BIT:
        return is_input;
    case FZ_SHADER_STAGE_MESH_BIT_EXT:
        return !is_input;
    default:
        return is_all_decorated(reader, variable, FzSpvDecorationPerVertexKHR);
    }
}

static void add_locations(const entry_reader *reader, const variable *variable, fz_stage_interface *interface)
{
    fz_spirv_value first = {0};
    const bool has_location = decoration_of(reader, variable, FzSpvDecorationLocation, &first.number);
    /* The locations of a block's members are absolute, so its size already includes where it starts. */
    bool has_member_location = false;
    for (uint32_t i = 0; i < member_count(&variable->element) && fz_spirv_take_step(reader->values); i++)
        has_member_location |=
            fz_spirv_decoration(reader->index, variable->element.words[1], i, FzSpvDecorationLocation, NULL);
    if ((!has_location && !has_member_location) || is_all_decorated(reader, variable, FzSpvDecorationPatch))
        return;
    const fz_spirv_op array = fz_spirv_definition(reader->index, variable->type);
    uint32_t type = variable->type;
    if (has_member_location) {
        type = variable->element.words[1];
        first.number = 0;
    } else if (array.opcode == FzSpvOpTypeArray && is_arrayed(reader, variable)) {
        type = fz_spirv_word(&array, 2);
    }
    const fz_spirv_value end =
        fz_spirv_sum(reader->values, first, fz_spirv_read_size(reader->values, type, FZ_SPIRV_LOCATIONS));
    interface->locations = fz_spirv_max(reader->values, interface->locations, end);
    if (variable->storage == FzSpvStorageClassOutput)
        reader->entry->written_resources += fz_spirv_id_of(reader->index, variable->id)->is_written;
}

/* 06308 */
static fossilize_result add_transform_feedback(entry_reader *reader, const variable *variable)
{
    uint32_t buffer, offset = 0, stream = 0;
    if (!decoration_of(reader, variable, FzSpvDecorationXfbBuffer, &buffer))
        return FOSSILIZE_OK;
    decoration_of(reader, variable, FzSpvDecorationStream, &stream);
    fz_spirv_value size = {0};
    if (decoration_of(reader, variable, FzSpvDecorationOffset, &offset))
        size = fz_spirv_read_size(reader->values, variable->type, FZ_SPIRV_PACKED_BYTES);
    else if (variable->element.opcode == FzSpvOpTypeStruct)
        size = fz_spirv_read_size(reader->values, variable->element.words[1], FZ_SPIRV_EXPLICIT_BYTES);
    const uint32_t end = fz_spirv_sum(reader->values, (fz_spirv_value){.number = offset}, size).number;
    if (stream < MAX_XFB_STREAMS && buffer < MAX_XFB_BUFFERS && reader->xfb_sizes[stream][buffer] < end)
        reader->xfb_sizes[stream][buffer] = end;
    return fz_require_limit(reader->module->checker, FZ_PROPERTY_maxTransformFeedbackBufferDataSize, end);
}

static fossilize_result add_input_or_output(entry_reader *reader, const variable *variable)
{
    const bool is_input = variable->storage == FzSpvStorageClassInput;
    fz_stage_interface *interface = is_input ? &reader->entry->inputs : &reader->entry->outputs;
    uint32_t built_in;
    if (decoration_of(reader, variable, FzSpvDecorationBuiltIn, &built_in))
        add_built_in(reader, interface, built_in, variable->type);
    const fz_spirv_op *block = &variable->element;
    for (uint32_t member = 0; member < member_count(block) && fz_spirv_take_step(reader->values); member++) {
        if (fz_spirv_decoration(reader->index, block->words[1], member, FzSpvDecorationBuiltIn, &built_in))
            add_built_in(reader, interface, built_in, block->words[2 + member]);
    }
    add_locations(reader, variable, interface);
    return is_input ? FOSSILIZE_OK : add_transform_feedback(reader, variable);
}

/* ---- Memory and descriptors ---- */

static void add_shared_memory(const entry_reader *reader, const variable *variable)
{
    fz_spirv_value *total = &reader->entry->shared_size;
    /* Blocks all start at the same address. */
    if (fz_spirv_is_decorated(reader->index, variable->type, FzSpvDecorationBlock))
        *total = fz_spirv_max(reader->values, *total,
                              fz_spirv_read_size(reader->values, variable->type, FZ_SPIRV_EXPLICIT_BYTES));
    else
        *total = fz_spirv_sum(reader->values, *total,
                              fz_spirv_read_size(reader->values, variable->type, FZ_SPIRV_PACKED_BYTES));
}

static void add_descriptor(const entry_reader *reader, const variable *variable)
{
    const fz_spirv_op *type = &variable->element;
    const bool is_image = type->opcode == FzSpvOpTypeImage;
    if (is_image && fz_spirv_word(type, 3) == FzSpvDimSubpassData) {
        reader->entry->has_unindexed_input_attachment |=
            !decoration_of(reader, variable, FzSpvDecorationInputAttachmentIndex, NULL);
        return;
    }
    const bool is_storage_image =
        is_image && fz_spirv_word(type, 7) == 2 && fz_spirv_word(type, 3) != FzSpvDimTileImageDataEXT;
    if (is_storage_image || variable->storage == FzSpvStorageClassStorageBuffer ||
        fz_spirv_is_decorated(reader->index, fz_spirv_word(type, 1), FzSpvDecorationBufferBlock)) {
        reader->entry->has_writable_storage |=
            !is_all_decorated(reader, variable, FzSpvDecorationNonWritable);
        reader->entry->written_resources += fz_spirv_id_of(reader->index, variable->id)->is_written;
    }
}

static bool is_input_or_output(uint32_t storage)
{
    return storage == FzSpvStorageClassInput || storage == FzSpvStorageClassOutput;
}

static fossilize_result add_variable(entry_reader *reader, uint32_t id)
{
    const fz_spirv_op definition = fz_spirv_definition(reader->index, id);
    const fz_spirv_op pointer = fz_spirv_type_of(reader->index, id);
    if (definition.opcode != FzSpvOpVariable || pointer.opcode != FzSpvOpTypePointer)
        return FOSSILIZE_OK;
    const uint32_t type = fz_spirv_word(&pointer, 3);
    const variable variable = {
        id, fz_spirv_word(&definition, 3), type,
        fz_spirv_element_type(reader->index, fz_spirv_definition(reader->index, type))};
    if (is_input_or_output(variable.storage))
        return add_input_or_output(reader, &variable);
    if (variable.storage == FzSpvStorageClassTaskPayloadWorkgroupEXT)
        reader->entry->payload_size = fz_spirv_read_size(reader->values, type, FZ_SPIRV_PACKED_BYTES);
    if (!fz_spirv_id_of(reader->index, id)->is_used)
        return FOSSILIZE_OK;
    if (variable.storage == FzSpvStorageClassWorkgroup)
        add_shared_memory(reader, &variable);
    else if (variable.storage == FzSpvStorageClassUniformConstant ||
             variable.storage == FzSpvStorageClassUniform ||
             variable.storage == FzSpvStorageClassStorageBuffer)
        add_descriptor(reader, &variable);
    return FOSSILIZE_OK;
}

fossilize_result fz_read_variables(fz_module_check *module, const fz_spirv_op *op, bool is_only_entry_point,
                                   fz_entry_point *entry)
{
    /* A decoration that is not found could make a valid shader look invalid. */
    if (module->index.has_decoration_groups)
        return FOSSILIZE_OK;
    entry_reader reader = {
        .module = module, .index = &module->index, .values = &module->reader, .entry = entry};
    for (size_t word = 4 + strlen(entry->name) / 4; word < op->size; word++)
        FZ_TRY(add_variable(&reader, op->words[word]));
    /* Before SPIR-V 1.4, an entry point lists only its inputs and outputs. */
    const fz_spirv_code code = module->index.code;
    const bool adds_unlisted = is_only_entry_point && code.words[1] < 0x10400;
    for (fz_spirv_op global = {0};
         adds_unlisted && fz_spirv_next(code, &global) && global.opcode != FzSpvOpFunction;) {
        if (global.opcode == FzSpvOpVariable && !is_input_or_output(fz_spirv_word(&global, 3)))
            FZ_TRY(add_variable(&reader, fz_spirv_word(&global, 2)));
    }
    for (size_t stream = 0; stream < MAX_XFB_STREAMS; stream++) { /* 06309 */
        uint64_t size = 0;
        for (size_t buffer = 0; buffer < MAX_XFB_BUFFERS; buffer++)
            size += reader.xfb_sizes[stream][buffer];
        FZ_TRY(fz_require_limit(module->checker, FZ_PROPERTY_maxTransformFeedbackStreamDataSize, size));
    }
    return FOSSILIZE_OK;
}
