#include "cli/results/trace.h"

#include <math.h>
#include <stdlib.h>

#include "base/hash.h"
#include "cli/archive/input.h"
#include "cli/common/path.h"

enum {
    TRACE_VERSION = 1,
    MAX_REMEMBERED_THREAD_LISTS = 1 << 16,
};

/* So that the sum of two times fits, in nanoseconds. */
#define MAX_MICROSECONDS 4e15

typedef struct run_reader {
    trace_run *run;
    trace_parts parts;
    bool has_id, has_own_event;
    uint64_t hash_of_times;
    int64_t earliest;
    fz_map list_of_text; /* From the hash of a frame's threads to their position in thread_lists, plus one. */
    cli_numbers ids;
} run_reader;

/* One event. After a failure, the calls that read from it do nothing. */
typedef struct event_reader {
    const trace_event *event;
    const char *kind;
    fossilize_error *error;
    fossilize_result result;
} event_reader;

static void fail(event_reader *reader, const char *key, const char *wanted)
{
    if (reader->result == FOSSILIZE_OK)
        reader->result = FZ_FAIL(reader->error, FOSSILIZE_ERROR_DAMAGED, "a %s event needs %s as \"%s\"",
                                 reader->kind, wanted, key);
}

static fz_json_cursor cursor_at(fz_text value)
{
    return fz_json_cursor_at(value.bytes ? value.bytes : "", value.size, NULL);
}

static fz_text next_value(fz_json_cursor *cursor)
{
    fz_json_peek(cursor);
    const char *start = cursor->at;
    fz_json_skip(cursor);
    return (fz_text){start, (size_t)(cursor->at - start)};
}

/* It has no bytes if it is absent or null. */
static fz_text argument(const event_reader *reader, const char *name)
{
    fz_json_cursor cursor = cursor_at(reader->event->arguments);
    fz_text key;
    for (size_t i = 0; fz_json_next_key(&cursor, i, &key); i++) {
        const fz_text value = next_value(&cursor);
        if (fz_text_is(key, name) && !fz_text_is(value, "null"))
            return value;
    }
    return (fz_text){0};
}

/* NaN for another value. Tools that save a trace again may write any number with a point or an exponent. */
static double number_of(fz_text value)
{
    /* strtod would take most of the time. With up to 15 digits, one division gives the same result. */
    uint64_t digits = 0, divisor = 0;
    size_t size = 0;
    for (; size < value.size && size < 15; size++) {
        const unsigned digit = (unsigned)(value.bytes[size] - '0');
        if (digit < 10) {
            digits = digits * 10 + digit;
            divisor *= 10;
        } else if (value.bytes[size] == '.') {
            divisor = 1;
        } else {
            break;
        }
    }
    if (size && size == value.size)
        return divisor ? (double)digits / (double)divisor : (double)digits;
    const bool is_number = value.size && (value.bytes[0] == '-' || (unsigned)(value.bytes[0] - '0') < 10);
    return is_number ? strtod(value.bytes, NULL) : (double)NAN;
}

static int64_t read_time(event_reader *reader, const char *key, fz_text value)
{
    const double microseconds = number_of(value);
    if (microseconds >= 0 && microseconds <= MAX_MICROSECONDS)
        return llround(microseconds * 1000);
    fail(reader, key, "microseconds from 0 to 4e15");
    return 0;
}

static uint32_t read_count(event_reader *reader, const char *key, fz_text value)
{
    const double number = number_of(value);
    if (number >= 0 && number <= UINT32_MAX && number == floor(number))
        return (uint32_t)number;
    fail(reader, key, "a whole number of 32 bits");
    return 0;
}

static uint64_t read_id(event_reader *reader, const char *key, fz_text value)
{
    fz_json_cursor cursor = cursor_at(value);
    uint64_t id = 0;
    if (!fz_json_hash(&cursor, &id))
        fail(reader, key, "16 hex digits");
    return id;
}

/* NULL if it is absent. */
static const char *read_text(event_reader *reader, const char *key, fz_text value, fz_arena *arena)
{
    fz_json_cursor cursor = cursor_at(value);
    const char *text = NULL;
    if (!value.size || fz_json_string(&cursor, arena, &text))
        return text;
    cli_need_memory(cursor.result != FOSSILIZE_ERROR_OUT_OF_MEMORY);
    fail(reader, key, "a valid string");
    return NULL;
}

