/* Finding the objects of a damaged container. Its brackets may no longer match, and references go by
 * position. So each object that we write starts with its own position ("at"), and a search for those starts
 * finds them. */
#include "container/container.h"

enum {
    MIN_OBJECT = 48
};

typedef struct found_object {
    fz_entry entry;
    uint64_t position; /* Section and index, in the order in which they are written. 0 if unreadable. */
} found_object;

typedef FZ_VECTOR(found_object) found_objects;

static uint64_t position_of(uint32_t section, uint32_t index)
{
    return ((uint64_t)section + 1) << 32 | index;
}

static uint64_t read_position(fz_json_cursor *cursor, uint64_t json_size)
{
    fz_text key;
    uint32_t section = 0;
    uint32_t index = 0;
    if (fz_json_next_key(cursor, 1, &key) && fz_text_is(key, "at") && fz_json_next_element(cursor, 0) &&
        fz_json_u32(cursor, &section) && fz_json_next_element(cursor, 1) && fz_json_u32(cursor, &index) &&
        section < FZ_SECTION_COUNT && index <= json_size / MIN_OBJECT)
        return position_of(section, index);
    return 0;
}

static fossilize_result cursor_at(fz_container_scan *scan, uint64_t offset, fz_json_cursor *cursor)
{
    const size_t size = scan->json_end - offset < FZ_MAX_ENTRY_HEAD_SIZE ? (size_t)(scan->json_end - offset)
                                                                         : FZ_MAX_ENTRY_HEAD_SIZE;
    const char *text = NULL;
    FZ_TRY(fz_window_view(&scan->window, &scan->source->store, offset, size, &text, NULL, scan->error));
    *cursor = fz_json_cursor_at(text, size, NULL);
    return FOSSILIZE_OK;
}

static fossilize_result find_next(fz_container_scan *scan, uint64_t *offset, const char *start)
{
    return fz_window_find(&scan->window, &scan->source->store, offset, scan->json_end, start, scan->error);
}

static fossilize_result find_objects(fz_container_scan *scan, found_objects *found, bool *any_has_position)
{
    uint64_t offset = FZ_JSON_OFFSET;
    FZ_TRY(find_next(scan, &offset, "{\"hash\":"));
    while (offset < scan->json_end) {
        fz_json_cursor cursor;
        FZ_TRY(cursor_at(scan, offset, &cursor));
        found_object object = {.entry.offset = offset++};
        const bool is_ours =
            fz_read_entry_head(&cursor, &object.entry) && object.entry.flags & FZ_ENTRY_STORED_ID;
        object.position = is_ours ? read_position(&cursor, scan->json_end) : 0;
        FZ_TRY(find_next(scan, &offset, "{\"hash\":"));
        const uint64_t size = offset - object.entry.offset;
        object.entry.size = size < FZ_MAX_OBJECT_SIZE ? (uint32_t)size : FZ_MAX_OBJECT_SIZE;
        *any_has_position |= object.position != 0;
        if (is_ours && !FZ_PUSH(scan->index->host, found, object))
            return FZ_OUT_OF_MEMORY(scan->error);
    }
    return FOSSILIZE_OK;
}

static fossilize_result find_uses_and_marks(fz_container_scan *scan)
{
    scan->uses.count = scan->marks.count = 0;
    for (uint64_t offset = FZ_JSON_OFFSET;; offset++) {
        FZ_TRY(find_next(scan, &offset, "{\"type\":\""));
        if (offset == scan->json_end)
            return FOSSILIZE_OK;
        fz_json_cursor cursor;
        FZ_TRY(cursor_at(scan, offset, &cursor));
        FZ_TRY(fz_scan_use_or_mark(scan, &cursor));
    }
}

static fossilize_result find_usage(fz_container_scan *scan)
{
    static const char key[] = "\n\"usage\":";
    uint64_t offset = FZ_JSON_OFFSET;
    FZ_TRY(find_next(scan, &offset, key));
    const uint64_t size = scan->json_end - offset;
    if (size == 0 || size > FZ_MAX_OBJECT_SIZE)
        return FOSSILIZE_OK;
    const char *text = NULL;
    FZ_TRY(
        fz_window_view(&scan->window, &scan->source->store, offset, (size_t)size, &text, NULL, scan->error));
    fz_json_cursor cursor = fz_json_cursor_at(text + strlen(key), (size_t)size - strlen(key), NULL);
    fz_usage_read_json(&scan->index->usage, &cursor);
    return FOSSILIZE_OK;
}

static void remove_entries(fz_container_scan *scan)
{
    for (size_t i = 0; i < FZ_SECTION_COUNT; i++) {
        scan->index->entries[i].count = scan->source->first[i];
        scan->source->count[i] = 0;
    }
    scan->index->environments.count = scan->source->first[FZ_ENVIRONMENTS];
    scan->source->has_all_ids = true;
}

/* The next object's position, if the one after it agrees with it. Otherwise 0. */
static uint64_t confirmed_next_position(const found_objects *found, size_t i)
{
    const uint64_t next = i + 1 < found->count ? found->items[i + 1].position : 0;
    const uint64_t after = i + 2 < found->count ? found->items[i + 2].position : next + 1;
    return after == next + 1 || (after > next && (uint32_t)after == 0) ? next : 0;
}

/* A position may itself be damaged. It is kept if it follows on from the last, or keeps the order. */
static uint64_t corrected_position(uint64_t claimed, uint64_t last, uint64_t next)
{
    if ((last && claimed == last + 1) || (claimed > last && (next <= last || claimed < next)))
        return claimed;
    if ((uint32_t)next && next - 1 > last)
        return next - 1;
    return last ? last + 1 : 0;
}

static fossilize_result place_objects(fz_container_scan *scan, const found_objects *found)
{
    uint64_t last = 0;
    for (size_t i = 0; i < found->count; i++) {
        const uint64_t position =
            corrected_position(found->items[i].position, last, confirmed_next_position(found, i));
        if (!position)
            continue;
        const uint32_t section = (uint32_t)(position >> 32) - 1;
        const fz_entry lost = {.offset = found->items[i].entry.offset, .flags = FZ_ENTRY_LOST};
        while (scan->source->count[section] < (uint32_t)position)
            FZ_TRY(fz_index_add_entry(scan->index, section, lost, scan->error));
        FZ_TRY(fz_index_add_entry(scan->index, section, found->items[i].entry, scan->error));
        last = position;
    }
    return FOSSILIZE_OK;
}

fossilize_result fz_salvage_json(fz_container_scan *scan)
{
    found_objects found = {0};
    bool any_has_position = false;
    fossilize_result result = find_objects(scan, &found, &any_has_position);
    /* Another writer's file keeps what the plain scan found before the damage. */
    if (result == FOSSILIZE_OK && any_has_position) {
        remove_entries(scan);
        result = place_objects(scan, &found);
    }
    if (result == FOSSILIZE_OK && any_has_position)
        result = find_uses_and_marks(scan);
    if (result == FOSSILIZE_OK && !scan->has_read_usage)
        result = find_usage(scan);
    fz_release(scan->index->host, found.items);
    return result;
}
