#include "cli/commands/opt/opt.h"
#include "cli/spirv/validate.h"

typedef struct attempt {
    pool_worker *worker;
    size_t old_size;
} attempt;

static void answer(const attempt *state, bool is_optimized, const void *bytes, size_t size)
{
    fz_buffer message = {0};
    fz_buffer_append(&message, &(opt_answer){(uint32_t)state->old_size, is_optimized}, sizeof(opt_answer));
    fz_buffer_append(&message, bytes, size);
    cli_need_memory(!message.failed);
    pool_send(state->worker, message.bytes, message.size);
    fz_buffer_deinit(&message);
}

static void refuse(const attempt *state, const fossilize_error *error)
{
    answer(state, false, error->message, strlen(error->message));
}

#if CLI_HAVE_SPIRV_TOOLS

static void succeed(void *user, const uint32_t *words, size_t word_count)
{
    fossilize_error error;
    if (spirv_validate(words, word_count, &error) == SPIRV_VALID) {
        answer(user, true, words, word_count * sizeof(*words));
        return;
    }
    fz_prefix_error(&error, "the optimiser broke it");
    refuse(user, &error);
}

static void fail(void *user, const char *message)
{
    fossilize_error error;
    fz_set_error(&error, FOSSILIZE_ERROR_UNSUPPORTED, "the optimiser says: %.*s", (int)strcspn(message, "\n"),
                 message);
    refuse(user, &error);
}

#endif

static void optimize(pool_worker *worker, const FzShaderModuleCreateInfo *module)
{
    const fz_spirv_code code = fz_spirv_code_of(module);
    attempt state = {worker, module->codeSize};
    fossilize_error error;
    pool_step(worker, module->codeSize); /* So that a lost module still counts in the sizes. */
    if (spirv_validate(code.words, code.count, &error) != SPIRV_VALID) {
        refuse(&state, &error);
        return;
    }
#if CLI_HAVE_SPIRV_TOOLS
    const opt_orders *orders = pool_worker_shared(worker);
    const spirv_optimization request = {
        orders->goal, orders->strips, (int)spirv_environment_of(code.words, code.count),
        succeed,      fail,           &state};
    spirv_optimize(&request, code.words, code.count);
#endif
}

/* Damage is left for the parent, which meets it again when it writes the output. */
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