static bool read_flag(event_reader *reader, const char *key)
{
    const fz_text value = argument(reader, key);
    if (value.size && !fz_text_is(value, "true") && !fz_text_is(value, "false"))
        fail(reader, key, "true or false");
    return value.size && fz_text_is(value, "true");
}

static void read_id_list(event_reader *reader, const char *key, cli_numbers *ids)
{
    const fz_text value = argument(reader, key);
    fz_json_cursor cursor = cursor_at(value);
    ids->count = 0;
    for (size_t i = 0; value.size && fz_json_next_element(&cursor, i); i++)
        CLI_PUSH(ids, read_id(reader, key, next_value(&cursor)));
    if (cursor.result != FOSSILIZE_OK)
        fail(reader, key, "an array of ids");
}

static trace_ids keep_ids(run_reader *state)
{
    const uint64_t *items =
        fz_arena_copy(&state->run->arena, state->ids.items, state->ids.count * sizeof *items);
    cli_need_memory(items);
    return (trace_ids){items, state->ids.count};
}

static void read_created_ids(run_reader *state, event_reader *reader, trace_call *call)
{
    fz_map failed = {0};
    read_id_list(reader, "failed", &state->ids);
    for (size_t i = 0; i < state->ids.count; i++)
        cli_need_memory(fz_map_put(&failed, state->ids.items[i], 1));

    const fz_text unrecorded = argument(reader, "unrecorded");
    if (unrecorded.size)
        call->unrecorded = read_count(reader, "unrecorded", unrecorded);
    else if (!argument(reader, "ids").size)
        fail(reader, "ids", "an array of ids");
    const fz_text result_text = argument(reader, "result");
    const double result = result_text.size ? number_of(result_text) : 0;
    if (isnan(result))
        fail(reader, "result", "a number");
    const bool has_failed = result < 0 || result == VK_PIPELINE_COMPILE_REQUIRED;

    read_id_list(reader, "ids", &state->ids);
    size_t created = 0;
    for (size_t i = 0; i < state->ids.count; i++)
        if (failed.count ? !fz_map_get(&failed, state->ids.items[i]) : !has_failed)
            state->ids.items[created++] = state->ids.items[i];
    state->ids.count = created;
    call->ids = keep_ids(state);
    call->unrecorded = has_failed ? 0 : call->unrecorded;
    fz_map_deinit(&failed);
}

static void read_call(run_reader *state, event_reader *reader, int64_t start)
{
    trace_call call = {.start = start, .is_wait = strcmp(reader->kind, "wait") == 0};
    call.duration = read_time(reader, "dur", reader->event->duration);
    call.thread = read_count(reader, "tid", reader->event->thread);
    call.name = read_text(reader, "name", reader->event->name, &state->run->arena);
    call.is_prewarm = read_flag(reader, "prewarm");
    call.is_optimized = read_flag(reader, "optimized");
    call.replaces_unoptimized = read_flag(reader, "replacesUnoptimized");
    call.is_library = read_flag(reader, "library");
    read_created_ids(state, reader, &call);
    read_id_list(reader, "libraries", &state->ids);
    call.libraries = keep_ids(state);
    CLI_PUSH(&state->run->calls, call);
}

/* Most frames have the same threads as an earlier one, and share its list. */
static uint32_t read_threads(run_reader *state, event_reader *reader)
{
    const fz_text value = argument(reader, "threads");
    const uint64_t key = fz_xxh3(value.bytes, value.size);
    const uint64_t known = fz_map_get(&state->list_of_text, key);
    if (known)
        return (uint32_t)(known - 1);
    trace_run *run = state->run;
    const size_t list = run->thread_lists.count;
    cli_need_memory(list < UINT32_MAX);
    CLI_PUSH(&run->thread_lists, 0);
    fz_json_cursor cursor = cursor_at(value);
    for (size_t i = 0; fz_json_next_element(&cursor, i); i++) {
        CLI_PUSH(&run->thread_lists, read_count(reader, "threads", next_value(&cursor)));
        run->thread_lists.items[list]++;
    }
    if (cursor.result != FOSSILIZE_OK)
        fail(reader, "threads", "an array of numbers");
    if (state->list_of_text.count < MAX_REMEMBERED_THREAD_LISTS)
        cli_need_memory(fz_map_put(&state->list_of_text, key, list + 1));
    return (uint32_t)list;
}

static void read_frame(run_reader *state, event_reader *reader, int64_t start)
{
    trace_frame frame = {.start = start, .duration = read_time(reader, "dur", reader->event->duration)};
    frame.number = read_count(reader, "number", argument(reader, "number"));
    if (state->parts == TRACE_WITHOUT_FRAMES)
        return;
    frame.threads = read_threads(state, reader);
    CLI_PUSH(&state->run->frames, frame);
}

