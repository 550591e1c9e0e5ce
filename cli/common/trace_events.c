#include "cli/common/trace_events.h"

#include "base/file.h"
#include "cli/common/message.h"

enum {
    READ_SIZE = 256 << 10,
    MAX_VALUE_MIB = 64,
};

typedef enum text_encoding {
    ENCODING_UTF8,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
} text_encoding;

/* The part of a file that is being parsed, as terminated UTF-8. */
typedef struct text_window {
    fz_file file;
    uint64_t offset, file_size;
    text_encoding encoding;
    fz_buffer text;
    size_t used; /* Bytes of the text that are parsed. */
    size_t line; /* Of the text's first byte. */
} text_window;

static size_t line_at(const text_window *window, const char *position)
{
    size_t line = window->line;
    for (const char *at = window->text.bytes; (at = memchr(at, '\n', (size_t)(position - at))); at++)
        line++;
    return line;
}

static uint32_t unit_at(const text_window *window, const char *bytes)
{
    const size_t high = window->encoding == ENCODING_UTF16_LITTLE;
    return (uint32_t)(uint8_t)bytes[high] << 8 | (uint8_t)bytes[1 - high];
}

/* Returns how many bytes it took: a pair of surrogates is never split between two reads. */
static size_t append_utf16(text_window *window, const char *bytes, size_t size)
{
    for (size_t i = 0; i + 2 <= size; i += 2) {
        uint32_t character = unit_at(window, bytes + i);
        if (fz_is_surrogate(character)) {
            if (i + 4 > size && i > 0)
                return i;
            character = i + 4 <= size ? fz_utf16_join(character, unit_at(window, bytes + i + 2)) : 0;
            i += character ? 2 : 0;
            character = character ? character : 0xfffd;
        }
        char encoded[FZ_MAX_UTF8_SIZE];
        fz_buffer_append(&window->text, encoded, fz_utf8_encode(encoded, character));
    }
    return size;
}

/* Drops what is parsed, and at least doubles the rest. */
static fossilize_result read_more(text_window *window, fossilize_error *error)
{
    fz_buffer *text = &window->text;
    if (window->used) {
        window->line = line_at(window, text->bytes + window->used);
        text->size -= window->used;
        memmove(text->bytes, text->bytes + window->used, text->size);
        window->used = 0;
    }
    size_t size = text->size > READ_SIZE ? text->size & ~(size_t)1 : READ_SIZE;
    if (size > window->file_size - window->offset)
        size = (size_t)(window->file_size - window->offset);
    fz_buffer utf16 = {0};
    char *bytes = fz_buffer_room(window->encoding == ENCODING_UTF8 ? text : &utf16, size);
    cli_need_memory(bytes);
    const fossilize_result result = fz_file_read(window->file, window->offset, bytes, size, error);
    if (result == FOSSILIZE_OK && window->encoding == ENCODING_UTF8)
        text->size += size;
    else if (result == FOSSILIZE_OK)
        size = append_utf16(window, bytes, size);
    window->offset += size;
    fz_buffer_deinit(&utf16);
    cli_need_memory(fz_buffer_string(text));
    return result;
}

/* Close the window even on failure. */
static fossilize_result open_window(text_window *window, const char *path, fossilize_error *error)
{
    *window = (text_window){.line = 1};
    FZ_TRY(fz_file_open(path, FZ_FILE_READ, &window->file, error));
    window->file_size = fz_file_get_status(window->file).size;
    char start[3] = {0};
    if (window->file_size >= sizeof start)
        FZ_TRY(fz_file_read(window->file, 0, start, sizeof start, error));
    if (memcmp(start, "\xff\xfe", 2) == 0)
        window->encoding = ENCODING_UTF16_LITTLE;
    else if (memcmp(start, "\xfe\xff", 2) == 0)
        window->encoding = ENCODING_UTF16_BIG;
    window->offset = window->encoding != ENCODING_UTF8 ? 2 : memcmp(start, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return read_more(window, error);
}

static void close_window(text_window *window)
{
    fz_file_close(&window->file);
    fz_buffer_deinit(&window->text);
}

/* What comes next in the document. */
typedef enum parse_state {
    AT_DOCUMENT,
    AT_MEMBER, /* Of the object form. */
    AFTER_MEMBER,
    AT_EVENT,
    AFTER_EVENT,
    AFTER_DOCUMENT,
} parse_state;

typedef struct parser {
    parse_state state;
    bool is_object_form, has_events;
} parser;

static bool accept(fz_json_cursor *cursor, char wanted)
{
    return fz_json_peek(cursor) == wanted && fz_json_expect(cursor, wanted);
}

static fz_text *member_of(trace_event *event, fz_text key)
{
    return fz_text_is(key, "ph")     ? &event->phase
           : fz_text_is(key, "cat")  ? &event->category
           : fz_text_is(key, "name") ? &event->name
           : fz_text_is(key, "ts")   ? &event->start
           : fz_text_is(key, "dur")  ? &event->duration
           : fz_text_is(key, "tid")  ? &event->thread
           : fz_text_is(key, "args") ? &event->arguments
                                     : NULL;
}

static void parse_event(fz_json_cursor *cursor, trace_event *event)
{
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        fz_text *member = member_of(event, key);
        fz_json_peek(cursor);
        const char *start = cursor->at;
        if (fz_json_skip(cursor) && member)
            *member = (fz_text){start, (size_t)(cursor->at - start)};
    }
}

