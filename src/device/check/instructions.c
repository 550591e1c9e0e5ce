/* What single instructions need beyond their capability. One capability often stands for several features,
 * which differ by scope, storage class or type. Numbers are those of VUID-RuntimeSpirv rules. */
#include "device/check/shader.h"

#define NO_FEATURE FZ_FEATURE_COUNT

static fossilize_result require_unless_none(fz_checker *checker, fz_feature_id feature, const char *what)
{
    return feature == NO_FEATURE ? FOSSILIZE_OK : fz_require_feature(checker, feature, what);
}

/* The OpTypeInt or OpTypeFloat of a scalar, vector or matrix value. */
static fz_spirv_op scalar_type_of(const fz_module_check *module, uint32_t value)
{
    return fz_spirv_scalar_type(&module->index, fz_spirv_type_of(&module->index, value));
}

/* In bits. 0 unless the type has this opcode. */
static uint32_t width_if(fz_spirv_op type, uint32_t opcode)
{
    return type.opcode == opcode ? fz_spirv_word(&type, 2) : 0;
}

/* The constant that an operand names, or `fallback` if it is not a literal one. */
static uint32_t literal_or(const fz_module_check *module, const fz_spirv_op *op, uint32_t word,
                           uint32_t fallback)
{
    fz_spirv_literal(&module->index, fz_spirv_word(op, word), &fallback);
    return fallback;
}

static uint32_t scope_at(const fz_module_check *module, const fz_spirv_op *op, uint32_t word)
{
    return literal_or(module, op, word, FzSpvScopeInvocation);
}

/* ---- Atomics and scopes ---- */

/* 06265, 06266 */
static fossilize_result check_memory_scope(const fz_module_check *module, uint32_t scope)
{
    fz_checker *checker = module->checker;
    FZ_REQUIRE_IF(scope == FzSpvScopeQueueFamily, vulkanMemoryModel, "the QueueFamily memory scope");
    FZ_REQUIRE_IF(scope == FzSpvScopeDevice && (module->has_vulkan_memory_model ||
                                                fz_has_feature(checker, FZ_FEATURE_vulkanMemoryModel)),
                  vulkanMemoryModelDeviceScope, "the Device memory scope with vulkanMemoryModel");
    return FOSSILIZE_OK;
}

