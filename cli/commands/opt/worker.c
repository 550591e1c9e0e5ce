/* The worker: it validates and optimises one module, and validates the result. */
#include "cli/commands/opt/opt.h"
#include "cli/spirv/validate.h"

typedef struct module_job {
    pool_worker *worker;
    size_t old_size;
} module_job;

static void send_result(const module_job *state, bool is_optimized, const void *bytes, size_t size)
{
    fz_buffer message = {0};
    fz_buffer_append(&message, &(opt_message){(uint32_t)state->old_size, is_optimized}, sizeof(opt_message));
    fz_buffer_append(&message, bytes, size);
    cli_need_memory(!message.failed);
    pool_send(state->worker, message.bytes, message.size);
    fz_buffer_deinit(&message);
}

static void send_error(const module_job *state, const fossilize_error *error)
{
    send_result(state, false, error->message, strlen(error->message));
}

#if CLI_HAVE_SPIRV_TOOLS

static void on_optimized(void *user, const uint32_t *words, size_t word_count)
{
    fossilize_error error;
    if (spirv_validate(words, word_count, &error) == SPIRV_VALID) {
        send_result(user, true, words, word_count * sizeof(*words));
        return;
    }
    fz_prefix_error(&error, "the optimiser's output is invalid");
    send_error(user, &error);
}

static void on_optimizer_error(void *user, const char *message)
{
    fossilize_error error;
    fz_set_error(&error, FOSSILIZE_ERROR_UNSUPPORTED, "the optimiser failed: %.*s",
                 (int)strcspn(message, "\n"), message);
    send_error(user, &error);
}

#endif

static void optimize(pool_worker *worker, const FzShaderModuleCreateInfo *module)
{
    const fz_spirv_code code = fz_spirv_code_of(module);
    module_job state = {worker, module->codeSize};
    fossilize_error error;
    pool_step(worker, module->codeSize); /* The parent needs the size even if the optimiser crashes. */
    if (spirv_validate(code.words, code.count, &error) != SPIRV_VALID) {
        send_error(&state, &error);
        return;
    }
#if CLI_HAVE_SPIRV_TOOLS
    const opt_worker_settings *settings = pool_worker_shared(worker);
    const spirv_optimization request = {
        settings->goal, settings->strips_debug_info, (int)spirv_environment_of(code.words, code.count),
        on_optimized,   on_optimizer_error,          &state};
    spirv_optimize(&request, code.words, code.count);
#endif
}

/* A module that does not load is reported by the parent, when it copies the archive. */
static fossilize_result run_job(pool_worker *worker, void *state, uint32_t job, fossilize_error *error)
{
    (void)state;
    fz_object module;
    if (fz_load_object(&pool_input(worker, 0)->loader, (fz_ref){FOSSILIZE_SHADER_MODULE, job}, &module,
                       error) == FOSSILIZE_OK)
        optimize(worker, module.info);
    return FOSSILIZE_OK;
}

const pool_worker_type opt_worker_type = {.name = "opt", .run_job = run_job};
