/* A worker's side of the pool. */
#include <stdlib.h>

#include "base/thread.h"
#include "cli/archive/names.h"
#include "cli/pool/shared_state.h"
#include "cli/pool/snapshot.h"

enum {
    /* Neighbouring jobs tend to have the same dependencies, so a worker reserves a batch of them. */
    MAX_BATCH_SIZE = 1024,
    CHECK_INTERVAL_NANOSECONDS = 5000000,
    SUSPENDED_PARENT_MILLISECONDS = 500, /* Without a poll for this long, the parent counts as suspended. */
    PAUSE_MILLISECONDS = 20
};

struct pool_worker {
    pool_shared_state *shared;
    pool_slot *slot;
    atomic_ushort *states;
    uint32_t slot_index;
    uint32_t heartbeat, claimed, finished;
    uint32_t next_to_search; /* The search for any pending job continues here. */
    uint32_t passed_seen;
    uint64_t started_at; /* 0 after the first pool_step. */
    bool has_job, is_unsaved, may_pass;
    FZ_VECTOR(uint32_t) unsaved;
    uint64_t last_check, last_resident;
    cli_input inputs[POOL_MAX_INPUTS];
    pool *parent; /* Only if the worker runs in the parent's process. */
};

cli_input *pool_input(pool_worker *worker, size_t index)
{
    return &worker->inputs[index];
}

void *pool_job_data(pool_worker *worker)
{
    return pool_job_element(worker->shared, worker->slot->job);
}

void *pool_worker_shared(pool_worker *worker)
{
    return pool_command_memory(worker->shared);
}

uint32_t pool_worker_count(const pool_worker *worker)
{
    return worker->shared->slot_count;
}

uint32_t pool_worker_number(const pool_worker *worker)
{
    return worker->slot_index;
}

uint64_t pool_memory_share(const pool_worker *worker)
{
    return worker->parent ? UINT64_MAX : atomic_load(&worker->shared->memory_share) * (uint64_t)1024;
}

bool pool_is_preparing(const pool_worker *worker)
{
    return atomic_load(&worker->shared->is_preparing);
}

void pool_end_preparing(pool_worker *worker)
{
    atomic_store(&worker->slot->is_prepared, true);
    while (pool_is_preparing(worker))
        fz_sleep_milliseconds(1);
}

static void publish_step(pool_worker *worker, uint64_t step, bool is_slow)
{
    worker->slot->step = step;
    atomic_store_explicit(&worker->slot->is_slow, is_slow, memory_order_relaxed);
    atomic_store_explicit(&worker->slot->heartbeat, ++worker->heartbeat, memory_order_release);
}

void pool_step(pool_worker *worker, uint64_t step)
{
    if (worker->started_at && step) {
        atomic_store(&worker->slot->start_microseconds,
                     (uint32_t)((fz_nanoseconds() - worker->started_at) / 1000) + 1);
        worker->started_at = 0;
        worker->last_resident = os_process_usage(NULL).resident_bytes;
    }
    publish_step(worker, step, false);
}

void pool_slow_step(pool_worker *worker, uint64_t step)
{
    publish_step(worker, step, true);
}

static bool try_claim(pool_worker *worker, uint32_t job)
{
    unsigned short pending = JOB_PENDING;
    if (atomic_load_explicit(&worker->states[job], memory_order_relaxed) != JOB_PENDING)
        return false;
    worker->slot->job = job; /* Before the claim, so that the parent always finds this worker's job. */
    return atomic_compare_exchange_strong(&worker->states[job], &pending, job_running_in(worker->slot_index));
}

static bool reserve_batch(pool_worker *worker)
{
    pool_shared_state *shared = worker->shared;
    if (atomic_load_explicit(&shared->next_job, memory_order_relaxed) >= shared->job_count)
        return false;
    const uint32_t fair_size = 1 + shared->job_count / shared->slot_count / 16;
    const uint32_t length = fair_size < MAX_BATCH_SIZE ? fair_size : MAX_BATCH_SIZE;
    const uint32_t first = atomic_fetch_add(&shared->next_job, length);
    worker->slot->next = first;
    worker->slot->end = first + length < shared->job_count ? first + length : shared->job_count;
    return true;
}