/* clang-format off */
#define FLOAT_ATOMICS(memory, width) \
    {FZ_FEATURE_shader##memory##Float##width##Atomics, FZ_FEATURE_shader##memory##Float##width##AtomicAdd, \
     FZ_FEATURE_shader##memory##Float##width##AtomicMinMax}
#define NO_ATOMICS {NO_FEATURE, NO_FEATURE, NO_FEATURE}
enum { BUFFER, SHARED, IMAGE };
enum { LOAD_STORE_EXCHANGE, ADD, MIN_MAX };
static const struct {
    fz_feature_id int64;
    fz_feature_id floats[3][3]; /* By fz_width_index, then by operation. */
} atomic_features[] = {
    [BUFFER] = {FZ_FEATURE_shaderBufferInt64Atomics, {FLOAT_ATOMICS(Buffer, 16), FLOAT_ATOMICS(Buffer, 32), FLOAT_ATOMICS(Buffer, 64)}},
    [SHARED] = {FZ_FEATURE_shaderSharedInt64Atomics, {FLOAT_ATOMICS(Shared, 16), FLOAT_ATOMICS(Shared, 32), FLOAT_ATOMICS(Shared, 64)}},
    [IMAGE] = {FZ_FEATURE_shaderImageInt64Atomics, {NO_ATOMICS, FLOAT_ATOMICS(Image, 32), NO_ATOMICS}},
};
/* clang-format on */

/* 06278, 06279, 06284 to 06286, 06288, 06337 to 06339, 09581 */
static fossilize_result check_atomic(const fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    const bool is_store =
        op->opcode == FzSpvOpAtomicStore; /* It has no result, so its operands start earlier. */
    FZ_TRY(check_memory_scope(module, scope_at(module, op, is_store ? 2 : 4)));
    const fz_spirv_op type = fz_spirv_type_of(&module->index, fz_spirv_word(op, is_store ? 4 : 2));
    FZ_REQUIRE_IF(type.opcode == FzSpvOpTypeVector, shaderFloat16VectorAtomics,
                  "an atomic operation on a vector");

    const fz_spirv_op pointer = fz_spirv_type_of(&module->index, fz_spirv_word(op, is_store ? 1 : 3));
    size_t memory;
    switch (fz_spirv_word(&pointer, 2)) {
    case FzSpvStorageClassUniform:
    case FzSpvStorageClassStorageBuffer:
    case FzSpvStorageClassPhysicalStorageBuffer:
        memory = BUFFER;
        break;
    case FzSpvStorageClassWorkgroup:
        memory = SHARED;
        break;
    case FzSpvStorageClassImage:
        memory = IMAGE;
        break;
    default:
        return FOSSILIZE_OK;
    }
    if (width_if(type, FzSpvOpTypeInt) == 64)
        return fz_require_feature(checker, atomic_features[memory].int64, "a 64-bit atomic operation");
    if (type.opcode != FzSpvOpTypeFloat)
        return FOSSILIZE_OK;
    size_t operation = op->opcode == FzSpvOpAtomicFAddEXT ? ADD : LOAD_STORE_EXCHANGE;
    if (op->opcode == FzSpvOpAtomicFMinEXT || op->opcode == FzSpvOpAtomicFMaxEXT)
        operation = MIN_MAX;
    return require_unless_none(
        checker, atomic_features[memory].floats[fz_width_index(fz_spirv_word(&type, 2))][operation],
        "a floating-point atomic operation");
}

/* 06275 to 06277, 09566 */
static fossilize_result check_group_operation(const fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    if (scope_at(module, op, 3) == FzSpvScopeSubgroup)
        checker->traits->module.uses |= FZ_USES_SUBGROUPS;
    if (op->opcode == FzSpvOpGroupNonUniformQuadBroadcast || op->opcode == FzSpvOpGroupNonUniformQuadSwap)
        checker->traits->module.uses |= FZ_USES_QUADS;
    const fz_spirv_op type =
        scalar_type_of(module, fz_spirv_word(op, op->opcode == FzSpvOpGroupNonUniformAllEqual ? 4 : 2));
    const uint32_t integer_width = width_if(type, FzSpvOpTypeInt);
    FZ_REQUIRE_IF((integer_width && integer_width != 32) || width_if(type, FzSpvOpTypeFloat) == 16,
                  shaderSubgroupExtendedTypes, "a subgroup operation on an 8-, 16- or 64-bit type");
    FZ_REQUIRE_IF(op->opcode == FzSpvOpGroupNonUniformRotateKHR && op->size > 6,
                  shaderSubgroupRotateClustered, "a rotation with a ClusterSize");
    if (op->opcode == FzSpvOpGroupNonUniformBroadcast || op->opcode == FzSpvOpGroupNonUniformQuadBroadcast) {
        const uint32_t source = fz_spirv_definition(&module->index, fz_spirv_word(op, 5)).opcode;
        const bool is_constant = source >= FzSpvOpConstantTrue && source <= FzSpvOpSpecConstantOp;
        FZ_REQUIRE_IF(source && !is_constant, subgroupBroadcastDynamicId,
                      "a broadcast from an invocation that is not constant");
    }
    return FOSSILIZE_OK;
}

/* ---- Images ---- */

/* 06376, 06377, 06435, 06436. `depth` is how many levels of composite constants there may be. */
static fossilize_result check_texel_offset(const fz_module_check *module, uint32_t id, bool is_gather,
                                           int depth)
{
    fz_checker *checker = module->checker;
    const fz_spirv_op constant = fz_spirv_definition(&module->index, id);
    /* An offset has at most three components, and a gather at most four offsets. */
    for (uint32_t word = 3;
         depth && constant.opcode == FzSpvOpConstantComposite && word < constant.size && word < 7; word++)
        FZ_TRY(check_texel_offset(module, constant.words[word], is_gather, depth - 1));
    if (constant.opcode != FzSpvOpConstant || !checker->device)
        return FOSSILIZE_OK;
    const VkPhysicalDeviceLimits *limits = &checker->device->properties.limits;
    const int64_t offset = (int32_t)fz_spirv_word(&constant, 3);
    const int32_t min = is_gather ? limits->minTexelGatherOffset : limits->minTexelOffset;
    const uint32_t max = is_gather ? limits->maxTexelGatherOffset : limits->maxTexelOffset;
    if (offset < min)
        return FZ_FAIL_UNSUPPORTED(checker, "the limit %s is only %" PRId32,
                                   is_gather ? "minTexelGatherOffset" : "minTexelOffset", min);
    return offset > max ? fz_fail_limit(checker, is_gather ? "maxTexelGatherOffset" : "maxTexelOffset", max)
                        : FOSSILIZE_OK;
}

/* `word` is where the mask of image operands stands. */
static fossilize_result check_image_operands(const fz_module_check *module, const fz_spirv_op *op,
                                             uint32_t word, bool is_gather)
{
    fz_checker *checker = module->checker;
    const uint32_t mask = fz_spirv_word(op, word++);
    if (!(mask & (FzSpvImageOperandsConstOffset | FzSpvImageOperandsOffset | FzSpvImageOperandsConstOffsets)))
        return FOSSILIZE_OK;
    FZ_REQUIRE_IF(mask & FzSpvImageOperandsOffset && !is_gather, maintenance8,
                  "the image operand Offset outside a gather"); /* 10213 */
    word += mask & FzSpvImageOperandsBias ? 1 : 0;
    word += mask & FzSpvImageOperandsLod ? 1 : 0;
    word += mask & FzSpvImageOperandsGrad ? 2 : 0;
    return check_texel_offset(module, fz_spirv_word(op, word), is_gather, 2);
}

/* ---- Types and variables ---- */

/* 06328 to 06330, 06332, 06333, 10756, 10757, 11161, 11162 */
static const struct {
    uint32_t storage;
    bool is_for_blocks_only;
    fz_feature_id for_8_bits, for_16_bits;
} storage_features[] = {
    {FzSpvStorageClassStorageBuffer, false, FZ_FEATURE_storageBuffer8BitAccess,
     FZ_FEATURE_storageBuffer16BitAccess},
    {FzSpvStorageClassShaderRecordBufferKHR, false, FZ_FEATURE_storageBuffer8BitAccess,
     FZ_FEATURE_storageBuffer16BitAccess},
    {FzSpvStorageClassPhysicalStorageBuffer, false, FZ_FEATURE_storageBuffer8BitAccess,
     FZ_FEATURE_storageBuffer16BitAccess},
    {FzSpvStorageClassUniform, true, FZ_FEATURE_uniformAndStorageBuffer8BitAccess,
     FZ_FEATURE_uniformAndStorageBuffer16BitAccess},
    {FzSpvStorageClassPushConstant, false, FZ_FEATURE_storagePushConstant8, FZ_FEATURE_storagePushConstant16},
    {FzSpvStorageClassWorkgroup, true, FZ_FEATURE_workgroupMemoryExplicitLayout8BitAccess,
     FZ_FEATURE_workgroupMemoryExplicitLayout16BitAccess},
    {FzSpvStorageClassInput, false, NO_FEATURE, FZ_FEATURE_storageInputOutput16},
    {FzSpvStorageClassOutput, false, NO_FEATURE, FZ_FEATURE_storageInputOutput16},
};

/* `pointer` is the type of a variable, or of a buffer address. */
static fossilize_result check_storage(const fz_module_check *module, const fz_spirv_op *pointer)
{
    fz_checker *checker = module->checker;
    const fz_spirv_index *index = &module->index;
    const uint32_t storage = fz_spirv_word(pointer, 2);
    const fz_spirv_id *contents = fz_spirv_id_of(index, fz_spirv_word(pointer, 3));
    if (storage != FzSpvStorageClassUniform && !contents->has_8_bits && !contents->has_16_bits)
        return FOSSILIZE_OK;
    const fz_spirv_op element =
        fz_spirv_element_type(index, fz_spirv_definition(index, fz_spirv_word(pointer, 3)));
    const bool is_block = element.opcode == FzSpvOpTypeStruct &&
                          fz_spirv_is_decorated(index, element.words[1], FzSpvDecorationBlock);
    FZ_REQUIRE_IF(storage == FzSpvStorageClassUniform && is_block &&
                      fz_spirv_definition(index, element.words[element.size - 1]).opcode ==
                          FzSpvOpTypeRuntimeArray,
                  shaderUniformBufferUnsizedArray, "a runtime array in a uniform buffer"); /* 11806 */

    for (size_t i = 0; i < FZ_COUNT_OF(storage_features); i++) {
        const fz_feature_id for_8_bits = storage_features[i].for_8_bits;
        if (storage_features[i].storage != storage || (storage_features[i].is_for_blocks_only && !is_block))
            continue;
        /* Untyped pointers may access small numbers in larger units, and 8-bit access covers 16 bits. */
        if (for_8_bits != NO_FEATURE && (fz_has_feature(checker, FZ_FEATURE_shaderUntypedPointers) ||
                                         fz_has_feature(checker, for_8_bits)))
            return FOSSILIZE_OK;
        if (contents->has_8_bits)
            FZ_TRY(require_unless_none(checker, for_8_bits, "an 8-bit type in this storage class"));
        if (contents->has_16_bits)
            FZ_TRY(fz_require_feature(checker, storage_features[i].for_16_bits,
                                      "a 16-bit type in this storage class"));
    }
    return FOSSILIZE_OK;
}

static fossilize_result check_variable(const fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    FZ_REQUIRE_IF(op->size == 5 && op->words[3] == FzSpvStorageClassWorkgroup,
                  shaderZeroInitializeWorkgroupMemory,
                  "a workgroup variable with an initializer"); /* 06372 */
    const fz_spirv_op pointer = fz_spirv_definition(&module->index, fz_spirv_word(op, 1));
    return check_storage(module, &pointer);
}

/* 12295, 12296 */
static fossilize_result check_vector_size(fz_checker *checker, uint32_t components)
{
    if (components >= 2 && components <= 4)
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_feature(checker, FZ_FEATURE_longVector, "a vector of one, or over four, components"));
    return fz_require_limit(checker, FZ_PROPERTY_maxVectorComponents, components);
}

