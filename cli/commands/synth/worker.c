/* Reflection and partners, in workers, since SPIRV-Cross may crash. Job N is pipeline N. */
#include <stdlib.h>

#include "cli/commands/synth/partner.h"
#include "cli/spirv/files.h"

enum {
    TIMEOUT_SECONDS = 60
};

/* The shared memory is the synth_constants, and then the strings that these offsets point to. */
typedef struct synth_job {
    struct {
        uint32_t stage;
        size_t path, entry_point;
    } shaders[SYNTH_STAGE_COUNT];
    uint32_t variant;
} synth_job;

/* Followed by a partner's code and then a message of spirv_write_requirements; or by a failure's text. */
typedef struct message_head {
    uint32_t stage_index; /* SYNTH_STAGE_COUNT for a failure. */
    uint32_t code_size;
} message_head;

FzSpecializationInfo synth_specialize(const synth_constants *constants, uint32_t variant,
                                      uint32_t values[SYNTH_MAX_CONSTANTS])
{
    memcpy(values, constants->values, constants->count * sizeof(*values));
    if (variant)
        values[constants->varied] = variant - 1;
    return (FzSpecializationInfo){constants->count, constants->entries, constants->count * sizeof(*values),
                                  values};
}

/* ---- In a worker ---- */

typedef struct job_state {
    pool_worker *worker;
    uint32_t given, partners;                   /* A bit for each stage index. */
    spirv_interface shaders[SYNTH_STAGE_COUNT]; /* Zero where none was given. */
    fz_buffer code, requirements;
} job_state;

static void send(const job_state *state, uint32_t stage_index, size_t code_size, const void *bytes,
                 size_t size)
{
    fz_buffer message = {0};
    fz_buffer_append(&message, &(message_head){stage_index, (uint32_t)code_size}, sizeof(message_head));
    fz_buffer_append(&message, state->code.bytes, code_size);
    fz_buffer_append(&message, bytes, size);
    cli_need_memory(!message.failed);
    pool_send(state->worker, message.bytes, message.size);
    fz_buffer_deinit(&message);
}

/* Of the state's `code`. */
static fossilize_result reflect(job_state *state, synth_stage_index stage_index,
                                const FzPipelineShaderStageCreateInfo *stage, spirv_interface *shader,
                                fossilize_error *error)
{
    FZ_TRY(spirv_reflect(spirv_code_in(&state->code), stage, SPIRV_WITHOUT_COMPARISONS, shader, error));
    spirv_write_requirements(&state->requirements, stage->pName, stage->stage, shader);
    send(state, stage_index, state->partners >> stage_index & 1 ? state->code.size : 0,
         state->requirements.bytes, state->requirements.size);
    return FOSSILIZE_OK;
}

static fossilize_result reflect_given(job_state *state, fossilize_error *error)
{
    const synth_job *job = pool_job_data(state->worker);
    const char *shared = pool_worker_shared(state->worker);
    uint32_t values[SYNTH_MAX_CONSTANTS];
    const FzSpecializationInfo specialization =
        synth_specialize(pool_worker_shared(state->worker), job->variant, values);
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
        const FzPipelineShaderStageCreateInfo stage = {.stage = job->shaders[stage_index].stage,
                                                       .pName =
                                                           shared + job->shaders[stage_index].entry_point,
                                                       .pSpecializationInfo = &specialization};
        if (!stage.stage)
            continue;
        state->given |= 1U << stage_index;
        FZ_TRY(spirv_read_file(shared + job->shaders[stage_index].path, &state->code, error));
        FZ_TRY(reflect(state, stage_index, &stage, &state->shaders[stage_index], error));
        uint32_t model = 0;
        fz_spirv_find_entry_point(spirv_code_in(&state->code), stage.pName, stage.stage, &model);
        if (model == FzSpvExecutionModelTaskNV && !job->shaders[SYNTH_MESH].stage)
            return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED,
                           "a task shader of VK_NV_mesh_shader gets no partner; name its mesh shader too");
    }
    return FOSSILIZE_OK;
}

static bool has_per_primitive_input(const spirv_interface *fragment)
{
    for (size_t i = 0; i < fragment->inputs.count; i++) {
        if (fragment->inputs.items[i].is_per_primitive)
            return true;
    }
    return false;
}

/* The stages that a pipeline with the given ones must have. */
static uint32_t needed_stages(const job_state *state)
{
    const uint32_t tessellation = 1 << SYNTH_TESC | 1 << SYNTH_TESE, mesh = 1 << SYNTH_TASK | 1 << SYNTH_MESH;
    if (state->given >= 1 << SYNTH_COMP)
        return state->given >= 1 << SYNTH_RGEN ? 1 << SYNTH_RGEN : 0;
    if (state->given & mesh ||
        (state->given == 1 << SYNTH_FRAG && has_per_primitive_input(&state->shaders[SYNTH_FRAG])))
        return 1 << SYNTH_MESH | 1 << SYNTH_FRAG |
               (state->shaders[SYNTH_MESH].task_payload.length ? mesh : 0);
    return 1 << SYNTH_VERT | 1 << SYNTH_FRAG | (state->given & tessellation ? tessellation : 0);
}

