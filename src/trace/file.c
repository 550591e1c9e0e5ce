/* Choosing, opening and writing a trace's file. */
#include <time.h>

#include "base/hash.h"
#include "trace/state.h"

#define FIRST_BYTES "[\n{\"ph\":\"M\",\"name\":\"fossilize_run\""

enum {
    FORMAT_VERSION = 1,
    BUFFER_NANOSECONDS = 250 * 1000 * 1000,
    MAX_BUFFERED_SIZE = 32 << 10,
    MAX_METADATA_SIZE = 4 << 10, /* Of a process that only creates devices. */
    CRASH_WAIT_MILLISECONDS = 100
};

/* ---- Writing ---- */

/* For a program that closes descriptors which it does not own, as closefrom() does. */
static void reopen_if_closed(fz_trace *trace)
{
    fz_file file = {0};
    if (!fz_file_was_closed(trace->file) || fz_path_status(trace->path.bytes).kind != FZ_FILE_REGULAR ||
        fz_file_open_locked(trace->path.bytes, FZ_FILE_UPDATE, &file, NULL) != FOSSILIZE_OK)
        return;
    fz_file_guard(&file);
    if (file.guard == trace->file.guard && fz_file_get_status(file).size >= trace->file_size)
        trace->file = file;
    else
        fz_file_close(&file);
}

/* Given a NULL error, it is async-signal-safe. */
static fossilize_result write_buffered(fz_trace *trace, fossilize_error *error)
{
    const fz_buffer *lines = &trace->buffered;
    if (lines->failed)
        return FZ_OUT_OF_MEMORY(error);
    if (trace->has_end) {
        reopen_if_closed(trace);
        FZ_TRY(fz_file_truncate(trace->file, trace->file_size, error));
    }
    trace->has_end = false;
    if (fz_file_write(trace->file, trace->file_size, lines->bytes, lines->size, NULL) == FOSSILIZE_OK)
        return FOSSILIZE_OK;
    reopen_if_closed(trace);
    const fossilize_result result =
        fz_file_write(trace->file, trace->file_size, lines->bytes, lines->size, error);
    if (result != FOSSILIZE_OK)
        (void)fz_file_truncate(trace->file, trace->file_size, NULL);
    return result;
}

static void flush(fz_trace *trace, fossilize_error *error)
{
    if (!trace->has_stopped && (trace->buffered.size || trace->buffered.failed)) {
        trace->has_stopped = write_buffered(trace, error) != FOSSILIZE_OK;
        trace->file_size += trace->buffered.size;
        if (trace->has_stopped && error)
            fz_log(&trace->host, FOSSILIZE_LOG_ERROR, "Tracing stopped: %s: %s.", trace->path.bytes,
                   error->message);
    }
    fz_buffer_clear(&trace->buffered);
}

void fz_trace_flush(fz_trace *trace)
{
    fossilize_error error;
    flush(trace, &error);
    trace->last_write = fz_nanoseconds();
}

void fz_trace_flush_if_due(fz_trace *trace, uint64_t now)
{
    if (!trace->frame_number || now > trace->last_write + BUFFER_NANOSECONDS ||
        now > trace->frame_start + BUFFER_NANOSECONDS || trace->buffered.size > MAX_BUFFERED_SIZE)
        fz_trace_flush(trace);
}

/* The emptied buffer has room for the last event, so this allocates nothing. */
static void write_end(fz_trace *trace, fossilize_error *error)
{
    flush(trace, error);
    if (trace->has_end)
        return;
    const uint64_t size = trace->file_size;
    fz_json_stream event = fz_trace_begin_metadata(trace, "fossilize_end", FZ_FRAME_TRACK);
    fz_json_put_fixed(&event, "endUs", (int64_t)fz_nanoseconds(), 3);
    fz_json_end(&event);
    fz_json_end(&event);
    fz_buffer_text(&trace->buffered, "\n]\n");
    flush(trace, error);
    trace->file_size = size;
    trace->has_end = true;
}