/* Its sizes are often specialization constants, so it is checked with the pipeline. */
static fossilize_result add_matrix_type(fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    const fz_spirv_op component = fz_spirv_definition(&module->index, fz_spirv_word(op, 2));
    const bool is_float = component.opcode == FzSpvOpTypeFloat;
    fz_matrix_type *type = fz_arena_allocate(checker->context->arena, sizeof(*type));
    if (!type)
        return FZ_OUT_OF_MEMORY(checker->error);
    *type = (fz_matrix_type){.is_float = is_float,
                             .width = is_float && component.size > 3 ? 0 : fz_spirv_word(&component, 2),
                             .next = checker->traits->module.matrix_types};
    fz_spirv_value *const operands[] = {&type->scope, &type->rows, &type->columns, &type->use};
    for (uint32_t i = 0; i < FZ_COUNT_OF(operands); i++)
        *operands[i] = fz_spirv_read_constant(&module->reader, fz_spirv_word(op, 3 + i));
    checker->traits->module.matrix_types = type;
    checker->traits->module.uses |= FZ_USES_MATRICES;
    return FOSSILIZE_OK;
}

/* ---- Decorations and the rest ---- */

/* 09559 to 09564 */
fossilize_result fz_check_fast_math(fz_module_check *module, fz_spirv_op type, uint32_t flags)
{
    const uint32_t relaxed = FzSpvFPFastMathModeNotNaN | FzSpvFPFastMathModeNotInf | FzSpvFPFastMathModeNSZ;
    const uint32_t width = width_if(fz_spirv_scalar_type(&module->index, type), FzSpvOpTypeFloat);
    if (!width || (flags & relaxed) == relaxed || flags & FzSpvFPFastMathModeFast)
        return FOSSILIZE_OK;
    return fz_require_property(
        module->checker,
        (fz_property_id)(FZ_PROPERTY_shaderSignedZeroInfNanPreserveFloat16 + fz_width_index(width)), 1,
        "a fast math mode that preserves NaN, infinity or signed zero");
}

