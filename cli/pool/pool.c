/* The parent's side of the pool: starting, watching and replacing workers. */
#include <stdio.h>
#include <stdlib.h>

#include "base/thread.h"
#include "cli/pool/parent.h"
#include "cli/pool/snapshot.h"

enum {
    TICK_MILLISECONDS = 20,
    PREPARING_TICK_MILLISECONDS = 2,
    GROWING_TICK_MILLISECONDS = 4,
    GROWING_NANOSECONDS = 50000000,
    MAX_KILLS_IN_PREPARING = 3,
    MAX_FRUITLESS_WORKERS = 5 /* In a row, that ended without having claimed a job. */
};

/* In seconds. */
static const double slow_step_extra = 5, stop_grace = 2, longest_stop = 1;
/* A longer tick means that we were suspended ourselves, and the workers with us. */
static const double longest_tick = 0.5;

static fossilize_result share_input(pool *jobs, size_t number, fossilize_error *error)
{
    const cli_input *input = jobs->desc.inputs[number];
    os_shared_memory *snapshot = &jobs->snapshots[number];
    FZ_TRY(os_shared_memory_create(1, snapshot, error));
    jobs->shared->snapshots[number] = snapshot->file;
    CLI_PUSH(&jobs->files, snapshot->file);
    for (size_t i = 0; i < input->index->sources.count; i++) {
        const fz_file file = input->index->sources.items[i].store.file;
        if (file.handle)
            CLI_PUSH(&jobs->files, file);
    }
    return fz_archive_snapshot(input->archive, snapshot->file, error);
}

static fossilize_result create_shared_state(pool *jobs, uint32_t slots, fossilize_error *error)
{
    const pool_desc *desc = &jobs->desc;
    const uint64_t job_data_offset = board_size(slots, desc->job_count) + (desc->shared_size + 63) / 64 * 64;
    const uint64_t size = job_data_offset + (uint64_t)desc->job_count * desc->job_size;
    if (size != (size_t)size)
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(os_shared_memory_create((size_t)size, &jobs->memory, error));
    CLI_PUSH(&jobs->files, jobs->memory.file);
    board *shared = jobs->shared = jobs->memory.bytes;
    shared->job_count = desc->job_count;
    shared->slot_count = slots;
    shared->job_size = desc->job_size;
    shared->job_data_offset = (size_t)job_data_offset;
    if (desc->shared)
        memcpy(pool_shared(jobs), desc->shared, desc->shared_size);
    if (desc->jobs)
        memcpy(board_job_data(shared, 0), desc->jobs, desc->job_count * desc->job_size);
    for (size_t i = 0; i < POOL_MAX_INPUTS && desc->inputs[i] && slots && !desc->in_process; i++)
        FZ_TRY(share_input(jobs, i, error));
    return FOSSILIZE_OK;
}

fossilize_result pool_create(const pool_desc *desc, pool **out, fossilize_error *error)
{
    pool *jobs = *out = cli_allocate(1, sizeof(*jobs));
    jobs->desc = *desc;
    uint32_t slots = desc->in_process ? 1 : desc->worker_count ? desc->worker_count : fz_core_count();
    slots = slots < POOL_MAX_WORKERS ? slots : POOL_MAX_WORKERS;
    jobs->wanted = slots = slots < desc->job_count ? slots : desc->job_count;
    jobs->worthwhile = desc->grows ? 1 : slots;
    if (!desc->memory_limit) {
        const uint64_t available = os_available_memory();
        jobs->desc.memory_limit = available ? available / 2 : UINT64_MAX;
    }

    jobs->processes = cli_allocate(slots + 1, sizeof(*jobs->processes));
    jobs->watches = cli_allocate(slots + 1, sizeof(*jobs->watches));
    jobs->retries = cli_allocate(desc->job_count + (size_t)1, 1);
    const fossilize_result result = create_shared_state(jobs, slots, error);
    if (result != FOSSILIZE_OK) {
        pool_destroy(jobs);
        *out = NULL;
    }
    return result;
}

