/* The parent's side of the pool: starting, watching and replacing workers. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/archive/code.h"
#include "cli/pool/crash.h"
#include "cli/pool/parent.h"
#include "cli/pool/snapshot.h"

enum {
    TICK_MILLISECONDS = 20,
    PREPARING_TICK_MILLISECONDS = 2,
    GROWING_TICK_MILLISECONDS = 4,
    GROWING_NANOSECONDS = 50000000,
    MAX_KILLS_IN_PREPARING = 3,
    MAX_FAILED_STARTS = 5 /* Consecutive workers that ended without having claimed a job. */
};

/* In seconds. */
static const double slow_step_extra = 5, stop_grace = 2, max_suspension = 1;
/* A longer tick means that we were suspended ourselves, and the workers with us. */
static const double max_tick = 0.5;

static fossilize_result share_input(pool *pool, size_t number, fossilize_error *error)
{
    const cli_input *input = pool->desc.inputs[number];
    os_shared_memory *snapshot = &pool->snapshots[number];
    FZ_TRY(os_shared_memory_create(1, snapshot, error));
    pool->shared->snapshots[number] = snapshot->file;
    CLI_PUSH(&pool->files, snapshot->file);
    for (size_t i = 0; i < input->index->sources.count; i++) {
        const fz_store *store = fz_store_encoded(&input->index->sources.items[i].store);
        if (store->file.handle && !store->shares_file)
            CLI_PUSH(&pool->files, store->file);
    }
    if (input->archive->unpacked.file.handle)
        CLI_PUSH(&pool->files, input->archive->unpacked.file);
    const cli_code_table *code = cli_code_table_of(input->archive);
    if (code && code->file.handle)
        CLI_PUSH(&pool->files, code->file);
    return pool_write_snapshot(input->archive, snapshot->file, error);
}

static fossilize_result create_shared_state(pool *pool, uint32_t slots, fossilize_error *error)
{
    const pool_desc *desc = &pool->desc;
    const uint64_t job_data_offset =
        pool_state_size(slots, desc->job_count) + (desc->shared_size + 63) / 64 * 64;
    const uint64_t size = job_data_offset + (uint64_t)desc->job_count * desc->job_size;
    if (size != (size_t)size)
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(os_shared_memory_create((size_t)size, &pool->memory, error));
    CLI_PUSH(&pool->files, pool->memory.file);
    pool_shared_state *shared = pool->shared = pool->memory.bytes;
    shared->job_count = desc->job_count;
    shared->slot_count = slots;
    shared->is_background = desc->background;
    shared->job_size = desc->job_size;
    shared->job_data_offset = (size_t)job_data_offset;
    if (desc->shared)
        memcpy(pool_shared(pool), desc->shared, desc->shared_size);
    if (desc->jobs)
        memcpy(pool_job_element(shared, 0), desc->jobs, desc->job_count * desc->job_size);
    for (size_t i = 0; i < POOL_MAX_INPUTS && desc->inputs[i] && slots && !desc->in_process; i++)
        FZ_TRY(share_input(pool, i, error));
    return FOSSILIZE_OK;
}

fossilize_result pool_create(const pool_desc *desc, pool **out, fossilize_error *error)
{
    pool *pool = *out = cli_allocate(1, sizeof(*pool));
    pool->desc = *desc;
    if (!desc->inputs[0] || !desc->inputs[0]->loader.allows_missing_code)
        cli_warn_of_missing_code(CLI_PIPELINES_ARE_SKIPPED);
    uint32_t slots = desc->in_process ? 1 : desc->worker_count ? desc->worker_count : fz_core_count();
    slots = slots < POOL_MAX_WORKERS ? slots : POOL_MAX_WORKERS;
    pool->max_workers = slots = slots < desc->job_count ? slots : desc->job_count;
    pool->running_limit = POOL_NO_LIMIT;
    pool->useful_workers = desc->grows ? 1 : slots;
    if (!desc->memory_limit) {
        const uint64_t available = os_available_memory();
        pool->desc.memory_limit = available ? available / 2 : UINT64_MAX;
    }

    pool->processes = cli_allocate(slots + 1, sizeof(*pool->processes));
    pool->statuses = cli_allocate(slots + 1, sizeof(*pool->statuses));
    pool->retries = cli_allocate(desc->job_count + (size_t)1, 1);
    const fossilize_result result = create_shared_state(pool, slots, error);
    if (result != FOSSILIZE_OK) {
        pool_destroy(pool);
        *out = NULL;
    }
    return result;
}