static void read_bind(run_reader *state, event_reader *reader, int64_t start)
{
    CLI_PUSH(&state->run->binds,
             (trace_bind){.time = start, .id = read_id(reader, "id", argument(reader, "id"))});
}

static void read_scene(run_reader *state, event_reader *reader, int64_t start)
{
    const char *name = read_text(reader, "name", reader->event->name, &state->run->arena);
    if (name)
        CLI_PUSH(&state->run->scenes, (trace_scene){start, name});
    else
        fail(reader, "name", "a string");
}

static fossilize_result read_run(run_reader *state, event_reader *reader)
{
    const uint32_t version = read_count(reader, "version", argument(reader, "version"));
    if (version > TRACE_VERSION)
        return FZ_FAIL(reader->error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "the trace has version %" PRIu32 ", which needs a later release", version);
    const uint64_t id = read_id(reader, "run", argument(reader, "run"));
    state->run->start = read_time(reader, "startUs", argument(reader, "startUs"));
    FZ_TRY(reader->result);
    if (state->has_id && id != state->run->id)
        return FZ_FAIL(reader->error, FOSSILIZE_ERROR_DAMAGED,
                       "a second run starts here; keep one run in each file");
    state->run->id = id;
    state->has_id = state->has_own_event = true;
    return FOSSILIZE_OK;
}

static bool is_string(fz_text value, const char *text)
{
    return value.size >= 2 && value.bytes[0] == '"' &&
           fz_text_is((fz_text){value.bytes + 1, value.size - 2}, text);
}

/* Events of other kinds are skipped: a trace may have been joined with another tool's. */
static fossilize_result read_event(void *user, const trace_event *event, fossilize_error *error)
{
    static const struct {
        const char *category;
        bool has_duration;
        void (*read)(run_reader *state, event_reader *reader, int64_t start);
    } kinds[] = {{"frame", true, read_frame},
                 {"bind", false, read_bind},
                 {"create", true, read_call},
                 {"wait", true, read_call},
                 {"scene", false, read_scene}};
    run_reader *state = user;
    event_reader reader = {.event = event, .kind = "metadata", .error = error};
    if (is_string(event->phase, "M")) {
        if (is_string(event->name, "fossilize_run"))
            return read_run(state, &reader);
        if (is_string(event->name, "fossilize_device") && !state->run->device) {
            state->run->device =
                read_text(&reader, "device", argument(&reader, "device"), &state->run->arena);
            state->run->driver =
                read_text(&reader, "driver", argument(&reader, "driver"), &state->run->arena);
        }
        return reader.result;
    }
    for (size_t i = 0; i < FZ_COUNT_OF(kinds); i++) {
        if (!is_string(event->category, kinds[i].category))
            continue;
        reader.kind = kinds[i].category;
        if (kinds[i].has_duration ? !is_string(event->phase, "X")
                                  : !is_string(event->phase, "i") && !is_string(event->phase, "I"))
            fail(&reader, "ph", kinds[i].has_duration ? "\"X\"" : "\"i\"");
        const int64_t start = read_time(&reader, "ts", event->start);
        kinds[i].read(state, &reader, start);
        state->earliest = start < state->earliest ? start : state->earliest;
        state->hash_of_times += fz_map_key(i, (uint64_t)start);
        state->has_own_event = true;
    }
    return reader.result;
}