void pool_destroy(pool *jobs)
{
    if (!jobs)
        return;
    for (uint32_t i = 0; jobs->shared && i < jobs->shared->slot_count; i++) {
        os_process_close(&jobs->processes[i]);
        fz_buffer_deinit(&jobs->watches[i].inbox);
    }
    for (size_t i = 0; i < POOL_MAX_INPUTS; i++)
        os_shared_memory_close(&jobs->snapshots[i]);
    os_shared_memory_close(&jobs->memory);
    fz_buffer_deinit(&jobs->executable);
    free(jobs->files.items);
    free(jobs->processes);
    free(jobs->watches);
    free(jobs->retries);
    free(jobs);
}

void *pool_shared(pool *jobs)
{
    return board_command_memory(jobs->shared);
}

bool pool_job_is_done(const pool *jobs, uint32_t job)
{
    return atomic_load_explicit(&board_states(jobs->shared)[job], memory_order_acquire) == JOB_DONE;
}

static void fail(pool *jobs, const fossilize_error *error)
{
    if (!atomic_exchange(&jobs->shared->has_failed, true))
        jobs->shared->failure = *error;
    atomic_store(&jobs->shared->stop, true);
}

static void deliver_messages(pool *jobs, fz_buffer *inbox)
{
    size_t used = 0;
    while (inbox->size - used >= sizeof(board_message)) {
        const board_message *message = (const board_message *)(inbox->bytes + used);
        const uint64_t size = sizeof(*message) + (message->size + (uint64_t)7) / 8 * 8;
        if (size > inbox->size - used)
            break;
        if (jobs->desc.received)
            jobs->desc.received(jobs->desc.user, message->job, message + 1, message->size);
        used += (size_t)size;
    }
    if (used)
        memmove(inbox->bytes, inbox->bytes + used, inbox->size -= used);
}

static void read_ring(pool *jobs, uint32_t index)
{
    board_slot *slot = &board_slots(jobs->shared)[index];
    fz_buffer *inbox = &jobs->watches[index].inbox;
    const uint32_t written = atomic_load(&slot->ring_written), read = atomic_load(&slot->ring_read);
    const size_t size = written - read, at = read % BOARD_RING_SIZE;
    if (size == 0 || size > BOARD_RING_SIZE) /* A wild driver may write anywhere. */
        return;
    const size_t first = size < BOARD_RING_SIZE - at ? size : BOARD_RING_SIZE - at;
    fz_buffer_append(inbox, slot->ring + at, first);
    fz_buffer_append(inbox, slot->ring, size - first);
    atomic_store(&slot->ring_read, written);
    jobs->is_flooded |= size > BOARD_RING_SIZE / 8;
    if (inbox->failed)
        fail(jobs, &(fossilize_error){.code = FOSSILIZE_ERROR_OUT_OF_MEMORY, .message = "out of memory"});
    else
        deliver_messages(jobs, inbox);
}

uint32_t pool_poll(pool *jobs)
{
    uint32_t done = jobs->settled, taken = jobs->settled;
    for (uint32_t i = 0; i < jobs->shared->slot_count; i++) {
        read_ring(jobs, i);
        done += atomic_load(&board_slots(jobs->shared)[i].finished);
        taken += atomic_load(&board_slots(jobs->shared)[i].claimed);
    }
    const double elapsed = (double)(fz_nanoseconds() - jobs->start) / 1e9;
    if (os_interrupt_signal() || (jobs->desc.stop && *jobs->desc.stop) ||
        (jobs->desc.time_limit > 0 && elapsed >= jobs->desc.time_limit))
        atomic_store(&jobs->shared->stop, true);
    if (jobs->desc.progress_label)
        cli_progress_reach(&jobs->progress, done);
    if (jobs->desc.progress)
        jobs->desc.progress(jobs->desc.user, done);
    return taken;
}