bool fz_trace_write_end(fz_trace *trace)
{
    fossilize_error error;
    fz_mutex_lock(&trace->lock);
    write_end(trace, &error);
    const bool is_whole = !trace->has_stopped;
    fz_mutex_unlock(&trace->lock);
    return is_whole;
}

/* Polls, because the crashed thread itself may hold the lock. */
void fz_trace_write_end_after_crash(fz_trace *trace)
{
    for (int i = 0; i < CRASH_WAIT_MILLISECONDS; i++) {
        if (fz_mutex_try_lock(&trace->lock)) {
            write_end(trace, NULL);
            fz_mutex_unlock(&trace->lock);
            return;
        }
        fz_sleep_milliseconds(1);
    }
}

void fz_trace_abandon(fz_trace *trace)
{
    fz_file_close(&trace->file);
}

/* ---- Opening ---- */

static fossilize_result remove_earlier_trace(const fz_trace *trace, fossilize_error *error)
{
    char first[MAX_METADATA_SIZE + 1] = {0};
    const uint64_t size = fz_file_get_status(trace->file).size;
    FZ_TRY(fz_file_read(trace->file, 0, first, size < MAX_METADATA_SIZE ? (size_t)size : MAX_METADATA_SIZE,
                        error));
    if (size && strncmp(first, FIRST_BYTES, strlen(FIRST_BYTES)) != 0)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT,
                       "not a trace that Fossilize wrote; remove it or choose another path");
    if (trace->keeps_earlier_trace && (size > MAX_METADATA_SIZE || strstr(first, "\"cat\":")))
        return FZ_FAIL(error, FOSSILIZE_ERROR_BUSY, "it holds the trace of another process");
    return fz_file_truncate(trace->file, 0, error);
}

static fossilize_result open_file(fz_trace *trace, const char *path, fossilize_error *error)
{
    fz_buffer_clear(&trace->path);
    fossilize_result result = fz_path_resolve(path, &trace->path, error);
    if (result == FOSSILIZE_OK)
        result = fz_file_open_locked(trace->path.bytes, FZ_FILE_UPDATE, &trace->file, error);
    if (result == FOSSILIZE_OK)
        result = remove_earlier_trace(trace, error);
    if (result == FOSSILIZE_OK) {
        fz_file_guard(&trace->file);
    } else {
        fz_file_close(&trace->file);
        fz_prefix_error(error, "%s", path);
    }
    return result;
}

static fossilize_result open_file_or_sibling(fz_trace *trace, const char *path, fossilize_error *error)
{
    fossilize_result result = open_file(trace, path, error);
    if (result != FOSSILIZE_ERROR_BUSY)
        return result;
    fz_buffer sibling = {.host = &trace->host};
    for (int number = 1; number <= FZ_MAX_SIBLINGS &&
                         (result == FOSSILIZE_ERROR_BUSY || result == FOSSILIZE_ERROR_INVALID_ARGUMENT);
         number++) {
        fz_buffer_clear(&sibling);
        fz_sibling_path(path, number, &sibling);
        result =
            fz_buffer_string(&sibling) ? open_file(trace, sibling.bytes, error) : FZ_OUT_OF_MEMORY(error);
    }
    fz_buffer_deinit(&sibling);
    if (result == FOSSILIZE_OK)
        fz_log(&trace->host, FOSSILIZE_LOG_WARNING, "%s is in use. Tracing to \"%s\" instead.", path,
               trace->path.bytes);
    return result;
}

static fossilize_result open_in_folder(fz_trace *trace, const char *folder, const char *program, uint64_t run,
                                       fossilize_error *error)
{
    fz_buffer path = {.host = &trace->host};
    fz_buffer_printf(&path, "%s/%s-" FZ_HASH_FORMAT ".trace.json", folder, program, run);
    const fossilize_result result =
        fz_buffer_string(&path) ? open_file(trace, path.bytes, error) : FZ_OUT_OF_MEMORY(error);
    fz_buffer_deinit(&path);
    return result;
}

