/* A capture always has code. So when a new object depends on a module that the baseline has without code, the
 * program's own code is stored, which is kept until then. */
#include "object/pipeline.h"
#include "record/recorder.h"

static fossilize_result keep_module(fz_session *session, const fz_object *module, fossilize_error *error)
{
    const FzShaderModuleCreateInfo *info = module->info;
    fz_store *store = &session->baseline_code;
    const uint64_t offset = fz_store_size(store);
    if (fz_map_get(&session->baseline_code_offsets, module->id))
        return FOSSILIZE_OK;
    if (session->builder.stays_in_memory) {
        store->memory.failed = false;
        fz_buffer_append(&store->memory, info->pCode, info->codeSize);
    } else {
        FZ_TRY(fz_store_gather(store, info->pCode, info->codeSize, error));
        if (store->file.handle && !store->file.guard)
            fz_file_guard(&store->file);
    }
    return !store->memory.failed && fz_map_put(&session->baseline_code_offsets, module->id, offset + 1)
               ? FOSSILIZE_OK
               : FZ_OUT_OF_MEMORY(error);
}

bool fz_may_be_library_or_base(const fz_object *object)
{
    return fz_is_pipeline(object->type) && object->type != FOSSILIZE_SHADER_OBJECT &&
           fz_pipeline_flags(object->info) &
               (FZ_PIPELINE_CREATE_LIBRARY_BIT_KHR | FZ_PIPELINE_CREATE_ALLOW_DERIVATIVES_BIT);
}

fossilize_result fz_baseline_keep_code(fz_session *session, const fz_object *object, fossilize_error *error)
{
    if (!session->baseline.loader.allows_missing_code || session->builder.omits_code)
        return FOSSILIZE_OK;
    if (object->type == FOSSILIZE_SHADER_MODULE)
        return keep_module(session, object, error);
    for (size_t i = 0; i < session->inline_modules.count && fz_may_be_library_or_base(object); i++)
        FZ_TRY(keep_module(session, &session->inline_modules.items[i], error));
    return FOSSILIZE_OK;
}

static fossilize_result add_kept_code(void *user, fz_object *object, fz_arena *arena, fossilize_error *error)
{
    const fz_session *session = user;
    if (!fz_lacks_code(object))
        return FOSSILIZE_OK;
    FzShaderModuleCreateInfo *info = object->info;
    const uint64_t offset = fz_map_get(&session->baseline_code_offsets, object->id);
    if (offset && info->codeSize <= fz_store_size(&session->baseline_code) - (offset - 1)) {
        void *code = fz_arena_allocate(arena, info->codeSize);
        if (!code)
            return FZ_OUT_OF_MEMORY(error);
        FZ_TRY(fz_store_read(&session->baseline_code, offset - 1, code, info->codeSize, error));
        if (fossilize_module_id(code, info->codeSize) == object->id) {
            info->pCode = code;
            return FOSSILIZE_OK;
        }
    }
    return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                   "the baseline has no code for shader module " FZ_HASH_FORMAT, object->hash);
}

/* An archive with a `read_code` callback supplies its own code. */
void fz_baseline_code_init(fz_session *session)
{
    fz_import *import = &session->baseline;
    const fossilize_archive *archive = import->loader.archive;
    session->baseline_code.memory.host = session->baseline_code_offsets.host = &session->host;
    for (size_t i = 0; !archive->read_code && i < archive->index.sources.count; i++) {
        if (archive->index.sources.items[i].version == FZ_VERSION_WITHOUT_CODE) {
            import->loader.allows_missing_code = true;
            import->edit = add_kept_code;
            import->user = session;
        }
    }
}

void fz_session_omit_code(fz_session *session)
{
    session->builder.omits_code = session->baseline.loader.allows_missing_code = true;
    session->baseline.edit = NULL;
}