void pool_destroy(pool *pool)
{
    if (!pool)
        return;
    for (uint32_t i = 0; pool->shared && i < pool->shared->slot_count; i++) {
        os_process_close(&pool->processes[i]);
        fz_buffer_deinit(&pool->statuses[i].inbox);
        fz_buffer_deinit(&pool->statuses[i].output);
    }
    for (size_t i = 0; i < POOL_MAX_INPUTS; i++)
        os_shared_memory_close(&pool->snapshots[i]);
    os_shared_memory_close(&pool->memory);
    fz_buffer_deinit(&pool->executable);
    free(pool->files.items);
    free(pool->processes);
    free(pool->statuses);
    free(pool->retries);
    free(pool);
}

void *pool_shared(pool *pool)
{
    return pool_command_memory(pool->shared);
}

bool pool_job_is_done(const pool *pool, uint32_t job)
{
    return atomic_load_explicit(&pool_job_states(pool->shared)[job], memory_order_acquire) == JOB_DONE;
}

void pool_skip_job(pool *pool, uint32_t job)
{
    atomic_store_explicit(&pool_job_states(pool->shared)[job], JOB_DONE, memory_order_relaxed);
    pool->finished_jobs++;
}

static void fail(pool *pool, const fossilize_error *error)
{
    if (!atomic_exchange(&pool->shared->has_failed, true))
        pool->shared->failure = *error;
    atomic_store(&pool->shared->stop, true);
}

static void deliver_messages(pool *pool, fz_buffer *inbox)
{
    size_t used = 0;
    while (inbox->size - used >= sizeof(pool_message)) {
        const pool_message *message = (const pool_message *)(inbox->bytes + used);
        const uint64_t size = sizeof(*message) + (message->size + (uint64_t)7) / 8 * 8;
        if (size > inbox->size - used)
            break;
        if (pool->desc.received)
            pool->desc.received(pool->desc.user, message->job, message + 1, message->size);
        used += (size_t)size;
    }
    if (used)
        memmove(inbox->bytes, inbox->bytes + used, inbox->size -= used);
}

static void read_from_worker(pool *pool, uint32_t index)
{
    if (pool->processes[index].pipe.handle)
        pool_collect_output(&pool->processes[index], &pool->statuses[index].output);
    pool_slot *slot = &pool_slots(pool->shared)[index];
    fz_buffer *inbox = &pool->statuses[index].inbox;
    const uint32_t written = atomic_load(&slot->ring_written), read = atomic_load(&slot->ring_read);
    const size_t size = written - read, at = read % POOL_RING_SIZE;
    if (size == 0 || size > POOL_RING_SIZE) /* A faulty driver may have overwritten the counters. */
        return;
    const size_t first = size < POOL_RING_SIZE - at ? size : POOL_RING_SIZE - at;
    fz_buffer_append(inbox, slot->ring + at, first);
    fz_buffer_append(inbox, slot->ring, size - first);
    atomic_store(&slot->ring_read, written);
    pool->has_busy_ring |= size > POOL_RING_SIZE / 8;
    if (inbox->failed)
        fail(pool, &(fossilize_error){.code = FOSSILIZE_ERROR_OUT_OF_MEMORY, .message = "out of memory"});
    else
        deliver_messages(pool, inbox);
}

uint32_t pool_poll(pool *pool)
{
    atomic_store(&pool->shared->polled_at, pool_clock());
    uint32_t done = pool->finished_jobs, taken = pool->finished_jobs;
    for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
        read_from_worker(pool, i);
        done += atomic_load(&pool_slots(pool->shared)[i].finished);
        taken += atomic_load(&pool_slots(pool->shared)[i].claimed);
    }
    const double elapsed = (double)(fz_nanoseconds() - pool->start) / 1e9;
    if (os_interrupt_signal() || (pool->desc.stop && *pool->desc.stop) ||
        (pool->desc.time_limit > 0 && elapsed >= pool->desc.time_limit))
        atomic_store(&pool->shared->stop, true);
    if (pool->desc.progress_label)
        cli_progress_reach(&pool->progress, done);
    if (pool->desc.progress)
        pool->desc.progress(pool->desc.user, done);
    return taken;
}