/* `word` is where the decoration stands in the instruction. */
static fossilize_result check_decoration(fz_module_check *module, const fz_spirv_op *op, uint32_t word)
{
    fz_checker *checker = module->checker;
    const uint32_t operand = fz_spirv_word(op, word + 1);
    switch (fz_spirv_word(op, word)) {
    case FzSpvDecorationStream: /* 06312 */
        return fz_require_limit(checker, FZ_PROPERTY_maxTransformFeedbackStreams, (uint64_t)operand + 1);
    case FzSpvDecorationXfbStride: /* 06313 */
        return fz_require_limit(checker, FZ_PROPERTY_maxTransformFeedbackBufferDataStride, operand);
    case FzSpvDecorationBuiltIn:
        return operand == FzSpvBuiltInFullyCoveredEXT
                   ? fz_require_property(checker, FZ_PROPERTY_fullyCoveredFragmentShaderInputVariable, 1,
                                         "the built-in FullyCoveredEXT")
                   : FOSSILIZE_OK;
    case FzSpvDecorationFPFastMathMode: {
        /* The first operand matters too, as a comparison or a conversion has another type than its result. */
        const fz_spirv_op target = fz_spirv_definition(&module->index, op->words[1]);
        FZ_TRY(fz_check_fast_math(module, fz_spirv_type_of(&module->index, op->words[1]), operand));
        return fz_check_fast_math(module, fz_spirv_type_of(&module->index, fz_spirv_word(&target, 3)),
                                  operand);
    }
    default:
        return FOSSILIZE_OK;
    }
}

