#include "capture.h"

#include <stdatomic.h>

#include "base/file.h"
#include "base/text.h"
#include "base/thread.h"
#include "dispatch.h"
#include "log.h"
#include "record/create.h"
#include "record/live_file.h"
#include "record/live_fold.h"
#include "record/recorder.h"
#include "thread.h"
#include "traces.h"

enum {
    MAX_WARNINGS = 32,
    MAX_PATH_SIZE = 4096
};

typedef enum capture_state {
    CAPTURE_RECORDING,
    CAPTURE_STOPPED,
    CAPTURE_ABANDONED, /* Its recorder must not be called: it is the parent process's, or its lock will never
                          be released. */
} capture_state;

struct layer_capture {
    layer_capture *next;
    char *dump_path;              /* As the settings gave it; empty for the default. */
    fossilize_recorder *recorder; /* Keeps the file and its lock between devices. NULL if that failed. */
    fz_buffer sibling_base;
    _Atomic(layer_trace *) trace; /* Or NULL. */
    uint32_t process;
    atomic_int state;
    atomic_uint device_count;
    atomic_bool fold_failed;
    atomic_bool is_inherited; /* From the parent process. Cleared once that has been logged. */
    atomic_uint skipped, skipped_reported;
    atomic_uint warned_causes[MAX_WARNINGS];
};

/* The list only grows, so exit, fork and crashes can walk it without the lock. */
static _Atomic(layer_capture *) captures;
static fz_mutex process_lock;
static bool is_process_initialised;

void capture_init_process(void)
{
    fz_mutex_lock(&process_lock);
    if (!is_process_initialised)
        platform_start();
    is_process_initialised = true;
    fz_mutex_unlock(&process_lock);
}

/* ---- Opening ---- */

/* Under Wine the program's name is a Windows path. */
static void append_program_file(fz_buffer *path)
{
    fz_buffer program = {0};
    platform_program_name(&program);
    const char *name = fz_buffer_string(&program) ? program.bytes : "";
    for (const char *letter = name; *letter; letter++)
        if (*letter == '/' || *letter == '\\')
            name = letter + 1;
    fz_buffer_printf(path, "/%s.json", *name ? name : "fossilize");
    fz_buffer_deinit(&program);
}

/* `fossilize capture` finds its run's siblings by their names, which follow from its dump path. They do not
 * apply to a process that was given another dump path. */
static void use_sibling_names_of_run(layer_capture *capture)
{
    fz_buffer *base = &capture->sibling_base;
    if (!platform_setting("sibling_path", base) || !fz_buffer_string(base))
        return;
    fz_buffer prefix = {0};
    fz_live_file_run_prefix(capture->dump_path, &prefix);
    if (fz_buffer_string(&prefix) && fz_skip_prefix(base->bytes, prefix.bytes))
        fz_recorder_set_sibling_base(capture->recorder, base->bytes);
    fz_buffer_deinit(&prefix);
}

/* NULL after logging why not. A capture that is its own baseline needs none. It is never closed. */
static fossilize_archive *open_baseline(const char *path, const char *dump_path)
{
    const fz_file_status status = fz_path_status(path);
    if (status.kind == FZ_FILE_REGULAR && dump_path && fz_file_is_at(status, dump_path))
        return NULL;
    const fossilize_archive_desc desc = {.paths = &path, .path_count = 1, .host = log_host};
    fossilize_archive *baseline = NULL;
    fossilize_error error;
    if (fz_archive_open(&fz_container_only, &desc, &baseline, &error) != FOSSILIZE_OK) {
        LOG_ERROR("Recording everything, without the baseline: %s.%s", error.message,
                  status.kind == FZ_FILE_REGULAR
                      ? " The layer reads only a container; `fossilize capture --baseline` reads any archive."
                      : "");
        return NULL;
    }
    for (size_t i = 0; i < baseline->index.sources.count; i++)
        fz_file_guard(&baseline->index.sources.items[i].store.file);
    return baseline;
}

static void open_recorder(layer_capture *capture, const layer_settings *settings)
{
    fz_buffer path = {0};
    if (settings->dump_path) {
        LOG_INFO("Overriding serialization path: \"%s\".", settings->dump_path);
        fz_buffer_text(&path, settings->dump_path);
    } else {
        platform_default_dump_path(&path);
    }
    if (fz_buffer_string(&path) && fz_path_status(path.bytes).kind == FZ_FILE_FOLDER)
        append_program_file(&path);

    const fossilize_recorder_desc desc = {
        .path = fz_buffer_string(&path),
        .baseline = settings->baseline ? open_baseline(settings->baseline, fz_buffer_string(&path)) : NULL,
        .open_at_first_object = true,
        .use_sibling = true,
        .match_by_id = true,
        .sync = settings->paranoid_mode,
        .only_used_samplers = true,
        .host = log_host,
    };
    fossilize_error error = {.message = "out of memory"};
    if (!desc.path || fossilize_recorder_create(&desc, &capture->recorder, &error) != FOSSILIZE_OK) {
        LOG_ERROR("Not recording: %s.", error.message);
        capture->state = CAPTURE_STOPPED;
        fossilize_archive_close(desc.baseline);
    } else {
        use_sibling_names_of_run(capture);
        /* An empty capture tells a run without misses from one without the layer. */
        if (desc.baseline && fz_recorder_open(capture->recorder, &error) != FOSSILIZE_OK)
            capture_report(capture, &error);
    }
    fz_buffer_deinit(&path);
}

