#include "cli/spirv/modules.h"

#include <stdlib.h>

#include "cli/spirv/files.h"

enum {
    TIMEOUT_SECONDS = 60
};

typedef struct module_job {
    uint32_t input, index;
    size_t path_offset; /* In the shared memory, or 0 for a module of an archive. */
} module_job;

/* The entry points are all sent before SPIRV-Cross runs, so that they are known even if it crashes. */
typedef enum message_kind {
    ENTRY_POINT,
    END_OF_ENTRY_POINTS,
    REQUIREMENTS,
    FAILURE,
} message_kind;

/* Followed by a message of spirv_write_requirements, or by a failure's text. */
typedef struct message_head {
    uint32_t kind;
    uint32_t entry_point;
} message_head;

/* ---- In a worker ---- */

static void send(pool_worker *worker, message_head head, const void *bytes, size_t size)
{
    fz_buffer message = {0};
    fz_buffer_append(&message, &head, sizeof(head));
    fz_buffer_append(&message, bytes, size);
    cli_need_memory(!message.failed);
    pool_send(worker, message.bytes, message.size);
    fz_buffer_deinit(&message);
}

static void send_failure(pool_worker *worker, const char *text)
{
    send(worker, (message_head){.kind = FAILURE}, text, strlen(text));
}

static void send_entry_points(pool_worker *worker, fz_spirv_code code, message_kind kind)
{
    fz_buffer requirements = {0};
    message_head head = {.kind = kind};
    for (fz_spirv_op op = {0}; fz_spirv_next(code, &op) && op.opcode != FzSpvOpFunction;) {
        const char *name = op.opcode == FzSpvOpEntryPoint ? fz_spirv_string(&op, 3) : NULL;
        if (!name)
            continue;
        const FzPipelineShaderStageCreateInfo stage = {.stage = fz_spirv_stage_of_model(op.words[1]),
                                                       .pName = name};
        spirv_interface shader = {0};
        fossilize_error error;
        pool_step(worker, head.entry_point);
        if (kind == REQUIREMENTS &&
            spirv_reflect(code, &stage, SPIRV_WITHOUT_COMPARISONS, &shader, &error) != FOSSILIZE_OK) {
            send_failure(worker, error.message);
        } else {
            spirv_write_requirements(&requirements, name, stage.stage, kind == REQUIREMENTS ? &shader : NULL);
            send(worker, head, requirements.bytes, requirements.size);
        }
        spirv_interface_deinit(&shader);
        head.entry_point++;
    }
    fz_buffer_deinit(&requirements);
}

static fossilize_result load_code(pool_worker *worker, fz_buffer *file, fz_spirv_code *code,
                                  fossilize_error *error)
{
    const module_job *job = pool_job_data(worker);
    if (job->path_offset) {
        FZ_TRY(spirv_read_file((const char *)pool_worker_shared(worker) + job->path_offset, file, error));
        *code = spirv_code_in(file);
        return FOSSILIZE_OK;
    }
    fz_loader *loader = &pool_input(worker, job->input)->loader;
    loader->allows_missing_code = true;
    fz_object module;
    FZ_TRY(fz_load_object(loader, (fz_ref){FOSSILIZE_SHADER_MODULE, job->index}, &module, error));
    if (fz_lacks_code(&module))
        return FZ_FAIL(error, FOSSILIZE_ERROR_UNSUPPORTED, "the archive lacks its code");
    *code = fz_spirv_code_of(module.info);
    return FOSSILIZE_OK;
}

static fossilize_result run_job(pool_worker *worker, void *state, uint32_t job, fossilize_error *error)
{
    (void)state, (void)job;
    fz_buffer file = {0};
    fz_spirv_code code;
    if (load_code(worker, &file, &code, error) == FOSSILIZE_OK) {
        send_entry_points(worker, code, ENTRY_POINT);
        send(worker, (message_head){.kind = END_OF_ENTRY_POINTS}, NULL, 0);
        send_entry_points(worker, code, REQUIREMENTS);
    } else {
        send_failure(worker, error->message);
    }
    fz_buffer_deinit(&file);
    return FOSSILIZE_OK;
}

const pool_worker_type spirv_reflection_worker_type = {.name = "reflect", .run_job = run_job};

/* ---- In the parent ---- */

static void receive(void *user, uint32_t job, const void *bytes, size_t size)
{
    spirv_modules *modules = user;
    const message_head *head = bytes;
    if (job >= modules->list.count || size < sizeof(*head))
        return;
    spirv_module *module = &modules->list.items[job];
    size -= sizeof(*head);
    spirv_requirements requirements;
    if (head->kind == FAILURE) {
        module->failure =
            cli_move_to_arena(&modules->arena, cli_format("%.*s", (int)size, (const char *)(head + 1)));
    } else if (head->kind == END_OF_ENTRY_POINTS) {
        module->has_all_entry_points = true;
    } else if (spirv_read_requirements(head + 1, size, &modules->arena, &requirements)) {
        if (head->entry_point < module->entry_points.count)
            module->entry_points.items[head->entry_point] = requirements;
        else
            CLI_PUSH(&module->entry_points, requirements);
    }
}

static bool on_worker_lost(void *user, const pool_loss *loss)
{
    spirv_modules *modules = user;
    if (loss->job != POOL_NO_JOB)
        modules->list.items[loss->job].failure = cli_move_to_arena(
            &modules->arena,
            cli_format("SPIRV-Cross %s: %s", loss->cause == POOL_CRASHED ? "crashed" : "was stopped",
                       loss->reason));
    return false;
}

cli_status spirv_reflect_modules(spirv_modules *modules)
{
    if (!modules->list.count)
        return CLI_OK;
    module_job *jobs = cli_allocate(modules->list.count, sizeof(*jobs));
    fz_buffer paths = {0};
    fz_buffer_append(&paths, "", 1);
    for (size_t i = 0; i < modules->list.count; i++) {
        const spirv_module *module = &modules->list.items[i];
        jobs[i] = (module_job){module->input, module->index, module->path ? paths.size : 0};
        if (module->path)
            fz_buffer_append(&paths, module->path, strlen(module->path) + 1);
    }
    cli_need_memory(!paths.failed);
    const pool_desc desc = {
        .type = &spirv_reflection_worker_type,
        .inputs = {modules->inputs[0], modules->inputs[1]},
        .job_count = (uint32_t)modules->list.count,
        .jobs = jobs,
        .job_size = sizeof(*jobs),
        .shared = paths.bytes,
        .shared_size = paths.size,
        .progress_label = "Reading shaders",
        .timeout = TIMEOUT_SECONDS,
        .is_quiet = true,
        .received = receive,
        .lost = on_worker_lost,
        .user = modules,
    };
    fossilize_error error;
    const cli_status status =
        pool_check(pool_run_inputs(&desc, &error), &error, "interrupted; nothing was written");
    fz_buffer_deinit(&paths);
    free(jobs);
    return status;
}

void spirv_modules_deinit(spirv_modules *modules)
{
    for (size_t i = 0; i < modules->list.count; i++)
        free(modules->list.items[i].entry_points.items);
    free(modules->list.items);
    fz_arena_deinit(&modules->arena);
}

const spirv_requirements *spirv_find_requirements(const spirv_module *module, const char *entry_point,
                                                  uint32_t stage)
{
    for (size_t i = 0; i < module->entry_points.count; i++) {
        const spirv_requirements *requirements = &module->entry_points.items[i];
        if (requirements->stage == stage && strcmp(requirements->entry_point, entry_point) == 0)
            return requirements;
    }
    return NULL;
}
