#include "cli/results/table.h"

#include <stdlib.h>

#include "base/output.h"
#include "cli/common/text.h"
#include "cli/results/csv.h"

/* A record is a list of cells, each a column's number and a text. These two end a row and the record. */
enum {
    END_OF_ROW = UINT16_MAX - 1,
    END_OF_RECORD = UINT16_MAX
};

static size_t find_or_add_name(cli_texts *names, const char *name, fz_arena *arena)
{
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0)
            return i;
    }
    const char *copy = fz_arena_string(arena, name);
    cli_need_memory(copy != NULL);
    CLI_PUSH(names, copy);
    return names->count - 1;
}

static void add_cell(stats_table *table, size_t column, const char *text)
{
    fz_buffer_append(&table->records, &(uint16_t){(uint16_t)column}, sizeof(uint16_t));
    fz_buffer_append(&table->records, text, strlen(text) + 1);
}

static uint16_t next_cell(const char **cursor, const char **text)
{
    uint16_t column;
    memcpy(&column, *cursor, sizeof(column));
    *text = *cursor + sizeof(column);
    *cursor = *text + strlen(*text) + 1;
    return column;
}

static const char *next_text(const char **cursor, const char *end)
{
    const char *text = *cursor < end ? *cursor : "";
    *cursor += *cursor < end ? strlen(text) + 1 : 0;
    return text;
}

void stats_table_receive(stats_table *table, uint32_t job, const char *texts, size_t size)
{
    cli_need_memory(fz_map_put(&table->record_of_job, job, table->records.size + 1));
    for (const char *end = texts + size; texts < end;) {
        for (size_t column = STATS_WALL_DURATION; column < STATS_FIXED_COUNT; column++)
            add_cell(table, column, next_text(&texts, end));
        for (const char *name = next_text(&texts, end); *name; name = next_text(&texts, end)) {
            const size_t column = STATS_FIXED_COUNT + find_or_add_name(&table->names, name, &table->arena);
            cli_need_memory(column < END_OF_ROW);
            add_cell(table, column, next_text(&texts, end));
        }
        add_cell(table, END_OF_ROW, "");
    }
    add_cell(table, END_OF_RECORD, "");
    cli_need_memory(!table->records.failed);
}

void stats_table_share(stats_table *table, uint32_t job, uint32_t other)
{
    const uint64_t record = fz_map_get(&table->record_of_job, other);
    cli_need_memory(!record || fz_map_put(&table->record_of_job, job, record));
}

static stats_pipeline with_own_name(stats_table *table, stats_pipeline pipeline)
{
    if (pipeline.name) {
        pipeline.name = fz_arena_string(&table->arena, pipeline.name);
        cli_need_memory(pipeline.name != NULL);
        table->has_names = true;
    }
    return pipeline;
}

void stats_table_list(stats_table *table, stats_pipeline pipeline)
{
    if (fz_map_get(&table->record_of_job, pipeline.job))
        CLI_PUSH(&table->pipelines, with_own_name(table, pipeline));
}

static const char *record_of(const stats_table *table, const stats_pipeline *pipeline)
{
    return table->records.bytes + fz_map_get(&table->record_of_job, pipeline->job) - 1;
}

static int compare_pipelines(const void *first, const void *second)
{
    const stats_pipeline *left = first, *right = second;
    if (left->type != right->type && left->type == FOSSILIZE_GRAPHICS_PIPELINE)
        return -1;
    if (left->type != right->type)
        return right->type == FOSSILIZE_GRAPHICS_PIPELINE || left->type > right->type ? 1 : -1;
    if (left->hash != right->hash)
        return left->hash < right->hash ? -1 : 1;
    return strcmp(left->database, right->database);
}

/* Orders the statistics by the first row that has each, so that the order does not depend on the workers.
 * Returns the width of a row, and leaves the headings in `cells`. */
static size_t order_columns(const stats_table *table, size_t *positions, const char **cells)
{
    size_t width = 0;
    for (; width < STATS_FIXED_COUNT; width++) {
        positions[width] = width;
        cells[width] = stats_headings[width];
    }
    for (size_t i = 0; i < table->pipelines.count; i++) {
        const char *cursor = record_of(table, &table->pipelines.items[i]), *text;
        for (uint16_t column; (column = next_cell(&cursor, &text)) != END_OF_RECORD;) {
            if (column >= STATS_FIXED_COUNT && column != END_OF_ROW && !positions[column]) {
                positions[column] = width;
                cells[width++] = table->names.items[column - STATS_FIXED_COUNT];
            }
        }
    }
    if (table->has_names)
        cells[width++] = STATS_NAME_HEADING;
    return width;
}

/* Empties the cells. */
static void write_row(fz_buffer *out, const char **cells, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        csv_write_field(out, cells[i] ? cells[i] : "");
        fz_buffer_text(out, i + 1 < width ? "," : "\n");
        cells[i] = NULL;
    }
}

static size_t write_rows(const stats_table *table, fz_buffer *out)
{
    size_t *positions = cli_allocate(STATS_FIXED_COUNT + table->names.count, sizeof(*positions));
    const char **cells =
        (const char **)cli_allocate(STATS_FIXED_COUNT + table->names.count + 1, sizeof(*cells));
    const size_t width = order_columns(table, positions, cells);
    write_row(out, cells, width);
    size_t row_count = 0;
    for (size_t i = 0; i < table->pipelines.count; i++) {
        const stats_pipeline *pipeline = &table->pipelines.items[i];
        char *hash = cli_format(FZ_HASH_FORMAT, pipeline->hash);
        const char *cursor = record_of(table, pipeline), *text;
        for (uint16_t column; (column = next_cell(&cursor, &text)) != END_OF_RECORD;) {
            if (column != END_OF_ROW) {
                cells[positions[column]] = text;
                continue;
            }
            cells[STATS_DATABASE] = pipeline->database;
            /* Valve's replayer writes COMPUTE for ray tracing too, and scripts expect that. */
            cells[STATS_TYPE] = pipeline->type == FOSSILIZE_GRAPHICS_PIPELINE ? "GRAPHICS" : "COMPUTE";
            cells[STATS_HASH] = hash;
            if (table->has_names)
                cells[width - 1] = pipeline->name;
            write_row(out, cells, width);
            row_count++;
        }
        free(hash);
    }
    free((void *)cells);
    free(positions);
    return row_count;
}

cli_status stats_table_write(stats_table *table, const char *path)
{
    if (table->pipelines.count)
        qsort(table->pipelines.items, table->pipelines.count, sizeof(stats_pipeline), compare_pipelines);
    fz_buffer text = {0};
    const size_t row_count = write_rows(table, &text);
    cli_need_memory(!text.failed);
    fossilize_error error;
    const fossilize_result result = fz_write_whole_file(NULL, path, text.bytes, text.size, &error);
    fz_buffer_deinit(&text);
    CLI_TRY(cli_check(result, &error));
    cli_note("Wrote %s: %zu executable%s of %zu pipeline%s.", path, row_count, cli_plural(row_count),
             table->pipelines.count, cli_plural(table->pipelines.count));
    return CLI_OK;
}

void stats_table_deinit(stats_table *table)
{
    fz_buffer_deinit(&table->records);
    fz_map_deinit(&table->record_of_job);
    free((void *)table->names.items);
    fz_arena_deinit(&table->arena);
    free(table->pipelines.items);
}
