#include "cli/commands/unpacked/manifest.h"

#include "base/text_file.h"
#include "cli/commands/unpacked/edited_json.h"
#include "cli/common/message.h"
#include "json/cursor.h"

typedef struct manifest_reader {
    unpacked_catalog *catalog;
    fz_writer *writer;
    fz_json_cursor cursor;
    fz_arena arena;
} manifest_reader;

static void fail_on_key(fz_json_cursor *cursor, fz_text key)
{
    cursor->at = key.bytes - 1;
    fz_json_fail(cursor, "unknown key \"%.*s\"", (int)key.size, key.bytes);
}

/* Returns NULL if the pipeline's file was removed. */
static unpacked_item *read_pipeline(manifest_reader *reader)
{
    const char *path;
    if (!fz_json_string(&reader->cursor, &reader->arena, &path))
        return NULL;
    const fz_text folder = {path, strcspn(path, "/")};
    for (fossilize_type type = 0; path[folder.size] && type < FZ_STORED_TYPE_COUNT; type++) {
        if (!fz_is_pipeline(type) || fz_skip_prefix(path, fz_type_key(type)) != path + folder.size)
            continue;
        unpacked_item *item = unpacked_find(reader->catalog, type, path + folder.size + 1);
        if (!item)
            cli_warn("%s: there is no %s.json any more", reader->catalog->manifest, path);
        return item;
    }
    fz_json_fail(&reader->cursor, "\"%s\" is not like \"graphicsPipelines/NAME\"", path);
    return NULL;
}

static uint32_t read_environment(manifest_reader *reader)
{
    const char *name;
    if (!fz_json_string(&reader->cursor, &reader->arena, &name))
        return 0;
    unpacked_item *item = unpacked_find(reader->catalog, FZ_ENVIRONMENTS, name);
    if (!item)
        fz_json_fail(&reader->cursor, "there is no environments/%s.json", name);
    else
        item->is_used = true;
    return item ? item->number : 0;
}

/* Whether `key` is `name`. If so it sets `seen`, and fails if that was set already. */
static bool match_key(fz_json_cursor *cursor, fz_text key, const char *name, bool *seen)
{
    if (!fz_text_is(key, name))
        return false;
    if (*seen)
        fz_json_fail(cursor, "\"%s\" is given twice", name);
    *seen = true;
    return true;
}

/* From `first` to `last`, in the order of their file names. */
static void add_uses(manifest_reader *reader, unpacked_item *first, const unpacked_item *last,
                     uint32_t environment)
{
    fz_json_cursor *cursor = &reader->cursor;
    for (unpacked_item *item = first; item <= last && cursor->result == FOSSILIZE_OK; item++) {
        item->is_used = true;
        const fz_ref pipeline = {(fossilize_type)item->section, item->number - 1};
        cursor->result = fz_writer_add_use(reader->writer, pipeline, environment, cursor->error);
    }
}

static void read_use_or_mark(manifest_reader *reader, bool is_mark)
{
    fz_json_cursor *cursor = &reader->cursor;
    unpacked_item *item = NULL;
    const unpacked_item *last = NULL;
    uint32_t environment = 0;
    uint32_t signal = 0;
    struct {
        bool pipeline, through, environment, signal;
    } seen = {0};
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        if (match_key(cursor, key, "pipeline", &seen.pipeline))
            item = read_pipeline(reader);
        else if (!is_mark && match_key(cursor, key, "through", &seen.through))
            last = read_pipeline(reader);
        else if (match_key(cursor, key, "environment", &seen.environment))
            environment = read_environment(reader);
        else if (is_mark && match_key(cursor, key, "signal", &seen.signal))
            fz_json_u32(cursor, &signal);
        else
            fail_on_key(cursor, key);
    }
    fz_arena_reset(&reader->arena);
    if (!seen.pipeline)
        fz_json_fail(cursor, "this entry has no \"pipeline\"");
    if (seen.through && !(item && last && item <= last && item->section == last->section))
        fz_json_fail(cursor, "\"pipeline\" and \"through\" must name files of one folder, in order");
    if (!item || cursor->result != FOSSILIZE_OK)
        return;
    if (is_mark)
        cursor->result =
            fz_writer_add_mark(reader->writer, (fz_ref){(fossilize_type)item->section, item->number - 1},
                               environment, signal, cursor->error);
    else
        add_uses(reader, item, last ? last : item, environment);
}