static const spirv_interface *neighbour(const job_state *state, synth_stage_index stage_index, int step)
{
    static const spirv_interface none = {0};
    for (int other = (int)stage_index + step; stage_index <= SYNTH_FRAG && other >= 0 && other <= SYNTH_FRAG;
         other += step) {
        if ((state->given | state->partners) >> other & 1)
            return &state->shaders[other];
    }
    return &none;
}

static fossilize_result add_partners(job_state *state, fossilize_error *error)
{
    state->partners = needed_stages(state) & ~state->given;
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
        if (!(state->partners >> stage_index & 1))
            continue;
        fz_buffer_clear(&state->code);
        FZ_TRY(synth_write_partner(stage_index, neighbour(state, stage_index, -1),
                                   neighbour(state, stage_index, 1), &state->code, error));
        spirv_interface partner;
        const FzPipelineShaderStageCreateInfo stage = {.stage = synth_stages[stage_index], .pName = "main"};
        const fossilize_result result = reflect(state, stage_index, &stage, &partner, error);
        spirv_interface_deinit(&partner);
        FZ_TRY(result);
    }
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *worker, void *unused, uint32_t job, fossilize_error *error)
{
    (void)unused, (void)job;
    job_state state = {.worker = worker};
    if (reflect_given(&state, error) != FOSSILIZE_OK ||
        (state.given && add_partners(&state, error) != FOSSILIZE_OK))
        send(&state, SYNTH_STAGE_COUNT, 0, error->message, strlen(error->message));
    for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++)
        spirv_interface_deinit(&state.shaders[stage_index]);
    fz_buffer_deinit(&state.code);
    fz_buffer_deinit(&state.requirements);
    return FOSSILIZE_OK;
}

const pool_worker_type synth_worker_type = {.name = "synth", .run_job = run_job};

/* ---- In the parent ---- */

static void receive(void *user, uint32_t job, const void *bytes, size_t size)
{
    synth *synth = user;
    const message_head *head = bytes;
    if (job >= synth->pipelines.count || size < sizeof(*head) || size - sizeof(*head) < head->code_size)
        return;
    synth_pipeline *pipeline = &synth->pipelines.items[job];
    const char *rest = (const char *)(head + 1) + head->code_size;
    size -= sizeof(*head) + head->code_size;
    if (head->stage_index >= SYNTH_STAGE_COUNT) {
        pipeline->failure = cli_move_to_arena(&synth->arena, cli_format("%.*s", (int)size, rest));
        return;
    }
    synth_shader *shader = &pipeline->shaders[head->stage_index];
    if (!spirv_read_requirements(rest, size, &synth->arena, &shader->requirements) || !head->code_size)
        return;
    shader->stage = shader->requirements.stage;
    shader->entry_point = shader->requirements.entry_point;
    shader->name =
        cli_move_to_arena(&synth->arena, cli_format("partner.%s", fz_spirv_stage_name(shader->stage)));
    shader->partner = (fz_spirv_code){fz_arena_copy(&synth->arena, head + 1, head->code_size),
                                      head->code_size / sizeof(uint32_t)};
    cli_need_memory(shader->partner.words != NULL);
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    synth *synth = user;
    if (loss->job != POOL_NO_JOB)
        synth->pipelines.items[loss->job].failure = cli_move_to_arena(
            &synth->arena, cli_format("SPIRV-Cross %s: %s; check the shader with spirv-val",
                                      loss->cause == POOL_CRASHED ? "crashed" : "was stopped", loss->reason));
    return false;
}

static size_t share_string(fz_buffer *shared, const char *text)
{
    const size_t offset = shared->size;
    fz_buffer_append(shared, text, strlen(text) + 1);
    return offset;
}

cli_status synth_reflect(synth *synth)
{
    synth_job *jobs = cli_allocate(synth->pipelines.count, sizeof(*jobs));
    fz_buffer shared = {0};
    fz_buffer_append(&shared, &synth->constants, sizeof(synth->constants));
    for (size_t i = 0; i < synth->pipelines.count; i++) {
        jobs[i].variant = synth->pipelines.items[i].variant;
        for (synth_stage_index stage_index = 0; stage_index < SYNTH_STAGE_COUNT; stage_index++) {
            const synth_shader *shader = &synth->pipelines.items[i].shaders[stage_index];
            if (!shader->stage)
                continue;
            jobs[i].shaders[stage_index].stage = shader->stage;
            jobs[i].shaders[stage_index].path = share_string(&shared, shader->path);
            jobs[i].shaders[stage_index].entry_point = share_string(&shared, shader->entry_point);
        }
    }
    cli_need_memory(!shared.failed);
    const pool_desc desc = {
        .type = &synth_worker_type,
        .job_count = (uint32_t)synth->pipelines.count,
        .jobs = jobs,
        .job_size = sizeof(*jobs),
        .shared = shared.bytes,
        .shared_size = shared.size,
        .progress_label = "Reading shaders",
        .timeout = TIMEOUT_SECONDS,
        .is_quiet = true,
        .received = receive,
        .lost = on_worker_lost,
        .user = synth,
    };
    fossilize_error error;
    const cli_status status =
        pool_check(pool_run_inputs(&desc, &error), &error, "interrupted; nothing was written");
    fz_buffer_deinit(&shared);
    free(jobs);
    return status;
}