static void start_worker(pool *jobs, uint32_t index)
{
    char variable[96];
    snprintf(variable, sizeof(variable), BOARD_VARIABLE "=%" PRIu64 ":%" PRIu64 ":%" PRIu32,
             (uint64_t)jobs->memory.file.handle, (uint64_t)jobs->memory.size, index);
    const os_process_desc desc = {
        .program = jobs->executable.bytes,
        .arguments = (const char *const[]){"fossilize", POOL_WORKER_COMMAND, jobs->desc.type->name, NULL},
        .environment = (const char *const[]){variable, jobs->desc.variable, NULL},
        .input = OS_STREAM_NONE,
        /* A driver's chatter must not get into our results. */
        .output = jobs->desc.is_quiet ? OS_STREAM_NONE : OS_STREAM_TO_ERRORS,
        .errors = jobs->desc.is_quiet ? OS_STREAM_NONE : OS_STREAM_INHERIT,
        .files = jobs->files.items,
        .file_count = jobs->files.count,
        .dies_with_parent = true,
        .no_core_files = !jobs->desc.core_files,
    };
    atomic_store(&board_slots(jobs->shared)[index].is_slow, true);
    fossilize_error error;
    if (os_process_start(&desc, &jobs->processes[index], &error) == FOSSILIZE_OK) {
        jobs->running++;
    } else if (jobs->running) {
        jobs->wanted = jobs->running;
    } else {
        fz_prefix_error(&error, "worker %s", desc.program);
        fail(jobs, &error);
    }
}

static void end_worker(pool *jobs, uint32_t index, ending how)
{
    board_slot *slot = &board_slots(jobs->shared)[index];
    os_process *process = &jobs->processes[index];
    os_process_kill(process);
    read_ring(jobs, index);
    jobs->settled += atomic_load(&slot->finished);
    if (!slot->has_left || process->exit.status != 0)
        pool_account_for_loss(jobs, index, how);
    /* If even one job is too much for a worker's share of the memory, there are too many workers. */
    if ((slot->has_outgrown || how == ENDED_FOR_MEMORY) && atomic_load(&slot->claimed) <= 1 &&
        jobs->wanted > 1)
        jobs->wanted--;
    else if (atomic_load(&slot->claimed))
        jobs->fruitless = 0;
    else if (!slot->has_left)
        jobs->fruitless++;

    os_process_close(process);
    jobs->running--;
    fz_buffer_deinit(&jobs->watches[index].inbox);
    jobs->watches[index] = (watch){0};
    const uint32_t next = slot->next, end = slot->end < jobs->desc.job_count ? slot->end : 0;
    const uint32_t save_after = slot->save_after;
    memset(slot, 0, offsetof(board_slot, passed_count));
    atomic_store(&slot->ring_written, 0);
    atomic_store(&slot->ring_read, 0);
    slot->save_after = save_after;
    slot->next = next;
    slot->end = end;
}

static void watch_worker(pool *jobs, uint32_t index, double tick)
{
    const board_slot *slot = &board_slots(jobs->shared)[index];
    watch *seen = &jobs->watches[index];
    const os_usage usage = os_process_usage(&jobs->processes[index]);
    const double computed = (double)(usage.cpu_nanoseconds - seen->usage.cpu_nanoseconds) / 1e9;
    const double charged = usage.is_stopped                             ? 0
                           : jobs->desc.background && usage.is_runnable ? computed
                                                                        : tick;
    const uint32_t beat = atomic_load(&slot->beat);
    seen->silent = beat == seen->beat ? seen->silent + charged : 0;
    seen->stopped = usage.is_stopped ? seen->stopped + tick : 0;
    seen->beat = beat;
    seen->usage = usage;

    const bool is_slow = atomic_load(&slot->is_slow);
    const bool may_finish = is_slow && (atomic_load(&slot->has_unsaved) || seen->silent < slow_step_extra);
    if (jobs->desc.timeout > 0 && seen->silent > jobs->desc.timeout + (is_slow ? slow_step_extra : 0))
        end_worker(jobs, index, ENDED_FOR_HANGING);
    else if (seen->stopped > longest_stop)
        end_worker(jobs, index, ENDED_FOR_BEING_STOPPED);
    else if (jobs->stopping > stop_grace && !may_finish)
        end_worker(jobs, index, ENDED_BLAMELESS);
}

