/* The worker: it turns a job into SPIR-V assembly, GLSL or a pipeline's state, or passes it to isa.c. */
#include <stdlib.h>

#include "cli/archive/describe.h"
#include "cli/archive/names.h"
#include "cli/archive/walk.h"
#include "cli/commands/disasm/disasm.h"
#include "cli/spirv/disassemble.h"
#include "cli/spirv/glsl.h"
#include "json/stream.h"

static fossilize_result write_code(disasm_worker *worker, fz_ref ref, const spirv_use *use,
                                   fossilize_error *error)
{
    fz_object module;
    FZ_TRY(fz_load_object(&worker->input->loader, ref, &module, error));
    const fz_spirv_code code = fz_spirv_code_of(module.info);
    if (worker->settings->target == DISASM_ASM)
        return spirv_disassemble(code, worker->settings->raw_ids, &worker->message, error);
    return spirv_to_glsl(code, use, &worker->message, error);
}

static fossilize_result write_module(disasm_worker *worker, fz_ref module, fossilize_error *error)
{
    const uint64_t hash = fz_index_hash(worker->input->index, module);
    fz_buffer_printf(&worker->message, "%c" FZ_HASH_FORMAT "%cshader module %s%c", DISASM_CODE, hash, 0,
                     cli_hash_and_name(worker->input, module).text, 0);
    return write_code(worker, module, &(spirv_use){0}, error);
}

static fossilize_result write_stage(disasm_worker *worker, const disasm_job *job, fossilize_error *error)
{
    fz_object owner;
    FZ_TRY(fz_load_object(&worker->input->loader, job->stage.owner, &owner, error));
    cli_list_own_stages(&owner, &worker->stages);
    if (job->stage.position >= worker->stages.count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED, "the file changed while it was read");
    const cli_stage *stage = &worker->stages.items[job->stage.position];
    disasm_start_stage(worker, job->ref, stage);
    return write_code(worker, stage->module,
                      &(spirv_use){stage->entry_point, stage->stage, stage->specialization}, error);
}

typedef struct description {
    const fz_index *index;
    fz_json_stream json;
    fossilize_error *error;
} description;

static cli_status describe(void *user, fz_object *object)
{
    description *state = user;
    fz_buffer text = {0};
    cli_describe_object(&text, state->index, object, false);
    cli_need_memory(fz_buffer_string(&text) != NULL);
    fz_json_put_raw(&state->json, NULL, text.bytes);
    fz_buffer_deinit(&text);
    return CLI_OK;
}

static cli_status keep_error(void *user, fz_ref ref, const fossilize_error *error)
{
    (void)ref;
    *((description *)user)->error = *error;
    return CLI_FOUND;
}

static fossilize_result write_state(disasm_worker *worker, fz_ref pipeline, fossilize_error *error)
{
    const uint64_t hash = fz_index_hash(worker->input->index, pipeline);
    fz_buffer_printf(&worker->message, "%c" FZ_HASH_FORMAT ".json%c%s %s, state%c", DISASM_STATE, hash, 0,
                     fossilize_type_name(pipeline.type), cli_hash_and_name(worker->input, pipeline).text, 0);
    description state = {worker->input->index, {.out = &worker->message}, error};
    fz_json_begin_array(&state.json, NULL);
    const cli_walker walker = {.visit = describe, .fail = keep_error, .user = &state};
    if (cli_walk_from(worker->input, pipeline, &walker) != CLI_OK)
        return error->code;
    fz_json_end(&state.json);
    fz_buffer_text(&worker->message, "\n");
    return FOSSILIZE_OK;
}

static void write_one_piece(disasm_worker *worker, const disasm_job *job)
{
    fossilize_error error = {0};
    fossilize_result result;
    if (job->kind == DISASM_JOB_MODULE)
        result = write_module(worker, job->ref, &error);
    else if (job->kind == DISASM_JOB_STAGE)
        result = write_stage(worker, job, &error);
    else
        result = write_state(worker, job->ref, &error);
    fz_buffer_append(&worker->message, "", 1);
    if (result != FOSSILIZE_OK) {
        fz_buffer_clear(&worker->message);
        disasm_add_problem(worker, fz_is_missing_code(&error) ? DISASM_NO_CODE : DISASM_FAILURE,
                           error.message);
    }
}

static fossilize_result begin(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)error;
    disasm_worker *worker = state;
    worker->settings = pool_worker_shared(pool);
    worker->input = pool_input(pool, 0);
    disasm_init_compiler(worker, pool);
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *pool, void *state, uint32_t number, fossilize_error *error)
{
    (void)number, (void)error;
    disasm_worker *worker = state;
    const disasm_job *job = pool_job_data(pool);
    fz_buffer_clear(&worker->message);
    if (job->kind == DISASM_JOB_ISA)
        disasm_write_isa(worker, job);
    else
        write_one_piece(worker, job);
    cli_need_memory(!worker->message.failed);
    pool_send(pool, worker->message.bytes, worker->message.size);
    return FOSSILIZE_OK;
}

static fossilize_result end(pool_worker *pool, void *state, fossilize_error *error)
{
    (void)pool, (void)error;
    disasm_worker *worker = state;
    gpu_compiler_close(&worker->compiler);
    fz_buffer_deinit(&worker->message);
    free(worker->stages.items);
    return FOSSILIZE_OK;
}

const pool_worker_type disasm_worker_type = {"disasm", sizeof(disasm_worker), begin, run_job, end};
