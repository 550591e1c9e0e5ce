/* One pass over the container's JSON, a window at a time. It finds each object's bytes, and computes the
 * checksum. */
#include "container/container.h"

#include "base/hash.h"
#include "encoding/scanner.h"

enum {
    LOOK_AHEAD = 4096
};

typedef struct json_pass {
    fz_hasher hasher;
    uint64_t hashed;
    fz_container_scan *scan;
    fz_json_cursor cursor; /* Over the window. */
    const char *start;     /* The byte at `offset`. */
    uint64_t offset;
    fossilize_error cause;
    uint64_t version;
    uint64_t checksum;
} json_pass;

static uint64_t position(const json_pass *pass)
{
    return pass->offset + (size_t)(pass->cursor.at - pass->start);
}

static void hash_up_to(json_pass *pass, const char *bytes, uint64_t offset, uint64_t end)
{
    if (pass->hashed < FZ_CHECKSUM_OFFSET && end >= FZ_CHECKSUM_OFFSET) {
        fz_hasher_add(&pass->hasher, bytes + (pass->hashed - offset),
                      (size_t)(FZ_CHECKSUM_OFFSET - pass->hashed));
        pass->hashed = FZ_CHECKSUM_OFFSET + FZ_CHECKSUM_SIZE;
    }
    if (pass->hashed < end) {
        fz_hasher_add(&pass->hasher, bytes + (pass->hashed - offset), (size_t)(end - pass->hashed));
        pass->hashed = end;
    }
}

/* Moves the window to `offset`, with at least `wanted` bytes unless `end` comes first. */
static fossilize_result move_window(json_pass *pass, uint64_t offset, size_t wanted, uint64_t end)
{
    fz_container_scan *scan = pass->scan;
    size_t size = end - offset < wanted ? (size_t)(end - offset) : wanted;
    FZ_TRY(
        fz_window_view(&scan->window, &scan->source->store, offset, size, &pass->start, &size, scan->error));
    size = end - offset < size ? (size_t)(end - offset) : size;
    hash_up_to(pass, pass->start, offset, offset + size);
    pass->offset = offset;
    pass->cursor = fz_json_cursor_at(pass->start, size, &pass->cause);
    return FOSSILIZE_OK;
}

static bool window_reaches_end(const json_pass *pass)
{
    return pass->offset + (size_t)(pass->cursor.end - pass->start) == pass->scan->json_end;
}

/* Brings enough into the window for any key or separator. */
static fossilize_result fill_window(json_pass *pass)
{
    while (pass->cursor.result == FOSSILIZE_OK) {
        fz_json_peek(&pass->cursor);
        if (pass->cursor.end - pass->cursor.at >= LOOK_AHEAD / 2 || window_reaches_end(pass))
            break;
        FZ_TRY(move_window(pass, position(pass), LOOK_AHEAD, pass->scan->json_end));
    }
    return FOSSILIZE_OK;
}

static size_t size_of_any_value(const char *text, size_t size)
{
    fz_json_cursor cursor = fz_json_cursor_at(text, size, NULL);
    const bool ends_in_window = fz_json_skip(&cursor) && cursor.at < text + size;
    /* An error well before the end of the window is real, and the caller will find it again. */
    return ends_in_window || text + size - cursor.at > 8 ? size : 0;
}

/* Widens the window until `measure` finds the end of the value ahead. Leaves *size 0 if it has none. */
static fossilize_result widen_window_to_value(json_pass *pass, size_t (*measure)(const char *, size_t),
                                              size_t *size)
{
    for (;;) {
        const size_t in_window = (size_t)(pass->cursor.end - pass->cursor.at);
        *size = measure(pass->cursor.at, in_window < FZ_MAX_OBJECT_SIZE ? in_window : FZ_MAX_OBJECT_SIZE);
        if (*size)
            return FOSSILIZE_OK;
        if (in_window >= FZ_MAX_OBJECT_SIZE) {
            fz_json_fail(&pass->cursor, "a value is over the limit of %d MiB", FZ_MAX_OBJECT_SIZE >> 20);
            return FOSSILIZE_OK;
        }
        if (window_reaches_end(pass))
            return FOSSILIZE_OK;
        const size_t wanted =
            in_window < FZ_MAX_OBJECT_SIZE / 4 ? in_window * 4 + LOOK_AHEAD : FZ_MAX_OBJECT_SIZE;
        FZ_TRY(move_window(pass, position(pass), wanted, pass->scan->json_end));
    }
}

static bool is_unnamed(const fz_json_cursor *cursor)
{
    enum {
        MAX_POSITION = 24
    };
    if (cursor->end - cursor->at < MAX_POSITION + 8 || memcmp(cursor->at, ",\"at\":[", 7) != 0)
        return false;
    const char *bracket = memchr(cursor->at, ']', MAX_POSITION);
    return bracket && memcmp(bracket, "],\"name\"", 8) != 0;
}

