#include "cli/gpu/compiler.h"

fossilize_result gpu_compiler_open(gpu_compiler *compiler, uint32_t environment, fossilize_error *error)
{
    gpu_compiler_close(compiler);
    compiler->environment = environment;
    compiler->gpu_desc.environment =
        fz_index_environment(&compiler->creator_desc.archive->index, environment);
    FZ_TRY(gpu_open(&compiler->gpu_desc, &compiler->gpu, error));
    compiler->creator_desc.device = &compiler->gpu.device;
    return fz_creator_create(&compiler->creator_desc, &compiler->creator, error);
}

void gpu_compiler_close(gpu_compiler *compiler)
{
    fz_creator_destroy(compiler->creator);
    compiler->creator = NULL;
    gpu_close(&compiler->gpu);
}