static void start_worker(pool *pool, uint32_t index)
{
    char variable[96];
    snprintf(variable, sizeof(variable), POOL_WORKER_VARIABLE "=%" PRIu64 ":%" PRIu64 ":%" PRIu32,
             (uint64_t)pool->memory.file.handle, (uint64_t)pool->memory.size, index);
    const os_process_desc desc = {
        .program = pool->executable.bytes,
        .arguments = (const char *const[]){"fossilize", POOL_WORKER_COMMAND, pool->desc.type->name, NULL},
        .environment = (const char *const[]){variable, pool->desc.variable, NULL},
        .input = OS_STREAM_NONE,
        /* What a driver prints must not mix with the command's output. */
        .output = pool->desc.is_quiet ? OS_STREAM_NONE : OS_STREAM_TO_ERRORS,
        .errors = pool->desc.is_quiet ? OS_STREAM_PIPE : OS_STREAM_INHERIT,
        .files = pool->files.items,
        .file_count = pool->files.count,
        .dies_with_parent = true,
        .no_core_files = !pool->desc.core_files,
    };
    atomic_store(&pool_slots(pool->shared)[index].is_slow, true);
    fossilize_error error;
    if (os_process_start(&desc, &pool->processes[index], &error) == FOSSILIZE_OK) {
        pool->running++;
    } else if (pool->running) {
        pool->max_workers = pool->running;
    } else {
        fz_prefix_error(&error, "worker %s", desc.program);
        fail(pool, &error);
    }
}

static void end_worker(pool *pool, uint32_t index, end_reason reason)
{
    pool_slot *slot = &pool_slots(pool->shared)[index];
    os_process *process = &pool->processes[index];
    os_process_kill(process);
    read_from_worker(pool, index);
    pool->finished_jobs += atomic_load(&slot->finished);
    if (!slot->has_exited_cleanly || process->exit.status != 0)
        pool_handle_loss(pool, index, reason);
    /* Killed in its first job: that job needs more than a share, so there are too many workers. */
    if (reason == ENDED_FOR_MEMORY && atomic_load(&slot->claimed) <= 1 && pool->max_workers > 1)
        pool->max_workers--;
    else if (atomic_load(&slot->claimed))
        pool->failed_starts = 0;
    else if (!slot->has_exited_cleanly)
        pool->failed_starts++;

    os_process_close(process);
    pool->running--;
    fz_buffer_deinit(&pool->statuses[index].inbox);
    fz_buffer_deinit(&pool->statuses[index].output);
    pool->statuses[index] = (worker_status){0};
    const uint32_t next = slot->next, end = slot->end < pool->desc.job_count ? slot->end : 0;
    const uint32_t save_after = slot->save_after;
    memset(slot, 0, offsetof(pool_slot, passed_count));
    atomic_store(&slot->ring_written, 0);
    atomic_store(&slot->ring_read, 0);
    slot->save_after = save_after;
    slot->next = next;
    slot->end = end;
}

/* Updates the worker's status. Returns how much of the last `tick` seconds counts towards its timeout. */
static double measure_worker(pool *pool, uint32_t index, double tick)
{
    worker_status *status = &pool->statuses[index];
    const uint64_t cpu_before = status->usage.cpu_nanoseconds;
    status->usage = os_process_usage(&pool->processes[index]);
    if (status->usage.is_stopped || status->is_paused)
        return 0;
    if ((pool->desc.background || pool->desc.has_low_priority) && status->usage.is_runnable)
        return (double)(status->usage.cpu_nanoseconds - cpu_before) / 1e9;
    return tick;
}

static void watch_worker(pool *pool, uint32_t index, double tick)
{
    const pool_slot *slot = &pool_slots(pool->shared)[index];
    worker_status *status = &pool->statuses[index];
    const double counted_seconds = measure_worker(pool, index, tick);
    const uint32_t heartbeat = atomic_load(&slot->heartbeat);
    status->silent_seconds = heartbeat == status->heartbeat ? status->silent_seconds + counted_seconds : 0;
    const bool is_suspended = status->usage.is_stopped && !status->is_paused;
    status->suspended_seconds = is_suspended ? status->suspended_seconds + tick : 0;
    status->heartbeat = heartbeat;

    const bool is_slow = atomic_load(&slot->is_slow);
    const bool may_finish =
        is_slow && (atomic_load(&slot->has_unsaved) || status->silent_seconds < slow_step_extra);
    if (pool->desc.timeout > 0 &&
        status->silent_seconds > pool->desc.timeout + (is_slow ? slow_step_extra : 0))
        end_worker(pool, index, ENDED_FOR_HANGING);
    else if (status->suspended_seconds > max_suspension)
        end_worker(pool, index, ENDED_FOR_SUSPENSION);
    else if (pool->stopping_seconds > stop_grace && !may_finish)
        end_worker(pool, index, ENDED_BY_STOP);
}