bool fz_read_entry_head(fz_json_cursor *cursor, fz_entry *entry)
{
    bool has_hash = false;
    fz_text key;
    size_t count = 0;
    for (; !(has_hash && entry->flags & FZ_ENTRY_STORED_ID) && fz_json_next_key(cursor, count, &key);
         count++) {
        if (fz_text_is(key, "hash"))
            has_hash = fz_json_unsigned(cursor, UINT64_MAX, &entry->hash);
        else if (fz_text_is(key, "id"))
            entry->flags |= fz_json_hash(cursor, &entry->id) ? FZ_ENTRY_STORED_ID : 0;
        else
            fz_json_skip(cursor);
    }
    entry->flags |= count == 2 && is_unnamed(cursor) ? FZ_ENTRY_UNNAMED : 0;
    return cursor->result == FOSSILIZE_OK && (has_hash || fz_json_fail(cursor, "an object lacks \"hash\""));
}

fossilize_result fz_scan_use_or_mark(fz_container_scan *scan, fz_json_cursor *cursor)
{
    fz_use use = {.type = FOSSILIZE_TYPE_COUNT};
    uint32_t signal = 0;
    bool is_mark = false;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        is_mark |= fz_text_is(key, "index");
        if (fz_text_is(key, "first") || fz_text_is(key, "index"))
            fz_json_u32(cursor, &use.first);
        else if (fz_text_is(key, "count"))
            fz_json_u32(cursor, &use.count);
        else if (fz_text_is(key, "environment"))
            fz_json_u32(cursor, &use.environment);
        else if (fz_text_is(key, "signal"))
            fz_json_u32(cursor, &signal);
        else if (fz_text_is(key, "type"))
            use.type = fz_json_raw_string(cursor, &key)
                           ? (fossilize_type)fz_section_of_key(key.bytes, key.size)
                           : use.type;
        else
            scan->source->has_unknown_parts |= fz_json_skip(cursor);
    }
    if (cursor->result != FOSSILIZE_OK)
        return FOSSILIZE_OK;
    if (use.type == FOSSILIZE_TYPE_COUNT) { /* A kind of pipeline from a later release. */
        scan->source->has_unknown_parts = true;
        return FOSSILIZE_OK;
    }
    const fz_mark mark = {
        .pipeline = {use.type, use.first}, .environment = use.environment, .signal = signal};
    const bool is_added = is_mark ? FZ_PUSH(scan->index->host, &scan->marks, mark)
                                  : FZ_PUSH(scan->index->host, &scan->uses, use);
    return is_added ? FOSSILIZE_OK : FZ_OUT_OF_MEMORY(scan->error);
}

/* An error inside one object's braces loses only that object. */
static fossilize_result read_element(json_pass *pass, uint32_t section, size_t size)
{
    fz_container_scan *scan = pass->scan;
    fz_json_cursor inside = fz_json_cursor_at(pass->cursor.at, size, &pass->cause);
    fz_entry entry = {.offset = position(pass), .size = (uint32_t)size};
    if (section == FZ_SECTION_COUNT) {
        FZ_TRY(fz_scan_use_or_mark(scan, &inside));
    } else {
        if (!fz_read_entry_head(&inside, &entry))
            entry.flags = FZ_ENTRY_LOST;
        FZ_TRY(fz_index_add_entry(scan->index, section, entry, scan->error));
    }
    if (inside.result != FOSSILIZE_OK)
        FZ_TRY(fz_index_report(scan->index, false, entry.offset + (size_t)(inside.at - pass->cursor.at),
                               pass->cause.message, scan->error));
    pass->cursor.at += size;
    return FOSSILIZE_OK;
}

static fossilize_result read_array(json_pass *pass, uint32_t section)
{
    fz_json_cursor *cursor = &pass->cursor;
    for (size_t i = 0; fz_json_next_element(cursor, i); i++) {
        FZ_TRY(fill_window(pass));
        size_t size = 0;
        if (fz_json_peek(cursor) == '{')
            FZ_TRY(widen_window_to_value(pass, fz_json_object_size, &size));
        if (size < sizeof("{\"hash\":0")) { /* Nothing that short is an object, and each costs memory. */
            fz_json_fail(cursor, "the JSON has no whole object where one should be");
            break;
        }
        FZ_TRY(read_element(pass, section, size));
        FZ_TRY(fill_window(pass));
    }
    return FOSSILIZE_OK;
}

/* Otherwise a flipped bit in the checksum's own key would switch the check off. */
static bool is_where_the_checksum_goes(const json_pass *pass)
{
    fz_json_cursor value =
        fz_json_cursor_at(pass->cursor.at, (size_t)(pass->cursor.end - pass->cursor.at), NULL);
    uint64_t digits = 0;
    return position(pass) + 1 == FZ_CHECKSUM_OFFSET && fz_json_hash(&value, &digits) &&
           value.at - pass->cursor.at == FZ_CHECKSUM_SIZE + 2;
}