static bool claim_passed(pool_worker *worker)
{
    const uint32_t count = atomic_load(&worker->slot->passed_count);
    if (count - worker->passed_seen > POOL_MAX_PASSED_JOBS)
        worker->passed_seen = count - POOL_MAX_PASSED_JOBS;
    while (worker->passed_seen != count) {
        const uint32_t job = atomic_load(&worker->slot->passed[worker->passed_seen++ % POOL_MAX_PASSED_JOBS]);
        if (job < worker->shared->job_count && try_claim(worker, job))
            return true;
    }
    return false;
}

/* A batch is only a preference. Once all batches are reserved, a worker takes any pending job, so that no
 * core idles while another worker has jobs waiting. */
static bool claim(pool_worker *worker)
{
    pool_slot *slot = worker->slot;
    worker->may_pass = false;
    if (claim_passed(worker))
        return true;
    /* Only a job from a batch may be passed on, because the search below then finds it if nobody took it.
     * The job that the parent scheduled first for a fresh worker may not. */
    worker->may_pass = worker->finished || atomic_load(&worker->shared->next_job) < worker->shared->job_count;
    do {
        while (slot->next < slot->end) {
            if (try_claim(worker, slot->next++))
                return true;
        }
    } while (reserve_batch(worker));
    worker->may_pass = false;
    while (worker->next_to_search < worker->shared->job_count) {
        if (try_claim(worker, worker->next_to_search++))
            return true;
    }
    return false;
}

static void end_job(pool_worker *worker)
{
    const uint32_t job = worker->slot->job;
    const bool is_unsaved = worker->is_unsaved && FZ_PUSH(NULL, &worker->unsaved, job);
    atomic_store_explicit(&worker->states[job], is_unsaved ? job_unsaved_in(worker->slot_index) : JOB_DONE,
                          memory_order_release);
    atomic_store_explicit(&worker->slot->finished, ++worker->finished, memory_order_relaxed);
    worker->has_job = worker->is_unsaved = false;
}

static void raise_min_share(pool_shared_state *shared, uint64_t bytes)
{
    const uint32_t needed = (uint32_t)(bytes / 1024);
    for (unsigned known = 0;
         known < needed && !atomic_compare_exchange_weak(&shared->min_share, &known, needed);)
        continue;
}

/* Allows for twice the growth since the last call; after the first job, which also warms up the compiler, for
 * the same growth again. */
static bool would_exceed_share(pool_worker *worker)
{
    const uint64_t resident = os_process_usage(NULL).resident_bytes;
    const bool has_grown = worker->last_resident && resident > worker->last_resident;
    const uint64_t growth = has_grown ? resident - worker->last_resident : 0;
    worker->last_resident = resident;
    const uint64_t needed = resident + (worker->finished == 1 ? growth : 2 * growth);
    if (worker->finished == 1)
        raise_min_share(worker->shared, needed);
    return needed / 1024 > atomic_load(&worker->shared->memory_share);
}

/* A background worker may be in a session of its own, so it is not suspended together with its parent. */
static void wait_while_parent_is_suspended(pool_worker *worker)
{
    for (;;) {
        const uint32_t polled_at = atomic_load(&worker->shared->polled_at);
        if (pool_clock() - polled_at < SUSPENDED_PARENT_MILLISECONDS || os_interrupt_signal())
            return;
        fz_sleep_milliseconds(PAUSE_MILLISECONDS);
        atomic_store(&worker->slot->heartbeat, ++worker->heartbeat);
    }
}

static bool may_continue(pool_worker *worker)
{
    const uint64_t now = fz_nanoseconds();
    if (worker->finished && now - worker->last_check >= CHECK_INTERVAL_NANOSECONDS) {
        worker->last_check = now;
        if (worker->parent)
            pool_poll(worker->parent);
        else
            worker->slot->is_over_share = would_exceed_share(worker);
        if (worker->shared->is_background)
            wait_while_parent_is_suspended(worker);
    }
    return !worker->slot->is_over_share && !os_interrupt_signal() &&
           !atomic_load_explicit(&worker->shared->stop, memory_order_relaxed);
}