/* An edited pipeline has a new id. Its hash is the old one, unless the engine chose it. */
static void read_usage(manifest_reader *reader)
{
    fz_usage read, *output = fz_writer_usage(reader->writer);
    fz_usage_init(&read, NULL);
    fz_usage_read_json(&read, &reader->cursor);
    cli_need_memory(fz_usage_add_runs_and_scenes(output, &read, NULL) == FOSSILIZE_OK);
    const fz_index *index = fz_writer_index(reader->writer);
    for (fossilize_type type = FOSSILIZE_COMPUTE_PIPELINE; fz_is_pipeline(type); type++) {
        for (size_t i = 0; i < index->entries[type].count; i++) {
            const fz_entry *entry = &index->entries[type].items[i];
            const fz_pipeline_usage *found =
                fz_usage_find(&read, fz_usage_find(&read, entry->id) ? entry->id : entry->hash);
            if (!found)
                continue;
            fz_pipeline_usage pipeline = *found;
            pipeline.id = entry->id;
            cli_need_memory(fz_usage_add_pipeline(output, &read, pipeline, NULL) == FOSSILIZE_OK);
        }
    }
    fz_usage_deinit(&read);
}

static void read_document(manifest_reader *reader)
{
    fz_json_cursor *cursor = &reader->cursor;
    fz_text key;
    for (size_t i = 0; fz_json_next_key(cursor, i, &key); i++) {
        uint32_t version;
        if (fz_text_is(key, "uses") || fz_text_is(key, "unfinished")) {
            for (size_t j = 0; fz_json_next_element(cursor, j); j++)
                read_use_or_mark(reader, fz_text_is(key, "unfinished"));
        } else if (fz_text_is(key, "usage")) {
            read_usage(reader);
        } else if (fz_text_is(key, "missesOnly")) {
            uint32_t value;
            if (fz_json_u32(cursor, &value) && value)
                fz_writer_set_only_misses(reader->writer);
        } else if (!fz_text_is(key, "version")) {
            fail_on_key(cursor, key);
        } else if (fz_json_u32(cursor, &version) && version != UNPACKED_VERSION) {
            fz_json_fail(cursor, "this release reads version %d, not %" PRIu32, UNPACKED_VERSION, version);
        }
    }
    if (fz_json_peek(cursor))
        fz_json_fail(cursor, "text follows the end of the JSON");
}

static fossilize_result read_file(unpacked_catalog *catalog, fz_writer *writer, fz_buffer *text,
                                  fossilize_error *error)
{
    FZ_TRY(unpacked_read_json_text(catalog->manifest, text, error));
    manifest_reader reader = {catalog, writer, fz_json_cursor_at(text->bytes, text->size, error), {0}};
    read_document(&reader);
    fz_arena_deinit(&reader.arena);
    if (reader.cursor.result != FOSSILIZE_OK)
        fz_prefix_place(error, catalog->manifest, text->bytes, reader.cursor.at);
    return reader.cursor.result;
}

fossilize_result unpacked_read_manifest(unpacked_catalog *catalog, fz_writer *writer, fossilize_error *error)
{
    fz_buffer text = {0};
    fossilize_result result = catalog->manifest ? read_file(catalog, writer, &text, error) : FOSSILIZE_OK;
    fz_buffer_deinit(&text);
    for (size_t i = 0; result == FOSSILIZE_OK && i < catalog->items.count; i++) {
        const unpacked_item *item = &catalog->items.items[i];
        if (item->section != FZ_ENVIRONMENTS && fz_is_pipeline((fossilize_type)item->section) &&
            !item->is_used)
            result = fz_writer_add_use(writer, (fz_ref){(fossilize_type)item->section, item->number - 1}, 0,
                                       error);
    }
    return result;
}