/* The checksum does not cover its own digits, and one flipped bit turns "a" into "A". So capitals are
 * refused. */
static void read_checksum(json_pass *pass)
{
    const char *digit = pass->cursor.at;
    pass->scan->source->has_checksum = fz_json_hash(&pass->cursor, &pass->checksum);
    for (; digit < pass->cursor.at; digit++) {
        if (*digit >= 'A' && *digit <= 'F')
            fz_json_fail(&pass->cursor, "the checksum has a capital letter");
    }
}

static fossilize_result read_top_level_value(json_pass *pass, fz_text key)
{
    fz_source *source = pass->scan->source;
    const uint32_t section = fz_section_of_key(key.bytes, key.size);
    const bool is_array =
        section < FZ_SECTION_COUNT || fz_text_is(key, "uses") || fz_text_is(key, "unfinished");
    const bool is_version = fz_text_is(key, "version");
    const bool is_usage = fz_text_is(key, "usage"), is_misses_only = fz_text_is(key, "missesOnly");
    const bool is_checksum = fz_text_is(key, "checksum");
    FZ_TRY(fill_window(pass)); /* This may move the window off the key. */
    if (is_array)
        return read_array(pass, section);
    if (is_version) {
        fz_json_unsigned(&pass->cursor, UINT32_MAX, &pass->version);
    } else if (is_checksum || is_where_the_checksum_goes(pass)) {
        read_checksum(pass);
    } else if (is_misses_only) {
        uint32_t value = 0;
        fz_json_u32(&pass->cursor, &value);
        source->has_only_misses = value != 0;
    } else if (is_usage && fz_json_peek(&pass->cursor) == '{') {
        size_t size = 0;
        FZ_TRY(widen_window_to_value(pass, fz_json_object_size, &size));
        fz_usage_read_json(&pass->scan->index->usage, &pass->cursor);
        pass->scan->has_read_usage = true;
        if (pass->cursor.result == FOSSILIZE_ERROR_OUT_OF_MEMORY)
            return FZ_OUT_OF_MEMORY(pass->scan->error);
    } else {
        size_t size = 0;
        FZ_TRY(widen_window_to_value(pass, size_of_any_value, &size));
        source->has_unknown_parts |= fz_json_skip(&pass->cursor);
    }
    return FOSSILIZE_OK;
}

static fossilize_result read_document(json_pass *pass)
{
    FZ_TRY(move_window(pass, 0, LOOK_AHEAD, pass->scan->json_end));
    pass->cursor.at += FZ_JSON_OFFSET;
    FZ_TRY(fill_window(pass));
    fz_text key;
    for (size_t i = 0; fz_json_next_key(&pass->cursor, i, &key); i++) {
        FZ_TRY(read_top_level_value(pass, key));
        FZ_TRY(fill_window(pass));
    }
    FZ_TRY(fill_window(pass));
    if (pass->cursor.at != pass->cursor.end)
        fz_json_fail(&pass->cursor, "text follows the end of the JSON");
    if (pass->version == 0)
        fz_json_fail(&pass->cursor, "the JSON lacks a \"version\"");
    return FOSSILIZE_OK;
}

fossilize_result fz_scan_json(fz_container_scan *scan)
{
    json_pass pass = {.scan = scan};
    fz_source *source = scan->source;
    fz_hasher_init(&pass.hasher);
    FZ_TRY(read_document(&pass));
    if (pass.version ==
        FZ_VERSION_WITHOUT_CODE) /* In a damaged file too, or all its modules would be lost. */
        source->version = FZ_VERSION_WITHOUT_CODE;
    if (pass.cursor.result != FOSSILIZE_OK)
        return fz_index_report(scan->index, false, position(&pass), pass.cause.message, scan->error);

    if (scan->is_cut) /* That is reported, and of course the checksum fails too. */
        return FOSSILIZE_OK;
    while (source->has_checksum && pass.hashed < source->folded_size)
        FZ_TRY(move_window(&pass, pass.hashed, LOOK_AHEAD, source->folded_size));
    if (source->has_checksum && fz_hasher_value(&pass.hasher) != pass.checksum)
        return fz_index_report(scan->index, false, FZ_CHECKSUM_OFFSET,
                               "the checksum does not match: the file was changed after it was written",
                               scan->error);
    source->version = (uint32_t)pass.version;
    if (pass.version > FZ_VERSION_WITHOUT_CODE)
        return FZ_FAIL(scan->error, FOSSILIZE_ERROR_UNSUPPORTED,
                       "it has format version %" PRIu64 ", and this release reads 1 to 3", pass.version);
    return FOSSILIZE_OK;
}