/* Workers retire before they pass their shares. The kill is for one that grows within a single job. */
static void keep_memory_limit(pool *jobs)
{
    const uint64_t own = os_process_usage(NULL).resident_bytes;
    const uint64_t room = jobs->desc.memory_limit > own ? jobs->desc.memory_limit - own : 0;
    const uint64_t share = room / 10 * 9 / jobs->wanted / 1024;
    atomic_store(&jobs->shared->memory_share, share < UINT32_MAX ? (uint32_t)share : UINT32_MAX);
    uint64_t total = 0;
    uint32_t largest = 0;
    for (uint32_t i = 0; i < jobs->shared->slot_count; i++) {
        total += jobs->watches[i].usage.resident_bytes;
        if (jobs->watches[i].usage.resident_bytes > jobs->watches[largest].usage.resident_bytes)
            largest = i;
    }
    if (total > room)
        end_worker(jobs, largest, ENDED_FOR_MEMORY);
}

static void replace_workers(pool *jobs, uint32_t taken)
{
    if (jobs->fruitless >= MAX_FRUITLESS_WORKERS + jobs->wanted) {
        fossilize_error error;
        fz_set_error(&error, FOSSILIZE_ERROR_IO, "workers end before their first job: %s", jobs->last_reason);
        fail(jobs, &error);
    }
    uint32_t pending = taken < jobs->desc.job_count ? jobs->desc.job_count - taken : 0;
    const uint32_t most = jobs->worthwhile < jobs->wanted ? jobs->worthwhile : jobs->wanted;
    for (uint32_t i = 0; i < jobs->shared->slot_count && pending && jobs->running < most; i++) {
        if (!jobs->processes[i].handle && !atomic_load(&jobs->shared->stop)) {
            start_worker(jobs, i);
            pending--;
        }
    }
}

static uint32_t count_done(const pool *jobs)
{
    uint32_t done = 0;
    for (uint32_t job = 0; job < jobs->desc.job_count; job++)
        done += pool_job_is_done(jobs, job);
    return done;
}

static uint32_t next_tick_milliseconds(const pool *jobs)
{
    if (jobs->is_flooded)
        return 1;
    /* Where workers start quickly, a whole tick would be most of the wait for the second. */
    const bool may_grow_soon = jobs->worthwhile == 1 && jobs->wanted > 1 &&
                               fz_nanoseconds() - jobs->supervised_since < GROWING_NANOSECONDS &&
                               jobs->start_seconds < TICK_MILLISECONDS / 1e3;
    return may_grow_soon ? GROWING_TICK_MILLISECONDS : TICK_MILLISECONDS;
}

static void supervise(pool *jobs)
{
    double tick = 0;
    jobs->supervised_since = fz_nanoseconds();
    for (uint64_t last = fz_nanoseconds();;) {
        keep_memory_limit(jobs);
        atomic_store(&jobs->shared->is_preparing, false); /* Now that the worker's share is known. */
        if (!jobs->running) /* A worker that is killed just as it ends a job leaves the tally off by one. */
            jobs->settled = count_done(jobs);
        jobs->is_flooded = false;
        const uint32_t taken = pool_poll(jobs);
        pool_consider_growing(jobs, taken, tick);
        replace_workers(jobs, taken);
        if (!jobs->running)
            return;
        os_process_wait_any(jobs->processes, jobs->shared->slot_count, next_tick_milliseconds(jobs));
        const uint64_t now = fz_nanoseconds();
        const double passed = (double)(now - last) / 1e9;
        tick = passed < longest_tick ? passed : longest_tick;
        last = now;
        jobs->stopping += atomic_load(&jobs->shared->stop) ? tick : 0;
        for (uint32_t i = 0; i < jobs->shared->slot_count; i++) {
            if (jobs->processes[i].handle && os_process_wait(&jobs->processes[i], 0))
                end_worker(jobs, i, ENDED_BY_ITSELF);
            else if (jobs->processes[i].handle)
                watch_worker(jobs, i, tick);
        }
    }
}