/* 06310 */
static fossilize_result check_stream(fz_module_check *module, const fz_spirv_op *op)
{
    uint32_t stream;
    if (!fz_spirv_literal(&module->index, fz_spirv_word(op, 1), &stream))
        return FOSSILIZE_OK;
    if (op->opcode == FzSpvOpEmitStreamVertex && stream < 32)
        module->emitted_streams |= 1u << stream;
    if (module->emitted_streams && !fz_is_one_bit(module->emitted_streams))
        module->checker->traits->module.uses |= FZ_USES_SEVERAL_STREAMS;
    return fz_require_limit(module->checker, FZ_PROPERTY_maxTransformFeedbackStreams, (uint64_t)stream + 1);
}

/* 07299 to 07302, where the counts are constants. */
static fossilize_result check_mesh_group_counts(const fz_module_check *module, const fz_spirv_op *op)
{
    uint32_t counts[3];
    for (uint32_t i = 0; i < 3; i++) {
        counts[i] = literal_or(module, op, 1 + i, 0);
        FZ_TRY(fz_require_limit(module->checker, (fz_property_id)(FZ_PROPERTY_maxMeshWorkGroupCount_0 + i),
                                counts[i]));
    }
    return fz_require_limit(module->checker, FZ_PROPERTY_maxMeshWorkGroupTotalCount,
                            fz_invocation_count(counts));
}

/* 10092, 10093 */
static fossilize_result check_accumulation(fz_checker *checker, uint32_t width)
{
    if (width != 16 && width != 32)
        return FOSSILIZE_OK;
    return fz_require_property(checker,
                               width == 16 ? FZ_PROPERTY_cooperativeVectorTrainingFloat16Accumulation
                                           : FZ_PROPERTY_cooperativeVectorTrainingFloat32Accumulation,
                               1, "accumulating a cooperative vector");
}

static fossilize_result check_type(fz_module_check *module, const fz_spirv_op *op)
{
    fz_checker *checker = module->checker;
    uint32_t *uses = &checker->traits->module.uses;
    switch (op->opcode) {
    case FzSpvOpTypePointer:
        return fz_spirv_word(op, 2) == FzSpvStorageClassPhysicalStorageBuffer ? check_storage(module, op)
                                                                              : FOSSILIZE_OK;
    case FzSpvOpTypeVector:
        return check_vector_size(checker, fz_spirv_word(op, 3));
    case FzSpvOpTypeVectorIdEXT: /* OpTypeCooperativeVectorNV is its older name. */
        if (!(*uses & FZ_USES_COOPERATIVE_VECTORS))
            return check_vector_size(checker, literal_or(module, op, 3, 4));
        return fz_require_limit(checker, FZ_PROPERTY_maxCooperativeVectorComponents,
                                literal_or(module, op, 3, 0)); /* 10094 */
    case FzSpvOpTypeCooperativeMatrixKHR:
        return add_matrix_type(module, op);
    case FzSpvOpTypeCooperativeMatrixNV:
        *uses |= FZ_USES_MATRICES_NV;
        return FOSSILIZE_OK;
    case FzSpvOpTypeTensorARM:
        *uses |= FZ_USES_TENSORS;
        return FOSSILIZE_OK;
    default:
        return FOSSILIZE_OK;
    }
}

