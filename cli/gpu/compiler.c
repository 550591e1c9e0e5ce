#include "cli/gpu/compiler.h"

#include "cli/gpu/assumed.h"

static bool has_shader_objects(const fz_index *index, uint32_t environment)
{
    for (size_t i = 0; i < index->uses.count && index->entries[FOSSILIZE_SHADER_OBJECT].count; i++) {
        if (index->uses.items[i].type == FOSSILIZE_SHADER_OBJECT &&
            index->uses.items[i].environment == environment)
            return true;
    }
    return false;
}

static fossilize_result open_device(gpu_compiler *compiler, uint32_t environment, fossilize_error *error)
{
    gpu_step(compiler->worker, GPU_OPENING_DEVICE, GPU_NO_REF);
    gpu_compiler_close(compiler);
    const fz_index *index = &compiler->creator_desc.archive->index;
    gpu_desc *desc = &compiler->gpu_desc;
    if (compiler->environment != environment)
        desc->needed = (fz_requirements){0};
    /* This feature changes the key of every pipeline, so it cannot wait for the first shader object. */
    if (has_shader_objects(index, environment))
        fz_feature_put(&desc->needed.features, FZ_FEATURE_shaderObject, true);
    compiler->environment = environment;
    desc->environment = fz_index_environment(index, environment);
    FZ_TRY(gpu_open(desc, &compiler->gpu, error));
    compiler->creator_desc.device = &compiler->gpu.device;
    return fz_creator_create(&compiler->creator_desc, &compiler->creator, error);
}

fossilize_result gpu_compiler_use(gpu_compiler *compiler, uint32_t environment, fossilize_error *error)
{
    if (!compiler->creator || compiler->environment != environment)
        FZ_TRY(open_device(compiler, environment, error));
    compiler->gpu.validation_errors = 0;
    gpu_step(compiler->worker, GPU_READING, GPU_NO_REF);
    return FOSSILIZE_OK;
}

void gpu_compiler_close(gpu_compiler *compiler)
{
    fz_creator_destroy(compiler->creator);
    compiler->creator = NULL;
    gpu_close(&compiler->gpu);
}

bool gpu_compiler_add_requirements(gpu_compiler *compiler, const fz_creation *refusal)
{
    gpu_desc *desc = &compiler->gpu_desc;
    if (refusal->outcome != FZ_UNSUPPORTED || (desc->environment && !desc->environment->partial))
        return false;
    const gpu_assumptions before = gpu_assume(desc->environment, &desc->needed);
    fz_loader loader;
    fz_loader_init(&loader, compiler->creator_desc.archive, NULL);
    fz_object object;
    if (fz_load_object(&loader, refusal->culprit, &object, NULL) == FOSSILIZE_OK)
        fz_add_requirements(&desc->needed, &object, &loader.arena, NULL);
    fz_loader_deinit(&loader);
    const gpu_assumptions after = gpu_assume(desc->environment, &desc->needed);
    return memcmp(&before.features_off, &after.features_off, sizeof(after.features_off)) != 0 ||
           memcmp(&before.extensions_off, &after.extensions_off, sizeof(after.extensions_off)) != 0;
}

fz_outcome gpu_compiler_create(gpu_compiler *compiler, const fz_request *request, fz_creation *result)
{
    while (fz_create(compiler->creator, request, result) != FZ_CREATED &&
           gpu_compiler_add_requirements(compiler, result)) {
        gpu_compiler_close(compiler);
        if (gpu_compiler_use(compiler, compiler->environment, &result->reason) != FOSSILIZE_OK)
            return result->outcome = FZ_FAILED;
    }
    return result->outcome;
}