static fossilize_result find_executable(pool *jobs, fossilize_error *error)
{
    return jobs->executable.size ? FOSSILIZE_OK : os_own_executable(&jobs->executable, error);
}

static fossilize_result report_failure(const pool *jobs, fossilize_error *error)
{
    const fossilize_error *failure = &jobs->shared->failure;
    if (!atomic_load(&jobs->shared->has_failed))
        return FOSSILIZE_OK;
    return FZ_FAIL(error, failure->code ? failure->code : FOSSILIZE_ERROR_IO, "%.511s", failure->message);
}

/* It counts ticks and not the clock, so that being suspended is no hang. */
static bool wait_until_prepared(pool *jobs, double timeout)
{
    for (uint32_t waited = 0; waited < timeout * 1000; waited += PREPARING_TICK_MILLISECONDS) {
        if (atomic_exchange(&board_slots(jobs->shared)->is_prepared, false))
            return true;
        if (os_process_wait(jobs->processes, 0))
            break;
        os_process_wait_any(jobs->processes, 1, PREPARING_TICK_MILLISECONDS);
    }
    return false;
}

fossilize_result pool_prepare(pool *jobs, double timeout, fossilize_error *error)
{
    FZ_TRY(find_executable(jobs, error));
    atomic_store(&jobs->shared->is_preparing, true);
    for (int kills = 1;; kills++) {
        start_worker(jobs, 0);
        FZ_TRY(report_failure(jobs, error));
        if (wait_until_prepared(jobs, timeout))
            return FOSSILIZE_OK;
        FZ_TRY(report_failure(jobs, error));
        const bool has_ended = jobs->processes->has_ended;
        pool_loss loss = {.exit = jobs->processes->exit};
        os_process_close(jobs->processes);
        jobs->running--;
        if (!has_ended)
            return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "no result after %g s", timeout);
        pool_describe_loss(jobs, ENDED_BY_ITSELF, &loss);
        if (!loss.exit.was_killed || kills == MAX_KILLS_IN_PREPARING)
            return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED, "%s", loss.reason);
    }
}

fossilize_result pool_run(pool *jobs, fossilize_error *error)
{
    if (jobs->desc.job_count == 0)
        return FOSSILIZE_OK;
    jobs->start = jobs->desc.started_at ? jobs->desc.started_at : fz_nanoseconds();
    os_catch_interrupts();
    if (jobs->desc.background)
        os_become_idle();
    if (!jobs->desc.in_process)
        FZ_TRY(find_executable(jobs, error));
    jobs->progress = cli_progress_start(jobs->desc.progress_label, jobs->desc.job_count);
    if (jobs->desc.in_process) {
        pool_work_in_process(jobs, jobs->shared, &jobs->desc);
        pool_poll(jobs);
    } else {
        supervise(jobs);
    }
    if (jobs->desc.progress_label)
        cli_progress_end(&jobs->progress);
    if (jobs->desc.jobs)
        memcpy(jobs->desc.jobs, board_job_data(jobs->shared, 0), jobs->desc.job_count * jobs->desc.job_size);
    FZ_TRY(report_failure(jobs, error));
    if (count_done(jobs) < jobs->desc.job_count)
        return FZ_FAIL(error, FOSSILIZE_ERROR_CANCELLED,
                       os_interrupt_signal() ? "interrupted" : "out of time");
    return FOSSILIZE_OK;
}

fossilize_result pool_run_inputs(const pool_desc *desc, fossilize_error *error)
{
    pool *jobs;
    FZ_TRY(pool_create(desc, &jobs, error));
    const fossilize_result result = pool_run(jobs, error);
    pool_destroy(jobs);
    return result;
}

cli_status pool_check(fossilize_result result, const fossilize_error *error, const char *if_interrupted)
{
    if (os_interrupt_signal())
        return CLI_FAIL((cli_status)(128 + os_interrupt_signal()), "%s", if_interrupted);
    return cli_check(result, error);
}