/* A bare clone() runs no atfork handler, so the process id is checked too. */
static bool belongs_to_this_process(const layer_capture *capture)
{
    return capture_is_usable(capture) && capture->process == fz_process_id();
}

static layer_capture *find_or_open(const layer_settings *settings)
{
    const char *dump_path = settings->dump_path ? settings->dump_path : "";
    for (layer_capture *capture = captures; capture; capture = capture->next)
        if (belongs_to_this_process(capture) && strcmp(capture->dump_path, dump_path) == 0)
            return capture;

    layer_capture *capture = fz_allocate(NULL, 1, sizeof(*capture));
    char *copy = capture ? fz_duplicate_string(NULL, dump_path) : NULL;
    if (!copy) {
        fz_release(NULL, capture);
        LOG_ERROR("Not recording: out of memory.");
        return NULL;
    }
    capture->dump_path = copy;
    capture->process = fz_process_id();
    open_recorder(capture, settings);
    capture->next = captures;
    captures = capture;
    return capture;
}

/* A recorder that is in use cannot be given a trace. */
static void start_trace(layer_capture *capture, const char *path)
{
    layer_trace *trace = traces_find_or_open(path);
    if (trace && capture->device_count) {
        LOG_WARNING("Not tracing this device: one without a trace is recording to the same capture.");
    } else if (trace) {
        fz_recorder_use_trace(capture->recorder, trace->writer);
        capture->trace = trace;
    }
}

fossilize_recorder *capture_add_device(const layer_settings *settings, layer_capture **capture)
{
    fz_mutex_lock(&process_lock);
    *capture = find_or_open(settings);
    if (*capture && (*capture)->recorder && settings->trace_path && !(*capture)->trace)
        start_trace(*capture, settings->trace_path);
    fossilize_recorder *recorder = NULL;
    if (*capture && (capture_is_recording(*capture) || (*capture)->trace)) {
        platform_prepare_for_crashes(settings);
        fossilize_error error;
        if (fossilize_recorder_share((*capture)->recorder, &recorder, &error) == FOSSILIZE_OK)
            (*capture)->device_count++;
        else
            LOG_ERROR("Not recording this device: %s.", error.message);
    }
    fz_mutex_unlock(&process_lock);
    return recorder;
}

layer_trace *capture_trace(const layer_capture *capture)
{
    return capture->trace;
}

/* ---- Recording ---- */

bool capture_is_recording(const layer_capture *capture)
{
    return capture->state == CAPTURE_RECORDING;
}

bool capture_is_usable(const layer_capture *capture)
{
    return capture->state != CAPTURE_ABANDONED;
}

bool capture_should_record(layer_capture *capture)
{
    if (capture->is_inherited && atomic_exchange(&capture->is_inherited, false))
        LOG_WARNING("Not recording a device that was created before a fork.");
    return capture_is_recording(capture);
}

/* `cause` is not 0. */
static bool is_new_cause(layer_capture *capture, unsigned cause)
{
    for (size_t i = 0; i < MAX_WARNINGS; i++) {
        unsigned seen = 0;
        if (atomic_compare_exchange_strong(&capture->warned_causes[i], &seen, cause))
            return true;
        if (seen == cause)
            break;
    }
    return false;
}

static bool is_file_error(fossilize_result code)
{
    return code == FOSSILIZE_ERROR_IO || code == FOSSILIZE_ERROR_BUSY ||
           code == FOSSILIZE_ERROR_NOT_AN_ARCHIVE || code == FOSSILIZE_ERROR_DAMAGED;
}

void capture_report(layer_capture *capture, const fossilize_error *error)
{
    if (is_file_error(error->code)) {
        int expected = CAPTURE_RECORDING;
        if (atomic_compare_exchange_strong(&capture->state, &expected, CAPTURE_STOPPED))
            LOG_ERROR("Recording stopped: %s.", error->message);
        return;
    }
    const bool follows_a_skip = atomic_fetch_add(&capture->skipped, 1) > 0;
    if (follows_a_skip && error->code == FOSSILIZE_ERROR_UNKNOWN_HANDLE)
        return; /* It depends on a skipped object, which has had its warning. */
    if (is_new_cause(capture, error->structure_type ? error->structure_type : ~(unsigned)error->code))
        LOG_WARNING("Skipping an object, any like it and all that use them: %s.", error->message);
}