static bool next_job(pool_worker *worker, uint32_t *job)
{
    if (worker->has_job)
        end_job(worker);
    worker->has_job = may_continue(worker) && claim(worker);
    publish_step(worker, 0, !worker->has_job);
    if (!worker->has_job)
        return false;
    atomic_store_explicit(&worker->slot->claimed, ++worker->claimed, memory_order_relaxed);
    *job = worker->slot->job;
    return true;
}

bool pool_pass_job(pool_worker *worker, uint32_t number)
{
    if (!worker->may_pass || number == worker->slot_index || number >= worker->shared->slot_count)
        return false;
    pool_slot *other = &pool_slots(worker->shared)[number];
    const uint32_t job = worker->slot->job;
    atomic_store(&worker->states[job], JOB_PENDING);
    atomic_store(&worker->slot->claimed, --worker->claimed);
    worker->has_job = worker->may_pass = false;
    atomic_store(&other->passed[atomic_fetch_add(&other->passed_count, 1) % POOL_MAX_PASSED_JOBS], job);
    return true;
}

void pool_result_unsaved(pool_worker *worker)
{
    worker->is_unsaved = true;
    atomic_store_explicit(&worker->slot->has_unsaved, true, memory_order_relaxed);
}

void pool_results_saved(pool_worker *worker)
{
    for (size_t i = 0; i < worker->unsaved.count; i++)
        atomic_store_explicit(&worker->states[worker->unsaved.items[i]], JOB_DONE, memory_order_release);
    worker->unsaved.count = worker->slot->save_after = 0;
    worker->is_unsaved = false;
    atomic_store(&worker->slot->has_unsaved, false);
}

bool pool_wants_results_saved(const pool_worker *worker)
{
    return worker->slot->save_after && worker->unsaved.count >= worker->slot->save_after;
}

static void wait_for_room(pool_worker *worker)
{
    if (worker->parent)
        pool_poll(worker->parent);
    else
        fz_sleep_milliseconds(1);
    atomic_store(&worker->slot->heartbeat,
                 ++worker->heartbeat); /* Waiting for the parent must not count as a hang. */
}

static void write_to_ring(pool_worker *worker, const char *bytes, size_t size)
{
    pool_slot *slot = worker->slot;
    while (size) {
        const uint32_t written = atomic_load(&slot->ring_written);
        const size_t at = written % POOL_RING_SIZE;
        size_t piece = POOL_RING_SIZE - (written - atomic_load(&slot->ring_read));
        piece = piece < POOL_RING_SIZE - at ? piece : POOL_RING_SIZE - at;
        piece = piece < size ? piece : size;
        if (!piece)
            wait_for_room(worker);
        memcpy(slot->ring + at, bytes, piece);
        atomic_store(&slot->ring_written, written + (uint32_t)piece);
        bytes += piece;
        size -= piece;
    }
}

void pool_send(pool_worker *worker, const void *bytes, size_t size)
{
    static const char padding[8];
    const pool_message message = {worker->has_job ? worker->slot->job : POOL_NO_JOB, (uint32_t)size};
    write_to_ring(worker, (const char *)&message, sizeof(message));
    write_to_ring(worker, bytes, size);
    write_to_ring(worker, padding, (8 - size % 8) % 8);
}

/* Ends the whole run. */
static void fail(pool_worker *worker, const fossilize_error *error)
{
    if (!atomic_exchange(&worker->shared->has_failed, true))
        worker->shared->failure = *error;
    atomic_store(&worker->shared->stop, true);
    if (worker->has_job)
        atomic_store(&worker->states[worker->slot->job], JOB_PENDING);
    worker->has_job = false;
}

static fossilize_result run_jobs(pool_worker *worker, const pool_worker_type *type, void *state,
                                 fossilize_error *error)
{
    if (type->begin)
        FZ_TRY(type->begin(worker, state, error));
    for (uint32_t job; next_job(worker, &job);) {
        for (size_t i = 0; i < POOL_MAX_INPUTS; i++)
            fz_arena_reset(&worker->inputs[i].loader.arena);
        FZ_TRY(type->run_job(worker, state, job, error));
    }
    return FOSSILIZE_OK;
}