fossilize_result fz_check_instruction(fz_module_check *module, const fz_spirv_op *op)
{
    static const fz_feature_id fma_features[] = {FZ_FEATURE_shaderFmaFloat16, FZ_FEATURE_shaderFmaFloat32,
                                                 FZ_FEATURE_shaderFmaFloat64};
    fz_checker *checker = module->checker;
    uint32_t width;
    switch (op->opcode) {
    case FzSpvOpDecorate:
        return check_decoration(module, op, 2);
    case FzSpvOpMemberDecorate:
        return check_decoration(module, op, 3);
    case FzSpvOpVariable:
        return check_variable(module, op);
    case FzSpvOpMemoryBarrier:
        return check_memory_scope(module, scope_at(module, op, 1));
    case FzSpvOpControlBarrier:
        return check_memory_scope(module, scope_at(module, op, 2));
    case FzSpvOpReadClockKHR: /* 06267, 06268 */
        FZ_REQUIRE_IF(scope_at(module, op, 3) == FzSpvScopeSubgroup, shaderSubgroupClock,
                      "reading the subgroup's clock");
        FZ_REQUIRE_IF(scope_at(module, op, 3) == FzSpvScopeDevice, shaderDeviceClock,
                      "reading the device's clock");
        return FOSSILIZE_OK;
    case FzSpvOpExtInstWithForwardRefsKHR: /* 10773 */
        return fz_require_feature(checker, FZ_FEATURE_shaderRelaxedExtendedInstruction,
                                  "OpExtInstWithForwardRefsKHR");
    case FzSpvOpFmaKHR: /* 10977 to 10979 */
        width = width_if(scalar_type_of(module, fz_spirv_word(op, 2)), FzSpvOpTypeFloat);
        return width ? fz_require_feature(checker, fma_features[fz_width_index(width)], "OpFmaKHR")
                     : FOSSILIZE_OK;
    case FzSpvOpBitFieldInsert:
    case FzSpvOpBitFieldSExtract:
    case FzSpvOpBitFieldUExtract:
    case FzSpvOpBitReverse:
    case FzSpvOpBitCount: /* 10824 */
        width = width_if(scalar_type_of(module, fz_spirv_word(op, 3)), FzSpvOpTypeInt);
        FZ_REQUIRE_IF(width && width != 32, maintenance9,
                      "a bit field operation on an 8-, 16- or 64-bit integer");
        return FOSSILIZE_OK;
    case FzSpvOpImageSampleImplicitLod:
    case FzSpvOpImageSampleExplicitLod:
    case FzSpvOpImageSampleProjImplicitLod:
    case FzSpvOpImageSampleProjExplicitLod:
    case FzSpvOpImageFetch:
    case FzSpvOpImageSparseSampleImplicitLod:
    case FzSpvOpImageSparseSampleExplicitLod:
    case FzSpvOpImageSparseFetch:
        return check_image_operands(module, op, 5, false);
    case FzSpvOpImageSampleDrefImplicitLod:
    case FzSpvOpImageSampleDrefExplicitLod:
    case FzSpvOpImageSampleProjDrefImplicitLod:
    case FzSpvOpImageSampleProjDrefExplicitLod:
    case FzSpvOpImageSparseSampleDrefImplicitLod:
    case FzSpvOpImageSparseSampleDrefExplicitLod:
        return check_image_operands(module, op, 6, false);
    case FzSpvOpImageGather:
    case FzSpvOpImageDrefGather:
    case FzSpvOpImageSparseGather:
    case FzSpvOpImageSparseDrefGather:
        return check_image_operands(module, op, 6, true);
    case FzSpvOpImageTexelPointer: { /* 10706 */
        const fz_spirv_op pointer = fz_spirv_type_of(&module->index, fz_spirv_word(op, 3));
        FZ_REQUIRE_IF(fz_spirv_word(&pointer, 2) == FzSpvStorageClassTileAttachmentQCOM, tileShadingAtomicOps,
                      "an atomic operation on a tile attachment");
        return FOSSILIZE_OK;
    }
    case FzSpvOpEmitStreamVertex:
    case FzSpvOpEndStreamPrimitive:
        return check_stream(module, op);
    case FzSpvOpEmitMeshTasksEXT:
        return check_mesh_group_counts(module, op);
    case FzSpvOpCooperativeVectorReduceSumAccumulateNV:
        return check_accumulation(checker,
                                  width_if(scalar_type_of(module, fz_spirv_word(op, 3)), FzSpvOpTypeFloat));
    case FzSpvOpCooperativeVectorOuterProductAccumulateNV:
        FZ_TRY(check_accumulation(
            checker, literal_or(module, op, 6, UINT32_MAX) == FZ_COMPONENT_TYPE_FLOAT16_KHR ? 16 : 0));
        return check_accumulation(
            checker, literal_or(module, op, 6, UINT32_MAX) == FZ_COMPONENT_TYPE_FLOAT32_KHR ? 32 : 0);
    default:
        if (fz_spirv_is_atomic(op->opcode))
            return check_atomic(module, op);
        if ((op->opcode >= FzSpvOpGroupNonUniformElect && op->opcode <= FzSpvOpGroupNonUniformQuadSwap) ||
            op->opcode == FzSpvOpGroupNonUniformRotateKHR)
            return check_group_operation(module, op);
        return check_type(module, op);
    }
}