static void put_first_events(fz_trace *trace, const char *program, uint64_t run, uint64_t start)
{
    fz_buffer_text(&trace->buffered, "[\n");
    fz_json_stream event = fz_trace_begin_metadata(trace, "fossilize_run", FZ_FRAME_TRACK);
    fz_json_put_unsigned(&event, "version", FORMAT_VERSION);
    fz_json_put_hash(&event, "run", run);
    fz_json_put_fixed(&event, "startUs", (int64_t)start, 3);
    fz_trace_end_event(&event);
    event = fz_trace_begin_metadata(trace, "process_name", FZ_FRAME_TRACK);
    fz_json_put_string(&event, "name", program);
    fz_trace_end_event(&event);
    fz_trace_put_track_name(trace, FZ_FRAME_TRACK, "Frames");
}

static fossilize_result start_run(fz_trace *trace, const char *path, fossilize_error *error)
{
    char name[FZ_PROGRAM_NAME_SIZE];
    fz_program_name(name);
    const char *program = *name ? name : "fossilize";
    const uint64_t start = trace->last_write = fz_nanoseconds();
    const uint64_t seed[] = {start, (uint64_t)time(NULL), trace->process, (uintptr_t)trace};
    const uint64_t run = fz_xxh3(seed, sizeof(seed));
    put_first_events(trace, program, run, start);
    if (trace->buffered.failed)
        return FZ_OUT_OF_MEMORY(error);
    FZ_TRY(fz_path_status(path).kind == FZ_FILE_FOLDER ? open_in_folder(trace, path, program, run, error)
                                                       : open_file_or_sibling(trace, path, error));
    const fossilize_result result = write_buffered(trace, error);
    if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", trace->path.bytes);
    trace->file_size = trace->buffered.size;
    fz_buffer_clear(&trace->buffered);
    return result;
}

static void release_trace(fz_trace *trace)
{
    const fossilize_host host = trace->host;
    fz_file_close(&trace->file);
    fz_buffer_deinit(&trace->path);
    fz_buffer_deinit(&trace->buffered);
    fz_map_deinit(&trace->named_threads);
    fz_map_deinit(&trace->pipeline_numbers);
    fz_map_deinit(&trace->created_unoptimized);
    fz_arena_deinit(&trace->arena);
    fz_release(&host, trace->pipelines.items);
    fz_release(&host, trace->own_track_ends.items);
    fz_release(&host, trace);
}

static fossilize_result create_trace(const char *path, const fossilize_host *host, bool keeps_earlier_trace,
                                     fz_trace **out, fossilize_error *error)
{
    *out = NULL;
    if (!*path)
        return FZ_FAIL(error, FOSSILIZE_ERROR_INVALID_ARGUMENT, "the trace's path is empty");
    fz_trace *trace = fz_allocate(host, 1, sizeof(*trace));
    if (!trace)
        return FZ_OUT_OF_MEMORY(error);
    trace->host = *host;
    trace->path.host = trace->buffered.host = trace->named_threads.host = trace->pipeline_numbers.host =
        trace->created_unoptimized.host = trace->arena.host = &trace->host;
    trace->process = fz_process_id();
    trace->keeps_earlier_trace = keeps_earlier_trace;
    trace->scene = 1;
    const fossilize_result result = start_run(trace, path, error);
    if (result == FOSSILIZE_OK)
        *out = trace;
    else
        release_trace(trace);
    return result;
}

fossilize_result fz_trace_create(const char *path, const fossilize_host *host, fz_trace **out,
                                 fossilize_error *error)
{
    return create_trace(path, host, false, out, error);
}

fossilize_result fz_trace_create_beside_earlier(const char *path, const fossilize_host *host, fz_trace **out,
                                                fossilize_error *error)
{
    return create_trace(path, host, true, out, error);
}

void fz_trace_destroy(fz_trace *trace)
{
    if (!trace)
        return;
    fz_trace_write_end(trace);
    release_trace(trace);
}

const char *fz_trace_path(const fz_trace *trace)
{
    return trace->path.bytes;
}