static void run_worker(pool_worker *worker, const pool_worker_type *type)
{
    void *state = cli_allocate(type->state_size + 1, 1);
    fossilize_error error;
    if (run_jobs(worker, type, state, &error) != FOSSILIZE_OK)
        fail(worker, &error);
    if (type->end && type->end(worker, state, &error) != FOSSILIZE_OK)
        fail(worker, &error);
    free(state);
    pool_results_saved(worker);
    pool_slow_step(worker, 0);
    worker->slot->has_exited_cleanly = true;
    fz_release(NULL, worker->unsaved.items);
}

static pool_worker worker_of_slot(pool_shared_state *shared, uint32_t slot)
{
    return (pool_worker){
        .shared = shared,
        .slot = &pool_slots(shared)[slot],
        .states = pool_job_states(shared),
        .slot_index = slot,
    };
}

static void init_input(cli_input *input, fossilize_archive *archive)
{
    *input = (cli_input){.archive = archive, .index = &archive->index};
    fz_loader_init(&input->loader, archive, NULL);
}

void pool_work_in_process(pool *parent, pool_shared_state *shared, const pool_desc *desc)
{
    pool_worker worker = worker_of_slot(shared, 0);
    worker.parent = parent;
    for (size_t i = 0; i < POOL_MAX_INPUTS && desc->inputs[i]; i++)
        init_input(&worker.inputs[i], desc->inputs[i]->archive);
    run_worker(&worker, desc->type);
    for (size_t i = 0; i < POOL_MAX_INPUTS && desc->inputs[i]; i++) {
        cli_names_destroy(worker.inputs[i].names);
        fz_loader_deinit(&worker.inputs[i].loader);
    }
}

static fossilize_result open_inputs(pool_worker *worker, fossilize_error *error)
{
    for (size_t i = 0; i < POOL_MAX_INPUTS && worker->shared->snapshots[i].handle; i++) {
        fossilize_archive *archive;
        FZ_TRY(pool_open_snapshot(worker->shared->snapshots[i], &archive, error));
        init_input(&worker->inputs[i], archive);
    }
    return FOSSILIZE_OK;
}

static const pool_worker_type *find_type(const cli_command *const *commands, const char *name)
{
    for (; *commands; commands++) {
        if ((*commands)->worker_type && strcmp((*commands)->worker_type->name, name) == 0)
            return (*commands)->worker_type;
    }
    return NULL;
}

static cli_status run_worker_process(const cli_call *call)
{
    const pool_worker_type *type = find_type(call->commands, call->operands.items[0]);
    if (!type)
        return CLI_FAIL(CLI_BAD_INPUT, "no command has the worker type '%s'", call->operands.items[0]);
    enum {
        HANDLE,
        SIZE,
        SLOT,
        FIELD_COUNT
    };
    uint64_t fields[FIELD_COUNT] = {0};
    char *next = getenv(POOL_WORKER_VARIABLE);
    for (int i = 0; next && i < FIELD_COUNT; i++)
        fields[i] = strtoull(next + (*next == ':'), &next, 10);
    os_unset_variable(POOL_WORKER_VARIABLE);
    os_catch_interrupts();

    os_shared_memory memory;
    fossilize_error error;
    if (os_shared_memory_attach((fz_file){.handle = (intptr_t)fields[HANDLE]}, (size_t)fields[SIZE], &memory,
                                &error))
        return CLI_FAIL(CLI_BAD_INPUT,
                        "cannot start a worker: %s; this command is only for fossilize's own use",
                        error.message);
    pool_worker worker = worker_of_slot(memory.bytes, (uint32_t)fields[SLOT]);
    if (worker.shared->is_background)
        os_enter_idle_session();
    worker.started_at = fz_nanoseconds();
    if (open_inputs(&worker, &error) == FOSSILIZE_OK)
        run_worker(&worker, type);
    else
        fail(&worker, &error);
    for (size_t i = 0; i < POOL_MAX_INPUTS; i++)
        cli_close_input(&worker.inputs[i]);
    os_shared_memory_close(&memory);
    return CLI_OK;
}

const cli_command pool_worker_command = {
    .name = POOL_WORKER_COMMAND,
    .summary = "Run jobs for another command",
    .usage = "TYPE",
    .min_operands = 1,
    .max_operands = 1,
    .internal = true,
    .run = run_worker_process,
};