static uint64_t sum_worker_memory(const pool *pool, uint32_t *largest)
{
    uint64_t total = 0;
    *largest = 0;
    for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
        total += pool->statuses[i].usage.resident_bytes;
        if (pool->statuses[i].usage.resident_bytes > pool->statuses[*largest].usage.resident_bytes)
            *largest = i;
    }
    return total;
}

/* Workers exit by themselves before they exceed their shares. This kills those that grow within a job. */
static void enforce_memory_limit(pool *pool)
{
    const uint64_t own = os_process_usage(NULL).resident_bytes;
    const uint64_t room = pool->desc.memory_limit > own ? pool->desc.memory_limit - own : 0;
    uint32_t largest;
    const uint64_t total = sum_worker_memory(pool, &largest);
    const uint64_t growth = total > pool->worker_memory ? total - pool->worker_memory : 0;
    /* This is sampled every millisecond while a whole tick of such growth would pass the limit. */
    pool->is_near_memory_limit = total + growth * TICK_MILLISECONDS > room;
    pool->worker_memory = total;
    pool_divide_memory_limit(pool, room);
    while (sum_worker_memory(pool, &largest) > room)
        end_worker(pool, largest, ENDED_FOR_MEMORY);
}

static void replace_workers(pool *pool, uint32_t taken)
{
    if (pool->failed_starts >= MAX_FAILED_STARTS + pool->max_workers) {
        fossilize_error error;
        fz_set_error(&error, FOSSILIZE_ERROR_IO, "workers exit before their first job: %s",
                     pool->last_reason);
        fail(pool, &error);
    }
    uint32_t pending = taken < pool->desc.job_count ? pool->desc.job_count - taken : 0;
    uint32_t max_running =
        pool->useful_workers < pool->max_workers ? pool->useful_workers : pool->max_workers;
    max_running = max_running < pool->running_limit ? max_running : pool->running_limit;
    for (uint32_t i = 0; i < pool->shared->slot_count && pending && pool->running < max_running; i++) {
        if (!pool->processes[i].handle && !atomic_load(&pool->shared->stop)) {
            start_worker(pool, i);
            pending--;
        }
    }
}

static uint32_t count_done(const pool *pool)
{
    uint32_t done = 0;
    for (uint32_t job = 0; job < pool->desc.job_count; job++)
        done += pool_job_is_done(pool, job);
    return done;
}

static uint32_t next_tick_milliseconds(const pool *pool)
{
    if (pool->has_busy_ring || pool->is_near_memory_limit)
        return 1;
    /* Where workers start quickly, a whole tick would be most of the wait for the second. */
    const bool may_grow_soon = pool->useful_workers == 1 && pool->max_workers > 1 &&
                               fz_nanoseconds() - pool->supervised_since < GROWING_NANOSECONDS &&
                               pool->start_seconds < TICK_MILLISECONDS / 1e3;
    return may_grow_soon ? GROWING_TICK_MILLISECONDS : TICK_MILLISECONDS;
}

static void supervise(pool *pool)
{
    double tick = 0;
    pool->supervised_since = fz_nanoseconds();
    for (uint64_t last = fz_nanoseconds();;) {
        enforce_memory_limit(pool);
        atomic_store(&pool->shared->is_preparing, false); /* Now that the worker's share is known. */
        if (!pool->running) /* A worker that is killed just as it ends a job leaves the count off by one. */
            pool->finished_jobs = count_done(pool);
        pool->has_busy_ring = false;
        const uint32_t taken = pool_poll(pool);
        pool_consider_growing(pool, taken, tick);
        replace_workers(pool, taken);
        pool_apply_running_limit(pool);
        const bool is_paused =
            pool->running_limit == 0 && taken < pool->desc.job_count && !atomic_load(&pool->shared->stop);
        if (!pool->running && !is_paused)
            return;
        os_process_wait_any(pool->processes, pool->shared->slot_count, next_tick_milliseconds(pool));
        const uint64_t now = fz_nanoseconds();
        const double passed = (double)(now - last) / 1e9;
        tick = passed < max_tick ? passed : max_tick;
        last = now;
        pool->stopping_seconds += atomic_load(&pool->shared->stop) ? tick : 0;
        for (uint32_t i = 0; i < pool->shared->slot_count; i++) {
            if (pool->processes[i].handle && os_process_wait(&pool->processes[i], 0))
                end_worker(pool, i, ENDED_BY_ITSELF);
            else if (pool->processes[i].handle)
                watch_worker(pool, i, tick);
        }
    }
}