/* ---- Folding ---- */

/* Returns the path, or NULL if there is no file. The crash handler calls this, so it must not use printf. */
static const char *log_saved_path(const layer_capture *capture)
{
    const char *path = fossilize_recorder_path(capture->recorder);
    if (!path)
        return NULL;
    char line[MAX_PATH_SIZE + sizeof("Serialized to \"\".")] = "Serialized to \"";
    size_t size = strlen(line);
    for (const char *letter = path; *letter && size < sizeof(line) - sizeof("\"."); letter++)
        line[size++] = (char)((unsigned char)*letter < ' ' ? '?' : *letter);
    memcpy(line + size, "\".", sizeof("\"."));
    log_line(FOSSILIZE_LOG_INFO, line);
    return path;
}

static bool fold(layer_capture *capture, uint64_t small_size, bool may_restore)
{
    fossilize_error error;
    if (fz_recorder_fold(capture->recorder, small_size, may_restore, &error) == FOSSILIZE_OK)
        return true;
    if (capture_is_recording(capture) && !atomic_exchange(&capture->fold_failed, true))
        LOG_WARNING("%s.", error.message);
    return false;
}

static void log_summary(layer_capture *capture, bool is_saved)
{
    if (!capture_is_recording(capture))
        return; /* The cause has been logged. */
    if (is_saved)
        log_saved_path(capture);
    const unsigned skipped = capture->skipped;
    if (atomic_exchange(&capture->skipped_reported, skipped) != skipped)
        LOG_WARNING("Skipped %u object%s in all.", skipped, skipped == 1 ? "" : "s");
}

static void end_trace(const layer_capture *capture)
{
    const layer_trace *trace = capture->trace;
    if (trace)
        fz_trace_write_end(trace->writer);
}

void capture_remove_device(layer_capture *capture, fossilize_recorder *recorder)
{
    if (!recorder || !belongs_to_this_process(capture))
        return;
    if (--capture->device_count == 0) {
        end_trace(capture);
        log_summary(capture, fold(capture, FZ_SMALL_CAPTURE, true));
    }
    fossilize_recorder_destroy(recorder);
}

/* ---- Exit, fork and crashes ---- */

void capture_abandon_all(void)
{
    for (layer_capture *capture = captures; capture; capture = capture->next)
        if (atomic_exchange(&capture->state, CAPTURE_ABANDONED) == CAPTURE_RECORDING)
            log_line(FOSSILIZE_LOG_WARNING,
                     "Recording stopped: a signal handler called Vulkan or exit() inside the layer.");
}

void layer_on_exit(void)
{
    const layer_thread *thread = platform_thread_value();
    if (thread && thread->busy)
        capture_abandon_all();
    const platform_state state = platform_save_state();
    for (layer_capture *capture = captures; capture; capture = capture->next) {
        if (!capture->recorder || !belongs_to_this_process(capture))
            continue;
        /* After the last vkDestroyDevice has logged it as saved, the program may move or remove the file. */
        const bool has_devices = capture->device_count;
        const bool is_saved = fold(capture, FZ_LARGE_CAPTURE, has_devices);
        if (has_devices)
            log_summary(capture, is_saved);
        end_trace(capture);
    }
    platform_restore_state(state);
}

void layer_on_fork(void)
{
    const platform_state state = platform_save_state();
    process_lock = (fz_mutex){0}; /* The thread that may hold it does not exist in the child. */
    for (layer_capture *capture = captures; capture; capture = capture->next) {
        capture->state = CAPTURE_ABANDONED;
        capture->is_inherited = true;
        fossilize_recorder_abandon(capture->recorder);
    }
    traces_abandon_all();
    platform_restore_state(state);
}

const char *layer_on_crash(uint32_t code, bool fatal)
{
    layer_thread *thread = platform_thread_value();
    driver_call call = {0};
    if (thread && !thread->busy) {
        call = thread->call;
        thread->call = (driver_call){0}; /* The program may leave the call by longjmp(). */
    }

    const char *saved = NULL;
    for (layer_capture *capture = captures; capture; capture = capture->next) {
        const bool is_in_call = call.device && call.device->capture == capture && call.device->recorder;
        if (!(is_in_call || fatal) || !belongs_to_this_process(capture))
            continue;
        const layer_trace *trace = capture->trace;
        if (trace)
            fz_trace_write_end_after_crash(trace->writer);
        if (!capture_is_recording(capture))
            continue;

        const uint32_t count = is_in_call ? call.entry_count : 0;
        fossilize_record_crash(is_in_call ? call.device->recorder : capture->recorder, call.entries, count,
                               code);
        if (!code && !capture->device_count)
            continue; /* A normal exit, and the last vkDestroyDevice has logged the path. */
        const char *path = log_saved_path(capture);
        saved = is_in_call || !saved ? path : saved;
    }
    return saved;
}