static parse_state parse_member(parser *state, fz_json_cursor *cursor)
{
    fz_text key;
    if (accept(cursor, '}'))
        return AFTER_DOCUMENT;
    if (!fz_json_raw_string(cursor, &key) || !fz_json_expect(cursor, ':'))
        return AT_MEMBER;
    if (fz_text_is(key, "traceEvents")) {
        state->has_events = fz_json_expect(cursor, '[');
        return AT_EVENT;
    }
    if (fz_json_skip(cursor) && cursor->at == cursor->end) /* A number may go on. */
        fz_json_expect(cursor, '}');
    return AFTER_MEMBER;
}

/* Parses one piece of the document. Returns whether that was an event. */
static bool parse_piece(parser *state, fz_json_cursor *cursor, trace_event *event)
{
    switch (state->state) {
    case AT_DOCUMENT:
        state->is_object_form = accept(cursor, '{');
        state->has_events = !state->is_object_form && fz_json_expect(cursor, '[');
        state->state = state->is_object_form ? AT_MEMBER : AT_EVENT;
        break;
    case AT_MEMBER:
        state->state = parse_member(state, cursor);
        break;
    case AFTER_MEMBER:
        state->state = accept(cursor, '}') || !fz_json_expect(cursor, ',') ? AFTER_DOCUMENT : AT_MEMBER;
        break;
    case AT_EVENT:
    case AFTER_EVENT:
        if (accept(cursor, ']')) {
            state->state = state->is_object_form ? AFTER_MEMBER : AFTER_DOCUMENT;
        } else if (state->state == AFTER_EVENT) {
            fz_json_expect(cursor, ',');
            state->state = AT_EVENT;
        } else {
            parse_event(cursor, event);
            state->state = AFTER_EVENT;
            return true;
        }
        break;
    case AFTER_DOCUMENT:
        fz_json_fail(cursor, "there is more text after the end of the trace; keep one run in each file");
        break;
    }
    return false;
}

/* Whether parsing failed at `at` only because the text ends. A power cut may leave zeros there. */
static bool is_cut_at(const char *at, const char *end)
{
    static const char *const words[] = {"true", "false", "null"};
    while (end > at && (end[-1] == '\0' || end[-1] == '\n' || end[-1] == '\r'))
        end--;
    for (size_t i = 0; i < FZ_COUNT_OF(words); i++)
        if ((size_t)(end - at) < strlen(words[i]) && memcmp(at, words[i], (size_t)(end - at)) == 0)
            return true;
    return false;
}

/* A damaged event of one line is noticed only in the next line if it leaves a string or a bracket open. */
static const char *place_of_failure(const char *piece, const char *failure)
{
    return piece[0] == '{' && piece[1] != '\n' && piece[1] != '\r' ? piece : failure;
}

/* `line` gets the line of a failure, if it has one. */
static fossilize_result parse_window(text_window *window, trace_event_visitor *visit, void *user,
                                     size_t *first_line, size_t *line, fossilize_error *error)
{
    parser state = {0};
    for (;;) {
        const char *end = window->text.bytes + window->text.size;
        fz_json_cursor cursor = {.at = window->text.bytes + window->used, .end = end, .error = error};
        fz_json_peek(&cursor);
        const char *piece = cursor.at;
        window->used = (size_t)(piece - window->text.bytes);
        parser next = state;
        trace_event event = {0};
        const bool is_event = parse_piece(&next, &cursor, &event);
        if (cursor.result == FOSSILIZE_OK) {
            if (is_event && !*first_line)
                *first_line = line_at(window, piece);
            const fossilize_result result = is_event ? visit(user, &event, error) : FOSSILIZE_OK;
            if (result != FOSSILIZE_OK) {
                *line = line_at(window, piece);
                return result;
            }
            state = next;
            window->used = (size_t)(cursor.at - window->text.bytes);
            continue;
        }
        const bool is_cut = is_cut_at(cursor.at, end);
        const bool has_more = window->offset < window->file_size;
        if (is_cut && has_more && end - piece < MAX_VALUE_MIB << 20) {
            FZ_TRY(read_more(window, error));
            continue;
        }
        if (is_cut && !has_more && state.has_events)
            return FOSSILIZE_OK;
        *line = line_at(window, place_of_failure(piece, cursor.at));
        if (is_cut && has_more)
            return FZ_FAIL(error, FOSSILIZE_ERROR_LIMIT, "a value is over the limit of %d MiB",
                           MAX_VALUE_MIB);
        if (!state.has_events && (is_cut || state.state == AT_DOCUMENT))
            return FZ_FAIL(error, FOSSILIZE_ERROR_DAMAGED,
                           "not a trace: it %s; record one with `fossilize capture --trace FILE`",
                           window->file_size ? "has no array of trace events" : "is empty");
        return cursor.result;
    }
}

fossilize_result trace_read_events(const char *path, trace_event_visitor *visit, void *user,
                                   size_t *first_line, fossilize_error *error)
{
    text_window window;
    size_t line = 0;
    *first_line = 0;
    fossilize_result result = open_window(&window, path, error);
    if (result == FOSSILIZE_OK)
        result = parse_window(&window, visit, user, first_line, &line, error);
    close_window(&window);
    if (line)
        fz_prefix_error(error, "%s:%zu", path, line);
    else if (result != FOSSILIZE_OK)
        fz_prefix_error(error, "%s", path);
    return result;
}

bool trace_is_trace(const char *path)
{
    text_window window;
    bool is_trace = false;
    if (open_window(&window, path, NULL) == FOSSILIZE_OK) {
        const char *text = window.text.bytes + strspn(window.text.bytes, " \t\r\n");
        is_trace =
            (*text == '[' && strstr(text, "\"ph\"")) || (*text == '{' && strstr(text, "\"traceEvents\""));
    }
    close_window(&window);
    return is_trace;
}