static fossilize_result find_executable(pool *pool, fossilize_error *error)
{
    return pool->executable.size ? FOSSILIZE_OK : os_own_executable(&pool->executable, error);
}

static fossilize_result get_failure(const pool *pool, fossilize_error *error)
{
    const fossilize_error *failure = &pool->shared->failure;
    if (!atomic_load(&pool->shared->has_failed))
        return FOSSILIZE_OK;
    return FZ_FAIL(error, failure->code ? failure->code : FOSSILIZE_ERROR_IO, "%.511s", failure->message);
}

/* Counts ticks instead of reading the clock, so that time spent suspended does not count. */
static bool wait_until_prepared(pool *pool, double timeout)
{
    const double tick = PREPARING_TICK_MILLISECONDS / 1e3;
    pool->statuses[0] = (worker_status){0};
    for (double waited = 0; waited < timeout;) {
        if (atomic_exchange(&pool_slots(pool->shared)->is_prepared, false))
            return true;
        if (os_process_wait(pool->processes, 0))
            break;
        os_process_wait_any(pool->processes, 1, PREPARING_TICK_MILLISECONDS);
        waited += pool->desc.background || pool->desc.has_low_priority ? measure_worker(pool, 0, tick) : tick;
    }
    return false;
}

fossilize_result pool_prepare(pool *pool, double timeout, fossilize_error *error)
{
    FZ_TRY(find_executable(pool, error));
    atomic_store(&pool->shared->is_preparing, true);
    for (int kills = 1;; kills++) {
        start_worker(pool, 0);
        FZ_TRY(get_failure(pool, error));
        if (wait_until_prepared(pool, timeout))
            return FOSSILIZE_OK;
        FZ_TRY(get_failure(pool, error));
        const bool has_ended = pool->processes->has_ended;
        pool_loss loss = {.exit = pool->processes->exit};
        os_process_close(pool->processes);
        pool->running--;
        if (!has_ended)
            return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "no result after %g s", timeout);
        pool_describe_loss(pool, ENDED_BY_ITSELF, &loss);
        if (!loss.exit.was_killed || kills == MAX_KILLS_IN_PREPARING)
            return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "%s", loss.reason);
    }
}

fossilize_result pool_run(pool *pool, fossilize_error *error)
{
    if (pool->desc.job_count == 0)
        return FOSSILIZE_OK;
    pool->start = pool->desc.started_at ? pool->desc.started_at : fz_nanoseconds();
    os_catch_interrupts();
    if (pool->desc.background)
        os_become_idle();
    if (!pool->desc.in_process)
        FZ_TRY(find_executable(pool, error));
    pool->progress = cli_progress_start(pool->desc.progress_label, pool->desc.job_count);
    if (pool->desc.in_process) {
        pool_work_in_process(pool, pool->shared, &pool->desc);
        pool_poll(pool);
    } else {
        supervise(pool);
    }
    if (pool->desc.progress_label)
        cli_progress_end(&pool->progress);
    if (pool->desc.jobs)
        memcpy(pool->desc.jobs, pool_job_element(pool->shared, 0),
               pool->desc.job_count * pool->desc.job_size);
    FZ_TRY(get_failure(pool, error));
    if (count_done(pool) < pool->desc.job_count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED,
                       os_interrupt_signal() ? "interrupted" : "out of time");
    return FOSSILIZE_OK;
}

fossilize_result pool_run_inputs(const pool_desc *desc, fossilize_error *error)
{
    pool *pool;
    FZ_TRY(pool_create(desc, &pool, error));
    const fossilize_result result = pool_run(pool, error);
    pool_destroy(pool);
    return result;
}

cli_status pool_check(fossilize_result result, const fossilize_error *error, const char *if_interrupted)
{
    if (os_interrupt_signal())
        return CLI_FAIL((cli_status)(128 + os_interrupt_signal()), "%s", if_interrupted);
    return cli_check(result, error);
}