/* Each kind of item starts with its time. */
static int compare_times(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first;
    const int64_t b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

static void sort_by_time(void *items, size_t count, size_t size)
{
    for (size_t i = 1; i < count; i++) {
        if (compare_times((char *)items + (i - 1) * size, (char *)items + i * size) > 0) {
            qsort(items, count, size, compare_times);
            return;
        }
    }
}

static size_t count_begun(const void *items, size_t count, size_t size, int64_t time)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (compare_times((const char *)items + middle * size, &time) <= 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

fossilize_result trace_read_quietly(const char *path, trace_parts parts, trace_run *run,
                                    fossilize_error *error)
{
    *run = (trace_run){.path = path};
    run_reader state = {.run = run, .parts = parts, .earliest = INT64_MAX};
    size_t first_line;
    const fossilize_result result = trace_read_events(path, read_event, &state, &first_line, error);
    fz_map_deinit(&state.list_of_text);
    free(state.ids.items);
    FZ_TRY(result);
    if (!state.has_own_event && first_line)
        return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                       "%s:%zu: not a trace of Fossilize: it has no run, frame or creation; record one with "
                       "`fossilize capture --trace FILE`",
                       path, first_line);
    if (!state.has_id) {
        run->id = state.hash_of_times;
        run->start = state.has_own_event ? state.earliest : 0;
    }
    sort_by_time(run->frames.items, run->frames.count, sizeof(trace_frame));
    sort_by_time(run->calls.items, run->calls.count, sizeof(trace_call));
    sort_by_time(run->binds.items, run->binds.count, sizeof(trace_bind));
    sort_by_time(run->scenes.items, run->scenes.count, sizeof(trace_scene));
    for (size_t i = 0; i < run->binds.count; i++)
        run->binds.items[i].scene = trace_scene_at(run, run->binds.items[i].time);
    return FOSSILIZE_OK;
}

cli_status trace_read(const char *path, trace_parts parts, trace_run *run)
{
    fossilize_error error;
    if (trace_read_quietly(path, parts, run, &error) == FOSSILIZE_OK)
        return CLI_OK;
    if (error.code == FOSSILIZE_ERROR_DAMAGED && cli_may_be_archive(path))
        return CLI_FAIL(
            CLI_BAD_INPUT,
            "%s is an archive, not a trace; name the file that `fossilize capture --trace` wrote here", path);
    return CLI_FAIL(CLI_BAD_INPUT, "%s", error.message);
}

void trace_run_deinit(trace_run *run)
{
    free(run->frames.items);
    free(run->calls.items);
    free(run->binds.items);
    free(run->scenes.items);
    free(run->thread_lists.items);
    fz_arena_deinit(&run->arena);
    *run = (trace_run){0};
}

bool trace_call_has_name(const trace_call *call)
{
    if (!call->name || !*call->name || call->ids.count != 1)
        return false;
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; type < FOSSILIZE_TYPE_COUNT; type++) {
        const char *rest = fz_skip_prefix(call->name, fossilize_type_name(type));
        if (rest && (!*rest || (*rest == ' ' && strspn(rest + 1, "0123456789abcdef") == 16)))
            return false;
    }
    return true;
}

const char *trace_scene_at(const trace_run *run, int64_t time)
{
    const size_t begun = count_begun(run->scenes.items, run->scenes.count, sizeof(trace_scene), time);
    return begun ? run->scenes.items[begun - 1].name : NULL;
}

size_t trace_frames_begun(const trace_run *run, int64_t time)
{
    return count_begun(run->frames.items, run->frames.count, sizeof(trace_frame), time);
}

bool trace_frame_has_thread(const trace_run *run, const trace_frame *frame, uint32_t thread)
{
    const uint32_t *list = &run->thread_lists.items[frame->threads];
    for (uint32_t i = 1; i <= list[0]; i++)
        if (list[i] == thread)
            return true;
    return false;
}

static cli_status find_in_one_folder(const char *folder, fz_arena *arena, cli_texts *files)
{
    cli_texts names = {0};
    fossilize_error error;
    const cli_status status = cli_check(cli_list_folder(folder, arena, &names, &error), &error);
    for (size_t i = 0; status == CLI_OK && i < names.count; i++) {
        const char *path = cli_join_path(arena, folder, names.items[i]);
        if (names.items[i][0] != '.' && trace_is_trace(path))
            CLI_PUSH(files, path);
    }
    free((void *)names.items);
    return status;
}

cli_status trace_find_in_folder(const char *folder, bool is_recursive, fz_arena *arena, cli_texts *files)
{
    cli_texts folders = {0};
    cli_status status = cli_find_folders(folder, is_recursive, arena, &folders);
    for (size_t i = 0; status == CLI_OK && i < folders.count; i++)
        status = find_in_one_folder(folders.items[i], arena, files);
    free((void *)folders.items);
    return status;
}

cli_status trace_find_files(const cli_texts *paths, bool is_recursive, fz_arena *arena, cli_texts *files)
{
    for (size_t i = 0; i < paths->count; i++) {
        const size_t count_before = files->count;
        if (fz_path_status(paths->items[i]).kind == FZ_FILE_FOLDER)
            CLI_TRY(trace_find_in_folder(paths->items[i], is_recursive, arena, files));
        else
            CLI_PUSH(files, paths->items[i]);
        if (files->count == count_before)
            return CLI_FAIL(CLI_BAD_INPUT, "%s: no trace in this folder", paths->items[i]);
    }
    return CLI_OK;
}
